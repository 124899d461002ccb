/* AngelCode BMFont descriptors, as text, XML or binary: an atlas with a character for each frame.
 */
#ifndef GBASPR_ART_FONT_H
#define GBASPR_ART_FONT_H

#include "art/atlas.h"
#include "model/sheet.h"

/* Each cell is a whole line high, and anchored where the pen meets the line's top. */
typedef struct {
    Atlas atlas;
    Ints chars, advances; /* one a cell */
    int kerning_pairs;    /* which are not used */
} Font;

bool font_is_known(Bytes bytes);
bool font_parse(Context *context, const char *file, Bytes bytes, Font *out);

#endif
