/* Which layers of an Aseprite file are drawn, and what that will cost. */
#ifndef GBASPR_IMAGE_ASEPRITE_PLAN_H
#define GBASPR_IMAGE_ASEPRITE_PLAN_H

#include "image/aseprite.h"

/* The part of the canvas that a cel covers. */
Rect aseprite_cel_area(const Image *image, const Cel *cel);

/* Decides which layers are drawn, and charges for drawing them. */
bool aseprite_plan(Reader *reader);

#endif
