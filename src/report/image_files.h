/* A sprite's frames as image files: moving, and as an indexed sheet. */
#ifndef GBASPR_REPORT_IMAGE_FILES_H
#define GBASPR_REPORT_IMAGE_FILES_H

#include "report/report.h"

/* NAME.SPRITE.ANIMATION.png */
bool report_apng(Context *context, const Linked *linked, const Packed *packed, OutputFiles *out);

/* NAME.SPRITE.indexed.png and .bmp */
bool report_indexed(Context *context, const Linked *linked, const Packed *packed, OutputFiles *out);

#endif
