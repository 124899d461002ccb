/* The error for a sheet without scenes that does not fit: what took the room, and what would free
 * some. */
#ifndef GBASPR_PACK_NO_ROOM_H
#define GBASPR_PACK_NO_ROOM_H

#include "pack/fit.h"

void refuse_sheet(Context *context, const FitJob *job, const Fit *fit);

/* Adds a note for each reason why a scene does not have all of VRAM. */
void note_tile_bounds(Diags *diags, const Fit *fit, int scene);

/* Offers `select: used`, if that would free tiles of VRAM. */
void note_unused_frames(Context *context, const FitJob *job, const Fit *fit, int sprite);

#endif
