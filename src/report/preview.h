/* The preview: a card for each sprite, and the console's memory beside them. */
#ifndef GBASPR_REPORT_PREVIEW_H
#define GBASPR_REPORT_PREVIEW_H

#include "report/report.h"

/* NAME.preview.png */
bool report_preview(Context *context, const Linked *linked, const Packed *packed, OutputFiles *out);

#endif
