#include "verify/backgrounds/scenery.h"

#include <string.h>

#include "verify/backgrounds/loaded.h"

enum { SIDE = 8, CELL_PIXELS = SIDE * SIDE, SMALLEST_TILE_BYTES = 16, SHADE_COUNT = 4 };

typedef struct {
    Arena *arena;
    LoadedBackground loaded;
    bool is_gameboy;
    bool is_exact;                  /* the art itself says each opaque pixel's colour */
    bool keeps_outline;             /* and which pixels are clear */
    bool pairs_shades;              /* each colour has a shade of its own */
    int shade_sources[SHADE_COUNT]; /* the colour that has each shade, or -1 */
} Judge;

/* A picture of the art's, beside what it was reduced to. */
typedef struct {
    const Frames *art;
    const Rgb555 *reduced;
} Original;

static RasterPixel wanted_pixel(const Judge *judge, Original original, int pixel) {
    Rgba color = frames_color(original.art, pixel);
    if (!original.reduced || (judge->is_exact && color.a)) {
        return (RasterPixel)(color.a ? RASTER_OPAQUE | rgb555_from_rgba(color) : RASTER_CLEAR);
    }
    Rgb555 reduced = original.reduced[pixel];
    return (RasterPixel)(reduced == REDUCED_CLEAR ? RASTER_CLEAR : RASTER_OPAQUE | reduced);
}

static bool is_clear(const Judge *judge, RasterBackground drawn) {
    return judge->is_gameboy ? drawn.depth == RASTER_DEPTH_BACKDROP : drawn.color == RASTER_CLEAR;
}

static bool has_own_shade(Judge *judge, Rgba color, RasterPixel drawn) {
    int source = rgb555_from_rgba(color), shade = (drawn & 31) / 10;
    if (judge->shade_sources[shade] < 0) {
        for (int other = 0; other < SHADE_COUNT; other++) {
            if (judge->shade_sources[other] == source) {
                return false;
            }
        }
        judge->shade_sources[shade] = source;
    }
    return judge->shade_sources[shade] == source;
}

static const char *color_text(Arena *arena, RasterPixel color, const char *clear) {
    return color ? text_format(arena, "#%06x", rgba_hex(raster_rgba(color))) : clear;
}

/* NULL, or what is wrong with the pixel. */
static const char *pixel_fault(Judge *judge, Original original, int pixel, RasterBackground drawn) {
    RasterPixel wanted = wanted_pixel(judge, original, pixel);
    if (drawn.color == judge->loaded.unloaded) {
        return "the console would draw a colour outside the background's banks";
    }
    if (drawn.color != wanted) {
        return text_format(judge->arena, "the console would draw %s, not %s",
                           color_text(judge->arena, drawn.color, "nothing"),
                           color_text(judge->arena, wanted, "a clear pixel"));
    }
    if (!original.reduced) {
        return NULL;
    }
    Rgba color = frames_color(original.art, pixel);
    if (judge->is_gameboy && drawn.depth == RASTER_DEPTH_CGB_FRONT) {
        return "the console would draw it in front of the OBJs";
    }
    /* A Game Boy's colour 0 is drawn, so opaque art may have it too. */
    if (judge->keeps_outline && (color.a ? !drawn.color : !is_clear(judge, drawn))) {
        return color.a ? "the console would draw nothing" : "the console would not leave it clear";
    }
    if (judge->pairs_shades && color.a && !has_own_shade(judge, color, drawn.color)) {
        return "its colour has no shade of its own, although no colour should be lost";
    }
    return NULL;
}

static const char *at_pixel(const Judge *judge, int x, int y, const char *fault) {
    return text_format(judge->arena, "background `%s`, pixel (%d, %d): %s",
                       judge->loaded.background->spec->common.name.text, x, y, fault);
}

static const char *check_picture(Judge *judge) {
    const LinkedBackground *background = judge->loaded.background;
    Original original = {&background->art->picture, background->reduced_picture};
    Size size = background->size;
    RasterBackground *row = ARENA_NEW(judge->arena, RasterBackground, size.width);
    for (int y = 0; y < size.height; y++) {
        raster_plane_row(&judge->loaded.plane, 0, y, size.width, row);
        for (int x = 0; x < size.width; x++) {
            const char *fault = pixel_fault(judge, original, y * size.width + x, row[x]);
            if (fault) {
                return at_pixel(judge, x, y, fault);
            }
        }
    }
    return NULL;
}

