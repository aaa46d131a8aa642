#include "cli/args/flags.h"

#include <string.h>

const command *command_at(size_t place) {
    static const command commands[] = {
        {SOLVE, "solve", "NETWORK", "find the proven best route",
         "  sspd solve NETWORK --from S --to T OBJECTIVE\n"
         "  sspd solve NETWORK --queries FILE\n"
         "  sspd solve NETWORK --sources FILE --targets FILE OBJECTIVE\n\n"
         "Objectives, with times in the unit of the network's means:\n"
         "  --deadline D --penalty d  least cost plus d for each expected unit of lateness\n"
         "  --deadline D --on-time P  cheapest route that is on time with probability P\n"
         "  --on-time P               least time budget that holds with probability P\n"
         "  --deadline D --likeliest  route with the least chance of being late\n"
         "  --on-time P --arrive-by T latest departure that arrives with probability P\n",
         "from to via from-point to-point queries profile format plot replay cv",
         "  sspd solve roads.csv --from Harbour --to Airport --on-time 0.95 --plot why.svg\n"},
        {FIT, "fit", "NETWORK", "fit the delays to recorded times, and write the network as CSV",
         "  sspd fit NETWORK --observations FILE\n\n"
         "NETWORK needs only the columns from, to and a cost. FILE has from and to, or\n"
         "link_id, and then a time stamp with a delay or speed, or a column a period.\n",
         "observations write-profile skewed missing observation-columns columns undirected",
         "  sspd fit links.csv --observations mornings.csv > roads.csv\n"},
        {PREPARE, "prepare", "NETWORK", "order the vertices once, for fast queries with --order",
         "  sspd prepare NETWORK > ORDER\n\nThe order depends on no weight, so it lasts until the "
         "roads change.\n",
         "columns undirected", "  sspd prepare roads.csv > order.csv\n"},
        {RELAX, "relax", "NETWORK", "solve the relaxation alone: a flow and a lower bound",
         "  sspd relax NETWORK --from S --to T --deadline D --penalty d\n"
         "  sspd relax NETWORK --queries FILE\n",
         "from to deadline penalty queries format trace relaxation tolerance time-limit",
         "  sspd relax grid.csv --queries q.csv --relaxation frank-wolfe --trace trace.csv\n"},
        {INFO, "info", "NETWORK", "show what was read, from which columns, and its ranges",
         "  sspd info NETWORK\n", "format coordinates columns cv undirected skip-bad-rows",
         "  sspd info roads.csv --columns cost=Length,mean=Minutes --cv 0.3\n"},
        {GENERATE, "generate", "grid|dag|roads", "write a seeded test network as CSV",
         "  sspd generate grid     a grid with weights from 1 to 10\n"
         "  sspd generate dag      an acyclic graph in which longer hops weigh more\n"
         "  sspd generate roads    a town with streets, avenues and motorways\n",
         "size vertices seed write-queries query-count write-coordinates",
         "  sspd generate roads --size 100 --write-queries queries.csv > town.csv\n"},
    };
    return place < COUNT_OF(commands) ? &commands[place] : NULL;
}

enum {
    ASKING = SOLVE | RELAX,
    READING = SOLVE | RELAX | INFO | FIT | PREPARE
};

#define OWN(name, syntax, initial, commands, group, help)                                          \
    { name, syntax, initial, commands, group, help, SSPD_OPTION_NONE }

