/* Tiled and LDtk files to a picture and a Level. specs/maps.md says what is read, and how. */
#ifndef GBASPR_LEVEL_LEVEL_H
#define GBASPR_LEVEL_LEVEL_H

#include "image/image.h"
#include "level/request.h"

/* Whether the file is an editor's map, by its name or, for .json and .xml, by its content. */
bool level_is_map(const char *path, Bytes bytes);

/* `picture` is one frame of true colour. Every other file that was read is added to `inputs`, even
 * on failure. All three grow in the context's arena. */
bool level_read(Context *context, const LevelRequest *request, Bytes bytes, Image *picture,
                Level *level, Strings *inputs);

#endif
