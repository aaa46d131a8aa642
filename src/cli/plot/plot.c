/* Choosing the routes to show, and the page with its title and table. */
#include "cli/plot/plot.h"

#include "cli/output/console.h"
#include "cli/output/file.h"

#include <math.h>
#include <string.h>

enum {
    WIDTH = 960,
    MARGIN = 28,
    PANEL_TOP = 88,
    PANEL_BOTTOM = 420,
    MAP_LEFT = 552,
    DAY_HEIGHT = 230,
    ROW_HEIGHT = 27,
    NOTE_HEIGHT = 21,
    MOST_COLUMNS = 6
};

static const char *const role_names[ROLES] = {"best", "cheapest", "fastest"};

/* A route that ties with an earlier one in what its role asks for is that route's second role. */
static void assign_role(plot *shown, role which, const sspd_result *result) {
    double (*const criterion)(const sspd_result *) =
        which == ROLE_CHEAPEST ? sspd_result_cost : sspd_result_mean;
    for (size_t at = 0; at < shown->count; at++) {
        plotted_route *const earlier = &shown->routes[at];
        const size_t used = strlen(earlier->label);
        if (criterion(earlier->result) <= criterion(result) * (1 + 1e-12)) {
            (void)snprintf(earlier->label + used, sizeof earlier->label - used, " = %s",
                           role_names[which]);
            return;
        }
    }
    plotted_route *const added = &shown->routes[shown->count++];
    const bool unproven = which == ROLE_BEST && shown->status != SSPD_STATUS_OPTIMAL;
    *added = (plotted_route){.role = which, .result = result};
    (void)snprintf(added->label, sizeof added->label, "%s%s", role_names[which],
                   unproven ? " found" : "");
}

/* `finder` has none of the user's limits, and `evaluator` keeps the route's figures for the query.
 */
static bool add_extreme(plot *shown, sspd_bnb *finder, sspd_bnb *evaluator, sspd_query *scratch,
                        extreme which) {
    const sspd_result *found = NULL;
    const sspd_result *evaluated = NULL;
    if (!solve_extreme(finder, scratch, which, &found)) {
        return false;
    }
    if (sspd_result_status(found) != SSPD_STATUS_OPTIMAL) {
        return true;
    }
    if (!succeeded(sspd_bnb_evaluate(evaluator, shown->query, sspd_result_arcs(found),
                                     sspd_result_arc_count(found))) ||
        !succeeded(sspd_bnb_result(evaluator, &evaluated))) {
        return false;
    }
    assign_role(shown, which == CHEAPEST ? ROLE_CHEAPEST : ROLE_FASTEST, evaluated);
    return true;
}

static void add_endpoints(text *out, const plot *shown) {
    const size_t stops = sspd_query_stop_count(shown->query);
    const double room = stops > 0 ? 330 : 430;
    add_name(out, sspd_graph_vertex_name(shown->graph, sspd_query_source(shown->query)), 23, room);
    text_add(out, " to ");
    add_name(out, sspd_graph_vertex_name(shown->graph, sspd_query_target(shown->query)), 23, room);
    if (stops > 0) {
        text_format(out, ", with %zu stop%s", stops, stops == 1 ? "" : "s");
    }
}

static void add_query(text *out, const plot *shown) {
    const sspd_query *const query = shown->query;
    const figure deadline = rounded(sspd_query_deadline(query), 6);
    const figure level = rounded(100 * sspd_query_level(query), 15);
    if (shown->best != NULL && !isnan(sspd_result_departure(shown->best))) {
        add_advice(out, shown->graph, shown->best);
    } else if (sspd_query_objective(query) == SSPD_OBJECTIVE_LIKELIEST) {
        text_format(out,
                    shown->status == SSPD_STATUS_INFEASIBLE
                        ? "No route arrives by %s on average"
                        : "The route that is most likely to arrive by %s",
                    deadline.text);
    } else if (sspd_query_objective(query) == SSPD_OBJECTIVE_PENALTY) {
        text_format(out,
                    "The least cost plus expected penalty, at %s for each unit of time past %s",
                    rounded(sspd_query_penalty(query), 6).text, deadline.text);
    } else if (sspd_query_objective(query) == SSPD_OBJECTIVE_BUDGET) {
        text_format(out, "The least time budget that holds with probability %s %%", level.text);
    } else {
        text_format(out, "%s route %sarrives by %s with probability %s %%",
                    shown->status == SSPD_STATUS_INFEASIBLE ? "No" : "The cheapest",
                    shown->status == SSPD_STATUS_INFEASIBLE ? "" : "that ", deadline.text,
                    level.text);
    }
    if (shown->status >= SSPD_STATUS_GAP_REACHED) {
        text_format(out, " (not proven: %s)", sspd_status_name(shown->status));
    }
}

