#include "quantize/samples.h"

#include <string.h>

enum { MOST_TALLIES = 1 << 15, CURVE_AXIS_BITS = 10, CURVE_BITS = 3 * CURVE_AXIS_BITS };

/* The pixels whose colours agree but for some low bits. */
typedef struct {
    uint32_t key;
    int32_t count;
    int64_t sums[3];
} Tally;

typedef struct {
    Tally *tallies;
    uint16_t *buckets; /* a tally's number plus one, or 0 */
    int count, bucket_bits;
    uint32_t mask;
} Histogram;

static void histogram_add(Histogram *histogram, Tally more) {
    more.key &= histogram->mask;
    uint32_t at = more.key * 0x9E3779B1U >> (32 - histogram->bucket_bits);
    for (; histogram->buckets[at]; at = (at + 1) & ((1U << histogram->bucket_bits) - 1)) {
        Tally *tally = &histogram->tallies[histogram->buckets[at] - 1];
        if (tally->key == more.key) {
            tally->count += more.count;
            for (int i = 0; i < 3; i++) {
                tally->sums[i] += more.sums[i];
            }
            return;
        }
    }
    histogram->tallies[histogram->count++] = more;
    histogram->buckets[at] = (uint16_t)histogram->count;
}

static void histogram_drop_bit(Histogram *histogram) {
    int count = histogram->count;
    histogram->count = 0;
    histogram->mask = histogram->mask << 1 & 0xFEFEFE;
    memset(histogram->buckets, 0, sizeof(uint16_t) << histogram->bucket_bits);
    for (int i = 0; i < count; i++) {
        histogram_add(histogram, histogram->tallies[i]);
    }
}

void samples_add_color(Arena *arena, Samples *samples, Rgba color, int weight) {
    LIST_PUSH(arena, samples, (Sample){lab_from_rgba(color), rgb555_from_rgba(color), weight});
}

void samples_add_frames(Arena *arena, Samples *samples, const Frames *frames, bool as_greys) {
    Arena *scratch = arena_child(arena);
    int pixel_count = frames_pixel_count(frames);
    int most = min_int(frames->indices ? MAX_PALETTE_SIZE : pixel_count, MOST_TALLIES);
    Histogram histogram = {ARENA_NEW(scratch, Tally, most + 1), .bucket_bits = 4, .mask = 0xFFFFFF};
    while (1 << histogram.bucket_bits < 2 * most) {
        histogram.bucket_bits++;
    }
    histogram.buckets = ARENA_NEW(scratch, uint16_t, 1 << histogram.bucket_bits);
    for (int pixel = 0; pixel < pixel_count; pixel++) {
        Rgba color = frames_color(frames, pixel);
        if (color.a) {
            histogram_add(&histogram, (Tally){rgba_hex(color), 1, {color.r, color.g, color.b}});
        }
        while (histogram.count > MOST_TALLIES) {
            histogram_drop_bit(&histogram);
        }
    }
    for (int i = 0; i < histogram.count; i++) {
        const Tally *tally = &histogram.tallies[i];
        Rgba color = rgba_from_hex(tally->key);
        if (histogram.mask != 0xFFFFFF) {
            Lab mean = lab_mean(tally->sums, tally->count); /* its axes are red, green and blue */
            color = (Rgba){(uint8_t)mean.l, (uint8_t)mean.a, (uint8_t)mean.b, 255};
        }
        samples_add_color(arena, samples, as_greys ? lab_grey_of(color) : color, tally->count);
    }
    arena_free(scratch);
}

Lab lab_mean(const int64_t sums[3], int64_t weight) {
    int16_t axes[3];
    for (int i = 0; i < 3; i++) {
        axes[i] = (int16_t)((sums[i] + (sums[i] < 0 ? -weight : weight) / 2) / weight);
    }
    return (Lab){axes[0], axes[1], axes[2]};
}

