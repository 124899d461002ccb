#include "report/survey.h"

#include <string.h>

#include "model/scenes.h"

static void note_obj_tiles(Survey *survey, const LinkedSprite *sprite, const RasterObj *obj) {
    for (int row = 0; row < obj->size.height / 8; row++) {
        for (int column = 0; column < obj->size.width / 8; column++) {
            int tile = raster_obj_tile(&survey->linked->mode, obj, column, row);
            for (int half = 0; half <= (obj->bpp == 8); half++) {
                TileUse *use = &survey->tiles[(tile + half) % MAX_SURVEY_TILES];
                if (!use->shown) {
                    *use = (TileUse){sprite, (uint8_t)obj->bank, true, half == 1};
                }
            }
        }
    }
}

static void note_slots(Survey *survey, const LinkedSprite *sprite, const bool *slot) {
    for (int tile = 0; tile < MAX_SURVEY_TILES; tile++) {
        for (int i = 0; slot[tile] && i < sprite->slot_count; i++) {
            survey->tiles[tile + sprite->instances[i] - sprite->tile].owner = sprite;
        }
    }
}

static void survey_streamed(Arena *arena, Survey *survey, const LinkedSprite *sprite) {
    const Linked *linked = survey->linked;
    bool slot[MAX_SURVEY_TILES] = {0};
    int largest = 0, most_tiles = 0;
    for (int frame = 0; frame < sprite->art->frames.count; frame++) {
        LinkedUploads uploads = sprite->frames[frame].uploads;
        int tiles = 0;
        for (int i = 0; i < uploads.count; i++) {
            memset(slot + uploads.items[i].tile, true, (size_t)uploads.items[i].tiles);
            tiles += uploads.items[i].tiles;
        }
        largest = tiles > most_tiles ? frame : largest;
        most_tiles = max_int(most_tiles, tiles);
    }
    note_slots(survey, sprite, slot);

    const LinkedFrame *frame = &sprite->frames[largest];
    for (int i = 0; i < frame->uploads.count; i++) {
        (void)linked_copy(arena, linked, &frame->uploads.items[i], survey->vram);
    }
    for (int i = 0; i < frame->obj_count; i++) {
        note_obj_tiles(survey, sprite, &frame->objs[i]);
    }
}

static void survey_sprite(Arena *arena, Survey *survey, const LinkedSprite *sprite) {
    for (int frame = 0; frame < sprite->art->frames.count; frame++) {
        int count = sprite->frames[frame].obj_count;
        const RasterObj *objs = sprite->frames[frame].objs;
        for (int i = 0; !sprite->instances && i < count; i++) {
            note_obj_tiles(survey, sprite, &objs[i]);
        }
    }
    if (sprite->instances) {
        survey_streamed(arena, survey, sprite);
    }
}

static void fill_meters(Survey *survey, const Packed *packed, int scene) {
    const Linked *linked = survey->linked;
    const Sheet *sheet = packed->sheet;
    const PackedScene *own = &packed->scenes[scene];
    int most_line_cost = 0;
    for (int i = 0; i < linked->sprite_count; i++) {
        const PackedSprite *sprite =
            &packed->sprites[linked->sprites[i].spec - linked->sheet->sprites];
        most_line_cost = max_int(most_line_cost, sprite->worst_line.cost);
    }
    scene_tile_bounds(sheet, scene, &survey->first_tile, &survey->tile_limit);
    bool gba = linked->mode.console == RASTER_GBA;
    Meter *meters = survey->meters;
    meters[0] = (Meter){"Tiles", "tile", own->tiles, own->tile_room};
    meters[1] = (Meter){"Palette banks", "bank", own->bank_count,
                        sheet->palette_limit - sheet->palette_base};
    meters[2] =
        (Meter){"OBJs", "OBJ", own->objs,
                sheet->scene_count ? sheet->scenes[scene].oam_entries : linked->facts->entry_count};
    meters[3] = (Meter){gba ? "Most cycles on a line" : "Most OBJs on a line",
                        gba ? "cycle" : "OBJ", most_line_cost, line_budget(linked)};
}

const Survey *survey_new(Arena *arena, const Linked *linked, const Packed *packed, int scene) {
    Survey *survey = ARENA_NEW(arena, Survey, 1);
    linked = linked->scene_count ? &linked->scenes[scene] : linked;
    survey->linked = linked;
    survey->vram =
        memcpy(arena_grow(arena, NULL, 0, RASTER_VRAM_BYTES), linked->vram, RASTER_VRAM_BYTES);
    for (int i = 0; i < linked->sprite_count; i++) {
        survey_sprite(arena, survey, &linked->sprites[i]);
    }
    fill_meters(survey, packed, scene);
    return survey;
}

int mark_count(const LinkedSprite *sprite) {
    return sprite->art->boxes.count + sprite->art->points.count;
}

Mark mark_in_frame(const LinkedSprite *sprite, int number, int frame) {
    const Art *art = sprite->art;
    Mark mark;
    if (number < art->boxes.count) {
        Rect rect = art->boxes.items[number].rects[frame];
        mark = (Mark){art->boxes.items[number].name.text, rect.width > 0 && rect.height > 0, rect};
    } else {
        const NamedPoint *point = &art->points.items[number - art->boxes.count];
        FramePoint own = point->frames[frame];
        mark = (Mark){point->name.text, own.is_set, {own.at.x, own.at.y, 0, 0}};
    }
    mark.rect.x += sprite->origin.x;
    mark.rect.y += sprite->origin.y;
    return mark;
}

