/* Tells the report pages in a folder how the last pack went, and that `watch` still runs. */
#ifndef GBASPR_API_PAGES_H
#define GBASPR_API_PAGES_H

#include "api/run.h"

typedef struct {
    Strings files; /* each page's NAME.report.js */
    unsigned beat;
} Pages;

/* For each page of the request's sheets, whether this pack wrote it or an earlier one. A failure
 * is reported, and leaves `files` empty. */
void pages_tell(Context *context, const Request *request, const Outcome *outcome, Pages *pages);

/* It changes no folder, so it starts no pack; and it allocates nothing, so any thread may call it.
 */
void pages_beat(Pages *pages);

#endif
