/* Reads a sheet and its art from disk. */
#ifndef GBASPR_API_LOAD_H
#define GBASPR_API_LOAD_H

#include "base/context.h"
#include "model/background.h"

/* The values are the program's exit status. */
typedef enum { STATUS_OK, STATUS_FAILED, STATUS_BAD_USAGE, STATUS_DIFFERS } Status;

typedef struct {
    Sheet sheet;
    Art *art;
    BackgroundArt *background_art;
    Strings inputs; /* of the art; on failure, those known so far */
} Loaded;

/* `path` is a sheet, or an image that `settings` (as for `sheet_for_image`) make into one. */
Status load_sheet(Context *context, Word path, const Strings *settings, Sheet *out);

/* Reads the art of `loaded->sheet`. */
bool load_art(Context *context, Loaded *loaded);

#endif