void survey_draw_tile(const Survey *survey, int tile, RasterPixel out[TILE_PIXELS]) {
    const TileUse *use = &survey->tiles[tile];
    uint8_t indices[TILE_PIXELS + RASTER_LAYER_SLACK] = {0}, states[sizeof indices] = {0};
    int bpp = use->shown ? use->owner->spec->style.bpp : 0;
    if (use->shown) {
        RasterObj obj = {.size = {8, 8}, .box = {8, 8}, .bank = use->bank, .bpp = bpp};
        obj.tile = max_int(0, tile - use->second_half);
        raster_draw_unclipped(&survey->linked->mode, survey->vram, &obj, (Rect){0, 0, 8, 8},
                              (RasterLayer){indices, states});
    }
    for (int i = 0; i < TILE_PIXELS; i++) {
        int index = indices[bpp == 8 ? i / 8 * 8 + 4 * use->second_half + i % 8 / 2 : i];
        out[i] = index ? survey->linked->colors[index] : RASTER_CLEAR;
    }
}

char *describe_sheet(Arena *arena, const Linked *linked) {
    static const char *const consoles[] = {[RASTER_GBA] = "Game Boy Advance",
                                           [RASTER_DMG] = "Game Boy",
                                           [RASTER_CGB] = "Game Boy Color"};
    const RasterMode *mode = &linked->mode;
    Buffer text = {.arena = arena};
    buffer_add_text(&text, consoles[mode->console]);
    if (mode->console == RASTER_GBA) {
        buffer_format(&text, ", %dD mapping", mode->mapping_2d ? 2 : 1);
    } else {
        buffer_format(&text, ", 8x%d OBJs", mode->obj_height);
    }
    if (mode->video_mode != 0) {
        buffer_format(&text, ", video mode %d", mode->video_mode);
    }
    size_t bytes = linked->stored_tile_bytes;
    if (linked->sprite_count) {
        buffer_format(&text, ", %d sprite%s, %zu bytes of tiles", linked->sprite_count,
                      plural(linked->sprite_count), bytes);
    }
    int backgrounds = linked->sheet->background_count;
    if (backgrounds) {
        buffer_format(&text, ", %d background%s", backgrounds, plural(backgrounds));
    }
    return buffer_text(&text);
}

static void add_style(Buffer *text, const ObjStyle *style) {
    static const char *const modes[] = {
        [OBJ_NORMAL] = "", [OBJ_BLEND] = ", blended", [OBJ_WINDOW] = ", window"};
    static const char *const affines[] = {
        [AFFINE_OFF] = "", [AFFINE_ON] = ", affine", [AFFINE_DOUBLE] = ", double-size affine"};
    buffer_format(text, "%s%s%s%s", modes[style->mode], affines[style->affine],
                  style->mosaic ? ", mosaic" : "",
                  style->behind_bg ? ", behind the background" : "");
    if (style->priority != 0) {
        buffer_format(text, ", priority %d", style->priority);
    }
}

char *describe_sprite(Arena *arena, const Linked *linked, const LinkedSprite *sprite) {
    const Frames *frames = &sprite->art->frames;
    const Reduced *reduced = sprite->reduced;
    Buffer text = {.arena = arena};
    buffer_format(&text, "%dx%d, %d frame%s, %d tile%s", frames->size.width, frames->size.height,
                  frames->count, plural(frames->count), sprite->tiles, plural(sprite->tiles));
    if (sprite->instances) {
        buffer_add_text(&text, " streamed");
    }
    if (sprite->instances && sprite->spec->instances > 1) {
        buffer_format(&text, " into %d slots", sprite->spec->instances);
    }
    const char *unit = linked->mode.console == RASTER_DMG ? "shade" : "colour";
    buffer_format(&text, ", %d %s%s", reduced->drawn_colors, unit, plural(reduced->drawn_colors));
    if (reduced->lossy) {
        buffer_format(&text, " from %d", reduced->source_colors);
    }
    if (sprite->spec->style.bpp == 8) {
        buffer_add_text(&text, " at 8bpp");
    } else if (sprite->banks == 1) {
        buffer_format(&text, " in bank %d", sprite->bank);
    } else if (sprite->banks > 1) {
        buffer_format(&text, " in banks %d-%d", sprite->bank, sprite->bank + sprite->banks - 1);
    }
    add_style(&text, &sprite->spec->style);
    return buffer_text(&text);
}

Rgb555 sprite_accent(const Linked *linked, const LinkedSprite *sprite) {
    static const unsigned accents[] = {0x58a8f8, 0xf89850, 0x68d080, 0xe878c0,
                                       0xe8d058, 0xa088f8, 0x50d0d0, 0xf87070};
    return rgb555_from_rgba(
        rgba_from_hex(accents[(sprite->spec - linked->sheet->sprites) % COUNT_OF(accents)]));
}

char *describe_background(Arena *arena, const Linked *linked, const PackedBackground *item) {
    Size size = item->art->picture.size;
    Buffer text = {.arena = arena};
    buffer_format(&text, "%dx%d, %s, %dbpp", size.width, size.height,
                  BACKGROUND_KIND_NAMES[item->spec->kind], item->spec->common.style.bpp);
    if (item->tile_count) {
        buffer_format(&text, ", %d tile%s", item->tile_count, plural(item->tile_count));
    }
    if (item->metatile_count) {
        buffer_format(&text, ", %d metatile%s", item->metatile_count, plural(item->metatile_count));
    }
    buffer_format(&text, ", %d %s%s", item->drawn_colors,
                  linked->mode.console == RASTER_DMG ? "shade" : "colour",
                  plural(item->drawn_colors));
    if (item->lossy) {
        buffer_format(&text, " from %d", item->source_colors);
    }
    buffer_format(&text, "%s%s", item->streamed ? ", streamed" : "",
                  item->animations.count ? "; its animated tiles show their first step" : "");
    return buffer_text(&text);
}