static const flag own_flags[OWN_FLAGS] = {
    [FLAG_FROM] = OWN("from", "NAME", "", ASKING, GROUP_QUERY, "the vertex where the route starts"),
    [FLAG_TO] = OWN("to", "NAME", "", ASKING, GROUP_QUERY, "the vertex where it ends"),
    [FLAG_VIA] = OWN("via", "NAME", "", ASKING, GROUP_QUERY,
                     "a stop on the way; repeat it for more, in order"),
    [FLAG_FROM_POINT] = OWN("from-point", "LAT,LON", "", ASKING, GROUP_QUERY,
                            "start at the vertex nearest to this point"),
    [FLAG_TO_POINT] = OWN("to-point", "LAT,LON", "", ASKING, GROUP_QUERY,
                          "end at the vertex nearest to this point"),
    [FLAG_VIA_POINT] = OWN("via-point", "LAT,LON", "", ASKING, GROUP_QUERY,
                           "stop at the vertex nearest to this point"),
    [FLAG_DEADLINE] =
        OWN("deadline", "D", "", ASKING, GROUP_QUERY,
            "the time allowed, in the unit of the means or as 1:05:30; may be zero or negative"),
    [FLAG_PENALTY] = OWN("penalty", "d", "", ASKING, GROUP_QUERY,
                         "the cost of each unit of time past the deadline"),
    [FLAG_ON_TIME] = OWN("on-time", "P", "", ASKING, GROUP_QUERY,
                         "the least probability of being on time, from 0.5 to below 1"),
    [FLAG_DEPART] = OWN("depart", "TIME", "", ASKING, GROUP_QUERY,
                        "when the trip starts, as in \"Tue 08:15\" or \"2025-03-04 08:15\""),
    [FLAG_ARRIVE_BY] = OWN("arrive-by", "TIME", "", ASKING, GROUP_QUERY,
                           "when it must end; together with --depart, this gives the deadline"),
    [FLAG_SOURCES] =
        OWN("sources", "FILE", "", SOLVE, GROUP_QUERY,
            "a table with the column vertex, or lat and lon; each goes to each of --targets"),
    [FLAG_TARGETS] = OWN("targets", "FILE", "", SOLVE, GROUP_QUERY,
                         "the same for the places where the routes end"),
    [FLAG_PLACE_COLUMNS] = OWN("place-columns", "FIELD=COLUMN,...", "", SOLVE, GROUP_QUERY,
                               "the column of those two for vertex, lat or lon"),
    [FLAG_LINKS] =
        OWN("links", "off|on", "off", SOLVE, GROUP_OUTPUT,
            "also list a route's arcs by their names in the network, such as its link_id"),
    [FLAG_SKEWED] = OWN("skewed", "off|on", "off", FIT, GROUP_FIT,
                        "also fit the skewness, which gives delays their long late tail"),
    [FLAG_WRITE_PROFILE] =
        OWN("write-profile", "FILE", "", FIT, GROUP_FIT,
            "also fit the delays by the time of the week, and write them there; implies --skewed"),
    [FLAG_SLOT_LENGTH] =
        OWN("slot-length", "MINUTES", "15", FIT, GROUP_FIT, "the length of the profile's slots"),
    [FLAG_DAY_GROUPS] =
        OWN("day-groups", "DAYS/...", "Mon-Fri", FIT, GROUP_FIT,
            "the days that share their slots, as in Sun-Thu/Fri; the others make one more group"),
    [FLAG_DATE_ORDER] = OWN("date-order", "auto|day-first|month-first", "auto", SOLVE | FIT,
                            GROUP_INPUT, "how to read a recorded date such as 04/03/2025"),
    [FLAG_PROFILE] = OWN("profile", "FILE", "", ASKING | INFO, GROUP_INPUT,
                         "delays by the time of the week, as sspd fit --write-profile writes them"),
    [FLAG_PROFILE_COLUMNS] =
        OWN("profile-columns", "FIELD=COLUMN,...", "", ASKING | INFO, GROUP_INPUT,
            "the column of the profile for arc, link, from, to, days, start, end, mean, variance "
            "or stddev"),
    [FLAG_SKEWNESS] = OWN("skewness", "X", "", ASKING | INFO, GROUP_INPUT,
                          "the skewness of every route's delay, in place of the network's "
                          "route_skewness; 0 is the normal model"),
    [FLAG_TIME_UNIT] = OWN("time-unit", "ms|s|min|h", "", ASKING | INFO | FIT, GROUP_INPUT,
                           "the unit of the network's delays, where it states none; clock times "
                           "otherwise take seconds"),
    [FLAG_PREPARE] = OWN("prepare", "off|on", "off", SOLVE, GROUP_SOLVER,
                         "build a hierarchy first, which pays for many queries on a large network"),
    [FLAG_ORDER] = OWN("order", "FILE", "", SOLVE, GROUP_SOLVER,
                       "the same, but faster, from the order that sspd prepare has written"),
    [FLAG_QUERIES] = OWN("queries", "FILE", "", ASKING, GROUP_QUERY,
                         "a table of source, target, and deadline, penalty or on_time; those three "
                         "flags fill in what a row lacks"),
    [FLAG_QUERY_COLUMNS] = OWN("query-columns", "FIELD=COLUMN,...", "", ASKING, GROUP_QUERY,
                               "the column for source, target, via, source_lat and the like, "
                               "deadline, penalty or on_time"),
    [FLAG_FORMAT] = OWN("format", "text|csv|json|geojson", "", SOLVE, GROUP_OUTPUT,
                        "unless given, text for one query and csv for a file"),
    [FLAG_RELAX_FORMAT] =
        OWN("format", "text|csv|json", "", RELAX, GROUP_OUTPUT, "as for solve, without geojson"),
    [FLAG_INFO_FORMAT] =
        OWN("format", "text|json", "text", INFO, GROUP_OUTPUT, "for a person, or as one object"),
    [FLAG_PLOT] = OWN("plot", "FILE.svg", "", SOLVE, GROUP_OUTPUT,
                      "draw the best, the cheapest and the fastest route"),
    [FLAG_REPLAY] = OWN("replay", "FILE", "", SOLVE, GROUP_OUTPUT,
                        "drive each route through recorded times; repeatable"),
    [FLAG_TRACE] = OWN("trace", "FILE", "", RELAX, GROUP_OUTPUT,
                       "write the value and the bound at each iteration as CSV"),
    [FLAG_OBSERVATIONS] =
        OWN("observations", "FILE", "", FIT, GROUP_INPUT, "the recorded times; repeatable"),
    [FLAG_OBSERVATION_COLUMNS] =
        OWN("observation-columns", "FIELD=COLUMN,...", "", SOLVE | FIT, GROUP_INPUT,
            "the column of the recorded times for from, to, link, arc, period, trip, delay or "
            "speed; first_arc=1 if "
            "the arcs count from 1"),
    [FLAG_TURNS] = OWN("turns", "FILE", "", ASKING | INFO, GROUP_INPUT,
                       "banned turns, as a table of from, via and to, or of from_link and to_link"),
    [FLAG_TURN_COLUMNS] =
        OWN("turn-columns", "FIELD=COLUMN,...", "", ASKING | INFO, GROUP_INPUT,
            "the column of the turns for from, via, to, from_link, to_link or restriction"),
    [FLAG_COORDINATES] =
        OWN("coordinates", "FILE", "", ASKING | INFO, GROUP_INPUT,
            "the positions of the vertices, for points, a map in the plot and geojson"),
    [FLAG_COORDINATE_COLUMNS] = OWN("coordinate-columns", "FIELD=COLUMN,...", "", ASKING | INFO,
                                    GROUP_INPUT, "the column for vertex, x or lon, and y or lat"),
    [FLAG_MEANS] = OWN("means", "FILE", "", READING, GROUP_INPUT,
                       "the DIMACS file of mean delays, where NETWORK has the costs"),
    [FLAG_VARIANCES] =
        OWN("variances", "FILE", "", READING, GROUP_INPUT, "the DIMACS file of variances"),
    [FLAG_SIZE] = OWN("size", "ROWSxCOLUMNS", "30x30", GENERATE, GROUP_GENERATOR,
                      "the size of a grid or of roads; one number gives a square"),
    [FLAG_TWO_WAY] = OWN("two-way", "off|on", "off", GENERATE, GROUP_GENERATOR,
                         "a grid's arcs also run left and up"),
    [FLAG_OPPOSED] = OWN("opposed", "off|on", "off", GENERATE, GROUP_GENERATOR,
                         "a grid's cheap arcs are slow, which is the hard case"),
    [FLAG_VERTICES] =
        OWN("vertices", "N", "100", GENERATE, GROUP_GENERATOR, "the vertices of a dag"),
    [FLAG_ARCS] = OWN("arcs", "N", "", GENERATE, GROUP_GENERATOR,
                      "the arcs of a dag; four a vertex, unless given"),
    [FLAG_SEED] = OWN("seed", "N", "1", GENERATE, GROUP_GENERATOR,
                      "the same seed gives the same network and queries"),
    [FLAG_WRITE_QUERIES] = OWN("write-queries", "FILE", "", GENERATE, GROUP_OUTPUT,
                               "also write queries, with deadlines between the mean delays of the "
                               "fastest and the cheapest route"),
    [FLAG_QUERY_COUNT] =
        OWN("query-count", "N", "100", GENERATE, GROUP_OUTPUT, "how many queries to write"),
    [FLAG_WRITE_COORDINATES] = OWN("write-coordinates", "FILE", "", GENERATE, GROUP_OUTPUT,
                                   "also write the positions of the junctions of roads"),
};

