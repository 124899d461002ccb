/* What one sprite asks of palette RAM, before the sheet's sprites are placed together. */
#ifndef GBASPR_COLOR_PLAN_H
#define GBASPR_COLOR_PLAN_H

#include "base/context.h"
#include "color/inks.h"

enum { SLOT_ANY = -1, SHADE_ANY = -1 };

/* A colour that needs a slot. */
typedef struct {
    Rgb555 color;
    Rgb555 source; /* the art's colour, where `color` is a shade */
    int16_t group; /* the entries of a group lie in one bank */
    int16_t slot;  /* in that bank, or SLOT_ANY */
    uint8_t tone;  /* a pixel may take any entry of its tone */
    bool pinned;
} Entry;

/* The stored value of a bank's slot 0. A wish gives way to other sprites; a pin does not. */
typedef struct {
    enum { ZERO_ANY, ZERO_WISHED, ZERO_PINNED } kind;
    Rgb555 color;
} SlotZero;

/* How much the sprites give up, so that the sheet fits. */
typedef struct {
    int keep_bpp;     /* `palette: auto` keeps indices up to this depth */
    int lossy_banks;  /* the most for a sprite that loses colours and gives no `banks` */
    int spare_shade;  /* the shade to do without where possible, or SHADE_ANY */
    bool frugal;      /* spend OBJs and tiles to save banks */
    bool sheet_lossy; /* `quantize: sheet` applies */
} Policy;

typedef enum {
    PLAN_PACKED,  /* the stage chooses the slots */
    PLAN_KEPT,    /* the image's indices */
    PLAN_GIVEN,   /* a list, a file or a copy of another sprite's palette */
    PLAN_FOLLOWS, /* it draws from the very slots of `palette.from` */
    PLAN_WAITING, /* 8bpp art that is reduced into whatever room the others leave */
} PlanKind;

typedef struct {
    const Sheet *sheet;
    const SpriteSpec *spec;
    const Art *art;
    Arena *arena; /* the sprite's own, as any thread may work on it */
    Census census;
    Frames source;   /* what a reduction starts from: the art, or the art at five bits */
    bool own;        /* no other sprite may put colours into its banks */
    bool leads_copy; /* another sprite copies its slots, so they are chosen early */
    bool leads_span; /* a follower counts from its first bank, so its banks are adjacent */
    bool has_follower;
} Sprite;

typedef struct {
    Sprite *sprite;
    PlanKind kind;
    Diags diags; /* count only if this plan is the one that stands */
    Inks inks;
    uint8_t entry_of_ink[MAX_PALETTE_SIZE];
    LIST(Entry) entries; /* at most MAX_PALETTE_SIZE */
    int group_count;
    SlotZero zeros[MAX_BANKS];
    bool adjacent;   /* its groups are consecutive banks, and every slot is chosen */
    bool absolute;   /* 8bpp: the group of an entry with a slot is its bank */
    int first_index; /* which index of the art's palette its first bank starts with */
    bool lossy;
} Plan;

/* Takes the census, which every plan needs. */
void sprite_survey(Sprite *sprite);

/* `leader` is the plan of `palette.from`, if the sprite has that key. Errors go to `out->diags`. */
bool plan_sprite(Sprite *sprite, const Policy *policy, const Plan *leader, Plan *out);

/* Finishes a waiting plan with colours from `palette`. */
bool plan_within(Plan *plan, const Policy *policy, const Rgb555 *palette, int count);

/* Whether `plan_sprite` would answer differently under the stricter policy. */
bool plan_is_stale(const Plan *plan, const Policy *before, const Policy *after);

/* Whether it is 8bpp, so that a pixel may show any slot of any bank. */
static inline bool is_wide(const Sprite *sprite) {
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
    return is_wide(sprite) ? banks : min_int(sprite->spec->banks, banks);
}

#endif
