#include "verify/read_common.h"

#include "verify/scenes.h"

#include <limits.h>

Rect read_rect(Table record) {
    return (Rect){record_int(record, "x", -FARTHEST, FARTHEST),
                  record_int(record, "y", -FARTHEST, FARTHEST),
                  record_int(record, "width", -FARTHEST, FARTHEST),
                  record_int(record, "height", -FARTHEST, FARTHEST)};
}

void read_frame_constants(const Prefix *prefix, const LinkedSprite *sprite) {
    int most_objs = 0;
    for (int i = 0; i < sprite->art->frames.count; i++) {
        most_objs = max_int(most_objs, sprite->frames[i].obj_count);
    }
    prefix_expect(prefix, "FRAME_COUNT", sprite->art->frames.count);
    prefix_expect(prefix, "MAX_OBJS", most_objs);
}

void read_pin_constants(const Prefix *prefix, const SpriteSpec *keys, int *pins) {
    for (int i = 0; i < keys->pins.count; i++) {
        const char *name = keys->pins.items[i].name;
        if (name) {
            Prefix constant = prefix_of_constant(prefix, "PIN", name);
            pins[i] = prefix_constant(&constant, "", 0, MAX_PALETTE_SIZE - 1);
        }
    }
}

void read_box_tables(const Prefix *prefix, const char *type, LinkedSprite *sprite) {
    const Art *art = sprite->art;
    for (int i = 0; i < art->boxes.count; i++) {
        Prefix own = prefix_within(prefix, art->boxes.items[i].name.text);
        Table table = prefix_table(&own, "boxes", type, art->frames.count);
        Rect *rects = ARENA_NEW(prefix->program->arena, Rect, table.count);
        for (int frame = 0; frame < table.count; frame++) {
            rects[frame] = read_rect(table_item(table, frame));
        }
        sprite->boxes[i] = rects;
    }
}

void read_point_tables(const Prefix *prefix, const char *type, LinkedSprite *sprite) {
    const Art *art = sprite->art;
    for (int i = 0; i < art->points.count; i++) {
        Prefix own = prefix_within(prefix, art->points.items[i].name.text);
        if (art->points.items[i].is_optional && !prefix_find_symbol(&own, "points")) {
            continue;
        }
        Table table = prefix_table(&own, "points", type, art->frames.count);
        bool has_flags = table.count && !record_has(table, "is_set");
        Table flags = has_flags ? prefix_table(&own, "is_set", "uint8_t", table.count) : table;
        FramePoint *points = ARENA_NEW(prefix->program->arena, FramePoint, art->frames.count);
        for (int frame = 0; frame < table.count; frame++) {
            Table record = table_item(table, frame);
            points[frame].is_set =
                has_flags ? table_int(flags, frame, 0, 1) : record_int(record, "is_set", 0, 1);
            points[frame].at.x = record_int(record, "x", -FARTHEST, FARTHEST);
            points[frame].at.y = record_int(record, "y", -FARTHEST, FARTHEST);
        }
        sprite->points[i] = points;
    }
}

void read_font_tables(const Prefix *prefix, LinkedSprite *sprite) {
    int frames = sprite->art->frames.count;
    if (prefix_find_symbol(prefix, "chars")) {
        Table table = prefix_table(prefix, "chars", "uint32_t", sprite->art->chars.count);
        int *chars = unlinked_numbers(prefix->program->arena, frames);
        for (int i = 0; i < min_int(table.count, frames); i++) {
            chars[i] = table_int(table, i, 0, INT_MAX);
        }
        sprite->chars = chars;
    }
    if (prefix_find_symbol(prefix, "advances")) {
        Table table = prefix_table(prefix, "advances", "uint8_t", frames);
        sprite->advances = table_ints(table, 0, UINT8_MAX);
    }
}

const RasterPixel *decoded_banks(Program *program, Bytes banks) {
    const Linked *linked = program->reading->linked;
    int count = (int)banks.size / linked->facts->bank_bytes;
    RasterPixel *colors = ARENA_NEW(program->arena, RasterPixel, count * linked->facts->bank_size);
    raster_decode_banks(linked->mode.console, banks.data, count, colors);
    return colors;
}

/* An OBJ may jut out by up to 15 pixels before the frame's corner. */
Point gameboy_middle(const LinkedSprite *sprite) {
    Size size = sprite->art->frames.size;
    return (Point){size.width / 2 - 4 - sprite->origin.x, size.height / 2 - 8 - sprite->origin.y};
}

Prefix scene_prefix(const Prefix *sheet, const SceneSpec *scene) {
    Prefix named = prefix_within(sheet, scene->name.text);
    return prefix_with(&named, "scene_");
}

void read_scene_constants(const Prefix *sheet, const SceneSpec *scene) {
    const Linked *linked = sheet->program->reading->linked;
    Prefix prefix = scene_prefix(sheet, scene);
    prefix_expect(&prefix, "OBJS", scene_objs(linked, scene));
    for (int i = 0; i < scene->sprites.count; i++) {
        const SceneSprite *held = &scene->sprites.items[i];
        Prefix own = prefix_within(&prefix, linked->sheet->sprites[held->sprite].name.text);
        prefix_expect(&own, "COUNT", held->slots);
    }
}
