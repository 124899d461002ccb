#include "art/cell_banks.h"

#include <string.h>

enum { MOST_SLOTS = 4 };

/* Sorted. `count` passes the bank's size once the colours do not fit. */
typedef struct {
    Rgba colors[MOST_SLOTS + 1];
    int count;
} Slots;

static int64_t rank_of(Rgba color) {
    int64_t lightness = 299 * color.r + 587 * color.g + 114 * color.b;
    return ((int64_t)color.a << 48) - (lightness << 24) - rgba_hex(color);
}

static bool is_same(Rgba a, Rgba b) {
    return rgba_hex(a) == rgba_hex(b) && a.a == b.a;
}

/* `count` if it is absent. */
static int slot_of(const Rgba *colors, int count, Rgba color) {
    int slot = 0;
    while (slot < count && !is_same(colors[slot], color)) {
        slot++;
    }
    return slot;
}

static void add_color(Slots *slots, int bank_size, Rgba color) {
    if (slots->count > bank_size || slot_of(slots->colors, slots->count, color) < slots->count) {
        return;
    }
    int at = slots->count++;
    for (; at > 0 && rank_of(slots->colors[at - 1]) > rank_of(color); at--) {
        slots->colors[at] = slots->colors[at - 1];
    }
    slots->colors[at] = color;
}

static int cell_count(const CellBanks *banks, Size size) {
    return divide_up(size.width, banks->cell.width) * divide_up(size.height, banks->cell.height);
}

static Rect cell_area(const CellBanks *banks, Size size, int number) {
    int columns = divide_up(size.width, banks->cell.width);
    int x = number % columns * banks->cell.width, y = number / columns * banks->cell.height;
    return (Rect){x, y, min_int(banks->cell.width, size.width - x),
                  min_int(banks->cell.height, size.height - y)};
}

/* The picture's number for the area's nth pixel. */
static int pixel_in(Rect area, Size size, int nth) {
    return (area.y + nth / area.width) * size.width + area.x + nth % area.width;
}

static int join_bank(CellBanks *banks, Slots cell) {
    int most = MAX_PALETTE_SIZE / banks->bank_size;
    for (int bank = 0; bank <= banks->bank_count && bank < most; bank++) {
        Rgba *colors = banks->colors + bank * banks->bank_size;
        Slots both = cell;
        for (int slot = 0; slot < banks->used[bank]; slot++) {
            add_color(&both, banks->bank_size, colors[slot]);
        }
        if (both.count <= banks->bank_size) {
            memcpy(colors, both.colors, (size_t)both.count * sizeof(Rgba));
            banks->used[bank] = (uint8_t)both.count;
            banks->bank_count = max_int(banks->bank_count, bank + 1);
            return bank;
        }
    }
    return 0;
}

uint8_t *cell_banks_gather(Arena *arena, CellBanks *banks, const Image *image) {
    Size size = image->size;
    uint8_t *indices = ARENA_NEW(arena, uint8_t, size.width * size.height);
    uint8_t *bank_of_cell = ARENA_NEW(arena, uint8_t, cell_count(banks, size));
    for (int cell = 0; cell < cell_count(banks, size); cell++) {
        Rect area = cell_area(banks, size, cell);
        Slots slots = {0};
        for (int i = 0; i < area.width * area.height; i++) {
            add_color(&slots, banks->bank_size, image_color(image, pixel_in(area, size, i)));
        }
        bank_of_cell[cell] = (uint8_t)join_bank(banks, slots);
    }
    for (int cell = 0; cell < cell_count(banks, size); cell++) {
        Rect area = cell_area(banks, size, cell);
        int first = bank_of_cell[cell] * banks->bank_size, used = banks->used[bank_of_cell[cell]];
        for (int i = 0; i < area.width * area.height; i++) {
            int pixel = pixel_in(area, size, i);
            indices[pixel] =
                (uint8_t)(first + slot_of(banks->colors + first, used, image_color(image, pixel)));
        }
    }
    return indices;
}

