/* The trip's mean and budget by the time of its departure. */
#include "cli/output/progress.h"
#include "cli/plot/plot.h"

#include <math.h>

enum {
    AXIS_WIDTH = 52,
    HEADROOM = 50,
    AXIS_ROOM = 24,
    LABEL_HOURS = 3
};

/* For a query that has no level of its own. */
static const double USUAL_LEVEL = 0.95;

static double midnight_of(const plot *shown) {
    return floor(sspd_result_departure(shown->best) / SSPD_DAY_SECONDS) * SSPD_DAY_SECONDS;
}

bool solve_day(plot *shown, sspd_bnb *finder, sspd_query *scratch) {
    const sspd_query *const query = shown->query;
    const double level = isnan(sspd_query_level(query)) ? USUAL_LEVEL : sspd_query_level(query);
    if (sspd_graph_slot_count(shown->graph) == 0 || isnan(sspd_result_departure(shown->best))) {
        return true;
    }
    for (int step = 0; step <= DAY_STEPS; step++) {
        const double departure = midnight_of(shown) + (double)step * SSPD_DAY_SECONDS / DAY_STEPS;
        const sspd_result *result = NULL;
        if (halted() || sspd_query_set_times(scratch, departure, (double)NAN) != SSPD_OK) {
            return true;
        }
        if (!succeeded(sspd_query_set_budget(scratch, level)) ||
            !succeeded(sspd_bnb_solve(finder, scratch)) ||
            !succeeded(sspd_bnb_result(finder, &result))) {
            return false;
        }
        shown->day.means[step] = sspd_result_mean(result);
        shown->day.budgets[step] = sspd_result_objective(result);
    }
    shown->day.level = level;
    return true;
}

typedef struct day_axes {
    box area;
    double most; /* the time at the top; the bottom is 0 */
} day_axes;

static double x_of(const day_axes *axes, double share) {
    return axes->area.left + share * (axes->area.right - axes->area.left);
}

static double y_of(const day_axes *axes, double time) {
    return axes->area.bottom - time / axes->most * (axes->area.bottom - axes->area.top);
}

static void add_grid(text *out, const day_axes *axes, const char *unit) {
    const double step = tick_step(axes->most / 5);
    for (int tick = 0; tick * step <= axes->most; tick++) {
        const double y = y_of(axes, tick * step);
        text_format(out,
                    "<path d=\"M%.1f %.1fH%.1f\" stroke=\"%s\"/>\n<text x=\"%.1f\" y=\"%.1f\" "
                    "text-anchor=\"end\" fill=\"" FAINT "\">%s%s</text>\n",
                    axes->area.left, y, axes->area.right, tick == 0 ? FAINT : "#e4e7eb",
                    axes->area.left - 6, y + 4, rounded(tick * step, 4).text, unit);
    }
    for (int hour = 0; hour <= 24; hour += LABEL_HOURS) {
        add_text(out, x_of(axes, hour / 24.0), axes->area.bottom + 18,
                 "text-anchor=\"middle\" fill=\"" FAINT "\"", time_of_day(3600.0 * hour).text);
    }
}

static void add_line(text *out, const day_axes *axes, const double *times, const char *stroke) {
    text_add(out, "<path d=\"M");
    for (int step = 0; step <= DAY_STEPS; step++) {
        text_format(out, " %.1f %.1f", x_of(axes, (double)step / DAY_STEPS),
                    y_of(axes, times[step]));
    }
    text_format(out, "\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\"/>\n", stroke);
}

void add_day(text *out, const plot *shown, box frame) {
    const day_curves *const day = &shown->day;
    const trip_times times = times_of(shown->graph, shown->best, 60);
    day_axes axes = {{frame.left + AXIS_WIDTH, frame.top + HEADROOM, frame.right - AXIS_WIDTH / 4.0,
                      frame.bottom - AXIS_ROOM},
                     1e-290};
    for (int step = 0; step <= DAY_STEPS; step++) {
        axes.most = fmax(axes.most, day->budgets[step]);
    }
    text_format(
        out,
        "<text x=\"%.1f\" y=\"%.1f\" font-weight=\"bold\">The trip by its departure on that day: "
        "<tspan fill=\"%s\">the time that suffices in %s %% of trips</tspan>, and <tspan "
        "fill=\"" FAINT "\">the mean</tspan></text>\n",
        frame.left, frame.top + 14, colour_of(ROLE_BEST), rounded(100 * day->level, 15).text);
    add_grid(out, &axes, time_unit_of(shown->graph));
    add_line(out, &axes, day->means, FAINT);
    add_line(out, &axes, day->budgets, colour_of(ROLE_BEST));

    const double share =
        (sspd_result_departure(shown->best) - midnight_of(shown)) / SSPD_DAY_SECONDS;
    const double x = x_of(&axes, share);
    text_format(
        out,
        "<path d=\"M%.1f %.1fV%.1f\" stroke=\"" INK "\" stroke-width=\"1.5\"/>\n"
        "<text x=\"%.1f\" y=\"%.1f\" font-weight=\"bold\" text-anchor=\"%s\">leave %s</text>\n",
        x, axes.area.top - 20, axes.area.bottom, x + (share > 0.75 ? -6 : 6), axes.area.top - 9,
        share > 0.75 ? "end" : "start", times.departure);
}
