/* The paper's policies. They use the public view alone, as a caller's would. */
#include <sspd/policy.h>

typedef double score_fn(const sspd_view *view, size_t candidate);

/* Chooses the highest score among the first `count` candidates. */
static sspd_reply choose_best(const sspd_view *view, size_t count, score_fn *score,
                              size_t *choice) {
    if (count == 0 || choice == NULL) {
        return SSPD_FAIL;
    }
    size_t best = 0;
    double highest = count > 1 ? score(view, 0) : 0;
    double least = sspd_view_bound(view, 0);
    for (size_t candidate = 1; candidate < count; candidate++) {
        const double value = score(view, candidate);
        const double bound = sspd_view_bound(view, candidate);
        const bool wins_tie = bound < least || (bound == least && sspd_view_arc(view, candidate) <
                                                                      sspd_view_arc(view, best));
        if (value > highest || (value == highest && wins_tie)) {
            best = candidate;
            highest = value;
            least = bound;
        }
    }
    *choice = best;
    return SSPD_CONTINUE;
}

static double negated_objective(const sspd_view *view, size_t candidate) {
    return -sspd_view_objective(view, candidate);
}

sspd_reply sspd_select_a(void *user, sspd_view *view, size_t *choice) {
    (void)user;
    return choose_best(view, sspd_view_count(view), sspd_view_flow, choice);
}

sspd_reply sspd_select_b(void *user, sspd_view *view, size_t *choice) {
    (void)user;
    size_t count = 0;
    while (count < sspd_view_count(view) &&
           sspd_view_depth(view, count) == sspd_view_depth(view, 0)) {
        count++;
    }
    return choose_best(view, count, sspd_view_flow, choice);
}

sspd_reply sspd_plunge_i(void *user, sspd_view *view, size_t *choice) {
    return sspd_select_a(user, view, choice);
}

sspd_reply sspd_plunge_ii(void *user, sspd_view *view, size_t *choice) {
    (void)user;
    return choose_best(view, sspd_view_count(view), negated_objective, choice);
}

sspd_reply sspd_plunge_random(void *user, sspd_view *view, size_t *choice) {
    (void)user;
    const size_t count = sspd_view_count(view);
    if (count == 0 || choice == NULL) {
        return SSPD_FAIL;
    }
    double total = 0;
    for (size_t candidate = 0; candidate < count; candidate++) {
        total += sspd_view_flow(view, candidate);
    }
    const bool uniform = !(total > 0);
    double ticket = (count > 1 ? sspd_view_random(view) : 0) * (uniform ? (double)count : total);
    for (size_t candidate = 0; candidate < count && ticket >= 0; candidate++) {
        const double share = uniform ? 1 : sspd_view_flow(view, candidate);
        if (share > 0) {
            *choice = candidate;
            ticket -= share;
        }
    }
    return SSPD_CONTINUE;
}
