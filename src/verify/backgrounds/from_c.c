#include "verify/backgrounds/from_c.h"

#include <limits.h>

#include "raster/plane.h"
#include "verify/backgrounds/displays.h"
#include "verify/c_uploads.h"
#include "verify/read_common.h"

enum { WORD = 4 };

/* The BIOS reads words. */
static Bytes read_bytes(Table record, const char *member, int count) {
    Table data = record_follow(record, member, count);
    if (data.offset % WORD != 0) {
        table_fail(record, "has `%s` that does not start on a word", member);
    }
    return table_bytes(data);
}

/* A part that stays in ROM cannot be compressed. */
static LinkedTiles read_part(Table background, const char *member, const LinkedBackground *out,
                             int vram_bank, bool stays_in_rom) {
    Table record = record_member(background, member);
    Bytes stored = read_bytes(record, "data", record_int(record, "bytes", 0, INT_MAX));
    if (stays_in_rom || stored.size == 0) {
        record_expect(record, "compression", 0);
    }
    Bytes data =
        described_unpack(record.program->reading, out, member, stored, c_read_stream(record));
    record_expect(record, "unpacked_bytes", (int64_t)data.size);
    record_expect(record, "vram_bank", data.size ? vram_bank : 0);
    return (LinkedTiles){data,
                         record_int(record, "address", 0, data.size ? RASTER_BG_TILE_BYTES : 0)};
}

static LinkedTileAnimation read_animation(Table record) {
    int steps = record_int(record, "step_count", 1, UINT16_MAX);
    int step_bytes = record_int(record, "step_bytes", 1, INT_MAX / steps);
    Table table = record_follow(record, "ticks", steps);
    int *ticks = table_ints(table, 1, UINT16_MAX);
    int64_t period = 0;
    for (int i = 0; i < table.count; i++) {
        period += ticks[i];
    }
    record_expect(record, "period", period);
    return (LinkedTileAnimation){record_int(record, "address", 0, RASTER_BG_TILE_BYTES),
                                 record_int(record, "vram_bank", 0, MAX_VRAM_BANKS - 1),
                                 step_bytes,
                                 read_bytes(record, "tiles", steps * step_bytes),
                                 ticks,
                                 table.count};
}

static void read_map(Table record, LinkedBackground *out) {
    const Linked *linked = record.program->reading->linked;
    bool has_metatiles = out->spec->metatile.width > 0;
    out->streamed = record_int(record, "streamed", 0, out->spec->kind != BACKGROUND_BITMAP);
    out->in_blocks = linked->mode.console == RASTER_GBA && !out->streamed &&
                     out->spec->kind == BACKGROUND_REGULAR;
    int most = out->spec->kind == BACKGROUND_BITMAP ? 0 : UINT16_MAX;
    out->columns = record_int(record, "columns", 0, most);
    out->rows = record_int(record, "rows", 0, most);
    out->screen.width = record_int(record, "screen_columns", 0, UINT8_MAX);
    out->screen.height = record_int(record, "screen_rows", 0, UINT8_MAX);
    out->number_bytes = record_int(record, "number_bytes", has_metatiles, has_metatiles ? 2 : 0);
    record_expect(record, "entry_bytes", most ? described_entry_bytes(linked, out) : 0);
    record_expect(record, "metatile_columns", described_metatile(out).width);
    record_expect(record, "metatile_rows", described_metatile(out).height);

    LinkedTiles map = read_part(record, "map", out, 0, out->streamed);
    LinkedTiles attributes = read_part(record, "attributes", out, 1, out->streamed);
    out->map = map.data;
    out->map_address = map.address;
    out->attributes = attributes.data;
    if (attributes.data.size && attributes.address != map.address) {
        table_fail(record, "does not put its attributes behind its map");
    }
    out->metatiles = read_bytes(record, "metatiles", has_metatiles ? ANY_COUNT : 0);
}

