#include "quantize/color_list.h"

#include <stdlib.h>

#include "base/numbers.h"
#include "quantize/oklab.h"

int colors_find(const Rgb555 *colors, int count, Rgb555 color) {
    for (int i = 0; i < count; i++) {
        if (colors[i] == color) {
            return i;
        }
    }
    return -1;
}

int colors_add(Rgb555 *colors, int count, Rgb555 color) {
    if (colors_find(colors, count, color) < 0) {
        colors[count++] = color;
    }
    return count;
}

void colors_sort_light_first(Rgb555 *colors, int count) {
    int keys[MAX_PALETTE_SIZE];
    for (int i = 0; i < count; i++) {
        keys[i] = light_first_key(colors[i]);
    }
    qsort(keys, (size_t)count, sizeof(int), compare_ints);
    for (int i = 0; i < count; i++) {
        colors[i] = (Rgb555)(keys[i] % RGB555_COUNT);
    }
}
