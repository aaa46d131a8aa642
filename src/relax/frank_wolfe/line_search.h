/* The exact line search of `frank-wolfe`. */
#ifndef SSPD_RELAX_FRANK_WOLFE_LINE_SEARCH_H
#define SSPD_RELAX_FRANK_WOLFE_LINE_SEARCH_H

#include "model/objective.h"

/* The sums at a step t are origin + t slope, and the own variance has t^2 curvature besides. */
typedef struct sspd_line {
    sspd_sums origin;
    sspd_sums slope;
    double curvature;
} sspd_line;

/* The step from 0 to `longest` with the least objective. */
double sspd_line_search(const sspd_line *line, const sspd_model *model, double longest);

#endif
