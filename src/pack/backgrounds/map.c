#include "pack/backgrounds/map.h"

#include "hw/encode_layers.h"

enum { MOST_METATILES = 1 << 16, MOST_BYTE_METATILES = 1 << 8 };

Size map_cells(const BackgroundArt *art) {
    return (Size){divide_up(art->picture.size.width, TILE_SIDE),
                  divide_up(art->picture.size.height, TILE_SIDE)};
}

/* In cells; one by one without the key. */
static Size metatile_of(const BackgroundSpec *spec) {
    return (Size){max_int(spec->metatile.width / TILE_SIDE, 1),
                  max_int(spec->metatile.height / TILE_SIDE, 1)};
}

static bool refuse_size(Context *context, const PackedBackground *item, const char *what,
                        Size most) {
    Size size = item->art->picture.size;
    diag_error(context->diags, item->spec->common.at[KEY_IMAGE],
               "%s is %dx%d, but %s is at most %dx%d", item->art->file, size.width, size.height,
               what, most.width, most.height);
    return diag_note(context->diags,
                     "crop it, or remove `kind`: a regular background scrolls through any size");
}

static bool measure_bitmap(Context *context, const BackgroundJob *job, int background) {
    PackedBackground *item = &job->items[background];
    int mode = sheet_video_mode_in(job->sheet, job->scenes_of[background].items[0]);
    Size size = item->art->picture.size;
    item->screen = job->layers->modes[mode].bitmap;
    return (size.width <= item->screen.width && size.height <= item->screen.height) ||
           refuse_size(context, item,
                       text_format(context->arena, "a bitmap in video mode %d", mode),
                       item->screen);
}

static bool measure_affine(Context *context, PackedBackground *item) {
    Size cells = map_cells(item->art);
    int side = SMALLEST_AFFINE_SIDE, most = LARGEST_AFFINE_SIDE * TILE_SIDE;
    while (side < max_int(cells.width, cells.height)) {
        side *= 2;
    }
    item->columns = item->rows = side;
    item->screen = (Size){side, side};
    item->entry_bytes = 1;
    return side <= LARGEST_AFFINE_SIDE ||
           refuse_size(context, item, "an affine background", (Size){most, most});
}

static void measure_regular(const Layers *layers, PackedBackground *item) {
    Size cells = map_cells(item->art), metatile = metatile_of(item->spec);
    bool has_blocks = layers->entry_encoding == ENTRY_ENCODING_GBA;
    int largest = has_blocks ? LARGEST_REGULAR_SIDE : SCREEN_BLOCK_SIDE;
    item->entry_bytes = has_blocks ? 2 : 1;
    item->streamed = item->spec->metatile.width || cells.width > largest || cells.height > largest;
    item->screen = (Size){SCREEN_BLOCK_SIDE, SCREEN_BLOCK_SIDE};
    if (has_blocks && !item->streamed) {
        item->order = MAP_BLOCKS;
        item->screen = cells = (Size){round_up(cells.width, SCREEN_BLOCK_SIDE),
                                      round_up(cells.height, SCREEN_BLOCK_SIDE)};
    }
    item->columns = divide_up(cells.width, metatile.width);
    item->rows = divide_up(cells.height, metatile.height);
}

bool map_measure(Context *context, const BackgroundJob *job, int background) {
    PackedBackground *item = &job->items[background];
    switch (item->spec->kind) {
    case BACKGROUND_BITMAP:
        return measure_bitmap(context, job, background);
    case BACKGROUND_AFFINE:
        return measure_affine(context, item);
    case BACKGROUND_REGULAR:
        break;
    }
    measure_regular(job->layers, item);
    if (job->is_unplaced) {
        item->columns = round_up(item->columns, SCREEN_BLOCK_SIDE);
        item->rows = round_up(item->rows, SCREEN_BLOCK_SIDE);
    }
    return true;
}

bool map_needs_clear_tile(const Layers *layers, const PackedBackground *item) {
    Size cells = map_cells(item->art), metatile = metatile_of(item->spec),
         size = item->art->picture.size;
    bool has_spare_entries =
        item->columns * metatile.width > cells.width || item->rows * metatile.height > cells.height;
    return has_spare_entries &&
           (size.width < layers->screen.width || size.height < layers->screen.height);
}

typedef struct {
    const Layers *layers;
    const SharedTiles *tileset;
    const PatternMap *patterns;
    int *positions; /* of each animated pattern among the tiles in VRAM */
    int animated_tiles;
    int entry_bytes;
    Buffer entries, attributes;
} Encoder;

