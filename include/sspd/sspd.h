/* libsspd: the proven best route when travel times are uncertain.
 *
 * These rules hold for every call, and a declaration states only what it adds to them.
 *
 * Errors. A call that can fail returns an sspd_error and leaves its handle usable. A call that
 * takes a non-const handle also leaves the cause there, for sspd_*_message(). A message means
 * something only straight after a failure. A null or out-of-range argument is SSPD_ERROR_ARGUMENT.
 * A getter that returns its value directly answers such an argument with NaN, SSPD_NONE, 0 or NULL.
 * The exceptions report errors: messages, sspd_error_text() and sspd_status_name() always give
 * text, and sspd_result_error() an error.
 *
 * Ownership. What sspd_*_create() makes, sspd_*_destroy() frees; the latter accepts NULL. A handle
 * keeps its graph alive, so handles may be destroyed in any order. Arguments are copied.
 *
 * Threads. A graph that is not being changed serves any number of threads. Any other handle belongs
 * to one thread at a time, apart from the sspd_*_stop() calls and what its header says.
 *
 * The library never prints, exits or handles signals, and ignores the locale. Its only global state
 * is a lock around the BLAS, which only the `gradient` relaxation uses.
 *
 * Later releases may add values to any enum, and raise any SSPD_*MAX_* limit.
 */
#ifndef SSPD_SSPD_H
#define SSPD_SSPD_H

#include <sspd/batch.h>
#include <sspd/bnb.h>
#include <sspd/clock.h>
#include <sspd/common.h>
#include <sspd/connectivity.h>
#include <sspd/delay.h>
#include <sspd/generate.h>
#include <sspd/gradient.h>
#include <sspd/graph.h>
#include <sspd/hierarchy.h>
#include <sspd/locator.h>
#include <sspd/observations.h>
#include <sspd/options.h>
#include <sspd/policy.h>
#include <sspd/profile.h>
#include <sspd/query.h>
#include <sspd/reader.h>
#include <sspd/relax.h>
#include <sspd/result.h>
#include <sspd/version.h>

#endif
