#include "pack/backgrounds/reduced.h"

#include "pack/backgrounds/colors.h"
#include "tiles/slots.h"

typedef struct {
    const SharedTiles *tileset;
    Rgb555 shown[MAX_PALETTE_SIZE];
    bool lossy, has_shades;
} Viewer;

/* Art that is not lossy is read from the art, so that a fault in the tiles shows in verification.
 */
static Rgb555 view_pixel(const Viewer *viewer, Rgba color, PatternUse cell, int pixel) {
    const SharedTiles *tileset = viewer->tileset;
    const Tiling *tiling = &tileset->tiling;
    TileUse use = tiling->uses[cell.pattern];
    int slot = 0;
    if (viewer->lossy) {
        int flips = cell.flips ^ tile_use_flips(use);
        slot = tiling->tiles.pixels.data[use.index * TILE_PIXELS + (pixel ^ flip_mask(flips))];
    } else if (color.a && viewer->has_shades) {
        slot = slots_find(&tileset->rules, &tiling->palette, 0, rgb555_from_rgba(color));
    } else if (color.a) {
        return rgb555_from_rgba(color);
    }
    return slot < first_drawn_slot(&tileset->rules)
               ? REDUCED_CLEAR
               : viewer->shown[use.bank * tileset->rules.bank_size + slot];
}

static Rgb555 *view_picture(Arena *arena, const Viewer *viewer, const Frames *picture,
                            const PatternMap *map) {
    Rgb555 *out = ARENA_NEW(arena, Rgb555, frames_area(picture));
    for (int y = 0, at = 0; y < picture->size.height; y++) {
        const PatternUse *row = map->uses + y / TILE_SIDE * map->cells.width;
        for (int x = 0; x < picture->size.width; x++, at++) {
            out[at] = view_pixel(viewer, frames_color(picture, at), row[x / TILE_SIDE],
                                 y % TILE_SIDE * TILE_SIDE + x % TILE_SIDE);
        }
    }
    return out;
}

static Rgb555 *view_steps(Arena *arena, const Viewer *viewer, const BackgroundArt *art,
                          const PatternMap *map) {
    Rgb555 *out = ARENA_NEW(arena, Rgb555, frames_pixel_count(&art->steps));
    for (int i = 0; i < art->animated.count; i++) {
        const AnimatedCell *cell = &art->animated.items[i];
        int first = cell->first_step * TILE_PIXELS;
        for (int at = 0; at < art->timings.items[cell->timing].count * TILE_PIXELS; at++) {
            PatternUse step = {map->uses[cell->cell].pattern + at / TILE_PIXELS, 0};
            out[first + at] =
                view_pixel(viewer, frames_color(&art->steps, first + at), step, at % TILE_PIXELS);
        }
    }
    return out;
}

static int count_colors(const Rgb555 *pixels, int count) {
    bool seen[REDUCED_CLEAR + 1] = {0};
    seen[REDUCED_CLEAR] = true;
    int colors = 0;
    for (int i = 0; i < count; i++) {
        colors += !seen[pixels[i]];
        seen[pixels[i]] = true;
    }
    return colors;
}

/* A bitmap of colours has no clear pixels. */
static const Rgb555 *view_direct_colors(Arena *arena, const Frames *picture) {
    Rgb555 *out = ARENA_NEW(arena, Rgb555, frames_area(picture));
    for (int i = 0; i < frames_area(picture); i++) {
        out[i] = frames_color(picture, i).a ? rgb555_from_rgba(frames_color(picture, i)) : 0;
    }
    return out;
}

void reduced_describe(Arena *arena, const BackgroundJob *job, int background) {
    PackedBackground *item = &job->items[background];
    const BackgroundArt *art = item->art;
    const SharedTiles *tileset = &job->tilesets.items[job->tileset_of[background]];
    item->source_colors = item->drawn_colors = frames_count_colors(&art->picture);
    if (!tileset->bank_count) {
        item->reduced_picture = view_direct_colors(arena, &art->picture);
        return;
    }
    item->lossy = !tileset->fit.fits || tileset->tiling.merged;
    if (!item->lossy && !job->layers->draws_slot_0) {
        return;
    }
    Viewer viewer = {tileset, .lossy = item->lossy,
                     .has_shades = job->sheet->target->shade_count > 0};
    colors_shown(job, tileset, viewer.shown);
    const PatternMap *map = job_pattern_map(job, background);
    item->reduced_picture = view_picture(arena, &viewer, &art->picture, map);
    item->reduced_steps = view_steps(arena, &viewer, art, map);
    if (item->lossy) {
        item->drawn_colors = count_colors(item->reduced_picture, frames_area(&art->picture));
    }
}
