#include "report/page_data.h"

#include <string.h>

#include "base/json.h"
#include "image/zlib_arena.h"

enum { MAP_COLUMNS = 32 };

static void add_base64(Buffer *out, Bytes data) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < data.size; at += 3) {
        size_t left = data.size - at;
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++) {
            group = group << 8 | (i < left ? data.data[at + i] : 0U);
        }
        uint8_t *text = buffer_extend(out, 4);
        for (size_t i = 0; i < 4; i++) {
            text[i] = (uint8_t)(i <= left ? digits[group >> (18 - 6 * i) & 63] : '=');
        }
    }
}

/* A string that holds a zlib stream in base 64. */
static void add_packed(Arena *parent, Buffer *out, const void *data, size_t size) {
    Arena *scratch = arena_child(parent);
    z_stream stream = zlib_stream_in(scratch);
    if (deflateInit(&stream, Z_BEST_SPEED) != Z_OK) {
        arena_fail(scratch);
    }
    stream.avail_out = (uInt)deflateBound(&stream, (uLong)size);
    uint8_t *packed = arena_grow(scratch, NULL, 0, stream.avail_out);
    stream.next_out = packed;
    stream.next_in = data;
    stream.avail_in = (uInt)size;
    deflate(&stream, Z_FINISH);
    buffer_add_u8(out, '"');
    add_base64(out, (Bytes){packed, stream.total_out});
    buffer_add_u8(out, '"');
    arena_free(scratch);
}

/* Starts an item of a list or an object, with a comma unless it is the first. */
static void separate(Buffer *out) {
    if (!strchr("[{:", out->data[out->size - 1])) {
        buffer_add_u8(out, ',');
    }
}

static void add_raw(Buffer *out, const char *text) {
    separate(out);
    buffer_add_text(out, text);
}

static void add_text(Buffer *out, const char *key, const char *text) {
    add_raw(out, key);
    json_add_string(out, text);
}

static void add_number(Buffer *out, const char *key, int64_t value) {
    add_raw(out, key);
    buffer_add_int(out, value);
}

static void add_numbers(Buffer *out, const char *key, const int *values, int count) {
    add_raw(out, key);
    buffer_add_u8(out, '[');
    for (int i = 0; i < count; i++) {
        add_number(out, "", values[i]);
    }
    buffer_add_u8(out, ']');
}

#define KEY(name) "\"" name "\":"
#define ADD_NUMBERS(out, key, ...)                                                                 \
    add_numbers(out, key, (const int[]){__VA_ARGS__}, COUNT_OF(((const int[]){__VA_ARGS__})))

static void add_colors(Buffer *out, const RasterPixel *colors, int count) {
    add_raw(out, KEY("colors") "[");
    for (int i = 0; i < count; i++) {
        add_number(out, "", rgba_hex(raster_rgba(colors[i])));
    }
    buffer_add_u8(out, ']');
}

/* page_draw.js names these numbers. */
static void add_obj(Buffer *out, const Linked *linked, const RasterObj *obj) {
    Rect rect = obj_texture_rect(obj);
    int tile = raster_obj_tile(&linked->mode, obj, 0, 0);
    int tile_columns = obj->size.width / 8 * (obj->bpp == 8 ? 2 : 1);
    ADD_NUMBERS(out, "", rect.x, rect.y, rect.width, rect.height, tile, tile_columns,
                linked->mode.mapping_2d ? MAP_COLUMNS : tile_columns, obj->bank,
                obj->flip_x | obj->flip_y << 1, obj->y, obj->box.height, line_cost(linked, obj));
}

static void add_frames(Buffer *out, Painter *painter, const LinkedSprite *sprite, uint8_t *pixels) {
    const Frames *frames = &sprite->art->frames;
    add_raw(out, KEY("frames") "[");
    for (int frame = 0; frame < frames->count; frame++) {
        painter_show(painter, sprite, frame);
        for (int y = 0; y < frames->size.height; y++, pixels += frames->size.width) {
            memcpy(pixels, painter_row(painter, y), (size_t)frames->size.width);
        }
        add_raw(out, "{" KEY("objs") "[");
        for (int i = 0; i < painter->obj_count; i++) {
            add_obj(out, painter->linked, &painter->objs[i]);
        }
        buffer_add_text(out, "]," KEY("boxes") "[");
        for (int i = 0; i < sprite->art->boxes.count; i++) {
            Rect box = sprite->art->boxes.items[i].rects[frame];
            if (box.width > 0 && box.height > 0) {
                ADD_NUMBERS(out, "", i, sprite->origin.x + box.x, sprite->origin.y + box.y,
                            box.width, box.height);
            }
        }
        buffer_add_text(out, "]}");
    }
    buffer_add_u8(out, ']');
}

static void add_animations(Buffer *out, const Art *art) {
    add_raw(out, KEY("animations") "[");
    for (int i = 0; i < art->animations.count; i++) {
        const Animation *animation = &art->animations.items[i];
        add_text(out, "{" KEY("name"), animation->name.text);
        add_number(out, KEY("loop"), animation->loop);
        add_raw(out, KEY("steps") "[");
        for (int step = 0; step < animation->step_count; step++) {
            ADD_NUMBERS(out, "", animation->steps[step].frame, animation->steps[step].ticks);
        }
        buffer_add_text(out, "]}");
    }
    buffer_add_u8(out, ']');
}

