/* JSON atlases, as Aseprite and TexturePacker write them. */
#ifndef GBASPR_ART_ATLAS_H
#define GBASPR_ART_ATLAS_H

#include "art/export.h"
#include "base/context.h"
#include "model/sheet.h"

/* A frame as a file holds it. */
typedef struct {
    int source;   /* which of the images of an atlas or a reel */
    int picture;  /* which of that image's frames */
    Rect area;    /* there, with the width and height that it has when upright */
    bool rotated; /* stored a quarter turn clockwise */
    Size size;    /* before trimming */
    Point offset; /* of `area` within `size` */
    bool has_pivot;
    Point anchor; /* within `size`: the pivot, and then whatever lands on the sprite's origin */
} Cell;

typedef struct {
    Strings images; /* as the atlas names them; NULL where it does not */
    LIST(Cell) cells;
    Strings names; /* one a cell */
    Timeline timeline;
    ExportDoubts doubts;
} Atlas;

bool atlas_is_json(Bytes bytes);
bool atlas_parse(Context *context, const char *file, Bytes bytes, Atlas *out);

/* Warns of the doubts that the sprite's own keys do not settle. */
void atlas_warn(Diags *diags, const SpriteSpec *spec, Word path, const Atlas *atlas);

#endif