static void add_heading(text *out, const plot *shown, int height) {
    text_format(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                "viewBox=\"0 0 %d %d\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" "
                "font-size=\"13\" fill=\"" INK "\" stroke-linejoin=\"round\">\n<title>",
                WIDTH, height, WIDTH, height);
    add_endpoints(out, shown);
    text_format(out,
                "</title>\n<rect width=\"%d\" height=\"%d\" rx=\"8\" fill=\"#fff\"/>\n"
                "<text x=\"%d\" y=\"42\" font-size=\"21\" font-weight=\"bold\">",
                WIDTH, height, MARGIN);
    add_endpoints(out, shown);
    text_format(out, "</text>\n<text x=\"%d\" y=\"66\" font-size=\"14\" fill=\"" FAINT "\">",
                MARGIN);
    add_query(out, shown);
    text_add(out, "</text>\n");
}

typedef struct cell {
    const char *heading;
    figure content;
} cell;

/* With the decimals that give `scale` three or four digits, so that a column's points line up. */
static figure aligned(double value, double scale) {
    if (!(scale >= 1e-4 && fmax(scale, value) < 1e9)) {
        return rounded(value < 1e-5 * scale ? 0 : value, 4);
    }
    figure shown;
    const double decimals = fmax(2 - floor(log10(scale)), 0);
    (void)snprintf(shown.text, sizeof shown.text, "%.*f", (int)decimals, value);
    return shown;
}

/* The last cell is the one that decides. Returns how many there are. */
static size_t fill_cells(const plot *shown, const sspd_result *result, cell *cells) {
    const sspd_objective objective = sspd_query_objective(shown->query);
    const sspd_result *const first = shown->routes[0].result;
    const double time = sspd_result_mean(first) + sspd_result_stddev(first);
    const double money = objective == SSPD_OBJECTIVE_PENALTY ? sspd_result_objective(first) / 3
                                                             : sspd_result_cost(first) / 3;
    const double value = sspd_result_objective(result);
    const double stddev = sspd_result_stddev(result);
    size_t count = 0;
    cells[count++] = (cell){"mean delay", aligned(sspd_result_mean(result), time)};
    cells[count++] = (cell){"std. deviation", aligned(stddev, time)};
    const cell chance = {"on time", percent(sspd_result_on_time(result), stddev == 0)};
    if (objective == SSPD_OBJECTIVE_PENALTY || objective == SSPD_OBJECTIVE_ON_TIME) {
        cells[count++] = chance;
    }
    if (objective == SSPD_OBJECTIVE_ON_TIME) {
        cells[count++] =
            (cell){"likely enough", isfinite(value) ? (figure){"yes"} : (figure){"no"}};
    }
    cells[count++] = (cell){"cost", aligned(sspd_result_cost(result), money)};
    if (objective == SSPD_OBJECTIVE_PENALTY) {
        const double excess = sspd_result_expected_excess(result);
        cells[count++] =
            (cell){"exp. penalty", aligned(sspd_query_penalty(shown->query) * excess, money)};
        cells[count++] = (cell){"cost + penalty", aligned(value, money)};
    } else if (objective == SSPD_OBJECTIVE_BUDGET) {
        cells[count++] = (cell){"time budget", aligned(value, time)};
    } else if (objective == SSPD_OBJECTIVE_LIKELIEST) {
        cells[count++] = chance;
    }
    return count;
}

static void add_row(text *out, const plot *shown, size_t place) {
    const plotted_route *const route = &shown->routes[place];
    const bool best = route->role == ROLE_BEST;
    const double y = PANEL_BOTTOM + 30 + ROW_HEIGHT * (double)(place + 1);
    cell cells[MOST_COLUMNS];
    const size_t count = fill_cells(shown, route->result, cells);
    if (best) {
        text_format(out,
                    "<rect x=\"%d\" y=\"%.1f\" width=\"%d\" height=\"%d\" fill=\"#eaf2fc\"/>\n",
                    MARGIN, y - 18, WIDTH - 2 * MARGIN, ROW_HEIGHT);
    }
    text_format(out, "<path d=\"M%d %.1fh25\"", MARGIN + 10, y - 4.5);
    add_stroke(out, route->role, best ? 4 : 2.5);
    text_add(out, "/>\n");
    add_text(out, MARGIN + 45, y, best ? "font-weight=\"bold\"" : "", route->label);
    for (size_t at = 0; at < count; at++) {
        const double x = WIDTH - MARGIN - 10 - 112 * (double)(count - 1 - at);
        if (place == 0) {
            add_text(out, x, y - ROW_HEIGHT, "text-anchor=\"end\" fill=\"" FAINT "\"",
                     cells[at].heading);
        }
        add_text(out, x, y,
                 best && at + 1 == count ? "text-anchor=\"end\" font-weight=\"bold\""
                                         : "text-anchor=\"end\"",
                 cells[at].content.text);
    }
}

