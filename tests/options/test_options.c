/* The option table, and the version. */
#include "options/options.h"
#include "support/rig.h"
#include "support/suite.h"

#include <stdio.h>

START_TEST(every_key_has_room_in_a_handle) {
    for (size_t place = 0; sspd_option_at(place) != SSPD_OPTION_NONE; place++) {
        ck_assert_int_lt(sspd_option_at(place), SSPD_OPTION_KEYS);
    }
}
END_TEST

START_TEST(every_option_is_described_and_takes_its_default) {
    rig with = make_rig();
    size_t place = 0;
    for (; sspd_option_at(place) != SSPD_OPTION_NONE; place++) {
        const sspd_option option = sspd_option_at(place);
        ck_assert_int_eq(sspd_option_find(sspd_option_name(option)), option);
        ck_assert(strlen(sspd_option_help(option)) > 10 && strlen(sspd_option_syntax(option)) > 0);
        const double initial = sspd_bnb_get_option(with.bnb, option);
        const sspd_error error =
            sspd_bnb_parse_option(with.bnb, option, sspd_option_default(option));
        if (sspd_option_applies(option, SSPD_SCOPE_BNB)) {
            const double value = sspd_bnb_get_option(with.bnb, option);
            assert_ok(error);
            ck_assert(sspd_option_default(option)[0] == '\0' ? isnan(value) : value == initial);
        } else {
            ck_assert(error == SSPD_ERROR_ARGUMENT && isnan(initial));
            assert_contains(sspd_bnb_message(with.bnb), "not an option of this handle");
        }
    }
    ck_assert_uint_gt(place, 20);
    ck_assert_int_eq(sspd_bnb_parse_option(with.bnb, sspd_option_find("time-limt"), "1"),
                     SSPD_ERROR_NOT_FOUND);
    ck_assert(sspd_option_find("time_limit") == SSPD_OPTION_NONE &&
              sspd_option_find(NULL) == SSPD_OPTION_NONE);
    free_rig(&with);
}
END_TEST

START_TEST(a_value_out_of_range_is_refused_and_not_clamped) {
    static const struct {
        sspd_option option;
        const char *text;
        double value;
        const char *complaint;
    } wrong[] = {
        {SSPD_OPTION_PLUNGE, "iii", 3, "one of i|ii|random"},
        {SSPD_OPTION_SELECT, "", 0.5, "one of a|b"},
        {SSPD_OPTION_GAP, "-0.1", -0.1, "gap is '-0.1', but must be a number from 0 to inf"},
        {SSPD_OPTION_TIME_LIMIT, "1s", NAN, "time-limit is"},
        {SSPD_OPTION_NODE_LIMIT, "1.5", 1.5, "a whole number"},
        {SSPD_OPTION_SEED, NULL, 1e17, "seed is"},
    };
    rig with = make_rig();
    const double before = sspd_bnb_get_option(with.bnb, wrong[_i].option);
    ck_assert_int_eq(sspd_bnb_parse_option(with.bnb, wrong[_i].option, wrong[_i].text),
                     SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_bnb_message(with.bnb), wrong[_i].complaint);
    ck_assert_int_eq(sspd_bnb_set_option(with.bnb, wrong[_i].option, wrong[_i].value),
                     SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_bnb_message(with.bnb), wrong[_i].complaint);
    ck_assert(sspd_bnb_get_option(with.bnb, wrong[_i].option) == before);
    ck_assert_int_eq(sspd_bnb_set_option(with.bnb, (sspd_option)9999, 1), SSPD_ERROR_ARGUMENT);
    free_rig(&with);
}
END_TEST

START_TEST(a_word_stands_for_its_enum_value) {
    rig with = make_rig();
    sspd_relax *const relax = sspd_bnb_relax(with.bnb);
    sspd_batch *batch = NULL;
    assert_ok(sspd_bnb_parse_option(with.bnb, SSPD_OPTION_PLUNGE, "ii"));
    assert_ok(sspd_relax_parse_option(relax, SSPD_OPTION_RELAXATION, "frank-wolfe"));
    assert_ok(sspd_batch_create(with.bnb, &batch));
    assert_ok(sspd_batch_parse_option(batch, SSPD_OPTION_THREADS, "12"));
    ck_assert(sspd_bnb_get_option(with.bnb, SSPD_OPTION_PLUNGE) == SSPD_PLUNGE_II);
    ck_assert(sspd_bnb_get_option(with.bnb, SSPD_OPTION_RELAXATION) == SSPD_RELAXATION_FRANK_WOLFE);
    ck_assert(sspd_batch_get_option(batch, SSPD_OPTION_THREADS) == 12);
    ck_assert_int_eq(sspd_batch_set_option(batch, SSPD_OPTION_THREADS, 0), SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_batch_message(batch), "from 1 to 1024");
    sspd_batch_destroy(batch);
    free_rig(&with);
}
END_TEST

/* These enums cross the interface as plain numbers, where the ABI baseline cannot see them. */
START_TEST(choices_keep_their_numbers) {
    static const struct {
        size_t count;
        int values[6];
    } enums[] = {
        {3, {SSPD_RELAXATION_TREES, SSPD_RELAXATION_GRADIENT, SSPD_RELAXATION_FRANK_WOLFE}},
        {4, {SSPD_KERNEL_AUTO, SSPD_KERNEL_PORTABLE, SSPD_KERNEL_AVX2, SSPD_KERNEL_AVX512}},
        {2, {SSPD_SELECT_A, SSPD_SELECT_B}},
        {3, {SSPD_PLUNGE_I, SSPD_PLUNGE_II, SSPD_PLUNGE_RANDOM}},
        {3, {SSPD_STEP_POWER, SSPD_STEP_ROOT, SSPD_STEP_HARMONIC}},
        {3, {SSPD_RELEASE_GUIDED, SSPD_RELEASE_CONSTANT, SSPD_RELEASE_DECAYING}},
    };
    for (size_t at = 0; at < enums[_i].count; at++) {
        ck_assert_int_eq(enums[_i].values[at], at);
    }
    ck_assert(SSPD_GRID_TWO_WAY == 1 && SSPD_GRID_OPPOSED == 2);
}
END_TEST

START_TEST(the_versions_agree) {
    char text[32];
    (void)snprintf(text, sizeof text, "%d.%d.%d", sspd_version_number() / 10000,
                   sspd_version_number() / 100 % 100, sspd_version_number() % 100);
    ck_assert_str_eq(sspd_version(), text);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, every_key_has_room_in_a_handle);
    tcase_add_test(tests, every_option_is_described_and_takes_its_default);
    tcase_add_loop_test(tests, a_value_out_of_range_is_refused_and_not_clamped, 0, 6);
    tcase_add_test(tests, a_word_stands_for_its_enum_value);
    tcase_add_loop_test(tests, choices_keep_their_numbers, 0, 6);
    tcase_add_test(tests, the_versions_agree);
}
