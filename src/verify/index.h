/* The emitted files as a game would load them: the index, and the memory that it fills. Nothing in
 * them is trusted. */
#ifndef GBASPR_VERIFY_INDEX_H
#define GBASPR_VERIFY_INDEX_H

#include "base/json.h"
#include "raster/obj.h"
#include "verify/unpack.h"
#include "verify/verify.h"

typedef struct {
    int offset, bytes, tile;
    StreamKind stream; /* STREAM_UNKNOWN if it is not compressed */
    int tiles;         /* that it fills; 0 if that cannot be told */
} IndexUpload;

typedef struct {
    const IndexUpload *items;
    int count;
} IndexUploads;

typedef struct {
    int oam, objs;
    const Point *offsets;
    IndexUploads uploads;
    const Json *json;
} IndexFrame;

typedef struct {
    int bank; /* -1 unless it is resident */
    const RasterPixel *colors;
} IndexVariant;

/* It has as many frames and variants as its art. */
typedef struct {
    const SpriteSpec *spec;
    const Art *art;
    const Reduced *reduced;
    Point origin;
    int tile, tiles, bank, banks;
    const int *instances; /* as many as the spec's if it is streamed; otherwise NULL */
    const IndexFrame *frames;
    const IndexVariant *variants;
    bool has_own_banks; /* the game may overwrite or move them */
    const Json *json;
} IndexSprite;

/* A palette entry that the files never set, and one in a bank that another sprite has to itself.
 * They equal no RasterPixel. */
enum { UNLOADED_COLOR = 1, FOREIGN_COLOR };

typedef struct {
    const Evidence *evidence;
    JsonDocument document;
    RasterMode mode;
    const RasterFacts *facts;
    int tile_end, palette_end;
    IndexUploads uploads;
    const IndexSprite *sprites;
    int sprite_count;
    const IndexSprite *bank_owners[MAX_BANKS]; /* the first sprite to have each to itself */

    const uint8_t *vram;    /* junk, with the sheet's uploads over it */
    const char *vram_fault; /* NULL, or what is wrong with the first upload that was left out */
    RasterPixel colors[MAX_PALETTE_SIZE];
} Index;

/* False, with an error, if the index is malformed or describes another sheet. */
bool index_read(Context *context, const Evidence *evidence, Index *out);

/* Copies or unpacks one upload. Returns NULL, or a clause that says why it cannot. */
const char *index_upload(Arena *arena, const Index *index, const IndexUpload *upload,
                         uint8_t *vram);

/* Whether `value` holds `name`, as JSON can: with U+FFFD for each byte that is not UTF-8. */
bool index_names_match(const char *value, const char *name);

#endif
