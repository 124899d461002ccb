/* The evidence is on the rims of the cells, and above all in their corners. A colour that artists
 * keep for the purpose needs little of it. Any other must lie all round a figure, since an opaque
 * tile has a colour in its corners too. */
#include "art/backdrop.h"

#include <string.h>

#include "model/sheet.h"

enum {
    GB_STUDIO_GREEN = 0x65FF00,
    RESERVED_GAP = 8, /* a reserved colour is still that after a trip through five bits */
    NOISE_GAP = 24,
    GARISH_SPREAD = 200,
    BRIGHT_SPREAD = 128,
    TINTED_SPREAD = 24,
    DARKNESS = 96, /* no channel of a dark colour reaches this */
    MOST_CELLS = 256,
    MOST_ROWS = 256, /* of a cell */
};

static const Backdrop NO_BACKDROP = {.kind = BACKDROP_NONE};

typedef struct {
    int part, whole;
} Share;

static void share_add(Share *share, bool counts) {
    share->part += counts;
    share->whole++;
}

static bool at_least(Share share, int percent) {
    return share.part > 0 && (int64_t)share.part * 100 >= (int64_t)share.whole * percent;
}

Keying backdrop_keying(Backdrop backdrop) {
    return (Keying){
        DEFAULT_ALPHA_THRESHOLD, backdrop.kind == BACKDROP_COLOR ? (int)backdrop.value : NO_KEY,
        backdrop.kind == BACKDROP_INDEX ? (int)backdrop.value : NO_KEY, backdrop.tolerance};
}

const char *backdrop_yaml(Arena *arena, Backdrop backdrop) {
    if (backdrop.tolerance) {
        return text_format(arena, "{color: \"#%06x\", tolerance: %d}", backdrop.value,
                           backdrop.tolerance);
    }
    return backdrop.kind == BACKDROP_NONE    ? "none"
           : backdrop.kind == BACKDROP_ALPHA ? "auto"
           : backdrop.kind == BACKDROP_INDEX ? text_format(arena, "%u", backdrop.value)
                                             : text_format(arena, "\"#%06x\"", backdrop.value);
}

bool backdrop_is_reserved(unsigned color) {
    return color_gap(rgba_from_hex(color), rgba_from_hex(MAGENTA)) <= RESERVED_GAP ||
           color_gap(rgba_from_hex(color), rgba_from_hex(GB_STUDIO_GREEN)) <= RESERVED_GAP;
}

static bool is_clear(const Image *image, int pixel) {
    return image_color(image, pixel).a < DEFAULT_ALPHA_THRESHOLD;
}

static Backdrop backdrop_at(const Image *image, int pixel) {
    if (is_clear(image, pixel)) {
        return (Backdrop){.kind = BACKDROP_ALPHA};
    }
    return image->indices ? (Backdrop){BACKDROP_INDEX, .value = image->indices[pixel]}
                          : (Backdrop){BACKDROP_COLOR, .value = rgba_hex(image->colors[pixel])};
}

static bool shows(const Image *image, int pixel, Backdrop backdrop) {
    return backdrop.kind == BACKDROP_ALPHA
               ? is_clear(image, pixel)
               : !is_clear(image, pixel) && keying_clears(backdrop_keying(backdrop), image, pixel);
}

Rgba backdrop_color(const Image *image, Backdrop backdrop) {
    return backdrop.kind == BACKDROP_INDEX ? image->palette[backdrop.value]
                                           : rgba_from_hex(backdrop.value);
}

/* Artists choose a backdrop that clashes. White, black and grey are as likely to be art. */
static int spread_of(const Image *image, Backdrop backdrop) {
    Rgba color = backdrop_color(image, backdrop);
    return max_int(color.r, max_int(color.g, color.b)) -
           min_int(color.r, min_int(color.g, color.b));
}

/* A large sheet is judged by some of its cells. The step is odd, so as to visit every column. */
static int cell_step(const Surroundings *art) {
    return art->cell_count / MOST_CELLS | 1;
}

static int pixel_at(const Surroundings *art, Rect cell, int x, int y) {
    return (cell.y + y) * art->image->size.width + cell.x + x;
}

static int corner_pixel(const Surroundings *art, int corner) {
    Rect cell = art->cells[corner / 4];
    return pixel_at(art, cell, corner & 1 ? cell.width - 1 : 0, corner & 2 ? cell.height - 1 : 0);
}

