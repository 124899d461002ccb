/* The words that `--emit` takes, and the writer of each. */
#ifndef GBASPR_API_FORMATS_H
#define GBASPR_API_FORMATS_H

#include "emit/emit.h"
#include "report/report.h"

#define DEFAULT_FORMATS "c,bin,json,preview"

typedef struct {
    unsigned chosen;
    bool live_html; /* the page follows later packs */
} Formats;

/* Adds a comma-separated list to `formats`. */
bool formats_parse(Context *context, const char *list, Formats *formats);

/* Writes the chosen formats under their bare names, sources first. Nothing in `out` points into
 * `packed` or `evidence`. */
bool formats_write(Context *context, Formats formats, const Packed *packed,
                   const Evidence *evidence, OutputFiles *out);

#endif
