#include "verify/backgrounds/from_index.h"

#include "raster/plane.h"
#include "verify/backgrounds/displays.h"
#include "verify/level_index.h"

typedef struct {
    JsonFields *fields;
    Reading *reading;
    Linked *linked;
    OutputFile blob;
} Reader;

/* Never NULL. */
static const Json *object_of(const Reader *reader, const Json *parent, const char *key) {
    const Json *object = json_member(parent, key);
    if (!object || object->kind != JSON_OBJECT) {
        fields_fail(reader->fields, parent, key, "an object");
    }
    return object ? object : parent;
}

static Size read_size(const Reader *reader, const Json *object, const char *key) {
    const Json *pair = fields_list(reader->fields, object, key, 2);
    return (Size){fields_item(reader->fields, pair, 0, key, 0, UINT16_MAX),
                  fields_item(reader->fields, pair, 1, key, 0, UINT16_MAX)};
}

/* A part that stays in ROM cannot be compressed. */
static Bytes read_stream(const Reader *reader, const Json *part, const LinkedBackground *out,
                         bool stays_in_rom) {
    if (stays_in_rom) {
        fields_expect_text(reader->fields, part, "compression", "none");
    }
    Bytes stored = fields_part(reader->fields, part, &reader->blob, 1);
    return described_unpack(reader->reading, out, part->key, stored,
                            fields_stream(reader->fields, part));
}

/* Returns `first`, which a reader of the index may use in place of the address. */
static int read_tiles(const Reader *reader, const Json *json, const char *key,
                      LinkedBackground *out, LinkedTiles *tiles) {
    const Json *part = object_of(reader, json, key);
    int tile_bytes = 8 * out->spec->common.style.bpp;
    tiles->data = read_stream(reader, part, out, false);
    tiles->address = fields_int(reader->fields, part, "address", 0, RASTER_BG_TILE_BYTES - 1);
    bool is_bitmap = out->spec->kind == BACKGROUND_BITMAP;
    fields_expect_int(reader->fields, part, "count",
                      is_bitmap ? 0 : (int)(tiles->data.size / (size_t)tile_bytes));
    return fields_int(reader->fields, part, "first", 0, is_bitmap ? 0 : 1023);
}

static void read_map(const Reader *reader, const Json *json, LinkedBackground *out) {
    static const char *const orders[] = {"rows", "blocks"};
    JsonFields *fields = reader->fields;
    const Json *map = object_of(reader, json, "map"), *streamed = json_member(map, "streamed");
    out->streamed = streamed && streamed->kind == JSON_BOOL && streamed->number != 0;
    fields_expect_flag(fields, map, "streamed", out->streamed);
    out->map = read_stream(reader, map, out, out->streamed);
    out->columns = fields_int(fields, map, "columns", 1, UINT16_MAX);
    out->rows = fields_int(fields, map, "rows", 1, UINT16_MAX);
    out->in_blocks = fields_choice(fields, map, "order", orders, COUNT_OF(orders));
    out->map_address = fields_int(fields, map, "address", 0, RASTER_BG_TILE_BYTES);
    if (json_member(json, "attributes")) {
        out->attributes =
            read_stream(reader, object_of(reader, json, "attributes"), out, out->streamed);
    }
    if (out->spec->metatile.width) {
        const Json *part = object_of(reader, json, "metatiles");
        int bytes = size_area(described_metatile(out)) * described_entry_bytes(reader->linked, out);
        out->metatiles = read_stream(reader, part, out, true);
        out->number_bytes = fields_int(fields, part, "number_bytes", 1, 2);
        int count = fields_int(fields, part, "count", 1, UINT16_MAX + 1);
        if (out->metatiles.size != (size_t)count * (size_t)bytes) {
            fields_fail(fields, part, "bytes", "those of `count` metatiles");
        }
        if (!size_equal(read_size(reader, part, "size"), out->spec->metatile)) {
            fields_fail(fields, part, "size", "the sheet's `metatile`");
        }
    }
}

static void read_animations(const Reader *reader, const Json *json, LinkedBackground *out) {
    JsonFields *fields = reader->fields;
    Arena *arena = reader->reading->context->arena;
    const Json *list = fields_list(fields, json, "animations", ANY_COUNT);
    for (int i = 0; i < list->count; i++) {
        const Json *item = &list->items[i], *steps = fields_list(fields, item, "ticks", ANY_COUNT);
        int *ticks = ARENA_NEW(arena, int, steps->count);
        for (int step = 0; step < steps->count; step++) {
            ticks[step] = fields_item(fields, steps, step, "ticks", 1, UINT16_MAX);
        }
        LinkedTileAnimation animation = {
            fields_int(fields, item, "address", 0, RASTER_BG_TILE_BYTES),
            .step_bytes =
                fields_int(fields, item, "tiles", 1, 1024) * 8 * out->spec->common.style.bpp,
            .data = fields_part(fields, item, &reader->blob, 4), .ticks = ticks,
            .step_count = steps->count};
        LIST_PUSH(arena, &out->animations, animation);
    }
}

