/* Image files to pixels and indices. A file is known by its content, not by its name. */
#ifndef GBASPR_IMAGE_IMAGE_H
#define GBASPR_IMAGE_IMAGE_H

#include "base/context.h"
#include "base/numbers.h"
#include "image/timeline.h"

typedef enum {
    IMAGE_PNG,
    IMAGE_BMP,
    IMAGE_GIF,
    IMAGE_PCX,
    IMAGE_ASEPRITE,
    IMAGE_JPEG,
    IMAGE_TGA
} ImageFormat;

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
    Timeline timeline;
    Strings layers; /* each as "group/layer" */

    const char *file;
    int64_t work; /* what drawing costs, in decoded bytes */
    void *plan;   /* the reader's own, between `image_open` and `image_draw` */
} Image;

/* A layer or a group is chosen by its name or by its path. Without `show`, the file's own
 * visibility holds. */
typedef struct {
    Strings show, hide;
} LayerChoice;

bool image_decode(Context *context, const char *file, Bytes bytes, Image *out);

/* The two halves of `image_decode`, so that a caller can weigh many files before it pays for any.
 * Opening is quick and gives all but the pixels. `bytes` must last until the image is drawn, and
 * `layers` may be NULL. */
bool image_open(Context *context, const char *file, Bytes bytes, const LayerChoice *layers,
                Image *out);
bool image_draw(Context *context, Image *image);

/* Whether the bytes start as an image does, in a format that we read or only know by name. */
bool image_is_known(Bytes bytes);

/* What one call costs, in decoded bytes. */
enum { LAYER_MATCH_WORK = 16 };
bool layer_is_called(const char *path, const char *name);

static inline int image_pixel_count(const Image *image) {
    return image->size.width * image->size.height * image->frame_count;
}

/* `pixel` counts through all the frames. */
static inline Rgba image_color(const Image *image, int pixel) {
    return image->indices ? image->palette[image->indices[pixel]] : image->colors[pixel];
}

#endif
