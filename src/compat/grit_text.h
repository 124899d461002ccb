/* Headers, C and assembler, as blocks that a later run can replace. */
#ifndef GBASPR_COMPAT_GRIT_TEXT_H
#define GBASPR_COMPAT_GRIT_TEXT_H

#include "compat/grit_run.h"

typedef enum { TEXT_HEADER, TEXT_C, TEXT_ASM } GritLanguage;

typedef struct {
    const char *symbol;
    const char *block; /* the symbol, unless another block of the file has that name */
} GritNames;

/* Adds `earlier` with the block replaced or appended. False if that block never closes. */
bool grit_text(Buffer *out, Bytes earlier, const GritOptions *options, const GritAsset *asset,
               GritNames names, GritLanguage language);

#endif
