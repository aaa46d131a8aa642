/* The routes' delay distributions against the deadline. */
#include "cli/plot/plot.h"

#include <math.h>

enum {
    STEPS = 160,    /* of a curve */
    HEADROOM = 62,  /* above the highest peak, for the labels */
    AXIS_ROOM = 42, /* below the baseline */
    LABEL_HEIGHT = 16,
    LIFT = 4 /* by which a label rises at a time */
};

/* A curve reaches this many standard deviations from its mean, or if it is skewed, up to this
 * level. */
static const double REACH = 3.6;
static const double LAST_LEVEL = 0.998;

typedef struct chart {
    box frame;
    double baseline;
    double least; /* the times at the two edges */
    double most;
    double limit;   /* the deadline, or the best route's budget; NaN without either */
    double highest; /* the density that reaches the full height, or 0 */
    double skewness;
    histogram trips;
    const char *unit;
} chart;

static double x_of(const chart *axes, double time) {
    const double share = (time - axes->least) / (axes->most - axes->least);
    return axes->frame.left + share * (axes->frame.right - axes->frame.left);
}

/* A curve under a few pixels wide would flatten all others, and is drawn as a stem. */
static bool is_stem(const chart *axes, const sspd_result *result) {
    return sspd_result_stddev(result) < (axes->most - axes->least) / 400;
}

static double density_at(const chart *axes, const sspd_result *result, double time) {
    return sspd_delay_density(sspd_result_mean(result), sspd_result_stddev(result), axes->skewness,
                              time);
}

static double end_of(const chart *axes, const sspd_result *result) {
    const double mean = sspd_result_mean(result);
    const double stddev = sspd_result_stddev(result);
    return fmax(mean + REACH * stddev, sspd_delay_budget(mean, stddev, axes->skewness, LAST_LEVEL));
}

/* The time at which the curve peaks, which is no more than a standard deviation before the mean. */
static double mode_of(const chart *axes, const sspd_result *result) {
    double mode = sspd_result_mean(result);
    for (int step = 1; step <= STEPS; step++) {
        const double time = sspd_result_mean(result) - sspd_result_stddev(result) * step / STEPS;
        mode = density_at(axes, result, time) > density_at(axes, result, mode) ? time : mode;
    }
    return mode;
}

static double y_of(const chart *axes, double density) {
    return axes->baseline -
           fmin(density / axes->highest, 1) * (axes->baseline - axes->frame.top - HEADROOM);
}

static double peak_of(const chart *axes, const sspd_result *result) {
    return y_of(axes,
                is_stem(axes, result) ? HUGE_VAL : density_at(axes, result, mode_of(axes, result)));
}

static chart fit_chart(const plot *shown, box frame) {
    chart axes = {.frame = frame,
                  .baseline = frame.bottom - AXIS_ROOM,
                  .least = HUGE_VAL,
                  .most = -HUGE_VAL,
                  .skewness = sspd_graph_skewness(shown->graph),
                  .unit = time_unit_of(shown->graph)};
    axes.limit = sspd_query_deadline(shown->query);
    if (isnan(axes.limit) && shown->routes[0].role == ROLE_BEST) {
        axes.limit = sspd_result_objective(shown->routes[0].result);
    }
    for (size_t at = 0; at < shown->count; at++) {
        const double mean = sspd_result_mean(shown->routes[at].result);
        const double reach = REACH * sspd_result_stddev(shown->routes[at].result);
        axes.least = fmin(axes.least, fmax(mean - reach, 0));
        axes.most = fmax(axes.most, end_of(&axes, shown->routes[at].result));
    }
    widen_for_trips(shown->replay, &axes.least, &axes.most);
    /* A deadline far from the curves stays off the chart, rather than squeezing them. */
    const double near = fmax(2 * (axes.most - axes.least), axes.most / 2);
    if (axes.limit >= axes.least - near && axes.limit <= axes.most + near) {
        axes.least = fmin(axes.least, axes.limit);
        axes.most = fmax(axes.most, axes.limit);
    }
    const double span = axes.most - axes.least;
    const double lone = axes.most > 1e-290 ? axes.most / 10 : 1;
    const double padding = span > 1e-6 * axes.most && span > 1e-290 ? span / 25 : lone;
    axes.least -= padding;
    axes.most += padding;
    axes.trips = bin_trips(shown->replay, axes.least, axes.most, axes.limit);
    axes.highest = axes.trips.peak;
    for (size_t at = 0; at < shown->count; at++) {
        const sspd_result *const result = shown->routes[at].result;
        if (!is_stem(&axes, result)) {
            axes.highest = fmax(axes.highest, density_at(&axes, result, mode_of(&axes, result)));
        }
    }
    return axes;
}

