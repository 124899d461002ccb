/* k-means with its centres held to the RGB555 lattice, and the swap moves of k-medoids to leave its
 * local optima. Each swap is priced against every centre at once, as in Schubert and Rousseeuw's
 * FasterPAM. */
#include "color/palette_search.h"

#include <stdlib.h>

#include "base/random.h"
#include "color/clusters.h"

#ifndef TUNE
#define TUNE(name, value) (value)
#endif

typedef struct {
    Clusters *clusters;
    Lab *lattice; /* filled as it is visited */
    Random random;
    int fixed_count;
    int64_t worths[MAX_PALETTE_SIZE + 1];
} Search;

static Lab lattice_lab(Search *search, Rgb555 color) {
    if (search->lattice[color].l == 0 && color != 0) {
        search->lattice[color] = lab_from_rgb555(color);
    }
    return search->lattice[color];
}

/* Walks from `color` to the console colour nearest to `goal`. */
static Rgb555 snap(Search *search, Rgb555 color, Lab goal) {
    int32_t least = lab_distance(lattice_lab(search, color), goal);
    for (int from = -1; from != color;) {
        from = color;
        int red = from & 31, green = from >> 5 & 31, blue = from >> 10;
        for (int b = max_int(blue - 1, 0); b <= min_int(blue + 1, 31); b++) {
            for (int g = max_int(green - 1, 0); g <= min_int(green + 1, 31); g++) {
                for (int r = max_int(red - 1, 0); r <= min_int(red + 1, 31); r++) {
                    Rgb555 next = (Rgb555)(r | g << 5 | b << 10);
                    int32_t distance = lab_distance(lattice_lab(search, next), goal);
                    color = distance < least ? next : color;
                    least = min_int(least, distance);
                }
            }
        }
        search->clusters->steps += 50;
    }
    return color;
}

static void move_centre(Search *search, int centre, Rgb555 color) {
    clusters_move(search->clusters, centre, color, lattice_lab(search, color));
}

/* Moves centres to the means of their samples. */
static void relax(Search *search, int most_rounds) {
    bool moved = true;
    for (int round = 0; moved && round < most_rounds; round++) {
        moved = false;
        for (int i = search->fixed_count; i < search->clusters->centre_count; i++) {
            const Centre *centre = &search->clusters->centres[i];
            if (centre->weight) {
                Rgb555 color = snap(search, centre->color, lab_mean(centre->sums, centre->weight));
                if (color != centre->color) {
                    move_centre(search, i, color);
                    moved = true;
                }
            }
        }
    }
}

/* A colour beside a sample that is served badly. */
static Rgb555 draw_candidate(Search *search) {
    const Clusters *clusters = search->clusters;
    const Sample *worst = clusters->samples;
    int64_t most = -1;
    for (int i = 0; i < TUNE(DRAW, 3); i++) {
        int index = random_below(&search->random, clusters->sample_count);
        const Sample *sample = &clusters->samples[index];
        int64_t error = (int64_t)sample->weight * clusters->members[index].first_distance;
        worst = error > most ? sample : worst;
        most = error > most ? error : most;
    }
    return snap(search, worst->near, worst->lab);
}

static void seed_centres(Search *search, int most) {
    while (search->clusters->centre_count < most) {
        Rgb555 best = 0;
        int64_t best_gain = -1;
        for (int i = 0; i < TUNE(SEED, 3); i++) {
            Rgb555 color = draw_candidate(search);
            int64_t gain =
                clusters_try(search->clusters, lattice_lab(search, color), search->worths);
            best = gain > best_gain ? color : best;
            best_gain = gain > best_gain ? gain : best_gain;
        }
        clusters_add(search->clusters, best, lattice_lab(search, best));
    }
}

static void try_swap(Search *search, int64_t allowance) {
    Rgb555 color = draw_candidate(search);
    int64_t gain = clusters_try(search->clusters, lattice_lab(search, color), search->worths);
    int cheapest = search->fixed_count;
    for (int i = cheapest + 1; i < search->clusters->centre_count; i++) {
        cheapest = search->worths[i] < search->worths[cheapest] ? i : cheapest;
    }
    if (gain > 0 && search->worths[cheapest] < gain + allowance) {
        move_centre(search, cheapest, color);
    }
}

static void improve(Search *search, int64_t steps) {
    Clusters *clusters = search->clusters;
    while (clusters->steps < steps) {
        for (int i = 0; i < clusters->centre_count; i++) {
            try_swap(search, 0);
        }
        relax(search, 2);
    }
}

static int compare_ints(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static int list_centres(const Search *search, Rgb555 *palette) {
    int keys[MAX_PALETTE_SIZE], count = 0;
    for (int i = search->fixed_count; i < search->clusters->centre_count; i++) {
        if (search->clusters->centres[i].weight) {
            keys[count++] = light_first_key(search->clusters->centres[i].color);
        }
    }
    qsort(keys, (size_t)count, sizeof(int), compare_ints);
    for (int i = 0; i < count; i++) {
        palette[search->fixed_count + i] = (Rgb555)(keys[i] % RGB555_COUNT);
    }
    return search->fixed_count + count;
}

int search_palette(Arena *arena, Samples *samples, int fixed_count, int most, Rgb555 *palette) {
    if (samples->count == 0 || most <= fixed_count) {
        return fixed_count;
    }
    Arena *scratch = arena_child(arena);
    samples_sort(scratch, samples);
    Samples pooled = samples_pooled(scratch, samples, 800 + 16 * most);
    Search search = {clusters_new(scratch, &pooled), ARENA_NEW(scratch, Lab, RGB555_COUNT),
                     .fixed_count = fixed_count};
    for (int i = 0; i < fixed_count; i++) {
        clusters_add(search.clusters, palette[i], lattice_lab(&search, palette[i]));
    }
    seed_centres(&search, most);
    improve(&search, 1000LL * pooled.count);
    relax(&search, 10);
    int count = list_centres(&search, palette);
    arena_free(scratch);
    return count;
}
