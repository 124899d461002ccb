#include "art/transparency_review.h"

#include <string.h>

#include "art/backdrop.h"
#include "art/partial_alpha.h"

/* A colour this close to the one that the sheet names was meant by it. */
enum { NEAR_GAP = 32 };

typedef struct {
    Diags *diags;
    Arena *scratch;
    const SpriteSpec *spec;
    const Reel *reel;
    const Keying *keyings;
    bool has_clear; /* the frames have, in the end */
} Review;

static bool has_pixel(const Frames *frames, bool is_clear) {
    for (int i = 0, count = frames_pixel_count(frames); i < count; i++) {
        if (!frames_color(frames, i).a == is_clear) {
            return true;
        }
    }
    return false;
}

/* The cells from `*next` on that lie in one source. */
static Surroundings take_cells(const Review *review, int *next) {
    const Cell *cells = review->reel->cells.items;
    int number = cells[*next].source;
    const Source *source = review->reel->sources.items[number];
    LIST(Rect) rects = {0};
    for (; *next < review->reel->cells.count && cells[*next].source == number; ++*next) {
        Rect area = cells[*next].area;
        if (cells[*next].rotated) {
            area = (Rect){area.x, area.y, area.height, area.width};
        }
        area.y += cells[*next].picture * source->image.size.height;
        if (area.width && area.height) {
            LIST_PUSH(review->scratch, &rects, area);
        }
    }
    return (Surroundings){&source->image, source->least_alpha < DEFAULT_ALPHA_THRESHOLD,
                          source->has_magenta, rects.items, rects.count};
}

static void warn_of_noise(const Review *review, const Image *image, Backdrop backdrop) {
    diag_warning(
        review->diags,
        review->spec->at[review->spec->given[KEY_TRANSPARENT] ? KEY_TRANSPARENT : KEY_IMAGE],
        "the backdrop of %s is many shades near #%06x, as after JPEG, and those are drawn",
        image->file, backdrop.value);
    diag_note(review->diags, "set `transparent: %s`; any `tolerance` from 1 up ends this warning",
              backdrop_yaml(review->scratch, backdrop));
}

static void warn_of_backdrop(const Review *review, const Surroundings *art, Keying keying,
                             Backdrop backdrop) {
    const Image *image = art->image;
    Rgba color = backdrop_color(image, backdrop);
    bool cuts_art =
        keying.index == 0 && memchr(image->indices, 0, (size_t)image_pixel_count(image));
    diag_warning(review->diags, review->spec->at[KEY_IMAGE],
                 "#%06x surrounds the art of %s, but is drawn%s", rgba_hex(color), image->file,
                 cuts_art ? ", while index 0 is cut out" : "");
    if (review->reel->sources.count > 1) { /* an index means nothing to the other files */
        backdrop = (Backdrop){BACKDROP_COLOR, .value = rgba_hex(color)};
    }
    Backdrop kept = cuts_art ? (Backdrop){.kind = BACKDROP_INDEX}
                    : keying.color != NO_KEY
                        ? (Backdrop){BACKDROP_COLOR, .value = (unsigned)keying.color}
                        : (Backdrop){.kind = BACKDROP_NONE};
    diag_note(review->diags,
              "if it is the backdrop, set `transparent: %s`; if it is art, set `%s: %s`",
              backdrop_yaml(review->scratch, backdrop),
              art->has_clear ? "alpha_threshold" : "transparent",
              art->has_clear ? "128" : backdrop_yaml(review->scratch, kept));
}

static bool draws(Keying keying, const Image *image, Backdrop backdrop) {
    bool is_keyed = backdrop.kind == BACKDROP_COLOR ||
                    (backdrop.kind == BACKDROP_INDEX && (int)backdrop.value != keying.index);
    return is_keyed && !keying_clears_color(keying, backdrop_color(image, backdrop));
}

/* Whether it gave a warning. */
static bool review_source(const Review *review, const Surroundings *art, Keying keying) {
    const SpriteSpec *spec = review->spec;
    bool is_chosen = keying.color != NO_KEY && spec->transparent.kind != TRANSPARENT_AUTO;
    if (is_chosen) {
        Backdrop noisy = {BACKDROP_COLOR, .value = (unsigned)keying.color};
        noisy.tolerance =
            spec->transparent.tolerance ? 0 : backdrop_noise(art, rgba_from_hex(noisy.value));
        if (noisy.tolerance) {
            warn_of_noise(review, art->image, noisy);
        }
        return noisy.tolerance;
    }
    bool is_guessed =
        spec->transparent.kind == TRANSPARENT_AUTO || spec->transparent.kind == TRANSPARENT_CORNER;
    if (!is_guessed || (art->has_clear && spec->given[KEY_ALPHA_THRESHOLD])) {
        return false;
    }
    Backdrop found = backdrop_find(art);
    if (found.tolerance) {
        warn_of_noise(review, art->image, found);
        return true;
    }
    bool is_drawn = draws(keying, art->image, found);
    /* Among files with alpha, one without is opaque art, unless its backdrop is plain to see. */
    bool is_opaque_art = (found.unsure || (found.kind == BACKDROP_INDEX && !found.value)) &&
                         !art->has_clear && review->reel->sources.count > 1 &&
                         keying.index == NO_KEY && review->has_clear;
    if (is_drawn && !is_opaque_art) {
        warn_of_backdrop(review, art, keying, found);
    }
    return is_drawn && !is_opaque_art;
}