/* Ticks as close as their labels allow. */
static void add_axis(text *out, const chart *axes) {
    const double width = axes->frame.right - axes->frame.left;
    const double room = fmax(48, width_of(rounded(axes->most, 4).text, 13) + 24);
    const double step = tick_step((axes->most - axes->least) * room / width);
    text_format(out, "<path d=\"M%.1f %.1fH%.1f\" stroke=\"" FAINT "\"/>\n", axes->frame.left,
                axes->baseline, axes->frame.right);
    for (long long tick = llround(ceil(axes->least / step)); (double)tick * step <= axes->most;
         tick++) {
        const double x = x_of(axes, (double)tick * step);
        const figure label = rounded((double)tick * step, 9);
        const double half = width_of(label.text, 13) / 2;
        text_format(out, "<path d=\"M%.1f %.1fv5\" stroke=\"" FAINT "\"/>\n", x, axes->baseline);
        if (x - half > axes->frame.left - 20 && x + half < axes->frame.right + 20) {
            add_text(out, x, axes->baseline + 20, "text-anchor=\"middle\" fill=\"" FAINT "\"",
                     label.text);
        }
    }
    char caption[100];
    (void)snprintf(caption, sizeof caption, "total delay%s%s%s", axes->unit[0] == '\0' ? "" : " in",
                   axes->unit,
                   axes->highest > 0 && !isnan(axes->limit)
                       ? "; the filled areas are the chances of being late"
                       : "");
    add_text(out, axes->frame.left + width / 2, axes->frame.bottom - 2,
             "text-anchor=\"middle\" fill=\"" FAINT "\"", caption);
}

/* On the curves' own scale, so that the bars have the area of a curve. */
static box bar_of(const chart *axes, size_t bin) {
    const double start = axes->trips.start + axes->trips.width * (double)bin;
    return (box){x_of(axes, fmax(start, axes->least)),
                 fmin(y_of(axes, axes->trips.density[bin]), axes->baseline - 2),
                 x_of(axes, fmin(start + axes->trips.width, axes->most)), axes->baseline};
}

static void add_trips(text *out, const chart *axes) {
    const histogram *const bins = &axes->trips;
    for (size_t at = 0; at < MOST_BINS; at++) {
        if (bins->density[at] > 0) {
            const box bar = bar_of(axes, at);
            text_format(out,
                        "<rect class=\"trips\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" "
                        "height=\"%.1f\" fill=\"" BARS "\"/>\n",
                        bar.left + 0.5, bar.top, fmax(bar.right - bar.left - 1, 1),
                        bar.bottom - bar.top);
        }
    }
    if (bins->beyond > 0) {
        text_format(out,
                    "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"end\" font-size=\"11\" fill=\"" FAINT
                    "\" " HALO ">%zu more off the chart</text>\n",
                    axes->frame.right - 4, axes->baseline - 24, bins->beyond);
    }
}

static void add_limit(text *out, const chart *axes, const char *name) {
    const box frame = axes->frame;
    const double x = fmin(fmax(x_of(axes, axes->limit), frame.left), frame.right);
    const bool inside = axes->limit >= axes->least && axes->limit <= axes->most;
    const bool leftward = x > frame.right - 170;
    text_format(out,
                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"#fbf3f1\"/>\n",
                x, frame.top, frame.right - x, axes->baseline - frame.top);
    if (inside) {
        text_format(out, "<path d=\"M%.1f %.1fV%.1f\" stroke=\"" INK "\" stroke-width=\"1.5\"/>\n",
                    x, frame.top, axes->baseline);
    }
    text_format(out, "<text x=\"%.1f\" y=\"%.1f\" font-weight=\"bold\"%s>%s%s %s%s</text>\n",
                leftward ? x - 8 : x + 8, frame.top + 17, leftward ? " text-anchor=\"end\"" : "",
                inside || leftward ? "" : "&#8592; ", name, rounded(axes->limit, 6).text,
                inside || !leftward ? "" : " &#8594;");
}

