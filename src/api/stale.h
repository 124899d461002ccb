/* Butano's headers are one an item, so a sheet that loses an item would leave its header behind,
 * and a game that still includes it would go on building. */
#ifndef GBASPR_API_STALE_H
#define GBASPR_API_STALE_H

#include "base/files.h"

/* Removes from `folder` each header of ours that names one of `sheets` as its source, and is not
 * among the files just `written`. */
bool stale_headers_remove(Context *context, const char *folder, const Strings *sheets,
                          const OutputFiles *written);

#endif