/* Returns its struct. */
static Table read_background(const Prefix *sheet, LinkedBackground *out) {
    const SpriteSpec *keys = &out->spec->common;
    bool is_sheets_name = text_equal(keys->name.text, sheet->program->reading->linked->sheet->name);
    Prefix prefix = prefix_within(sheet, is_sheets_name ? NULL : keys->name.text);
    Table record = prefix_table(&prefix, "background", "GbasprBackground", 1);
    record_expect(record, "kind", out->spec->kind);
    record_expect(record, "bpp", keys->style.bpp);
    out->size.width = record_int(record, "width", 0, UINT16_MAX);
    out->size.height = record_int(record, "height", 0, UINT16_MAX);
    prefix_expect(&prefix, "WIDTH", out->size.width);
    prefix_expect(&prefix, "HEIGHT", out->size.height);
    out->tiles[0] = read_part(record, "tiles", out, 0, false);
    out->tiles[1] = read_part(record, "second_tiles", out, 1, false);
    read_map(record, out);

    Table palette = record_follow(record, "palette", keys->style.bpp <= 8);
    if (palette.count) {
        StoredBanks banks = c_read_banks(palette);
        out->bank = banks.bank;
        out->palette = banks.bytes;
    }
    read_pin_constants(&prefix, keys, out->pins);
    Table animations =
        record_follow(record, "animations", record_int(record, "animation_count", 0, UINT16_MAX));
    for (int i = 0; i < animations.count; i++) {
        LIST_PUSH(sheet->program->arena, &out->animations,
                  read_animation(table_item(animations, i)));
    }
    return record;
}

static LinkedLayer read_layer(const Prefix *scene, Table record, const Table *backgrounds,
                              int wanted) {
    const Linked *linked = record.program->reading->linked;
    if (record_follow(record, "background", 1).symbol != backgrounds[wanted].symbol) {
        table_fail(record, "should show background `%s`",
                   linked->backgrounds[wanted].spec->common.name.text);
    }
    LinkedLayer layer = {wanted, record_int(record, "layer", 0, MAX_BACKGROUND_LAYERS - 1),
                         (unsigned)record_int(record, "control", 0, UINT16_MAX)};
    if (linked->mode.console == RASTER_GBA) {
        const char *name = text_format(record.program->reading->scratch, "BG%dCNT", layer.layer);
        prefix_expect(scene, name, (int)layer.control);
    }
    return layer;
}

static void read_display(const Prefix *sheet, int scene, const Table *backgrounds) {
    Reading *reading = sheet->program->reading;
    const Linked *linked = reading->linked;
    const Sheet *keys = linked->sheet;
    LinkedDisplay *out = &linked->displays[scene];
    Prefix prefix = prefix_within(sheet, keys->scene_count ? keys->scenes[scene].name.text : NULL);
    Table record = prefix_table(&prefix, "display", "GbasprDisplay", 1);
    Ints wanted = sheet_backgrounds_in(reading->scratch, keys, scene);
    record_expect(record, "layer_count", wanted.count);
    Table layers = record_follow(record, "layers", wanted.count);
    for (; out->layer_count < layers.count; out->layer_count++) {
        out->layers[out->layer_count] = read_layer(&prefix, table_item(layers, out->layer_count),
                                                   backgrounds, wanted.items[out->layer_count]);
    }
    bool is_gba = linked->mode.console == RASTER_GBA;
    out->control = (unsigned)record_int(record, "control", 0, UINT16_MAX);
    out->backdrop = record_int(record, "backdrop", 0, is_gba ? RGB555_COUNT - 1 : 0);
    prefix_expect(&prefix, is_gba ? "DISPCNT" : "LCDC", (int)out->control);
}

void backgrounds_from_c(const Prefix *sheet) {
    Reading *reading = sheet->program->reading;
    Linked *linked = reading->linked;
    int count = linked->sheet->background_count;
    if (count == 0) {
        return;
    }
    described_backgrounds_start(reading, 0, count);
    described_displays_start(reading);
    Table *records = ARENA_NEW(reading->scratch, Table, count);
    for (int i = 0; i < count; i++) {
        records[i] = read_background(sheet, &linked->backgrounds[i]);
    }
    for (int scene = 0; scene < linked->display_count; scene++) {
        read_display(sheet, scene, records);
    }
    take_character_blocks(linked);
}
