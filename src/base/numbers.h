/* Small integer and geometry helpers. */
#ifndef GBASPR_BASE_NUMBERS_H
#define GBASPR_BASE_NUMBERS_H

#include <stdbool.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

typedef struct {
    int x, y;
} Point;

typedef struct {
    int width, height;
} Size;

typedef struct {
    int x, y, width, height;
} Rect;

static inline int min_int(int a, int b) {
    return a < b ? a : b;
}

static inline int max_int(int a, int b) {
    return a > b ? a : b;
}

static inline int clamp_int(int value, int low, int high) {
    return min_int(max_int(value, low), high);
}

/* For a value of zero or more, as is `round_up`. */
static inline int divide_up(int value, int divisor) {
    return (value + divisor - 1) / divisor;
}

static inline int round_up(int value, int multiple) {
    return divide_up(value, multiple) * multiple;
}

static inline int greatest_common_divisor(int a, int b) {
    return b ? greatest_common_divisor(b, a % b) : a;
}

/* For qsort, where no difference overflows. */
static inline int compare_ints(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static inline int size_area(Size size) {
    return size.width * size.height;
}

static inline bool size_equal(Size a, Size b) {
    return a.width == b.width && a.height == b.height;
}

#endif
