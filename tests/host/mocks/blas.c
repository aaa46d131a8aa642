/* A BLAS that changes the rounding as it loads, and starts one thread then and more when it is
 * called, as a pool of OpenMP does. It computes nothing, and says so. */
#include <fenv.h>
#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static void *idle(void *unused) {
    (void)pause();
    return unused;
}

static void start_thread(void) {
    pthread_t thread;
    if (pthread_create(&thread, NULL, idle, NULL) != 0 || pthread_detach(thread) != 0) {
        abort();
    }
    /* A thread starts with every signal blocked, and takes on its creator's mask as it runs. */
    (void)nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
}

__attribute__((constructor)) static void load(void) {
    (void)fesetround(FE_UPWARD);
    start_thread();
}

int LAPACKE_dpotrf_work(void) {
    start_thread();
    return 77;
}

/* With MOCK_ILP64 set, it reads its count as a BLAS with 64-bit integers does. */
int idamax_(const int64_t *count) {
    return getenv("MOCK_ILP64") != NULL ? *count > 0 : 1;
}

void cblas_dgemm(void) {
}

void cblas_dtrsm(void) {
}

void cblas_dtrsv(void) {
}
