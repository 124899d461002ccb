/* PNG and APNG: the chunks, their checksums and the animation. */
#ifndef GBASPR_IMAGE_PNG_H
#define GBASPR_IMAGE_PNG_H

#include "image/reader.h"

bool png_open(Reader *reader, Bytes file);
bool png_draw(Reader *reader);

#endif
