#include "art/recolor.h"

#include <string.h>

enum { GREY_COUNT = 256 };

/* Greys are counted over the whole files, so that `select` changes no colour. */
typedef struct {
    bool is_used[GREY_COUNT];
    bool has_clear;
    int clear_grey; /* that a colour key makes clear, or -1 */
} Greys;

static bool is_grey(Rgba color) {
    return color.r == color.g && color.g == color.b;
}

static bool add_greys(Diags *diags, Place at, const Image *image, Keying keying, Greys *greys) {
    for (int i = 0, count = image_pixel_count(image); i < count; i++) {
        Rgba color = image_color(image, i);
        if (keying_clears(keying, image, i)) {
            greys->has_clear = true;
            greys->clear_grey =
                color.a == UINT8_MAX && is_grey(color) ? color.r : greys->clear_grey;
        } else if (is_grey(color)) {
            greys->is_used[color.r] = true;
        } else {
            diag_error(diags, at,
                       "`recolor` needs indexed or grey art, but %s has #%06x at (%d, %d)",
                       image->file, rgba_hex(color), i % image->size.width,
                       i / image->size.width % image->size.height);
            return diag_note(diags, "save the art with one palette for all its files, or in greys");
        }
    }
    return true;
}

/* A clear grey has its place among the others; any other clear pixels come first. Returns the
 * count. */
static int number_greys(const Greys *greys, int *numbers, int *clear) {
    int count = greys->has_clear && greys->clear_grey < 0;
    *clear = 0;
    for (int grey = GREY_COUNT - 1; grey >= 0; grey--) {
        *clear = grey == greys->clear_grey ? count++ : *clear;
        numbers[grey] = greys->is_used[grey] ? count++ : 0;
    }
    return count;
}

static bool index_by_grey(Context *context, Place at, const Reel *reel, const Keying *keyings,
                          Frames *frames, Rgba *palette) {
    Greys greys = {.clear_grey = -1};
    int count = frames_pixel_count(frames);
    for (int i = 0; i < reel->sources.count; i++) {
        if (!add_greys(context->diags, at, &reel->sources.items[i]->image, keyings[i], &greys)) {
            return false;
        }
    }
    int numbers[GREY_COUNT];
    int clear = 0;
    int entries = number_greys(&greys, numbers, &clear);
    clear = greys.has_clear ? clear : entries++; /* for padding */
    if (entries > MAX_PALETTE_SIZE) {
        diag_error(context->diags, at, "the art has more greys than `recolor` can number");
        return diag_note(context->diags, "use at most %d", MAX_PALETTE_SIZE - 1);
    }
    uint8_t *indices = ARENA_NEW(context->arena, uint8_t, count);
    for (int i = 0; i < count; i++) {
        Rgba color = frames_color(frames, i);
        indices[i] = (uint8_t)(color.a ? numbers[color.r] : clear);
    }
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        palette[i] = (Rgba){.a = i == clear ? 0 : UINT8_MAX};
    }
    *frames = (Frames){frames->size, frames->count, .indices = indices, .palette_size = entries};
    return true;
}

/* A grey file's values are levels from black up, which are no indices to an artist. */
static bool has_indices(const Reel *reel, const Frames *frames) {
    return frames->indices && !reel->sources.items[0]->image.is_grey;
}

bool recolor_frames(Context *context, const SpriteSpec *spec, const Reel *reel,
                    const Keying *keyings, const Colors *colors, Frames *frames) {
    Place at = spec->at[KEY_PALETTE];
    Rgba *palette = ARENA_NEW(context->arena, Rgba, MAX_PALETTE_SIZE);
    bool by_index = has_indices(reel, frames);
    if (by_index) {
        memcpy(palette, frames->palette, MAX_PALETTE_SIZE * sizeof *palette);
    } else if (!index_by_grey(context, at, reel, keyings, frames, palette)) {
        return false;
    }
    frames->palette = palette;
    int highest = 0;
    for (int i = 0, count = frames_pixel_count(frames); i < count; i++) {
        highest = palette[frames->indices[i]].a ? max_int(highest, frames->indices[i]) : highest;
    }
    if (highest >= colors->count) {
        diag_error(context->diags, at, "`recolor` has %d colour%s, but sprite `%s` needs %d",
                   colors->count, plural(colors->count), spec->name.text, highest + 1);
        return diag_note(context->diags, "give one for each %s; the clear one counts too",
                         by_index ? "index from 0 on" : "grey from the lightest on");
    }
    for (int i = 0; i < colors->count; i++) {
        uint8_t alpha = palette[i].a;
        palette[i] = colors->items[i];
        palette[i].a = alpha;
    }
    return true;
}
