/* grit's command line and flag files, taken apart as grit does it: a flag is known by its prefix,
 * its value is the rest of the word or else the next word, and the first of a kind wins. */
#ifndef GBASPR_COMPAT_GRIT_FLAGS_H
#define GBASPR_COMPAT_GRIT_FLAGS_H

#include "base/context.h"

typedef enum {
    FLAG_NO_GRAPHICS,
    FLAG_TILES,
    FLAG_BITMAP,
    FLAG_DEPTH,
    FLAG_TEXTURE,
    FLAG_GRAPHICS_UNIT,
    FLAG_GRAPHICS_COMPRESSION,
    FLAG_OFFSET_OPAQUE,
    FLAG_OFFSET_ALL,
    FLAG_KEY_COLOR,
    FLAG_SHARE_TILES,
    FLAG_LEFT,
    FLAG_TOP,
    FLAG_RIGHT,
    FLAG_BOTTOM,
    FLAG_WIDTH,
    FLAG_HEIGHT,
    FLAG_TILE_WIDTH,
    FLAG_TILE_HEIGHT,
    FLAG_COLUMNS_FIRST,
    FLAG_META_WIDTH,
    FLAG_META_HEIGHT,
    FLAG_META_BANKS,
    FLAG_NO_MAP,
    FLAG_MAP_UNIT,
    FLAG_MAP_COMPRESSION,
    FLAG_MAP_REDUCTION,
    FLAG_MAP_LAYOUT,
    FLAG_MAP_OFFSET,
    FLAG_MAP_BANK,
    FLAG_MAP_FORMAT,
    FLAG_NO_PALETTE,
    FLAG_PALETTE_UNIT,
    FLAG_PALETTE_COMPRESSION,
    FLAG_PALETTE_START,
    FLAG_PALETTE_END,
    FLAG_PALETTE_COUNT,
    FLAG_KEY_INDEX,
    FLAG_SHARE_PALETTE,
    FLAG_FILE_TYPE,
    FLAG_GRF,
    FLAG_APPEND,
    FLAG_NO_HEADER,
    FLAG_FLAG_FILE,
    FLAG_TILESET,
    FLAG_OUTPUT,
    FLAG_SYMBOL,
    FLAG_SHARED_OUTPUT,
    FLAG_SHARED_SYMBOL,
    FLAG_ALL_UNITS,
    FLAG_ALL_COMPRESSION,
    FLAG_LOG_LEVEL,
    /* of BlocksDS's fork */
    FLAG_OWN_FOLDER,
    FLAG_PALETTE_FILE,
    FLAG_COUNT
} GritFlag;

typedef struct {
    const char *text;
    Place place;
} GritWord;

typedef struct {
    LIST(GritWord) images, others;
    bool exact; /* `--exact` is ours, and may stand anywhere */
} GritWords;

typedef struct {
    bool given;
    const char *name;
    const char *value; /* NULL if the flag takes none, or nothing follows it */
    bool value_is_flag;
    Place place;
} GivenFlag;

typedef struct {
    Context *context;
    GivenFlag of[FLAG_COUNT];
    bool exact;
    bool wants_map; /* any word that starts with -m asks for one */
} GritFlags;

/* Each adds the words before its first flag to the images. */
void grit_words_from_arguments(Arena *arena, const char *const *arguments, int count,
                               GritWords *words);
void grit_words_from_file(Arena *arena, const char *file, const char *text, GritWords *words);

/* The value of -ff, or NULL. */
const char *grit_flag_file(const GritWords *words);

/* Warns of every word that has no effect. */
GritFlags grit_flags_read(Context *context, const GritWords *words);

/* Decimal, octal or hexadecimal, up to the first character that is no digit. */
int grit_flag_int(const GritFlags *flags, GritFlag flag, int otherwise);

/* The place in `letters` of the value's first character. */
int grit_flag_choice(const GritFlags *flags, GritFlag flag, const char *letters, int otherwise);

/* The flag with its value, as one word. */
const char *grit_flag_text(const GritFlags *flags, GritFlag flag);

/* Warns, if the flag is given, that it "has no effect" `when`. */
void grit_flag_ignored(const GritFlags *flags, GritFlag flag, const char *when);

#endif
