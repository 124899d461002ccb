/* Covers made of strips, by dynamic programming: down the rows for where strips start and how thick
 * they are, and along each strip for its OBJs. */
#include "cut/cover/strips.h"

enum { TILE_COST = 16, CROWDING_COST = 1 << 16, PADDED_SIDE = LIMIT_FRAME_SIDE + 2 * MAX_OBJ_SIDE };

/* The OBJs that a strip of one thickness can hold. */
typedef struct {
    int thickness;
    int lengths[MAX_OBJ_SIZES], costs[MAX_OBJ_SIZES];
    int count;
} Gauge;

typedef struct {
    const Mask *mask;
    StripRules rules;
    Gauge gauges[MAX_OBJ_SIZES];
    int gauge_count;
} Strips;

/* The cheapest way to cover a strip from each column on. */
typedef struct {
    int cost[PADDED_SIDE];
    uint8_t length[PADDED_SIDE]; /* of the OBJ that starts there; 0 at a clear column */
} StripCover;

static void add_shape(Strips *strips, Size size) {
    int thickness = strips->rules.upright ? size.width : size.height;
    int at = 0;
    while (at < strips->gauge_count && strips->gauges[at].thickness != thickness) {
        at++;
    }
    strips->gauge_count = max_int(strips->gauge_count, at + 1);
    Gauge *gauge = &strips->gauges[at];
    gauge->thickness = thickness;
    gauge->lengths[gauge->count] = size_area(size) / thickness;
    gauge->costs[gauge->count++] = size_tiles(size) * TILE_COST + strips->rules.obj_cost;
}

static int cover_strip(const Strips *strips, const Gauge *gauge, int top, StripCover *out) {
    const Mask *mask = strips->mask;
    Rect box = mask->box;
    uint64_t band[MAX_ROW_WORDS] = {0};
    for (int y = max_int(top, box.y); y < min_int(top + gauge->thickness, rect_bottom(box)); y++) {
        for (int word = 0; word < mask->words; word++) {
            band[word] |= mask_row(mask, y)[word];
        }
    }
    int end = rect_right(box);
    out->cost[end] = 0;
    for (int x = end - 1; x >= box.x; x--) {
        int best = out->cost[x + 1];
        int length = 0;
        for (int i = 0; row_has(band, x) && i < gauge->count; i++) {
            int cost = gauge->costs[i] + out->cost[min_int(x + gauge->lengths[i], end)];
            if (!length || cost < best) {
                best = cost;
                length = gauge->lengths[i];
            }
        }
        out->cost[x] = best;
        out->length[x] = (uint8_t)length;
    }
    int most = strips->rules.most_in_strip;
    int excess = most ? max_int(row_tiles(band, band, mask->words) - most, 0) : 0;
    return out->cost[box.x] + excess * CROWDING_COST;
}

/* Sets, for each row, the gauge of the strip that best starts there, or -1 for none. */
static void choose_strips(const Strips *strips, int first_row, int *gauge_of_row) {
    const Mask *mask = strips->mask;
    int rows = rect_bottom(mask->box) - first_row;
    int cost[PADDED_SIDE];
    StripCover strip;
    cost[rows] = 0;
    for (int row = rows - 1; row >= 0; row--) {
        int y = first_row + row;
        bool clear = !mask_bounds(mask, (Rect){0, y, LIMIT_FRAME_SIDE, 1}).width;
        cost[row] = clear ? cost[row + 1] : INT32_MAX;
        gauge_of_row[row] = -1;
        for (int i = 0; i < strips->gauge_count; i++) {
            const Gauge *gauge = &strips->gauges[i];
            int after = cost[min_int(row + gauge->thickness, rows)];
            if (after >= cost[row]) {
                continue;
            }
            int total = after + cover_strip(strips, gauge, y, &strip);
            if (total < cost[row]) {
                cost[row] = total;
                gauge_of_row[row] = i;
            }
        }
    }
}

Cover cover_in_strips(Arena *arena, const Mask *mask, const Shapes *shapes, StripRules rules) {
    MaskRoom room;
    Mask across = rules.upright ? mask_transposed(mask, &room) : *mask;
    Strips strips = {.mask = &across, .rules = rules};
    int thickest = 0;
    for (int i = 0; i < shapes->count; i++) {
        add_shape(&strips, shapes->sizes[i]);
        thickest = max_int(thickest, strips.gauges[strips.gauge_count - 1].thickness);
    }
    Rect box = across.box;
    int first_row = box.y - thickest + 1;
    int gauge_of_row[PADDED_SIDE] = {0};
    choose_strips(&strips, first_row, gauge_of_row);

    LIST(Rect) rects = {0};
    int tiles = 0;
    for (int y = first_row; y < rect_bottom(box);) {
        if (gauge_of_row[y - first_row] < 0) {
            y++;
            continue;
        }
        const Gauge *gauge = &strips.gauges[gauge_of_row[y - first_row]];
        StripCover strip;
        cover_strip(&strips, gauge, y, &strip);
        for (int x = box.x; x < rect_right(box); x += max_int(strip.length[x], 1)) {
            int length = strip.length[x];
            if (length) {
                LIST_PUSH(arena, &rects,
                          rules.upright ? (Rect){y, x, gauge->thickness, length}
                                        : (Rect){x, y, length, gauge->thickness});
                tiles += size_tiles((Size){length, gauge->thickness});
            }
        }
        y += gauge->thickness;
    }
    return (Cover){rects.items, rects.count, tiles};
}
