/* sspd prepare, and the hierarchy of any other run. */
#include "cli/commands/job.h"
#include "cli/output/cell.h"
#include "cli/output/console.h"
#include "cli/output/progress.h"

static sspd_reply show_step(void *user, sspd_hierarchy_step step, double done) {
    static const char *const tasks[] = {"Ordering", "Building", "Customising"};
    (void)user;
    if (done == 0) {
        progress_begin(tasks[step]);
    }
    progress_update(done, "%.0f %%", 100 * done);
    return halted() ? SSPD_STOP : SSPD_CONTINUE;
}

bool make_hierarchy(job *run) {
    const request *const asked = run->asked;
    return (asked->command->bit != PREPARE && !flag_is(asked, FLAG_PREPARE, "on") &&
            asked->given[FLAG_ORDER] == NULL) ||
           (succeeded(sspd_hierarchy_create(run->graph, &run->hierarchy)) &&
            succeeded(sspd_hierarchy_set_progress(run->hierarchy, show_step, NULL)) &&
            succeeded(sspd_bnb_set_hierarchy(run->bnb, run->hierarchy)));
}

bool run_step(job *run, sspd_error (*step)(sspd_hierarchy *hierarchy)) {
    const sspd_error error = step(run->hierarchy);
    progress_begin(NULL);
    if (error != SSPD_OK && interrupted()) {
        warn("interrupted while preparing");
        return false;
    }
    return error == SSPD_OK || FAIL("%s", sspd_hierarchy_message(run->hierarchy));
}

/* Building shows whether the order is of any use, before it is stored. */
bool run_prepare(job *run) {
    if (!load_inputs(run) || !run_step(run, sspd_hierarchy_build)) {
        return false;
    }
    size_t count = 0;
    const sspd_vertex *const order = sspd_hierarchy_order(run->hierarchy, &count);
    text row = {0};
    bool good = true;
    text_add(&row, "vertex\n");
    for (size_t at = 0; good && at < count; at++) {
        add_name_cell(&row, sspd_graph_vertex_name(run->graph, order[at]));
        text_add(&row, "\n");
        good = console_write(&row);
    }
    text_free(&row);
    return good;
}
