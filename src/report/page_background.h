/* A background, for the report page. */
#ifndef GBASPR_REPORT_PAGE_BACKGROUND_H
#define GBASPR_REPORT_PAGE_BACKGROUND_H

#include "model/packed.h"
#include "verify/linked.h"

void page_add_background(Arena *parent, Buffer *out, const Linked *linked, const Packed *packed,
                         int number);

/* A scene's "backgrounds", front to back, and its "backdrop", which is -1 where it has no
 * background. */
void page_add_display(Buffer *out, const Packed *packed, int scene);

#endif
