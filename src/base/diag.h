/* Errors and warnings, collected for the caller to print. */
#ifndef GBASPR_BASE_DIAG_H
#define GBASPR_BASE_DIAG_H

#include "base/text.h"

/* A stretch of a file. Lines and columns count characters from 1; line 0 means the whole file. */
typedef struct {
    const char *file; /* NULL for the command line */
    int line, column, length;
    const char *line_start; /* in the file's text, for the caret; may be NULL */
} Place;

typedef enum { SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef struct {
    Severity severity;
    Place place;
    const char *message;
    Strings notes;
} Diag;

/* Start one as `Diags diags = {.arena = arena};`. It copies all the text that it is given. */
typedef struct {
    Arena *arena;
    LIST(Diag) list;
    int errors, warnings;
} Diags;

static inline Place place_in_file(const char *file) {
    return (Place){.file = file};
}

/* The place of the character `at` within a file's `text`. */
Place place_in_text(const char *file, const char *text, const char *at);

/* A message starts in lower case and has no full stop. Users' text may go in as it is, because
 * printing makes control characters harmless. */
PRINTF_LIKE(3) void diag_add_error(Diags *diags, Place place, const char *format, ...);
PRINTF_LIKE(3) void diag_warning(Diags *diags, Place place, const char *format, ...);

/* Adds to the latest diagnostic. This is where the remedy goes. */
PRINTF_LIKE(2) void diag_add_note(Diags *diags, const char *format, ...);

/* These two yield false, so that a failing function can end in `return diag_note(...);`. */
#define diag_error(...) (diag_add_error(__VA_ARGS__), diag_failure())
#define diag_note(...) (diag_add_note(__VA_ARGS__), diag_failure())

static inline bool diag_failure(void) {
    return false;
}

void diags_append(Diags *diags, const Diags *more);

#endif
