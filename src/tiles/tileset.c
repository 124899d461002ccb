#include "tiles/tileset.h"

#include <string.h>

enum { BANK_BITS = 4, IN_BANK = (1 << BANK_BITS) - 1 };

static size_t tile_bytes(const TileSet *set) {
    return (size_t)set->tile.width * (size_t)set->tile.height;
}

TileSet tileset_new(Arena *arena, Size tile, TileReuse reuse, bool ignores_banks) {
    TileSet set = {.arena = arena,
                   .tile = tile,
                   .reuse = reuse,
                   .ignores_banks = ignores_banks,
                   .pixels.arena = arena,
                   .keys.arena = arena};
    set.key = ARENA_NEW(arena, uint8_t, tile_bytes(&set));
    return set;
}

static Bytes make_key(const TileSet *set, const uint8_t *pixels, bool flip_x, bool flip_y,
                      uint8_t *key) {
    int width = set->tile.width, height = set->tile.height;
    uint8_t mask = set->ignores_banks ? IN_BANK : UINT8_MAX;
    for (int y = 0; y < height; y++) {
        const uint8_t *row = pixels + (flip_y ? height - 1 - y : y) * width;
        for (int x = 0; x < width; x++) {
            key[y * width + x] = row[flip_x ? width - 1 - x : x] & mask;
        }
    }
    return (Bytes){key, tile_bytes(set)};
}

static bool is_blank(const TileSet *set, const uint8_t *pixels) {
    return pixels[0] == 0 && memcmp(pixels, pixels + 1, tile_bytes(set) - 1) == 0;
}

void tileset_append(TileSet *set, const uint8_t *pixels) {
    if (set->reuse > REUSE_BLANK || (set->reuse == REUSE_BLANK && is_blank(set, pixels))) {
        uint8_t *key = ARENA_NEW(set->arena, uint8_t, tile_bytes(set));
        if (intern_add(&set->keys, make_key(set, pixels, false, false, key)) ==
            set->first_with_key.count) {
            LIST_PUSH(set->arena, &set->first_with_key, set->count);
        }
    }
    buffer_add(&set->pixels, pixels, tile_bytes(set));
    set->count++;
}

static int bank_of(const TileSet *set, const uint8_t *pixels) {
    for (size_t i = 0; i < tile_bytes(set); i++) {
        if (pixels[i] & IN_BANK) {
            return pixels[i] >> BANK_BITS;
        }
    }
    return 0;
}

bool tileset_find(TileSet *set, const uint8_t *pixels, TileUse *out) {
    TileUse use = {.bank = bank_of(set, pixels)};
    int turns = set->reuse == REUSE_FLIPPED ? 4 : set->reuse != REUSE_NONE;
    /* Unflipped, across, both ways, then down: the order decides a symmetric tile's flags. */
    for (int turn = 0; turn < turns; turn++) {
        use.flip_x = turn == 1 || turn == 2;
        use.flip_y = turn >= 2;
        int key = intern_find(&set->keys, make_key(set, pixels, use.flip_x, use.flip_y, set->key));
        if (key >= 0) {
            use.index = set->first_with_key.items[key];
            *out = use;
            return true;
        }
    }
    return false;
}

TileUse tileset_use(TileSet *set, const uint8_t *pixels) {
    TileUse use;
    if (tileset_find(set, pixels, &use)) {
        return use;
    }
    tileset_append(set, pixels);
    return (TileUse){.index = set->count - 1, .bank = bank_of(set, pixels)};
}
