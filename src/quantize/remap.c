#include "quantize/remap.h"

#include <stdlib.h>
#include <string.h>

#include "quantize/oklab.h"

enum { MIX_LEVELS = 16, MOST_CACHE_BITS = 14 };

typedef struct {
    Lab lab;
    int16_t place; /* in the palette */
} Swatch;

/* How to draw one source colour. */
typedef struct {
    uint32_t key; /* 0 in an empty cache line */
    Lab lab;
    uint8_t place, other; /* ordered dither shows `other` in `mix` of MIX_LEVELS pixels */
    uint8_t mix;
    bool matches;
} Choice;

typedef struct {
    const Remap *remap;
    Lab labs[MAX_PALETTE_SIZE];
    Swatch dark_first[MAX_PALETTE_SIZE];
    uint8_t start_at[LAB_WHITE / 64 + 1]; /* for a lightness, a swatch about as light */
    Choice *cache;
    int cache_bits;
} Mapper;

static int compare_swatches(const void *left, const void *right) {
    const Swatch *a = left, *b = right;
    return a->lab.l != b->lab.l ? a->lab.l - b->lab.l : a->place - b->place;
}

static Mapper *mapper_new(Arena *arena, const Remap *remap, int pixel_count) {
    Mapper *mapper = ARENA_NEW(arena, Mapper, 1);
    mapper->remap = remap;
    for (int i = 0; i < remap->count; i++) {
        Rgba color = rgba_from_rgb555(remap->palette[i]);
        mapper->labs[i] = lab_from_rgba(remap->as_greys ? lab_grey_of(color) : color);
        mapper->dark_first[i] = (Swatch){mapper->labs[i], (int16_t)i};
    }
    qsort(mapper->dark_first, (size_t)remap->count, sizeof(Swatch), compare_swatches);
    for (int band = 0, at = 0; band < COUNT_OF(mapper->start_at); band++) {
        while (at + 1 < remap->count && mapper->dark_first[at].lab.l < band * 64) {
            at++;
        }
        mapper->start_at[band] = (uint8_t)at;
    }
    mapper->cache_bits = 4;
    while (mapper->cache_bits < MOST_CACHE_BITS && 4 << mapper->cache_bits < pixel_count) {
        mapper->cache_bits++;
    }
    mapper->cache = ARENA_NEW(arena, Choice, 1 << mapper->cache_bits);
    return mapper;
}

/* Looks at lighter and then at darker colours, until lightness alone rules the rest out. */
static int nearest(const Mapper *mapper, Lab lab) {
    int start = mapper->start_at[clamp_int(lab.l, 0, LAB_WHITE) / 64];
    int64_t best = INT64_MAX; /* the distance, then the place */
    for (int step = 1; step >= -1; step -= 2) {
        for (int at = start - (step < 0); at >= 0 && at < mapper->remap->count; at += step) {
            const Swatch *swatch = &mapper->dark_first[at];
            int64_t gap = (swatch->lab.l - lab.l) * step;
            if (gap > 0 && gap * gap << 8 > best) {
                break;
            }
            int64_t key = (int64_t)lab_distance(swatch->lab, lab) << 8 | swatch->place;
            best = key < best ? key : best;
        }
    }
    return (int)(best & 255);
}

/* Finds the colour to mix with the nearest. A mix costs its distance from the source, and a share
 * of the grain that it adds, which keeps far colours from speckling. */
static void choose_mix(const Mapper *mapper, Choice *choice) {
    enum { GRAIN_DIVISOR = 5 };
    Lab from = mapper->labs[choice->place];
    int64_t missed = lab_distance(from, choice->lab), least = 0;
    for (int other = 0; other < mapper->remap->count; other++) {
        int64_t span = lab_distance(from, mapper->labs[other]);
        int64_t along = (missed + span - lab_distance(choice->lab, mapper->labs[other])) / 2;
        if (along <= 0 || span == 0) {
            continue;
        }
        int64_t mix = (along * MIX_LEVELS + span / 2) / span;
        int64_t cost = mix * mix * span - 2 * mix * MIX_LEVELS * along +
                       mix * (MIX_LEVELS - mix) * span / GRAIN_DIVISOR;
        if (cost < least) {
            least = cost;
            choice->other = (uint8_t)other;
            choice->mix = (uint8_t)mix;
        }
    }
    /* One order for a pair, so that its pattern runs on where the nearer of the two changes. */
    if (choice->mix && choice->other < choice->place) {
        uint8_t place = choice->place;
        choice->place = choice->other;
        choice->other = place;
        choice->mix = (uint8_t)(MIX_LEVELS - choice->mix);
    }
}

