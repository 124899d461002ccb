/* The summary's lines on backgrounds. */
#ifndef GBASPR_API_BACKGROUND_SUMMARY_H
#define GBASPR_API_BACKGROUND_SUMMARY_H

#include "model/packed.h"

void summary_add_backgrounds(Buffer *out, const Packed *packed);

/* Names the keys of the top level that a user may have meant for the backgrounds, in a sheet where
 * no sprite has a use for them. */
void summary_add_idle_keys(Buffer *out, const Sheet *sheet);

#endif
