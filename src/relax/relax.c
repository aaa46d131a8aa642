/* The public calls of the relaxation handle. */
#include "solve/state.h"

#include "paths/lanes.h"
#include "solve/solve.h"

void sspd_relax_init(sspd_relax *relax, const sspd_graph *graph) {
    relax->work = sspd_memory_make(relax->memory.allocator);
    relax->graph = graph;
    sspd_settings_init(&relax->settings);
}

void sspd_relax_free(sspd_relax *relax) {
    sspd_relax_attach(relax, NULL);
    sspd_memory_clear(&relax->work);
    sspd_handle_destroy(&relax->memory, relax->graph);
}

sspd_error sspd_relax_create(const sspd_graph *graph, sspd_relax **relax) {
    SSPD_TRY(SSPD_HANDLE_CREATE(graph, relax));
    sspd_relax_init(*relax, graph);
    return SSPD_OK;
}

void sspd_relax_destroy(sspd_relax *relax) {
    if (relax != NULL && !relax->owned) {
        sspd_relax_free(relax);
    }
}

const char *sspd_relax_message(const sspd_relax *relax) {
    return relax == NULL ? "the solver is NULL" : relax->message.text;
}

sspd_error sspd_relax_check_idle(sspd_relax *relax) {
    if (relax == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    if (relax->busy) {
        return SSPD_RAISE(&relax->message, SSPD_ERROR_STATE,
                          "a callback cannot use the solver that is calling it");
    }
    return SSPD_OK;
}

static sspd_error relax_alone(sspd_relax *relax) {
    relax->solve.effort.relaxations = 1;
    return relax->solve.method->open(relax);
}

sspd_error sspd_relax_solve(sspd_relax *relax, const sspd_query *query) {
    return sspd_solve_run(relax, query, true, relax_alone);
}

sspd_error sspd_relax_result(sspd_relax *relax, const sspd_result **result) {
    if (result != NULL) {
        *result = NULL;
    }
    SSPD_TRY(sspd_relax_check_idle(relax));
    if (result == NULL) {
        return SSPD_RAISE(&relax->message, SSPD_ERROR_ARGUMENT, "the place for the result is NULL");
    }
    if (!relax->answered) {
        return SSPD_RAISE(&relax->message, SSPD_ERROR_STATE,
                          "there is no result: nothing was solved, or the last solve failed");
    }
    *result = &relax->result;
    return SSPD_OK;
}

sspd_error sspd_relax_set_prefix(sspd_relax *relax, const sspd_arc *arcs, size_t count) {
    SSPD_TRY(sspd_relax_check_idle(relax));
    return sspd_route_assign(&relax->prefix, &relax->memory, relax->graph, arcs, count,
                             &relax->message);
}

void sspd_relax_stop(sspd_relax *relax) {
    if (relax != NULL) {
        atomic_store(&relax->control.stop, true);
    }
}

void sspd_relax_clear_stop(sspd_relax *relax) {
    if (relax != NULL) {
        atomic_store(&relax->control.stop, false);
    }
}

sspd_error sspd_relax_configure(sspd_relax *relax, sspd_scope scope, sspd_option option,
                                const double *value, const char *text) {
    SSPD_TRY(sspd_relax_check_idle(relax));
    sspd_settings settings = relax->settings;
    SSPD_TRY(value != NULL ? sspd_settings_set(&settings, scope, option, *value, &relax->message)
                           : sspd_settings_parse(&settings, scope, option, text, &relax->message));
    if (sspd_lanes_kernel((sspd_kernel)sspd_setting(&settings, SSPD_OPTION_KERNEL)) == NULL) {
        return SSPD_RAISE(&relax->message, SSPD_ERROR_UNSUPPORTED,
                          "this processor cannot run that kernel; auto and portable always work");
    }
    relax->settings = settings;
    return SSPD_OK;
}

sspd_error sspd_relax_set_option(sspd_relax *relax, sspd_option option, double value) {
    return sspd_relax_configure(relax, SSPD_SCOPE_RELAX, option, &value, NULL);
}

sspd_error sspd_relax_parse_option(sspd_relax *relax, sspd_option option, const char *text) {
    return sspd_relax_configure(relax, SSPD_SCOPE_RELAX, option, NULL, text);
}

double sspd_relax_get_option(const sspd_relax *relax, sspd_option option) {
    return relax == NULL ? (double)NAN
                         : sspd_settings_get(&relax->settings, SSPD_SCOPE_RELAX, option);
}

sspd_error sspd_relax_set_progress(sspd_relax *relax, sspd_progress_fn *progress, void *user) {
    SSPD_TRY(sspd_relax_check_idle(relax));
    relax->hooks.progress = progress;
    relax->hooks.progress_user = user;
    return SSPD_OK;
}
