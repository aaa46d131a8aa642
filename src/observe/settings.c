/* The settings of a fit, and its summary. */
#include "observe/observations.h"

#include "base/number.h"

#include <math.h>

sspd_error sspd_observations_set_cv(sspd_observations *observations, double cv) {
    SSPD_TRY(sspd_observations_check_idle(observations));
    if (cv < 0 || isinf(cv)) {
        return SSPD_RAISE(&observations->message, SSPD_ERROR_ARGUMENT,
                          "cv is %s, but must be finite and not negative",
                          sspd_number_format(cv).text);
    }
    observations->cv = cv;
    return SSPD_OK;
}

sspd_error sspd_observations_set_progress(sspd_observations *observations,
                                          sspd_fit_progress_fn *progress, void *user) {
    SSPD_TRY(sspd_observations_check_idle(observations));
    observations->progress = progress;
    observations->user = user;
    return SSPD_OK;
}

sspd_error sspd_observations_set_date_order(sspd_observations *observations,
                                            sspd_date_order order) {
    SSPD_TRY(sspd_observations_check_idle(observations));
    if ((unsigned)order > SSPD_DATE_ORDER_MONTH_FIRST) {
        return SSPD_RAISE(&observations->message, SSPD_ERROR_ARGUMENT,
                          "%d is not an sspd_date_order", (int)order);
    }
    observations->date_order = order;
    return SSPD_OK;
}

sspd_error sspd_observations_set_model(sspd_observations *observations, sspd_fit_model model) {
    SSPD_TRY(sspd_observations_check_idle(observations));
    if ((unsigned)model > SSPD_FIT_PROFILE) {
        return SSPD_RAISE(&observations->message, SSPD_ERROR_ARGUMENT,
                          "%d is not an sspd_fit_model", (int)model);
    }
    observations->model = model;
    return SSPD_OK;
}

sspd_error sspd_observations_set_slot_length(sspd_observations *observations, double seconds) {
    SSPD_TRY(sspd_observations_check_idle(observations));
    if (!(seconds >= 60 && seconds == floor(seconds) && fmod(SSPD_DAY_SECONDS, seconds) == 0)) {
        return SSPD_RAISE(&observations->message, SSPD_ERROR_ARGUMENT,
                          "a slot is %s seconds long, but must have at least 60 whole seconds, and "
                          "divide a day evenly",
                          sspd_number_format(seconds).text);
    }
    observations->slot_length = (unsigned)seconds;
    return SSPD_OK;
}

sspd_error sspd_observations_set_day_groups(sspd_observations *observations, const unsigned *groups,
                                            size_t count) {
    SSPD_TRY(sspd_observations_check_idle(observations));
    unsigned others = SSPD_EVERY_DAY;
    for (size_t at = 0; at < count; at++) {
        if (groups == NULL || groups[at] == 0 || (groups[at] & ~others) != 0) {
            return SSPD_RAISE(&observations->message, SSPD_ERROR_ARGUMENT,
                              "group %zu of %zu must have some days of the week, and none that an "
                              "earlier group has",
                              at + 1, count);
        }
        others ^= groups[at];
    }
    for (unsigned day = 0; day < 7; day++) {
        size_t at = 0;
        while (at < count && (groups[at] >> day & 1) == 0) {
            at++;
        }
        observations->group_of[day] = at < count ? groups[at] : others;
    }
    return SSPD_OK;
}

uint64_t sspd_observations_used(const sspd_observations *observations) {
    return observations == NULL ? 0 : observations->used;
}

size_t sspd_observations_covered_arcs(const sspd_observations *observations) {
    return observations == NULL ? 0 : observations->covered_arcs;
}

double sspd_observations_shared_fraction(const sspd_observations *observations) {
    return observations == NULL ? (double)NAN : observations->shared_fraction;
}

uint64_t sspd_observations_slot_delays(const sspd_observations *observations, sspd_basis basis) {
    return observations == NULL || (unsigned)basis > SSPD_BASIS_NETWORK
               ? 0
               : observations->summary.delays[basis];
}

size_t sspd_observations_empty_slots(const sspd_observations *observations) {
    return observations == NULL ? 0 : observations->summary.empty_slots;
}

size_t sspd_observations_dates(const sspd_observations *observations, unsigned days) {
    return observations == NULL ? 0 : sspd_summary_dates(&observations->summary, days);
}

unsigned sspd_observations_scarce_days(const sspd_observations *observations) {
    return observations == NULL ? 0 : observations->summary.scarce_days;
}
