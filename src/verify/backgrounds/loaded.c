#include "verify/backgrounds/loaded.h"

#include <string.h>

enum { BLOCK_SIDE = 32, GAMEBOY_TILES_START = 0x800, GAMEBOY_TILES_END = 0x1800 };

static bool has_bytes(Bytes bytes, int count, int64_t each) {
    return (int64_t)bytes.size == count * each;
}

static const char *load_bitmap(LoadedBackground *loaded) {
    const LinkedBackground *background = loaded->background;
    RasterPlane *plane = &loaded->plane;
    plane->map = background->tiles[0].data.data;
    plane->columns = background->screen.width;
    plane->rows = background->size.height;
    bool is_whole = has_bytes(background->tiles[0].data, plane->rows,
                              (int64_t)plane->columns * plane->bpp / 8) &&
                    plane->columns >= background->size.width && background->tiles[0].address == 0;
    return is_whole ? NULL : "its pixels are not its rows, from the start of VRAM";
}

static const char *load_tiles(Arena *arena, LoadedBackground *loaded) {
    RasterConsole console = loaded->plane.console;
    bool is_gba = console == RASTER_GBA;
    int start = is_gba ? 0 : GAMEBOY_TILES_START;
    int end = is_gba ? RASTER_BG_TILE_BYTES : GAMEBOY_TILES_END;
    loaded->plane.vram = loaded->vram =
        junk_memory(arena, is_gba ? RASTER_BG_TILE_BYTES : 2 * RASTER_CGB_BANK_BYTES);
    for (int bank = 0; bank < MAX_VRAM_BANKS; bank++) {
        const LinkedTiles *tiles = &loaded->background->tiles[bank];
        if (tiles->data.size == 0) {
            continue;
        }
        int tile_bytes = 8 * loaded->plane.bpp;
        if ((bank > 0 && console != RASTER_CGB) || tiles->address < start || tiles->address > end ||
            tiles->data.size > (size_t)(end - tiles->address) || tiles->address % tile_bytes != 0 ||
            tiles->data.size % (size_t)tile_bytes != 0) {
            return "its tiles are not whole tiles of the VRAM that backgrounds reach";
        }
        memcpy(loaded->vram + bank * RASTER_CGB_BANK_BYTES + tiles->address, tiles->data.data,
               tiles->data.size);
    }
    return NULL;
}

/* A streamed map is copied piece by piece into one screen block. Any other is copied whole: on the
 * GBA as it is, and on a Game Boy row by row. */
static bool fits_hardware_map(const Linked *linked, const LinkedBackground *background) {
    Size screen = background->screen, stored = {background->columns, background->rows};
    bool is_one_block = size_equal(screen, (Size){BLOCK_SIDE, BLOCK_SIDE});
    if (background->streamed) {
        bool must_be =
            background->number_bytes || max_int(stored.width, stored.height) > BLOCK_SIDE;
        return must_be && !background->in_blocks && (is_one_block || linked->format.allocates_vram);
    }
    if (linked->mode.console != RASTER_GBA) {
        return is_one_block && !background->in_blocks && !background->number_bytes &&
               max_int(stored.width, stored.height) <= BLOCK_SIDE;
    }
    bool is_regular = background->spec->kind == BACKGROUND_REGULAR;
    return size_equal(screen, stored) && !background->number_bytes &&
           background->in_blocks == is_regular &&
           (!is_regular || (screen.width % BLOCK_SIDE == 0 && screen.height % BLOCK_SIDE == 0));
}

/* The entries of each metatile of the map, as rows of the whole. NULL if a number names none. */
static const uint8_t *spell_out(Arena *arena, const LinkedBackground *background, Bytes metatiles,
                                int entry_bytes) {
    Size metatile = described_metatile(background);
    size_t run = (size_t)(metatile.width * entry_bytes), height = (size_t)metatile.height;
    size_t columns = (size_t)background->columns, count = columns * (size_t)background->rows;
    uint8_t *out = arena_alloc(arena, count, run * height);
    for (size_t at = 0; at < count; at++) {
        const uint8_t *stored = background->map.data + at * (size_t)background->number_bytes;
        size_t number = background->number_bytes == 2 ? load_le16(stored) : *stored;
        if (number >= metatiles.size / (run * height)) {
            return NULL;
        }
        for (size_t y = 0; y < height; y++) {
            memcpy(out + ((at / columns * height + y) * columns + at % columns) * run,
                   metatiles.data + (number * height + y) * run, run);
        }
    }
    return out;
}

