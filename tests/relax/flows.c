#include "relax/flows.h"

#include "support/oracle.h"
#include "support/suite.h"

#include <stdlib.h>

double default_gap(int solver) {
    return solver == SSPD_RELAXATION_GRADIENT ? 0.01 : 1e-7;
}

sspd_relax *use_solver(const rig *with, int solver) {
    assert_ok(sspd_bnb_set_option(with->bnb, SSPD_OPTION_RELAXATION, solver));
    return sspd_bnb_relax(with->bnb);
}

void ask_across(const rig *with, double deadline, double penalty) {
    const sspd_vertex last = (sspd_vertex)sspd_graph_vertex_count(with->graph) - 1;
    assert_ok(sspd_query_set_endpoints(with->query, 0, last));
    assert_ok(sspd_query_set_penalty(with->query, deadline, penalty));
}

void ask_tight(const rig *with, double penalty) {
    ask_across(with, 0, 0);
    const double cheapest = sspd_result_mean(solve_rig(with));
    ask_across(with, 0, 1e6);
    const double fastest = sspd_result_mean(solve_rig(with));
    ask_across(with, (cheapest + fastest) / 2, penalty);
}

rig make_dag_rig(size_t vertices, size_t arcs, uint64_t seed, double penalty) {
    const rig made = make_rig();
    assert_ok(sspd_generate_dag(made.graph, vertices, arcs, seed));
    ask_tight(&made, penalty);
    return made;
}

static bool is_unit_flow(const rig *with, const sspd_result *result) {
    const sspd_graph *const graph = with->graph;
    const sspd_vertex source = sspd_query_source(with->query);
    double *const surplus = calloc(sspd_graph_vertex_count(graph), sizeof *surplus);
    if (surplus == NULL) {
        return false;
    }
    bool valid = true;
    for (size_t at = 0; at < sspd_result_arc_count(result); at++) {
        const sspd_arc arc = sspd_result_arcs(result)[at];
        const sspd_vertex tail = sspd_graph_arc_from(graph, arc);
        const double x = sspd_result_flow(result)[at];
        valid &= x > 0 && x <= 1 + 1e-13 && sspd_graph_arc_open(graph, arc) &&
                 (tail == source || sspd_graph_vertex_through(graph, tail));
        surplus[tail] -= x;
        surplus[sspd_graph_arc_to(graph, arc)] += x;
    }
    surplus[source] += 1;
    surplus[sspd_query_target(with->query)] -= 1;
    for (size_t vertex = 0; vertex < sspd_graph_vertex_count(graph); vertex++) {
        valid &= fabs(surplus[vertex]) <= 1e-13;
    }
    free(surplus);
    return valid;
}

void verify_flow(const rig *with, const sspd_result *result) {
    ck_assert(sspd_result_found(result) && is_unit_flow(with, result));
    double cost = 0;
    double mean = 0;
    double own = 0;
    double shared = 0;
    for (size_t at = 0; at < sspd_result_arc_count(result); at++) {
        const sspd_arc arc = sspd_result_arcs(result)[at];
        const double x = sspd_result_flow(result)[at];
        cost += sspd_graph_arc_cost(with->graph, arc) * x;
        mean += sspd_graph_arc_mean(with->graph, arc) * x;
        const double shared_variance = sspd_graph_arc_shared_variance(with->graph, arc);
        own += (sspd_graph_arc_variance(with->graph, arc) - shared_variance) * x * x;
        shared += sqrt(shared_variance) * x;
    }
    const double variance = own + shared * shared;
    assert_close(sspd_result_cost(result), cost, 1e-13);
    assert_close(sspd_result_mean(result), mean, 1e-13);
    assert_close(sspd_result_stddev(result), sqrt(variance), 1e-13);
    /* At a kink the penalty magnifies the mean's last digit, so this takes the reported mean. */
    assert_close(sspd_result_objective(result),
                 objective_at(with->query, cost, sspd_result_mean(result), variance), 1e-10);
}

const sspd_result *relax_verified(const rig *with, sspd_status status) {
    sspd_relax *const relax = sspd_bnb_relax(with->bnb);
    const sspd_result *result = NULL;
    ck_assert_msg(sspd_relax_solve(relax, with->query) == SSPD_OK, "%s", sspd_relax_message(relax));
    assert_ok(sspd_relax_result(relax, &result));
    ck_assert_str_eq(sspd_status_name(sspd_result_status(result)), sspd_status_name(status));
    verify_flow(with, result);
    return result;
}

double relaxed_ceiling(const rig *with) {
    rig other = *with;
    assert_ok(sspd_bnb_create(with->graph, &other.bnb));
    sspd_relax *const relax = use_solver(&other, SSPD_RELAXATION_FRANK_WOLFE);
    const sspd_result *result = NULL;
    assert_ok(sspd_relax_set_option(relax, SSPD_OPTION_CORRIDOR, SSPD_CORRIDOR_OFF));
    assert_ok(sspd_relax_set_option(relax, SSPD_OPTION_TOLERANCE, 1e-11));
    assert_ok(sspd_relax_set_option(relax, SSPD_OPTION_ITERATION_LIMIT, 200));
    assert_ok(sspd_relax_solve(relax, with->query));
    assert_ok(sspd_relax_result(relax, &result));
    verify_flow(with, result);
    const double value = sspd_result_objective(result);
    sspd_bnb_destroy(other.bnb);
    return value;
}

const sspd_result *assert_solves_to(const rig *with, int solver, double optimum) {
    (void)use_solver(with, solver);
    const sspd_result *const result = relax_verified(with, SSPD_STATUS_OPTIMAL);
    verify_bound(result, optimum);
    assert_close(sspd_result_objective(result), optimum, default_gap(solver));
    assert_close(sspd_result_lower_bound(result), optimum, default_gap(solver));
    return result;
}

void verify_bound(const sspd_result *result, double ceiling) {
    const double bound = sspd_result_lower_bound(result);
    ck_assert_msg(bound >= 0 && bound <= ceiling * (1 + 1e-12),
                  "the bound %.17g is above %.17g, which a flow attains", bound, ceiling);
}

double flow_on(const sspd_result *result, sspd_arc arc) {
    for (size_t at = 0; at < sspd_result_arc_count(result); at++) {
        if (sspd_result_arcs(result)[at] == arc) {
            return sspd_result_flow(result)[at];
        }
    }
    return 0;
}
