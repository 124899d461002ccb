/* Windows and OS/2 bitmaps: every header, 1 to 32 bits, bit fields and run lengths. */
#ifndef GBASPR_IMAGE_BMP_H
#define GBASPR_IMAGE_BMP_H

#include "image/reader.h"

bool bmp_open(Reader *reader, Bytes file);
bool bmp_draw(Reader *reader);

#endif
