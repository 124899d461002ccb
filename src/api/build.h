/* One sheet from disk to verified files in memory; and the same judgement of files on disk. */
#ifndef GBASPR_API_BUILD_H
#define GBASPR_API_BUILD_H

#include "api/formats.h"
#include "api/load.h"

typedef struct {
    Status status;
    Strings inputs;
    OutputFiles outputs; /* under their bare names */
    const char *summary;
} Build;

void build_sheet(Context *context, const char *path, const Strings *settings, Formats formats,
                 Build *out);

/* Judges the blobs and the index that are in `folder`. Only the status and the summary are set. */
void verify_folder(Context *context, const char *path, const Strings *settings, const char *folder,
                   Build *out);

#endif