/* Opens a path along the density from a time onwards, and gives the x at which it starts. */
static double add_density(text *out, const chart *axes, const sspd_result *result, double from) {
    const double first = fmax(from, sspd_result_mean(result) - REACH * sspd_result_stddev(result));
    const double last = end_of(axes, result);
    text_add(out, "<path d=\"M");
    for (int step = 0; step <= STEPS; step++) {
        const double time = first + (last - first) * step / STEPS;
        text_format(out, "%s%.1f %.1f", step == 0 ? "" : " ", x_of(axes, time),
                    y_of(axes, density_at(axes, result, time)));
    }
    return x_of(axes, first);
}

static void add_curve(text *out, const chart *axes, const plotted_route *route) {
    const sspd_result *const result = route->result;
    const double mean = sspd_result_mean(result);
    const char *const colour = colour_of(route->role);
    if (is_stem(axes, result)) {
        text_format(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"%s\"/>\n",
                    x_of(axes, mean), peak_of(axes, result), colour);
        text_format(out, "<path d=\"M%.1f %.1fV%.1f", x_of(axes, mean), axes->baseline,
                    peak_of(axes, result));
    } else {
        if (axes->limit < end_of(axes, result)) {
            const double x = add_density(out, axes, result, fmax(axes->limit, axes->least));
            text_format(out, "V%.1fH%.1fz\" fill=\"%s\" fill-opacity=\"%s\"/>\n", axes->baseline, x,
                        colour,
                        route->role == ROLE_BEST && axes->trips.peak == 0 ? "0.55" : "0.25");
        }
        (void)add_density(out, axes, result, axes->least);
    }
    text_add(out, "\"");
    add_stroke(out, route->role, route->role == ROLE_BEST ? 3 : 2);
    text_add(out, "/>\n");
}

/* Whether the area would hide a curve's peak, or a bar where the label is the best route's. */
static bool hides(const chart *axes, const plot *shown, role whose, box area) {
    bool hidden = false;
    for (size_t at = 0; at < shown->count; at++) {
        const double x = x_of(axes, mode_of(axes, shown->routes[at].result));
        const double y = peak_of(axes, shown->routes[at].result);
        hidden |= overlap(area, (box){x - 4, y - 8, x + 4, y + 16});
    }
    for (size_t bin = 0; whose == ROLE_BEST && bin < MOST_BINS; bin++) {
        hidden |= axes->trips.density[bin] > 0 && overlap(area, bar_of(axes, bin));
    }
    return hidden;
}

/* Each goes above its peak and beside the deadline, and higher while something is in its way. */
static void add_labels(text *out, const chart *axes, const plot *shown) {
    const double line = x_of(axes, axes->limit);
    box taken[ROLES];
    for (size_t at = 0; at < shown->count; at++) {
        const plotted_route *const route = &shown->routes[at];
        const double half = width_of(route->label, 14) / 2 + 3;
        double x = x_of(axes, mode_of(axes, route->result));
        x = fmin(fmax(x, axes->frame.left + half), axes->frame.right - half);
        if (fabs(x - line) < half) {
            const bool fits_left = line - 2 * half >= axes->frame.left;
            const bool fits_right = line + 2 * half <= axes->frame.right;
            x = line + ((x <= line && fits_left) || !fits_right ? -half : half);
        }
        double y = peak_of(axes, route->result) - 9 + LIFT;
        for (bool free = false; !free;) {
            y -= LIFT;
            taken[at] = (box){x - half, y - LABEL_HEIGHT + 1, x + half, y};
            free = !hides(axes, shown, route->role, taken[at]);
            for (size_t earlier = 0; earlier < at; earlier++) {
                free &= !overlap(taken[at], taken[earlier]);
            }
        }
        text_format(out,
                    "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" font-weight=\"bold\" "
                    "fill=\"%s\" " HALO ">%s</text>\n",
                    x, y, colour_of(route->role), route->label);
    }
}

void add_chart(text *out, const plot *shown, box frame) {
    if (shown->count == 0) {
        add_text(out, (frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2,
                 "text-anchor=\"middle\" font-size=\"18\" fill=\"" FAINT "\"",
                 "No route leads there");
        return;
    }
    const chart axes = fit_chart(shown, frame);
    if (!isnan(axes.limit)) {
        add_limit(out, &axes,
                  sspd_query_objective(shown->query) == SSPD_OBJECTIVE_BUDGET ? "budget"
                                                                              : "deadline");
    }
    add_trips(out, &axes);
    for (size_t at = shown->count; at-- > 0;) {
        add_curve(out, &axes, &shown->routes[at]);
    }
    add_axis(out, &axes);
    add_labels(out, &axes, shown);
}