static void open_footnote(text *out, int place, const plot *shown) {
    text_format(out, "<text x=\"%d\" y=\"%d\" fill=\"" FAINT "\">", MARGIN + 45,
                PANEL_BOTTOM + 62 + ROW_HEIGHT * (int)shown->count + NOTE_HEIGHT * place);
}

static void add_replay_note(text *out, const plot *shown) {
    const sspd_result *const best = shown->routes[0].result;
    const size_t count = sspd_replay_count(shown->replay);
    if (count == 0) {
        open_footnote(out, 0, shown);
        text_add(out, "No recorded period has a reading for every arc of the best route.</text>\n");
        return;
    }
    text_format(out, "<path d=\"M%d %dh7v-8h-7zm9 0h7v-13h-7zm9 0h7v-6h-7z\" fill=\"" BARS "\"/>\n",
                MARGIN + 10, PANEL_BOTTOM + 63 + ROW_HEIGHT * (int)shown->count);
    open_footnote(out, 0, shown);
    text_format(out,
                "The bars are the best route's %zu recorded trip%s: %s on time, where %s was "
                "promised.</text>\n",
                count, count == 1 ? "" : "s", share(sspd_replay_on_time(shown->replay)).text,
                percent(sspd_result_on_time(best), sspd_result_stddev(best) == 0).text);
}

/* Returns how many lines there are. */
static int add_footnotes(text *out, const plot *shown) {
    int count = 0;
    if (shown->replay != NULL) {
        add_replay_note(out, shown);
        count++;
    }
    const sspd_result *const first = shown->routes[0].result;
    const double independent = independent_stddev(shown->graph, first);
    if (!isnan(independent)) {
        open_footnote(out, count++, shown);
        text_format(out,
                    "Delays rise and fall together: if they were independent, the %s route's "
                    "standard deviation would be %s, not %s.</text>\n",
                    role_names[shown->routes[0].role], rounded(independent, 3).text,
                    rounded(sspd_result_stddev(first), 3).text);
    }
    return count;
}

static void add_page(text *out, const plot *shown, bool mapped) {
    const int table = shown->count == 0 ? 0 : 34 + ROW_HEIGHT * (int)shown->count;
    text footnotes = {0};
    const int lines = add_footnotes(&footnotes, shown);
    const int bottom = PANEL_BOTTOM + table + NOTE_HEIGHT * lines + MARGIN;
    add_heading(out, shown, bottom + (shown->day.level > 0 ? DAY_HEIGHT + MARGIN : 0));
    if (shown->day.level > 0) {
        add_day(out, shown, (box){MARGIN, bottom, WIDTH - MARGIN, bottom + DAY_HEIGHT});
    }
    add_chart(out, shown,
              (box){MARGIN, PANEL_TOP, mapped ? MAP_LEFT - MARGIN : WIDTH - MARGIN, PANEL_BOTTOM});
    if (mapped) {
        add_map(out, shown, (box){MAP_LEFT, PANEL_TOP, WIDTH - MARGIN, PANEL_BOTTOM});
    }
    for (size_t place = 0; place < shown->count; place++) {
        add_row(out, shown, place);
    }
    text_append(out, footnotes.bytes, footnotes.length);
    out->failed |= footnotes.failed;
    text_free(&footnotes);
    text_add(out, "</svg>\n");
}

static bool save(const job *run, const plot *shown) {
    text page = {0};
    output_file file = {0};
    add_page(&page, shown, run->placed);
    const bool saved = file_open(&file, run->asked->given[FLAG_PLOT]) && file_write(&file, &page) &&
                       file_close(&file);
    text_free(&page);
    return saved;
}

bool write_plot(job *run, const sspd_result *result) {
    plot shown = {.graph = run->graph,
                  .query = run->query,
                  .status = sspd_result_status(result),
                  .geographic = run->geographic};
    if (sspd_result_found(result)) {
        assign_role(&shown, ROLE_BEST, result);
        shown.best = result;
        shown.replay = run->replay;
    }
    sspd_bnb *solvers[ROLES] = {NULL}; /* one to find the two others, and one to keep each */
    sspd_query *scratch = NULL;
    bool good = succeeded(sspd_query_create(run->graph, &scratch)) &&
                succeeded(copy_query(scratch, run->query, sspd_query_source(run->query),
                                     sspd_query_target(run->query)));
    for (size_t at = 0; good && at < ROLES; at++) {
        good = succeeded(sspd_bnb_create(run->graph, &solvers[at])) &&
               succeeded(sspd_bnb_set_hierarchy(solvers[at], run->hierarchy));
    }
    good = good && add_extreme(&shown, solvers[0], solvers[1], scratch, CHEAPEST) &&
           add_extreme(&shown, solvers[0], solvers[2], scratch, FASTEST) &&
           solve_day(&shown, solvers[0], scratch) && save(run, &shown);
    for (size_t at = 0; at < ROLES; at++) {
        sspd_bnb_destroy(solvers[at]);
    }
    sspd_query_destroy(scratch);
    return good;
}
