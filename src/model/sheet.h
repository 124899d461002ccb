/* A validated sheet: what the user asked for, before any image is read. */
#ifndef GBASPR_MODEL_SHEET_H
#define GBASPR_MODEL_SHEET_H

#include "base/diag.h"
#include "base/frames.h"
#include "hw/obj.h"
#include "hw/target.h"

typedef enum {
    /* of the sheet */
    KEY_NAME,
    KEY_TARGET,
    KEY_MAPPING,
    KEY_VIDEO_MODE,
    KEY_OBJ_HEIGHT,
    KEY_TILE_BASE,
    KEY_PALETTE_BASE,
    KEY_MAX_TILES,
    KEY_PALETTE_BANKS,
    KEY_AFTER,
    KEY_RELOCATABLE,
    KEY_MAIN_SPRITE,
    KEY_BACKDROP,
    KEY_SPRITES,
    KEY_SCENES,
    KEY_BACKGROUNDS,
    /* of a sprite */
    KEY_IMAGE,
    KEY_FRAME,
    KEY_GRID,
    KEY_MARGIN,
    KEY_SPACING,
    KEY_RECTS,
    KEY_REMAINDER,
    KEY_SCALE,
    KEY_SELECT,
    KEY_LAYERS,
    KEY_HIDE_LAYERS,
    KEY_ORIGIN,
    KEY_TRANSPARENT,
    KEY_ALPHA_THRESHOLD,
    KEY_BPP,
    KEY_PALETTE,
    KEY_PIN,
    KEY_SHARE_PALETTE,
    KEY_BANKS,
    KEY_QUANTIZE,
    KEY_DITHER,
    KEY_SHADES,
    KEY_CUT,
    KEY_MAX_OBJS,
    KEY_MAX_LINE_OBJS,
    KEY_SPLIT,
    KEY_DEDUP,
    KEY_STORAGE,
    KEY_INSTANCES,
    KEY_COMPRESSION,
    KEY_PRIORITY,
    KEY_MODE,
    KEY_MOSAIC,
    KEY_AFFINE,
    KEY_BEHIND_BG,
    KEY_BUTANO_ITEM,
    KEY_ANIMATIONS,
    KEY_TICKS,
    KEY_MS,
    KEY_VARIANTS,
    KEY_BOXES,
    KEY_POINTS,
    KEY_CHARS,
    KEY_ADVANCE,
    KEY_COUNT
} Key;

typedef LIST(int) Ints;

/* A name or a path that the user wrote. A path is already joined to the sheet's folder. */
typedef struct {
    const char *text;
    Place at;
} Word;

typedef LIST(Word) Words;

/* Both ends count, and `first` may be the greater. */
typedef struct {
    int first, last;
    Place at;
} FrameRange;

typedef LIST(FrameRange) FrameRanges;

typedef LIST(Rect) Rects;

/* What becomes of art beyond a grid's last whole cell. */
typedef enum { REMAINDER_REFUSE, REMAINDER_PAD, REMAINDER_DROP } Remainder;

typedef enum { SELECT_ALL, SELECT_USED, SELECT_LISTED } Selection;

enum { DEFAULT_ALPHA_THRESHOLD = 128, LARGEST_SCALE = 64 };

typedef enum {
    ORIGIN_DEFAULT, /* the file's pivot, or else the top left */
    ORIGIN_POINT,
    ORIGIN_CENTER,
    ORIGIN_BOTTOM_CENTER
} OriginKind;

typedef struct {
    enum {
        TRANSPARENT_AUTO,
        TRANSPARENT_NONE,
        TRANSPARENT_CORNER,
        TRANSPARENT_COLOR,
        TRANSPARENT_INDEX
    } kind;
    Rgba color;
    int tolerance; /* the most that a channel may differ from the clear colour's */
    int index;
} TransparentSpec;

typedef LIST(Rgba) Colors;

typedef struct {
    enum {
        PALETTE_AUTO,
        PALETTE_KEEP,
        PALETTE_PACK,
        PALETTE_FILE,
        PALETTE_LIST,
        PALETTE_FROM
    } kind;
    Word file;
    Colors colors; /* from slot 0 on */
    int from;      /* a sprite of the same depth, whose own kind is never PALETTE_FROM */
    /* With PALETTE_AUTO: the art is repainted from `file`, or else `colors`, as it is read. */
    bool recolors;
    /* With PALETTE_KEEP: the art gets its indices cell by cell, as it is read. */
    enum { CELLS_OFF, CELLS_SORTED, CELLS_KEPT, CELLS_REPAIRED } cells;
} PaletteSpec;

