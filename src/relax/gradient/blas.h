/* The functions of CBLAS and LAPACKE that `gradient` calls.
 *
 * Merely loading a BLAS may start threads and map large buffers, so the shared library loads it at
 * its first use. Built with SSPD_BLAS_SONAMES undefined, this file links it directly instead. */
#ifndef SSPD_RELAX_GRADIENT_BLAS_H
#define SSPD_RELAX_GRADIENT_BLAS_H

#include "base/error.h"

#include <cblas.h>
#include <lapacke.h>
#include <signal.h>

/* LAPACKE's header includes <complex.h>. */
#undef I

/* All zeros until it is loaded. It needs no freeing, since the libraries are never unloaded. */
typedef struct sspd_blas {
    __typeof__(cblas_dgemm) *dgemm;
    __typeof__(cblas_dtrsm) *dtrsm;
    __typeof__(cblas_dtrsv) *dtrsv;
    __typeof__(LAPACKE_dpotrf_work) *dpotrf;
} sspd_blas;

/* Does nothing if `blas` is loaded. A missing library or function is SSPD_ERROR_UNSUPPORTED. */
sspd_error sspd_blas_load(sspd_blas *blas, sspd_message *message);

/* Calls go between these two. Only one thread is let in at a time, since a serial OpenBLAS is not
 * safe for more, and a threaded one maps a large buffer for each. A thread that the BLAS starts
 * inherits the caller's signal mask, and must never take a signal that is meant for the host. */
void sspd_blas_enter(sigset_t *before);
void sspd_blas_leave(const sigset_t *before);

#endif
