/* Tells the pictures that write.c made from other programs'. They carry no mark. */
#ifndef GBASPR_IMAGE_RECOGNIZE_H
#define GBASPR_IMAGE_RECOGNIZE_H

#include "base/buffer.h"

/* A PNG with none of the chunks that editors add, or a BMP with the very header that we write. */
bool picture_may_be_ours(Bytes file);

/* The same, and it moves. */
bool movie_may_be_ours(Bytes file);

#endif
