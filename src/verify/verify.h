/* The independent witness: reads the emitted files as a game would, draws them with the rasterizer,
 * and compares the picture with the art. It shares no encoding code with the packer. */
#ifndef GBASPR_VERIFY_VERIFY_H
#define GBASPR_VERIFY_VERIFY_H

#include "base/files.h"
#include "model/colored.h"

/* The four files of `--emit bin,json`, and what they are meant to show. */
typedef struct {
    OutputFile tiles, palette, oam, index;
    const Sheet *sheet;
    const Art *art; /* one a sprite, as is `reduced` */
    const Reduced *reduced;
} Evidence;

/* Draws every frame and variant. False, with an error for each sprite at fault, if a picture or a
 * table differs or the files cannot be understood. */
bool verify_evidence(Context *context, const Evidence *evidence);

#endif
