#include "verify/read_c.h"

#include <limits.h>

#include "verify/backgrounds/from_c.h"
#include "verify/c_uploads.h"
#include "verify/level_tables.h"
#include "verify/prepared_objs.h"
#include "verify/read_common.h"
#include "verify/scenes.h"
#include "verify/source/assembler.h"
#include "verify/source/c_source.h"

enum {
    NO_LOOP = 0xFFFF,
    LAST_CHARACTER = 0x10FFFF,
    DISPCNT_OBJ_1D = 0x40,
    DISPCNT_OBJ = 0x1000,
    DISPCNT_OBJ_WINDOW = 0x8000,
};

typedef struct {
    Program *program;
    Linked *linked;
    Prefix prefix;
    Bytes palette, oam;
    Bytes *sprite_palettes; /* one a sprite: the banks of the sheet, or of its first scene */
} Reader;

static bool is_gba(const Reader *reader) {
    return reader->linked->mode.console == RASTER_GBA;
}

/* An empty blob is an array of one zero. */
static Bytes read_blob(const Reader *reader, const char *name, const char *size_name, int width) {
    const char *type = width == 1 ? "uint8_t" : width == 2 ? "uint16_t" : "uint32_t";
    Bytes bytes = table_bytes(prefix_table(&reader->prefix, name, type, ANY_COUNT));
    const Name *size = prefix_find_constant(&reader->prefix, size_name);
    if (size && size->value == 0 && bytes.size == (size_t)width) {
        bytes.size = 0;
    }
    prefix_expect(&reader->prefix, size_name, bytes.size > INT_MAX ? -1 : (int)bytes.size);
    return bytes;
}

static void read_objs(const Reader *reader, Table record, const LinkedSprite *sprite,
                      LinkedFrame *frame) {
    const Linked *linked = reader->linked;
    int entry_bytes = linked->facts->entry_bytes;
    int entries = (int)(reader->oam.size / (size_t)entry_bytes);
    int count = record_int(record, "obj_count", 0, min_int(linked->facts->entry_count, entries));
    int first = record_int(record, "oam", 0, entries - count);
    Table prepared = record_follow(record, "objs", is_gba(reader) ? count : 0);
    if (count == 0 || reader->program->reading->failed) {
        return;
    }
    RasterObj *objs = ARENA_NEW(reader->program->arena, RasterObj, count);
    for (int i = 0; i < count; i++) {
        const uint8_t *entry = reader->oam.data + (first + i) * entry_bytes;
        Point near = gameboy_middle(sprite);
        if (is_gba(reader)) {
            near.x = record_int(table_item(prepared, i), "x", INT16_MIN, INT16_MAX);
            near.y = record_int(table_item(prepared, i), "y", INT16_MIN, INT16_MAX);
        }
        objs[i] = linked_place_obj(linked, sprite, raster_decode_obj(&linked->mode, entry), near);
        linked_check_entry(linked, entry, frame);
    }
    frame->objs = objs;
    frame->obj_count = count;
}

static void read_frames(const Reader *reader, Table frames, LinkedSprite *sprite) {
    int *advances = ARENA_NEW(reader->program->arena, int, frames.count);
    for (int i = 0; i < frames.count; i++) {
        Table record = table_item(frames, i);
        LinkedFrame *frame = &sprite->frames[i];
        read_objs(reader, record, sprite, frame);
        if (is_gba(reader) && !frame->conflict) {
            frame->conflict = prepared_objs_conflict(record, sprite, frame);
        }
        frame->uploads = c_read_uploads(record);
        advances[i] = record_int(record, "advance", 0, UINT8_MAX);
        sprite->advances = advances[i] || sprite->art->advances ? advances : sprite->advances;
    }
}

static void read_boxes(const Prefix *prefix, Table frames, LinkedSprite *sprite) {
    int count = sprite->art->boxes.count;
    Rect *rects = ARENA_NEW(prefix->program->arena, Rect, count * frames.count);
    for (int box = 0; box < count; box++) {
        Prefix constant =
            prefix_of_constant(prefix, "BOX", sprite->art->boxes.items[box].name.text);
        prefix_expect(&constant, "", box);
        sprite->boxes[box] = rects + box * frames.count;
    }
    for (int frame = 0; frame < frames.count; frame++) {
        Table boxes = record_follow(table_item(frames, frame), "boxes", count);
        for (int box = 0; box < boxes.count; box++) {
            rects[box * frames.count + frame] = read_rect(table_item(boxes, box));
        }
    }
}

