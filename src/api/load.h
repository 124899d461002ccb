/* Reads a sheet and its art from disk. */
#ifndef GBASPR_API_LOAD_H
#define GBASPR_API_LOAD_H

#include "base/context.h"
#include "model/art.h"

/* The values are the program's exit status. */
typedef enum { STATUS_OK, STATUS_FAILED, STATUS_BAD_USAGE, STATUS_DIFFERS } Status;

typedef struct {
    Sheet sheet;
    Art *art;
    Strings inputs; /* each once; on failure, those known so far */
} Loaded;

/* `path` is a sheet, or an image that `settings` (as for `sheet_for_image`) make into one. A sheet
 * with `after` is placed by packing that one in memory. */
Status load_sheet(Context *context, const char *path, const Strings *settings, Loaded *out);

#endif
