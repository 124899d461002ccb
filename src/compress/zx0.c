/* A stream is literals and matches. One bit before each says whether it names a new distance; if
 * not, it is a match at the last distance after literals, and literals after a match. Bits come
 * eight at a time, from a byte that stands where the first of them is needed. */
#include "compress/zx0.h"

#include "compress/zx0_parse.h"

enum { END_MARK = 256, LOW_DISTANCES = 128 };

typedef struct {
    Buffer out;
    size_t bits_at;
    unsigned next_bit;   /* a mask in that byte, or 0 */
    bool into_last_byte; /* the byte of a distance has one bit to spare */
} Writer;

static void put_bit(Writer *writer, bool bit) {
    if (writer->into_last_byte) {
        writer->into_last_byte = false;
        writer->out.data[writer->out.size - 1] |= bit;
        return;
    }
    if (!writer->next_bit) {
        writer->bits_at = writer->out.size;
        writer->next_bit = 0x80;
        buffer_add_u8(&writer->out, 0);
    }
    writer->out.data[writer->bits_at] |= (uint8_t)(bit ? writer->next_bit : 0);
    writer->next_bit >>= 1;
}

/* Elias gamma, interlaced: a 0 before each binary digit after the first, and a 1 at the end. */
static void put_number(Writer *writer, int value, bool inverted) {
    for (int digit = 30 - __builtin_clz((unsigned)value); digit >= 0; digit--) {
        put_bit(writer, false);
        put_bit(writer, (value >> digit & 1) != inverted);
    }
    put_bit(writer, true);
}

static void put_new_match(Writer *writer, int distance, int length) {
    put_bit(writer, true);
    put_number(writer, (distance - 1) / LOW_DISTANCES + 1, true);
    buffer_add_u8(&writer->out, (unsigned)(LOW_DISTANCES - 1 - (distance - 1) % LOW_DISTANCES)
                                    << 1);
    writer->into_last_byte = true;
    put_number(writer, length - 1, false);
}

static bool repeats(const uint8_t *data, int at, int distance) {
    return at >= distance && data[at] == data[at - distance];
}

static void put_stretch(Writer *writer, const uint8_t *data, Stretch stretch, int end) {
    for (int at = stretch.start, length = 0; at < end; at += length) {
        bool is_match = repeats(data, at, stretch.distance);
        length = 1;
        while (at + length < end && repeats(data, at + length, stretch.distance) == is_match) {
            length++;
        }
        if (is_match && at == stretch.start) {
            put_new_match(writer, stretch.distance, length);
            continue;
        }
        if (at > 0) {
            put_bit(writer, false);
        }
        put_number(writer, length, false);
        buffer_add(&writer->out, data + at, is_match ? 0 : (size_t)length);
    }
}

Bytes compress_zx0(Arena *arena, Bytes data) {
    Arena *scratch = arena_child(arena);
    Stretches stretches = zx0_parse(scratch, data);
    Writer writer = {.out.arena = arena};
    for (int i = stretches.count - 1; i >= 0; i--) {
        put_stretch(&writer, data.data, stretches.items[i],
                    i ? stretches.items[i - 1].start : (int)data.size);
    }
    arena_free(scratch);
    put_bit(&writer, true);
    put_number(&writer, END_MARK, true);
    while (writer.out.size % 4) {
        buffer_add_u8(&writer.out, 0);
    }
    return buffer_bytes(&writer.out);
}
