/* Seeded data for the compression tests. */
#ifndef GBASPR_TESTS_SAMPLE_DATA_H
#define GBASPR_TESTS_SAMPLE_DATA_H

#include "base/buffer.h"
#include "base/random.h"

/* Noise, runs and repeats of earlier stretches, over an alphabet of 1 to 256 symbols. */
Bytes sample_data(Arena *arena, Random *random, int size);

/* All 256 bytes in whole words, with weights that give the Huffman tree a random shape. */
Bytes sample_alphabet(Arena *arena, Random *random);

#endif
