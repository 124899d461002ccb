/* The files of one sheet, each read and decoded once, and the limits on all of them together. */
#ifndef GBASPR_ART_LIBRARY_H
#define GBASPR_ART_LIBRARY_H

#include "art/font.h"
#include "base/intern.h"
#include "image/image.h"
#include "model/sheet.h"

typedef struct {
    Image image;
    Image *enlarged; /* the file's own picture, where `scale` makes `image` of it */
    Place scale_at;
    /* Known once the library is drawn. */
    bool used[MAX_PALETTE_SIZE];
    int least_alpha;
    bool has_partial; /* alpha other than 0 and 255 */
    bool has_magenta; /* in true colour without a clear pixel */
} Source;

typedef enum {
    COST_FILE_BYTES,
    COST_DECODED_BYTES,
    COST_IMAGE_PIXELS,
    COST_FRAME_PIXELS,
    COST_TABLE_ENTRIES,
    COST_KINDS
} Cost;

/* Results by key. A NULL result stands for a failure that has been reported. */
typedef struct {
    InternTable keys;
    LIST(void *) results;
} Cache;

typedef struct {
    Context *context; /* its arena lasts only until the art is loaded */
    Cache files, folders, sources, atlases, fonts, palettes;
    InternTable layerings;
    int64_t spent[COST_KINDS];
    bool exhausted;         /* a limit has been passed and reported */
    const char *sheet_name; /* which its outputs start with */
} Library;

/* Equal choices have one number. All zeros leaves the layers as they were saved. */
typedef struct {
    LayerChoice choice;
    int number;
    int scale; /* to take back; 0 and 1 are none */
    Place scale_at;
} Layering;

Library library_start(Context *context);
bool library_spend(Library *library, Cost cost, int64_t amount, Place at);
Layering library_layering(Library *library, const SpriteSpec *spec);

/* Each of these reports a failure once, and then returns NULL. */
const Bytes *library_file(Library *library, Word path);
const Atlas *library_atlas(Library *library, Word path);
const Font *library_font(Library *library, Word path);

/* Opened, but without pixels until `library_draw`. */
const Source *library_source(Library *library, Word path, const Layering *layering);

/* For a palette file that is not an image. */
const Colors *library_palette(Library *library, Word path);

/* Fills in what is known of a source once its image is drawn. */
void source_survey(Source *source);

/* The names in a folder; none if it cannot be listed. */
const Strings *library_folder(Library *library, const char *folder);

bool library_draw(Library *library);

#endif