/* Gives `first` of each run of tiles. */
static void read_background(const Reader *reader, const Json *json, LinkedBackground *out,
                            int firsts[MAX_VRAM_BANKS]) {
    JsonFields *fields = reader->fields;
    const SpriteSpec *keys = &out->spec->common;
    fields_expect_text(fields, json, "name", keys->name.text);
    fields_expect_text(fields, json, "kind", BACKGROUND_KIND_NAMES[out->spec->kind]);
    fields_expect_int(fields, json, "bpp", keys->style.bpp);
    out->size = read_size(reader, json, "size");
    out->screen = read_size(reader, json, "screen");
    firsts[0] = read_tiles(reader, json, "tiles", out, &out->tiles[0]);
    if (json_member(json, "tiles2")) {
        firsts[1] = read_tiles(reader, json, "tiles2", out, &out->tiles[1]);
    }
    if (out->spec->kind != BACKGROUND_BITMAP) {
        read_map(reader, json, out);
    }
    if (json_member(json, "palette")) {
        const Json *palette = object_of(reader, json, "palette");
        out->palette = fields_part(fields, palette, &reader->blob, 1);
        out->bank = fields_int(fields, palette, "bank", 0, reader->linked->facts->bank_count);
    }
    if (!fields_pins(fields, json, keys, out->pins)) {
        fields_fail(fields, json, "pins", "the sheet's");
    }
    if (json_member(json, "animations")) {
        read_animations(reader, json, out);
    }
}

static void read_display(const Reader *reader, const Json *json, int scene) {
    JsonFields *fields = reader->fields;
    const Linked *linked = reader->linked;
    LinkedDisplay *out = &linked->displays[scene];
    bool is_gba = linked->mode.console == RASTER_GBA;
    Ints wanted = sheet_backgrounds_in(reader->reading->scratch, linked->sheet, scene);
    fields_expect_int(fields, json, "video_mode", sheet_video_mode_in(linked->sheet, scene));
    out->control = (unsigned)fields_int(fields, json, "control", 0, UINT16_MAX);
    out->backdrop = fields_int(fields, json, "backdrop", 0, RGB555_COUNT - 1);
    const Json *layers = fields_list(fields, json, "layers", wanted.count);
    for (; out->layer_count < layers->count; out->layer_count++) {
        const Json *item = &layers->items[out->layer_count];
        int background = wanted.items[out->layer_count];
        fields_expect_text(fields, item, "background",
                           linked->backgrounds[background].spec->common.name.text);
        int control = fields_int(fields, item, "control", 0, UINT16_MAX);
        fields_expect_int(fields, item, "priority", is_gba ? control % 4 : 0);
        out->layers[out->layer_count] = (LinkedLayer){
            background, fields_int(fields, item, "layer", 0, MAX_BACKGROUND_LAYERS - 1),
            (unsigned)control};
    }
}

static void check_firsts(const Reader *reader, const Json *json, const LinkedBackground *background,
                         const int firsts[MAX_VRAM_BANKS]) {
    enum { CHARACTER_BLOCK_BYTES = 0x4000 };
    for (int bank = 0; bank < MAX_VRAM_BANKS; bank++) {
        const LinkedTiles *tiles = &background->tiles[bank];
        int address = reader->linked->mode.console == RASTER_GBA
                          ? background->character_block * CHARACTER_BLOCK_BYTES +
                                firsts[bank] * 8 * background->spec->common.style.bpp
                          : signed_tile_address(firsts[bank]);
        if (tiles->data.size && address != tiles->address) {
            fields_fail(reader->fields, json, "first", "the number of the tile at `address`");
        }
    }
}

void backgrounds_from_index(JsonFields *fields) {
    Reading *reading = fields->reading;
    Linked *linked = reading->linked;
    const Json *root = &fields->document.root;
    int count = linked->sheet->background_count;
    if (count == 0) {
        return;
    }
    Reader reader = {fields, reading, linked, reading_sheet_file(reading, ".bg.bin")};
    described_backgrounds_start(reading, 0, count);
    described_displays_start(reading);
    const Json *list = fields_list(fields, root, "backgrounds", count);
    int *firsts = ARENA_NEW(reading->scratch, int, MAX_VRAM_BANKS *count);
    for (int i = 0; i < list->count; i++) {
        level_index_check(fields, &list->items[i], reading->evidence->backgrounds[i].art->level);
        read_background(&reader, &list->items[i], &linked->backgrounds[i],
                        firsts + MAX_VRAM_BANKS * i);
    }
    const Json *displays = fields_list(fields, root, "displays", linked->display_count);
    for (int scene = 0; scene < displays->count; scene++) {
        read_display(&reader, &displays->items[scene], scene);
    }
    take_character_blocks(linked);
    for (int i = 0; i < list->count; i++) {
        check_firsts(&reader, &list->items[i], &linked->backgrounds[i],
                     firsts + MAX_VRAM_BANKS * i);
    }
}
