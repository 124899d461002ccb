/* Pictures of a packed sheet for people, drawn by the rasterizer from verified files. Each writer
 * adds files under their bare names. */
#ifndef GBASPR_REPORT_REPORT_H
#define GBASPR_REPORT_REPORT_H

#include "verify/linked.h"

typedef bool Reporter(Context *context, const Linked *linked, OutputFiles *out);

/* NAME.preview.png */
bool report_preview(Context *context, const Linked *linked, OutputFiles *out);

/* NAME.report.html. The live page is for `gbaspr watch`: it follows later packs by itself. */
bool report_html(Context *context, const Linked *linked, OutputFiles *out);
bool report_live_html(Context *context, const Linked *linked, OutputFiles *out);

/* NAME.SPRITE.ANIMATION.png */
bool report_apng(Context *context, const Linked *linked, OutputFiles *out);

/* NAME.SPRITE.indexed.png and .bmp */
bool report_indexed(Context *context, const Linked *linked, OutputFiles *out);

#endif
