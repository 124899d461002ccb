#include "art/transparency.h"

static const Keying ALPHA_ONLY = {true, NO_KEY, NO_KEY};

/* One file with alpha speaks for all of a sprite's, because an optimiser strips the alpha from a
 * frame that happens to be opaque. A magenta backdrop is still taken for one. */
static const char *choose_automatically(const Reel *reel, Keying *out) {
    bool any_clear = false;
    for (int i = 0; i < reel->sources.count; i++) {
        any_clear |= reel->sources.items[i]->has_clear;
    }
    bool any_magenta = false;
    bool any_indexed = false;
    for (int i = 0; i < reel->sources.count; i++) {
        const Source *source = reel->sources.items[i];
        const Image *image = &source->image;
        out[i] = ALPHA_ONLY;
        if (!source->has_clear &&
            (any_clear ? rgba_hex(image_color(image, 0)) == MAGENTA : source->has_magenta)) {
            out[i].color = MAGENTA;
            any_magenta = true;
        } else if (!any_clear && image->indices) {
            out[i].index = 0;
            any_indexed = true;
        }
    }
    return any_clear ? "alpha" : any_magenta ? "magenta" : any_indexed ? "index 0" : "none";
}

static bool check_index(Diags *diags, const SpriteSpec *spec, const Image *image) {
    int index = spec->transparent.index;
    if (!image->indices) {
        diag_error(diags, spec->at[KEY_TRANSPARENT], "%s has no palette, so no index %d",
                   image->file, index);
        return diag_note(diags,
                         "name a colour instead, as in \"#ff00ff\", or use `auto` or `corner`");
    }
    if (index >= image->palette_size) {
        diag_error(diags, spec->at[KEY_TRANSPARENT], "%s has %d colour%s, so no index %d",
                   image->file, image->palette_size, plural(image->palette_size), index);
        return diag_note(diags, "indices count from 0; the top-left pixel has index %d",
                         image->indices[0]);
    }
    return true;
}

bool transparency_choose(Context *context, const SpriteSpec *spec, const Reel *reel, Keying *out,
                         const char **rule) {
    Keying keying = ALPHA_ONLY;
    Rgba corner = image_color(&reel->sources.items[0]->image, 0);
    switch (spec->transparent.kind) {
    case TRANSPARENT_AUTO:
        *rule = choose_automatically(reel, out);
        return true;
    case TRANSPARENT_NONE:
        keying.uses_alpha = false;
        *rule = "none";
        break;
    case TRANSPARENT_CORNER:
        /* The colour under a clear pixel is arbitrary, and often the black of the outlines. */
        keying.color = corner.a < LEAST_OPAQUE_ALPHA ? NO_KEY : (int)rgba_hex(corner);
        *rule = keying.color == NO_KEY
                    ? "alpha"
                    : text_format(context->arena, "corner #%06x", rgba_hex(corner));
        break;
    case TRANSPARENT_COLOR:
        keying.color = (int)rgba_hex(spec->transparent.color);
        *rule = text_format(context->arena, "#%06x", rgba_hex(spec->transparent.color));
        break;
    case TRANSPARENT_INDEX:
        keying.index = spec->transparent.index;
        *rule = text_format(context->arena, "index %d", keying.index);
        break;
    }
    for (int i = 0; i < reel->sources.count; i++) {
        out[i] = keying;
        if (keying.index != NO_KEY &&
            !check_index(context->diags, spec, &reel->sources.items[i]->image)) {
            return false;
        }
    }
    return true;
}

static bool same_pixel(const Image *image, int a, int b) {
    return rgba_hex(image_color(image, a)) == rgba_hex(image_color(image, b));
}

/* Whether one colour other than index 0 fills the four corners. */
static bool has_backdrop(const Image *image) {
    int width = image->size.width;
    int area = width * image->size.height;
    const int corners[] = {0, width - 1, area - width, area - 1};
    for (int i = 0; i < COUNT_OF(corners); i++) {
        if (!same_pixel(image, 0, corners[i]) || (image->indices && !image->indices[corners[i]])) {
            return false;
        }
    }
    return true;
}

static bool has_clear(const Frames *frames) {
    for (int i = 0, count = frames_pixel_count(frames); i < count; i++) {
        if (!frames_color(frames, i).a) {
            return true;
        }
    }
    return false;
}

void transparency_review(Context *context, const SpriteSpec *spec, const Reel *reel,
                         const Keying *keyings, const Frames *frames) {
    Diags *diags = context->diags;
    const Source *source = reel->sources.items[0];
    const Image *image = &source->image;
    unsigned corner = rgba_hex(image_color(image, 0));
    if (spec->transparent.kind == TRANSPARENT_COLOR && !has_clear(frames)) {
        diag_warning(diags, spec->at[KEY_TRANSPARENT],
                     "no pixel of sprite `%s` is #%06x, so none is transparent", spec->name.text,
                     rgba_hex(spec->transparent.color));
        diag_note(diags, "the top-left pixel of %s is #%06x", image->file, corner);
    }
    bool guessed = spec->transparent.kind == TRANSPARENT_AUTO && !source->has_clear &&
                   keyings[0].color == NO_KEY;
    if (guessed && !source->is_plain && has_backdrop(image) &&
        (keyings[0].index == 0 || !has_clear(frames))) {
        diag_warning(diags, spec->at[KEY_IMAGE], "#%06x fills the corners of %s, but is opaque",
                     corner, image->file);
        diag_note(diags,
                  "if it is the background, set `transparent: corner`; if it is art, set "
                  "`transparent: %s`",
                  image->indices && source->used[0] ? "0" : "none");
    }
}
