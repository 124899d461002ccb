/* Reads the entries of `backgrounds`. */
#ifndef GBASPR_SHEET_BACKGROUND_KEYS_H
#define GBASPR_SHEET_BACKGROUND_KEYS_H

#include "sheet/values.h"

/* The sheet's target must be known. Without the key, `backgrounds` has no node. */
bool read_backgrounds(Value backgrounds, Sheet *sheet);

#endif
