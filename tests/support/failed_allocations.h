/* Running a program once for each of its allocations, with that one refused. */
#ifndef TESTS_SUPPORT_FAILED_ALLOCATIONS_H
#define TESTS_SUPPORT_FAILED_ALLOCATIONS_H

#include "support/allocator.h"
#include "support/suite.h"

/* The allocator refuses only once, so a second try has to work. */
#define PERSIST(call)                                                                              \
    do {                                                                                           \
        const sspd_error first_try = (call);                                                       \
        if (first_try != SSPD_OK) {                                                                \
            ck_assert_int_eq(first_try, SSPD_ERROR_MEMORY);                                        \
            assert_ok(call);                                                                       \
        }                                                                                          \
    } while (0)

/* Sets itself up on the ledger, and then has the request `refuse` from there on refused. */
typedef void refusing_program(ledger *books, size_t refuse);

/* Asserts that no run leaks, and gives the number of requests that were refused. */
size_t refuse_each_allocation(refusing_program *program);

#endif