static void choose(const Mapper *mapper, Rgba color, Choice *choice) {
    const Remap *remap = mapper->remap;
    Lab lab = lab_from_rgba(remap->as_greys ? lab_grey_of(color) : color);
    *choice = (Choice){.lab = lab};
    for (int i = 0; remap->keep_matches && i < remap->count; i++) {
        if (remap->palette[i] == rgb555_from_rgba(color)) {
            choice->place = (uint8_t)i;
            choice->matches = true;
            return;
        }
    }
    if (remap->dither != DITHER_DIFFUSION) {
        choice->place = (uint8_t)nearest(mapper, lab);
    }
    if (remap->dither == DITHER_ORDERED) {
        choose_mix(mapper, choice);
    }
}

static inline const Choice *choice_for(Mapper *mapper, Rgba color) {
    uint32_t key = rgba_hex(color) + 1;
    Choice *choice = &mapper->cache[key * 0x9E3779B1U >> (32 - mapper->cache_bits)];
    if (choice->key != key) {
        choose(mapper, color, choice);
        choice->key = key;
    }
    return choice;
}

static void remap_by_position(Mapper *mapper, const Frames *frames, uint8_t *out) {
    static const uint8_t bayer[4][4] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    for (int row = 0, pixel = 0; row < frames->count * frames->size.height; row++) {
        const uint8_t *thresholds = bayer[row % frames->size.height % 4];
        for (int x = 0; x < frames->size.width; x++, pixel++) {
            Rgba color = frames_color(frames, pixel);
            out[pixel] = 0;
            if (color.a) {
                const Choice *choice = choice_for(mapper, color);
                int place = thresholds[x & 3] < choice->mix ? choice->other : choice->place;
                out[pixel] = (uint8_t)(place + 1);
            }
        }
    }
}

/* Floyd and Steinberg's error diffusion, on a serpentine path. It takes one row of every frame at a
 * time, so that it need only remember what it drew in that row. */
typedef struct {
    Mapper *const *mappers;
    const RemapCells *cells; /* NULL for one mapper */
    const Frames *frames;
    uint8_t *out;
    int (*errors)[3]; /* in sixteenths: each frame's next row, with a spare column on each side */
    int (*here)[3];   /* the same for the row in hand */
    uint64_t *drawn;  /* a hash table of column, source colour and place in the palette */
    uint32_t drawn_count;
} Diffusion;

/* What an earlier frame drew for this colour at this position, or else the nearest to `goal`. */
static int place_for(Diffusion *diffusion, const Mapper *mapper, int x, Rgba color, Lab goal) {
    uint64_t key = (uint64_t)(x + 1) << 24 | rgba_hex(color);
    uint32_t at = (uint32_t)((key * 0x9E3779B97F4A7C15U >> 32) * diffusion->drawn_count >> 32);
    while (diffusion->drawn[at] && diffusion->drawn[at] >> 8 != key) {
        at = at + 1 < diffusion->drawn_count ? at + 1 : 0;
    }
    if (!diffusion->drawn[at]) {
        diffusion->drawn[at] = key << 8 | (uint64_t)nearest(mapper, goal);
    }
    return (int)(diffusion->drawn[at] & 255);
}

/* Error fades as it travels, or what the palette cannot pay back would pile up and smear. Hue
 * fades faster, as a speck of another hue stands out more than one of another lightness. */