static void add_names(Buffer *out, const Linked *linked, const LinkedSprite *sprite) {
    add_raw(out, KEY("variants") "[");
    for (int i = 0; i < sprite->spec->variants.count; i++) {
        add_text(out, "{" KEY("name"), sprite->spec->variants.items[i].name.text);
        add_colors(out, sprite->variants[i].colors, sprite->banks * linked->facts->bank_size);
        buffer_add_u8(out, '}');
    }
    buffer_add_text(out, "]," KEY("boxNames") "[");
    for (int i = 0; i < sprite->art->boxes.count; i++) {
        add_text(out, "", sprite->art->boxes.items[i].name.text);
    }
    buffer_add_u8(out, ']');
}

static void add_source(Arena *scratch, Buffer *out, const Frames *frames) {
    int count = frames_pixel_count(frames);
    Rgba *colors = ARENA_NEW(scratch, Rgba, count);
    for (int i = 0; i < count; i++) {
        Rgba color = frames_color(frames, i);
        colors[i] = color.a ? color : (Rgba){0};
    }
    add_raw(out, KEY("source"));
    add_packed(scratch, out, colors, (size_t)count * sizeof(Rgba));
}

static void add_sprite(Arena *parent, Buffer *out, const Linked *linked,
                       const LinkedSprite *sprite) {
    Arena *scratch = arena_child(parent);
    const Frames *frames = &sprite->art->frames;
    add_text(out, "{" KEY("name"), sprite->spec->name.text);
    add_text(out, KEY("summary"), describe_sprite(scratch, linked, sprite));
    add_number(out, KEY("accent"), rgba_hex(rgba_from_rgb555(sprite_accent(linked, sprite))));
    ADD_NUMBERS(out, KEY("size"), frames->size.width, frames->size.height);
    ADD_NUMBERS(out, KEY("origin"), sprite->origin.x, sprite->origin.y);
    add_number(out, KEY("bank"), sprite->bank);
    add_animations(out, sprite->art);
    add_names(out, linked, sprite);
    size_t pixel_count = (size_t)frames_pixel_count(frames);
    uint8_t *pixels = ARENA_NEW(scratch, uint8_t, pixel_count);
    add_frames(out, painter_new(scratch, linked), sprite, pixels);
    add_raw(out, KEY("pixels"));
    add_packed(scratch, out, pixels, pixel_count);
    if (sprite->reduced->lossy || linked->mode.console == RASTER_DMG) {
        add_source(scratch, out, frames);
    }
    buffer_add_u8(out, '}');
    arena_free(scratch);
}

static void add_vram(Arena *scratch, Buffer *out, const Survey *survey) {
    const Linked *linked = survey->linked;
    int count = linked->facts->tile_count;
    Rgba *map = ARENA_NEW(scratch, Rgba, count * TILE_PIXELS);
    add_raw(out, KEY("tileOwners") "[");
    for (int tile = 0; tile < count; tile++) {
        const LinkedSprite *owner = survey->tiles[tile].owner;
        add_number(out, "", owner ? owner - linked->sprites : -1);
        RasterPixel pixels[TILE_PIXELS];
        survey_draw_tile(survey, tile, pixels);
        Rgba *corner =
            map + tile / MAP_COLUMNS * MAP_COLUMNS * TILE_PIXELS + tile % MAP_COLUMNS * 8;
        for (int i = 0; i < TILE_PIXELS; i++) {
            corner[i / 8 * MAP_COLUMNS * 8 + i % 8] = raster_rgba(pixels[i]);
        }
    }
    buffer_add_text(out, "]," KEY("vram"));
    add_packed(scratch, out, map, (size_t)(count * TILE_PIXELS) * sizeof(Rgba));
    const Sheet *sheet = linked->sheet;
    ADD_NUMBERS(out, KEY("usableTiles"), sheet->tile_base, sheet->tile_limit);
}

void page_data_add(Arena *scratch, const Survey *survey, Buffer *out) {
    const Linked *linked = survey->linked;
    const Sheet *sheet = linked->sheet;
    bool gba = linked->mode.console == RASTER_GBA;
    buffer_add_u8(out, '{');
    add_text(out, KEY("name"), sheet->name);
    add_text(out, KEY("summary"), describe_sheet(scratch, linked));
    add_text(out, KEY("lineUnit"), gba ? "cycles" : "OBJs");
    add_number(out, KEY("lineLimit"), line_budget(linked));
    add_number(out, KEY("bankSize"), linked->facts->bank_size);
    add_number(out, KEY("firstBank"), sheet->palette_base);
    add_colors(out, linked->colors, linked->palette_end * linked->facts->bank_size);
    add_raw(out, KEY("meters") "[");
    for (const Meter *meter = survey->meters; meter < survey->meters + METER_COUNT; meter++) {
        add_text(out, "{" KEY("label"), meter->label);
        add_number(out, KEY("used"), meter->used);
        add_number(out, KEY("available"), meter->available);
        buffer_add_u8(out, '}');
    }
    buffer_add_u8(out, ']');
    add_vram(scratch, out, survey);
    add_raw(out, KEY("sprites") "[");
    for (int i = 0; i < linked->sprite_count; i++) {
        add_sprite(scratch, out, linked, &linked->sprites[i]);
    }
    buffer_add_text(out, "]}");
}
