/* The words that `--emit` takes, and the writer of each. */
#ifndef GBASPR_API_FORMATS_H
#define GBASPR_API_FORMATS_H

#include "api/load.h"
#include "model/items.h"
#include "verify/evidence.h"

#define DEFAULT_FORMATS "c,bin,json,preview"

typedef struct {
    unsigned chosen;
} Formats;

/* Adds a comma-separated list to `formats`. */
bool formats_parse(Context *context, const char *list, Formats *formats);

bool formats_have_page(Formats formats);

/* Whether some format is written from Butano's `items`, or else from a packed sheet. */
bool formats_need(Formats formats, bool items);
Evidence formats_item_evidence(const Items *items, const Art *art);

/* Writes the chosen formats under their bare names, sources first, and reads back each that a game
 * links. `evidence` holds no files yet. Nothing in `out` points into it or into `packed` or
 * `items`, of which one that is not needed may be NULL. */
Status formats_write(Context *context, Formats formats, const Packed *packed, const Items *items,
                     const Evidence *evidence, OutputFiles *out);

/* The blobs and then the index, which point into `packed`. */
OutputFiles formats_list_blobs(Arena *arena, const Packed *packed);

#endif
