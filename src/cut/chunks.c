#include "cut/chunks.h"

#include <string.h>

/* Eight pixels of a row, as they look once the chunk is flipped. */
static inline uint64_t flipped_word(Chunk chunk, int x, int y, int flips) {
    int row = flips & FLIP_Y ? chunk.size.height - 1 - y : y;
    int column = flips & FLIP_X ? chunk.size.width - TILE_SIDE - x : x;
    uint64_t word;
    memcpy(&word, chunk.slots + row * chunk.size.width + column, sizeof word);
    return flips & FLIP_X ? __builtin_bswap64(word) : word;
}

static inline uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
}

/* Each quarter is hashed from its outer corner inwards, so a flip only swaps the four results. */
uint64_t chunk_hash(Chunk chunk) {
    uint64_t quarters[FLIP_SETS] = {1, 1, 1, 1};
    for (int y = 0; y < chunk.size.height / 2; y++) {
        for (int x = 0; x < chunk.size.width / 2; x += TILE_SIDE) {
            quarters[0] = mix(quarters[0], flipped_word(chunk, x, y, 0));
            quarters[1] = mix(quarters[1], flipped_word(chunk, x, y, FLIP_X));
            quarters[2] = mix(quarters[2], flipped_word(chunk, x, y, FLIP_Y));
            quarters[3] = mix(quarters[3], flipped_word(chunk, x, y, FLIP_X | FLIP_Y));
        }
    }
    uint64_t sum = 0;
    for (int i = 0; i < FLIP_SETS; i++) {
        sum += mix(quarters[i], (uint64_t)chunk.size.width);
    }
    return sum;
}

static bool equal_when_flipped(Chunk stored, Chunk shown, int flips) {
    for (int y = 0; y < shown.size.height; y++) {
        for (int x = 0; x < shown.size.width; x += TILE_SIDE) {
            if (flipped_word(stored, x, y, flips) != flipped_word(shown, x, y, 0)) {
                return false;
            }
        }
    }
    return true;
}

int chunk_flips_to(Chunk stored, Chunk shown, int flip_sets) {
    for (int flips = 0; flips < flip_sets && size_equal(stored.size, shown.size); flips++) {
        if (equal_when_flipped(stored, shown, flips)) {
            return flips;
        }
    }
    return -1;
}

void copy_flipped(const uint8_t *from, int stride, Size size, int flips, uint8_t *to) {
    for (int y = 0; y < size.height; y++, to += size.width) {
        const uint8_t *row = from + (flips & FLIP_Y ? size.height - 1 - y : y) * stride;
        if (!(flips & FLIP_X)) {
            memcpy(to, row, (size_t)size.width);
            continue;
        }
        for (int x = 0; x < size.width; x++) {
            to[x] = row[size.width - 1 - x];
        }
    }
}

static void grow_buckets(ChunkStore *store) {
    store->bucket_count = store->bucket_count ? store->bucket_count * 4 : 64;
    store->buckets = ARENA_NEW(store->arena, int, store->bucket_count);
    size_t mask = (size_t)store->bucket_count - 1;
    for (int number = 0; number < store->hashes.count; number++) {
        size_t at = (size_t)store->hashes.items[number] & mask;
        while (store->buckets[at]) {
            at = (at + 1) & mask;
        }
        store->buckets[at] = number + 1;
    }
}

/* If there is no equal chunk, enters the one that the caller is about to push. */
static bool find_or_enter(ChunkStore *store, Chunk shown, Piece *piece) {
    if (store->chunks.count * 2 >= store->bucket_count) {
        grow_buckets(store);
    }
    uint64_t hash = chunk_hash(shown);
    size_t mask = (size_t)store->bucket_count - 1;
    size_t at = (size_t)hash & mask;
    for (; store->buckets[at]; at = (at + 1) & mask) {
        int number = store->buckets[at] - 1;
        if (store->hashes.items[number] != hash) {
            continue;
        }
        int flips = chunk_flips_to(store->chunks.items[number], shown, flip_sets_of(store->dedup));
        if (flips >= 0) {
            piece->chunk = number;
            piece_set_flips(piece, flips);
            return true;
        }
    }
    LIST_PUSH(store->arena, &store->hashes, hash);
    store->buckets[at] = store->hashes.count;
    return false;
}

static void add(ChunkStore *store, Chunk shown, bool lasting, Piece *piece) {
    if (store->dedup != DEDUP_NONE && find_or_enter(store, shown, piece)) {
        return;
    }
    if (!lasting) {
        size_t bytes = (size_t)size_area(shown.size);
        shown.slots = memcpy(arena_grow(store->arena, NULL, 0, bytes), shown.slots, bytes);
    }
    piece->chunk = store->chunks.count;
    piece_set_flips(piece, 0);
    LIST_PUSH(store->arena, &store->chunks, shown);
}

void chunks_add(ChunkStore *store, Chunk shown, Piece *piece) {
    add(store, shown, false, piece);
}

void chunks_add_lasting(ChunkStore *store, Chunk shown, Piece *piece) {
    add(store, shown, true, piece);
}
