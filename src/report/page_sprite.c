#include "report/page_sprite.h"

#include <string.h>

#include "base/intern.h"
#include "base/path.h"
#include "report/page_json.h"
#include "report/survey.h"

const char *page_relative(Arena *arena, const Sheet *sheet, const char *text) {
    const char *folder =
        text_copy(arena, sheet->path, (size_t)(path_file_name(sheet->path) - sheet->path));
    Buffer out = {.arena = arena};
    for (const char *at = text; *at;) {
        bool starts_path = *folder && (at == text || at[-1] == ' ') && text_starts_with(at, folder);
        buffer_add(&out, at, !starts_path);
        at += starts_path ? strlen(folder) : 1;
    }
    return buffer_text(&out);
}

/* page_draw.js names these numbers, and those of a mark. */
static void add_obj(Buffer *out, const Linked *linked, const RasterObj *obj) {
    Rect rect = obj_texture_rect(obj);
    int tile = raster_obj_tile(&linked->mode, obj, 0, 0);
    int tile_columns = obj->size.width / 8 * (obj->bpp == 8 ? 2 : 1);
    PAGE_ADD_NUMBERS(out, "", rect.x, rect.y, rect.width, rect.height, tile, tile_columns,
                     linked->mode.mapping_2d ? PAGE_MAP_COLUMNS : tile_columns, obj->bank,
                     obj->flip_x | obj->flip_y << 1, obj->y, obj->box.height,
                     line_cost(linked, obj));
}

static void add_marks(Buffer *out, const LinkedSprite *sprite, int frame) {
    page_add_raw(out, KEY("marks") "[");
    for (int i = 0; i < mark_count(sprite); i++) {
        Mark mark = mark_in_frame(sprite, i, frame);
        if (mark.is_set) {
            PAGE_ADD_NUMBERS(out, "", i, mark.rect.x, mark.rect.y, mark.rect.width,
                             mark.rect.height);
        }
    }
    buffer_add_u8(out, ']');
}

static void add_frames(Buffer *out, Painter *painter, const LinkedSprite *sprite, uint8_t *pixels) {
    const Frames *frames = &sprite->art->frames;
    page_add_raw(out, KEY("frames") "[");
    for (int frame = 0; frame < frames->count; frame++) {
        painter_show(painter, sprite, frame);
        for (int y = 0; y < frames->size.height; y++, pixels += frames->size.width) {
            memcpy(pixels, painter_row(painter, y), (size_t)frames->size.width);
        }
        page_add_raw(out, "{" KEY("objs") "[");
        for (int i = 0; i < painter->obj_count; i++) {
            add_obj(out, painter->linked, &painter->objs[i]);
        }
        buffer_add_u8(out, ']');
        add_marks(out, sprite, frame);
        FrameSource source = sprite->art->sources[frame];
        page_add_text(out, KEY("file"),
                      page_relative(painter->arena, painter->linked->sheet, source.file));
        PAGE_ADD_NUMBERS(out, KEY("corner"), source.corner.x, source.corner.y);
        buffer_add_u8(out, '}');
    }
    buffer_add_u8(out, ']');
}

static void add_animations(Buffer *out, const Art *art) {
    page_add_raw(out, KEY("animations") "[");
    for (int i = 0; i < art->animations.count; i++) {
        const Animation *animation = &art->animations.items[i];
        page_add_text(out, "{" KEY("name"), animation->name.text);
        page_add_number(out, KEY("loop"), animation->loop);
        page_add_raw(out, KEY("steps") "[");
        for (int step = 0; step < animation->step_count; step++) {
            PAGE_ADD_NUMBERS(out, "", animation->steps[step].frame, animation->steps[step].ticks);
        }
        buffer_add_text(out, "]}");
    }
    buffer_add_u8(out, ']');
}

static void add_names(Buffer *out, const Linked *linked, const LinkedSprite *sprite) {
    page_add_raw(out, KEY("variants") "[");
    for (int i = 0; i < sprite->spec->variants.count; i++) {
        page_add_text(out, "{" KEY("name"), sprite->spec->variants.items[i].name.text);
        page_add_number(out, KEY("bank"), sprite->variants[i].bank);
        page_add_colors(out, sprite->variants[i].colors, sprite->banks * linked->facts->bank_size);
        buffer_add_u8(out, '}');
    }
    buffer_add_text(out, "]," KEY("markNames") "[");
    for (int i = 0; i < mark_count(sprite); i++) {
        page_add_text(out, "", mark_in_frame(sprite, i, 0).name);
    }
    buffer_add_u8(out, ']');
}

