/* What a game that links one output gets, whatever that output's format. Each reader fills in what
 * its files say, and trusts nothing in them; the comparison with the art and the reports read
 * nothing else. */
#ifndef GBASPR_VERIFY_LINKED_H
#define GBASPR_VERIFY_LINKED_H

#include "raster/obj.h"
#include "verify/evidence.h"
#include "verify/unpack.h"

enum { MAX_FRAME_OBJS = 128, NOT_LINKED = -1 };

typedef struct {
    Bytes data;
    StreamKind stream; /* STREAM_UNKNOWN if it is not compressed */
    int tile;
    int tiles; /* that it fills; 0 if that cannot be told */
} LinkedUpload;

typedef struct {
    const LinkedUpload *items;
    int count;
} LinkedUploads;

typedef struct {
    const RasterObj *objs; /* placed from the frame's top left corner */
    int obj_count;
    LinkedUploads uploads;
    /* NULL, or for an engine that allocates VRAM itself, all the tiles of each OBJ. */
    const uint8_t *const *obj_tiles;
    /* NULL, or a clause that says how the output's two accounts of these OBJs disagree. */
    const char *conflict;
} LinkedFrame;

typedef struct {
    int bank;                  /* NOT_LINKED unless it is resident */
    const RasterPixel *colors; /* NULL if the output has only the resident copy */
} LinkedVariant;

typedef struct {
    const Step *steps; /* NULL if the output lacks the animation */
    int step_count, loop;
    bool has_values;
} LinkedAnimation;

typedef struct Linked Linked;

/* It has as many frames, variants, animations, boxes and pins as its sheet and art, each being
 * what a game gets when it asks for that one by name. */
typedef struct {
    const SpriteSpec *spec;
    const Art *art;
    const Reduced *reduced;
    Size size;
    Point origin;
    int tile, tiles, bank, banks;
    const int *instances; /* as many as the spec's if it is streamed; otherwise NULL */
    int slot_count;       /* how many of those `home` reserves */
    const Linked *home;   /* whose VRAM and colours it is drawn from: a scene, or the sheet */
    bool has_own_banks;   /* the game may overwrite or move them */
    LinkedFrame *frames;
    LinkedVariant *variants;
    LinkedAnimation *animations;
    const Rect **boxes; /* each one a frame, from the origin; NULL if the output lacks the box */
    const FramePoint **points; /* as the boxes */
    int *pins;                 /* indices into OBJ palette RAM, or NOT_LINKED */
    const int *chars;          /* NULL, or for each frame a character or NOT_LINKED */
    const int *advances;       /* NULL, or one a frame */
    const char *stray;         /* NULL, or the name of something that the sheet does not have */
} LinkedSprite;

/* Where a format says less than the index does, or says it in its engine's way. */
typedef struct {
    bool centers_origin;    /* unless the sheet or the art gives one */
    bool wraps_positions;   /* an OBJ's place is known only modulo 256 */
    bool splits_steps;      /* a step may become several that together last as long */
    bool lacks_sprite_room; /* a sprite's banks are those that it uses; resident tiles are shared */
    bool lacks_tile_end, lacks_styles, lacks_pins;
    bool allocates_vram; /* so a background has no place, and no display */
} LinkedFormat;

/* A palette entry that the files never set, and one in a bank that another sprite has to itself.
 * They equal no RasterPixel. */
enum { UNLOADED_COLOR = 1, FOREIGN_COLOR };

struct Linked {
    const Sheet *sheet;
    const char *path; /* of the output's main file */
    LinkedFormat format;
    RasterMode mode;
    const RasterFacts *facts;
    int tile_end, palette_end;
    size_t stored_tile_bytes;
    LinkedUploads uploads;
    RasterPixel colors[MAX_PALETTE_SIZE];
    LinkedSprite *sprites; /* all the sheet's, or those of one file */
    int sprite_count;
    struct LinkedBackground *backgrounds; /* likewise; see backgrounds/described.h */
    int background_count;
    struct LinkedDisplay *displays;
    int display_count;
    /* In an output that has scenes, each is described as a sheet is, with its own sprites alone. */
    Linked *scenes;
    int scene_count;
    const SceneSpec *scene; /* of such a description; NULL for the sheet's */

    /* `linked_load` works out the rest. */
    const LinkedSprite *bank_owners[MAX_BANKS]; /* the first sprite to have each to itself */
    const uint8_t *vram;                        /* junk, with the uploads over it */
    const char *vram_fault; /* NULL, or what is wrong with the first upload that was left out */
    const Linked *shown; /* the fullest scene, whose memory the sheet then has too; or the sheet */
};

/* Nothing loaded yet, and sprites [first, first + count) of the sheet with empty tables. */
Linked *linked_new(Arena *arena, const Evidence *evidence, int first, int count);

/* As many of NOT_LINKED. */
int *unlinked_numbers(Arena *arena, int count);

LinkedUpload linked_upload(const Linked *linked, Bytes data, StreamKind stream, int tile);

/* Loads whole banks of palette RAM's bytes from `bank` on; they must fit. */
void linked_set_banks(Linked *linked, int bank, Bytes banks);

/* Puts an OBJ whose X and Y are still the bare fields of its entry in its frame. The signed
 * `offset` from the origin only says how often those fields have wrapped. */
RasterObj linked_place_obj(const Linked *linked, const LinkedSprite *sprite, RasterObj obj,
                           Point offset);

/* Notes a conflict if an entry of the OAM table has bits that are not its OBJ's: on the GBA those
 * of a matrix, and on the DMG those that only a CGB reads. */
void linked_check_entry(const Linked *linked, const uint8_t *entry, LinkedFrame *frame);

/* The point of the frame by which a game should place the sprite. */
Point linked_wanted_origin(const Linked *linked, const LinkedSprite *sprite);

/* Every texel of the junk is opaque at every depth, so a tile that is never loaded shows. */
uint8_t *junk_memory(Arena *arena, int bytes);

/* Fills VRAM as a game does when it loads the sheet. */
void linked_load(Arena *arena, Linked *linked);

/* Copies or unpacks one upload. Returns NULL, or a clause that says why it cannot. */
const char *linked_copy(Arena *arena, const Linked *linked, const LinkedUpload *upload,
                        uint8_t *vram);

/* "sprite `hero`, frame 2: " and the rest. */
PRINTF_LIKE(4)
char *frame_fault(Arena *arena, const LinkedSprite *sprite, int frame, const char *format, ...);

#endif
