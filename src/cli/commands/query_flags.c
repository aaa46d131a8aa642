/* Queries that come from the command line, or that the command asks for itself. */
#include "cli/commands/job.h"
#include "cli/output/console.h"

#include <math.h>

bool take_defaults(job *run) {
    static const struct {
        own_flag which;
        sspd_field field;
    } defaults[] = {{FLAG_DEADLINE, SSPD_FIELD_DEADLINE},
                    {FLAG_PENALTY, SSPD_FIELD_PENALTY},
                    {FLAG_ON_TIME, SSPD_FIELD_ON_TIME}};
    /* Without a query file, the network's reader does the checking. */
    sspd_reader *const reader =
        run->readers[run->readers[INPUT_QUERIES] != NULL ? INPUT_QUERIES : INPUT_NETWORK];
    for (size_t at = 0; at < COUNT_OF(defaults); at++) {
        double value = 0;
        if (!flag_number(run->asked, defaults[at].which, &value)) {
            return false;
        }
        if (sspd_reader_set_default(reader, defaults[at].field, value) != SSPD_OK) {
            return FAIL("--%s: %s", flag_at(defaults[at].which).name, sspd_reader_message(reader));
        }
    }
    return true;
}

static bool take_vertex(const job *run, own_flag which, sspd_vertex *vertex) {
    const char *const name = run->asked->given[which];
    if (name == NULL) {
        return *vertex != SSPD_NONE ||
               FAIL("--%s is missing; give --from and --to, or --queries", flag_at(which).name);
    }
    *vertex = sspd_graph_find_vertex(run->graph, name);
    return *vertex != SSPD_NONE ||
           FAIL("--%s is '%s', but the network has no such vertex; its first is '%.100s'",
                flag_at(which).name, name, sspd_graph_vertex_name(run->graph, 0));
}

static bool take_objective(job *run) {
    sspd_query *const query = run->query;
    double deadline = 0;
    double penalty = 0;
    double level = 0;
    if (!flag_number(run->asked, FLAG_DEADLINE, &deadline) ||
        !flag_number(run->asked, FLAG_PENALTY, &penalty) ||
        !flag_number(run->asked, FLAG_ON_TIME, &level)) {
        return false;
    }
    deadline = isnan(deadline) ? sspd_query_deadline(query) : deadline;
    level = isnan(level) ? sspd_query_level(query) : level;
    if (isnan(penalty) && isnan(level)) {
        return FAIL("the objective is missing; give --deadline with --penalty or --on-time, or "
                    "--on-time alone");
    }
    if (!isnan(penalty)) {
        return isnan(deadline) ? FAIL("--penalty needs --deadline")
                               : succeeded(sspd_query_set_penalty(query, deadline, penalty));
    }
    return succeeded(isnan(deadline) ? sspd_query_set_budget(query, level)
                                     : sspd_query_set_on_time(query, deadline, level));
}

bool take_query(job *run) {
    sspd_reader *const network = run->readers[INPUT_NETWORK];
    const sspd_error error = sspd_reader_embedded_query(network, run->query);
    if (error != SSPD_OK && error != SSPD_ERROR_NOT_FOUND) {
        return refuse_input(run, INPUT_NETWORK);
    }
    sspd_vertex source = sspd_query_source(run->query);
    sspd_vertex target = sspd_query_target(run->query);
    return take_vertex(run, FLAG_FROM, &source) && take_vertex(run, FLAG_TO, &target) &&
           succeeded(sspd_query_set_endpoints(run->query, source, target)) && take_objective(run);
}

bool solve_extreme(sspd_bnb *bnb, sspd_query *scratch, extreme which, const sspd_result **result) {
    return succeeded(which == CHEAPEST ? sspd_query_set_penalty(scratch, 0, 0)
                                       : sspd_query_set_budget(scratch, 0.5)) &&
           succeeded(sspd_bnb_solve(bnb, scratch)) && succeeded(sspd_bnb_result(bnb, result));
}
