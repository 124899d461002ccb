#include "verify/backgrounds/from_gameboy.h"

#include <string.h>

#include "verify/backgrounds/described.h"
#include "verify/read_unpacker.h"

enum { VRAM = 0x8000, TILE_BYTES = 16, TILE_NUMBERS = 256, BLOCK_SIDE = 32, BANK_SIZE = 4 };

typedef struct {
    const GameBoyNames *names;
    Reading *reading;
    LinkedBackground *out;
    Prefix own, tileset;
} Reader;

Prefix gameboy_background_prefix(const Prefix *sheet, const BackgroundSpec *spec) {
    const Sheet *keys = sheet->program->reading->linked->sheet;
    bool is_alone = keys->background_count == 1 && keys->sprite_count == 0;
    return prefix_within(sheet, is_alone ? NULL : spec->common.name.text);
}

static const char *joined(const Reader *reader, const char *first, const char *second) {
    return text_format(reader->reading->scratch, "%s%s", first, second);
}

/* A compressed table has a name of its own, so that no game copies it as it is. */
static Bytes read_table(const Reader *reader, const Prefix *prefix, const char *name,
                        bool may_be_compressed) {
    const char *packed = gameboy_stream_name(prefix, name, COMPRESSION_ZX0);
    bool is_packed = may_be_compressed && prefix_find_symbol(prefix, packed);
    Table table = prefix_table(prefix, is_packed ? packed : name, "uint8_t", ANY_COUNT);
    return described_unpack(reader->reading, reader->out, name, table_bytes(table),
                            is_packed ? STREAM_ZX0 : STREAM_UNKNOWN);
}

/* Gives the address of tiles whose constants start with `start`, and their size in `bytes`. */
static int read_place(const Reader *reader, const Prefix *prefix, const char *start, int *bytes) {
    int first = prefix_constant(prefix, joined(reader, start, "TILE_ORIGIN"), 0, TILE_NUMBERS - 1);
    *bytes =
        TILE_BYTES * prefix_constant(prefix, joined(reader, start, "TILE_COUNT"), 0, TILE_NUMBERS);
    prefix_expect(prefix, joined(reader, start, "TILE_ADDRESS"), VRAM + signed_tile_address(first));
    return signed_tile_address(first);
}

static void read_tiles(const Reader *reader, const char *start, const char *name,
                       LinkedTiles *out) {
    int bytes;
    out->address = read_place(reader, &reader->tileset, start, &bytes);
    out->data = bytes ? read_table(reader, &reader->tileset, name, true) : (Bytes){0};
    prefix_expect(&reader->tileset, joined(reader, start, "TILE_COUNT"),
                  out->data.size % TILE_BYTES ? -1 : (int)(out->data.size / TILE_BYTES));
}

/* A DMG takes its shades from BGP, and a CGB that runs the same cartridge takes the same greys from
 * the table. */
static void read_palettes(const Reader *reader) {
    const Linked *linked = reader->reading->linked;
    const Prefix *prefix = &reader->tileset;
    LinkedBackground *out = reader->out;
    int room = linked->mode.console == RASTER_DMG ? 1 : linked->facts->bank_count;
    out->bank = prefix_constant(prefix, reader->names->first_bank, 0, room - 1);
    int count = prefix_constant(prefix, "PALETTE_COUNT", 1, room - out->bank);
    Table table = prefix_table(prefix, "palettes", "palette_color_t", count * BANK_SIZE);
    out->palette = table_bytes(table);
    if (reader->names->follows_png2asset) {
        prefix_expect(prefix, "COLORS_PER_PALETTE", BANK_SIZE);
        prefix_expect(prefix, "TOTAL_COLORS", count * BANK_SIZE);
    }
    if (linked->mode.console == RASTER_DMG && table.count) {
        uint8_t *shades = ARENA_NEW(prefix->program->arena, uint8_t, 1);
        *shades = (uint8_t)prefix_constant(prefix, "BGP", 0, UINT8_MAX);
        RasterPixel greys[BANK_SIZE];
        raster_decode_banks(RASTER_CGB, out->palette.data, 1, greys);
        out->palette = (Bytes){shades, 1};
        if (memcmp(greys, decoded_banks(prefix->program, out->palette), sizeof greys) != 0) {
            table_fail(table, "does not hold the shades of BGP");
        }
    }
}

static void read_metatiles(const Reader *reader) {
    const Prefix *own = &reader->own;
    LinkedBackground *out = reader->out;
    Size size = described_metatile(out);
    prefix_expect(own, "METATILE_WIDTH", size.width);
    prefix_expect(own, "METATILE_HEIGHT", size.height);
    int count = prefix_constant(own, "METATILE_COUNT", 1, UINT16_MAX + 1);
    out->number_bytes = count > UINT8_MAX + 1 ? 2 : 1;
    out->map = table_bytes(
        prefix_table(own, "map", out->number_bytes == 2 ? "uint16_t" : "uint8_t", ANY_COUNT));
    out->metatiles = read_table(reader, own, "metatiles", false);
    prefix_expect(own, "METATILE_COUNT", (int)(out->metatiles.size / (size_t)size_area(size)));
}