static LinkedAnimation read_animation(Table record, bool has_values) {
    Table table = record_follow(record, "steps", record_int(record, "step_count", 1, UINT16_MAX));
    Step *steps = ARENA_NEW(record.program->arena, Step, table.count);
    for (int i = 0; i < table.count; i++) {
        Table step = table_item(table, i);
        steps[i] = (Step){record_int(step, "frame", 0, UINT16_MAX),
                          record_int(step, "ticks", 0, UINT16_MAX),
                          record_int(step, "value", INT16_MIN, INT16_MAX)};
    }
    int loop = record_int(record, "loop", 0, UINT16_MAX);
    return (LinkedAnimation){steps, table.count, loop == NO_LOOP ? LOOP_NONE : loop, has_values};
}

static void read_animations(const Prefix *prefix, Table record, LinkedSprite *sprite) {
    int count = record_int(record, "animation_count", 0, sprite->art->animations.count);
    Table table = record_follow(record, "animations", count);
    int next = 0;
    for (int i = 0; i < sprite->art->animations.count && next < table.count; i++) {
        const Animation *animation = &sprite->art->animations.items[i];
        Prefix constant = prefix_of_constant(prefix, NULL, animation->name.text);
        if (prefix_numbers(&constant, next, animation->is_optional)) {
            sprite->animations[i] =
                read_animation(table_item(table, next++), animation->has_values);
        }
    }
    record_expect(record, "animation_count", next);
}

/* The runtime searches the runs by halves, so they must ascend. */
static void read_chars(Table record, LinkedSprite *sprite) {
    int frames = sprite->art->frames.count;
    Table runs =
        record_follow(record, "char_runs", record_int(record, "char_run_count", 0, frames));
    if (runs.count == 0) {
        return;
    }
    int *chars = unlinked_numbers(record.program->arena, frames);
    for (int i = 0, end = 0; i < runs.count; i++) {
        Table run = table_item(runs, i);
        int first = record_int(run, "first", end, LAST_CHARACTER);
        int frame = record_int(run, "frame", 0, frames - 1);
        end = first + record_int(run, "count", 1, frames - frame);
        for (int character = first; character < end; character++, frame++) {
            sprite->stray = chars[frame] == NOT_LINKED ? sprite->stray : "`char`";
            chars[frame] = character;
        }
    }
    sprite->chars = chars;
}

/* A palette that a game may load in place of the sheet's must hold the same colours. */
static void expect_colors_of(const Reader *reader, Bytes all, Table palette, StoredBanks banks) {
    const Linked *linked = reader->linked;
    int start = (banks.bank - linked->sheet->palette_base) * linked->facts->bank_bytes;
    if (banks.count > 0 &&
        (start < 0 || (size_t)start + banks.bytes.size > all.size ||
         reader->program->reading->failed ||
         !bytes_equal(banks.bytes, (Bytes){all.data + start, banks.bytes.size}))) {
        table_fail(palette, "does not hold the sheet's colours of its banks");
    }
}

static void read_variants(const Reader *reader, const Prefix *prefix, LinkedSprite *sprite) {
    for (int i = 0; i < sprite->spec->variants.count; i++) {
        const VariantSpec *spec = &sprite->spec->variants.items[i];
        Prefix own = prefix_within(prefix, spec->name.text);
        Table record = prefix_table(&own, "palette", "GbasprPalette", 1);
        record_expect(record, "bank_count", sprite->banks);
        StoredBanks banks = c_read_banks(record);
        if (spec->resident) {
            sprite->variants[i].bank = banks.bank;
        } else {
            record_expect(record, "bank", sprite->bank);
        }
        sprite->variants[i].colors = decoded_banks(reader->program, banks.bytes);
    }
}

