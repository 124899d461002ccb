#include "compat/map_entry.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ENTRY_BITS = 32 };

EntryFormat entry_format_parse(const char *text) {
    static const char LETTERS[] = "ihvp";
    EntryFormat format = {0};
    BitField *fields[] = {&format.index, &format.flip_x, &format.flip_y, &format.bank};
    const char *colon = strchr(text, ':');
    for (const char *at = colon ? colon + 1 : text; *at && format.bits <= MOST_ENTRY_BITS; at++) {
        const char *letter = strchr(LETTERS, *at);
        if (!letter) {
            continue;
        }
        size_t digits = strspn(at + 1, "0123456789");
        int bits = digits == 0  ? 1
                   : digits > 2 ? MOST_ENTRY_BITS + 1
                                : (int)strtol(at + 1, NULL, 10);
        BitField *field = fields[letter - LETTERS];
        int earlier_bits = field->shift == 0 ? field->bits : 0; /* `ii` is `i2` */
        for (int i = 0; i < COUNT_OF(fields); i++) {
            fields[i]->shift += bits;
        }
        *field = (BitField){0, earlier_bits + bits};
        format.bits += bits;
    }
    return format;
}

int entry_bytes(const EntryFormat *format) {
    return format->bits <= 8 ? 1 : format->bits <= 16 ? 2 : 4;
}

static uint64_t in_field(BitField field, int value) {
    return ((uint64_t)value & ((UINT64_C(1) << field.bits) - 1)) << field.shift;
}

Bytes encode_entries(Arena *arena, const EntryFormat *format, const TileUse *uses, int count,
                     int offset) {
    Buffer out = {.arena = arena};
    for (int i = 0; i < count; i++) {
        uint64_t entry =
            in_field(format->index, uses[i].index) | in_field(format->flip_x, uses[i].flip_x) |
            in_field(format->flip_y, uses[i].flip_y) | in_field(format->bank, uses[i].bank);
        for (int byte = 0; byte < entry_bytes(format); byte++) {
            buffer_add_u8(&out, (uint8_t)((entry + (uint64_t)offset) >> 8 * byte));
        }
    }
    return buffer_bytes(&out);
}
