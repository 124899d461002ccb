/* Writes a first sheet for a user's files and folders of art. */
#ifndef GBASPR_INIT_INIT_H
#define GBASPR_INIT_INIT_H

#include "base/context.h"

/* Adds the sheet's text to `out`. Its paths are the ones given, so it belongs in the current
 * folder. Each doubt becomes a comment in the sheet and a warning. */
bool init_sheet(Context *context, const char *const *paths, int count, Buffer *out);

#endif
