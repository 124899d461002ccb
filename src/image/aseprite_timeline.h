/* The chunks of an Aseprite file that describe its frames: tags and slices. */
#ifndef GBASPR_IMAGE_ASEPRITE_TIMELINE_H
#define GBASPR_IMAGE_ASEPRITE_TIMELINE_H

#include "image/aseprite.h"

const char *aseprite_take_name(Arena *arena, Cursor *cursor);
bool aseprite_read_tags(Reader *reader, Cursor *chunk);
bool aseprite_read_slice(Reader *reader, Cursor *chunk);

#endif
