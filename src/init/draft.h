/* The sheet that `init` is working out. */
#ifndef GBASPR_INIT_DRAFT_H
#define GBASPR_INIT_DRAFT_H

#include "base/context.h"
#include "base/numbers.h"

/* In the order in which they are printed. */
typedef enum {
    SETTING_BUTANO_ITEM,
    SETTING_SCALE,
    SETTING_FRAME,
    SETTING_MARGIN,
    SETTING_SPACING,
    SETTING_REMAINDER,
    SETTING_RECTS,
    SETTING_ORIGIN,
    SETTING_TRANSPARENT,
    SETTING_BPP,
    SETTING_BANKS,
    SETTING_PALETTE,
    SETTING_PIN,
    SETTING_CUT,
    SETTING_DEDUP,
    SETTING_STORAGE,
    SETTING_COMPRESSION,
    SETTING_COUNT
} SettingKey;

typedef struct {
    const char *value; /* as YAML; NULL leaves the key out */
    const char *comment;
} Setting;

/* What `image` names. */
typedef struct {
    Strings files;
    const char *pattern; /* matches exactly `files`; may be NULL */
} ImageDraft;

typedef struct {
    const char *name;
    ImageDraft image; /* no files if it plays the sprite's frames */
    Setting keys;     /* its other keys, as within `{}`; the value may be NULL */
} AnimationDraft;

typedef struct {
    const char *name;
    const char *file; /* that stands for it in messages */
    ImageDraft image; /* no files if each animation has its own */
    const char *image_comment;
    Setting settings[SETTING_COUNT];
    LIST(AnimationDraft) animations;
    Strings doubts;
    const char *compression; /* that its sidecar asks for, or NULL */
    bool has_own_frames;     /* its one file says what the frames are */
    int scene;               /* or EVERY_SCENE */
} SpriteDraft;

enum { EVERY_SCENE = -1 };

typedef struct {
    const char *name, *file;
    const char *comment;
    int scale;
    int tile_count; /* before mirrored ones are shared; 0 if not known */
    Setting transparent, merge_tiles;
    const char *kind, *bpp, *palette, *compression; /* as YAML, or NULL */
    Strings doubts;
    int scene;
} BackgroundDraft;

typedef struct {
    LIST(SpriteDraft) sprites;
    LIST(BackgroundDraft) backgrounds;
    const char *compression; /* NULL for none */
    bool is_for_butano;      /* its sprites share the keys that make them Butano's */
    bool may_leave_out;      /* what cannot be packed, as it was only found in a folder */
    int scene_count;         /* 0 if all is loaded together */
    Strings doubts;
} SheetDraft;

static inline void draft_set(SpriteDraft *sprite, SettingKey key, const char *value,
                             const char *comment) {
    sprite->settings[key] = (Setting){value, comment};
}

/* For anything that has `doubts`. */
#define ADD_DOUBT(arena, doubter, ...)                                                             \
    LIST_PUSH(arena, &(doubter)->doubts, text_format(arena, __VA_ARGS__))

#endif
