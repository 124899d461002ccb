#include "art/glyphs.h"

/* From the frame's left edge to one pixel past the glyph, so that a glyph keeps its indent. */
static int measure_advance(const Frames *frames, int frame) {
    int end = 0;
    for (int y = 0; y < frames->size.height; y++) {
        int row = (frame * frames->size.height + y) * frames->size.width;
        for (int x = end; x < frames->size.width; x++) {
            end = frames_color(frames, row + x).a ? x + 1 : end;
        }
    }
    return end ? end + 1 : divide_up(frames->size.width, 2);
}

static bool check_counts(Diags *diags, const SpriteSpec *spec, int count) {
    const Ints *given = &spec->advances;
    if (spec->chars.count > count) {
        diag_error(diags, spec->at[KEY_CHARS],
                   "there are %d characters, but sprite `%s` has %d frame%s", spec->chars.count,
                   spec->name.text, count, plural(count));
        return diag_note(diags, "give one character a frame, in reading order");
    }
    if (given->count > 1 && given->count != count && given->count != spec->chars.count) {
        diag_error(diags, spec->at[KEY_ADVANCE],
                   "there are %d advances, but sprite `%s` has %d frame%s", given->count,
                   spec->name.text, count, plural(count));
        return diag_note(diags, "give one width for all, one for each, or `auto`");
    }
    return true;
}

static int advance_of(const SpriteSpec *spec, const Reel *reel, const Frames *frames, int frame) {
    const Ints *given = &spec->advances;
    int cell = reel->kept.items[frame];
    if (spec->advance_auto) {
        return measure_advance(frames, frame);
    }
    if (given->count == 1 || cell < given->count) {
        return given->items[given->count == 1 ? 0 : cell];
    }
    return reel->font && cell < reel->font->advances.count
               ? reel->font->advances.items[cell] / max_int(spec->scale, 1)
               : frames->size.width;
}

bool glyphs_build(Context *context, const SpriteSpec *spec, const Reel *reel, Art *art) {
    const Ints *chars = reel->font && !spec->chars.count ? &reel->font->chars : &spec->chars;
    if (!chars->count && !spec->advance_auto && !spec->advances.count) {
        return true;
    }
    if (!check_counts(context->diags, spec, reel->gathered)) {
        return false;
    }
    int *advances = ARENA_NEW(context->arena, int, art->frames.count);
    for (int i = 0, last = -1; i < art->frames.count; i++) {
        advances[i] = min_int(advance_of(spec, reel, &art->frames, i), WIDEST_ADVANCE);
        /* A copy of a frame, which comes after the others, has no character. */
        int cell = reel->kept.items[i];
        if (art->chars.count == i && cell > last && cell < chars->count) {
            LIST_PUSH(context->arena, &art->chars, chars->items[cell]);
        }
        last = cell;
    }
    art->advances = advances;
    return true;
}
