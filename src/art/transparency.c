#include "art/transparency.h"

static bool has_clear(const Source *source, ClearRule rule) {
    return source->least_alpha < max_int(rule.alpha_threshold, DEFAULT_ALPHA_THRESHOLD);
}

/* One file with alpha speaks for all of a sprite's, because an optimiser strips the alpha from a
 * frame that happens to be opaque. A magenta backdrop is still taken for one. */
static const char *choose_automatically(ClearRule rule, const Source *const *sources, int count,
                                        Keying *out) {
    bool any_clear = false;
    for (int i = 0; i < count; i++) {
        any_clear |= has_clear(sources[i], rule);
    }
    bool any_magenta = false;
    bool any_indexed = false;
    for (int i = 0; i < count; i++) {
        const Image *image = &sources[i]->image;
        if (sources[i]->least_alpha >= DEFAULT_ALPHA_THRESHOLD &&
            (any_clear ? rgba_hex(image_color(image, 0)) == MAGENTA : sources[i]->has_magenta)) {
            out[i].color = MAGENTA;
            any_magenta = true;
        } else if (!any_clear && image->indices && !rule.spares_index_0) {
            out[i].index = 0;
            any_indexed = true;
        }
    }
    return any_clear ? "alpha" : any_magenta ? "magenta" : any_indexed ? "index 0" : "none";
}

static bool check_index(Diags *diags, ClearRule rule, const Image *image) {
    int index = rule.transparent.index;
    if (!image->indices) {
        diag_error(diags, rule.at, "%s has no palette, so no index %d", image->file, index);
        return diag_note(diags,
                         "name a colour instead, as in \"#ff00ff\", or use `auto` or `corner`");
    }
    if (index >= image->palette_size) {
        diag_error(diags, rule.at, "%s has %d colour%s, so no index %d", image->file,
                   image->palette_size, plural(image->palette_size), index);
        return diag_note(diags, "indices count from 0; the top-left pixel has index %d",
                         image->indices[0]);
    }
    return true;
}

bool transparency_apply(Context *context, ClearRule rule, const Source *const *sources, int count,
                        Keying *out, const char **name) {
    const TransparentSpec *spec = &rule.transparent;
    Keying keying = {rule.alpha_threshold, NO_KEY, NO_KEY, spec->tolerance};
    Rgba corner = image_color(&sources[0]->image, 0);
    switch (spec->kind) {
    case TRANSPARENT_AUTO:
        break;
    case TRANSPARENT_NONE:
        keying.least_alpha = 0;
        *name = "none";
        break;
    case TRANSPARENT_CORNER:
        /* The colour under a clear pixel is arbitrary, and often the black of the outlines. */
        keying.color = corner.a < rule.alpha_threshold ? NO_KEY : (int)rgba_hex(corner);
        *name = keying.color == NO_KEY
                    ? "alpha"
                    : text_format(context->arena, "corner #%06x", rgba_hex(corner));
        break;
    case TRANSPARENT_COLOR:
        keying.color = (int)rgba_hex(spec->color);
        *name = text_format(context->arena, spec->tolerance ? "#%06x within %d" : "#%06x",
                            rgba_hex(spec->color), spec->tolerance);
        break;
    case TRANSPARENT_INDEX:
        keying.index = spec->index;
        *name = text_format(context->arena, "index %d", keying.index);
        break;
    }
    for (int i = 0; i < count; i++) {
        out[i] = keying;
        if (keying.index != NO_KEY && !check_index(context->diags, rule, &sources[i]->image)) {
            return false;
        }
    }
    if (spec->kind == TRANSPARENT_AUTO) {
        *name = choose_automatically(rule, sources, count, out);
    }
    return true;
}

bool transparency_choose(Context *context, const SpriteSpec *spec, const Reel *reel, Keying *out,
                         const char **name) {
    ClearRule rule = {spec->transparent, spec->alpha_threshold, .at = spec->at[KEY_TRANSPARENT]};
    return transparency_apply(context, rule, reel->sources.items, reel->sources.count, out, name);
}