static unsigned entry_at(const Encoder *encoder, int column, int row) {
    const SharedTiles *tileset = encoder->tileset;
    Size cells = encoder->patterns->cells;
    PatternUse cell =
        encoder->patterns->uses[row % cells.height * cells.width + column % cells.width];
    if ((column >= cells.width || row >= cells.height) && tileset->clear_pattern != NO_PATTERN) {
        cell = (PatternUse){tileset->clear_pattern, 0};
    }
    TileUse use = tileset->tiling.uses[cell.pattern];
    int steps = tileset->tiling.step_count;
    int position = use.index < steps ? encoder->positions[use.index]
                                     : use.index - steps + encoder->animated_tiles;
    int vram_bank = position >= tileset->runs[0].count;
    MapEntry entry = {.tile = tileset->runs[vram_bank].first + position -
                              vram_bank * tileset->runs[0].count,
                      .vram_bank = vram_bank,
                      .bank = tileset_bpp(tileset) == 8 ? 0 : tileset->first_bank + use.bank,
                      .flip_x = use.flip_x != !!(cell.flips & FLIP_X),
                      .flip_y = use.flip_y != !!(cell.flips & FLIP_Y)};
    return encode_map_entry(encoder->layers, entry);
}

static void add_entry(Encoder *encoder, unsigned entry) {
    (encoder->entry_bytes == 2 ? buffer_add_le16 : buffer_add_u8)(&encoder->entries, entry);
    if (encoder->layers->entry_encoding == ENTRY_ENCODING_CGB) {
        buffer_add_u8(&encoder->attributes, entry >> 8);
    }
}

static void encode_whole(Encoder *encoder, const PackedBackground *item) {
    Size block = item->order == MAP_BLOCKS ? (Size){SCREEN_BLOCK_SIDE, SCREEN_BLOCK_SIDE}
                                           : (Size){item->columns, item->rows};
    for (int top = 0; top < item->rows; top += block.height) {
        for (int left = 0; left < item->columns; left += block.width) {
            for (int i = 0; i < size_area(block); i++) {
                add_entry(encoder,
                          entry_at(encoder, left + i % block.width, top + i / block.width));
            }
        }
    }
}

static Bytes encode_metatiles(Arena *arena, Encoder *encoder, PackedBackground *item) {
    Size size = metatile_of(item->spec);
    int area = size_area(size), count = item->columns * item->rows;
    InternTable seen = {.arena = arena_child(arena)};
    int *numbers = ARENA_NEW(seen.arena, int, count);
    uint16_t *entries = ARENA_NEW(seen.arena, uint16_t, area);
    for (int at = 0; at < count; at++) {
        for (int i = 0; i < area; i++) {
            entries[i] =
                (uint16_t)entry_at(encoder, at % item->columns * size.width + i % size.width,
                                   at / item->columns * size.height + i / size.width);
        }
        numbers[at] =
            intern_add(&seen, (Bytes){(const uint8_t *)entries, (size_t)area * sizeof *entries});
        if (numbers[at] == item->metatile_count) {
            item->metatile_count++;
            for (int i = 0; i < area; i++) {
                add_entry(encoder, entries[i]);
            }
            entries = ARENA_NEW(seen.arena, uint16_t, area);
        }
    }
    item->metatile_number_bytes = item->metatile_count <= MOST_BYTE_METATILES ? 1 : 2;
    Buffer map = {.arena = arena};
    for (int at = 0; at < count; at++) {
        (item->metatile_number_bytes == 2 ? buffer_add_le16 : buffer_add_u8)(&map,
                                                                             (unsigned)numbers[at]);
    }
    arena_free(seen.arena);
    return buffer_bytes(&map);
}

bool map_encode(Context *context, const BackgroundJob *job, int background, MapData *out) {
    PackedBackground *item = &job->items[background];
    const SharedTiles *tileset = &job->tilesets.items[job->tileset_of[background]];
    Encoder encoder = {job->layers,
                       tileset,
                       job_pattern_map(job, background),
                       ARENA_NEW(context->arena, int, tileset->tiling.step_count),
                       .entry_bytes = item->entry_bytes,
                       .entries.arena = context->arena,
                       .attributes.arena = context->arena};
    for (int i = 0; i < tileset->tiling.step_count; i += tileset->patterns.list.items[i].run) {
        encoder.positions[i] = encoder.animated_tiles++;
    }
    *out = (MapData){0};
    if (item->spec->metatile.width) {
        out->map = encode_metatiles(context->arena, &encoder, item);
        out->metatiles = buffer_bytes(&encoder.entries);
    } else {
        encode_whole(&encoder, item);
        out->map = buffer_bytes(&encoder.entries);
    }
    out->attributes = buffer_bytes(&encoder.attributes);
    if (item->metatile_count > MOST_METATILES) {
        diag_error(context->diags, item->spec->at[BACKGROUND_KEY_METATILE],
                   "background `%s` has %d different metatiles, more than the limit of %d",
                   item->spec->common.name.text, item->metatile_count, MOST_METATILES);
        return diag_note(context->diags,
                         "so few repeat that the map is smaller without `metatile`");
    }
    return true;
}
