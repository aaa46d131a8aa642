/* The options of the relaxations. */
#include "options/options.h"

enum {
    SOLVERS = SSPD_SCOPE_BNB | SSPD_SCOPE_RELAX
};

const sspd_option_row *sspd_gradient_options(void) {
    static const sspd_option_row rows[] = {
        {SSPD_OPTION_ITERATION_LIMIT, SOLVERS, SSPD_TYPE_INTEGER, "iteration-limit", "N", "0", 0,
         SSPD_MAX_INTEGER, "iterations of one relaxation at most; 0 lets the method choose"},
        {SSPD_OPTION_TOLERANCE, SOLVERS, SSPD_TYPE_REAL, "tolerance", "G", "0", 0, 1,
         "certified relative gap at which a relaxation ends; 0 lets the method choose"},
        {SSPD_OPTION_SAMPLES, SOLVERS, SSPD_TYPE_INTEGER, "samples", "N", "0", 0, 1e6,
         "delay samples in each gradient; 0 lets them grow, and aims them at the deadline"},
        {SSPD_OPTION_STEP_RULE, SOLVERS, SSPD_TYPE_CHOICE, "step-rule", "power|root|harmonic",
         "power", 0, 0, "the gradient method's step k is 5/k^0.7, 2/sqrt(k) or 30/k"},
        {SSPD_OPTION_STEP_SCALE, SOLVERS, SSPD_TYPE_REAL, "step-scale", "X", "1", 0, 1e6,
         "multiplies every step of the gradient method"},
        {SSPD_OPTION_RELEASE_RULE, SOLVERS, SSPD_TYPE_CHOICE, "release-rule",
         "guided|constant|decaying", "guided", 0, 0,
         "free empty arcs on the certificate's path and with chance P; by P alone; or as "
         "guided with P/sqrt(k)"},
        {SSPD_OPTION_RELEASE_PROBABILITY, SOLVERS, SSPD_TYPE_REAL, "release-probability", "P", "",
         0, 1, "the P of the release rule; unless set, 0.05 if guided and otherwise 0.5"},
        {SSPD_OPTION_PAPER_STEP, SOLVERS, SSPD_TYPE_CHOICE, "paper-step", "off|on", "off", 0, 0,
         "end a gradient step at the first arc that empties, as the paper does"},
        {SSPD_OPTION_CORRIDOR, SOLVERS, SSPD_TYPE_CHOICE, "corridor", "auto|off|on", "auto", 0, 0,
         "keep gradient and frank-wolfe to a corridor of likely arcs; auto does on large networks"},
        {.option = SSPD_OPTION_NONE},
    };
    return rows;
}
