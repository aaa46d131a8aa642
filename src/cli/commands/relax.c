/* sspd relax */
#include "cli/output/console.h"
#include "cli/output/file.h"
#include "cli/output/report.h"

/* An iteration may be reported several times, so its row is held until the next one begins. */
typedef struct trace {
    const report *out;
    output_file file; /* without a path if there is no trace */
    text held;
    uint64_t iteration;
} trace;

static bool trace_iterate(trace *log, const sspd_result *iterate) {
    const uint64_t iteration = sspd_result_iterations(iterate);
    if (iteration != log->iteration && !file_write(&log->file, &log->held)) {
        return false;
    }
    const double figures[] = {sspd_result_objective(iterate), sspd_result_lower_bound(iterate),
                              sspd_result_seconds(iterate)};
    log->iteration = iteration;
    log->held.length = 0;
    text_add_count(&log->held, log->out->written + 1);
    text_add(&log->held, ",");
    text_add_count(&log->held, iteration);
    for (size_t at = 0; at < COUNT_OF(figures); at++) {
        text_add(&log->held, ",");
        text_add_exact(&log->held, figures[at]);
    }
    text_add(&log->held, "\n");
    return true;
}

static sspd_reply on_iterate(void *user, const sspd_result *so_far) {
    trace *const log = user;
    if (log->out->single && progress_wanted()) {
        (void)show_solving(NULL, so_far);
    }
    return log->file.path == NULL || trace_iterate(log, so_far) ? SSPD_CONTINUE : SSPD_STOP;
}

static bool begin_trace(job *run, trace *log) {
    const char *const path = run->asked->given[FLAG_TRACE];
    if (!succeeded(sspd_relax_set_progress(run->relax, on_iterate, log)) || path == NULL) {
        return path == NULL;
    }
    text_add(&log->held, "query,iteration,value,lower_bound,seconds\n");
    return file_open(&log->file, path) && file_write(&log->file, &log->held) &&
           (option_text(run->asked, SSPD_OPTION_PROGRESS_INTERVAL) != NULL ||
            succeeded(sspd_relax_set_option(run->relax, SSPD_OPTION_PROGRESS_INTERVAL, 0)));
}

static bool relax_query(job *run, report *out, trace *log) {
    const sspd_result *result = NULL;
    const bool solved = sspd_relax_solve(run->relax, run->query) == SSPD_OK &&
                        sspd_relax_result(run->relax, &result) == SSPD_OK;
    if (!solved && out->single) {
        return FAIL("%s", sspd_relax_message(run->relax));
    }
    answer row = answer_of(run->graph, run->query, result);
    row.is_flow = true;
    row.error = solved ? NULL : sspd_relax_message(run->relax);
    const bool traced = log->file.path == NULL || ((!solved || trace_iterate(log, result)) &&
                                                   file_write(&log->file, &log->held));
    return report_answer(out, &row) && traced;
}

bool run_relax(job *run) {
    const bool many = run->readers[INPUT_QUERIES] != NULL;
    if (!load_inputs(run) || (!many && !take_query(run))) {
        return false;
    }
    report out;
    trace log = {.out = &out};
    bool good = report_begin(&out, run) && begin_trace(run, &log);
    while (good && (many ? query_file_next(&out.queries, out.written, run->query) == SSPD_CONTINUE
                         : out.written == 0)) {
        good = relax_query(run, &out, &log);
    }
    report_end(&out);
    text_free(&log.held);
    return (log.file.path == NULL || file_close(&log.file)) && good;
}
