/* An asset in each of grit's file formats. */
#ifndef GBASPR_COMPAT_GRIT_WRITE_H
#define GBASPR_COMPAT_GRIT_WRITE_H

#include "compat/grit_convert.h"

typedef struct {
    const char *base; /* the path without an extension */
    const char *symbol;
    bool append;
} GritTarget;

bool grit_write(Workspace *workspace, Arena *scratch, const GritOptions *options,
                const GritAsset *asset, GritTarget target);

typedef enum { TEXT_HEADER, TEXT_C, TEXT_ASM } GritLanguage;

/* Adds `earlier` with the symbol's block replaced or appended. False if that block never closes. */
bool grit_text(Buffer *out, Bytes earlier, const GritOptions *options, const GritAsset *asset,
               const char *symbol, GritLanguage language);

Bytes grit_grf(Arena *arena, const GritOptions *options, const GritAsset *asset);

/* A GBFS archive of the asset's parts and of the other files of `earlier`, which may be empty. */
bool grit_gbfs(Context *context, const char *path, Bytes earlier, const GritAsset *asset,
               const char *symbol, Bytes *out);

#endif
