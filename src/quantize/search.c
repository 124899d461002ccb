/* k-means with its centres held to the RGB555 lattice, and the swap moves of k-medoids to leave its
 * local optima. Each swap is priced against every centre at once, as in Schubert and Rousseeuw's
 * FasterPAM. */
#include "quantize/search.h"

#include "base/random.h"
#include "quantize/clusters.h"
#include "quantize/color_list.h"

/* The search runs on a rough summary of the samples and ends on a finer one. Its effort is counted
 * in distances worked out, for each sample. */
enum {
    ROUGH_SAMPLES = 800,
    ROUGH_SAMPLES_PER_COLOR = 10,
    FINE_SAMPLES = 3000,
    FINE_SAMPLES_PER_COLOR = 24,
    SWAP_EFFORT = 40,
    SWAP_EFFORT_PER_256_COLORS = 160,
    KICK_EFFORT = 1700,
    MOST_KICKED_COLORS = 64, /* among more, swaps alone do as well */
    DRAWS = 3,               /* of which a random choice takes the best */
    SETTLING_ROUNDS = 12,
};

typedef struct {
    Clusters *clusters;
    Lattice *lattice;
    Random random;
    int fixed_count;
    int64_t worths[MAX_PALETTE_SIZE + 1];
} Search;

static Rgb555 snap(Search *search, Rgb555 color, Lab goal) {
    return lattice_snap(search->lattice, color, goal, &search->clusters->steps);
}

static void move_centre(Search *search, int centre, Rgb555 color) {
    clusters_move(search->clusters, centre, color, lattice_lab(search->lattice, color));
}

