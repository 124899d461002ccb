#include "base/intern.h"

/* The bucket that holds the key, or the empty one where it belongs. */
static int *bucket_for(const InternTable *table, Bytes key, uint64_t hash) {
    size_t mask = (size_t)table->bucket_count - 1;
    for (size_t at = (size_t)hash & mask;; at = (at + 1) & mask) {
        int number = table->buckets[at] - 1;
        if (number < 0 || (table->entries.items[number].hash == hash &&
                           bytes_equal(table->entries.items[number].key, key))) {
            return &table->buckets[at];
        }
    }
}

int intern_find(const InternTable *table, Bytes key) {
    return table->bucket_count ? *bucket_for(table, key, bytes_hash(key)) - 1 : -1;
}

int intern_add(InternTable *table, Bytes key) {
    if (table->entries.count * 2 >= table->bucket_count) {
        table->bucket_count = table->bucket_count ? table->bucket_count * 4 : 64;
        table->buckets = ARENA_NEW(table->arena, int, table->bucket_count);
        for (int number = 0; number < table->entries.count; number++) {
            const Interned *entry = &table->entries.items[number];
            *bucket_for(table, entry->key, entry->hash) = number + 1;
        }
    }
    uint64_t hash = bytes_hash(key);
    int *bucket = bucket_for(table, key, hash);
    if (!*bucket) {
        LIST_PUSH(table->arena, &table->entries, (Interned){key, hash});
        *bucket = table->entries.count;
    }
    return *bucket - 1;
}
