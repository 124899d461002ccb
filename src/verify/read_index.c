#include "verify/read_index.h"

#include <limits.h>

#include "verify/backgrounds/from_index.h"
#include "verify/scenes.h"

typedef struct {
    JsonFields *fields;
    Reading *reading;
    Arena *arena;
    Linked *linked;
    OutputFile tiles, palette, oam;
} Reader;

static Point read_pair(Reader *reader, const Json *parent, const Json *value, const char *key) {
    int pair[2];
    fields_coordinates(reader->fields, parent, value, key, 2, pair);
    return (Point){pair[0], pair[1]};
}

static LinkedUploads read_uploads(Reader *reader, const Json *object) {
    JsonFields *fields = reader->fields;
    const Json *list = fields_list(fields, object, "uploads", ANY_COUNT);
    int tile_count = reader->linked->facts->tile_count;
    if (list->count > tile_count) {
        fields_fail(fields, list, "uploads", "no longer than VRAM has tiles");
    }
    if (list->count == 0 || reader->reading->failed) {
        return (LinkedUploads){0};
    }
    LinkedUpload *uploads = ARENA_NEW(reader->arena, LinkedUpload, list->count);
    for (int i = 0; i < list->count; i++) {
        const Json *json = &list->items[i];
        Bytes data = fields_part(fields, json, &reader->tiles, 4);
        int tile = fields_int(fields, json, "tile", 0, tile_count - 1);
        uploads[i] = linked_upload(reader->linked, data, fields_stream(fields, json), tile);
    }
    return (LinkedUploads){uploads, list->count};
}

static void read_objs(Reader *reader, const Json *json, const LinkedSprite *sprite,
                      LinkedFrame *frame) {
    const Linked *linked = reader->linked;
    size_t entry_bytes = (size_t)linked->facts->entry_bytes;
    size_t first = (size_t)fields_int(reader->fields, json, "oam", 0, INT_MAX);
    int count = fields_int(reader->fields, json, "objs", 0, linked->facts->entry_count);
    const Json *offsets = fields_list(reader->fields, json, "offsets", count);
    if (offsets->count == 0) {
        return;
    }
    if (first + (size_t)count > reader->oam.content.size / entry_bytes) {
        fields_fail(
            reader->fields, json, "oam",
            text_format(reader->arena, "followed by %d entries in %s", count, reader->oam.path));
        return;
    }
    RasterObj *objs = ARENA_NEW(reader->arena, RasterObj, count);
    for (int i = 0; i < count; i++) {
        const uint8_t *entry = reader->oam.content.data + (first + (size_t)i) * entry_bytes;
        Point offset = read_pair(reader, offsets, &offsets->items[i], "offsets");
        Point listed = {sprite->origin.x + offset.x, sprite->origin.y + offset.y};
        objs[i] = linked_place_obj(linked, sprite, raster_decode_obj(&linked->mode, entry), offset);
        linked_check_entry(linked, entry, frame);
        if (!frame->conflict && (objs[i].x != listed.x || objs[i].y != listed.y)) {
            frame->conflict = text_format(
                reader->arena,
                "OBJ %d, at pixel (%d, %d), is at pixel (%d, %d) by the index's `offsets`", i,
                objs[i].x, objs[i].y, listed.x, listed.y);
        }
    }
    frame->objs = objs;
    frame->obj_count = count;
}

/* The members of an object whose keys are names, which come in the sheet's order. */
typedef struct {
    const Json *object;
    int next;
} Members;

static const Json *take_member(Members *members, const char *name) {
    const Json *object = members->object;
    bool found = object && object->kind == JSON_OBJECT && members->next < object->count &&
                 json_names_match(object->items[members->next].key, name);
    return found ? &object->items[members->next++] : NULL;
}

static void note_leftover(const Members *members, const char *what, LinkedSprite *sprite) {
    const Json *object = members->object;
    if (object && (object->kind != JSON_OBJECT || members->next < object->count)) {
        sprite->stray = what;
    }
}

static void read_boxes(Reader *reader, const Json *frames, LinkedSprite *sprite) {
    const Art *art = sprite->art;
    Rect *rects = ARENA_NEW(reader->arena, Rect, art->boxes.count * art->frames.count);
    for (int box = 0; box < art->boxes.count; box++) {
        sprite->boxes[box] = rects + box * art->frames.count;
    }
    for (int frame = 0; frame < frames->count; frame++) {
        Members members = {json_member(&frames->items[frame], "boxes"), 0};
        for (int box = 0; members.object && box < art->boxes.count; box++) {
            const Json *json = take_member(&members, art->boxes.items[box].name.text);
            if (json) {
                int n[4];
                fields_coordinates(reader->fields, json, json, "boxes", 4, n);
                rects[box * art->frames.count + frame] = (Rect){n[0], n[1], n[2], n[3]};
            }
        }
        note_leftover(&members, "list of boxes", sprite);
    }
}