/* `gbaspr_load_tiles` must load all that `gbaspr_load` puts in the sprite's tiles, and no more. */
static void check_own_uploads(const Reader *reader, Table record, const LinkedSprite *sprite) {
    const Linked *linked = reader->linked;
    LinkedUploads own = c_read_uploads(record);
    bool same = true;
    int next = 0;
    for (int i = 0; linked->sheet->relocatable && i < linked->uploads.count; i++) {
        const LinkedUpload *wanted = &linked->uploads.items[i];
        if (wanted->tile >= sprite->tile && wanted->tile < sprite->tile + sprite->tiles) {
            const LinkedUpload *upload = next < own.count ? &own.items[next] : NULL;
            same &= upload && upload->tile == wanted->tile && upload->stream == wanted->stream &&
                    bytes_equal(upload->data, wanted->data);
            next++;
        }
    }
    if (!same || next != own.count) {
        table_fail(record, "does not have the sheet's uploads of its tiles");
    }
}

static void read_room(const Reader *reader, const Prefix *prefix, Table record,
                      LinkedSprite *sprite) {
    const SpriteSpec *spec = sprite->spec;
    int tile_count = reader->linked->facts->tile_count;
    sprite->tile = record_int(record, "tile", 0, tile_count);
    sprite->tiles = record_int(record, "tile_count", 0, tile_count);
    Table palette = record_follow(record, "palette", 1);
    StoredBanks banks = c_read_banks(palette);
    expect_colors_of(reader, reader->sprite_palettes[sprite - reader->linked->sprites], palette,
                     banks);
    sprite->bank = banks.bank;
    sprite->banks = banks.count;
    prefix_expect(prefix, "FIRST_TILE", sprite->tile);
    prefix_expect(prefix, "FIRST_BANK", sprite->bank);
    int slots = spec->streamed ? spec->instances : 0;
    record_expect(record, "instance_count", slots);
    Table instances = record_follow(record, "instances", slots);
    if (spec->streamed) {
        (void)table_int(instances, 0, sprite->tile, sprite->tile);
        sprite->instances = table_ints(instances, 0, tile_count);
        prefix_expect(prefix, "INSTANCES", spec->instances);
    }
    check_own_uploads(reader, record, sprite);
}

/* Where the header has a stride, a game works out each frame's tile from it. */
static void check_stride(const Prefix *prefix, const LinkedSprite *sprite) {
    Name *stride = prefix_find_constant(prefix, "FRAME_STRIDE");
    for (int i = 0; stride && i < sprite->art->frames.count; i++) {
        const LinkedFrame *frame = &sprite->frames[i];
        stride->is_read = true;
        if (frame->obj_count == 0 || frame->objs[0].tile != sprite->tile + i * stride->value) {
            program_fail(prefix->program, stride->place, "`%s` does not lead to frame %d",
                         stride->text, i);
        }
    }
}

static Prefix sprite_prefix(const Reader *reader, const SpriteSpec *spec) {
    bool is_sheets_name = text_equal(spec->name.text, reader->linked->sheet->name);
    return prefix_within(&reader->prefix, is_sheets_name ? NULL : spec->name.text);
}

static void read_sprite(const Reader *reader, LinkedSprite *sprite) {
    static const int affine_bits[] = {[AFFINE_ON] = 0x100, [AFFINE_DOUBLE] = 0x300};
    const SpriteSpec *spec = sprite->spec;
    const Art *art = sprite->art;
    Prefix prefix = sprite_prefix(reader, spec);
    Table record = prefix_table(&prefix, "sprite", "GbasprSprite", 1);
    sprite->size.width = record_int(record, "width", 0, UINT16_MAX);
    sprite->size.height = record_int(record, "height", 0, UINT16_MAX);
    sprite->origin.x = record_int(record, "origin_x", INT16_MIN, INT16_MAX);
    sprite->origin.y = record_int(record, "origin_y", INT16_MIN, INT16_MAX);
    record_expect(record, "bpp", spec->style.bpp);
    record_expect(record, "affine", affine_bits[spec->style.affine]);
    record_expect(record, "frame_count", art->frames.count);
    record_expect(record, "box_count", art->boxes.count);
    read_room(reader, &prefix, record, sprite);

    Table frames = record_follow(record, "frames", art->frames.count);
    read_frames(reader, frames, sprite);
    prefix_expect(&prefix, "FRAME_WIDTH", sprite->size.width);
    prefix_expect(&prefix, "FRAME_HEIGHT", sprite->size.height);
    read_frame_constants(&prefix, sprite);
    check_stride(&prefix, sprite);
    read_boxes(&prefix, frames, sprite);
    read_point_tables(&prefix, "GbasprPoint", sprite);
    read_chars(record, sprite);
    read_pin_constants(&prefix, spec, sprite->pins);
    read_variants(reader, &prefix, sprite);
    read_animations(&prefix, record, sprite);
}

