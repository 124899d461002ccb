#include "verify/read_rgbds.h"

#include "verify/backgrounds/from_gameboy.h"
#include "verify/level_tables.h"
#include "verify/read_unpacker.h"
#include "verify/scenes.h"
#include "verify/source/assembler.h"
#include "verify/source/c_source.h"

enum { OBJ_VRAM = 0x8000, TILES_PER_BANK = 256, TILE_BYTES = 16, ENTRY_BYTES = 4 };

static const GameBoyNames NAMES = {"rgbds", "PALETTE_BASE", "FLAGS", .follows_png2asset = false};

/* The layouts that the manual gives, under GBDK's names where it has the same. */
static const char LAYOUTS[] =
    "typedef uint16_t palette_color_t;\n"
    "typedef struct { uint8_t frame, ticks; } gbaspr_step_t;\n"
    "typedef struct { int16_t x, y, width, height; } gbaspr_box_t;\n"
    "typedef struct { int16_t x, y; uint16_t is_set; } gbaspr_point_t;\n"
    "typedef struct { const uint8_t *source; uint16_t destination, bytes, bank; } upload;\n"
    "typedef struct { const upload *uploads; const palette_color_t *palettes; uint16_t "
    "upload_count;"
    "uint8_t palette_count, obp0, obp1, unused; } scene;";

static LinkedUpload read_upload(Table record, StreamKind stream) {
    const Linked *linked = record.program->reading->linked;
    Table source = record_follow(record, "source", record_int(record, "bytes", 0, UINT16_MAX));
    int address =
        record_int(record, "destination", OBJ_VRAM, OBJ_VRAM + (TILES_PER_BANK - 1) * TILE_BYTES);
    int bank = record_int(record, "bank", 0, linked->facts->tile_count / TILES_PER_BANK);
    if (!stream && source.count % TILE_BYTES != 0) {
        table_fail(record, "does not copy whole tiles");
    }
    if (address % TILE_BYTES != 0) {
        table_fail(record, "does not copy to the start of a tile");
    }
    return linked_upload(linked, table_bytes(source), source.count ? stream : STREAM_UNKNOWN,
                         bank * TILES_PER_BANK + (address - OBJ_VRAM) / TILE_BYTES);
}

static LinkedUpload *read_uploads(const Prefix *prefix, const char *label, int count,
                                  Compression compression) {
    Table table =
        prefix_table(prefix, gameboy_stream_name(prefix, label, compression), "upload", count);
    LinkedUpload *uploads = ARENA_NEW(prefix->program->arena, LinkedUpload, count);
    for (int i = 0; i < table.count; i++) {
        uploads[i] = read_upload(table_item(table, i), gameboy_stream(compression));
    }
    return uploads;
}

/* A byte that counts the items, `skipped` more bytes, and then the items up to the next label. */
static Table counted_items(Table bytes, int skipped, const char *type, int item_bytes, int most) {
    int count = table_int(bytes, 0, 0, most);
    if (bytes.count != 1 + skipped + count * item_bytes) {
        table_fail(bytes, "does not hold the %d item%s that it counts", count, plural(count));
        return (Table){.program = bytes.program};
    }
    bytes.offset += (size_t)skipped + 1;
    bytes.count -= skipped + 1;
    return table_as(bytes, type, ANY_COUNT);
}

static void read_frames(const Prefix *prefix, LinkedSprite *sprite) {
    const Linked *linked = prefix->program->reading->linked;
    Table frames = prefix_table(prefix, "frames", "uint8_t*", sprite->art->frames.count);
    for (int i = 0; i < frames.count; i++) {
        Bytes entries = table_bytes(counted_items(table_follow(frames, i, ANY_COUNT), 0, "uint8_t",
                                                  ENTRY_BYTES, linked->facts->entry_count));
        int count = (int)entries.size / ENTRY_BYTES;
        RasterObj *objs = ARENA_NEW(prefix->program->arena, RasterObj, count);
        for (int obj = 0; obj < count; obj++) {
            objs[obj] = gameboy_obj(linked, sprite, entries.data + obj * ENTRY_BYTES);
            linked_check_entry(linked, entries.data + obj * ENTRY_BYTES, &sprite->frames[i]);
        }
        sprite->frames[i].objs = objs;
        sprite->frames[i].obj_count = count;
    }
}

static void read_streaming(const Prefix *prefix, LinkedSprite *sprite) {
    int tile_count = prefix->program->reading->linked->facts->tile_count;
    prefix_expect(prefix, "SLOT_COUNT", sprite->spec->instances);
    Table slots = prefix_table(prefix, "slots", "uint16_t", sprite->spec->instances);
    sprite->instances = table_ints(slots, 0, tile_count);
    sprite->tile = table_int(slots, 0, 0, tile_count);
    sprite->tiles = prefix_constant(prefix, "SLOT_TILE_COUNT", 0, TILES_PER_BANK);
    const LinkedUpload *uploads =
        read_uploads(prefix, "frame_uploads", sprite->art->frames.count, sprite->spec->compression);
    for (int i = 0; i < sprite->art->frames.count; i++) {
        sprite->frames[i].uploads = (LinkedUploads){&uploads[i], uploads[i].data.size > 0};
    }
}

