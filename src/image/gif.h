/* GIF, still or animated, drawn as a browser draws it. */
#ifndef GBASPR_IMAGE_GIF_H
#define GBASPR_IMAGE_GIF_H

#include "image/reader.h"

bool gif_open(Reader *reader, Bytes file);
bool gif_draw(Reader *reader);

#endif
