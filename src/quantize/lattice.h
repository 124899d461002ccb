/* The console's colours as points in OKLab. */
#ifndef GBASPR_QUANTIZE_LATTICE_H
#define GBASPR_QUANTIZE_LATTICE_H

#include "quantize/oklab.h"

/* Start one as zeros; it is filled as it is visited. */
typedef struct {
    Lab labs[RGB555_COUNT];
} Lattice;

static inline Lab lattice_lab(Lattice *lattice, Rgb555 color) {
    if (lattice->labs[color].l == 0 && color != 0) {
        lattice->labs[color] = lab_from_rgb555(color);
    }
    return lattice->labs[color];
}

/* Walks from `color` to the console colour nearest to `goal`, and adds its effort to `steps`. */
Rgb555 lattice_snap(Lattice *lattice, Rgb555 color, Lab goal, int64_t *steps);

#endif
