/* Stores the pixels of OBJs, each once however it is mirrored. */
#ifndef GBASPR_CUT_CHUNKS_H
#define GBASPR_CUT_CHUNKS_H

#include "model/cut.h"

/* A set of flips is a number from 0 to 3. */
enum { FLIP_X = 1, FLIP_Y = 2, FLIP_SETS = 4 };

typedef LIST(Piece) Pieces;

/* Start one as `ChunkStore store = {.arena = arena, .dedup = dedup};`. */
typedef struct {
    Arena *arena;
    Dedup dedup;
    LIST(Chunk) chunks;
    LIST(uint64_t) hashes;
    int *buckets; /* a chunk's number plus one, or 0 */
    int bucket_count;
} ChunkStore;

/* Sets the piece's chunk and flips so that it shows `shown`, whose pixels are copied if new. */
void chunks_add(ChunkStore *store, Chunk shown, Piece *piece);

/* The same, for pixels that outlive the store. */
void chunks_add_lasting(ChunkStore *store, Chunk shown, Piece *piece);

/* Equal for a chunk and its mirror images. */
uint64_t chunk_hash(Chunk chunk);

/* The first set of flips below `flip_sets` that turns `stored` into `shown`, or -1. */
int chunk_flips_to(Chunk stored, Chunk shown, int flip_sets);

/* `to` gets `size.width` bytes a row. */
void copy_flipped(const uint8_t *from, int stride, Size size, int flips, uint8_t *to);

static inline int flip_sets_of(Dedup dedup) {
    return dedup == DEDUP_FLIPS ? FLIP_SETS : 1;
}

static inline int piece_flips(const Piece *piece) {
    return (piece->flip_x ? FLIP_X : 0) | (piece->flip_y ? FLIP_Y : 0);
}

static inline void piece_set_flips(Piece *piece, int flips) {
    piece->flip_x = flips & FLIP_X;
    piece->flip_y = flips & FLIP_Y;
}

/* Eight pixels, the leftmost in the lowest byte. */
static inline uint64_t load_run(const uint8_t *slots) {
    return load_le64(slots);
}

/* 0x80 in each byte that is not 0. */
static inline uint64_t nonzero_bytes(uint64_t run) {
    const uint64_t low_bits = 0x7F7F7F7F7F7F7F7FU;
    return (((run & low_bits) + low_bits) | run) & ~low_bits;
}

/* For comparing by several keys in turn. */
static inline int first_nonzero(const int *values, int count) {
    int at = 0;
    while (at < count - 1 && !values[at]) {
        at++;
    }
    return values[at];
}

/* Whatever the depth. */
static inline int size_tiles(Size size) {
    return size_area(size) / (TILE_SIDE * TILE_SIDE);
}

#endif
