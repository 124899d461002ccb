#include "pack/backgrounds/store.h"

#include "hw/encode.h"
#include "hw/encode_layers.h"
#include "pack/backgrounds/colors.h"
#include "pack/backgrounds/map.h"
#include "pack/codec.h"

typedef struct {
    Arena *arena;
    const BackgroundJob *job;
    SharedTiles *tileset;
    PackedBackground *item;
    Buffer *blob;
} Store;

static BackgroundPart add_part(const Store *store, Bytes plain, Compression compression) {
    if (!plain.size) {
        return (BackgroundPart){0};
    }
    Arena *scratch = arena_child(store->arena);
    Bytes stored = codec_encode(scratch, plain, &compression);
    if (store->job->is_unplaced && stored.size >= plain.size) {
        stored = plain;
        compression = COMPRESSION_NONE;
    }
    BackgroundPart part = {(int)store->blob->size, (int)stored.size, (int)plain.size, compression};
    buffer_add(store->blob, stored.data, stored.size);
    buffer_align(store->blob, 4);
    arena_free(scratch);
    return part;
}

/* At 8 bits a pixel a tile holds places in all of palette RAM. */
static uint8_t stored_slot(const Store *store, int tile, int pixel) {
    const SharedTiles *tileset = store->tileset;
    int slot = tileset->tiling.tiles.pixels.data[tile * TILE_PIXELS + pixel];
    int base =
        tileset_bpp(tileset) == 8 ? tileset->first_bank * store->job->sheet->target->bank_size : 0;
    return (uint8_t)(slot ? base + slot : 0);
}

static void add_tile(const Store *store, int tile, Buffer *out) {
    int bpp = tileset_bpp(store->tileset);
    uint8_t slots[TILE_PIXELS];
    for (int i = 0; i < TILE_PIXELS; i++) {
        slots[i] = stored_slot(store, tile, i);
    }
    encode_tile(store->job->sheet->target, bpp, slots, TILE_SIDE,
                buffer_extend(out, (size_t)(TILE_SIDE * bpp)));
}

static void store_tiles(const Store *store) {
    SharedTiles *tileset = store->tileset;
    Buffer tiles = {.arena = store->arena};
    for (int i = 0; i < tileset->tiling.tiles.count; i++) {
        if (i >= tileset->tiling.step_count || tileset->patterns.list.items[i].run) {
            add_tile(store, i, &tiles);
        }
    }
    const uint8_t *next = tiles.data;
    for (TileRun *run = tileset->runs; run < tileset->runs + MAX_VRAM_BANKS; run++) {
        size_t size = (size_t)(run->count * tileset_tile_bytes(tileset));
        run->part = add_part(store, (Bytes){next, size}, tileset->spec->common.compression);
        next += size;
    }
}

static void store_bitmap(const Store *store, int background) {
    const PackedBackground *item = store->item;
    Size size = item->art->picture.size;
    Buffer rows = {.arena = store->arena};
    const PatternMap *map =
        store->tileset->bank_count ? job_pattern_map(store->job, background) : NULL;
    for (int y = 0; y < size.height; y++) {
        for (int x = 0; x < item->screen.width; x++) {
            if (!map) {
                Rgba color = x < size.width ? frames_color(&item->art->picture, y * size.width + x)
                                            : (Rgba){0};
                buffer_add_le16(&rows, color.a ? rgb555_from_rgba(color) : 0);
            } else if (x < size.width) {
                int pattern = map->uses[y / TILE_SIDE * map->cells.width + x / TILE_SIDE].pattern;
                buffer_add_u8(&rows, stored_slot(store, store->tileset->tiling.uses[pattern].index,
                                                 y % TILE_SIDE * TILE_SIDE + x % TILE_SIDE));
            } else {
                buffer_add_u8(&rows, 0);
            }
        }
    }
    store->tileset->runs[0] =
        (TileRun){.part = add_part(store, buffer_bytes(&rows), item->spec->common.compression)};
}

static void store_animations(const Store *store, int background) {
    const SharedTiles *tileset = store->tileset;
    int address = tileset->runs[0].address;
    for (int i = 0; i < tileset->animated.count; i++) {
        const AnimatedRun *run = &tileset->animated.items[i];
        if (run->background == background) {
            Ints ticks = store->item->art->timings.items[run->timing];
            Buffer data = {.arena = store->arena};
            for (int n = 0; n < ticks.count * run->tile_count; n++) {
                add_tile(store,
                         run->first_pattern + n % run->tile_count * ticks.count +
                             n / run->tile_count,
                         &data);
            }
            LIST_PUSH(store->blob->arena, &store->item->animations,
                      (TileAnimation){address, 0, run->tile_count, ticks,
                                      add_part(store, buffer_bytes(&data), COMPRESSION_NONE)});
        }
        address += run->tile_count * tileset_tile_bytes(tileset);
    }
}

static void store_palette(const Store *store) {
    const Target *target = store->job->sheet->target;
    Rgb555 colors[MAX_PALETTE_SIZE];
    colors_shown(store->job, store->tileset, colors);
    Buffer palette = {.arena = store->arena};
    switch (target->bank_encoding) {
    case BANK_ENCODING_RGB555:
        encode_banks(target, colors, store->tileset->bank_count, &palette);
        break;
    case BANK_ENCODING_REGISTER:
        buffer_add_u8(&palette, encode_background_shades(colors));
        break;
    }
    store->tileset->palette = add_part(store, buffer_bytes(&palette), COMPRESSION_NONE);
}

static bool store_map(Context *context, const Store *store, int background) {
    PackedBackground *item = store->item;
    MapData data;
    if (!map_encode(context, store->job, background, &data)) {
        return false;
    }
    Compression compression = item->streamed ? COMPRESSION_NONE : item->spec->common.compression;
    item->map = add_part(store, data.map, compression);
    item->metatiles = add_part(store, data.metatiles, compression);
    item->attributes = add_part(store, data.attributes, compression);
    return true;
}

static void copy_from_tileset(const Store *store) {
    const SharedTiles *tileset = store->tileset;
    PackedBackground *item = store->item;
    for (int bank = 0; bank < MAX_VRAM_BANKS; bank++) {
        item->tiles[bank] = tileset->runs[bank];
    }
    item->tile_count = tileset->tile_count;
    item->palette = tileset->palette;
    item->first_bank = tileset->first_bank;
    item->bank_count = tileset->bank_count;
    const SpriteSpec *keys = &item->spec->common;
    int *indices = ARENA_NEW(store->blob->arena, int, keys->pins.count);
    for (int i = 0; i < keys->pins.count; i++) {
        indices[i] =
            tileset->first_bank * store->job->sheet->target->bank_size + keys->pins.items[i].slot;
    }
    item->pin_indices = indices;
}

bool store_background(Context *context, BackgroundJob *job, int background, Buffer *blob) {
    Store store = {context->arena, job, &job->tilesets.items[job->tileset_of[background]],
                   &job->items[background], blob};
    bool owns_tiles = store.item->spec->tileset_owner == background;
    if (store.item->spec->kind == BACKGROUND_BITMAP) {
        store_bitmap(&store, background);
    } else {
        if (owns_tiles) {
            store_tiles(&store);
        }
        if (!store_map(context, &store, background)) {
            return false;
        }
    }
    if (owns_tiles) {
        store_palette(&store);
    }
    store_animations(&store, background);
    copy_from_tileset(&store);
    return true;
}
