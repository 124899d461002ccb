/* YAML to a validated Sheet. specs/sheet.md is the reference for its keys. */
#ifndef GBASPR_SHEET_SHEET_H
#define GBASPR_SHEET_SHEET_H

#include "base/context.h"
#include "model/sheet.h"

bool sheet_parse(Context *context, const char *path, Bytes file, Sheet *out);

/* The sheet of one sprite that an image and some keys amount to. `settings` alternates keys and
 * values; a value is plain text, or YAML if it starts with `[` or `{`. */
bool sheet_for_image(Context *context, const char *image, const char *const *settings,
                     int setting_count, Sheet *out);

#endif
