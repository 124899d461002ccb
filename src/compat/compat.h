/* Other tools' command lines. Each writes its files, and adds what it prints to `out`. */
#ifndef GBASPR_COMPAT_COMPAT_H
#define GBASPR_COMPAT_COMPAT_H

#include "base/context.h"

typedef enum {
    COMPAT_DONE,
    COMPAT_FAILED,
    COMPAT_DISPROVED /* its files would not have shown the art */
} CompatOutcome;

typedef CompatOutcome CompatTool(Context *context, const char *const *arguments, int count,
                                 Buffer *out);

CompatTool compat_grit, compat_gfx2gba, compat_png2asset;

#endif