/* Slot 0 is never drawn, so a pin there only sets the stored value. At 4bpp and 2bpp a slot counts
 * from the sprite's first bank; at 8bpp it is the absolute index. */
typedef struct {
    int slot;
    Rgba color;
    const char *name; /* for a constant in the header; may be NULL */
    Place at;
} Pin;

typedef struct {
    bool by_color; /* otherwise the nth entry is for the nth lightest colour */
    Rgba color;
    int shade;
    Place at;
} ShadeSpec;

typedef enum {
    DIRECTION_DEFAULT,
    DIRECTION_FORWARD,
    DIRECTION_REVERSE,
    DIRECTION_PINGPONG
} Direction;

enum { WIDEST_ADVANCE = 255 };

enum { LOOP_NONE = -1, LOOP_DEFAULT = -2 };

typedef struct {
    FrameRange frames; /* `first` is the lesser */
    Rect rect;         /* in the frame */
} BoxFrames;

/* A point is given as a box of one pixel. */
typedef struct {
    Word name;
    enum {
        BOX_EVERY_FRAME, /* one entry, whose range means nothing */
        BOX_LIST,        /* an entry for each frame; an empty rectangle is no box */
        BOX_RANGES
    } kind;
    LIST(BoxFrames) entries;
} BoxSpec;

typedef LIST(BoxSpec) BoxSpecs;

typedef struct {
    FrameRange frames; /* `first` is the lesser */
    int value;
} ValueFrames;

/* The keys of a sprite that an animation may have too. Each field is as in SpriteSpec. */
typedef struct {
    bool given[KEY_COUNT];
    Place image_at, size_at, margin_at, origin_at; /* `size_at` is of `frame`, `grid` or `rects` */
    Words images;
    Size frame, grid;
    Point margin, spacing;
    Rects rects;
    OriginKind origin_kind;
    Point origin;
} OwnFraming;

typedef struct {
    Word name;
    /* Each of these four that is given narrows the frames that the one before it leaves. */
    const OwnFraming *own; /* NULL unless it has one of those keys */
    Word tag;
    int row;
    bool has_row;
    FrameRanges frames;
    Ints durations; /* none, one for all, or one for each listed frame */
    bool in_ms;
    Ints values; /* the game's own 16-bit signed numbers; counted as `durations` is */
    LIST(ValueFrames) value_ranges; /* instead of `values` */
    Direction direction;
    int loop;               /* a step of the unrolled animation, LOOP_NONE or LOOP_DEFAULT */
    BoxSpecs boxes, points; /* numbered by the listed frames */
    Place durations_at, values_at, loop_at, row_at;
} AnimationSpec;

typedef struct {
    Word name;
    enum { VARIANT_IMAGE, VARIANT_PALETTE, VARIANT_FILL } kind;
    Words files; /* as the sprite's `images`, or one palette file */
    Rgba fill;
    bool resident;
} VariantSpec;

typedef enum { QUANTIZE_OFF, QUANTIZE_SPRITE, QUANTIZE_SHEET } Quantize;
typedef enum { CUT_DEFAULT, CUT_NONE, CUT_TIGHT } CutMode;
typedef enum { DEDUP_FLIPS, DEDUP_EXACT, DEDUP_NONE } Dedup;
typedef enum { ITEM_SPRITE, ITEM_TILES, ITEM_PALETTE, ITEM_BG_PALETTE } ButanoItem;

static inline bool item_is_palette(ButanoItem item) {
    return item == ITEM_PALETTE || item == ITEM_BG_PALETTE;
}

typedef enum { MAPPING_1D, MAPPING_2D } Mapping;

typedef enum {
    COMPRESSION_NONE,
    COMPRESSION_LZ77,
    COMPRESSION_RLE,
    COMPRESSION_HUFFMAN,
    COMPRESSION_ZX0,
    COMPRESSION_BEST /* of the BIOS's */
} Compression;

