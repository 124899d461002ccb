#include "base/frames.h"

int frames_count_colors(const Frames *frames) {
    uint64_t seen[RGB555_COUNT / 64] = {0};
    int count = 0;
    for (int i = 0, end = frames_pixel_count(frames); i < end; i++) {
        Rgba color = frames_color(frames, i);
        Rgb555 narrow = rgb555_from_rgba(color);
        seen[narrow / 64] |= (uint64_t)(color.a != 0) << narrow % 64;
    }
    for (int i = 0; i < COUNT_OF(seen); i++) {
        count += __builtin_popcountll(seen[i]);
    }
    return count;
}
