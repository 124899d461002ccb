#include "quantize/lattice.h"

#include "base/numbers.h"

Rgb555 lattice_snap(Lattice *lattice, Rgb555 color, Lab goal, int64_t *steps) {
    int32_t least = lab_distance(lattice_lab(lattice, color), goal);
    for (int from = -1; from != color;) {
        from = color;
        int red = from & 31, green = from >> 5 & 31, blue = from >> 10;
        for (int b = max_int(blue - 1, 0); b <= min_int(blue + 1, 31); b++) {
            for (int g = max_int(green - 1, 0); g <= min_int(green + 1, 31); g++) {
                for (int r = max_int(red - 1, 0); r <= min_int(red + 1, 31); r++) {
                    Rgb555 next = (Rgb555)(r | g << 5 | b << 10);
                    int32_t distance = lab_distance(lattice_lab(lattice, next), goal);
                    color = distance < least ? next : color;
                    least = min_int(least, distance);
                }
            }
        }
        *steps += 50;
    }
    return color;
}
