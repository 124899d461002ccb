/* NAME.report.html, and NAME.report.js, through which `gbaspr watch` speaks to an open page. */
#ifndef GBASPR_REPORT_PAGE_H
#define GBASPR_REPORT_PAGE_H

#include "model/packed.h"
#include "verify/linked.h"

/* The page shows the warnings that the context has so far. */
bool report_html(Context *context, const Linked *linked, const Packed *packed, OutputFiles *out);

enum { PAGE_OPENING_BYTES = 128 };

/* What tells a page from an earlier one, if `opening` starts a page that was made from the sheet
 * or image `source`; otherwise NULL. */
const char *page_stamp(Arena *arena, Bytes opening, const char *source);

/* NAME.report.js. It starts with `page_beat`, which can be overwritten with a later one. */
Bytes page_status(Arena *arena, unsigned beat, const char *stamp, const Diags *diags);

enum { PAGE_BEAT_BYTES = 64 };

/* Always of one length. */
Bytes page_beat(unsigned beat, char room[PAGE_BEAT_BYTES]);

#endif
