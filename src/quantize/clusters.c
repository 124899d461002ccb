#include "quantize/clusters.h"

#include <stdlib.h>
#include <string.h>

enum { RUN_LENGTH = 16, NO_CENTRE = MAX_PALETTE_SIZE, FAR = 1 << 30 };

static int run_end(const Clusters *clusters, int run) {
    return min_int((run + 1) * RUN_LENGTH, clusters->sample_count);
}

static SampleRun run_around(const Sample *samples, int count) {
    Lab low = samples->lab, high = samples->lab;
    for (int i = 1; i < count; i++) {
        Lab lab = samples[i].lab;
        low = (Lab){(int16_t)min_int(low.l, lab.l), (int16_t)min_int(low.a, lab.a),
                    (int16_t)min_int(low.b, lab.b)};
        high = (Lab){(int16_t)max_int(high.l, lab.l), (int16_t)max_int(high.a, lab.a),
                     (int16_t)max_int(high.b, lab.b)};
    }
    Lab half = {(int16_t)((high.l - low.l + 1) / 2), (int16_t)((high.a - low.a + 1) / 2),
                (int16_t)((high.b - low.b + 1) / 2)};
    Lab middle = {(int16_t)(low.l + half.l), (int16_t)(low.a + half.a), (int16_t)(low.b + half.b)};
    return (SampleRun){middle, half, FAR};
}

static bool run_is_near(const SampleRun *run, Lab lab) {
    int l = max_int(abs(lab.l - run->middle.l) - run->half_size.l, 0);
    int a = max_int(abs(lab.a - run->middle.a) - run->half_size.a, 0);
    int b = max_int(abs(lab.b - run->middle.b) - run->half_size.b, 0);
    return l * l + a * a + b * b <= run->reach;
}

/* Enters a sample in the totals, or with a `sign` of -1 takes it out. */
static inline void account(Clusters *clusters, int index, int sign) {
    const Sample *sample = &clusters->samples[index];
    const Membership *member = &clusters->members[index];
    Centre *centre = &clusters->centres[member->first];
    int64_t weight = sign * sample->weight;
    centre->changed = true;
    centre->weight += weight;
    centre->sums[0] += weight * sample->lab.l;
    centre->sums[1] += weight * sample->lab.a;
    centre->sums[2] += weight * sample->lab.b;
    centre->worth += weight * (member->second_distance - member->first_distance);
    clusters->error += weight * member->first_distance;
}

Clusters *clusters_new(Arena *arena, const Samples *samples) {
    Clusters *clusters = ARENA_NEW(arena, Clusters, 1);
    clusters->samples = samples->items;
    clusters->sample_count = samples->count;
    clusters->members = ARENA_NEW(arena, Membership, samples->count);
    clusters->run_count = divide_up(samples->count, RUN_LENGTH);
    clusters->runs = ARENA_NEW(arena, SampleRun, clusters->run_count);
    for (int i = 0; i < samples->count; i++) {
        clusters->members[i] = (Membership){FAR, FAR, NO_CENTRE, NO_CENTRE};
        account(clusters, i, 1);
    }
    for (int run = 0; run < clusters->run_count; run++) {
        int first = run * RUN_LENGTH;
        clusters->runs[run] = run_around(&samples->items[first], run_end(clusters, run) - first);
    }
    return clusters;
}

void clusters_copy(Clusters *to, const Clusters *from) {
    memcpy(to->members, from->members, (size_t)from->sample_count * sizeof(Membership));
    memcpy(to->runs, from->runs, (size_t)from->run_count * sizeof(SampleRun));
    memcpy(to->centres, from->centres, (size_t)from->centre_count * sizeof(Centre));
    to->centre_count = from->centre_count;
    to->error = from->error;
}

static inline void offer(Membership *member, int centre, int32_t distance) {
    if (distance < member->first_distance) {
        *member = (Membership){distance, member->first_distance, (int16_t)centre, member->first};
    } else if (distance < member->second_distance) {
        member->second_distance = distance;
        member->second = (int16_t)centre;
    }
}

/* The centres in rings around the place that one has left, which is where its samples are. */
typedef struct {
    Lab middle;
    struct {
        Lab lab;
        int16_t centre;
        int32_t floor; /* neither it nor any later one is nearer to the middle */
    } centres[MAX_PALETTE_SIZE];
    int count; /* 0 until they are needed */
} Rings;

