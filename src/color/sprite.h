/* What the colour stage knows of a sprite before it plans: its colours, and whom it meets. */
#ifndef GBASPR_COLOR_SPRITE_H
#define GBASPR_COLOR_SPRITE_H

#include "color/inks.h"
#include "color/policy.h"

typedef struct {
    const Sheet *sheet;
    const SpriteSpec *spec;
    const Art *art;
    Arena *arena; /* its own, as any thread may work on it */
    Census census;
    Frames source;   /* what a reduction starts from: the art, or the art at five bits */
    Ints scenes;     /* that need its colours, for itself or for a follower; ascending */
    Policy policy;   /* the strictest of those scenes' */
    int most_colors; /* that its OBJs can layer; 0 for no such limit */
    bool own;        /* no other sprite may put colours into its banks */
    bool leads_copy; /* another sprite copies its slots, so they are chosen early */
    bool leads_span; /* a follower counts from its first bank, so its banks are adjacent */
    bool has_follower;
} Sprite;

typedef struct {
    const Sheet *sheet;
    Sprite *sprites;
    Ints *members; /* the sprites of each scene, ascending */
    int scene_count;
    bool as_one; /* all sprites are taken for one scene, as they are in a sheet without scenes */
    bool leaves_savings; /* the banks of `requests_fill_savings` stay free */
} Cast;

Cast cast_gather(Arena *arena, const Sheet *sheet, const Art *art, const int *most_colors,
                 bool as_one);

/* Takes the census, which every plan needs. */
void sprite_survey(Sprite *sprite);

/* How many layers of OBJs could cover all of any frame, within the limits on OBJs. */
int sprite_sure_layers(const Sprite *sprite);

bool sprite_has_variant(const SpriteSpec *spec, int kind);

/* Whether it takes its colours from another sprite, its leader. */
static inline bool is_follower(const Sprite *sprite) {
    return sprite->spec->palette.kind == PALETTE_FROM;
}

/* Whether a pixel may show any slot of any bank. */
static inline bool is_8bpp(const Sprite *sprite) {
    return sprite->spec->style.bpp > sprite->sheet->target->bpp;
}

static inline int sprite_pixel_count(const Sprite *sprite) {
    return frames_pixel_count(&sprite->art->frames);
}

static inline int sheet_bank_count(const Sheet *sheet) {
    return sheet->palette_limit - sheet->palette_base;
}

/* The most banks that the sprite may draw from. */
static inline int sprite_bank_limit(const Sprite *sprite) {
    int banks = sheet_bank_count(sprite->sheet);
    return is_8bpp(sprite) ? banks : min_int(sprite->spec->banks, banks);
}

#endif
