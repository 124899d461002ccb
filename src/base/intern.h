/* Numbers distinct byte strings in the order in which they are first seen. */
#ifndef GBASPR_BASE_INTERN_H
#define GBASPR_BASE_INTERN_H

#include "base/buffer.h"

typedef struct {
    Bytes key;
    uint64_t hash;
} Interned;

/* Start one as `InternTable table = {.arena = arena};`. */
typedef struct {
    Arena *arena;
    LIST(Interned) entries;
    int *buckets; /* an entry's number plus one, or 0 */
    int bucket_count;
} InternTable;

/* The key's number, or -1. */
int intern_find(const InternTable *table, Bytes key);

/* The key's number, which is the count of earlier keys if it is new. The key is not copied. */
int intern_add(InternTable *table, Bytes key);

#endif