typedef struct {
    Share corners, top_corners, rim;
    Share cells; /* that have it on their rims */
    int pixel;   /* one that shows it */
} Rims;

static Rims measure_rims(const Surroundings *art, Backdrop backdrop) {
    Rims rims = {0};
    for (int i = 0; i < art->cell_count; i += cell_step(art)) {
        Rect cell = art->cells[i];
        int before = rims.rim.part;
        for (int y = 0; y < cell.height; y++) {
            int step = y == 0 || y == cell.height - 1 ? 1 : max_int(cell.width - 1, 1);
            for (int x = 0; x < cell.width; x += step) {
                bool is_shown = shows(art->image, pixel_at(art, cell, x, y), backdrop);
                rims.pixel = is_shown ? pixel_at(art, cell, x, y) : rims.pixel;
                share_add(&rims.rim, is_shown);
            }
        }
        for (int corner = 0; corner < 4; corner++) {
            bool is_shown = shows(art->image, corner_pixel(art, 4 * i + corner), backdrop);
            share_add(&rims.corners, is_shown);
            if (corner < 2) {
                share_add(&rims.top_corners, is_shown);
            }
        }
        share_add(&rims.cells, rims.rim.part > before);
    }
    return rims;
}

/* Of the backdrop and of all else, how much lies in blocks of 2x2 and not in lines or specks. */
typedef struct {
    Share solid, solid_figure;
    Share central_figure;
    Share clear;
} Shapes;

static Shapes measure_shapes(const Surroundings *art, Backdrop backdrop) {
    Shapes shapes = {0};
    const Image *image = art->image;
    for (int i = 0; i < art->cell_count; i += cell_step(art)) {
        Rect cell = art->cells[i];
        for (int y = 0; y + 1 < cell.height; y += 1 + cell.height / MOST_ROWS) {
            for (int x = 0; x + 1 < cell.width; x++) {
                int pixel = pixel_at(art, cell, x, y), below = pixel + image->size.width;
                bool is_shown = shows(image, pixel, backdrop);
                share_add(&shapes.clear, is_clear(image, pixel));
                if (is_clear(image, pixel)) {
                    continue;
                }
                share_add(is_shown ? &shapes.solid : &shapes.solid_figure,
                          shows(image, pixel + 1, backdrop) == is_shown &&
                              shows(image, below, backdrop) == is_shown &&
                              shows(image, below + 1, backdrop) == is_shown);
                if (abs(4 * x - 2 * cell.width) <= cell.width &&
                    abs(4 * y - 2 * cell.height) <= cell.height) {
                    share_add(&shapes.central_figure, !is_shown);
                }
            }
        }
    }
    return shapes;
}

/* Boyer and Moore's vote: if most of the opaque corners agree, this is what they agree on. */
static Backdrop vote_of_corners(const Surroundings *art, bool tops_only, Backdrop left_out) {
    Backdrop leader = NO_BACKDROP;
    for (int corner = 0, lead = 0; corner < 4 * art->cell_count; corner++) {
        int pixel = corner_pixel(art, corner);
        if (!(tops_only && corner & 2) && !is_clear(art->image, pixel) &&
            !shows(art->image, pixel, left_out)) {
            leader = lead == 0 ? backdrop_at(art->image, pixel) : leader;
            lead += shows(art->image, pixel, leader) ? 1 : -1;
        }
    }
    return leader;
}

/* A figure stands on the ground, so it may well fill the lower corners. */
static bool surrounds_a_figure(const Surroundings *art, Backdrop *backdrop) {
    Rims rims = measure_rims(art, *backdrop);
    int spread = spread_of(art->image, *backdrop);
    bool is_garish = spread >= GARISH_SPREAD;
    bool is_all_round = at_least(rims.corners, 70) && at_least(rims.rim, is_garish ? 20 : 75);
    bool is_above = at_least(rims.top_corners, 90) && at_least(rims.rim, is_garish ? 30 : 60) &&
                    (spread >= BRIGHT_SPREAD || at_least(rims.rim, 70));
    if (!(is_all_round || is_above) || !at_least(rims.cells, 90)) {
        return false;
    }
    Shapes shapes = measure_shapes(art, *backdrop);
    backdrop->unsure = !is_garish && !(spread >= TINTED_SPREAD && at_least(rims.rim, 90));
    return (at_least(shapes.solid, 40) || is_garish) && at_least(shapes.solid_figure, 30) &&
           at_least(shapes.central_figure, 5) &&
           (!art->has_clear || (is_all_round && (is_garish || !at_least(shapes.clear, 1))));
}

