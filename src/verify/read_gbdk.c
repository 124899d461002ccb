#include "verify/read_gbdk.h"

#include "verify/backgrounds/from_gameboy.h"
#include "verify/level_tables.h"
#include "verify/read_unpacker.h"
#include "verify/scenes.h"
#include "verify/source/c_source.h"

enum {
    TILES_PER_BANK = 256,
    TILE_BYTES = 16,
    END_OF_METASPRITE = -128,
    CGB_BANK_BITS = 0x0F, /* of palettes and of VRAM */
    NO_LOOP = 255,
};

static const GameBoyNames NAMES = {"gbdk", "PALETTE_ORIGIN", "PROPS", .follows_png2asset = true};

const char GBDK_DECLARATIONS[] =
    "typedef uint16_t palette_color_t;\n"
    "typedef struct { int8_t dy, dx; uint8_t dtile, props; } metasprite_t;\n"
    "enum { S_BANK = 0x08, S_PALETTE = 0x10, S_FLIPX = 0x20, S_FLIPY = 0x40, S_PRIORITY = 0x80 };";

/* A stream has no length that a game would need, but must hold as many tiles as are counted. */
static LinkedUpload upload_of(Table array, Compression compression, int count, int tile) {
    const Linked *linked = array.program->reading->linked;
    LinkedUpload upload =
        linked_upload(linked, table_bytes(array), gameboy_stream(compression), tile);
    if (upload.tiles != count) {
        table_fail(array, "does not hold the %d tile%s that are counted", count, plural(count));
    }
    return upload;
}

static int array_bytes(Compression compression, int tiles) {
    return gameboy_stream(compression) ? ANY_COUNT : tiles * TILE_BYTES;
}

/* With no tiles there is no array. Returns the number of uploads. */
static int read_tiles(const Prefix *sheet, const char *count_name, const char *suffix, int tile,
                      LinkedUpload *out) {
    Compression compression = sheet->program->reading->linked->sheet->compression;
    int count = prefix_constant(sheet, count_name, 0, TILES_PER_BANK - tile % TILES_PER_BANK);
    if (count) {
        Table array = prefix_table(sheet, gameboy_stream_name(sheet, suffix, compression),
                                   "uint8_t", array_bytes(compression, count));
        *out = upload_of(array, compression, count, tile);
    }
    return count > 0;
}

/* Returns the tile that a game passes as `base_tile`. */
static int read_resident_tiles(const Prefix *sheet) {
    Program *program = sheet->program;
    Linked *linked = program->reading->linked;
    int origin = prefix_constant(sheet, "TILE_ORIGIN", 0, TILES_PER_BANK - 1);
    int bank = prefix_constant(sheet, "VRAM_BANK", 0, linked->facts->tile_count / TILES_PER_BANK);
    LinkedUpload *uploads = ARENA_NEW(program->arena, LinkedUpload, 2);
    int count = read_tiles(sheet, "TILE_COUNT", "tiles", bank * TILES_PER_BANK + origin, uploads);
    if (prefix_find_constant(sheet, "BANK1_TILE_COUNT")) {
        count +=
            read_tiles(sheet, "BANK1_TILE_COUNT", "bank1_tiles", TILES_PER_BANK, uploads + count);
    }
    linked->uploads = (LinkedUploads){uploads, count};
    return origin;
}

/* GBDK takes a count of 0 for 256. */
static LinkedUpload read_scene_upload(Table record) {
    const Linked *linked = record.program->reading->linked;
    Compression compression = linked->sheet->compression;
    bool is_packed = gameboy_stream(compression);
    int count = (record_int(record, "count", 0, UINT8_MAX) + UINT8_MAX) % TILES_PER_BANK + 1;
    int first = record_int(record, "first", 0, TILES_PER_BANK - count);
    int bank = record_int(record, "vram_bank", 0, linked->facts->tile_count / TILES_PER_BANK - 1);
    if (record_follow(record, is_packed ? "tiles" : "tiles_zx0", 0).symbol) {
        table_fail(record, "has tiles in two forms");
    }
    Table array =
        record_follow(record, is_packed ? "tiles_zx0" : "tiles", array_bytes(compression, count));
    return upload_of(array, compression, count, bank * TILES_PER_BANK + first);
}