static void read_points(Reader *reader, const Json *frames, LinkedSprite *sprite) {
    const Art *art = sprite->art;
    FramePoint *points =
        ARENA_NEW(reader->arena, FramePoint, art->points.count * art->frames.count);
    for (int frame = 0; frame < frames->count; frame++) {
        Members members = {json_member(&frames->items[frame], "points"), 0};
        for (int i = 0; members.object && i < art->points.count; i++) {
            const Json *json = take_member(&members, art->points.items[i].name.text);
            if (json) {
                int n[2];
                fields_coordinates(reader->fields, json, json, "points", 2, n);
                sprite->points[i] = points + i * art->frames.count;
                points[i * art->frames.count + frame] = (FramePoint){true, {n[0], n[1]}};
            }
        }
        note_leftover(&members, "list of points", sprite);
    }
}

static int read_char(Reader *reader, const Json *value) {
    const char *text = json_text(value);
    int character = text && *text ? utf8_next(&text) : NOT_LINKED;
    if (character < 0 || *text) {
        fields_fail(reader->fields, value, "char", "one character");
    }
    return character;
}

static int read_advance(Reader *reader, const Json *value) {
    int advance = 0;
    if (!json_int(value, 0, WIDEST_ADVANCE, &advance)) {
        fields_fail(reader->fields, value, "advance",
                    reading_range_text(reader->reading, 0, WIDEST_ADVANCE));
    }
    return advance;
}

/* NULL if no frame has the key. */
static const int *read_each_frame(Reader *reader, const Json *frames, const char *key,
                                  int (*read)(Reader *reader, const Json *value)) {
    int *numbers = NULL;
    for (int frame = 0; frame < frames->count; frame++) {
        const Json *value = json_member(&frames->items[frame], key);
        if (value) {
            numbers = numbers ? numbers : unlinked_numbers(reader->arena, frames->count);
            numbers[frame] = read(reader, value);
        }
    }
    return numbers;
}

static LinkedAnimation read_animation(Reader *reader, const Json *json) {
    JsonFields *fields = reader->fields;
    const Json *frames = fields_list(fields, json, "frames", ANY_COUNT);
    const Json *ticks = fields_list(fields, json, "ticks", frames->count);
    const Json *values =
        json_member(json, "values") ? fields_list(fields, json, "values", frames->count) : NULL;
    Step *steps = ARENA_NEW(reader->arena, Step, frames->count);
    for (int i = 0; i < frames->count; i++) {
        steps[i].frame = fields_item(fields, frames, i, "frames", 0, UINT16_MAX);
        steps[i].ticks = fields_item(fields, ticks, i, "ticks", 0, UINT16_MAX);
        steps[i].value =
            values ? fields_item(fields, values, i, "values", INT16_MIN, INT16_MAX) : 0;
    }
    const Json *loop = json_member(json, "loop");
    bool stops = loop && loop->kind == JSON_NULL;
    return (LinkedAnimation){steps, frames->count,
                             stops ? LOOP_NONE : fields_int(fields, json, "loop", 0, UINT16_MAX),
                             values != NULL};
}

static void read_animations(Reader *reader, const Json *json, LinkedSprite *sprite) {
    const Json *list = fields_list(reader->fields, json, "animations", ANY_COUNT);
    int next = 0;
    for (int i = 0; i < sprite->art->animations.count && next < list->count; i++) {
        const char *name = json_text(json_member(&list->items[next], "name"));
        if (json_names_match(name, sprite->art->animations.items[i].name.text)) {
            sprite->animations[i] = read_animation(reader, &list->items[next++]);
        }
    }
    if (next < list->count) {
        sprite->stray = "list of animations";
    }
}

static LinkedVariant read_variant(Reader *reader, const Json *json, const VariantSpec *spec,
                                  int banks) {
    JsonFields *fields = reader->fields;
    const RasterFacts *facts = reader->linked->facts;
    RasterConsole console = reader->linked->mode.console;
    LinkedVariant variant = {.bank = NOT_LINKED};
    fields_expect_text(fields, json, "name", spec->name.text);
    const Json *bank = json_member(json, "bank");
    if (spec->resident || !bank || bank->kind != JSON_NULL) {
        variant.bank = fields_int(fields, json, "bank", 0, facts->bank_count - banks);
    }
    bool registers = console == RASTER_DMG;
    const Json *list =
        fields_list(fields, json, "colors", registers ? banks : banks * facts->bank_size);
    uint8_t bytes[RASTER_PALETTE_BYTES] = {0}, *next = bytes;
    for (int i = 0; i < list->count; i++) {
        int value = fields_item(fields, list, i, "colors", 0, registers ? 0xFF : 0x7FFF);
        *next++ = (uint8_t)value;
        if (!registers) {
            *next++ = (uint8_t)(value >> 8);
        }
    }
    RasterPixel *colors = ARENA_NEW(reader->arena, RasterPixel, banks * facts->bank_size);
    raster_decode_banks(console, bytes, banks, colors);
    variant.colors = colors;
    return variant;
}