static int display_control(const Sheet *sheet, int video_mode) {
    int bits = video_mode | DISPCNT_OBJ;
    bits |= sheet->mapping == MAPPING_1D ? DISPCNT_OBJ_1D : 0;
    for (int i = 0; i < sheet->sprite_count; i++) {
        bits |= sheet->sprites[i].style.mode == OBJ_WINDOW ? DISPCNT_OBJ_WINDOW : 0;
    }
    return bits;
}

static void read_sheet(Reader *reader) {
    Linked *linked = reader->linked;
    const Sheet *sheet = linked->sheet;
    const Prefix *prefix = &reader->prefix;
    prefix_expect(prefix, "TILE_BASE", sheet->tile_base);
    prefix_expect(prefix, "PALETTE_BASE", sheet->palette_base);
    linked->tile_end = prefix_constant(prefix, "TILE_END", sheet->tile_base, sheet->tile_limit);
    linked->palette_end =
        prefix_constant(prefix, "PALETTE_END", sheet->palette_base, sheet->palette_limit);
    if (!is_gba(reader)) {
        prefix_expect(prefix, "OBJ_HEIGHT", linked->mode.obj_height);
    } else if (!sheet->background_count || sheet->scene_count) {
        prefix_expect(prefix, "DISPCNT", display_control(sheet, sheet->video_mode));
    }

    linked->stored_tile_bytes =
        read_blob(reader, "tiles", "TILES_BYTES", is_gba(reader) ? 4 : 1).size;
    reader->oam = read_blob(reader, "oam", "OAM_BYTES", is_gba(reader) ? 2 : 1);
    reader->palette =
        read_blob(reader, "palette", "PALETTE_BYTES", linked->mode.console == RASTER_DMG ? 1 : 2);
}

static void read_sheet_record(const Reader *reader) {
    Linked *linked = reader->linked;
    const Sheet *sheet = linked->sheet;
    const Prefix *prefix = &reader->prefix;
    Table record = prefix_table(prefix, "sheet", "GbasprSheet", 1);
    record_expect(record, "tile_base", sheet->tile_base);
    record_expect(record, "tile_end", linked->tile_end);
    record_expect(record, "palette_end", linked->palette_end);
    int bank_count = linked->palette_end - sheet->palette_base;
    prefix_expect(prefix, "PALETTE_BYTES", bank_count * linked->facts->bank_bytes);
    Table palette = record_follow(record, "palette", 1);
    record_expect(palette, "bank", sheet->palette_base);
    record_expect(palette, "bank_count", bank_count);
    StoredBanks banks = c_read_banks(palette);
    expect_colors_of(reader, reader->palette, palette, banks);
    linked_set_banks(linked, banks.bank, banks.bytes);
    linked->uploads = c_read_uploads(record);
    for (int i = 0; i < linked->sprite_count; i++) {
        reader->sprite_palettes[i] = banks.bytes;
    }
}

static Table scene_record(const Reader *reader, const SceneSpec *spec) {
    Prefix prefix = prefix_within(&reader->prefix, spec->name.text);
    return prefix_table(&prefix, "scene", "GbasprScene", 1);
}

static void read_scene_sprites(const Reader *reader, Table record, const SceneSpec *spec,
                               Bytes banks) {
    record_expect(record, "sprite_count", spec->sprites.count);
    Table sprites = record_follow(record, "sprites", spec->sprites.count);
    for (int i = 0; i < sprites.count; i++) {
        const SceneSprite *held = &spec->sprites.items[i];
        Prefix prefix = sprite_prefix(reader, &reader->linked->sheet->sprites[held->sprite]);
        Table row = table_item(sprites, i);
        if (record_follow(row, "sprite", 1).symbol != prefix_find_symbol(&prefix, "sprite")) {
            table_fail(row, "is another sprite than the scene has there");
        }
        record_expect(row, "count", held->slots);
        if (!reader->sprite_palettes[held->sprite].data) {
            reader->sprite_palettes[held->sprite] = banks;
        }
    }
}

