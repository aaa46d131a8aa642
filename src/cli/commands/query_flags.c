/* Queries that come from the command line, or that the command asks for itself. */
#include "cli/commands/job.h"
#include "cli/output/console.h"

#include <math.h>
#include <string.h>

/* NaN if the flag was not given. */
static bool take_figure(const job *run, own_flag which, double *value) {
    const char *const given = run->asked->given[which];
    sspd_reader *const reader = run->readers[INPUT_NETWORK];
    if (given != NULL && (which == FLAG_DEPART || which == FLAG_ARRIVE_BY)) {
        return sspd_clock_parse(given, value) == SSPD_OK ||
               FAIL("--%s is '%s', but must be a day and a time, such as \"Tue 08:15\" or "
                    "\"2025-03-04 08:15\"",
                    flag_at(which).name, given);
    }
    if (which != FLAG_DEADLINE || given == NULL || strchr(given, ':') == NULL) {
        return flag_number(run->asked, which, value);
    }
    if (sspd_reader_parse_time(reader, given, value) != SSPD_OK) {
        return FAIL("--deadline: %s", sspd_reader_message(reader));
    }
    if (isnan(sspd_graph_time_unit(run->graph))) {
        warn("--deadline %s takes the delays to be in seconds; if they are not, give --time-unit",
             given);
    }
    return true;
}

bool take_defaults(job *run) {
    static const struct {
        own_flag which;
        sspd_field field;
    } defaults[] = {{FLAG_DEADLINE, SSPD_FIELD_DEADLINE},
                    {FLAG_PENALTY, SSPD_FIELD_PENALTY},
                    {FLAG_ON_TIME, SSPD_FIELD_ON_TIME},
                    {FLAG_DEPART, SSPD_FIELD_DEPART},
                    {FLAG_ARRIVE_BY, SSPD_FIELD_ARRIVE_BY}};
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

sspd_error set_objective(sspd_query *query, double deadline, double penalty, double level) {
    return !isnan(penalty)   ? sspd_query_set_penalty(query, deadline, penalty)
           : isnan(level)    ? sspd_query_set_likeliest(query, deadline)
           : isnan(deadline) ? sspd_query_set_budget(query, level)
                             : sspd_query_set_on_time(query, deadline, level);
}

static bool take_objective(job *run) {
    sspd_query *const query = run->query;
    const bool is_likeliest = option_is(run->asked, SSPD_OPTION_LIKELIEST, "on");
    double deadline = 0;
    double penalty = 0;
    double level = 0;
    double departure = 0;
    double arrival = 0;
    if (!take_figure(run, FLAG_DEADLINE, &deadline) || !take_figure(run, FLAG_PENALTY, &penalty) ||
        !take_figure(run, FLAG_ON_TIME, &level) || !take_figure(run, FLAG_DEPART, &departure) ||
        !take_figure(run, FLAG_ARRIVE_BY, &arrival)) {
        return false;
    }
    if (sspd_query_set_times(query, departure, arrival) != SSPD_OK) {
        return FAIL("%s", sspd_query_message(query));
    }
    /* With both times any deadline will do, since they replace it. */
    deadline = !isnan(departure + arrival) ? 0
               : isnan(deadline)           ? sspd_query_deadline(query)
                                           : deadline;
    level = isnan(level) && !is_likeliest ? sspd_query_level(query) : level;
    if (isnan(penalty) && isnan(level) && !is_likeliest) {
        return FAIL("the objective is missing; give --deadline with --penalty, --on-time or "
                    "--likeliest, or --on-time alone");
    }
    if (isnan(deadline) && (is_likeliest || !isnan(penalty))) {
        return FAIL("--%s needs --deadline, or both --depart and --arrive-by",
                    is_likeliest ? "likeliest" : "penalty");
    }
    return succeeded(set_objective(query, deadline, penalty, level));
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
    const bool taken = (asks_many(run->asked) ||
                        (take_end(run, &locator, FLAG_FROM, FLAG_FROM_POINT, &source) &&
                         take_end(run, &locator, FLAG_TO, FLAG_TO_POINT, &target) &&
                         succeeded(sspd_query_set_endpoints(run->query, source, target)))) &&
                       take_stops(run, &locator);
    sspd_locator_destroy(locator);
    return taken && take_objective(run);
}

sspd_error copy_query(sspd_query *query, const sspd_query *model, sspd_vertex source,
                      sspd_vertex target) {
    sspd_vertex stops[SSPD_MAX_STOPS];
    const size_t count = sspd_query_stop_count(model);
    for (size_t at = 0; at < count; at++) {
        stops[at] = sspd_query_stop(model, at);
    }
    /* Of a complete model, only the stops can fail to be copied. */
    (void)sspd_query_set_endpoints(query, source, target);
    (void)sspd_query_set_times(query, sspd_query_departure(model), sspd_query_arrival(model));
    (void)set_objective(query, sspd_query_deadline(model), sspd_query_penalty(model),
                        sspd_query_level(model));
    return sspd_query_set_stops(query, count == 0 ? NULL : stops, count);
}

bool solve_extreme(sspd_bnb *bnb, sspd_query *scratch, extreme which, const sspd_result **result) {
    return succeeded(which == CHEAPEST ? sspd_query_set_penalty(scratch, 0, 0)
                                       : sspd_query_set_budget(scratch, 0.5)) &&
           succeeded(sspd_bnb_solve(bnb, scratch)) && succeeded(sspd_bnb_result(bnb, result));
}