static void read_room(Reader *reader, const Json *json, LinkedSprite *sprite) {
    JsonFields *fields = reader->fields;
    const RasterFacts *facts = reader->linked->facts;
    fields_expect_int(fields, json, "bpp", sprite->spec->style.bpp);
    fields_expect_text(fields, json, "storage", sprite->spec->streamed ? "streamed" : "resident");
    sprite->tile = fields_int(fields, json, "tile", 0, facts->tile_count);
    sprite->tiles = fields_int(fields, json, "tiles", 0, facts->tile_count);
    sprite->bank = fields_int(fields, json, "bank", 0, facts->bank_count);
    sprite->banks = fields_int(fields, json, "banks", 0, facts->bank_count - sprite->bank);
    if (sprite->spec->streamed) {
        const Json *list = fields_list(fields, json, "instances", sprite->spec->instances);
        int *instances = ARENA_NEW(reader->arena, int, list->count);
        for (int i = 0; i < list->count; i++) {
            instances[i] = fields_item(fields, list, i, "instances", i == 0 ? sprite->tile : 0,
                                       i == 0 ? sprite->tile : facts->tile_count);
        }
        sprite->instances = instances;
    }
}

static void read_sprite(Reader *reader, const Json *json, LinkedSprite *sprite) {
    const SpriteSpec *spec = sprite->spec;
    fields_expect_text(reader->fields, json, "name", spec->name.text);
    Point size = read_pair(reader, json, json_member(json, "size"), "size");
    sprite->size = (Size){size.x, size.y};
    sprite->origin = read_pair(reader, json, json_member(json, "origin"), "origin");
    read_room(reader, json, sprite);

    const Json *frames = fields_list(reader->fields, json, "frames", sprite->art->frames.count);
    for (int i = 0; i < frames->count && !reader->reading->failed; i++) {
        read_objs(reader, &frames->items[i], sprite, &sprite->frames[i]);
        sprite->frames[i].uploads = read_uploads(reader, &frames->items[i]);
    }
    read_boxes(reader, frames, sprite);
    read_points(reader, frames, sprite);
    sprite->chars = read_each_frame(reader, frames, "char", read_char);
    sprite->advances = read_each_frame(reader, frames, "advance", read_advance);
    read_animations(reader, json, sprite);
    if (!fields_pins(reader->fields, json, spec, sprite->pins)) {
        sprite->stray = "list of pins";
    }

    if (spec->variants.count > 0 || json_member(json, "variants")) {
        const Json *list = fields_list(reader->fields, json, "variants", spec->variants.count);
        for (int i = 0; i < list->count; i++) {
            sprite->variants[i] =
                read_variant(reader, &list->items[i], &spec->variants.items[i], sprite->banks);
        }
    }
}

static void read_settings(Reader *reader, const Json *root) {
    JsonFields *fields = reader->fields;
    Linked *linked = reader->linked;
    const Sheet *sheet = linked->sheet;
    fields_expect_int(fields, root, "format", sheet_index_format(sheet));
    fields_expect_text(fields, root, "target", sheet->target->name);
    fields_expect_text(fields, root, "mapping", linked->mode.mapping_2d ? "2d" : "1d");
    if (linked->mode.console == RASTER_GBA) {
        fields_expect_int(fields, root, "video_mode", sheet->video_mode);
    } else {
        fields_expect_int(fields, root, "obj_height", linked->mode.obj_height);
    }
    fields_expect_flag(fields, root, "relocatable", sheet->relocatable);
    fields_expect_int(fields, root, "tile_base", sheet->tile_base);
    fields_expect_int(fields, root, "palette_base", sheet->palette_base);
    linked->tile_end = fields_int(fields, root, "tile_end", sheet->tile_base,
                                  min_int(sheet->tile_limit, linked->facts->tile_count));
    linked->palette_end = fields_int(fields, root, "palette_end", sheet->palette_base,
                                     min_int(sheet->palette_limit, linked->facts->bank_count));
}

static void read_palette(Reader *reader) {
    Linked *linked = reader->linked;
    int base = linked->sheet->palette_base;
    int bytes = (linked->palette_end - base) * linked->facts->bank_bytes;
    if (reader->palette.content.size == (size_t)bytes) {
        linked_set_banks(linked, base, reader->palette.content);
    } else {
        reading_fail_at(reader->reading, place_in_file(reader->palette.path),
                        "the file has %zu bytes, but the sheet's banks take %d",
                        reader->palette.content.size, bytes);
    }
}

