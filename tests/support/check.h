/* The harness of the C tests. A failed check is reported and the test goes on. */
#ifndef GBASPR_TESTS_CHECK_H
#define GBASPR_TESTS_CHECK_H

#include "base/context.h"
#include "base/numbers.h"

typedef struct {
    const char *name;
    void (*run)(Context *context);
} Test;

#define TEST(function) ((Test){#function, function})

/* Gives each test a fresh context, and returns the exit status. One that checks nothing fails. */
int run_tests(const Test *tests, int count);

#define RUN_TESTS(...)                                                                             \
    run_tests((const Test[]){__VA_ARGS__}, COUNT_OF(((const Test[]){__VA_ARGS__})))

/* Each yields whether it held. */
#define CHECK(condition) ((condition) ? check_held() : check_failed(__FILE__, __LINE__, #condition))
#define CHECK_INT(actual, expected)                                                                \
    check_int(__FILE__, __LINE__, #actual, (long long)(actual), (long long)(expected))
#define CHECK_TEXT(actual, expected) check_text(__FILE__, __LINE__, #actual, actual, expected)

/* `hex` may hold spaces. */
#define CHECK_HEX(bytes, hex) check_hex(__FILE__, __LINE__, #bytes, bytes, hex)

/* Says what the following checks are about, such as a seed; shown if one fails. */
PRINTF_LIKE(1) void check_about(const char *format, ...);

/* The diagnostics so far, as a user would see them. */
const char *printed_diags(Context *context);

void check_count(bool held, const char *file, int line, const char *what);
bool check_int(const char *file, int line, const char *what, long long actual, long long expected);
bool check_text(const char *file, int line, const char *what, const char *actual,
                const char *expected);
bool check_hex(const char *file, int line, const char *what, Bytes actual, const char *expected);

static inline bool check_held(void) {
    check_count(true, "", 0, "");
    return true;
}

static inline bool check_failed(const char *file, int line, const char *what) {
    check_count(false, file, line, what);
    return false;
}

#endif
