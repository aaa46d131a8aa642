#include "support/failed_allocations.h"

size_t refuse_each_allocation(refusing_program *program) {
    for (size_t refuse = 1;; refuse++) {
        ledger books = {0};
        program(&books, refuse);
        ck_assert_uint_eq(books.bytes, 0);
        if (books.requests < books.refuse) {
            return refuse - 1;
        }
    }
}