static Lab nudged(Lab lab, const int *sixteenths) {
    enum { MOST = LAB_WHITE / 6 };
    return (Lab){(int16_t)(lab.l + clamp_int(sixteenths[0] * 15 / (16 * 16), -MOST, MOST)),
                 (int16_t)(lab.a + clamp_int(sixteenths[1] * 12 / (16 * 16), -MOST, MOST)),
                 (int16_t)(lab.b + clamp_int(sixteenths[2] * 12 / (16 * 16), -MOST, MOST))};
}

static Mapper *mapper_at(const Diffusion *diffusion, int x, int y) {
    const RemapCells *cells = diffusion->cells;
    if (!cells) {
        return diffusion->mappers[0];
    }
    int columns = divide_up(diffusion->frames->size.width, cells->side);
    return diffusion->mappers[cells->remap_of[y / cells->side * columns + x / cells->side]];
}

static void diffuse_row(Diffusion *diffusion, int frame, int y) {
    int width = diffusion->frames->size.width, step = y % 2 ? -1 : 1;
    int first_pixel = frame * frames_area(diffusion->frames) + y * width;
    int(*here)[3] = diffusion->here + 1, (*below)[3] = diffusion->errors + frame * (width + 2) + 1;
    memcpy(here - 1, below - 1, (size_t)(width + 2) * sizeof(*below));
    memset(below - 1, 0, (size_t)(width + 2) * sizeof(*below));
    for (int x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
        int pixel = first_pixel + x;
        Rgba color = frames_color(diffusion->frames, pixel);
        Mapper *mapper = mapper_at(diffusion, x, y);
        const Choice *choice = color.a ? choice_for(mapper, color) : NULL;
        if (!choice || choice->matches) {
            diffusion->out[pixel] = choice ? (uint8_t)(choice->place + 1) : 0;
            continue;
        }
        Lab goal = nudged(choice->lab, here[x]);
        int place = place_for(diffusion, mapper, x, color, goal);
        diffusion->out[pixel] = (uint8_t)(place + 1);
        Lab drawn = mapper->labs[place];
        int error[3] = {goal.l - drawn.l, goal.a - drawn.a, goal.b - drawn.b};
        for (int axis = 0; axis < 3; axis++) {
            here[x + step][axis] += 7 * error[axis];
            below[x - step][axis] += 3 * error[axis];
            below[x][axis] += 5 * error[axis];
            below[x + step][axis] += error[axis];
        }
    }
}

static void diffuse(Arena *arena, Diffusion diffusion) {
    const Frames *frames = diffusion.frames;
    size_t columns = (size_t)frames->size.width + 2;
    diffusion.errors =
        arena_alloc(arena, columns * (size_t)frames->count, sizeof(*diffusion.errors));
    diffusion.here = arena_alloc(arena, columns, sizeof(*diffusion.here));
    diffusion.drawn_count = (uint32_t)(2 * frames->count * frames->size.width);
    diffusion.drawn = ARENA_NEW(arena, uint64_t, diffusion.drawn_count);
    for (int y = 0; y < frames->size.height; y++) {
        memset(diffusion.drawn, 0, diffusion.drawn_count * sizeof(uint64_t));
        for (int frame = 0; frame < frames->count; frame++) {
            diffuse_row(&diffusion, frame, y);
        }
    }
}

void remap_frames(Arena *arena, const Frames *frames, const Remap *remap, uint8_t *out) {
    Arena *scratch = arena_child(arena);
    Mapper *mapper = mapper_new(scratch, remap, frames_pixel_count(frames));
    if (remap->dither == DITHER_DIFFUSION) {
        diffuse(scratch, (Diffusion){&mapper, NULL, frames, .out = out});
    } else {
        remap_by_position(mapper, frames, out);
    }
    arena_free(scratch);
}

void remap_diffuse_cells(Arena *arena, const Frames *picture, const RemapCells *cells,
                         uint8_t *out) {
    Arena *scratch = arena_child(arena);
    Mapper **mappers = ARENA_NEW(scratch, Mapper *, cells->remap_count);
    for (int i = 0; i < cells->remap_count; i++) {
        mappers[i] =
            mapper_new(scratch, &cells->remaps[i], frames_area(picture) / cells->remap_count);
    }
    diffuse(scratch, (Diffusion){mappers, cells, picture, .out = out});
    arena_free(scratch);
}