static void read_scenes(const Reader *reader) {
    Linked *linked = reader->linked;
    const Sheet *sheet = linked->sheet;
    scenes_start(reader->program->arena, linked);
    Buffer in_turn = {.arena = reader->program->arena};
    for (Linked *scene = linked->scenes; scene < linked->scenes + linked->scene_count; scene++) {
        Table record = scene_record(reader, scene->scene);
        Table palette = record_follow(record, "palette", 1);
        record_expect(palette, "bank", sheet->palette_base);
        (void)record_int(palette, "bank_count", 0, linked->palette_end - sheet->palette_base);
        StoredBanks banks = c_read_banks(palette);
        linked_set_banks(scene, banks.bank, banks.bytes);
        scene->palette_end = banks.bank + banks.count;
        buffer_align(&in_turn, 4);
        buffer_add(&in_turn, banks.bytes.data, banks.bytes.size);
        scene->uploads = c_read_uploads(record);
        Prefix named = prefix_within(&reader->prefix, scene->scene->name.text);
        if (record_follow(record, "display", sheet->background_count > 0).symbol !=
            (sheet->background_count ? prefix_find_symbol(&named, "display") : NULL)) {
            table_fail(record, "does not point to the scene's display");
        }
        record_expect(record, "control",
                      is_gba(reader) ? display_control(sheet, scene->mode.video_mode) : 0);
        read_scene_sprites(reader, record, scene->scene, banks.bytes);
    }
    if (!bytes_equal(buffer_bytes(&in_turn), reader->palette)) {
        reading_fail(reader->program->reading, "the palette array is not the scenes' in turn");
    }
}

/* The BIOS copies words, so the header must ask the compiler to align the arrays to them. */
static void check_macros(Program *program) {
    Prefix runtime = prefix_start(program, true);
    prefix_expect(&runtime, "GBASPR_NO_LOOP", NO_LOOP);
    const Name *aligned = program_name(program, text_bytes("GBASPR_ALIGNED"));
    if (!bytes_equal(aligned->macro_text, text_bytes("__attribute__((aligned(4)))"))) {
        program_fail(program, aligned->place, "`GBASPR_ALIGNED` should align to 4 bytes");
    }
}

static void read_tables(Program *program) {
    Prefix top = prefix_start(program, true);
    Linked *linked = program->reading->linked;
    Reader reader = {program, linked, .prefix = prefix_within(&top, linked->sheet->name)};
    linked->format.wraps_positions = !is_gba(&reader);
    check_macros(program);
    reader.sprite_palettes = ARENA_NEW(program->arena, Bytes, linked->sprite_count);
    read_sheet(&reader);
    (linked->sheet->scene_count ? read_scenes : read_sheet_record)(&reader);
    for (int i = 0; i < linked->sprite_count && !program->reading->failed; i++) {
        read_sprite(&reader, &linked->sprites[i]);
    }
    for (int i = 0; i < linked->scene_count; i++) {
        const SceneSpec *spec = &linked->sheet->scenes[i];
        record_expect(scene_record(&reader, spec), "objs", scene_objs(linked, spec));
        read_scene_constants(&reader.prefix, spec);
    }
    backgrounds_from_c(&reader.prefix);
    level_tables_check(&reader.prefix, false);
    program_finish(program);
}

static Program *start_program(Reading *reading) {
    Program *program = program_new(reading, 4);
    c_source_prepare(program, "#define __GNUC__\n");
    return program;
}

void read_c(Reading *reading) {
    Program *program = start_program(reading);
    OutputFile source = reading_sheet_file(reading, ".c");
    OutputFile header = reading_sheet_file(reading, ".h");
    c_source_parse(program, source, &header);
    read_tables(program);
}

void read_asm(Reading *reading) {
    Program *program = start_program(reading);
    assembler_parse(program, LANGUAGE_GNU_AS, reading_sheet_file(reading, ".s"));
    OutputFile header = reading_sheet_file(reading, ".h");
    c_source_parse(program, (OutputFile){header.path, text_bytes("")}, &header);
    read_tables(program);
}
