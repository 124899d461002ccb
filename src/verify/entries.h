/* What OAM entries say beside their pixels, against the sheet. */
#ifndef GBASPR_VERIFY_ENTRIES_H
#define GBASPR_VERIFY_ENTRIES_H

#include "verify/painter.h"

/* The attributes of the frame that the painter has just loaded, and its OBJs on a line. Returns
 * NULL, or the first fault. */
const char *check_entries(const Painter *painter, const LinkedSprite *sprite, int frame);

#endif