static void read_animations(const Prefix *prefix, LinkedSprite *sprite) {
    if (!prefix_find_symbol(prefix, "animations")) {
        return;
    }
    Table table = prefix_table(prefix, "animations", "uint8_t*", ANY_COUNT);
    int next = 0;
    for (int i = 0; i < sprite->art->animations.count && next < table.count; i++) {
        const Animation *animation = &sprite->art->animations.items[i];
        Prefix constant = prefix_of_constant(prefix, "ANIM", animation->name.text);
        if (prefix_numbers(&constant, next, animation->is_optional)) {
            Prefix own = prefix_within(prefix, animation->name.text);
            Table bytes = prefix_table(&own, "steps", "uint8_t", ANY_COUNT);
            if (table_bytes(table_follow(table, next++, ANY_COUNT)).data !=
                table_bytes(bytes).data) {
                table_fail(table, "does not point to the steps of `%s`", animation->name.text);
            }
            sprite->animations[i] =
                gameboy_animation(&own, counted_items(bytes, 1, "gbaspr_step_t", 2, UINT8_MAX),
                                  table_int(bytes, 1, 0, UINT8_MAX));
        }
    }
    sprite->stray = next < table.count ? "list of animations" : sprite->stray;
}

static void read_sprite(const Prefix *sheet, LinkedSprite *sprite) {
    Prefix prefix = gameboy_sprite_prefix(sheet, sprite);
    sprite->origin.x = prefix_constant(&prefix, "ORIGIN_X", -FARTHEST, FARTHEST);
    sprite->origin.y = prefix_constant(&prefix, "ORIGIN_Y", -FARTHEST, FARTHEST);
    read_frames(&prefix, sprite);
    if (sprite->spec->streamed) {
        read_streaming(&prefix, sprite);
    }
    if (sprite->art->chars.count) {
        prefix_expect(&prefix, "CHAR_COUNT", sprite->art->chars.count);
    }
    gameboy_read_extras(&prefix, &NAMES, sprite);
    read_animations(&prefix, sprite);
}

static void read_scenes(const Prefix *sheet) {
    Linked *linked = sheet->program->reading->linked;
    Compression compression = linked->sheet->compression;
    prefix_expect(sheet, NAMES.first_bank, linked->sheet->palette_base);
    scenes_start(sheet->program->arena, linked);
    for (Linked *scene = linked->scenes; scene < linked->scenes + linked->scene_count; scene++) {
        Prefix named = prefix_within(sheet, scene->scene->name.text);
        Prefix own = scene_prefix(sheet, scene->scene);
        Table record = prefix_table(&named, "scene", "scene", 1);
        int count = record_int(record, "upload_count", 0, linked->facts->tile_count);
        scene->uploads = (LinkedUploads){read_uploads(&own, "uploads", count, compression), count};
        Table uploads = record_follow(record, "uploads", count);
        if (count &&
            (uploads.offset ||
             uploads.symbol !=
                 prefix_find_symbol(&own, gameboy_stream_name(&own, "uploads", compression)))) {
            table_fail(record, "does not point to the scene's uploads");
        }
        record_expect(record, "unused", 0);
        gameboy_read_scene_palettes(sheet, record, scene);
    }
}

static void read_sprites(const Prefix *sheet) {
    const Reading *reading = sheet->program->reading;
    Linked *linked = reading->linked;
    prefix_expect(sheet, "OBJ_HEIGHT", linked->mode.obj_height);
    prefix_expect(sheet, "TILE_BASE", linked->sheet->tile_base);
    linked->tile_end =
        prefix_constant(sheet, "TILE_END", linked->sheet->tile_base, linked->sheet->tile_limit);
    linked->stored_tile_bytes =
        table_bytes(prefix_table(sheet, "tiles", "uint8_t", ANY_COUNT)).size;
    if (linked->sheet->scene_count) {
        read_scenes(sheet);
    } else {
        int count = prefix_constant(sheet, "UPLOAD_COUNT", 0, linked->facts->tile_count);
        linked->uploads = (LinkedUploads){
            read_uploads(sheet, "uploads", count, linked->sheet->compression), count};
        gameboy_read_palettes(sheet, &NAMES);
    }
    for (int i = 0; i < linked->sprite_count && !reading->failed; i++) {
        read_sprite(sheet, &linked->sprites[i]);
    }
    for (int i = 0; i < linked->scene_count; i++) {
        read_scene_constants(sheet, &linked->sheet->scenes[i]);
    }
}

void read_rgbds(Reading *reading) {
    Linked *linked = reading->linked;
    Program *program = program_new(reading, 2);
    c_source_prepare(program, LAYOUTS);
    OutputFile file = reading_sheet_file(reading, ".inc");
    Prefix sheet = gameboy_start(program, &NAMES);
    assembler_parse(program, LANGUAGE_RGBDS, file);

    prefix_expect(&sheet, "INC", 1);
    if (linked->sprite_count) {
        read_sprites(&sheet);
    }
    read_rgbds_unpacker(&sheet);
    backgrounds_from_gameboy(&sheet, &NAMES);
    level_tables_check(&sheet, true);
    program_finish(program);
}
