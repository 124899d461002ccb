/* Butano's headers are one an item, so a sheet that loses an item would leave its header behind,
 * and a game that still includes it would go on building. */
#ifndef GBASPR_API_STALE_H
#define GBASPR_API_STALE_H

#include "base/files.h"

/* Each header of ours in `folder` that names one of `sheets` as its source, and is not among the
 * files about to be `written`. */
Strings stale_headers_find(Arena *arena, const char *folder, const Strings *sheets,
                           const OutputFiles *written);

/* It needs no memory unless it fails, so it can follow the writing of the new files. */
bool stale_headers_remove(Diags *diags, const Strings *paths);

#endif
