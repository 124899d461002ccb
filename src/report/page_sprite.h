/* A sprite, for the report page. */
#ifndef GBASPR_REPORT_PAGE_SPRITE_H
#define GBASPR_REPORT_PAGE_SPRITE_H

#include "model/packed.h"
#include "verify/linked.h"

enum { PAGE_MAP_COLUMNS = 32 };

void page_add_sprite(Arena *parent, Buffer *out, const Linked *linked, const Packed *packed,
                     int number);

/* The art as the artist painted it, as "source". */
void page_add_source(Arena *parent, Buffer *out, const Frames *frames, const Rgba *painted);

/* The text with each path in it counted from the sheet's folder, so that the page is the same
 * wherever it is made. */
const char *page_relative(Arena *arena, const Sheet *sheet, const char *text);

#endif
