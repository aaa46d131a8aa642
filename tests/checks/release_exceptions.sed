# What docs/compatibility.md lets change in the tests of release 1.0.0.
# The wording of messages: there must still be one.
s/strstr(text, part) == NULL/(!*text \&\& *part)/
# Limits on sizes may rise.
/tcase_add.*, a_large_graph_is_refused,/d
# Fields may be added, so a word and a number that named none then may name one now.
s/"speed=3", "names no field"/"colour=3", "names no field"/
s/sspd_field_name((sspd_field)14)/sspd_field_name((sspd_field)100)/
# A wrong result is mended: 3 hours were taken for 3 seconds.
/mean (s),sd (h)/s/"a>b 1 2 9"/"a>b 1 2 116640000"/
# Counts of nodes and iterations: fewer searches may need to branch or go on, but some must.
s/ck_assert_int_gt(\(branched[^,]*\), GRAPHS[^)]*)/ck_assert_int_gt(\1, 0)/
s/ck_assert_int_gt(open_gaps, GRAPHS[^)]*)/ck_assert_int_gt(open_gaps, 0)/
