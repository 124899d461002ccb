/* From the paths that the user gave to the files that a sheet should name. */
#ifndef GBASPR_INIT_INPUTS_H
#define GBASPR_INIT_INPUTS_H

#include "base/context.h"

typedef struct {
    Strings files;
    bool has_folder;
} Inputs;

/* A folder stands for the art in it and below it. */
bool inputs_list(Context *context, const char *const *paths, int count, Inputs *out);

#endif