flag flag_at(size_t place) {
    if (place < OWN_FLAGS) {
        return own_flags[place];
    }
    const sspd_option option =
        place < MAX_FLAGS ? sspd_option_at(place - OWN_FLAGS) : SSPD_OPTION_NONE;
    const bool reads = sspd_option_applies(option, SSPD_SCOPE_READER);
    const bool solves = sspd_option_applies(option, SSPD_SCOPE_BNB) ||
                        sspd_option_applies(option, SSPD_SCOPE_BATCH);
    const bool relaxes = sspd_option_applies(option, SSPD_SCOPE_RELAX);
    const bool tunes = option == SSPD_OPTION_CORRIDOR ||
                       (option >= SSPD_OPTION_ITERATION_LIMIT && option < SSPD_OPTION_INPUT_FORMAT);
    const bool asks = option == SSPD_OPTION_LIKELIEST || option == SSPD_OPTION_SNAP;
    const unsigned readers = option == SSPD_OPTION_LIKELIEST ? SOLVE
                             : asks                          ? ASKING
                             : option == SSPD_OPTION_MISSING ? SOLVE | FIT
                                                             : READING;
    return (flag){
        .name = sspd_option_name(option),
        .syntax = sspd_option_syntax(option),
        .initial = sspd_option_default(option),
        .commands = (reads ? readers : 0U) | (solves ? SOLVE : 0U) | (relaxes ? RELAX : 0U),
        .group = asks    ? GROUP_QUERY
                 : reads ? GROUP_INPUT
                 : tunes ? GROUP_RELAXATION
                         : GROUP_SOLVER,
        .help = sspd_option_help(option),
        .option = option,
    };
}

bool is_switch(const flag *row) {
    return strcmp(row->syntax, "off|on") == 0;
}

bool is_repeatable(size_t place) {
    return place == FLAG_VIA || place == FLAG_VIA_POINT || place == FLAG_REPLAY ||
           place == FLAG_OBSERVATIONS || flag_at(place).option == SSPD_OPTION_MISSING;
}

const char *dashes_of(const flag *row) {
    return is_switch(row) && strcmp(row->initial, "on") == 0 ? "--no-" : "--";
}

bool spells(const char *word, size_t length, const char *name) {
    return strlen(name) == length && memcmp(word, name, length) == 0;
}

bool is_negated(const char *word, size_t length, const flag *row) {
    return is_switch(row) && strncmp(word, "no-", 3) == 0 &&
           spells(word + 3, length - 3, row->name);
}

size_t find_flag(const char *word, size_t length, unsigned commands) {
    for (size_t place = 0; flag_at(place).name != NULL; place++) {
        const flag row = flag_at(place);
        if ((row.commands & commands) != 0 &&
            (spells(word, length, row.name) || is_negated(word, length, &row))) {
            return place;
        }
    }
    return MAX_FLAGS;
}
