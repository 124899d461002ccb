#include "support/sample_data.h"

#include "base/numbers.h"

Bytes sample_data(Arena *arena, Random *random, int size) {
    static const int ALPHABETS[] = {1, 2, 2, 3, 4, 16, 256};
    int alphabet = ALPHABETS[random_below(random, COUNT_OF(ALPHABETS))];
    int longest = 1 << random_below(random, 10);
    uint8_t *data = ARENA_NEW(arena, uint8_t, size);
    for (int at = 0; at < size;) {
        int end = min_int(at + 1 + random_below(random, longest), size);
        int kind = at == 0 ? 0 : random_below(random, 3);
        int distance = kind == 2 ? 1 + random_below(random, min_int(at, 4200)) : 1;
        for (; at < end; at++) {
            data[at] = kind == 0 ? (uint8_t)random_below(random, alphabet) : data[at - distance];
        }
    }
    return (Bytes){data, (size_t)size};
}

/* The last few symbols are so common, and so unlike in their nibbles, that whole bytes code best.
 */
Bytes sample_alphabet(Arena *arena, Random *random) {
    static const uint8_t COMMON[] = {0x01, 0x23, 0x45, 0x67, 0x89, 0xab, 0xcd, 0xef};
    Buffer data = {.arena = arena};
    int spread = 1 + random_below(random, 6);
    for (unsigned symbol = 0; symbol < 256; symbol++) {
        int bound = 1 << random_below(random, spread);
        for (int copies = 1 + random_below(random, bound); copies > 0; copies--) {
            buffer_add_u8(&data, symbol);
        }
    }
    for (size_t left = data.size + 2048; left > 0 || data.size % 4 != 0; left -= left > 0) {
        buffer_add_u8(&data, COMMON[left % sizeof COMMON]);
    }
    return buffer_bytes(&data);
}
