/* JPEG, baseline and progressive. */
#ifndef GBASPR_IMAGE_JPEG_H
#define GBASPR_IMAGE_JPEG_H

#include "image/reader.h"

bool jpeg_open(Reader *reader, Bytes file);
bool jpeg_draw(Reader *reader);

#endif
