/* Queries that come from the command line, or that the command asks for itself. */
#include "cli/commands/job.h"
#include "cli/output/console.h"

#include <math.h>
#include <string.h>

/* NaN if the flag was not given. */
static bool take_figure(const job *run, own_flag which, double *value) {
    const char *const given = run->asked->given[which];
    sspd_reader *const reader = run->readers[INPUT_NETWORK];
    if (which != FLAG_DEADLINE || given == NULL || strchr(given, ':') == NULL) {
        return flag_number(run->asked, which, value);
    }
    return sspd_reader_parse_time(reader, given, value) == SSPD_OK ||
           FAIL("--deadline: %s", sspd_reader_message(reader));
}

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
        if (!take_figure(run, defaults[at].which, &value)) {
            return false;
        }
        if (sspd_reader_set_default(reader, defaults[at].field, value) != SSPD_OK) {
            return FAIL("--%s: %s", flag_at(defaults[at].which).name, sspd_reader_message(reader));
        }
    }
    return true;
}

/* The library's own message ends by suggesting a near name, if there is one. */
static bool refuse_name(job *run, repeat use) {
    (void)sspd_query_set_named_endpoints(run->query, use.value, use.value);
    const char *const near = strstr(sspd_query_message(run->query), "; did you mean ");
    const char *const name = flag_at(use.which).name;
    return near != NULL
               ? FAIL("--%s is '%s', but the network has no such vertex%s", name, use.value, near)
               : FAIL("--%s is '%s', but the network has no such vertex; its first is '%.100s'",
                      name, use.value, sspd_graph_vertex_name(run->graph, 0));
}

static bool find_vertex(job *run, sspd_locator **locator, repeat use, sspd_vertex *vertex) {
    if (use.which != FLAG_FROM && use.which != FLAG_TO && use.which != FLAG_VIA) {
        return locate_point(run, locator, use, vertex);
    }
    *vertex = sspd_graph_find_vertex(run->graph, use.value);
    return *vertex != SSPD_NONE || refuse_name(run, use);
}

/* *vertex stays if neither flag was given. */
static bool take_end(job *run, sspd_locator **locator, own_flag name, own_flag point,
                     sspd_vertex *vertex) {
    const own_flag which = run->asked->given[point] != NULL ? point : name;
    if (run->asked->given[which] == NULL) {
        return *vertex != SSPD_NONE ||
               FAIL("--%s is missing; give --from and --to, or --queries", flag_at(name).name);
    }
    return find_vertex(run, locator, (repeat){which, run->asked->given[which]}, vertex);
}

static bool take_stops(job *run, sspd_locator **locator) {
    sspd_vertex stops[MAX_REPEATS];
    size_t count = 0;
    for (size_t at = 0; at < run->asked->repeat_count; at++) {
        const repeat use = run->asked->repeats[at];
        if ((use.which == FLAG_VIA || use.which == FLAG_VIA_POINT) &&
            !find_vertex(run, locator, use, &stops[count++])) {
            return false;
        }
    }
    return count == 0 || sspd_query_set_stops(run->query, stops, count) == SSPD_OK ||
           FAIL("--via: %s", sspd_query_message(run->query));
}

static bool take_objective(job *run) {
    sspd_query *const query = run->query;
    double deadline = 0;
    double penalty = 0;
    double level = 0;
    if (!take_figure(run, FLAG_DEADLINE, &deadline) || !take_figure(run, FLAG_PENALTY, &penalty) ||
        !take_figure(run, FLAG_ON_TIME, &level)) {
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
        return FAIL("%s", sspd_reader_message(network));
    }
    sspd_vertex source = sspd_query_source(run->query);
    sspd_vertex target = sspd_query_target(run->query);
    sspd_locator *locator = NULL;
    const bool taken = take_end(run, &locator, FLAG_FROM, FLAG_FROM_POINT, &source) &&
                       take_end(run, &locator, FLAG_TO, FLAG_TO_POINT, &target) &&
                       succeeded(sspd_query_set_endpoints(run->query, source, target)) &&
                       take_stops(run, &locator);
    sspd_locator_destroy(locator);
    return taken && take_objective(run);
}

bool solve_extreme(sspd_bnb *bnb, sspd_query *scratch, extreme which, const sspd_result **result) {
    return succeeded(which == CHEAPEST ? sspd_query_set_penalty(scratch, 0, 0)
                                       : sspd_query_set_budget(scratch, 0.5)) &&
           succeeded(sspd_bnb_solve(bnb, scratch)) && succeeded(sspd_bnb_result(bnb, result));
}