/* A cell beyond the art is clear, or repeats the art. */
static bool is_good_spare(const Judge *judge, int column, int row, Size cells) {
    const RasterPlane *plane = &judge->loaded.plane;
    bool clear = true, repeats = true;
    for (int y = 0; y < SIDE; y++) {
        RasterBackground drawn[SIDE], first[SIDE];
        raster_plane_row(plane, column * SIDE, row * SIDE + y, SIDE, drawn);
        raster_plane_row(plane, column % cells.width * SIDE, row % cells.height * SIDE + y, SIDE,
                         first);
        for (int x = 0; x < SIDE; x++) {
            clear &= is_clear(judge, drawn[x]) && drawn[x].color != judge->loaded.unloaded;
            repeats &= drawn[x].color == first[x].color && drawn[x].depth == first[x].depth;
        }
    }
    return clear || repeats;
}

static const char *check_spare_cells(const Judge *judge, Size cells) {
    const RasterPlane *plane = &judge->loaded.plane;
    for (int row = 0; row < plane->rows; row++) {
        for (int column = row < cells.height ? cells.width : 0; column < plane->columns; column++) {
            if (!is_good_spare(judge, column, row, cells)) {
                return at_pixel(judge, column * SIDE, row * SIDE,
                                "the console would draw a stray tile there, beyond the art");
            }
        }
    }
    return NULL;
}

static const char *check_bitmaps_margin(const Judge *judge) {
    const RasterPlane *plane = &judge->loaded.plane;
    for (int y = 0; y < plane->rows; y++) {
        for (int x = judge->loaded.background->size.width; x < plane->columns; x++) {
            RasterBackground drawn;
            raster_plane_row(plane, x, y, 1, &drawn);
            if (drawn.color != (plane->bpp == 8 ? RASTER_CLEAR : RASTER_OPAQUE)) {
                return at_pixel(judge, x, y, "the console would draw there, beyond the art");
            }
        }
    }
    return NULL;
}

static int animation_start(const LinkedTileAnimation *animation) {
    return animation->vram_bank * RASTER_CGB_BANK_BYTES + animation->address;
}

/* For each 16 bytes of VRAM, the animation that overwrites them. NULL if one is not the
 * background's to overwrite. */
static const LinkedTileAnimation **map_animations(const Judge *judge) {
    const LinkedBackground *background = judge->loaded.background;
    int tile_bytes = SIDE * judge->loaded.plane.bpp;
    const LinkedTileAnimation **owners = ARENA_NEW(judge->arena, const LinkedTileAnimation *,
                                                   RASTER_BG_TILE_BYTES / SMALLEST_TILE_BYTES);
    for (int i = 0; i < background->animations.count; i++) {
        const LinkedTileAnimation *animation = &background->animations.items[i];
        const LinkedTiles *tiles = &background->tiles[animation->vram_bank];
        int64_t offset = (int64_t)animation->address - tiles->address;
        if (offset < 0 || offset + animation->step_bytes > (int64_t)tiles->data.size ||
            offset % tile_bytes != 0 || animation->step_bytes % tile_bytes != 0 ||
            (int64_t)animation->data.size !=
                (int64_t)animation->step_bytes * animation->step_count) {
            return NULL;
        }
        for (int at = 0; at < animation->step_bytes; at += tile_bytes) {
            int unit = (animation_start(animation) + at) / SMALLEST_TILE_BYTES;
            if (owners[unit]) {
                return NULL;
            }
            owners[unit] = animation;
        }
    }
    return owners;
}

static const char *check_step(Judge *judge, Point corner, const AnimatedCell *cell, int step) {
    const LinkedBackground *background = judge->loaded.background;
    Original original = {&background->art->steps, background->reduced_steps};
    for (int y = 0; y < min_int(SIDE, background->size.height - corner.y); y++) {
        RasterBackground drawn[SIDE];
        raster_plane_row(&judge->loaded.plane, corner.x, corner.y + y, SIDE, drawn);
        for (int x = 0; x < min_int(SIDE, background->size.width - corner.x); x++) {
            int pixel = (cell->first_step + step) * CELL_PIXELS + y * SIDE + x;
            const char *fault = pixel_fault(judge, original, pixel, drawn[x]);
            if (fault) {
                return at_pixel(judge, corner.x + x, corner.y + y,
                                text_format(judge->arena, "%s, in step %d", fault, step));
            }
        }
    }
    return NULL;
}

