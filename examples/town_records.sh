#!/bin/sh
# Makes up what the town's sensors would have recorded: the minutes on each street, every quarter
# hour for the month of March. Another year gives other luck.
# Usage: sh examples/town_records.sh [YEAR] > records.csv
set -eu

LC_ALL=C awk -F, -v year="${1:-2025}" '
    # The generator of Park and Miller, which gives the same numbers in every awk.
    function uniform() { state = state * 16807 % 2147483647; return state / 2147483647 }
    function normal(  radius) {
        radius = sqrt(-2 * log(uniform()))
        return radius * cos(6.283185307179586 * uniform())
    }
    function peak(hour, at) { return exp(-(hour - at) * (hour - at) / 1.5) }

    NR > 1 { street[++count] = $1 "," $2; mean[count] = $4; cv[count] = $5 / $4 }

    END {
        state = year
        print "from,to,timestamp,minutes"
        for (day = 1; day <= 31; day++) {
            weekday = (year + int(year / 4) + day + 1) % 7 # 0 is Sunday, from 1901 to 2099
            for (hour = 0; hour < 24; hour += 0.25) {
                rush = weekday % 6 == 0 ? 0 : peak(hour, 8) + peak(hour, 17)
                weather = normal() # it slows all streets at once
                # The streets that vary most also suffer most in the rush.
                for (at = 1; at <= count; at++) {
                    luck = cv[at] * (0.6 + 0.2 * rush) * (0.7 * weather + 0.7 * normal())
                    printf "%s,%d-03-%02d %02d:%02d,%.1f\n", street[at], year, day, hour,
                        hour % 1 * 60, mean[at] * (1 + cv[at] * (2 * rush - 0.5)) * exp(luck)
                }
            }
        }
    }' "$(dirname "$0")/town.csv"
