/* The keys that say something about single frames: boxes, points, characters and the selection. */
#ifndef GBASPR_SHEET_FRAME_KEYS_H
#define GBASPR_SHEET_FRAME_KEYS_H

#include "sheet/values.h"

bool read_boxes(Value value, BoxSpecs *out);
bool read_points(Value value, BoxSpecs *out);
bool read_chars(Value value, SpriteSpec *spec);
bool read_selection(Value value, SpriteSpec *spec);

FrameRange range_ascending(FrameRange range);

#endif
