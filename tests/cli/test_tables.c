/* Many queries on a prepared network, and tables between places. */
#include "cli/shell.h"

#define ANSWERS " --queries q.csv | cut -d, -f1-3,11,12"

START_TEST(a_stored_order_gives_the_same_routes) {
    (void)shell(0,
                "sspd generate roads --size 12 --write-queries q.csv >town.csv && "
                "sspd prepare town.csv >order.csv && (head -n 90 order.csv; echo gone) >old.csv");
    ck_assert_uint_eq(count_of(read_file("order.csv"), "\n"), 145);
    const char *const plain = shell(0, "sspd solve town.csv" ANSWERS).out;
    ck_assert_uint_eq(count_of(plain, ",optimal,"), 100);
    ck_assert_str_eq(shell(0, "sspd solve town.csv --prepare" ANSWERS).out, plain);
    ck_assert_str_eq(shell(0, "sspd solve town.csv --order order.csv" ANSWERS).out, plain);
    const transcript old = shell(0, "sspd solve town.csv --order old.csv" ANSWERS);
    ck_assert_str_eq(old.out, plain);
    assert_contains(old.err, "no vertex 'gone'");
    assert_contains(old.err, "the order lacks 55 of");
}
END_TEST

START_TEST(an_order_keeps_odd_names) {
    write_file("odd.csv", "from,to,cost,mean,variance\n=1+1,\"a,b\",1,1,1\n\"a,b\",\\x41,1,1,1\n"
                          "\\x41,NA,1,1,1\nNA,#x,1,1,1\n");
    ck_assert_ptr_null(strstr(shell(0, "sspd prepare odd.csv | tee order.csv").out, "\n=1"));
    ck_assert_ptr_null(strstr(
        shell(0, "sspd solve odd.csv --order order.csv --from =1+1 --to NA --on-time 0.9").err,
        "order"));
}
END_TEST

START_TEST(every_pair_of_places_gets_a_row) {
    write_file("from.csv", "vertex\na\nc\n");
    write_file("to.csv", "shop,at\n1,z\n2,island\n");
#define TABLE "sspd solve net.csv --sources from.csv --on-time 0.5 "
    ck_assert_str_eq(shell(0, TABLE "--targets from.csv --threads 2 | cut -d, -f1-3,16").out,
                     "source,target,status,shared_stddev\na,a,optimal,0\na,c,optimal,0\n"
                     "c,a,no_path,\nc,c,optimal,0\n");
    assert_contains(shell(2, TABLE "--targets to.csv").err, "--place-columns");
    assert_contains(shell(1, "sspd solve net.csv --sources to.csv --targets to.csv --on-time 0.5 "
                             "--place-columns vertex=at")
                        .out,
                    "\nz,island,no_path,");
    assert_contains(shell(2, TABLE).err, "--targets");
}
END_TEST

START_TEST(the_likeliest_route_says_when_none_can_make_it) {
#define LIKELIEST "solve net.csv --from a --to z --likeliest --deadline "
    ck_assert_double_eq(number_at(ask(0, LIKELIEST "7"), "objective"), 0);
    const char *const text = shell(1, "sspd " LIKELIEST "5").out;
    assert_contains(text, "Fastest route     takes 6 on average\n");
    assert_contains(text, "infeasible");
}
END_TEST

void add_tests(TCase *tests) {
    use_scratch_folder(tests);
    tcase_add_test(tests, a_stored_order_gives_the_same_routes);
    tcase_add_test(tests, an_order_keeps_odd_names);
    tcase_add_test(tests, every_pair_of_places_gets_a_row);
    tcase_add_test(tests, the_likeliest_route_says_when_none_can_make_it);
}
