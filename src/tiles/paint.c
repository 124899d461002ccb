#include "tiles/paint.h"

#include <string.h>

#include "quantize/oklab.h"
#include "quantize/remap.h"

/* Patterns are remapped in batches, which bounds the memory for their copies. */
enum { BATCH = 4096 };

typedef struct {
    Arena *arena;
    const Patterns *patterns;
    const TileRules *rules;
    const BankLists *banks;
    bool five_bits;
    Lab labs[MAX_PALETTE_SIZE];
    Remap remaps[MAX_BANKS];
    Coloring *out;
} Painter;

static int64_t error_in(const Painter *painter, const Lab *pixels, int count, int bank,
                        int64_t enough) {
    const Lab *labs = painter->labs + bank * painter->rules->bank_size;
    int64_t error = 0;
    for (int i = 0; i < count && error < enough; i++) {
        int32_t least = INT32_MAX;
        for (int place = 0; place < painter->banks->counts[bank]; place++) {
            least = min_int(least, lab_distance(pixels[i], labs[place]));
        }
        error += least;
    }
    return error;
}

/* Neighbours tend to share a bank, so trying the last one first rules the others out soonest. */
static void choose_banks(Painter *painter) {
    LIST(Lab) pixels = {0};
    int bank_count = painter->banks->bank_count, best = 0;
    for (int first = 0; first < painter->patterns->list.count; first++) {
        const Pattern *pattern = &painter->patterns->list.items[first];
        pixels.count = 0;
        for (int i = 0; bank_count > 1 && i < pattern->run * TILE_PIXELS; i++) {
            Rgba color = pattern[i / TILE_PIXELS].pixels[i % TILE_PIXELS];
            if (color.a) {
                LIST_PUSH(painter->arena, &pixels,
                          painter->five_bits ? lab_from_rgb555(rgb555_from_rgba(color))
                                             : lab_from_rgba(color));
            }
        }
        int64_t least = INT64_MAX;
        for (int i = 0, last = best; i < bank_count; i++) {
            int bank = (last + i) % bank_count;
            int64_t error = error_in(painter, pixels.items, pixels.count, bank, least);
            best = error < least ? bank : best;
            least = error < least ? error : least;
        }
        painter->out->banks[first] = (uint8_t)best;
    }
}

static Rgb555 color_at(const Painter *painter, int pattern, uint8_t place_plus_one) {
    const Remap *remap = &painter->remaps[painter->out->banks[pattern]];
    return place_plus_one ? remap->palette[place_plus_one - 1] : CLEAR_COLOR;
}

static void remap_batch(Painter *painter, const int *batch, int count) {
    Arena *scratch = arena_child(painter->arena);
    Rgba(*pixels)[TILE_PIXELS] = arena_alloc(scratch, (size_t)count, sizeof *pixels);
    uint8_t(*places)[TILE_PIXELS] = arena_alloc(scratch, (size_t)count, sizeof *places);
    for (int i = 0; i < count; i++) {
        memcpy(pixels[i], painter->patterns->list.items[batch[i]].pixels, sizeof *pixels);
    }
    Frames frames = {{TILE_SIDE, TILE_SIDE}, count, .colors = (const Rgba *)pixels};
    remap_frames(scratch, &frames, &painter->remaps[painter->out->banks[batch[0]]],
                 (uint8_t *)places);
    for (int i = 0; i < count; i++) {
        for (int pixel = 0; pixel < TILE_PIXELS; pixel++) {
            painter->out->pixels[batch[i]][pixel] = color_at(painter, batch[i], places[i][pixel]);
        }
    }
    arena_free(scratch);
}

static bool is_diffused_in_place(const Painter *painter, const Pattern *pattern) {
    return painter->rules->dither == DITHER_DIFFUSION && pattern->picture != NO_PICTURE &&
           !pattern->animated;
}

static void remap_alone(Painter *painter, int bank) {
    int batch[BATCH], count = 0, end = painter->patterns->list.count;
    for (int i = 0; i < end; i++) {
        if (painter->out->banks[i] == bank &&
            !is_diffused_in_place(painter, &painter->patterns->list.items[i])) {
            batch[count++] = i;
        }
        if (count == BATCH || (count && i + 1 == end)) {
            remap_batch(painter, batch, count);
            count = 0;
        }
    }
}

/* A pattern takes the pixels of the cell where it is first seen, so its repeats stay one tile. */
static void diffuse_picture(Painter *painter, int number) {
    const PatternMap *map = &painter->patterns->pictures.items[number];
    Arena *scratch = arena_child(painter->arena);
    uint8_t *banks = ARENA_NEW(scratch, uint8_t, size_area(map->cells));
    uint8_t *places = ARENA_NEW(scratch, uint8_t, frames_area(map->frames));
    for (int cell = 0; cell < size_area(map->cells); cell++) {
        banks[cell] = painter->out->banks[map->uses[cell].pattern];
    }
    RemapCells cells = {painter->remaps, painter->banks->bank_count, TILE_SIDE, banks};
    remap_diffuse_cells(scratch, map->frames, &cells, places);
    for (int i = 0; i < painter->patterns->list.count; i++) {
        const Pattern *pattern = &painter->patterns->list.items[i];
        if (pattern->picture != number || pattern->animated) {
            continue;
        }
        for (int pixel = 0; pixel < TILE_PIXELS; pixel++) {
            int x = pattern->cell % map->cells.width * TILE_SIDE + pixel % TILE_SIDE;
            int y = pattern->cell / map->cells.width * TILE_SIDE + pixel / TILE_SIDE;
            uint8_t place = pattern->pixels[pixel].a ? places[y * map->frames->size.width + x] : 0;
            painter->out->pixels[i][pixel] = color_at(painter, i, place);
        }
    }
    arena_free(scratch);
}

void paint_patterns(Arena *arena, const Patterns *patterns, const TileRules *rules,
                    const BankLists *banks, bool five_bits, Coloring *out) {
    Painter painter = {arena_child(arena), patterns, rules, banks, five_bits, .out = out};
    for (int bank = 0; bank < banks->bank_count; bank++) {
        const Rgb555 *colors = banks->colors + bank * rules->bank_size;
        painter.remaps[bank] =
            (Remap){colors, banks->counts[bank], rules->dither, rules->as_greys, five_bits};
        for (int place = 0; place < banks->counts[bank]; place++) {
            painter.labs[bank * rules->bank_size + place] = lab_from_rgb555(colors[place]);
        }
    }
    out->bank_count = banks->bank_count;
    choose_banks(&painter);
    for (int bank = 0; bank < banks->bank_count; bank++) {
        remap_alone(&painter, bank);
    }
    for (int i = 0; rules->dither == DITHER_DIFFUSION && i < patterns->pictures.count; i++) {
        diffuse_picture(&painter, i);
    }
    arena_free(painter.arena);
}