static void review_backdrops(const Review *review) {
    const SpriteSpec *spec = review->spec;
    for (int next = 0; next < review->reel->cells.count;) {
        Keying keying = review->keyings[review->reel->cells.items[next].source];
        Surroundings art = take_cells(review, &next);
        if (art.cell_count && review_source(review, &art, keying)) {
            return;
        }
    }
    if (spec->transparent.kind == TRANSPARENT_COLOR && !review->has_clear) {
        const Image *image = &review->reel->sources.items[0]->image;
        Rgba corner = image_color(image, 0);
        int gap = color_gap(corner, spec->transparent.color);
        diag_warning(review->diags, spec->at[KEY_TRANSPARENT],
                     "no pixel of sprite `%s` is #%06x, so none is transparent", spec->name.text,
                     rgba_hex(spec->transparent.color));
        diag_note(review->diags, "the top-left pixel of %s is #%06x%s", image->file,
                  rgba_hex(corner),
                  gap <= NEAR_GAP
                      ? text_format(review->scratch, "; name that, or add `tolerance: %d`", gap)
                      : "");
    }
}

static const char *describe_pixel(const Review *review, int frame, Point at) {
    const Cell *cell = &review->reel->cells.items[frame];
    const Image *image = &review->reel->sources.items[cell->source]->image;
    Point corner = reel_corner(review->reel, cell);
    if (cell->rotated || review->spec->scale > 1) {
        return text_format(review->scratch, "(%d, %d) of the frame, from %s,", at.x, at.y,
                           image->file);
    }
    return text_format(review->scratch, "(%d, %d) of %s", cell->area.x - corner.x + at.x,
                       cell->area.y - corner.y + at.y, image->file);
}

/* Warns of the first frame that loses art, and returns the number of translucent pixels. */
static int review_alpha(const Review *review) {
    const Reel *reel = review->reel;
    const SpriteSpec *spec = review->spec;
    Rgba *pixels = NULL;
    AlphaLoss first = {0};
    int first_frame = 0, spoilt = 0, partial = 0, least_alpha = UINT8_MAX;
    for (int i = 0; i < reel->cells.count; i++) {
        int source = reel->cells.items[i].source;
        if (!reel->sources.items[source]->has_partial || !review->keyings[source].least_alpha) {
            continue;
        }
        pixels = pixels ? pixels : ARENA_NEW(review->scratch, Rgba, size_area(reel->size));
        frames_draw_original(reel, i, pixels);
        AlphaLoss loss = alpha_loss_measure(pixels, reel->size, spec->style.mode == OBJ_BLEND);
        partial += loss.partial;
        if (alpha_loss_shows(&loss)) {
            least_alpha = min_int(least_alpha, loss.least_alpha);
            first_frame = spoilt ? first_frame : i;
            first = spoilt++ ? first : loss;
        }
    }
    if (spoilt && !spec->given[KEY_ALPHA_THRESHOLD]) {
        first.least_alpha = least_alpha;
        const char *what =
            text_format(review->scratch, "frame %d of sprite `%s`", first_frame, spec->name.text);
        alpha_loss_warn(review->diags, spec->at[KEY_IMAGE], &first, what,
                        describe_pixel(review, first_frame, first.first));
        if (spoilt > 1) {
            diag_note(review->diags, "%d of its frames have such pixels", spoilt);
        }
    }
    return partial;
}

const char *transparency_review(Context *context, const SpriteSpec *spec, const Reel *reel,
                                const Keying *keyings, const Frames *frames) {
    Review review = {context->diags, arena_child(context->arena), spec, reel,
                     keyings,        has_pixel(frames, true)};
    review_backdrops(&review);
    if (spec->transparent.tolerance && !has_pixel(frames, false)) {
        diag_warning(context->diags, spec->at[KEY_TRANSPARENT],
                     "every pixel of sprite `%s` is within %d of #%06x, so none is drawn",
                     spec->name.text, spec->transparent.tolerance,
                     rgba_hex(spec->transparent.color));
        diag_note(context->diags, "lower `tolerance`");
    }
    int partial = review_alpha(&review);
    arena_free(review.scratch);
    return partial ? text_format(context->arena, "%d soft pixel%s, drawn from alpha %d up", partial,
                                 plural(partial), spec->alpha_threshold)
                   : NULL;
}

void transparency_review_picture(Context *context, const SpriteSpec *spec, const Reel *reel,
                                 Keying keying) {
    if (spec->transparent.kind != TRANSPARENT_AUTO || spec->given[KEY_ALPHA_THRESHOLD] ||
        spec->palette.cells) {
        return;
    }
    Review review = {context->diags, arena_child(context->arena), spec, reel, .keyings = &keying};
    Surroundings art = take_cells(&review, &(int){0});
    Backdrop found = backdrop_find(&art);
    if (draws(keying, art.image, found) &&
        backdrop_is_reserved(rgba_hex(backdrop_color(art.image, found)))) {
        warn_of_backdrop(&review, &art, keying, found);
    }
    arena_free(review.scratch);
}
