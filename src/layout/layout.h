/* Gives every chunk its place in VRAM. */
#ifndef GBASPR_LAYOUT_LAYOUT_H
#define GBASPR_LAYOUT_LAYOUT_H

#include "base/context.h"
#include "model/layout.h"

/* `cuts` has one entry a sprite. */
bool layout_sheet(Context *context, const Sheet *sheet, const Cut *cuts, Layout *out);

#endif
