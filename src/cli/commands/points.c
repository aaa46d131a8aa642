/* Points on the command line, and the vertices nearest to them. */
#include "cli/commands/job.h"
#include "cli/output/console.h"

#include <string.h>

static bool parse_point(repeat use, double *latitude, double *longitude) {
    const char *at = use.value;
    return (take_number(&at, latitude) && *at++ == ',' && take_number(&at, longitude) &&
            *at == '\0') ||
           FAIL("--%s is '%s', but must be a latitude and a longitude in degrees, such as "
                "-33.87,151.21",
                flag_at(use.which).name, use.value);
}

bool check_points(const request *asked) {
    double unused = 0;
    bool good = true;
    for (own_flag which = FLAG_FROM_POINT; good && which <= FLAG_VIA_POINT; which++) {
        good = asked->given[which] == NULL ||
               parse_point((repeat){which, asked->given[which]}, &unused, &unused);
    }
    return good;
}

bool locate_point(job *run, sspd_locator **locator, repeat use, sspd_vertex *vertex) {
    const char *const name = flag_at(use.which).name;
    double latitude = 0;
    double longitude = 0;
    double metres = 0;
    char remark[400];
    const bool is_connected = option_is(run->asked, SSPD_OPTION_SNAP, "connected");
    if (!run->placed) {
        return FAIL("--%s needs --coordinates, since the network has no positions", name);
    }
    if (!parse_point(use, &latitude, &longitude) ||
        (*locator == NULL &&
         !succeeded((is_connected ? sspd_locator_create_connected
                                  : sspd_locator_create)(run->graph, locator)))) {
        return false;
    }
    const sspd_point_status status =
        sspd_locator_check(*locator, latitude, longitude, remark, sizeof remark);
    if (sspd_locator_nearest(*locator, latitude, longitude, vertex, &metres) != SSPD_OK) {
        return FAIL("--%s: %s", name, remark);
    }
    run->geographic = true;
    if (use.which != FLAG_VIA_POINT) {
        run->distances[use.which == FLAG_FROM_POINT ? SOURCE : TARGET] = metres;
    }
    /* The text output gives the distances of the two ends itself. */
    if (status != SSPD_POINT_NEAR) {
        warn("--%s: %s", name, remark);
    } else if (use.which == FLAG_VIA_POINT || strcmp(format_of(run->asked), "text") != 0) {
        warn("--%s %s is %s from the nearest vertex, '%s'", name, use.value, distance(metres).text,
             sspd_graph_vertex_name(run->graph, *vertex));
    }
    return true;
}
