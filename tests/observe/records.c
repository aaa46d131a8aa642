#include "observe/records.h"

#include "support/suite.h"
#include "support/workload.h"

records make_chain(size_t arcs) {
    records made = {0};
    assert_ok(sspd_graph_create(&made.graph));
    assert_ok(sspd_observations_create(made.graph, &made.observations));
    for (size_t arc = 0; arc < arcs; arc++) {
        assert_ok(sspd_graph_add_named_arc(made.graph, make_path("%zu", arc).text,
                                           make_path("%zu", arc + 1).text, 1, 10, 4, NULL));
    }
    return made;
}

void add_delays(const records *to, sspd_arc arc, const double *delays, size_t count) {
    for (size_t period = 0; period < count; period++) {
        assert_ok(sspd_observations_add(to->observations, arc, make_path("%zu", period).text,
                                        delays[period]));
    }
}

double roll_normal(dice *from) {
    const double radius = sqrt(-2 * log(1 - roll(from)));
    return radius * cos(6.283185307179586 * roll(from));
}

void draw_readings(const sspd_graph *model, sspd_observations *observations, size_t periods,
                   double seen, uint64_t seed) {
    dice random = {seed};
    for (size_t period = 0; period < periods; period++) {
        const path label = make_path("%zu", period);
        const double factor = roll_normal(&random);
        for (sspd_arc arc = 0; arc < sspd_graph_arc_count(model); arc++) {
            if (roll(&random) < seen) {
                const double shared = sspd_graph_arc_shared_variance(model, arc);
                const double own = sspd_graph_arc_variance(model, arc) - shared;
                const double delay = sspd_graph_arc_mean(model, arc) + sqrt(shared) * factor +
                                     sqrt(own) * roll_normal(&random);
                assert_ok(sspd_observations_add(observations, arc, label.text, delay));
            }
        }
    }
}

void free_records(records *all) {
    sspd_graph_destroy(all->graph);
    sspd_observations_destroy(all->observations);
    *all = (records){0};
}