/* Moves centres to the means of their samples. */
static void relax(Search *search, int most_rounds) {
    bool moved = true;
    for (int round = 0; moved && round < most_rounds; round++) {
        moved = false;
        for (int i = search->fixed_count; i < search->clusters->centre_count; i++) {
            Centre *centre = &search->clusters->centres[i];
            if (centre->weight && centre->changed) {
                centre->changed = false;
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
    for (int i = 0; i < DRAWS; i++) {
        int index = random_below(&search->random, clusters->sample_count);
        const Sample *sample = &clusters->samples[index];
        int64_t error = (int64_t)sample->weight * clusters->members[index].first_distance;
        worst = error > most ? sample : worst;
        most = error > most ? error : most;
    }
    return snap(search, worst->near, worst->lab);
}

/* The gain of a further centre of this colour. It sets `worths`. */
static int64_t try_color(Search *search, Rgb555 color) {
    return clusters_try(search->clusters, lattice_lab(search->lattice, color), search->worths);
}

static void start_over(Search *search, Arena *arena, const Samples *samples, const Rgb555 *palette,
                       int count) {
    search->clusters = clusters_new(arena, samples);
    for (int i = 0; i < count; i++) {
        clusters_add(search->clusters, palette[i], lattice_lab(search->lattice, palette[i]));
    }
}

static void seed_centres(Search *search, int most) {
    while (search->clusters->centre_count < most) {
        Rgb555 best = 0;
        int64_t best_gain = -1;
        for (int i = 0; i < DRAWS; i++) {
            Rgb555 color = draw_candidate(search);
            int64_t gain = try_color(search, color);
            best = gain > best_gain ? color : best;
            best_gain = gain > best_gain ? gain : best_gain;
        }
        clusters_add(search->clusters, best, lattice_lab(search->lattice, best));
    }
}

/* Puts candidates in place of the centre that is missed least, wherever that pays at once. */
static void swap_centres(Search *search) {
    Clusters *clusters = search->clusters;
    int effort = SWAP_EFFORT + SWAP_EFFORT_PER_256_COLORS * clusters->centre_count / 256;
    for (int64_t end = clusters->steps + (int64_t)effort * clusters->sample_count;
         clusters->steps < end;) {
        for (int turn = 0; turn < clusters->centre_count; turn++) {
            Rgb555 color = draw_candidate(search);
            int64_t gain = try_color(search, color);
            int cheapest = search->fixed_count;
            for (int i = cheapest + 1; i < clusters->centre_count; i++) {
                cheapest = search->worths[i] < search->worths[cheapest] ? i : cheapest;
            }
            if (search->worths[cheapest] < gain) {
                move_centre(search, cheapest, color);
            }
        }
        relax(search, 1);
    }
    relax(search, SETTLING_ROUNDS);
}

static int draw_cheap_centre(Search *search) {
    int free_count = search->clusters->centre_count - search->fixed_count, cheapest = -1;
    for (int i = 0; i < DRAWS; i++) {
        int centre = search->fixed_count + random_below(&search->random, free_count);
        cheapest =
            cheapest < 0 || search->worths[centre] < search->worths[cheapest] ? centre : cheapest;
    }
    return cheapest;
}

/* Swaps that pay only once the other centres have followed. One that does not is taken back. */
static void kick_centres(Search *search, Clusters *best) {
    enum { PROMISING_DIVISOR = 50 };
    Clusters *clusters = search->clusters;
    clusters_copy(best, clusters);
    for (int64_t end = clusters->steps + (int64_t)KICK_EFFORT * clusters->sample_count;
         clusters->steps < end;) {
        Rgb555 color = draw_candidate(search);
        int64_t gain = try_color(search, color);
        int centre = draw_cheap_centre(search);
        if (search->worths[centre] - gain > clusters->error / clusters->centre_count) {
            continue;
        }
        move_centre(search, centre, color);
        relax(search, 2);
        if (clusters->error < best->error + best->error / PROMISING_DIVISOR) {
            relax(search, SETTLING_ROUNDS);
        }
        if (clusters->error < best->error) {
            clusters_copy(best, clusters);
        } else {
            clusters_copy(clusters, best);
        }
    }
}

/* Lists the chosen centres that have samples, and returns the palette's size. */
static int list_centres(const Search *search, Rgb555 *palette) {
    int count = search->fixed_count;
    for (int i = count; i < search->clusters->centre_count; i++) {
        const Centre *centre = &search->clusters->centres[i];
        if (centre->weight) {
            count = colors_add(palette, count, centre->color);
        }
    }
    colors_sort_light_first(palette + search->fixed_count, count - search->fixed_count);
    return count;
}

int quantize_search(Arena *arena, Samples *samples, int fixed_count, int most, Rgb555 *palette) {
    if (samples->count == 0 || most <= fixed_count) {
        return fixed_count;
    }
    Arena *scratch = arena_child(arena);
    Search search = {.lattice = ARENA_NEW(scratch, Lattice, 1), .fixed_count = fixed_count};
    samples_sort(scratch, samples);
    Samples rough =
        samples_pooled(scratch, samples, ROUGH_SAMPLES + ROUGH_SAMPLES_PER_COLOR * most);
    start_over(&search, scratch, &rough, palette, fixed_count);
    seed_centres(&search, most);
    swap_centres(&search);
    if (most <= MOST_KICKED_COLORS) {
        kick_centres(&search, clusters_new(scratch, &rough));
    }
    if (rough.count < samples->count) {
        Samples fine =
            samples_pooled(scratch, samples, FINE_SAMPLES + FINE_SAMPLES_PER_COLOR * most);
        start_over(&search, scratch, &fine, palette, list_centres(&search, palette));
        seed_centres(&search, most);
    }
    swap_centres(&search);
    int count = list_centres(&search, palette);
    arena_free(scratch);
    return count;
}

int quantize_refine(Arena *arena, Lattice *lattice, const Samples *sorted, Refinement refinement,
                    Rgb555 *palette) {
    if (sorted->count == 0 || refinement.most <= refinement.fixed_count) {
        return refinement.fixed_count;
    }
    Arena *scratch = arena_child(arena);
    Search search = {
        .lattice = lattice, .random = {refinement.seed}, .fixed_count = refinement.fixed_count};
    start_over(&search, scratch, sorted, palette, refinement.count);
    seed_centres(&search, refinement.most);
    swap_centres(&search);
    int count = list_centres(&search, palette);
    arena_free(scratch);
    return count;
}
