/* A level's picture as both editors describe it: pieces of tilesets, stamped one over another. */
#ifndef GBASPR_LEVEL_COLLAGE_H
#define GBASPR_LEVEL_COLLAGE_H

#include "level/import.h"

typedef struct {
    Size size;
    const Rgba *colors;
} Bitmap;

typedef struct {
    int piece, milliseconds;
} PieceFrame;

typedef struct {
    Bitmap bitmap;
    Rect area;
    Size size; /* as drawn */
    Point offset;
    LIST(PieceFrame) frames; /* the pieces that are shown in its place, in turn */
} Piece;

/* The diagonal flip comes first. */
enum { FLIP_DIAGONAL = 1, FLIP_VERTICAL = 2, FLIP_HORIZONTAL = 4 };

typedef struct {
    int left, bottom; /* a tall piece stands on its cell */
    unsigned piece : 29, flips : 3;
    Rgba tint; /* multiplies each channel */
} Stamp;

typedef struct {
    Import *import;
    Size size;
    InternTable bitmap_keys;
    LIST(Bitmap) bitmaps;
    LIST(Piece) pieces;
    LIST(Stamp) stamps; /* from the back */
} Collage;

Collage collage_start(Import *import);
bool collage_set_size(Collage *collage, Field at, int64_t width, int64_t height);

/* The first frame of the image that `name` names, which is read once. Pixels of the colour `key`
 * are made clear, unless that is clear itself. It has no size after a failure. */
Bitmap collage_bitmap(Collage *collage, Field name, Rgba key);

/* Returns its number. */
int collage_add_piece(Collage *collage, Piece piece);
void collage_stamp(Collage *collage, int piece, Point bottom_left, int flips, Rgba tint);

/* Where the stamp lies when it shows `piece`. */
Rect stamp_area(const Stamp *stamp, const Piece *piece);

/* `pixels` show `window` of the picture. */
void stamp_draw(const Stamp *stamp, const Piece *piece, Rect window, Rgba *pixels);

/* Animated pieces show their first frame. */
Rgba *collage_draw(const Collage *collage, Arena *arena);

Rgba tint_with_opacity(Rgba tint, double opacity);
Rgba tint_multiply(Rgba a, Rgba b);

#define NO_TINT ((Rgba){255, 255, 255, 255})

#endif