static void read_scene_lists(Reader *reader, const Json *json, const SceneSpec *spec) {
    JsonFields *fields = reader->fields;
    Members sprites = {json_member(json, "sprites"), 0};
    for (int i = 0; i < spec->sprites.count; i++) {
        const SceneSprite *held = &spec->sprites.items[i];
        const Json *count =
            take_member(&sprites, reader->linked->sheet->sprites[held->sprite].name.text);
        int read = 0;
        if (!count || !json_int(count, held->count, held->count, &read)) {
            fields_fail(fields, json, "sprites", "as the sheet has them");
        }
    }
    if (!sprites.object || sprites.object->count != spec->sprites.count) {
        fields_fail(fields, json, "sprites", "as the sheet has them");
    }
    const Json *backgrounds =
        fields_list(fields, json, "backgrounds", spec->background_names.count);
    for (int i = 0; i < backgrounds->count; i++) {
        if (!json_names_match(json_text(&backgrounds->items[i]),
                              spec->background_names.items[i].text)) {
            fields_fail(fields, backgrounds, "backgrounds", "as the sheet has them");
        }
    }
}

/* The scenes' palettes lie in turn, each from a word on. Returns where this one ends. */
static int read_scene_palette(Reader *reader, const Json *json, int offset, Linked *scene) {
    const Linked *linked = reader->linked;
    int base = linked->sheet->palette_base;
    int bank_bytes = linked->facts->bank_bytes;
    const Json *part = json_member(json, "palette");
    part = part ? part : json;
    fields_expect_int(reader->fields, part, "offset", offset);
    int bytes =
        fields_int(reader->fields, part, "bytes", 0, (linked->palette_end - base) * bank_bytes);
    if (bytes % bank_bytes || (size_t)offset + (size_t)bytes > reader->palette.content.size) {
        fields_fail(reader->fields, part, "bytes",
                    text_format(reader->arena, "whole banks of %s", reader->palette.path));
    } else if (bytes) {
        scene->palette_end = base + bytes / bank_bytes;
        linked_set_banks(scene, base,
                         (Bytes){reader->palette.content.data + offset, (size_t)bytes});
    }
    return offset + bytes;
}

static void read_scenes(Reader *reader, const Json *root) {
    Linked *linked = reader->linked;
    JsonFields *fields = reader->fields;
    scenes_start(reader->arena, linked);
    (void)fields_list(fields, root, "uploads", 0);
    const Json *list = fields_list(fields, root, "scenes", linked->scene_count);
    int end = 0;
    for (int i = 0; i < list->count && !reader->reading->failed; i++) {
        const Json *json = &list->items[i];
        Linked *scene = &linked->scenes[i];
        fields_expect_text(fields, json, "name", scene->scene->name.text);
        read_scene_lists(reader, json, scene->scene);
        scene->uploads = read_uploads(reader, json);
        end = read_scene_palette(reader, json, round_up(end, 4), scene);
        fields_expect_int(fields, json, "objs", scene_objs(linked, scene->scene));
        if (linked->mode.console == RASTER_GBA) {
            fields_expect_int(fields, json, "video_mode", scene->mode.video_mode);
        }
    }
    if (!reader->reading->failed && (size_t)end != reader->palette.content.size) {
        reading_fail_at(reader->reading, place_in_file(reader->palette.path),
                        "the file has %zu bytes, but the scenes' banks take %d",
                        reader->palette.content.size, end);
    }
}

void read_index(Reading *reading) {
    JsonFields fields = {.reading = reading};
    Reader reader = {&fields, reading, reading->context->arena, .linked = reading->linked};
    OutputFile index = reading_sheet_file(reading, ".gbaspr.json");
    reader.tiles = reading_sheet_file(reading, ".tiles.bin");
    reader.palette = reading_sheet_file(reading, ".pal.bin");
    reader.oam = reading_sheet_file(reading, ".oam.bin");
    Context parsing = *reading->context;
    parsing.arena = reading->scratch;
    if (reading->failed ||
        !json_parse_output(&parsing, index.path, index.content, &fields.document)) {
        reading->failed = true;
        return;
    }
    Linked *linked = reading->linked;
    const Json *root = &fields.document.root;
    read_settings(&reader, root);
    if (!linked->sheet->scene_count) {
        read_palette(&reader);
    }
    linked->stored_tile_bytes = reader.tiles.content.size;
    linked->uploads = read_uploads(&reader, root);
    const Json *list = fields_list(&fields, root, "sprites", linked->sprite_count);
    for (int i = 0; i < list->count && !reading->failed; i++) {
        read_sprite(&reader, &list->items[i], &linked->sprites[i]);
    }
    if (linked->sheet->scene_count) {
        read_scenes(&reader, root);
    }
    backgrounds_from_index(&fields);
}
