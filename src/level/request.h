/* Which level to read, and which parts of it. */
#ifndef GBASPR_LEVEL_REQUEST_H
#define GBASPR_LEVEL_REQUEST_H

#include "base/files.h"
#include "model/level.h"
#include "model/sheet.h"

typedef bool FileReader(Context *context, const char *path, Place wanted_at, Bytes *out);

/* All but `file` may be left empty. */
typedef struct {
    Word file;
    Word level; /* of an LDtk project, by name */
    Words layers, hide_layers;
    Words grids;          /* further grids: tile layers, or properties of tiles */
    bool skips_tables;    /* no objects, grids or properties are read */
    bool is_still;        /* animated tiles keep their first frame */
    const char *folder;   /* the search for a Tiled project goes up as far as this */
    Arena *picture_arena; /* for the picture's pixels, in place of the context's */
    FileReader *read;     /* for the files that the map names, in place of `file_read` */
    int most_work;        /* lowers every limit on cells and pixels, to keep a fuzzer quick */
} LevelRequest;

#endif
