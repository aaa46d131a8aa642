/* Debian builds zlib, expat, Jansson, Check and the BLAS for glibc alone. These are the symbols
 * that they need and musl lacks. libsspd itself is compiled for musl, and uses none of them. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

int __vsnprintf_chk(char *text, size_t size, int flag, size_t room, const char *format,
                    va_list arguments) {
    (void)flag;
    return vsnprintf(text, size < room ? size : room, format, arguments);
}

int __snprintf_chk(char *text, size_t size, int flag, size_t room, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = __vsnprintf_chk(text, size, flag, room, format, arguments);
    va_end(arguments);
    return length;
}

int __vfprintf_chk(FILE *file, int flag, const char *format, va_list arguments) {
    (void)flag;
    return vfprintf(file, format, arguments);
}

int __fprintf_chk(FILE *file, int flag, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = __vfprintf_chk(file, flag, format, arguments);
    va_end(arguments);
    return length;
}

char *__strncpy_chk(char *to, const char *from, size_t size, size_t room) {
    return strncpy(to, from, size < room ? size : room);
}

void arc4random_buf(void *bytes, size_t size) {
    if (getrandom(bytes, size, 0) != (ssize_t)size) {
        abort();
    }
}

/* These are called, and may do nothing. */
#define IGNORED(name)                                                                              \
    int name(void) {                                                                               \
        return -1;                                                                                 \
    }
IGNORED(__cpu_indicator_init)
IGNORED(__pthread_register_cancel)
IGNORED(__pthread_unregister_cancel)
IGNORED(register_printf_modifier)
IGNORED(register_printf_specifier)
IGNORED(register_printf_type)

/* These are only linked. */
#define UNUSED(name)                                                                               \
    void name(void) {                                                                              \
        abort();                                                                                   \
    }
UNUSED(__cpu_model)
UNUSED(__issignaling)
UNUSED(__issignalingf)
UNUSED(__issignalingf128)
UNUSED(__issignalingl)
UNUSED(__longjmp_chk)
UNUSED(__printf_chk)
UNUSED(__pthread_unwind_next)
UNUSED(_dl_find_object)
UNUSED(jnl)
UNUSED(ynl)

// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
