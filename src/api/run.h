/* A whole run of `pack` or `verify`: several sheets, of which all are written or none. */
#ifndef GBASPR_API_RUN_H
#define GBASPR_API_RUN_H

#include "api/build.h"

typedef struct {
    Strings sources;    /* sheets and images */
    Strings settings;   /* for the images, as for `sheet_for_image` */
    const char *folder; /* NULL writes nothing */
    const char *depfile;
    Formats formats;
    bool strict, force, if_changed;
} Request;

typedef struct {
    Status status;
    Strings inputs;
    OutputFiles outputs;
    Buffer summary;
} Outcome;

Outcome run_pack(Context *context, const Request *request);
Outcome run_verify(Context *context, const Request *request);

#endif