/* `address` is that of the cell's tile, which the animation overwrites. */
static const char *play_cell(Judge *judge, Point corner, const AnimatedCell *cell,
                             const LinkedTileAnimation *animation, int address) {
    const Ints *ticks = &judge->loaded.background->art->timings.items[cell->timing];
    if (animation->step_count != ticks->count ||
        memcmp(animation->ticks, ticks->items, (size_t)ticks->count * sizeof(int)) != 0) {
        return at_pixel(judge, corner.x, corner.y, "its tile would not change when the art's does");
    }
    const char *fault = NULL;
    /* Backwards, which leaves the first step in VRAM. */
    for (int step = ticks->count - 1; step >= 0 && !fault; step--) {
        memcpy(judge->loaded.vram + address,
               animation->data.data + step * animation->step_bytes + address -
                   animation_start(animation),
               (size_t)(SIDE * judge->loaded.plane.bpp));
        fault = check_step(judge, corner, cell, step);
    }
    return fault;
}

static const char *check_animations(Judge *judge, Size cells) {
    const LinkedBackground *background = judge->loaded.background;
    const BackgroundArt *art = background->art;
    if (background->animations.count == 0 && art->animated.count == 0) {
        return NULL;
    }
    const LinkedTileAnimation **owners = map_animations(judge);
    if (!owners) {
        return text_format(judge->arena,
                           "background `%s`: an animation does not play whole tiles of its own",
                           background->spec->common.name.text);
    }
    const char *fault = NULL;
    for (int at = 0, next = 0; at < size_area(cells) && !fault; at++) {
        Point corner = {at % cells.width * SIDE, at / cells.width * SIDE};
        int address =
            raster_plane_cell(&judge->loaded.plane, at % cells.width, at / cells.width).address;
        const LinkedTileAnimation *animation =
            address < RASTER_BG_TILE_BYTES ? owners[address / SMALLEST_TILE_BYTES] : NULL;
        bool is_animated = next < art->animated.count && art->animated.items[next].cell == at;
        if (is_animated != (animation != NULL)) {
            fault = at_pixel(judge, corner.x, corner.y,
                             is_animated ? "its tile would not be animated"
                                         : "its tile would be animated, but the art's is not");
        } else if (animation) {
            fault = play_cell(judge, corner, &art->animated.items[next++], animation, address);
        }
    }
    return fault;
}

/* Game code writes to a named pin's index, so that must be the pinned slot, and hold its colour. */
static const char *check_pins(const Judge *judge) {
    const Linked *linked = judge->loaded.linked;
    const LinkedBackground *background = judge->loaded.background;
    const SpriteSpec *keys = &background->spec->common;
    for (int i = 0; i < keys->pins.count && !linked->format.lacks_pins; i++) {
        const Pin *pin = &keys->pins.items[i];
        int at = background->pins[i];
        if (pin->name && (at != background->bank * linked->facts->bank_size + pin->slot ||
                          (linked->mode.console != RASTER_DMG &&
                           load_le16(judge->loaded.plane.palette + 2 * at) % RGB555_COUNT !=
                               rgb555_from_rgba(pin->color)))) {
            return text_format(judge->arena,
                               "background `%s`: the output's pin `%s` does not match the sheet",
                               keys->name.text, pin->name);
        }
    }
    return NULL;
}

const char *check_scenery(Arena *arena, const Linked *linked, const LinkedBackground *background) {
    const BackgroundSpec *spec = background->spec;
    bool is_dmg = linked->mode.console == RASTER_DMG;
    Judge judge = {arena,
                   .is_gameboy = linked->mode.console != RASTER_GBA,
                   .is_exact = !background->lossy && !is_dmg,
                   .keeps_outline = !spec->merge_tiles && spec->common.style.bpp <= 8,
                   .pairs_shades = !background->lossy && is_dmg,
                   .shade_sources = {-1, -1, -1, -1}};
    const char *fault = background_load(arena, linked, background, &judge.loaded);
    if (fault) {
        return text_format(arena, "background `%s`: %s", spec->common.name.text, fault);
    }
    fault = check_picture(&judge);
    fault = fault ? fault : check_pins(&judge);
    if (fault || spec->kind == BACKGROUND_BITMAP) {
        return fault ? fault : check_bitmaps_margin(&judge);
    }
    Size cells = {divide_up(background->size.width, SIDE),
                  divide_up(background->size.height, SIDE)};
    fault = check_spare_cells(&judge, cells);
    return fault ? fault : check_animations(&judge, cells);
}
