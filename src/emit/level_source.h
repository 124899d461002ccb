/* A sheet's level tables in each language. Nothing is written where there are none. */
#ifndef GBASPR_EMIT_LEVEL_SOURCE_H
#define GBASPR_EMIT_LEVEL_SOURCE_H

#include "emit/level_records.h"

/* For C and C++. */
void level_source_types(const LevelRecords *records, Buffer *out);
void level_source_constants(const LevelRecords *records, Buffer *out);

/* Those two, and a declaration of each level. */
void level_source_header(const LevelRecords *records, Buffer *out);

/* With `is_inline` it is C++ for a header. */
void level_source_c(const LevelRecords *records, bool is_inline, Buffer *out);
void level_source_gnu_as(const LevelRecords *records, Buffer *out);

/* A struct is a constant for the offset of each member, and one for its size. */
void level_source_rgbds(const LevelRecords *records, Buffer *constants, Buffer *data);

/* What the tables take once compiled. */
size_t level_source_bytes(const LevelRecords *records, int pointer_bytes);

#endif
