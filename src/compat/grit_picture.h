/* The first half of a conversion: the area, the colours and transparency. */
#ifndef GBASPR_COMPAT_GRIT_PICTURE_H
#define GBASPR_COMPAT_GRIT_PICTURE_H

#include "compat/grit_run.h"

bool grit_prepare_picture(GritRun *run, Arena *arena, const Source *source, GritPicture *out);

/* Below eight bits the offset is taken away: it says where the picture's colours start. */
void grit_apply_offset(const GritGraphics *graphics, Plane indices, int depth);

#endif