static void find_rings(Clusters *clusters, Rings *rings) {
    uint8_t ring_of[MAX_PALETTE_SIZE];
    int starts[33] = {0};
    rings->count = clusters->centre_count;
    for (int i = 0; i < rings->count; i++) {
        unsigned distance = (unsigned)lab_distance(rings->middle, clusters->centres[i].lab);
        ring_of[i] = (uint8_t)(31 - __builtin_clz(distance | 1));
        starts[ring_of[i] + 1]++;
    }
    for (int ring = 0; ring < 32; ring++) {
        starts[ring + 1] += starts[ring];
    }
    for (int i = 0; i < rings->count; i++) {
        int at = starts[ring_of[i]]++;
        rings->centres[at].lab = clusters->centres[i].lab;
        rings->centres[at].centre = (int16_t)i;
        rings->centres[at].floor = (1 << ring_of[i]) - 1;
    }
    clusters->steps += 2 * rings->count;
}

/* The triangle inequality ends the search; squared, it is (a + b)^2 <= 2 (a^2 + b^2). */
static Membership membership_of(Clusters *clusters, Rings *rings, Lab lab) {
    if (rings->count == 0) {
        find_rings(clusters, rings);
    }
    Membership member = {FAR, FAR, NO_CENTRE, NO_CENTRE};
    int32_t to_middle = lab_distance(lab, rings->middle);
    int i = 0;
    for (; i < rings->count && rings->centres[i].floor / 2 - to_middle <= member.second_distance;
         i++) {
        offer(&member, rings->centres[i].centre, lab_distance(lab, rings->centres[i].lab));
    }
    clusters->steps += i;
    return member;
}

static void update_run(Clusters *clusters, Rings *rings, int run, int centre) {
    Lab lab = clusters->centres[centre].lab;
    int32_t reach = 0;
    for (int i = run * RUN_LENGTH, end = run_end(clusters, run); i < end; i++) {
        Membership *member = &clusters->members[i];
        int32_t distance = lab_distance(clusters->samples[i].lab, lab);
        bool held = member->first == centre || member->second == centre;
        if (held || distance < member->second_distance) {
            account(clusters, i, -1);
            if (distance > member->second_distance) {
                *member = membership_of(clusters, rings, clusters->samples[i].lab);
            } else {
                if (member->first == centre) {
                    member->first = member->second;
                    member->first_distance = member->second_distance;
                }
                member->second_distance = FAR;
                offer(member, centre, distance);
            }
            account(clusters, i, 1);
        }
        reach = max_int(reach, member->second_distance);
    }
    clusters->runs[run].reach = reach;
    clusters->steps += 2 * RUN_LENGTH;
}

void clusters_move(Clusters *clusters, int centre, Rgb555 color, Lab lab) {
    Lab before = clusters->centres[centre].lab;
    Rings rings;
    rings.middle = before;
    rings.count = 0;
    clusters->centres[centre].color = color;
    clusters->centres[centre].lab = lab;
    for (int run = 0; run < clusters->run_count; run++) {
        if (run_is_near(&clusters->runs[run], lab) || run_is_near(&clusters->runs[run], before)) {
            update_run(clusters, &rings, run, centre);
        }
    }
    clusters->steps += 2 * clusters->run_count;
}

void clusters_add(Clusters *clusters, Rgb555 color, Lab lab) {
    clusters->centres[clusters->centre_count] = (Centre){.lab = lab};
    clusters_move(clusters, clusters->centre_count++, color, lab);
}

int64_t clusters_try(Clusters *clusters, Lab lab, int64_t *worths) {
    int64_t gain = 0;
    for (int centre = 0; centre < clusters->centre_count; centre++) {
        worths[centre] = clusters->centres[centre].worth;
    }
    worths[NO_CENTRE] = 0;
    for (int run = 0; run < clusters->run_count; run++) {
        if (!run_is_near(&clusters->runs[run], lab)) {
            continue;
        }
        for (int i = run * RUN_LENGTH, end = run_end(clusters, run); i < end; i++) {
            const Membership *member = &clusters->members[i];
            int64_t weight = clusters->samples[i].weight;
            int32_t distance = lab_distance(clusters->samples[i].lab, lab);
            int32_t fallback = clamp_int(distance, member->first_distance, member->second_distance);
            gain += weight * max_int(member->first_distance - distance, 0);
            worths[member->first] -= weight * (member->second_distance - fallback);
        }
        clusters->steps += RUN_LENGTH;
    }
    clusters->steps += clusters->run_count + clusters->centre_count;
    return gain;
}