static Backdrop find_surround(const Surroundings *art) {
    for (int tops_only = 0; tops_only < 2; tops_only++) {
        Backdrop found = vote_of_corners(art, tops_only, NO_BACKDROP);
        if (found.kind != BACKDROP_NONE && surrounds_a_figure(art, &found)) {
            return found;
        }
    }
    return NO_BACKDROP;
}

/* A colour that is kept for backdrops, if it has `percent` of the rims and of the corners. */
static Backdrop find_reserved(const Surroundings *art, unsigned color, int percent) {
    Rims rims = measure_rims(art, (Backdrop){BACKDROP_COLOR, color, .tolerance = RESERVED_GAP});
    if (!at_least(rims.rim, percent) || (percent && !at_least(rims.corners, percent)) ||
        !measure_shapes(art, backdrop_at(art->image, rims.pixel)).solid_figure.whole) {
        return NO_BACKDROP;
    }
    return backdrop_at(art->image, rims.pixel);
}

/* Index 0 may be the outline: then it is thin, and a bright colour lies beyond it. */
static Backdrop find_beyond_outline(const Surroundings *art, Backdrop outline) {
    Backdrop found = vote_of_corners(art, false, outline);
    if (found.kind == BACKDROP_NONE || spread_of(art->image, found) < BRIGHT_SPREAD ||
        spread_of(art->image, outline) >= BRIGHT_SPREAD ||
        !at_least(measure_rims(art, found).corners, 25)) {
        return NO_BACKDROP;
    }
    Share outlined = {0}, lining = {0};
    for (int i = 0; i < art->cell_count; i += cell_step(art)) {
        Rect cell = art->cells[i];
        for (int at = 0; at < cell.width * min_int(cell.height, MOST_ROWS); at++) {
            int left = pixel_at(art, cell, at % cell.width, at / cell.width), right = left + 1;
            if (at % cell.width + 1 < cell.width) {
                bool ends = shows(art->image, left, found) != shows(art->image, right, found);
                bool meets = shows(art->image, left, outline) != shows(art->image, right, outline);
                outlined.whole += ends;
                lining.whole += meets;
                lining.part = outlined.part += ends && meets;
            }
        }
    }
    bool is_thin = !at_least(measure_shapes(art, outline).solid, 20);
    found.unsure = spread_of(art->image, found) < GARISH_SPREAD;
    return is_thin && at_least(outlined, 90) && !at_least(lining, 75) ? found : NO_BACKDROP;
}

int backdrop_noise(const Surroundings *art, Rgba color) {
    enum { BAND = 8, MOST_TOLERANCE = 96, FEW_SHADES = 6 };
    int bands[256 / BAND + 1] = {0};
    unsigned shades[FEW_SHADES];
    int shade_count = 0;
    const Image *image = art->image;
    for (int y = 0; y < image->size.height; y += 1 + image->size.height / MOST_ROWS) {
        for (int x = 0; x < image->size.width; x++) {
            Rgba own = image_color(image, y * image->size.width + x);
            int gap = own.a < DEFAULT_ALPHA_THRESHOLD ? UINT8_MAX : color_gap(own, color), seen = 0;
            bands[divide_up(gap, BAND)]++;
            while (gap <= NOISE_GAP && seen < shade_count && shades[seen] != rgba_hex(own)) {
                seen++;
            }
            if (gap <= NOISE_GAP && seen == shade_count && shade_count < FEW_SHADES) {
                shades[shade_count++] = rgba_hex(own);
            }
        }
    }
    Backdrop exact = {BACKDROP_COLOR, .value = rgba_hex(color)}, near = exact;
    near.tolerance = NOISE_GAP;
    Share noisy = {bands[1] + bands[2] + bands[3], bands[0] + bands[1] + bands[2] + bands[3]};
    if (shade_count < FEW_SHADES || !at_least(noisy, 2)) {
        return 0;
    }
    /* Art may well have shades that are near black or white, but not out on the rims. */
    Share rim = measure_rims(art, near).rim;
    rim.part -= measure_rims(art, exact).rim.part;
    if (spread_of(image, exact) < GARISH_SPREAD && !at_least(rim, 10)) {
        return 0;
    }
    int band = NOISE_GAP / BAND; /* noise dies away; where the counts rise again, the art begins */
    while (band < MOST_TOLERANCE / BAND && bands[band + 1] * 100 > noisy.whole &&
           bands[band + 1] <= max_int(bands[band], bands[band - 1])) {
        band++;
    }
    return band * BAND;
}

