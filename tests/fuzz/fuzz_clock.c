/* Time stamps, times of day and lists of days. What is read must survive being written. */
#include "../../src/base/stamp.h"
#include "fuzz/readers.h"

#include <math.h>

static void check_time(double time) {
    char text[SSPD_CLOCK_TEXT_SIZE];
    double again = 0;
    if (!isnan(time)) {
        REQUIRE(time >= 0 && sspd_clock_parse(sspd_clock_format(time, text), &again) == SSPD_OK);
        /* The end of the first week, and that of the year 9999, start the week again. */
        REQUIRE(again == round(time) || again == fmod(round(time), SSPD_WEEK_SECONDS));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *const text = (const char *)data;
    const sspd_stamp stamp = sspd_stamp_parse(text, size);
    const double of_day = sspd_time_of_day_parse(text, size);
    check_time(stamp.day_first);
    check_time(stamp.month_first);
    REQUIRE(!(of_day < 0 || of_day > SSPD_DAY_SECONDS));
    REQUIRE(sspd_day_list_parse(text, size) <= SSPD_EVERY_DAY);
    return 0;
}
