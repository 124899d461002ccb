/* The BIOS's Huffman coding. */
#ifndef GBASPR_COMPRESS_HUFFMAN_H
#define GBASPR_COMPRESS_HUFFMAN_H

#include "compress/compress.h"

/* With symbols of four or eight bits, whichever is shorter. */
Bytes compress_huffman(Arena *arena, Bytes data);

#endif