static void read_scenes(const Prefix *sheet) {
    Program *program = sheet->program;
    Linked *linked = program->reading->linked;
    prefix_expect(sheet, NAMES.first_bank, linked->sheet->palette_base);
    scenes_start(program->arena, linked);
    for (Linked *scene = linked->scenes; scene < linked->scenes + linked->scene_count; scene++) {
        Prefix named = prefix_within(sheet, scene->scene->name.text);
        Table record = prefix_table(&named, "scene", "gbaspr_scene_t", 1);
        Table table = record_follow(
            record, "uploads", record_int(record, "upload_count", 0, linked->facts->tile_count));
        LinkedUpload *uploads = ARENA_NEW(program->arena, LinkedUpload, table.count);
        for (int i = 0; i < table.count; i++) {
            uploads[i] = read_scene_upload(table_item(table, i));
        }
        scene->uploads = (LinkedUploads){uploads, table.count};
        gameboy_read_scene_palettes(sheet, record, scene);
    }
}

/* GBDK adds up the steps in eight bits, and adds `base_tile` likewise. */
static void read_metasprite(Table items, const LinkedSprite *sprite, int base_tile,
                            LinkedFrame *frame) {
    const Linked *linked = items.program->reading->linked;
    int count = 0;
    while (record_int(table_item(items, count), "dy", INT8_MIN, INT8_MAX) != END_OF_METASPRITE) {
        count++;
    }
    if (count > linked->facts->entry_count) {
        table_fail(items, "has more OBJs than the console");
        return;
    }
    RasterObj *objs = ARENA_NEW(items.program->arena, RasterObj, count);
    uint8_t entry[4] = {0};
    for (int i = 0; i < count; i++) {
        Table item = table_item(items, i);
        entry[0] = (uint8_t)(entry[0] + record_int(item, "dy", INT8_MIN, INT8_MAX));
        entry[1] = (uint8_t)(entry[1] + record_int(item, "dx", INT8_MIN, INT8_MAX));
        entry[2] = (uint8_t)(base_tile + record_int(item, "dtile", 0, UINT8_MAX));
        entry[3] = (uint8_t)record_int(item, "props", 0, UINT8_MAX);
        objs[i] = gameboy_obj(linked, sprite, entry);
        if (linked->mode.console == RASTER_DMG && (entry[3] & CGB_BANK_BITS) != objs[i].bank) {
            table_fail(item, "would look different on a Game Boy Color");
        }
    }
    frame->objs = objs;
    frame->obj_count = count;
}

static void read_streaming(const Prefix *prefix, LinkedSprite *sprite) {
    Program *program = prefix->program;
    int frames = sprite->art->frames.count;
    Table slots = prefix_table(prefix, "slots", "uint8_t", sprite->spec->instances);
    sprite->instances = table_ints(slots, 0, UINT8_MAX);
    sprite->tile = table_int(slots, 0, 0, UINT8_MAX);
    sprite->tiles = prefix_constant(prefix, "SLOT_TILE_COUNT", 0, TILES_PER_BANK);
    Compression compression = sprite->spec->compression;
    Table arrays = prefix_table(prefix, gameboy_stream_name(prefix, "frame_tiles", compression),
                                "uint8_t*", frames);
    Table counts = prefix_table(prefix, "frame_tile_counts", "uint8_t", frames);
    LinkedUpload *uploads = ARENA_NEW(program->arena, LinkedUpload, frames);
    for (int i = 0; i < counts.count; i++) {
        int count = table_int(counts, i, 0, UINT8_MAX);
        Table array = table_follow(arrays, i, count ? array_bytes(compression, count) : 0);
        uploads[i] = upload_of(array, compression, count, sprite->tile);
        sprite->frames[i].uploads = (LinkedUploads){&uploads[i], count > 0};
    }
}

static void read_animations(const Prefix *prefix, LinkedSprite *sprite) {
    if (!prefix_find_symbol(prefix, "animations")) {
        return;
    }
    Prefix top = prefix_start(prefix->program, false);
    prefix_expect(&top, "GBASPR_GBDK_NO_LOOP", NO_LOOP);
    Table table = prefix_table(prefix, "animations", "gbaspr_animation_t", ANY_COUNT);
    int next = 0;
    for (int i = 0; i < sprite->art->animations.count && next < table.count; i++) {
        const Animation *animation = &sprite->art->animations.items[i];
        Prefix constant = prefix_of_constant(prefix, "ANIM", animation->name.text);
        if (prefix_numbers(&constant, next, animation->is_optional)) {
            Prefix own = prefix_within(prefix, animation->name.text);
            Table record = table_item(table, next++);
            int count = record_int(record, "count", 1, UINT8_MAX);
            Table steps = prefix_table(&own, "steps", "gbaspr_step_t", count);
            if (table_bytes(record_follow(record, "steps", count)).data !=
                table_bytes(steps).data) {
                table_fail(record, "does not point to the steps of `%s`", animation->name.text);
            }
            sprite->animations[i] =
                gameboy_animation(&own, steps, record_int(record, "loop", 0, UINT8_MAX));
        }
    }
    sprite->stray = next < table.count ? "list of animations" : sprite->stray;
}

