/* The picture of an answer: its delay beside those of the cheapest and the fastest route, a table
 * of their figures, a map, and the trip over the day. */
#ifndef CLI_PLOT_PLOT_H
#define CLI_PLOT_PLOT_H

#include "cli/commands/job.h"

/* Writes the file of --plot. */
bool write_plot(job *run, const sspd_result *result);

typedef enum role {
    ROLE_BEST,
    ROLE_CHEAPEST,
    ROLE_FASTEST,
    ROLES
} role;

typedef struct plotted_route {
    role role;      /* the first that it has */
    char label[48]; /* all of its roles */
    const sspd_result *result;
} plotted_route;

enum {
    DAY_STEPS = 96
};

/* The best route's figures for departures all through the day. */
typedef struct day_curves {
    double level; /* of the budgets, or 0 if the plot has no such panel */
    double means[DAY_STEPS + 1];
    double budgets[DAY_STEPS + 1];
} day_curves;

typedef struct plot {
    const sspd_graph *graph;
    const sspd_query *query;
    sspd_status status;
    bool geographic;
    const sspd_replay *replay;   /* of the best route; NULL without one */
    plotted_route routes[ROLES]; /* all different, in the order of their roles */
    size_t count;
    const sspd_result *best; /* or NULL */
    day_curves day;
} plot;

/* In pixels, with y downwards. */
typedef struct box {
    double left;
    double top;
    double right;
    double bottom;
} box;

void add_chart(text *out, const plot *shown, box frame);
void add_map(text *out, const plot *shown, box frame);

/* ---- day.c ---- */

/* Fills in the curves, if the graph has a profile and the best route a departure. */
bool solve_day(plot *shown, sspd_bnb *finder, sspd_query *scratch);
void add_day(text *out, const plot *shown, box frame);

/* ---- histogram.c ---- */

enum {
    MOST_BINS = 72
};

/* Recorded trip times. */
typedef struct histogram {
    double start; /* of the first bin */
    double width;
    double density[MOST_BINS];
    double peak;   /* the highest density; 0 without trips */
    size_t beyond; /* trips that lie outside the range */
} histogram;

/* Widens the range of times to take in the trips, but not so far that a few would squeeze it. */
void widen_for_trips(const sspd_replay *replay, double *least, double *most);

/* Bins the trips within the range. One bin ends at `limit`, if that lies in it. */
histogram bin_trips(const sspd_replay *replay, double least, double most, double limit);

/* ---- svg.c ---- */

#define INK "#1f2933"
#define FAINT "#616e7c"
#define BARS "#b4c6dc"
#define HALO "stroke=\"#fff\" stroke-width=\"3\" stroke-opacity=\"0.8\" paint-order=\"stroke\""

const char *colour_of(role which);

/* The attributes of a route's line. */
void add_stroke(text *out, role which, double width);

/* About how wide the string is in a sans-serif font, erring on the wide side. */
double width_of(const char *string, double size);

/* A user's name as XML, cut short with an ellipsis where it would be wider than `room`. */
void add_name(text *out, const char *name, double size, double room);

/* A text element, with further attributes. */
void add_text(text *out, double x, double y, const char *attributes, const char *content);

/* The least step of 1, 2 or 5 times a power of ten that is not below `rough`. */
double tick_step(double rough);

bool overlap(box one, box other);

#endif
