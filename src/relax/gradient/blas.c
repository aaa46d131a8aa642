#include "relax/gradient/blas.h"

#include <dlfcn.h>
#include <fenv.h>
#include <string.h>

void sspd_blas_block_signals(sigset_t *before) {
    /* A fault that is blocked would end the process without the host's handler. */
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    sigset_t blocked;
    (void)sigfillset(&blocked);
    for (size_t at = 0; at < sizeof faults / sizeof *faults; at++) {
        (void)sigdelset(&blocked, faults[at]);
    }
    (void)pthread_sigmask(SIG_BLOCK, &blocked, before);
}

void sspd_blas_restore_signals(const sigset_t *before) {
    (void)pthread_sigmask(SIG_SETMASK, before, NULL);
}

#ifndef SSPD_BLAS_SONAMES

sspd_error sspd_blas_load(sspd_blas *blas, sspd_message *message) {
    (void)message;
    *blas = (sspd_blas){cblas_dgemm, cblas_dtrsm, cblas_dtrsv, LAPACKE_dpotrf_work};
    return SSPD_OK;
}

#else

static const char *const SONAMES[] = {SSPD_BLAS_SONAMES};

/* Quotes a function's name once its header's macros have had their say. */
#define QUOTE(name) #name
#define FIND(library, pointer, function) find((library), (void *)&(pointer), QUOTE(function))

/* Sets the function pointer at `pointer`, if it is NULL and the library has that function. */
static bool find(void *library, void *pointer, const char *name) {
    void *symbol = NULL;
    memcpy((void *)&symbol, pointer, sizeof symbol);
    if (symbol == NULL) {
        symbol = dlsym(library, name);
        memcpy(pointer, (const void *)&symbol, sizeof symbol);
    }
    return symbol != NULL;
}

static sspd_error open_libraries(sspd_blas *blas, sspd_message *message) {
    sspd_blas found = {0};
    for (size_t at = 0; at < sizeof SONAMES / sizeof *SONAMES; at++) {
        void *const library = dlopen(SONAMES[at], RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
        if (library == NULL) {
            return SSPD_RAISE(message, SSPD_ERROR_UNSUPPORTED,
                              "the gradient relaxation needs LAPACKE and CBLAS, and cannot load "
                              "%s: %s",
                              SONAMES[at], dlerror());
        }
        const int count = FIND(library, found.dgemm, cblas_dgemm) +
                          FIND(library, found.dtrsm, cblas_dtrsm) +
                          FIND(library, found.dtrsv, cblas_dtrsv) +
                          FIND(library, found.dpotrf, LAPACKE_dpotrf_work);
        (void)dlclose(library);
        if (count == 4) {
            *blas = found;
            return SSPD_OK;
        }
    }
    return SSPD_RAISE(message, SSPD_ERROR_UNSUPPORTED,
                      "the gradient relaxation needs LAPACKE and CBLAS, but %s and the libraries "
                      "that go with it lack the functions of %s",
                      SONAMES[0], found.dpotrf == NULL ? "LAPACKE" : "CBLAS");
}

sspd_error sspd_blas_load(sspd_blas *blas, sspd_message *message) {
    if (blas->dpotrf != NULL) {
        return SSPD_OK;
    }
    /* A library that was built with -ffast-math changes the floating-point mode as it loads. */
    fenv_t mode;
    sigset_t mask;
    sspd_blas_block_signals(&mask);
    (void)feholdexcept(&mode);
    const sspd_error error = open_libraries(blas, message);
    (void)fesetenv(&mode);
    sspd_blas_restore_signals(&mask);
    return error;
}

#endif
