/* What a `.grit` flag file says about a sprite, in the terms of a sheet. */
#ifndef GBASPR_COMPAT_SIDECAR_H
#define GBASPR_COMPAT_SIDECAR_H

#include "base/context.h"
#include "model/sheet.h"

typedef struct {
    Size frame;            /* in pixels; zero unless the file sets a metatile */
    int bpp;               /* 4 or 8; zero if the file leaves it to the image */
    int transparent_index; /* -1 unless given; it beats the colour */
    bool has_transparent_color;
    Rgba transparent_color;
    Compression compression; /* of the tiles */
    bool is_background;      /* the file asks for a map or a bitmap */
    Strings unmatched; /* flags, each with its value, that shape the data and have no sheet key */
} Sidecar;

/* Never fails: like grit it passes over what it does not know, but with a warning. */
Sidecar sidecar_read(Context *context, const char *file, const char *text);

#endif
