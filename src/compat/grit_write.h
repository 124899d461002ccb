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

/* From the line that opens the symbol's block to the one that closes it. */
Bytes grit_text_block(Arena *arena, const GritOptions *options, const GritAsset *asset,
                      const char *symbol, GritLanguage language);

/* Replaces the symbol's block in `earlier`, or adds it. False if that block never closes. */
bool grit_text_merge(Arena *arena, Bytes earlier, Bytes block, Bytes *out);

Bytes grit_grf(Arena *arena, const GritOptions *options, const GritAsset *asset);

/* A GBFS archive of the asset's parts and of the other files of `earlier`, which may be empty. */
bool grit_gbfs(Context *context, const char *path, Bytes earlier, const GritAsset *asset,
               const char *symbol, Bytes *out);

#endif
