#include "tiles/patterns.h"

#include <string.h>

enum { PATTERN_BYTES = TILE_PIXELS * sizeof(Rgba) };

static void read_cell(const Frames *frames, int frame, int left, int top, Rgba *out) {
    int width = min_int(TILE_SIDE, frames->size.width - left);
    int height = min_int(TILE_SIDE, frames->size.height - top);
    memset(out, 0, PATTERN_BYTES);
    for (int y = 0; y < height; y++) {
        int row = frame * frames_area(frames) + (top + y) * frames->size.width + left;
        for (int x = 0; x < width; x++) {
            Rgba color = frames_color(frames, row + x);
            out[y * TILE_SIDE + x] = color.a ? color : (Rgba){0};
        }
    }
}

static const Rgba *lasting(Patterns *patterns, const Rgba *pixels) {
    return memcpy(ARENA_NEW(patterns->arena, Rgba, TILE_PIXELS), pixels, PATTERN_BYTES);
}

static Bytes key_of(const Rgba *pixels) {
    return (Bytes){(const uint8_t *)pixels, PATTERN_BYTES};
}

int patterns_append(Patterns *patterns, const Rgba *pixels, int uses) {
    LIST_PUSH(patterns->arena, &patterns->list,
              (Pattern){lasting(patterns, pixels), uses, NO_PICTURE, .run = 1});
    return patterns->list.count - 1;
}

int patterns_add_animation(Patterns *patterns, const Frames *steps, int first, int count) {
    for (int step = 0; step < count; step++) {
        Rgba pixels[TILE_PIXELS];
        read_cell(steps, first + step, 0, 0, pixels);
        int number = patterns_append(patterns, pixels, 0);
        patterns->list.items[number].run = step ? 0 : count;
        patterns->list.items[number].animated = true;
    }
    return patterns->list.count - count;
}

static bool find_flipped(const Patterns *patterns, const Rgba *pixels, PatternUse *out) {
    for (int flips = 1; flips < FLIP_KINDS && patterns->reuse == REUSE_FLIPPED; flips++) {
        Rgba flipped[TILE_PIXELS];
        for (int i = 0; i < TILE_PIXELS; i++) {
            flipped[i] = pixels[i ^ flip_mask(flips)];
        }
        int known = intern_find(&patterns->seen, key_of(flipped));
        if (known >= 0) {
            *out = patterns->seen_as.items[known];
            out->flips ^= flips;
            return true;
        }
    }
    return false;
}

/* Each way round that a pattern is seen is remembered, so most cells take one look-up. */
static PatternUse use_cell(Patterns *patterns, const Rgba *pixels, int cell) {
    int known = intern_find(&patterns->seen, key_of(pixels));
    if (known >= 0) {
        return patterns->seen_as.items[known];
    }
    PatternUse use = {0};
    const Rgba *key = NULL;
    if (find_flipped(patterns, pixels, &use)) {
        key = lasting(patterns, pixels);
    } else {
        use.pattern = patterns_append(patterns, pixels, 0);
        Pattern *added = &patterns->list.items[use.pattern];
        added->picture = patterns->pictures.count;
        added->cell = cell;
        key = added->pixels;
    }
    if (patterns->reuse != REUSE_NONE) {
        intern_add(&patterns->seen, key_of(key));
        LIST_PUSH(patterns->arena, &patterns->seen_as, use);
    }
    return use;
}

static PatternUse use_animation(Patterns *patterns, int first, int cell) {
    Pattern *steps = &patterns->list.items[first];
    for (int step = 0; step < steps->run; step++) {
        if (steps[step].picture == NO_PICTURE) {
            steps[step].picture = patterns->pictures.count;
            steps[step].cell = cell;
        }
        steps[step].uses += step > 0;
    }
    return (PatternUse){first, 0};
}

void patterns_add_picture(Patterns *patterns, const Frames *picture, const int *animations) {
    Size cells = {divide_up(picture->size.width, TILE_SIDE),
                  divide_up(picture->size.height, TILE_SIDE)};
    PatternUse *uses = ARENA_NEW(patterns->arena, PatternUse, size_area(cells));
    patterns->seen.arena = patterns->arena;
    for (int cell = 0; cell < size_area(cells); cell++) {
        if (animations && animations[cell] >= 0) {
            uses[cell] = use_animation(patterns, animations[cell], cell);
        } else {
            Rgba pixels[TILE_PIXELS];
            read_cell(picture, 0, cell % cells.width * TILE_SIDE, cell / cells.width * TILE_SIDE,
                      pixels);
            uses[cell] = use_cell(patterns, pixels, cell);
        }
        patterns->list.items[uses[cell].pattern].uses++;
    }
    LIST_PUSH(patterns->arena, &patterns->pictures, (PatternMap){picture, cells, uses});
}

int patterns_find_clear(const Patterns *patterns) {
    static const Rgba clear[TILE_PIXELS];
    for (int i = 0; i < patterns->list.count; i++) {
        const Pattern *pattern = &patterns->list.items[i];
        if (!pattern->animated && !memcmp(pattern->pixels, clear, PATTERN_BYTES)) {
            return i;
        }
    }
    return -1;
}

bool pattern_has_clear(const Pattern *pattern) {
    for (int i = 0; i < TILE_PIXELS; i++) {
        if (!pattern->pixels[i].a) {
            return true;
        }
    }
    return false;
}
