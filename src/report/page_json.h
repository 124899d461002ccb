/* Writes the JSON of the report page. `key` is a KEY, or "" in a list; commas come by themselves.
 */
#ifndef GBASPR_REPORT_PAGE_JSON_H
#define GBASPR_REPORT_PAGE_JSON_H

#include "base/buffer.h"
#include "raster/raster.h"

#define KEY(name) "\"" name "\":"

void page_add_raw(Buffer *out, const char *text);
void page_add_text(Buffer *out, const char *key, const char *text);
void page_add_number(Buffer *out, const char *key, int64_t value);
void page_add_numbers(Buffer *out, const char *key, const int *values, int count);

#define PAGE_ADD_NUMBERS(out, key, ...)                                                            \
    page_add_numbers(out, key, (const int[]){__VA_ARGS__}, COUNT_OF(((const int[]){__VA_ARGS__})))

/* As "colors", each 0xRRGGBB. */
void page_add_colors(Buffer *out, const RasterPixel *colors, int count);

/* A string that holds a zlib stream in base 64. */
void page_add_packed(Arena *parent, Buffer *out, const char *key, const void *data, size_t size);

#endif