static const char *load_map(Arena *arena, LoadedBackground *loaded) {
    const LinkedBackground *background = loaded->background;
    RasterPlane *plane = &loaded->plane;
    int entry_bytes = described_entry_bytes(loaded->linked, background);
    int number_bytes = background->number_bytes;
    Size metatile = number_bytes ? described_metatile(background) : (Size){1, 1};
    size_t entries = (number_bytes ? background->metatiles : background->map).size;
    if (!has_bytes(background->map, background->rows,
                   (int64_t)background->columns * (number_bytes ? number_bytes : entry_bytes)) ||
        background->attributes.size != (plane->console == RASTER_CGB ? entries : 0)) {
        return "its map does not have its `columns` and `rows`";
    }
    Size cells = {divide_up(background->size.width, 8), divide_up(background->size.height, 8)};
    if ((int64_t)background->columns * metatile.width < cells.width ||
        (int64_t)background->rows * metatile.height < cells.height) {
        return "its map is smaller than its art";
    }
    if (!fits_hardware_map(loaded->linked, background)) {
        return "its map is not in the form that the hardware's map takes";
    }
    plane->columns = background->columns * metatile.width;
    plane->rows = background->rows * metatile.height;
    plane->in_blocks = background->in_blocks;
    plane->map = background->map.data;
    plane->attributes = background->attributes.data;
    if (number_bytes) {
        plane->map = spell_out(arena, background, background->metatiles, entry_bytes);
        if (plane->console == RASTER_CGB) {
            plane->attributes = spell_out(arena, background, background->attributes, 1);
        }
    }
    return plane->map ? NULL : "its map names a metatile that is not stored";
}

static bool holds_color(Bytes palette, unsigned color) {
    bool found = false;
    for (size_t at = 0; at + 1 < palette.size; at += 2) {
        found |= load_le16(palette.data + at) % RGB555_COUNT == color;
    }
    return found;
}

static const char *load_palette(Arena *arena, LoadedBackground *loaded) {
    const RasterFacts *facts = loaded->linked->facts;
    const LinkedBackground *background = loaded->background;
    Bytes banks = background->palette;
    bool is_dmg = loaded->plane.console == RASTER_DMG;
    int room = (is_dmg ? 1 : facts->bank_count) - background->bank;
    if (room < 0 || banks.size > (size_t)(room * facts->bank_bytes) ||
        banks.size % (size_t)facts->bank_bytes != 0 || (is_dmg && banks.size == 0)) {
        return "its palette is not whole banks of palette RAM";
    }
    unsigned other = 1;
    while (holds_color(banks, other)) {
        other++;
    }
    Buffer palette = {.arena = arena};
    while (palette.size < RASTER_PALETTE_BYTES) {
        buffer_add_le16(&palette, other);
    }
    if (banks.size) {
        memcpy(palette.data + background->bank * facts->bank_bytes, banks.data, banks.size);
    }
    loaded->plane.palette = palette.data;
    /* A bitmap of colours reads no palette, and so may hold that colour. */
    loaded->unloaded =
        (RasterPixel)(loaded->plane.bpp > 8 ? UNLOADED_COLOR : RASTER_OPAQUE | other);
    return NULL;
}

const char *background_load(Arena *arena, const Linked *linked, const LinkedBackground *background,
                            LoadedBackground *out) {
    static const RasterPlaneKind kinds[] = {[BACKGROUND_REGULAR] = RASTER_REGULAR,
                                            [BACKGROUND_AFFINE] = RASTER_AFFINE,
                                            [BACKGROUND_BITMAP] = RASTER_BITMAP};
    const BackgroundSpec *spec = background->spec;
    *out = (LoadedBackground){linked, background,
                              .plane = {linked->mode.console, kinds[spec->kind],
                                        spec->common.style.bpp,
                                        .character_block = background->character_block}};
    if (!size_equal(background->size, background->art->picture.size)) {
        return "the output's `size` does not match the art";
    }
    const char *fault = load_palette(arena, out);
    if (fault || spec->kind == BACKGROUND_BITMAP) {
        return fault ? fault : load_bitmap(out);
    }
    fault = load_tiles(arena, out);
    return fault ? fault : load_map(arena, out);
}
