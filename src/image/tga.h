/* Truevision TGA: indices, grey or colour, plain or in runs. */
#ifndef GBASPR_IMAGE_TGA_H
#define GBASPR_IMAGE_TGA_H

#include "image/reader.h"

/* The format has no signature, so a file is known by a header that makes sense. */
bool tga_has_header(Bytes file);

bool tga_open(Reader *reader, Bytes file);
bool tga_draw(Reader *reader);

#endif
