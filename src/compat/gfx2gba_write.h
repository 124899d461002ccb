/* One array in each of gfx2gba's file formats. */
#ifndef GBASPR_COMPAT_GFX2GBA_WRITE_H
#define GBASPR_COMPAT_GFX2GBA_WRITE_H

#include "compat/gfx2gba_options.h"
#include "compat/workspace.h"

typedef struct {
    const char *file_name; /* without the `.c` or `.s` that text adds */
    const char *suffix;    /* of its symbol, which starts with `stem` */
    const char *stem;
    Bytes data;
    int unit_bytes;
} GfxArray;

bool gfx_write(Workspace *workspace, Arena *scratch, const GfxOptions *options,
               const GfxStorage *storage, GfxArray array);

#endif
