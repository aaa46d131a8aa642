# What docs/compatibility.md lets change in the tests of release 1.0.0.
# The wording of messages: there must still be one.
s/strstr(text, part) == NULL/(!*text \&\& *part)/
# Limits on sizes may rise.
/tcase_add.*, a_large_graph_is_refused,/d
