#include "art/partial_alpha.h"

#include "model/sheet.h"

enum {
    FAINTEST = 16, /* less is not seen */
    FIRMEST = 216, /* more is as good as opaque */
    EDGE_WIDTH = 2,
    FEWEST_MISSED = 4,
};

static int alpha_at(const Rgba *pixels, Size size, int x, int y) {
    return x < 0 || y < 0 || x >= size.width || y >= size.height ? 0 : pixels[y * size.width + x].a;
}

/* A soft edge changes from each pixel to the next, while a translucent layer is even. */
static bool is_even(const Rgba *pixels, Size size, int x, int y) {
    int alpha = alpha_at(pixels, size, x, y);
    for (int corner = 0; corner < 4; corner++) {
        int other_x = x + (corner & 1 ? 1 : -1), other_y = y + (corner & 2 ? 1 : -1);
        if (alpha_at(pixels, size, other_x, y) == alpha &&
            alpha_at(pixels, size, x, other_y) == alpha &&
            alpha_at(pixels, size, other_x, other_y) == alpha) {
            return true;
        }
    }
    return false;
}

static bool lies_by_firm_art(const Rgba *pixels, Size size, int x, int y) {
    for (int down = -EDGE_WIDTH; down <= EDGE_WIDTH; down++) {
        for (int across = -EDGE_WIDTH; across <= EDGE_WIDTH; across++) {
            if (alpha_at(pixels, size, x + across, y + down) > FIRMEST) {
                return true;
            }
        }
    }
    return false;
}

AlphaLoss alpha_loss_measure(const Rgba *pixels, Size size, bool blends) {
    AlphaLoss loss = {.least_alpha = UINT8_MAX};
    int seen = 0, drawn = 0, even = 0;
    for (int i = 0; i < size_area(size); i++) {
        loss.partial += pixels[i].a > 0 && pixels[i].a < UINT8_MAX;
        seen += pixels[i].a >= FAINTEST;
        drawn += pixels[i].a >= DEFAULT_ALPHA_THRESHOLD;
    }
    int faintest = seen ? FAINTEST : 1, firmest = blends ? DEFAULT_ALPHA_THRESHOLD - 1 : FIRMEST;
    for (int i = 0; loss.partial && i < size_area(size); i++) {
        int alpha = pixels[i].a;
        if (alpha < faintest || alpha > firmest) {
            continue;
        }
        Point at = {i % size.width, i / size.width};
        bool is_layer = is_even(pixels, size, at.x, at.y);
        if (is_layer || !lies_by_firm_art(pixels, size, at.x, at.y)) {
            if (!alpha_loss_shows(&loss)) {
                loss.first = at;
                loss.first_alpha = alpha;
            }
            even += is_layer;
            *(alpha < DEFAULT_ALPHA_THRESHOLD ? &loss.vanished : &loss.solid) += 1;
            loss.least_alpha = min_int(loss.least_alpha, alpha);
        }
    }
    int changed = loss.vanished + loss.solid;
    bool is_emptied = !drawn && (seen || changed >= FEWEST_MISSED);
    if (!is_emptied && (changed < FEWEST_MISSED || (even * 64 < seen && changed * 12 < seen))) {
        loss.vanished = loss.solid = 0;
    }
    return loss;
}

void alpha_loss_warn(Diags *diags, Place at, const AlphaLoss *loss, const char *what,
                     const char *where) {
    int count = loss->vanished + loss->solid;
    const char *fate = !loss->solid      ? "vanish"
                       : !loss->vanished ? "turn solid"
                                         : "vanish or turn solid";
    diag_warning(diags, at, "%s has %d translucent pixel%s, which would %s", what, count,
                 plural(count), fate);
    diag_note(diags, "pixel %s has alpha %d, and only alpha from %d up is drawn", where,
              loss->first_alpha, DEFAULT_ALPHA_THRESHOLD);
    if (loss->vanished) {
        diag_note(
            diags,
            "`alpha_threshold: %d` draws them solid, and `alpha_threshold: %d` accepts the loss",
            loss->least_alpha, DEFAULT_ALPHA_THRESHOLD);
    } else {
        diag_note(diags,
                  "`alpha_threshold: %d` leaves them out, and `alpha_threshold: %d` accepts this",
                  FIRMEST + 1, DEFAULT_ALPHA_THRESHOLD);
    }
}
