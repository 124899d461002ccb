/* Xiaolin Wu, "Efficient Statistical Computations for Optimal Color Quantization", Graphics Gems
 * II. The colours are counted in cells of five bits a channel. The box with the greatest variance
 * is cut where its halves' variances sum to the least, until there are 256 boxes or none can be
 * cut. The lower half keeps the box's index, and the upper half takes the next free one. Tables of
 * cumulative moments give any box's sums from its eight corners.
 *
 * Rounding decides which of two like boxes is cut first, and so the indices that games rely on.
 * Variances are therefore single-precision here as in grit, with one operation a statement so that
 * no compiler fuses two. Each is exactly rounded, and so the same on every machine. */
#include "compat/wu.h"

#include "base/numbers.h"

enum { CHANNELS = 3, LEVELS = 32, CORNERS = 8 };

typedef struct {
    int64_t pixels, sums[CHANNELS];
} Moments;

/* Only the levels that occur get a layer of cells, from 1 on; layer 0 stays empty. */
typedef struct {
    int offset_of_level[CHANNELS][LEVELS];
    int layers[CHANNELS], strides[CHANNELS];
    Moments *moments;
    float *squares;
} Table;

/* The layers above `low`, up to and with `high`. */
typedef struct {
    int low[CHANNELS], high[CHANNELS];
    float variance;
} Box;

static int cell_of(const Table *table, Rgba color) {
    return table->offset_of_level[0][color.r >> 3] + table->offset_of_level[1][color.g >> 3] +
           table->offset_of_level[2][color.b >> 3];
}

static Moments combined(Moments a, int sign, Moments b) {
    return (Moments){
        a.pixels + sign * b.pixels,
        {a.sums[0] + sign * b.sums[0], a.sums[1] + sign * b.sums[1], a.sums[2] + sign * b.sums[2]}};
}

static Table count_colors(Arena *arena, const Rgba *pixels, int count) {
    uint32_t levels[CHANNELS] = {0};
    for (int i = 0; i < count; i++) {
        levels[0] |= 1U << (pixels[i].r >> 3);
        levels[1] |= 1U << (pixels[i].g >> 3);
        levels[2] |= 1U << (pixels[i].b >> 3);
    }
    Table table = {0};
    int cells = 1;
    for (int channel = CHANNELS - 1; channel >= 0; channel--) {
        table.strides[channel] = cells;
        for (int level = 0; level < LEVELS; level++) {
            table.layers[channel] += (int)(levels[channel] >> level & 1);
            table.offset_of_level[channel][level] = table.layers[channel] * cells;
        }
        cells *= table.layers[channel] + 1;
    }
    table.moments = ARENA_NEW(arena, Moments, cells);
    table.squares = ARENA_NEW(arena, float, cells);
    for (int i = 0; i < count; i++) {
        Rgba color = pixels[i];
        int cell = cell_of(&table, color);
        table.moments[cell] =
            combined(table.moments[cell], 1, (Moments){1, {color.r, color.g, color.b}});
        table.squares[cell] += (float)(color.r * color.r + color.g * color.g + color.b * color.b);
    }
    return table;
}

/* Along blue, then green, then red. */
static void accumulate(Table *table) {
    int cells = table->strides[0] * (table->layers[0] + 1);
    for (int channel = CHANNELS - 1; channel >= 0; channel--) {
        int stride = table->strides[channel], run = stride * (table->layers[channel] + 1);
        for (int start = 0; start < cells; start += run) {
            for (int cell = start + stride; cell < start + run; cell++) {
                table->moments[cell] =
                    combined(table->moments[cell], 1, table->moments[cell - stride]);
                table->squares[cell] += table->squares[cell - stride];
            }
        }
    }
}

/* A set bit of `corner` takes the low side; blue has the lowest bit. */
static int corner_cell(const Table *table, const Box *box, int corner) {
    return (corner & 4 ? box->low : box->high)[0] * table->strides[0] +
           (corner & 2 ? box->low : box->high)[1] * table->strides[1] +
           (corner & 1 ? box->low : box->high)[2];
}

