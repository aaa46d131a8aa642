/* The recorded trip times of the best route, in bins. */
#include "cli/plot/plot.h"

#include <math.h>

void widen_for_trips(const sspd_replay *replay, double *least, double *most) {
    const double *const times = sspd_replay_times(replay);
    const size_t count = sspd_replay_count(replay);
    const double reach = (*most - *least) / 2;
    const double low = *least - reach;
    const double high = *most + reach;
    size_t far = 0;
    for (size_t at = 0; at < count; at++) {
        far += times[at] < low || times[at] > high;
    }
    for (size_t at = 0; at < count; at++) {
        if (far > count / 20 || (times[at] >= low && times[at] <= high)) {
            *least = fmin(*least, times[at]);
            *most = fmax(*most, times[at]);
        }
    }
}

histogram bin_trips(const sspd_replay *replay, double least, double most, double limit) {
    const double *const times = sspd_replay_times(replay);
    const size_t count = sspd_replay_count(replay);
    const double wanted = fmin(fmax(3 * sqrt((double)count), 16), MOST_BINS - 2);
    histogram bins = {.start = least, .width = (most - least) / wanted};
    if (limit > least && limit < most) {
        bins.start = limit - ceil((limit - least) / bins.width) * bins.width;
    }
    for (size_t at = 0; at < count; at++) {
        if (times[at] < least || times[at] > most) {
            bins.beyond++;
            continue;
        }
        const double bin = ceil((times[at] - bins.start) / bins.width) - 1;
        double *const density = &bins.density[(size_t)fmin(fmax(bin, 0), MOST_BINS - 1)];
        *density += 1 / ((double)count * bins.width);
        bins.peak = fmax(bins.peak, *density);
    }
    return bins;
}
