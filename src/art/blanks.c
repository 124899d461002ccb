#include "art/blanks.h"

#include "art/grid.h"

/* Finds the first pixel that is drawn. */
static bool find_art(const Image *image, Keying keying, int picture, Rect area, Point *out) {
    for (int y = area.y; y < area.y + area.height; y++) {
        int row = (picture * image->size.height + y) * image->size.width;
        for (int x = area.x; x < area.x + area.width; x++) {
            if (!keying_clears(keying, image, row + x)) {
                *out = (Point){x, y};
                return true;
            }
        }
    }
    return false;
}

bool cell_is_blank(const Reel *reel, const Keying *keyings, int cell) {
    const Cell *own = &reel->cells.items[cell];
    Point found;
    return !find_art(&reel->sources.items[own->source]->image, keyings[own->source], own->picture,
                     own->area, &found);
}

static bool find_art_left_out(const Image *image, Keying keying, Point margin, Size left_out,
                              Point *out) {
    Size inner = {image->size.width - 2 * margin.x, image->size.height - 2 * margin.y};
    Rect right = {margin.x + inner.width - left_out.width, margin.y, left_out.width, inner.height};
    Rect below = {margin.x, margin.y + inner.height - left_out.height, inner.width,
                  left_out.height};
    for (int picture = 0; picture < image->frame_count; picture++) {
        if (find_art(image, keying, picture, right, out) ||
            find_art(image, keying, picture, below, out)) {
            return true;
        }
    }
    return false;
}

bool remainders_check(const TableJob *job, const Reel *reel, const Keying *keyings) {
    bool remarked = reel != job->reel;
    for (int i = 0; i < reel->strips.count; i++) {
        const Strip *strip = &reel->strips.items[i];
        const SpriteSpec *spec = reel->parts.items[strip->part].spec;
        if (spec->remainder != REMAINDER_REFUSE ||
            !(strip->left_out.width + strip->left_out.height)) {
            continue;
        }
        const Cell *cell = &reel->cells.items[strip->first];
        const Image *image = &reel->sources.items[cell->source]->image;
        Point pixel;
        if (find_art_left_out(image, keyings[cell->source], spec->margin, strip->left_out,
                              &pixel)) {
            grid_refuse_remainder(job->context, spec, image, pixel);
            return false;
        }
        if (!remarked) {
            REMARK(job, "%dx%d frames do not fill %s (%dx%d); the rest is clear", cell->size.width,
                   cell->size.height, image->file, image->size.width, image->size.height);
        }
        remarked = true;
    }
    return true;
}