static Backdrop with_noise(const Surroundings *art, Backdrop backdrop) {
    Rgba color = backdrop_color(art->image, backdrop);
    int tolerance = backdrop_noise(art, color);
    bool is_magenta = color_gap(color, rgba_from_hex(MAGENTA)) <= RESERVED_GAP;
    return tolerance
               ? (Backdrop){BACKDROP_COLOR, is_magenta ? MAGENTA : rgba_hex(color), true, tolerance}
               : backdrop;
}

static Backdrop find_noisy_surround(const Surroundings *art) {
    Backdrop found = {BACKDROP_COLOR, rgba_hex(image_color(art->image, corner_pixel(art, 0))),
                      .tolerance = NOISE_GAP};
    if (!at_least(measure_rims(art, found).rim, 75) || !surrounds_a_figure(art, &found)) {
        return NO_BACKDROP;
    }
    found.tolerance = 0;
    found = with_noise(art, found);
    return found.tolerance ? found : NO_BACKDROP;
}

/* With too few pixels to show a figure, one colour in all four corners is still a hint. */
static Backdrop find_in_corners(const Surroundings *whole) {
    const Image *image = whole->image;
    Backdrop found = backdrop_at(image, 0);
    Rims rims = measure_rims(whole, found);
    bool is_plain = at_least(rims.rim, 100);
    for (int i = 0, count = image_pixel_count(image); is_plain && i < count; i++) {
        is_plain = shows(image, i, found);
    }
    found.unsure = spread_of(image, found) < GARISH_SPREAD;
    return at_least(rims.corners, 100) && !is_plain ? found : NO_BACKDROP;
}

static Backdrop find_beside_alpha(const Surroundings *art) {
    Backdrop alpha = {.kind = BACKDROP_ALPHA};
    if (at_least(measure_rims(art, alpha).corners, 90)) {
        return alpha;
    }
    Backdrop found = find_reserved(art, MAGENTA, 12);
    found = found.kind ? found : find_reserved(art, GB_STUDIO_GREEN, 12);
    found = found.kind ? found : find_surround(art);
    return found.kind ? found : alpha;
}

Backdrop backdrop_find(const Surroundings *art) {
    const Image *image = art->image;
    if (art->has_clear) {
        return find_beside_alpha(art);
    }
    Backdrop custom = image->indices ? (Backdrop){BACKDROP_INDEX, .value = 0}
                                     : (Backdrop){BACKDROP_COLOR, .value = MAGENTA};
    Rims rims = measure_rims(art, custom);
    bool is_garish = spread_of(image, custom) >= GARISH_SPREAD;
    bool is_reserved = is_garish && rims.rim.part;
    Backdrop found = is_reserved ? NO_BACKDROP : find_reserved(art, GB_STUDIO_GREEN, 0);
    if (!found.kind && image->indices) {
        found = find_beyond_outline(art, custom);
    }
    if (!found.kind && at_least(rims.corners, 51)) {
        return image->indices ? custom : with_noise(art, custom);
    }
    Surroundings whole = *art;
    whole.cells = &(Rect){0, 0, image->size.width, image->size.height};
    whole.cell_count = 1;
    found = found.kind || is_reserved ? found : find_reserved(art, MAGENTA, 12);
    /* An artist who keeps a garish index 0 knows what it is for. */
    bool is_known = is_garish && image->indices;
    found = found.kind || is_known ? found : find_surround(art);
    found = found.kind ? found : find_noisy_surround(art);
    if (!found.kind && !(is_reserved && !image->indices)) {
        found = find_in_corners(&whole);
        bool is_night = found.kind && color_gap(backdrop_color(image, found), (Rgba){0}) < DARKNESS;
        found = is_known && is_night ? NO_BACKDROP : found;
    }
    found = found.kind || is_known || art->cell_count == 1 ? found : find_surround(&whole);
    bool has_custom = image->indices
                          ? memchr(image->indices, 0, (size_t)image_pixel_count(image)) != NULL
                          : art->has_magenta;
    if (has_custom && (!found.kind || (found.unsure && at_least(rims.corners, 26)))) {
        custom.unsure = image->indices && !rims.rim.part;
        return custom;
    }
    return found.kind && !found.tolerance && !image->indices ? with_noise(art, found) : found;
}