static int corner_sign(int corner) {
    return (corner ^ corner >> 1 ^ corner >> 2) & 1 ? -1 : 1;
}

static Moments moments_in(const Table *table, const Box *box) {
    Moments total = {0};
    for (int corner = 0; corner < CORNERS; corner++) {
        total =
            combined(total, corner_sign(corner), table->moments[corner_cell(table, box, corner)]);
    }
    return total;
}

/* The part of the sum of squares that the mean colour accounts for. */
static float explained(Moments moments) {
    float total = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
        float sum = (float)moments.sums[channel];
        float square = sum * sum;
        total += square;
    }
    return total / (float)moments.pixels;
}

static float variance_in(const Table *table, const Box *box) {
    float squares = 0;
    for (int corner = 0; corner < CORNERS; corner++) {
        float part = table->squares[corner_cell(table, box, corner)];
        squares += corner_sign(corner) > 0 ? part : -part;
    }
    float mean_part = explained(moments_in(table, box));
    return squares - mean_part;
}

/* Of equally good cuts it takes the first: red before green before blue, low before high. */
static bool cut_box(const Table *table, Box *box, Box *upper) {
    Moments whole = moments_in(table, box);
    float best = 0;
    int best_channel = -1, best_layer = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
        Box lower = *box;
        for (int layer = box->low[channel] + 1; layer < box->high[channel]; layer++) {
            lower.high[channel] = layer;
            Moments below = moments_in(table, &lower);
            if (below.pixels == 0 || below.pixels == whole.pixels) {
                continue;
            }
            float gain = explained(below);
            float gain_above = explained(combined(whole, -1, below));
            gain += gain_above;
            if (gain > best) {
                best = gain;
                best_channel = channel;
                best_layer = layer;
            }
        }
    }
    if (best_channel < 0) {
        box->variance = 0;
        return false;
    }
    *upper = *box;
    box->high[best_channel] = upper->low[best_channel] = best_layer;
    box->variance = variance_in(table, box);
    upper->variance = variance_in(table, upper);
    return true;
}

static int cut_boxes(const Table *table, Box boxes[MAX_PALETTE_SIZE]) {
    boxes[0] = (Box){.high = {table->layers[0], table->layers[1], table->layers[2]}};
    int count = 1, widest = 0;
    do {
        count += cut_box(table, &boxes[widest], &boxes[count]);
        widest = 0;
        for (int i = 1; i < count; i++) {
            widest = boxes[i].variance > boxes[widest].variance ? i : widest;
        }
    } while (count < MAX_PALETTE_SIZE && boxes[widest].variance > 0);
    return count;
}

static void label_cells(const Table *table, const Box *box, int index, uint8_t *labels) {
    for (int red = box->low[0] + 1; red <= box->high[0]; red++) {
        for (int green = box->low[1] + 1; green <= box->high[1]; green++) {
            for (int blue = box->low[2] + 1; blue <= box->high[2]; blue++) {
                labels[red * table->strides[0] + green * table->strides[1] + blue] = (uint8_t)index;
            }
        }
    }
}

void wu_quantize(Arena *arena, const Rgba *pixels, int count, Rgba palette[MAX_PALETTE_SIZE],
                 uint8_t *indices) {
    Arena *scratch = arena_child(arena);
    Table table = count_colors(scratch, pixels, count);
    accumulate(&table);
    Box boxes[MAX_PALETTE_SIZE];
    int box_count = cut_boxes(&table, boxes);
    uint8_t *labels = ARENA_NEW(scratch, uint8_t, table.strides[0] * (table.layers[0] + 1));
    for (int i = 0; i < box_count; i++) {
        Moments own = moments_in(&table, &boxes[i]);
        int64_t weight = own.pixels > 0 ? own.pixels : 1;
        palette[i] = (Rgba){(uint8_t)(own.sums[0] / weight), (uint8_t)(own.sums[1] / weight),
                            (uint8_t)(own.sums[2] / weight), 255};
        label_cells(&table, &boxes[i], i, labels);
    }
    for (int i = 0; i < count; i++) {
        indices[i] = labels[cell_of(&table, pixels[i])];
    }
    arena_free(scratch);
}
