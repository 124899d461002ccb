/* The gbaspr library: packs, verifies and renders as the program does.
 *
 * It never prints, exits or starts a thread, and keeps no state, so any number of threads may call
 * it at once. Paths and text are UTF-8. */
#ifndef GBASPR_GBASPR_H
#define GBASPR_GBASPR_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifndef GBASPR_EXPORT
#define GBASPR_EXPORT
#endif

/* The same numbers as the program's exit status. */
typedef enum {
    GBASPR_OK = 0,
    GBASPR_FAILED = 1, /* bad input, no room, no memory or an I/O failure */
    GBASPR_BAD_USAGE = 2,
    GBASPR_DIFFERS = 3 /* the packed data does not draw as the art */
} GbasprStatus;

typedef struct {
    const char *path;
    const uint8_t *data;
    size_t size;
} GbasprFile;

/* Every call returns one, and never NULL. Later releases may add fields at the end. */
typedef struct {
    GbasprStatus status;
    const char *diagnostics; /* errors and warnings, as the program prints them; may be empty */
    const char *summary;     /* may be empty */
    const GbasprFile *files; /* of gbaspr_pack, in no promised order */
    size_t file_count;
    const uint8_t *rgba; /* of gbaspr_render: four bytes a pixel, row by row */
    int width, height;
} GbasprResult;

/* The flags of gbaspr_pack, which mean what the program's flags of the same names do. */
enum { GBASPR_STRICT = 1, GBASPR_FORCE = 2, GBASPR_IF_CHANGED = 4, GBASPR_JSON_DIAGNOSTICS = 8 };

/* Packs a sheet or an image. With a NULL `folder` the files are only returned, not written.
 * `formats` is a list as for `--emit`, or NULL for the default. */
GBASPR_EXPORT const GbasprResult *gbaspr_pack(const char *sheet, const char *folder,
                                              const char *formats, unsigned flags);

/* Judges each output in `folder` that a game links against the sheet's art. */
GBASPR_EXPORT const GbasprResult *gbaspr_verify(const char *sheet, const char *folder);

typedef enum { GBASPR_GBA, GBASPR_GB, GBASPR_GBC } GbasprTarget;

/* Dumps from the start of OBJ VRAM, OBJ palette RAM and OAM, and the registers that govern them.
 * Zero is the default of every field. OBJs missing from a short `oam` are hidden. */
typedef struct {
    GbasprTarget target;
    const void *vram, *palette, *oam;
    size_t vram_size, palette_size, oam_size;
    int mapping_2d, video_mode, mosaic_width, mosaic_height; /* GBA */
    int obj_height;                                          /* Game Boy: 8 or 16, the default */
    uint32_t backdrop; /* 0xFFRRGGBB fills what no OBJ covers; 0 leaves it transparent */
} GbasprScene;

/* Draws the OBJ layer of one whole screen. */
GBASPR_EXPORT const GbasprResult *gbaspr_render(const GbasprScene *scene);

/* Frees a result and all that it points to. NULL is allowed. */
GBASPR_EXPORT void gbaspr_free(const GbasprResult *result);

#ifdef __cplusplus
}
#endif

#endif
