#include "art/map.h"

#include <stdlib.h>

#include "art/scale.h"
#include "base/path.h"
#include "level/level.h"

enum { CELL_PIXELS = TILE_SIDE * TILE_SIDE };

bool map_keys_are_absent(Diags *diags, const BackgroundSpec *spec) {
    static const BackgroundKey keys[] = {BACKGROUND_KEY_LEVEL, BACKGROUND_KEY_GRIDS,
                                         BACKGROUND_KEY_TABLES, BACKGROUND_KEY_ANIMATE};
    for (int i = 0; i < COUNT_OF(keys); i++) {
        if (spec->given[keys[i]]) {
            diag_error(diags, spec->at[keys[i]], "`%s` is for an editor's map, but %s is a picture",
                       BACKGROUND_KEY_NAMES[keys[i]], spec->common.images.items[0].text);
            return diag_note(diags, "remove it, or name the Tiled or LDtk file as `image`");
        }
    }
    return true;
}

static bool has_tables(const Level *level) {
    return level->objects.count || level->grids.count || level->properties.count;
}

/* These keys work on the one flat picture, and would leave the rest of the level behind. */
static bool check_keys(Diags *diags, const BackgroundSpec *spec, const Level *level) {
    const SpriteSpec *keys = &spec->common;
    if (level->animations.count && spec->kind == BACKGROUND_BITMAP) {
        diag_error(diags, spec->at[BACKGROUND_KEY_KIND],
                   "a bitmap cannot play the animated tiles of %s", level->file);
        return diag_note(diags, "remove `kind`, or write `animate: false`");
    }
    Key key = keys->scale > 1 ? KEY_SCALE : KEY_PALETTE;
    if (level->animations.count &&
        (keys->scale > 1 || keys->palette.recolors || keys->palette.cells)) {
        diag_error(diags, keys->at[key], "this `%s` cannot apply to the animated tiles of %s",
                   KEY_NAMES[key], level->file);
        return diag_note(diags, "change the tileset's picture instead, or write `animate: false`");
    }
    if (keys->scale > 1 && has_tables(level)) {
        diag_error(diags, keys->at[key], "`scale` cannot apply to the objects and grids of %s",
                   level->file);
        return diag_note(diags, "draw the map at the console's size, or write `tables: false`");
    }
    return true;
}

const Source *map_open(Context *context, Library *library, const Sheet *sheet,
                       const BackgroundSpec *spec, Bytes bytes, Level *level, Strings *inputs) {
    const SpriteSpec *keys = &spec->common;
    Arena *scratch = library->context->arena;
    if (spec->skips_tables && spec->grids.count) {
        diag_error(context->diags, spec->at[BACKGROUND_KEY_GRIDS],
                   "`tables: false` leaves out these grids too");
        diag_note(context->diags, "remove one of the two keys");
        return NULL;
    }
    LevelRequest request = {keys->images.items[0],
                            spec->level,
                            keys->layers,
                            keys->hide_layers,
                            spec->grids,
                            .skips_tables = spec->skips_tables,
                            .is_still = spec->is_still,
                            .folder = path_folder(scratch, sheet->path),
                            .picture_arena = scratch};
    Source *source = ARENA_NEW(scratch, Source, 1);
    Strings read = {0};
    bool ok = level_read(context, &request, bytes, &source->image, level, &read);
    for (int i = 0; i < read.count; i++) {
        LIST_PUSH(scratch, inputs, read.items[i]);
    }
    if (!ok || !check_keys(context->diags, spec, level)) {
        return NULL;
    }
    if (keys->scale > 1) {
        Image enlarged = source->image;
        if (!scale_open(context->diags, &enlarged, keys->scale, keys->at[KEY_SCALE],
                        &source->image)) {
            return NULL;
        }
        scale_draw(library->context, &enlarged, keys->at[KEY_SCALE], &source->image);
    }
    source_survey(source);
    return source;
}

static int compare_cells(const void *a, const void *b) {
    return ((const AnimatedCell *)a)->cell - ((const AnimatedCell *)b)->cell;
}

void map_finish(Arena *arena, const BackgroundSpec *spec, const Level *level, Keying keying,
                BackgroundArt *art) {
    art->level = spec->skips_tables ? NULL : level;
    int step_count = 0, columns = divide_up(art->picture.size.width, TILE_SIDE);
    for (int a = 0; a < level->animations.count; a++) {
        step_count += level->animations.items[a].tile_count * level->animations.items[a].step_count;
    }
    if (!step_count) {
        return;
    }
    Rgba *colors = ARENA_NEW(arena, Rgba, step_count * CELL_PIXELS);
    art->steps = (Frames){.size = {TILE_SIDE, TILE_SIDE}, .colors = colors};
    for (int a = 0; a < level->animations.count; a++) {
        const LevelAnimation *animation = &level->animations.items[a];
        Ints ticks = {0};
        for (int i = 0; i < animation->step_count; i++) {
            LIST_PUSH(arena, &ticks, animation->ticks[i]);
        }
        LIST_PUSH(arena, &art->timings, ticks);
        for (int i = 0; i < animation->cells.count; i++) {
            LevelCell cell = animation->cells.items[i];
            LIST_PUSH(arena, &art->animated,
                      (AnimatedCell){cell.row * columns + cell.column, a,
                                     art->steps.count + cell.tile * animation->step_count});
        }
        int own_steps = animation->tile_count * animation->step_count;
        for (int i = 0; i < own_steps * CELL_PIXELS; i++) {
            Rgba color = animation->pixels[i];
            *colors++ = keying_clears_color(keying, color) ? (Rgba){0}
                                                           : (Rgba){color.r, color.g, color.b, 255};
        }
        art->steps.count += own_steps;
    }
    qsort(art->animated.items, (size_t)art->animated.count, sizeof(AnimatedCell), compare_cells);
}
