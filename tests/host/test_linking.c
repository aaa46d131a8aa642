/* What linking the library, and using `gradient`, do to a host's process. */
#include "cli/shell.h"

#include <unistd.h>

/* Without the settings that would calm a BLAS. */
#define PLAINLY "unset OPENBLAS_NUM_THREADS GOTO_NUM_THREADS OMP_NUM_THREADS; "
#define HOST "build/tests/host/mocks/host"
#define SOLVED "optimal\noptimal\n"
#define KEPT "mask kept\naffinity kept\narithmetic kept\n"

static const char *const RELAXATIONS[] = {"trees", "frank-wolfe", "gradient"};

/* Runs the host with a copy of `file` in the place of each library of the BLAS. */
static const char *run_with_blas(const char *file, const char *relaxation) {
    return shell(0,
                 "for name in $(cat build/obj/blas.sonames); do cp %s $name; done;"
                 "LD_LIBRARY_PATH=.:$LD_LIBRARY_PATH " HOST " %s",
                 file, relaxation)
        .out;
}

START_TEST(without_gradient_there_is_no_thread_and_no_blas) {
    static const char untouched[] = SOLVED "threads 1\n" KEPT;
    ck_assert_str_eq(shell(0, PLAINLY HOST " %s", RELAXATIONS[_i]).out, untouched);
    ck_assert_str_eq(run_with_blas("build/tests/host/mocks/libblas.so", RELAXATIONS[_i]),
                     untouched);
    ck_assert_str_eq(run_with_blas("/dev/null", RELAXATIONS[_i]), untouched);
}
END_TEST

START_TEST(with_gradient_a_daemon_keeps_its_signals) {
    const char *const said = shell(0, PLAINLY HOST " gradient").out;
    assert_contains(said, SOLVED);
    assert_contains(said, KEPT);
}
END_TEST

START_TEST(whatever_the_blas_does) {
    const char *const said = run_with_blas("build/tests/host/mocks/libblas.so", "gradient");
    assert_contains(said, "info 77");
    assert_contains(said, "threads 4\n" KEPT); /* so it was loaded once, and called twice */
}
END_TEST

START_TEST(a_missing_blas_is_a_clear_error) {
    const char *said = run_with_blas("/dev/null", "gradient");
    ck_assert_uint_eq(count_of(said, "not supported: the gradient relaxation needs LAPACKE"), 2);
    assert_contains(said, "cannot load lib");
    assert_contains(said, KEPT);

    said = run_with_blas("$(ldd " HOST " | awk '/libsspd/ { print $3 }')", "gradient");
    assert_contains(said, "lack the functions of LAPACKE");
}
END_TEST

/* The sanitizer needs terabytes of addresses, and a thread to look for leaks. */
#ifndef __SANITIZE_ADDRESS__

START_TEST(a_small_address_space_is_enough) {
    assert_contains(shell(0, PLAINLY "ulimit -v 100000;" HOST " %s", RELAXATIONS[_i]).out, SOLVED);
    assert_contains(shell(0,
                          PLAINLY "ulimit -v 100000; sspd solve top/examples/town.csv --undirected "
                                  "--from Harbour --to Airport --deadline 42 --penalty 2 "
                                  "--relaxation %s",
                          RELAXATIONS[_i])
                        .out,
                    "Airport");
}
END_TEST

/* OpenBLAS by itself would try for ever to map its buffers. Only its OpenMP build heeds the
 * second variable here, and that build needs it. */
START_TEST(gradient_works_or_fails_clearly_under_a_memory_limit) {
    static const char *const limits[] = {"-v 100000", "-d 100000", "-v 250000", "-v 600000"};
    const char *const said =
        shell(0,
              "export OPENBLAS_NUM_THREADS=8 OMP_NUM_THREADS=1; ulimit -t 5; ulimit %s;" HOST
              " gradient",
              limits[_i])
            .out;
    const size_t refused = _i == 3 ? 0 : count_of(said, "not supported: the gradient relaxation");
    ck_assert_msg(count_of(said, "optimal\n") + refused == 2, "%s", said);
    assert_contains(said, "threads 1\n" KEPT);
}
END_TEST

START_TEST(a_blas_with_64_bit_integers_is_a_clear_error) {
    const char *const said =
        shell(0, "MOCK_ILP64=1 LD_PRELOAD=$PWD/build/tests/host/mocks/libblas.so " HOST
                 " gradient || :")
            .out;
    ck_assert_uint_eq(count_of(said, "64-bit integers (ILP64)"), 2);
}
END_TEST

START_TEST(many_threads_share_one_buffer) {
    const transcript run =
        shell(0, "sspd generate grid --size 8 --opposed --query-count 40 --write-queries q.csv "
                 ">grid.csv; ulimit -t 20; ulimit -v 1000000;"
                 "sspd solve grid.csv --queries q.csv --relaxation gradient --threads 8 || :");
    ck_assert_uint_eq(count_of(run.out, ",optimal,") + count_of(run.out, "memory limit (ulimit") +
                          count_of(run.out, "out of memory"),
                      40);
}
END_TEST

/* The limit does not bind root, and another user may have no way into the checkout. */
START_TEST(one_process_is_enough) {
    const transcript run =
        shell(0,
              PLAINLY "cp " HOST " $(ldd " HOST " | awk '/libsspd/ { print $3 }') . && "
                      "chmod a+rx . host libsspd* && LD_LIBRARY_PATH=.:$LD_LIBRARY_PATH "
                      "%s prlimit --nproc=1 ./host %s",
              geteuid() == 0 ? "setpriv --reuid=65534 --regid=65534 --clear-groups" : "",
              RELAXATIONS[_i]);
    ck_assert_str_eq(run.out, SOLVED "threads 1\n" KEPT);
}
END_TEST

#endif

void add_tests(TCase *tests) {
    use_scratch_folder(tests);
    tcase_add_loop_test(tests, without_gradient_there_is_no_thread_and_no_blas, 0, 2);
    tcase_add_test(tests, with_gradient_a_daemon_keeps_its_signals);
    tcase_add_test(tests, whatever_the_blas_does);
    tcase_add_test(tests, a_missing_blas_is_a_clear_error);
#ifndef __SANITIZE_ADDRESS__
    tcase_add_loop_test(tests, a_small_address_space_is_enough, 0, 2);
    tcase_add_loop_test(tests, gradient_works_or_fails_clearly_under_a_memory_limit, 0, 4);
    tcase_add_test(tests, a_blas_with_64_bit_integers_is_a_clear_error);
    tcase_add_test(tests, many_threads_share_one_buffer);
    tcase_add_loop_test(tests, one_process_is_enough, 0, 3);
#endif
}
