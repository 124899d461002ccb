/* Samples shared out among a palette's colours, kept up to date as single colours move. */
#ifndef GBASPR_QUANTIZE_CLUSTERS_H
#define GBASPR_QUANTIZE_CLUSTERS_H

#include "quantize/samples.h"

/* A sample's nearest and second nearest centres, with their distances. */
typedef struct {
    int32_t first_distance, second_distance;
    int16_t first, second;
} Membership;

/* A run of samples, which a centre beyond `reach` of their box cannot concern. */
typedef struct {
    Lab middle, half_size;
    int32_t reach;
} SampleRun;

typedef struct {
    Rgb555 color;
    Lab lab;
    int64_t weight, sums[3]; /* of its samples */
    int64_t worth;           /* how much the error would rise without it */
    bool changed;            /* set whenever its samples may have changed */
} Centre;

typedef struct {
    const Sample *samples;
    Membership *members;
    SampleRun *runs;
    int sample_count, run_count;
    Centre centres[MAX_PALETTE_SIZE + 1]; /* the last stands for none */
    int centre_count;
    int64_t error;
    int64_t steps; /* distances worked out so far */
} Clusters;

/* The samples must be sorted. */
Clusters *clusters_new(Arena *arena, const Samples *samples);

/* Both must be of the same samples. `steps` stays. */
void clusters_copy(Clusters *to, const Clusters *from);
void clusters_add(Clusters *clusters, Rgb555 color, Lab lab);
void clusters_move(Clusters *clusters, int centre, Rgb555 color, Lab lab);

/* How much a further centre at `lab` would lower the error. `worths` gets what each present centre
 * would then be worth. */
int64_t clusters_try(Clusters *clusters, Lab lab, int64_t *worths);

#endif
