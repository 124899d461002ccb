#include "support/check.h"

#include "base/diag_print.h"
#include <stdio.h>

enum { MOST_REPORTS = 20 };

static struct {
    Arena *arena;
    long checks, failures;
    char about[256];
} current;

void check_about(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(current.about, sizeof current.about, format, arguments);
    va_end(arguments);
}

void check_count(bool held, const char *file, int line, const char *what) {
    current.checks++;
    if (!held && current.failures++ < MOST_REPORTS) {
        printf("%s:%d: failed: %s %s\n", file, line, what, current.about);
    }
}

bool check_int(const char *file, int line, const char *what, long long actual, long long expected) {
    return actual == expected ? check_held()
                              : check_failed(file, line,
                                             text_format(current.arena, "%s is %lld, not %lld",
                                                         what, actual, expected));
}

bool check_text(const char *file, int line, const char *what, const char *actual,
                const char *expected) {
    return actual && text_equal(actual, expected)
               ? check_held()
               : check_failed(file, line,
                              text_format(current.arena, "%s is\n%s\nnot\n%s\n", what,
                                          actual ? actual : "NULL", expected));
}

bool check_hex(const char *file, int line, const char *what, Bytes actual, const char *expected) {
    Buffer got = {.arena = current.arena};
    Buffer wanted = {.arena = current.arena};
    for (size_t i = 0; i < actual.size; i++) {
        buffer_format(&got, "%02x", actual.data[i]);
    }
    for (const char *at = text_lower(current.arena, expected); *at; at++) {
        buffer_add(&wanted, at, *at != ' ');
    }
    return check_text(file, line, what, buffer_text(&got), buffer_text(&wanted));
}

const char *printed_diags(Context *context) {
    Buffer text = {.arena = context->arena};
    diags_print(context->diags, false, &text);
    return buffer_text(&text);
}

int run_tests(const Test *tests, int count) {
    int failed = 0;
    for (int i = 0; i < count; i++) {
        current.arena = arena_new();
        current.checks = current.failures = 0;
        current.about[0] = 0;
        Diags diags = {.arena = current.arena};
        Context context = {.arena = current.arena, .diags = &diags, .threads = 1};
        tests[i].run(&context);
        bool passed = current.checks > 0 && current.failures == 0;
        printf("%s %s\n", passed ? "ok  " : "FAIL", tests[i].name);
        (void)fflush(stdout);
        failed += !passed;
        arena_free(current.arena);
    }
    return failed > 0;
}
