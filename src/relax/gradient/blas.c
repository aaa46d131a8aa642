/* For the processor affinity and anonymous mappings. */
#undef _GNU_SOURCE
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#include "relax/gradient/blas.h"

#include <dlfcn.h>
#include <fenv.h>
#include <pthread.h>
#include <sched.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

/* The library's only global state, as there is one BLAS for the whole process. */
static struct {
    pthread_mutex_t lock;
    sspd_blas loaded;
} the_blas = {.lock = PTHREAD_MUTEX_INITIALIZER};

void sspd_blas_enter(sigset_t *before) {
    /* A fault that is blocked would end the process without the host's handler. */
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    sigset_t blocked;
    (void)sigfillset(&blocked);
    for (size_t at = 0; at < sizeof faults / sizeof *faults; at++) {
        (void)sigdelset(&blocked, faults[at]);
    }
    (void)pthread_sigmask(SIG_BLOCK, &blocked, before);
    (void)pthread_mutex_lock(&the_blas.lock);
}

void sspd_blas_leave(const sigset_t *before) {
    (void)pthread_mutex_unlock(&the_blas.lock);
    (void)pthread_sigmask(SIG_SETMASK, before, NULL);
}

typedef int idamax_fn(const int32_t *count, const double *values, const int32_t *stride);

/* A BLAS with 64-bit integers has the same names, so its functions may have taken the place of
 * ours. This count is 1 for the usual kind, and negative for that one. */
static sspd_error check_integers(idamax_fn *idamax, sspd_message *message) {
    _Alignas(int64_t) const int32_t count[] = {1, -1};
    _Alignas(int64_t) const int32_t stride[] = {1, 0};
    if (idamax == NULL || sizeof(lapack_int) > sizeof *count ||
        __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__ ||
        idamax(count, &(const double){1}, stride) == 1) {
        return SSPD_OK;
    }
    return SSPD_RAISE(message, SSPD_ERROR_UNSUPPORTED,
                      "the gradient relaxation needs a BLAS with 32-bit integers, but the process "
                      "has loaded one with 64-bit integers (ILP64); use frank-wolfe or trees");
}

#ifndef SSPD_BLAS_SONAMES

idamax_fn idamax_;

sspd_error sspd_blas_load(sspd_blas *blas, sspd_message *message) {
    SSPD_TRY(blas->dpotrf == NULL ? check_integers(idamax_, message) : SSPD_OK);
    *blas = (sspd_blas){cblas_dgemm, cblas_dtrsm, cblas_dtrsv, LAPACKE_dpotrf_work};
    return SSPD_OK;
}

#else

static const char *const SONAMES[] = {SSPD_BLAS_SONAMES};

/* OpenBLAS starts a thread for each processor as it loads, and raises SIGINT if one is refused. It
 * maps a buffer for each of them and for each caller, and tries for ever if one is refused. */
enum {
    FEW_PROCESSES = 1024,
    BUFFER_MIB = 129,
    LOAD_MIB = 192 /* its code, and the buffer that its OpenMP build maps as it loads */
};

static bool is_below(unsigned resource, rlim_t bound) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur < bound;
}

static sspd_error need_room(size_t mib, sspd_message *message) {
    void *const room =
        mmap(NULL, mib << 20, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (room != MAP_FAILED && munmap(room, mib << 20) == 0) {
        return SSPD_OK;
    }
    return SSPD_RAISE(message, SSPD_ERROR_UNSUPPORTED,
                      "the gradient relaxation needs room for %zu MiB of the BLAS, which the "
                      "process's memory limit (ulimit -v or -d) does not leave",
                      mib);
}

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
    idamax_fn *idamax = NULL;
    (void)FIND(RTLD_DEFAULT, idamax, idamax_);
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
        (void)FIND(library, idamax, idamax_);
        (void)dlclose(library);
        if (count == 4) {
            SSPD_TRY(check_integers(idamax, message));
            *blas = found;
            return SSPD_OK;
        }
    }
    return SSPD_RAISE(message, SSPD_ERROR_UNSUPPORTED,
                      "the gradient relaxation needs LAPACKE and CBLAS, but %s and the libraries "
                      "that go with it lack the functions of %s",
                      SONAMES[0], found.dpotrf == NULL ? "LAPACKE" : "CBLAS");
}

/* A BLAS that sees one processor as it loads starts no thread. That lasts, also for the host's own
 * calls to it, so it is kept for when the threads might be refused. */
static sspd_error open_on_one_processor(sspd_blas *blas, sspd_message *message) {
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) {
        return open_libraries(blas, message);
    }
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    (void)sched_setaffinity(0, sizeof one, &one);
    const sspd_error error = open_libraries(blas, message);
    (void)sched_setaffinity(0, sizeof allowed, &allowed);
    return error;
}

static sspd_error open_within_limits(sspd_blas *blas, sspd_message *message) {
    if (!is_below(RLIMIT_AS, RLIM_INFINITY) && !is_below(RLIMIT_DATA, RLIM_INFINITY)) {
        return is_below(RLIMIT_NPROC, FEW_PROCESSES) ? open_on_one_processor(blas, message)
                                                     : open_libraries(blas, message);
    }
    sspd_blas found;
    SSPD_TRY(need_room(LOAD_MIB, message));
    SSPD_TRY(open_on_one_processor(&found, message));
    SSPD_TRY(need_room(BUFFER_MIB, message));
    /* The buffer is taken at once, while the room is there. Every later call uses it again. */
    /* NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): it misses what find() has set */
    found.dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, 1, 1, 1,
                &(const double){1}, 1, &(double){1}, 1);
    *blas = found;
    return SSPD_OK;
}

sspd_error sspd_blas_load(sspd_blas *blas, sspd_message *message) {
    if (blas->dpotrf != NULL) {
        return SSPD_OK;
    }
    /* A library that was built with -ffast-math changes the floating-point mode as it loads. */
    fenv_t mode;
    sigset_t mask;
    sspd_blas_enter(&mask);
    (void)feholdexcept(&mode);
    const sspd_error error =
        the_blas.loaded.dpotrf != NULL ? SSPD_OK : open_within_limits(&the_blas.loaded, message);
    *blas = the_blas.loaded;
    (void)fesetenv(&mode);
    sspd_blas_leave(&mask);
    return error;
}

#endif
