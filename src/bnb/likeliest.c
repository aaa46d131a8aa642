/* The likeliest route has the most standard deviations, (D - m) / s, between its mean and the
 * deadline. This is Dinkelbach's method: if the best route so far has q of them, then a route has
 * more exactly if its budget m + q s is below D. So budget searches find it, mostly in two or
 * three.
 */
#include "bnb/bnb.h"
#include "solve/solve.h"

/* No weight overflows under this many standard deviations, and no chance survives them. */
static const double MOST_DEVIATIONS = SSPD_MAX_VALUE;

/* By how many standard deviations a looser deadline may flatter a route. */
static const double MOST_ERROR = 1e-9;

/* The best route so far stays the incumbent, unless another's budget is below both its and `most`.
 */
static sspd_error search_budget(sspd_bnb *bnb, double deviations, double most) {
    sspd_solve *const solve = &bnb->relax.solve;
    solve->model.quantile = deviations;
    if (solve->connected) {
        solve->value = sspd_min(sspd_model_value(&solve->model, solve->best_sums), most);
        solve->cutoff = sspd_model_cutoff(&solve->model, solve->best_sums, solve->value);
    }
    solve->bound = 0;
    solve->least_own_stddev = 0;
    solve->most_own_stddev = HUGE_VAL;
    solve->covered = HUGE_VAL;
    return sspd_search_run(bnb);
}

sspd_error sspd_likeliest_run(sspd_bnb *bnb) {
    sspd_solve *const solve = &bnb->relax.solve;
    const sspd_model *const goal = &solve->goal;
    SSPD_TRY(search_budget(bnb, 0, HUGE_VAL));
    if (!solve->connected || solve->best_sums.mean > goal->latest) {
        solve->value = HUGE_VAL;
        return SSPD_OK;
    }
    /* A route that is certain to arrive just at the deadline would only tie with the incumbent. So
     * the searches aim a little past the deadline, until a standard deviation is too small for it.
     * From there on they aim exactly, after one search for certain routes alone.
     */
    double deadline =
        sspd_latest_on_time(sspd_latest_on_time(sspd_latest_on_time(goal->deadline))) +
        1 / MOST_DEVIATIONS;
    for (double tried = 0;;) {
        const double mean = solve->best_sums.mean;
        const double stddev = sqrt(sspd_sums_variance(solve->best_sums));
        if (stddev == 0 && mean <= goal->latest) {
            return SSPD_OK;
        }
        if (deadline - goal->deadline > MOST_ERROR * stddev) {
            SSPD_TRY(search_budget(bnb, MOST_DEVIATIONS, deadline));
            deadline = goal->deadline;
            tried = -1;
            continue;
        }
        const double deviations = sspd_clamp((deadline - mean) / stddev, 0, MOST_DEVIATIONS);
        if (deviations <= tried) {
            return SSPD_OK;
        }
        tried = deviations;
        SSPD_TRY(search_budget(bnb, deviations, HUGE_VAL));
    }
}
