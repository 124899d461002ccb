/* One sheet from its art to verified files in memory; and the same judgement of files on disk. */
#ifndef GBASPR_API_BUILD_H
#define GBASPR_API_BUILD_H

#include "api/chain.h"
#include "api/formats.h"

typedef struct {
    OutputFiles outputs; /* under their bare names */
    const char *name;    /* the sheet's */
    const char *summary; /* NULL after a failure */
} Build;

Status build_sheet(Context *context, const Loaded *loaded, Formats formats, SheetEnd *end,
                   Build *out);

/* Judges each output that is in `folder`. It sets only the summary. */
Status verify_folder(Context *context, const Loaded *loaded, const char *folder, SheetEnd *end,
                     Build *out);

#endif
