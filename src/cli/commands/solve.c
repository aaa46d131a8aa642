/* sspd solve */
#include "cli/output/console.h"
#include "cli/output/report.h"
#include "cli/plot/plot.h"

static sspd_reply take_query_row(void *user, uint64_t place, sspd_query *query) {
    report *const out = user;
    return query_file_next(&out->queries, place, query);
}

static sspd_reply take_answer(void *user, uint64_t place, const sspd_query *query,
                              const sspd_result *result) {
    report *const out = user;
    answer row = answer_of(out->run->graph, query, result);
    (void)place;
    return report_answer(out, &row) ? SSPD_CONTINUE : SSPD_STOP;
}

static bool solve_all(job *run, report *out) {
    return sspd_batch_stream(run->batch, take_query_row, take_answer, out) == SSPD_OK ||
           FAIL("%s", sspd_batch_message(run->batch));
}

static bool solve_one(job *run, report *out) {
    const sspd_result *result = NULL;
    if (sspd_bnb_set_progress(run->bnb, progress_wanted() ? show_solving : NULL, NULL) != SSPD_OK ||
        sspd_bnb_solve(run->bnb, run->query) != SSPD_OK ||
        sspd_bnb_result(run->bnb, &result) != SSPD_OK) {
        return FAIL("%s", sspd_bnb_message(run->bnb));
    }
    progress_begin(NULL);
    (void)take_answer(out, 0, run->query, result);
    return run->asked->given[FLAG_PLOT] == NULL || write_plot(run, result);
}

bool run_solve(job *run) {
    const bool many = asks_many(run->asked);
    if (!load_inputs(run) || (run->readers[INPUT_QUERIES] == NULL && !take_query(run))) {
        return false;
    }
    report out;
    const bool done = report_begin(&out, run) && (many ? solve_all : solve_one)(run, &out);
    report_end(&out);
    return done;
}
