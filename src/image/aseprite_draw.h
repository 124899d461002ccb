/* Flattens an Aseprite file's frames, as the editor does when it exports. */
#ifndef GBASPR_IMAGE_ASEPRITE_DRAW_H
#define GBASPR_IMAGE_ASEPRITE_DRAW_H

#include "image/reader.h"

bool aseprite_draw(Reader *reader);

#endif
