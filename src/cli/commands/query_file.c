#include "cli/commands/query_file.h"

#include "cli/output/console.h"
#include "cli/output/progress.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A first pass gives the bar its end, at about a hundredth of the time that answering takes. */
static bool count_queries(query_file *in) {
    job *const run = in->run;
    progress_begin("Counting");
    for (bool found = true; found; in->total += found) {
        (void)sspd_reader_next_query(run->readers[INPUT_QUERIES], run->query, &found);
    }
    return open_input(run, INPUT_QUERIES);
}

bool query_file_begin(query_file *in, job *run) {
    const char *const path = input_path(run, INPUT_QUERIES);
    *in = (query_file){.run = run, .lock = PTHREAD_MUTEX_INITIALIZER};
    if (path == NULL) {
        in->total = (uint64_t)run->place_counts[SOURCE] * run->place_counts[TARGET];
        in->has_bar = in->total > 0 && progress_wanted();
        in->extras = in->total > 0 ? EXTRA_SHARED : 0;
        progress_begin("Solving");
        return true;
    }
    const bool standard = strcmp(path, "-") == 0;
    struct stat status;
    in->piped = (standard ? fstat(STDIN_FILENO, &status) : stat(path, &status)) != 0 ||
                !S_ISREG(status.st_mode);
    in->has_bar = progress_wanted() && !(standard && isatty(STDIN_FILENO));
    if (in->has_bar && !in->piped && !standard && !count_queries(in)) {
        return false;
    }
    progress_begin(in->has_bar ? "Solving" : NULL);
    return true;
}

static char *copy_field(const sspd_reader *reader, sspd_field field) {
    const char *const cell = sspd_reader_field_text(reader, field);
    return cell == NULL ? NULL : strdup(cell);
}

/* If memory fails here, the row is still reported, with its line number but without its names. */
static void keep_detail(query_file *in, uint64_t place, bool bad) {
    const sspd_reader *const reader = in->run->readers[INPUT_QUERIES];
    row_detail *const detail = malloc(sizeof *detail);
    if (detail == NULL) {
        return;
    }
    *detail = (row_detail){.place = place,
                           .bad = bad,
                           .source = bad ? copy_field(reader, SSPD_FIELD_SOURCE) : NULL,
                           .target = bad ? copy_field(reader, SSPD_FIELD_TARGET) : NULL,
                           .distances = {sspd_reader_point_distance(reader, SSPD_FIELD_SOURCE),
                                         sspd_reader_point_distance(reader, SSPD_FIELD_TARGET)}};
    (void)pthread_mutex_lock(&in->lock);
    *(in->first == NULL ? &in->first : &in->last->next) = detail;
    in->last = detail;
    (void)pthread_mutex_unlock(&in->lock);
}

static unsigned extras_of(const sspd_reader *reader) {
    const bool points = sspd_reader_column(reader, SSPD_FIELD_SOURCE_LAT) != NULL ||
                        sspd_reader_column(reader, SSPD_FIELD_TARGET_LAT) != NULL;
    const bool times = sspd_reader_column(reader, SSPD_FIELD_DEPART) != NULL ||
                       sspd_reader_column(reader, SSPD_FIELD_ARRIVE_BY) != NULL;
    return (points ? EXTRA_POINTS : 0U) | (times ? EXTRA_TIMES : 0U) |
           (sspd_reader_column(reader, SSPD_FIELD_VIA) != NULL ? EXTRA_STOPS : 0U);
}

/* Each source goes to all targets in turn. A failure becomes the error of the pair's row. */
static sspd_reply next_pair(query_file *in, uint64_t place, sspd_query *query) {
    const job *const run = in->run;
    in->exhausted = place == in->total;
    if (!in->exhausted) {
        (void)copy_query(query, run->query, run->places[SOURCE][place / run->place_counts[TARGET]],
                         run->places[TARGET][place % run->place_counts[TARGET]]);
    }
    return in->exhausted ? SSPD_STOP : SSPD_CONTINUE;
}

sspd_reply query_file_next(query_file *in, uint64_t place, sspd_query *query) {
    sspd_reader *const reader = in->run->readers[INPUT_QUERIES];
    bool found = false;
    if (halted()) {
        return SSPD_STOP;
    }
    if (reader == NULL) {
        return next_pair(in, place, query);
    }
    set_reading(true);
    const sspd_error error = sspd_reader_next_query(reader, query, &found);
    set_reading(false);
    if (place == 0) {
        in->extras = extras_of(reader);
    }
    /* The end of a pipe may be far off, so its notes cannot wait for their final counts. */
    if (in->piped) {
        in->notes_said = say_notes(reader, in->notes_said);
    }
    /* Ctrl-C also ends the program that feeds a pipe, perhaps in the middle of a row. */
    const bool cut = in->piped && halted();
    if (!found || cut) {
        in->exhausted = error == SSPD_OK && !cut;
        in->unreadable = error != SSPD_OK && !halted();
        return SSPD_STOP;
    }
    if (error != SSPD_OK || (in->extras & EXTRA_POINTS) != 0) {
        keep_detail(in, place, error != SSPD_OK);
    }
    return SSPD_CONTINUE;
}

row_detail *query_file_detail(query_file *in, uint64_t place) {
    (void)pthread_mutex_lock(&in->lock);
    row_detail *const detail = in->first != NULL && in->first->place <= place ? in->first : NULL;
    if (detail != NULL) {
        in->first = detail->next;
    }
    (void)pthread_mutex_unlock(&in->lock);
    return detail;
}

void free_detail(row_detail *detail) {
    if (detail != NULL) {
        free(detail->source);
        free(detail->target);
        free(detail);
    }
}

void query_file_end(query_file *in) {
    (void)say_notes(in->run->readers[INPUT_QUERIES], in->notes_said);
    if (in->unreadable) {
        (void)FAIL("%s", sspd_reader_message(in->run->readers[INPUT_QUERIES]));
    }
    while (in->first != NULL) {
        free_detail(query_file_detail(in, UINT64_MAX));
    }
    (void)pthread_mutex_destroy(&in->lock);
}