void page_add_source(Arena *parent, Buffer *out, const Frames *frames, const Rgba *painted) {
    Arena *scratch = arena_child(parent);
    int count = frames_pixel_count(frames);
    Rgba *colors = ARENA_NEW(scratch, Rgba, count);
    for (int i = 0; i < count; i++) {
        Rgba color = painted ? painted[i] : frames_color(frames, i);
        colors[i] = color.a ? color : (Rgba){0};
    }
    page_add_packed(scratch, out, KEY("source"), colors, (size_t)count * sizeof(Rgba));
    arena_free(scratch);
}

/* Its tiles and its part of the OAM table. Resident tiles are compressed together with other
 * sprites', so they count as they are unpacked. */
static int64_t rom_bytes(Arena *arena, const Packed *packed, const PackedSprite *sprite) {
    const Target *target = packed->sheet->target;
    int64_t bytes = sprite->spec->streamed ? 0 : (int64_t)sprite->stored_tiles * target->tile_bytes;
    InternTable offsets = {.arena = arena};
    for (int frame = 0; frame < sprite->frame_count; frame++) {
        Span uploads = sprite->frames[frame].uploads;
        bytes += sprite->frames[frame].objs.count * target->oam_entry_bytes;
        for (int i = 0; i < uploads.count; i++) {
            const Upload *upload = &packed->uploads[uploads.first + i];
            int known = offsets.entries.count;
            bool is_new = intern_add(&offsets, (Bytes){(const uint8_t *)&upload->offset,
                                                       sizeof upload->offset}) == known;
            bytes += is_new ? upload->bytes : 0;
        }
    }
    return bytes;
}

/* These are the summary's. */
static void add_figures(Arena *arena, Buffer *out, const Packed *packed,
                        const PackedSprite *sprite) {
    page_add_number(out, KEY("bpp"), sprite->spec->style.bpp);
    page_add_number(out, KEY("bank"), sprite->banks->first_bank);
    page_add_number(out, KEY("banks"), sprite->banks->bank_count);
    page_add_number(out, KEY("tiles"), sprite->layout->tile_count);
    page_add_number(out, KEY("slots"), sprite->spec->streamed ? sprite->spec->instances : 0);
    page_add_number(out, KEY("mostObjs"), sprite->most_objs);
    page_add_number(out, KEY("romBytes"), rom_bytes(arena, packed, sprite));
    LineCost worst = sprite->worst_line;
    PAGE_ADD_NUMBERS(out, KEY("worstLine"), worst.frame, worst.line, worst.cost);
}

void page_add_sprite(Arena *parent, Buffer *out, const Linked *linked, const Packed *packed,
                     int number) {
    Arena *scratch = arena_child(parent);
    const LinkedSprite *sprite = &linked->sprites[number];
    const Art *art = sprite->art;
    page_add_text(out, "{" KEY("kind"), "sprite");
    page_add_text(out, KEY("name"), sprite->spec->name.text);
    page_add_text(out, KEY("summary"), describe_sprite(scratch, linked, sprite));
    page_add_number(out, KEY("accent"), rgba_hex(rgba_from_rgb555(sprite_accent(linked, sprite))));
    PAGE_ADD_NUMBERS(out, KEY("size"), art->frames.size.width, art->frames.size.height);
    PAGE_ADD_NUMBERS(out, KEY("origin"), sprite->origin.x, sprite->origin.y);
    add_figures(scratch, out, packed, &packed->sprites[number]);
    add_animations(out, art);
    add_names(out, linked, sprite);
    size_t pixel_count = (size_t)frames_pixel_count(&art->frames);
    uint8_t *pixels = ARENA_NEW(scratch, uint8_t, pixel_count);
    add_frames(out, painter_new(scratch, linked), sprite, pixels);
    page_add_packed(scratch, out, KEY("pixels"), pixels, pixel_count);
    if (sprite->reduced->lossy || art->painted || linked->mode.console == RASTER_DMG) {
        page_add_source(scratch, out, &art->frames, art->painted);
    }
    buffer_add_u8(out, '}');
    arena_free(scratch);
}