/* Moves each of an axis's high bits to three times its place. */
static uint32_t spread_bits(int axis) {
    uint32_t bits = (uint32_t)clamp_int(axis, 0, LAB_WHITE - 1) / (LAB_WHITE >> CURVE_AXIS_BITS);
    bits = (bits | bits << 16) & 0x030000FF;
    bits = (bits | bits << 8) & 0x0300F00F;
    bits = (bits | bits << 4) & 0x030C30C3;
    return (bits | bits << 2) & 0x09249249;
}

/* The place along a Z-order curve. Greys lie off its main folds, so that they stay together. */
static uint32_t curve_key(Lab lab) {
    enum { OFFSET = LAB_WHITE / 3 };
    return spread_bits(lab.l) | spread_bits(lab.b + OFFSET) << 1 | spread_bits(lab.a + OFFSET) << 2;
}

void samples_sort(Arena *arena, Samples *samples) {
    enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };
    typedef struct {
        uint32_t key;
        Sample sample;
    } Keyed;
    Arena *scratch = arena_child(arena);
    Keyed *from = ARENA_NEW(scratch, Keyed, samples->count);
    Keyed *to = ARENA_NEW(scratch, Keyed, samples->count);
    for (int i = 0; i < samples->count; i++) {
        from[i] = (Keyed){curve_key(samples->items[i].lab), samples->items[i]};
    }
    for (int shift = 0; shift < CURVE_BITS; shift += DIGIT_BITS) {
        int starts[DIGITS + 1] = {0};
        for (int i = 0; i < samples->count; i++) {
            starts[(from[i].key >> shift) % DIGITS + 1]++;
        }
        for (int digit = 0; digit < DIGITS; digit++) {
            starts[digit + 1] += starts[digit];
        }
        for (int i = 0; i < samples->count; i++) {
            to[starts[(from[i].key >> shift) % DIGITS]++] = from[i];
        }
        Keyed *sorted = to;
        to = from;
        from = sorted;
    }
    for (int i = 0; i < samples->count; i++) {
        samples->items[i] = from[i].sample;
    }
    arena_free(scratch);
}

static Sample pool(const Sample *samples, int count) {
    if (count == 1) {
        return *samples;
    }
    int64_t sums[3] = {0}, weight = 0;
    const Sample *heaviest = samples;
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        sums[0] += (int64_t)sample->lab.l * sample->weight;
        sums[1] += (int64_t)sample->lab.a * sample->weight;
        sums[2] += (int64_t)sample->lab.b * sample->weight;
        weight += sample->weight;
        heaviest = sample->weight > heaviest->weight ? sample : heaviest;
    }
    return (Sample){lab_mean(sums, weight), heaviest->near, (int32_t)weight};
}

Samples samples_pooled(Arena *arena, const Samples *sorted, int most) {
    if (sorted->count <= most) {
        return *sorted;
    }
    /* How many of the key's low bits must go before a sample joins the next. */
    uint8_t *gaps = ARENA_NEW(arena, uint8_t, sorted->count);
    int gap_counts[CURVE_BITS + 1] = {0};
    uint32_t key = curve_key(sorted->items[0].lab);
    for (int i = 0; i + 1 < sorted->count; i++) {
        uint32_t next = curve_key(sorted->items[i + 1].lab);
        gaps[i] = (uint8_t)(key == next ? 0 : 32 - __builtin_clz(key ^ next));
        gap_counts[gaps[i]]++;
        key = next;
    }
    int dropped = 0, count = sorted->count - gap_counts[0];
    while (count > most) {
        count -= gap_counts[++dropped];
    }
    Samples pooled = {ARENA_NEW(arena, Sample, count), 0, count};
    for (int first = 0, i = 0; i < sorted->count; i++) {
        if (gaps[i] > dropped || i + 1 == sorted->count) {
            pooled.items[pooled.count++] = pool(&sorted->items[first], i + 1 - first);
            first = i + 1;
        }
    }
    return pooled;
}