static void read_sprite(const Prefix *sheet, int resident_base, LinkedSprite *sprite) {
    Prefix prefix = gameboy_sprite_prefix(sheet, sprite);
    sprite->origin.x = prefix_constant(&prefix, "PIVOT_X", -FARTHEST, FARTHEST);
    sprite->origin.y = prefix_constant(&prefix, "PIVOT_Y", -FARTHEST, FARTHEST);
    prefix_expect(&prefix, "PIVOT_W", sprite->art->frames.size.width);
    prefix_expect(&prefix, "PIVOT_H", sprite->art->frames.size.height);
    if (sprite->spec->streamed) {
        read_streaming(&prefix, sprite);
    }
    Table table = prefix_table(&prefix, "metasprites", "metasprite_t*", sprite->art->frames.count);
    for (int i = 0; i < table.count; i++) {
        read_metasprite(table_follow(table, i, ANY_COUNT), sprite,
                        sprite->spec->streamed ? sprite->tile : resident_base, &sprite->frames[i]);
    }
    gameboy_read_extras(&prefix, &NAMES, sprite);
    read_animations(&prefix, sprite);
}

/* Metasprites show the same from any `base_tile`, but a game keeps its own tiles clear of those
 * that the sheet's `tile_base` sets aside. */
static void check_first_tile(const Prefix *sheet) {
    const Linked *linked = sheet->program->reading->linked;
    int first = linked->uploads.count ? linked->uploads.items[0].tile : linked->tile_end;
    for (int i = 0; i < linked->sprite_count; i++) {
        const LinkedSprite *sprite = &linked->sprites[i];
        first = sprite->instances ? min_int(first, sprite->tile) : first;
    }
    int base = round_up(linked->sheet->tile_base, linked->mode.obj_height / 8);
    if (linked->uploads.count && first > base && first % TILES_PER_BANK != 0) {
        prefix_expect(sheet, "TILE_ORIGIN", base % TILES_PER_BANK);
    }
}

static void read_sprites(const Prefix *sheet) {
    const Reading *reading = sheet->program->reading;
    Linked *linked = reading->linked;
    linked->tile_end = linked->sheet->tile_limit;
    prefix_expect(sheet, "TILE_W", 8);
    prefix_expect(sheet, "TILE_H", linked->mode.obj_height);
    int base_tile = 0;
    if (linked->sheet->scene_count) {
        read_scenes(sheet);
    } else {
        base_tile = read_resident_tiles(sheet);
        gameboy_read_palettes(sheet, &NAMES);
        prefix_expect(sheet, "COLORS_PER_PALETTE", linked->facts->bank_size);
        prefix_expect(sheet, "TOTAL_COLORS",
                      (linked->palette_end - linked->sheet->palette_base) *
                          linked->facts->bank_size);
    }
    for (int i = 0; i < linked->sprite_count && !reading->failed; i++) {
        read_sprite(sheet, base_tile, &linked->sprites[i]);
    }
    check_first_tile(sheet);
    for (int i = 0; i < linked->scene_count; i++) {
        read_scene_constants(sheet, &linked->sheet->scenes[i]);
    }
}

void read_gbdk(Reading *reading) {
    Linked *linked = reading->linked;
    Program *program = program_new(reading, 2);
    c_source_prepare(program, GBDK_DECLARATIONS);
    OutputFile source = reading_sheet_file(reading, ".c");
    OutputFile header = reading_sheet_file(reading, ".h");
    Prefix sheet = gameboy_start(program, &NAMES);
    c_source_parse(program, source, &header);
    linked->format.centers_origin = true;
    linked->format.lacks_tile_end = true;

    if (linked->sprite_count) {
        read_sprites(&sheet);
    }
    read_gbdk_unpacker(&sheet);
    backgrounds_from_gameboy(&sheet, &NAMES);
    level_tables_check(&sheet, false);
    program_finish(program);
}
