/* Whether a file that stands in an output's place may be an earlier output. */
#ifndef GBASPR_API_PROVENANCE_H
#define GBASPR_API_PROVENANCE_H

#include "base/buffer.h"

/* A format with a mark must have ours. A raw one must not be recognisably something else. */
bool may_be_our_output(Arena *arena, const char *path, Bytes content);

/* Whether it holds nothing but the rules that gbaspr or a compiler writes for make. */
bool may_be_a_depfile(Arena *arena, Bytes content);

#endif
