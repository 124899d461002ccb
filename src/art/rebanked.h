/* `palette: {cells: ...}`: a picture in the banks that png2asset gives it. */
#ifndef GBASPR_ART_REBANKED_H
#define GBASPR_ART_REBANKED_H

#include "art/library.h"

/* An indexed copy of a drawn source, whose alpha says what is clear. NULL after an error. */
const Source *source_rebanked(Context *context, const Target *target, const SpriteSpec *spec,
                              bool is_sprite, const Source *source);

#endif
