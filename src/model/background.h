/* A background as the user asked for it, and as the artist drew it. */
#ifndef GBASPR_MODEL_BACKGROUND_H
#define GBASPR_MODEL_BACKGROUND_H

#include "model/art.h"

typedef enum { BACKGROUND_REGULAR, BACKGROUND_AFFINE, BACKGROUND_BITMAP } BackgroundKind;

/* The keys that a sprite does not have. */
typedef enum {
    BACKGROUND_KEY_LEVEL,
    BACKGROUND_KEY_KIND,
    BACKGROUND_KEY_MAX_TILES,
    BACKGROUND_KEY_MERGE_TILES,
    BACKGROUND_KEY_TILESET,
    BACKGROUND_KEY_METATILE,
    BACKGROUND_KEY_GRIDS,
    BACKGROUND_KEY_TABLES,
    BACKGROUND_KEY_ANIMATE,
    BACKGROUND_KEY_COUNT
} BackgroundKey;

typedef struct BackgroundSpec {
    /* The name, and the keys that a sprite has too, so that one reader serves both. There is one
     * image. `style` holds `bpp`, which is 16 for a bitmap of colours, and `priority`. `banks` is 0
     * unless given. */
    SpriteSpec common;
    bool given[BACKGROUND_KEY_COUNT];
    Place at[BACKGROUND_KEY_COUNT]; /* of a key's value, or else of the name */

    Word level; /* this and the next three are for an editor's map */
    Words grids;
    bool skips_tables, is_still;
    BackgroundKind kind;
    int max_tiles, merge_tiles; /* 0 unless given */
    Word tileset;
    /* The sheet's first background with these tiles and banks, which may be this one. All of them
     * have the same values for the keys that shape tiles and banks. */
    int tileset_owner;
    Size metatile; /* in pixels; zero unless given */
} BackgroundSpec;

/* An 8x8 cell of the picture that changes over time. */
typedef struct {
    int cell;       /* row by row, with a cell that the picture fills in part counted whole */
    int timing;     /* of `BackgroundArt.timings` */
    int first_step; /* of `BackgroundArt.steps`, which hold as many as the timing has ticks */
} AnimatedCell;

typedef struct BackgroundArt {
    Frames picture;      /* one frame, of any size; an animated cell shows its first step */
    const Rgba *painted; /* as in Art */
    const char *file;
    const char *transparency; /* the rule that applied, for the summary */
    Colors palette;           /* from slot 0 on, for a palette that the sheet gives */

    LIST(Ints) timings;          /* each step's ticks */
    Frames steps;                /* 8x8; cells that play alike may share theirs */
    LIST(AnimatedCell) animated; /* in ascending order of `cell` */
    const struct Level *level;   /* an editor's objects and grids; NULL for a plain picture */

    Strings remarks; /* for the summary */
    Strings inputs;  /* each file read; may repeat */
} BackgroundArt;

/* A scene's backgrounds from front to back. A sheet without scenes counts as one, in the order of
 * `priority`, for which a background without the key has its place in the sheet. */
Ints sheet_backgrounds_in(Arena *arena, const Sheet *sheet, int scene);
int sheet_video_mode_in(const Sheet *sheet, int scene);

/* As a sheet spells them. */
extern const char *const BACKGROUND_KEY_NAMES[BACKGROUND_KEY_COUNT];
extern const char *const BACKGROUND_KIND_NAMES[BACKGROUND_BITMAP + 1];

#endif
