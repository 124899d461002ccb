/* The summary's lines on backgrounds. */
#ifndef GBASPR_API_BACKGROUND_SUMMARY_H
#define GBASPR_API_BACKGROUND_SUMMARY_H

#include "model/packed.h"

void summary_add_backgrounds(Buffer *out, const Packed *packed);

#endif
