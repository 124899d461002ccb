/* The sheet that `init` is working out. */
#ifndef GBASPR_INIT_DRAFT_H
#define GBASPR_INIT_DRAFT_H

#include "base/context.h"
#include "base/numbers.h"

/* In the order in which they are printed. */
typedef enum {
    SETTING_FRAME,
    SETTING_MARGIN,
    SETTING_SPACING,
    SETTING_ORIGIN,
    SETTING_TRANSPARENT,
    SETTING_BPP,
    SETTING_PALETTE,
    SETTING_DEDUP,
    SETTING_STORAGE,
    SETTING_COUNT
} SettingKey;

typedef struct {
    const char *value; /* as YAML; NULL leaves the key out */
    const char *comment;
} Setting;

typedef struct {
    const char *name;
    Strings files;
    const char *pattern; /* matches exactly `files`; may be NULL */
    const char *image_comment;
    Setting settings[SETTING_COUNT];
    Strings doubts;
    const char *compression; /* that its sidecar asks for, or NULL */

    Size size;            /* of a lone picture with no sidecar, which may be one frame of several */
    bool looks_like_grid; /* and then it is no such frame */
    bool has_unsure_backdrop;
    int steps_to_suggest; /* for an example animation; 0 for none */
    bool is_untagged;     /* its file has several frames, and no animation that plays them */
} SpriteDraft;

typedef struct {
    LIST(SpriteDraft) sprites;
    const char *compression; /* NULL for none */
    bool shares_colors;      /* `quantize: sheet` */
} SheetDraft;

static inline void draft_set(SpriteDraft *sprite, SettingKey key, const char *value,
                             const char *comment) {
    sprite->settings[key] = (Setting){value, comment};
}

#define DOUBT_OF_BACKDROP "the transparent colour is a guess; `transparent: none` draws it"

#define DRAFT_DOUBT(arena, sprite, ...)                                                            \
    LIST_PUSH(arena, &(sprite)->doubts, text_format(arena, __VA_ARGS__))

/* Studies one image, with its sidecar if it has one, or one atlas. */
bool draft_sprite(Context *context, const char *file, SpriteDraft *out);

/* Makes one sprite of each run of numbered files. */
void draft_join_sequences(Arena *arena, SheetDraft *sheet);

/* Names the sprites after their files, each differently. */
void draft_name_sprites(Arena *arena, SheetDraft *sheet);

/* Settles depth, palettes and storage by packing the sheet until it fits. */
bool draft_fit(Context *context, SheetDraft *sheet);

void draft_print(const SheetDraft *sheet, Buffer *out);

#endif
