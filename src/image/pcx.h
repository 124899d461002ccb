/* ZSoft PCX: packed or planar indices, and planar RGB or RGBA. */
#ifndef GBASPR_IMAGE_PCX_H
#define GBASPR_IMAGE_PCX_H

#include "image/reader.h"

bool pcx_open(Reader *reader, Bytes file);
bool pcx_draw(Reader *reader);

#endif
