/* Run-length coding with an optimal parse, found from the end backwards in linear time. */
#include "compress/rle.h"

#include <string.h>

#include "base/numbers.h"
#include "compress/stream.h"

enum {
    SHORTEST_RUN = 3,
    LONGEST_RUN = 130,
    MOST_LITERALS = 128,
    RUN_FLAG = 0x80,
    COST_RING = 256,
};

/* Finds the best control byte to start with at each position, and returns the bytes from the
 * first. Of the blocks of literals that could start at a position, the cheapest is never worse
 * than another, since a new block costs one byte. A run needs trying only at its full length and
 * one below, for the reason that an LZ77 match does. */
static size_t choose_controls(const uint8_t *data, int size, uint8_t *controls) {
    int costs[COST_RING] = {0};
    int run = 0;
    int literals = MOST_LITERALS;
    int literal_cost = 0;
    for (int at = size - 1; at >= 0; at--) {
        int new_block = 2 + costs[(at + 1) % COST_RING];
        if (literals < MOST_LITERALS && literal_cost + 1 < new_block) {
            literals++;
            literal_cost++;
        } else {
            literals = 1;
            literal_cost = new_block;
        }
        int fewest = literal_cost;
        controls[at] = (uint8_t)(literals - 1);

        run = run > 0 && data[at] == data[at + 1] ? min_int(run + 1, LONGEST_RUN) : 1;
        for (int length = max_int(run - 1, SHORTEST_RUN); length <= run; length++) {
            int cost = 2 + costs[(at + length) % COST_RING];
            if (cost <= fewest) {
                fewest = cost;
                controls[at] = (uint8_t)(RUN_FLAG + length - SHORTEST_RUN);
            }
        }
        costs[at % COST_RING] = fewest;
    }
    return (size_t)costs[0];
}

Bytes compress_rle(Arena *arena, Bytes data) {
    Arena *scratch = arena_child(arena);
    uint8_t *controls = ARENA_NEW(scratch, uint8_t, data.size);
    size_t body_bytes = choose_controls(data.data, (int)data.size, controls);

    uint8_t *out;
    Bytes stream = stream_new(arena, STREAM_RLE, data.size, body_bytes, &out);
    for (size_t at = 0; at < data.size;) {
        size_t control = controls[at];
        size_t stored = control >= RUN_FLAG ? 1 : control + 1;
        *out++ = (uint8_t)control;
        memcpy(out, data.data + at, stored);
        out += stored;
        at += control >= RUN_FLAG ? control - RUN_FLAG + SHORTEST_RUN : stored;
    }
    arena_free(scratch);
    return stream;
}
