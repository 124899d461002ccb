/* Image files to pixels and indices. A file is known by its content, not by its name. */
#ifndef GBASPR_IMAGE_IMAGE_H
#define GBASPR_IMAGE_IMAGE_H

#include "base/context.h"
#include "base/numbers.h"

typedef enum { IMAGE_PNG, IMAGE_BMP, IMAGE_GIF, IMAGE_PCX, IMAGE_ASEPRITE } ImageFormat;

/* Finished frames of one size, one after another, each row by row from the top. */
typedef struct {
    ImageFormat format;
    Size size;
    int frame_count;
    int depth;                      /* bits a pixel, as the file stores them */
    bool is_grey;                   /* the file holds grey levels, not colours or indices */
    uint8_t *indices;               /* the file's own; NULL unless the file is indexed */
    Rgba *colors;                   /* NULL if the file is indexed */
    Rgba palette[MAX_PALETTE_SIZE]; /* with the file's alpha; opaque black from `palette_size` on */
    int palette_size;
} Image;

bool image_decode(Context *context, const char *file, Bytes bytes, Image *out);

#endif
