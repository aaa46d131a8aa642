/* Doubles to and from text, against the C library in the C locale. */
#include "base/number.h"
#include "support/oracle.h"
#include "support/suite.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>

static double parse(const char *text) {
    double value = 0;
    ck_assert_msg(sspd_number_parse(text, strlen(text), '.', &value), "cannot read %s", text);
    return value;
}

START_TEST(numbers_round_correctly_and_read_back) {
    dice luck = {1};
    char text[64];
    for (int round = 0; round < 50000; round++) {
        const double size = pow(10, (round % 2 ? 600 : 40) * (roll(&luck) - 0.5));
        const double value = (roll(&luck) - 0.3) * size;
        (void)snprintf(text, sizeof text, "%.*g", 1 + round % 25, value);
        ck_assert_msg(parse(text) == strtod(text, NULL) &&
                          strtod(sspd_number_format(value).text, NULL) == value,
                      "%s", text);
    }
}
END_TEST

START_TEST(a_far_digit_breaks_a_tie) {
    char text[2000] = "9007199254740993.";
    memset(text + 17, '0', 1500);
    ck_assert(parse(text) == 0x1p53 && parse("9007199254740993") == 0x1p53);
    ck_assert(parse("9007199254740993.001") == 0x1p53 + 2 &&
              parse("18446744073709551616") == 0x1p64);
    text[1516] = '1';
    ck_assert(parse(text) == 0x1p53 + 2);
}
END_TEST

START_TEST(text_is_read_whole_or_not_at_all) {
    static const char *const wrong[] = {"",   "-",   ".",    "e5", "1e",   "1e+",
                                        "1 ", "1,5", "0x10", "in", "infx", "1.2.3"};
    double value = 0;
    for (size_t at = 0; at < sizeof wrong / sizeof *wrong; at++) {
        ck_assert_msg(!sspd_number_parse(wrong[at], strlen(wrong[at]), '.', &value), "%s",
                      wrong[at]);
    }
    ck_assert(parse("-Infinity") == -HUGE_VAL && parse("INF") == HUGE_VAL && isnan(parse("NaN")));
    ck_assert(parse("+.5") == 0.5 && parse("5.") == 5 && parse("0e999") == 0);
    ck_assert(parse("1e99999999999999999999") == DBL_MAX && parse("1e-99999") == 0);
    ck_assert(sspd_number_parse("1,5", 3, ',', &value) && value == 1.5);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, numbers_round_correctly_and_read_back);
    tcase_add_test(tests, a_far_digit_breaks_a_tie);
    tcase_add_test(tests, text_is_read_whole_or_not_at_all);
}