static void check_png2asset_names(const Reader *reader) {
    const Prefix *own = &reader->own;
    prefix_expect(own, "TILE_W", 8);
    prefix_expect(own, "TILE_H", 8);
    Name *attributes = prefix_find_symbol(own, "map_attributes");
    if (!attributes) {
        prefix_expect(own, "MAP_ATTRIBUTES", 0);
        return;
    }
    prefix_expect(own, "MAP_ATTRIBUTES_WIDTH", reader->out->columns);
    prefix_expect(own, "MAP_ATTRIBUTES_HEIGHT", reader->out->rows);
    int start = (int)(strlen(attributes->text) - strlen("map_attributes"));
    const char *macro =
        text_format(reader->reading->scratch, "%.*sMAP_ATTRIBUTES", start, attributes->text);
    if (program_find(own->program, text_bytes(macro)) != attributes) {
        program_fail(own->program, attributes->place, "no macro stands for `%s`", attributes->text);
    }
}

static void read_map(const Reader *reader) {
    const Prefix *own = &reader->own;
    LinkedBackground *out = reader->out;
    bool has_metatiles = out->spec->metatile.width > 0;
    out->columns = prefix_constant(own, "MAP_WIDTH", 1, UINT16_MAX);
    out->rows = prefix_constant(own, "MAP_HEIGHT", 1, UINT16_MAX);
    out->map_address = prefix_constant(own, "MAP_ADDRESS", VRAM, UINT16_MAX) - VRAM;
    out->screen = (Size){BLOCK_SIDE, BLOCK_SIDE};
    out->streamed = has_metatiles || max_int(out->columns, out->rows) > BLOCK_SIDE;
    if (has_metatiles) {
        read_metatiles(reader);
    } else {
        out->map = read_table(reader, own, "map", !out->streamed);
    }
    if (reader->reading->linked->mode.console == RASTER_CGB) {
        out->attributes = read_table(
            reader, own, has_metatiles ? "metatile_attributes" : "map_attributes", !out->streamed);
    }
}

static void read_animations(const Reader *reader) {
    Arena *scratch = reader->reading->scratch;
    const Prefix *own = &reader->own;
    int count = prefix_constant(own, "ANIMATION_COUNT", 0, TILE_NUMBERS);
    for (int i = 0; i < count; i++) {
        const char *constants = text_format(scratch, "ANIMATION%d_", i);
        const char *tables = text_format(scratch, "animation%d_", i);
        int steps = prefix_constant(own, joined(reader, constants, "STEP_COUNT"), 1, UINT16_MAX);
        Table ticks = prefix_table(own, joined(reader, tables, "ticks"), "uint16_t", steps);
        LinkedTileAnimation animation = {
            .data = read_table(reader, own, joined(reader, tables, "tiles"), false),
            .ticks = table_ints(ticks, 1, UINT16_MAX),
            .step_count = ticks.count};
        animation.address = read_place(reader, own, constants, &animation.step_bytes);
        LIST_PUSH(own->program->arena, &reader->out->animations, animation);
    }
}

static void read_background(const Prefix *sheet, const GameBoyNames *names, LinkedBackground *out) {
    const BackgroundSpec *spec = out->spec;
    Reader reader = {names, sheet->program->reading, out,
                     .own = gameboy_background_prefix(sheet, spec)};
    reader.tileset = spec->tileset.text ? prefix_within(sheet, spec->tileset.text) : reader.own;
    out->size.width = prefix_constant(&reader.own, "WIDTH", 0, UINT16_MAX);
    out->size.height = prefix_constant(&reader.own, "HEIGHT", 0, UINT16_MAX);
    read_tiles(&reader, "", "tiles", &out->tiles[0]);
    if (prefix_find_constant(&reader.tileset, "BANK1_TILE_COUNT")) {
        read_tiles(&reader, "BANK1_", "bank1_tiles", &out->tiles[1]);
    }
    read_palettes(&reader);
    read_map(&reader);
    if (names->follows_png2asset) {
        check_png2asset_names(&reader);
    }
    read_pin_constants(&reader.own, &spec->common, out->pins);
    if (out->art->animated.count) {
        read_animations(&reader);
    }
}

void backgrounds_from_gameboy(const Prefix *sheet, const GameBoyNames *names) {
    Reading *reading = sheet->program->reading;
    Linked *linked = reading->linked;
    const Sheet *keys = linked->sheet;
    if (keys->background_count == 0 || reading->failed) {
        return;
    }
    described_backgrounds_start(reading, 0, keys->background_count);
    described_displays_start(reading);
    for (int i = 0; i < keys->background_count; i++) {
        read_background(sheet, names, &linked->backgrounds[i]);
    }
    for (int scene = 0; scene < linked->display_count; scene++) {
        Prefix prefix =
            prefix_within(sheet, keys->scene_count ? keys->scenes[scene].name.text : NULL);
        LinkedDisplay *display = &linked->displays[scene];
        Ints shown = sheet_backgrounds_in(reading->scratch, keys, scene);
        display->control = (unsigned)prefix_constant(&prefix, "LCDC", 0, UINT8_MAX);
        display->layer_count = shown.count;
        for (int i = 0; i < shown.count; i++) {
            display->layers[i] = (LinkedLayer){shown.items[i], .layer = shown.count - 1 - i};
        }
    }
}
