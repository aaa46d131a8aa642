/* The command line. */
#include "cli/shell.h"

#define QUERY "solve net.csv --from a --to z --on-time 0.9 "

static const char *const refusals[][2] = {
    {"", "a command is missing"},
    {"slove", "did you mean `sspd solve`?"},
    {"xyz", "`sspd --help` lists them"},
    {"solve", "NETWORK is missing"},
    {"solve net.csv other.csv", "takes one NETWORK"},
    {"solve net.csv", "--from is missing"},
    {"solve net.csv --from a --to z --deadline 3", "the objective is missing"},
    {"solve net.csv --from a --to z --penalty 3", "--penalty needs --deadline"},
    {"solve net.csv --from a --to y --on-time 0.9", "--to is 'y', but the network has no such"},
    {"solve net.csv --from --to z", "--from needs a value"},
    {"solve net.csv --on-time 95", "--on-time: "},
    {"solve net.csv --penalty=-1", "must not be negative"},
    {"solve missing.csv", "missing.csv: cannot open"},
    {"solve -- --odd.csv", "--odd.csv: cannot open"},
    {"solve - --queries -", "cannot both be standard input"},
    {"solve net.csv --queries net.csv --query-columns what=1", "--query-columns: "},
    {QUERY "--dedline 3", "did you mean --deadline?"},
    {QUERY "--no-dominanse", "did you mean --no-dominance?"},
    {QUERY "-gap 1", "did you mean --gap?"},
    {QUERY "--zzz", "`sspd solve --help-all` lists them"},
    {QUERY "--trace t.csv", "--trace goes with `sspd relax`"},
    {QUERY "--deadline 3x", "--deadline is '3x', but must be a number"},
    {QUERY "--deadline nan", "--deadline is 'nan'"},
    {QUERY "--deadline", "--deadline needs a value"},
    {QUERY "--from b", "--from is given twice"},
    {QUERY "--no-dominance=on", "takes no value"},
    {QUERY "--penalty 1", "--penalty cannot go with --on-time"},
    {QUERY "--queries net.csv", "--from cannot go with --queries"},
    {QUERY "--format xml", "must be one of text|csv|json|geojson"},
    {QUERY "--format geojson", "needs --coordinates"},
    {QUERY "--coordinates net.csv", "needs --plot, --format geojson or a point"},
    {QUERY "--deadline 3:20", "ambiguous"},
    {QUERY "--via y", "--via"},
    {QUERY "--from-point 1,2", "--from-point cannot go with --from"},
    {QUERY "--via-point 1,2", "--via-point needs --coordinates"},
    {"solve missing.csv --to-point '1;2'", "must be a latitude and a longitude"},
    {"solve missing.csv --to-point 1,2,3", "must be a latitude and a longitude"},
    {"solve net.csv --queries net.csv --via a", "--via cannot go with --queries"},
    {QUERY "--turn-columns via=2", "needs --turns"},
    {QUERY "--observation-columns arc=2", "needs --replay"},
    {QUERY "--observations net.csv", "goes with `sspd fit`"},
    {"fit net.csv", "--observations is missing"},
    {"fit net.csv --observations - --observations -", "cannot both be standard input"},
    {QUERY "--threads 2", "--threads needs --queries"},
    {QUERY "--samples 2", "--samples needs --relaxation gradient"},
    {QUERY "--gap -1", "--gap is '-1', but must be a number from 0"},
    {QUERY "--cv x", "--cv is 'x'"},
    {QUERY "--means net.csv", "go with a DIMACS file"},
    {QUERY "--relaxation gradient", "gradient"},
    {QUERY "--plot p.png", "does not end in .svg"},
    {"solve net.csv --queries net.csv --threads 0", "--threads is '0'"},
    {"relax net.csv --tolerance 2", "--tolerance is '2'"},
    {"generate tree", "one of grid|dag|roads"},
    {"generate dag --size 3", "--size goes with grid or roads, not with dag"},
    {"generate grid --size 3y4", "must be like 30x40"},
    {"generate grid --size 1", "at least two vertices"},
    {"generate grid --size 4294967296x4294967296", "at most"},
    {"generate dag --vertices 5 --arcs 11", "from 4 to 10 arcs"},
    {"generate dag --seed -1", "must be a whole number"},
    {"generate dag --query-count 5", "--query-count needs --write-queries"},
};

START_TEST(bad_usage_is_explained) {
    for (size_t at = 0; at < sizeof refusals / sizeof *refusals; at++) {
        const transcript said = shell(2, "sspd %s", refusals[at][0]);
        assert_contains(said.err, refusals[at][1]);
        ck_assert_str_eq(said.out, "");
    }
}
END_TEST

START_TEST(no_output_overwrites_an_input) {
    static const char *const lines[] = {
        "solve net.csv --from a --to z --on-time 0.9 --plot link.svg",
        "relax net.csv --from a --to z --on-time 0.9 --trace ./net.csv",
        "relax - --from a --to z --on-time 0.9 --trace net.csv <net.csv",
        "info net.csv >>net.csv",
        "fit x.csv --observations y.csv --observations net.csv >>net.csv",
        "solve x.csv --replay net.csv --plot link.svg",
        "solve x.csv --turns net.csv --plot link.svg",
        "generate roads --write-queries net.csv >>net.csv",
        "generate roads --write-queries new.csv --write-coordinates ./new.csv"};
    const char *const before = shell(0, "ln -s net.csv link.svg && cat net.csv").out;
    for (size_t at = 0; at < sizeof lines / sizeof *lines; at++) {
        assert_contains(shell(2, "sspd %s", lines[at]).err, "would overwrite");
        ck_assert_str_eq(read_file("net.csv"), before);
    }
}
END_TEST

START_TEST(help_and_version) {
    ck_assert_str_eq(shell(0, "sspd --version").out, "sspd " SSPD_VERSION "\n");
    assert_contains(shell(0, "sspd -h").out, "  generate  ");
    ck_assert_str_eq(shell(0, "sspd help info").out, shell(0, "sspd info --help").out);
    const char *const help = shell(0, "sspd solve --help-all").out;
    for (size_t place = 0; sspd_option_at(place) != SSPD_OPTION_NONE; place++) {
        assert_contains(help, sspd_option_name(sspd_option_at(place)));
    }
    assert_contains(help, "  --no-dominance  ");
    assert_contains(help, "  --undirected  ");
}
END_TEST

START_TEST(the_short_help_fits_a_screen) {
    static const char *const commands[] = {"solve", "fit", "prepare", "relax", "info", "generate"};
    for (size_t at = 0; at < sizeof commands / sizeof *commands; at++) {
        const char *const help = shell(0, "sspd %s --help", commands[at]).out;
        ck_assert_uint_le(count_of(help, "\n"), 36);
        assert_contains(help, "Example:\n  sspd ");
        assert_contains(help, "--help-all");
        ck_assert(strstr(help, "--step-rule") == NULL && strstr(help, "(null)") == NULL);
        (void)shell(1, "(sspd -h; sspd %s -h; sspd %s --help-all) | grep '.\\{81\\}'", commands[at],
                    commands[at]);
    }
}
END_TEST

void add_tests(TCase *tests) {
    use_scratch_folder(tests);
    tcase_add_test(tests, bad_usage_is_explained);
    tcase_add_test(tests, no_output_overwrites_an_input);
    tcase_add_test(tests, help_and_version);
    tcase_add_test(tests, the_short_help_fits_a_screen);
}