uint8_t *cell_banks_keep(Arena *arena, CellBanks *banks, const Image *image) {
    memcpy(banks->colors, image->palette, sizeof banks->colors);
    banks->bank_count = divide_up(image->palette_size, banks->bank_size);
    size_t count = (size_t)image->size.width * (size_t)image->size.height;
    return memcpy(ARENA_NEW(arena, uint8_t, count), image->indices, count);
}

static bool is_in_one_bank(const CellBanks *banks, Size size, const uint8_t *indices, Rect area) {
    int bank = indices[pixel_in(area, size, 0)] / banks->bank_size;
    for (int i = 1; i < area.width * area.height; i++) {
        if (indices[pixel_in(area, size, i)] / banks->bank_size != bank) {
            return false;
        }
    }
    return true;
}

/* Pixels that have moved when it fails keep their colours, so no harm is done. */
static bool move_to_bank(const CellBanks *banks, Size size, uint8_t *indices, Rect area, int bank) {
    for (int i = 0; i < area.width * area.height; i++) {
        uint8_t *index = &indices[pixel_in(area, size, i)];
        int found = bank * banks->bank_size, end = found + banks->bank_size;
        while (found < end && rgba_hex(banks->colors[found]) != rgba_hex(banks->colors[*index])) {
            found++;
        }
        if (found == end) {
            return false;
        }
        *index = (uint8_t)found;
    }
    return true;
}

bool cell_banks_repair(const CellBanks *banks, Size size, uint8_t *indices, Point *failed) {
    for (int cell = 0; cell < cell_count(banks, size); cell++) {
        Rect area = cell_area(banks, size, cell);
        bool done = is_in_one_bank(banks, size, indices, area);
        for (int bank = 0; !done && bank < banks->bank_count; bank++) {
            done = move_to_bank(banks, size, indices, area, bank);
        }
        if (!done) {
            *failed = (Point){area.x, area.y};
            return false;
        }
    }
    return true;
}

int cell_banks_shown(const CellBanks *banks, Size size, const uint8_t *indices, Point pixel) {
    int first = indices[(pixel.y - pixel.y % banks->cell.height) * size.width + pixel.x -
                        pixel.x % banks->cell.width];
    return first - first % banks->bank_size +
           indices[pixel.y * size.width + pixel.x] % banks->bank_size;
}

/* An OBJ's slot 0 is clear by design, unless the pixel only got there for want of a slot. */
static bool shows_its_color(const CellBanks *banks, Rgba color, int index, int shown,
                            bool clear_slot) {
    if (clear_slot && shown % banks->bank_size == 0) {
        return color.a == 0 || rgba_hex(banks->colors[index]) == rgba_hex(color);
    }
    return shown < banks->bank_count * banks->bank_size && !(clear_slot && color.a == 0) &&
           rgb555_from_rgba(banks->colors[shown]) == rgb555_from_rgba(color);
}

void cell_banks_review(Diags *diags, const CellBanks *banks, const Image *image,
                       const uint8_t *indices, bool clear_slot) {
    Size size = image->size;
    Point first = {0};
    int wrong = 0;
    for (int i = 0; i < size.width * size.height; i++) {
        Point pixel = {i % size.width, i / size.width};
        int shown = cell_banks_shown(banks, size, indices, pixel);
        if (!shows_its_color(banks, image_color(image, i), indices[i], shown, clear_slot) &&
            wrong++ == 0) {
            first = pixel;
        }
    }
    if (wrong > 0) {
        diag_warning(
            diags, place_in_file(image->file),
            "%d pixel%s will show another colour, as with png2asset; the first is (%d, %d)", wrong,
            plural(wrong), first.x, first.y);
        diag_add_note(diags,
                      "each %dx%d cell must draw from one palette of %d colours%s; there %s %d",
                      banks->cell.width, banks->cell.height, banks->bank_size,
                      clear_slot ? ", the first of them transparent" : "",
                      banks->bank_count == 1 ? "is" : "are", banks->bank_count);
    }
}
