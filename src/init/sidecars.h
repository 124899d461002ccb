/* What another tool's file beside an image says about it: NAME.grit, or Butano's NAME.json. */
#ifndef GBASPR_INIT_SIDECARS_H
#define GBASPR_INIT_SIDECARS_H

#include "art/backdrop.h"
#include "init/draft.h"

typedef struct {
    const char *name; /* of the file, for comments; NULL if the image has no sidecar */
    Size frame;       /* zero if it does not say, as is `bpp` */
    int bpp;
    bool keeps_indices; /* the other tool does, and they fit `bpp` */
    bool has_backdrop;
    Backdrop backdrop;
    bool is_background, has_several_maps;
    const char *butano_type;        /* NULL for grit's */
    const char *butano_item;        /* that key's value, or NULL */
    int color_count, highest_index; /* of Butano's: the colours that it takes, and the last drawn */
    const char *compression;        /* or NULL */
    Strings doubts;                 /* one for each thing that a sheet cannot say */
} Hints;

bool sidecars_read(Context *context, const Image *image, Hints *out);

/* The `type` in the JSON file beside an image, or NULL. */
const char *sidecars_butano_type(Arena *arena, const char *file);

/* The `butano_item` that gives an item of this type; NULL for a sprite, and if there is none. */
const char *sidecars_butano_item(const char *type);

/* What a sheet should name in place of `file`: the atlas that was exported with an image, the image
 * that a sidecar belongs to, or else `file`. */
const char *sidecars_principal(Arena *arena, const char *file);

#endif
