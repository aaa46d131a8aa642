/* The lane kernels in plain C. */
#include "paths/lanes.h"

#define TARGET
#define EACH_LANE _Pragma("GCC unroll 8") for (unsigned k = 0; k < SSPD_LANES; k++)

typedef sspd_lanes vector;

static inline vector load(const sspd_lanes *from) {
    return *from;
}

static inline void store(sspd_lanes *to, vector a) {
    *to = a;
}

static inline vector splat(double value) {
    return (vector){{value, value, value, value, value, value, value, value}};
}

static inline vector add(vector a, vector b) {
    EACH_LANE {
        a.lane[k] += b.lane[k];
    }
    return a;
}

static inline vector multiply(vector a, vector b) {
    EACH_LANE {
        a.lane[k] *= b.lane[k];
    }
    return a;
}

static inline vector lesser(vector a, vector b) {
    EACH_LANE {
        a.lane[k] = sspd_min(a.lane[k], b.lane[k]);
    }
    return a;
}

static inline vector greater(vector a, vector b) {
    EACH_LANE {
        a.lane[k] = sspd_max(a.lane[k], b.lane[k]);
    }
    return a;
}

static inline unsigned below(vector a, vector b) {
    unsigned bits = 0;
    EACH_LANE {
        bits |= (unsigned)(a.lane[k] < b.lane[k]) << k;
    }
    return bits;
}

#include "paths/lanes_body.h"

const sspd_lanes_kernels *sspd_lanes_portable(void) {
    return &kernels;
}
