/* Sparse vectors, which must stay all zeros outside their list. */
#include "relax/convex/sparse.h"
#include "support/suite.h"

enum {
    LARGE = 1 << 19 /* entries, whose zeroing polls */
};

START_TEST(a_stop_amid_zeroing_leaves_no_dirt) {
    sspd_memory memory = sspd_memory_make((sspd_allocator){0});
    sspd_control control = {.time_limit = HUGE_VAL};
    sspd_sparse vector = {0};
    assert_ok(sspd_sparse_reset(&vector, &memory, &control, 10));
    sspd_sparse_add(&vector, 7, 2);
    atomic_store(&control.stop, true);
    ck_assert_int_eq(sspd_sparse_reset(&vector, &memory, &control, LARGE), SSPD_HALTED);
    ck_assert(vector.value == NULL && vector.count == 0);

    atomic_store(&control.stop, false);
    assert_ok(sspd_sparse_reset(&vector, &memory, &control, LARGE));
    double total = 0;
    for (size_t place = 0; place < LARGE; place++) {
        total += fabs(vector.value[place]);
    }
    ck_assert_double_eq(total, 0);
    sspd_memory_clear(&memory);
}
END_TEST

START_TEST(a_blend_lists_each_entry_once) {
    sspd_memory memory = sspd_memory_make((sspd_allocator){0});
    sspd_control control = {.time_limit = HUGE_VAL};
    sspd_sparse mean = {0};
    sspd_sparse vector = {0};
    assert_ok(sspd_sparse_reset(&mean, &memory, &control, 3));
    assert_ok(sspd_sparse_reset(&vector, &memory, &control, 3));
    sspd_sparse_add(&mean, 0, 4);
    sspd_sparse_add(&mean, 1, 8);
    sspd_sparse_add(&vector, 0, 0);
    sspd_sparse_add(&vector, 1, 4);
    sspd_sparse_add(&vector, 2, 12);
    sspd_sparse_blend(&mean, &vector, 0.25);
    ck_assert(mean.count == 3 && mean.value[0] == 3 && mean.value[1] == 7 && mean.value[2] == 3);
    sspd_sparse_blend(&mean, &vector, 1);
    ck_assert(mean.count == 2 && mean.value[0] == 0 && mean.value[1] == 4 && mean.value[2] == 12);
    sspd_memory_clear(&memory);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_stop_amid_zeroing_leaves_no_dirt);
    tcase_add_test(tests, a_blend_lists_each_entry_once);
}
