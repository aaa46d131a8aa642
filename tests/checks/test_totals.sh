#!/bin/sh
# sh tests/checks/test_totals.sh LOG...: totals the suites' logs, each of which ends in its exit status.
# A suite that failed without counting a failure counts as one.
exec awk -F'[ ,]+' '
    FNR == 1 { bad = 0 }
    $2 == "Checks:" { bad = $5 + $7; passed += $3 - bad; failed += bad }
    /^exit [1-9]/ && bad == 0 { failed++ }
    END {
        printf "%d passed, %d failed\n", passed, failed
        exit failed > 0 || passed == 0
    }' "$@" </dev/null