typedef struct {
    Word name;
    bool given[KEY_COUNT];
    Place at[KEY_COUNT]; /* of a key's value, or else of the sprite's name */

    Words images;       /* each a file, or a pattern with `*` or `?` in its file name */
    bool images_listed; /* as a list, even if that has one file */
    Size frame;         /* zero unless given, as is `grid` */
    Size grid;          /* columns and rows */
    Point margin, spacing;
    Rects rects; /* instead of a grid */
    Remainder remainder;
    int scale; /* 0 counts as 1 */
    Selection selection;
    FrameRanges selected;
    Words layers, hide_layers;
    OriginKind origin_kind;
    Point origin;
    TransparentSpec transparent;
    int alpha_threshold; /* the least alpha that is drawn */

    PaletteSpec palette;
    LIST(Pin) pins;
    bool share_palette;
    int banks; /* the target's default unless given; meaningless at 8bpp */
    Quantize quantize;
    Dither dither;
    LIST(ShadeSpec) shades;

    CutMode cut;
    int max_objs;          /* the target's default unless given; only a given one is strict */
    int max_line_objs;     /* 0 unless given */
    Ints split_x, split_y; /* ascending lines in the frame that no OBJ may cross */
    Dedup dedup;           /* never DEDUP_FLIPS for an affine sprite */
    bool streamed;
    bool storage_is_chosen;  /* `streamed` is then false, until `Packed.sheet` settles it */
    int instances;           /* its slots, if it is streamed: the most that any scene reserves */
    Compression compression; /* the sheet's, unless a streamed sprite has its own */
    ObjStyle style;
    ButanoItem butano_item;

    LIST(AnimationSpec) animations; /* if given, these replace the file's tags */
    int default_ticks, default_ms;  /* of a step; at most one is not 0 */
    LIST(VariantSpec) variants;
    BoxSpecs boxes;  /* if given, these replace the file's slices */
    BoxSpecs points; /* and these, the slices' pivots */
    Ints chars;      /* a Unicode character for each of the first frames */
    bool advance_auto;
    Ints advances; /* none, one for all, or one for each frame */
} SpriteSpec;

typedef struct {
    int sprite;
    int count; /* the most on screen at once */
    int slots; /* that the scene reserves if it is streamed: `count`, or `instances` if more */
    Place at;
} SceneSprite;

/* What is in video memory together. */
typedef struct {
    Word name;
    LIST(SceneSprite) sprites; /* as the sheet lists them in the scene; each once */
    Words background_names;    /* front to back */
    Ints backgrounds;          /* the same, as numbers among the sheet's */
    int oam_entries;           /* that its sprites may take */
    int video_mode;            /* the sheet's, unless the scene has its own; as is the backdrop */
    bool has_backdrop;
    Rgba backdrop;
    Place oam_entries_at, video_mode_at;
} SceneSpec;

typedef struct {
    const char *path; /* of the sheet, or of the image that stands for one */
    const char *name;
    bool given[KEY_COUNT];
    Place at[KEY_COUNT]; /* of a key's value, or else the file */

    const Target *target;
    Mapping mapping;
    int video_mode;
    /* The sheet may use [base, limit). `after` has been applied by the time packing starts. */
    int tile_base, tile_limit;
    int palette_base, palette_limit;
    int max_tiles, palette_banks; /* 0 unless given */
    Word after;
    bool follows_backgrounds; /* a sheet before it in the chain of `after` has some */
    bool relocatable;
    Compression compression; /* of the resident tiles */

    SpriteSpec *sprites;
    int sprite_count;
    /* Its GBDK and RGBDS symbols have the sheet's name alone; NULL if no sprite's have. */
    const char *main_sprite;
    SceneSpec *scenes; /* none without the key: everything is then loaded together */
    int scene_count;

    struct BackgroundSpec *backgrounds;
    int background_count;
    /* NULL, or the error that no video mode shows them together. Butano's items need no mode. */
    const Diags *unshowable;
    Rgba backdrop; /* clear unless given */
} Sheet;

static inline bool animation_has_image(const AnimationSpec *animation) {
    return animation->own && animation->own->images.count;
}

/* Its own, or one of an animation's. */
bool sprite_has_image(const SpriteSpec *spec);

bool sheet_uses_zx0(const Sheet *sheet);

/* The index's `format`: 2 where a reader of format 1 would go wrong. */
int sheet_index_format(const Sheet *sheet);

/* As a sheet spells them. */
extern const char *const KEY_NAMES[KEY_COUNT];
extern const char *const BUTANO_ITEM_NAMES[ITEM_BG_PALETTE + 1];
extern const char *const COMPRESSION_NAMES[COMPRESSION_BEST + 1];

#endif
