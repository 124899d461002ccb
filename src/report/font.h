/* A small proportional pixel font for the preview's labels. */
#ifndef GBASPR_REPORT_FONT_H
#define GBASPR_REPORT_FONT_H

#include <stdbool.h>

enum { FONT_HEIGHT = 9 };

typedef struct {
    const char *rows;
    int width, height;
} Glyph;

/* A character that the font lacks gets a box. */
Glyph font_glyph(int character);

static inline bool glyph_has_ink(Glyph glyph, int x, int y) {
    return glyph.rows[y * (glyph.width + 1) + x] == '#';
}

#endif
