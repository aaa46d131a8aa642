/* The fit of a profile: each slot is fitted by itself, to the window of readings around it. */
#ifndef SSPD_OBSERVE_PROFILE_H
#define SSPD_OBSERVE_PROFILE_H

#include "observe/fit.h"
#include "observe/times.h"

typedef struct sspd_slot_estimate {
    float mean; /* NaN if the arc has too few readings */
    float variance;
    float fraction;
    uint32_t days; /* that the variance comes from; 0 if it is the network's */
} sspd_slot_estimate;

/* It lives in the memory of the whole fit. */
typedef struct sspd_fitted_profile {
    /* By the first day of a group, then by slot of the day, then by arc. NULL for an empty slot. */
    sspd_slot_estimate **slots;
    sspd_profile_summary summary;
} sspd_fitted_profile;

/* Follows the fit of the whole network, and adds each slot's skewness to `tail`. */
sspd_error sspd_fit_profile(sspd_fit *whole, sspd_timeline timeline, sspd_fitted_profile *profile,
                            sspd_skewness_sums *tail);

/* Replaces the graph's profile, or fails and leaves it. */
sspd_error sspd_fitted_profile_install(const sspd_fitted_profile *profile,
                                       const sspd_observations *observations);

#endif
