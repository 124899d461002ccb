/* Pixels summed up as weighted points in OKLab: what a palette is chosen for. */
#ifndef GBASPR_QUANTIZE_SAMPLES_H
#define GBASPR_QUANTIZE_SAMPLES_H

#include "base/arena.h"
#include "base/frames.h"
#include "quantize/oklab.h"

typedef struct {
    Lab lab;
    Rgb555 near; /* a console colour close by */
    int32_t weight;
} Sample;

typedef LIST(Sample) Samples;

/* Adds the opaque pixels. Beyond some tens of thousands of colours, close ones are pooled. */
void samples_add_frames(Arena *arena, Samples *samples, const Frames *frames, bool as_greys);
void samples_add_color(Arena *arena, Samples *samples, Rgba color, int weight);

/* Orders them so that neighbours in the list are close in colour. */
void samples_sort(Arena *arena, Samples *samples);

/* Pools sorted samples on the finest grid that leaves at most `most`. */
Samples samples_pooled(Arena *arena, const Samples *sorted, int most);

/* The average of `weight` colours whose axes add up to `sums`. */
Lab lab_mean(const int64_t sums[3], int64_t weight);

#endif
