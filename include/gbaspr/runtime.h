/* The gbaspr runtime: loads, animates and draws packed sheets on the Game Boy Advance.
 * C99 or C++, with gcc or clang. It allocates nothing and keeps no state of its own.
 *
 *     gbaspr_load(&game_sheet);
 *     GbasprActor hero = gbaspr_actor(&game_hero_sprite);
 *     gbaspr_play(&hero, GAME_HERO_WALK);
 *     for (;;) {
 *         GbasprOam oam = gbaspr_begin(shadow, 0, 128);
 *         gbaspr_draw(&oam, &hero, x, y);
 *         gbaspr_end(&oam);
 *         ... wait for V-blank, and copy `shadow` to OAM ...
 *         gbaspr_stream(&hero);
 *         gbaspr_tick(&hero);
 *     }
 *
 * Define GBASPR_DEBUG before including this to check numbers and the room in OAM.
 * Names that start with gbaspr_impl_ may change. MIT licence. */
#ifndef GBASPR_RUNTIME_H
#define GBASPR_RUNTIME_H

#ifdef GBASPR_GAME_BOY_SHEET
#error "the gbaspr runtime is for the GBA, but a Game Boy sheet is included"
#endif

/* Every sheet's header repeats this block, so that it needs no other file. */
#ifndef GBASPR_TABLES_1
#define GBASPR_TABLES_1
#include <stdint.h>

#ifdef __GNUC__
#define GBASPR_ALIGNED __attribute__((aligned(4)))
#else
#define GBASPR_ALIGNED
#endif

#define GBASPR_NO_LOOP 0xFFFFU

enum { GBASPR_RAW, GBASPR_LZ77, GBASPR_RLE, GBASPR_HUFFMAN };

typedef struct {
    const void *data;
    uint16_t bytes, unpacked_bytes;
    uint16_t tile;
    uint16_t compression;
} GbasprUpload;

typedef struct {
    const uint16_t *colors;    /* whole banks; on the DMG, one OBP value a bank */
    uint16_t bank, bank_count; /* where it belongs */
} GbasprPalette;

/* An upright OBJ, prepared for drawing on the GBA. */
typedef struct {
    uint32_t placed, mirrored; /* `attr01` plus the signed offsets, to which a position is added */
    uint32_t attr01;           /* with no position */
    int16_t x, flipped_x;      /* of its corner, from the origin */
    int16_t y, flipped_y;
    uint16_t attr2; /* less the sprite's first tile and bank */
    uint8_t width, height;
} GbasprObj;

/* From the origin. All zero where the frame has no such box. */
typedef struct {
    int16_t x, y, width, height;
} GbasprBox;

typedef struct {
    const GbasprObj *objs; /* null on the Game Boy */
    const GbasprUpload *uploads;
    const GbasprBox *boxes;
    uint32_t oam; /* its first entry in the sheet's OAM table */
    uint8_t obj_count;
    uint8_t advance;
    uint16_t upload_count;
    /* With the origin in this part of the screen, no OBJ needs culling or wrapping. */
    uint8_t safe_x, safe_y, safe_width, safe_height;
} GbasprFrame;

typedef struct {
    uint16_t frame, ticks;
    int16_t value;
} GbasprStep;

typedef struct {
    const GbasprStep *steps;
    uint16_t step_count;
    uint16_t loop; /* the step to return to, or GBASPR_NO_LOOP */
} GbasprAnimation;

/* Consecutive Unicode characters on consecutive frames. */
typedef struct {
    uint32_t first;
    uint16_t count, frame;
} GbasprCharRun;

typedef struct {
    const GbasprFrame *frames;
    const GbasprAnimation *animations;
    const GbasprPalette *palette;
    const GbasprUpload *uploads;    /* its own resident tiles, in a relocatable sheet */
    const uint16_t *instances;      /* the first tile of each slot, if it is streamed */
    const GbasprCharRun *char_runs; /* in ascending order */
    uint16_t frame_count, animation_count, upload_count, instance_count, char_run_count, box_count;
    uint16_t tile, tile_count; /* of one slot, if it is streamed */
    uint16_t width, height;
    int16_t origin_x, origin_y;
    uint16_t bpp;
    uint16_t affine; /* bits 8 and 9 of attribute 0 */
} GbasprSprite;

typedef struct {
    const GbasprUpload *uploads;
    const GbasprPalette *palette;
    uint16_t upload_count;
    uint16_t tile_base, tile_end, palette_end;
} GbasprSheet;
#endif /* GBASPR_TABLES_1 */

/* The header of a sheet with points repeats this one. */
#ifndef GBASPR_POINTS_1
#define GBASPR_POINTS_1
/* A pixel's corner, from the origin. All zero where the frame has no such point. */
typedef struct {
    int16_t x, y;
    uint16_t is_set;
} GbasprPoint;
#endif /* GBASPR_POINTS_1 */

#include <stdbool.h>
#include <stddef.h>

/* A `compression` beside those above, which the runtime unpacks itself. */
#define GBASPR_ZX0 4

enum { GBASPR_FLIP_X = 1, GBASPR_FLIP_Y = 2 };

/* One showing of a sprite. */
typedef struct {
    /* Set these at any time. */
    uint16_t tile, bank; /* where the sprite's tiles and colours start */
    uint16_t flip;       /* about the origin */

    /* The runtime's own. It copies what drawing needs of the frame, since ROM is slow to read. */
    uint16_t streamed_tile;
    uint8_t safe_x, safe_y, safe_width, safe_height;
    uint16_t entry_bytes, first_attr2;
    uint32_t first_placed[2]; /* the first OBJ's `placed` and `mirrored` */
    const GbasprObj *objs;
    const GbasprFrame *streamed_frame;

    /* Only read these. */
    const GbasprSprite *sprite;
    const GbasprFrame *frame;
    const GbasprAnimation *animation; /* null for a still frame */
    uint16_t step, ticks_left;
} GbasprActor;

/* An OAM entry, which may lie over any library's type for one. */
typedef struct __attribute__((may_alias)) {
    uint32_t attr01;
    uint16_t attr2;
    int16_t matrix_part;
} GbasprEntry;

/* The part of a shadow OAM that is still free. Earlier entries are drawn in front. */
typedef struct {
    GbasprEntry *next, *end, *shadow;
} GbasprOam;

/* A turn and a scale about the origin, in 8.8 fixed point. */
typedef struct {
    int number;         /* which of the 32 matrices of OAM to use */
    int xx, xy, yx, yy; /* from the sprite to the screen */
    int pa, pb, pc, pd; /* back again, as the hardware wants it */
} GbasprMatrix;

typedef struct {
    int x, y, width, height;
} GbasprRect;

typedef struct {
    int x, y;
    bool is_set;
} GbasprPosition;

/* Which of a sprite's slots of VRAM are in use. */
typedef struct {
    int count; /* the most actors at once; set it at any time, up to a streamed sprite's slots */

    /* Only read these. */
    int used;
    const GbasprSprite *sprite;
    uint32_t taken[4];
} GbasprSlots;

/* ---- Checks. With GBASPR_DEBUG, a failed one calls GBASPR_FAIL(message), which must not return.
 */

#ifdef GBASPR_DEBUG
#ifndef GBASPR_FAIL
#define GBASPR_FAIL(message) gbaspr_impl_fail(message)

/* Writes to mGBA's log, through addresses that a console ignores, and stops. */
__attribute__((noinline, noreturn, unused)) static void gbaspr_impl_fail(const char *message) {
#ifdef __arm__
    volatile char *line = (volatile char *)0x04FFF600;
    *(volatile uint16_t *)0x04FFF780 = 0xC0DE;
    while (*message) {
        *line++ = *message++;
    }
    *(volatile uint16_t *)0x04FFF700 = 0x0101; /* send it as an error */
    for (;;) {
        __asm__ volatile("");
    }
#else
    (void)message;
    __builtin_trap();
#endif
}
#endif
#define GBASPR_IMPL_CHECK(holds, message)                                                          \
    ((holds) ? (void)0 : (void)(GBASPR_FAIL("gbaspr: " message)))
#else
#define GBASPR_IMPL_CHECK(holds, message) ((void)0)
#endif

#define GBASPR_IMPL_CHECK_NUMBER(number, count, what)                                              \
    GBASPR_IMPL_CHECK((unsigned)(number) < (unsigned)(count), "there is no such " what)

/* The `tile` of an actor whose slot has been given back. */
#define GBASPR_IMPL_NO_TILE 0xFFFFU

/* ---- Loading. These write to video memory, so call them in V-blank or with the screen off. */

#ifdef __thumb__
#define GBASPR_IMPL_SWI(number) "swi " #number
#else
#define GBASPR_IMPL_SWI(number) "swi " #number " << 16"
#endif

#ifdef __arm__
#define GBASPR_IMPL_BIOS(number, from, to, words)                                                  \
    __asm__ volatile("movs r0, %0; movs r1, %1; movs r2, %2; " GBASPR_IMPL_SWI(number)             \
                     :                                                                             \
                     : "l"(from), "l"(to), "l"(words)                                              \
                     : "r0", "r1", "r2", "r3", "cc", "memory")
#else
#define GBASPR_IMPL_BIOS(number, from, to, words)                                                  \
    ((void)(number), (void)(from), (void)(to), (void)(words), __builtin_trap())
#endif

#ifdef __arm__
typedef void GbasprImplCode(uintptr_t first, uint32_t second);

/* ARM code is quickest in IWRAM, where the stack is. A copy there needs no section of its own, and
 * no room between calls. `words` is a multiple of eight. */
__attribute__((noinline, unused)) static GbasprImplCode *
gbaspr_impl_stack_code(void (*code)(void), uint32_t *stack, int words) {
    GBASPR_IMPL_BIOS(0x0C, code, stack, words); /* CpuFastSet */
    return (GbasprImplCode *)(uintptr_t)stack;  /* NOLINT(performance-no-int-to-ptr) */
}
#endif

#include "runtime_zx0.h"

/* Never inlined, because a BIOS call is spelled differently in ARM and in Thumb code. */
__attribute__((noinline, unused)) static void gbaspr_impl_copy(const void *from, uint32_t to,
                                                               uint32_t bytes, int compression) {
    uint32_t words = bytes >> 2;
    if (compression == GBASPR_RAW) {
        GBASPR_IMPL_BIOS(0x0C, from, to, words); /* CpuFastSet */
    } else if (compression == GBASPR_LZ77) {
        GBASPR_IMPL_BIOS(0x12, from, to, words); /* LZ77UnCompVram */
    } else if (compression == GBASPR_RLE) {
        GBASPR_IMPL_BIOS(0x15, from, to, words); /* RLUnCompVram */
    } else if (compression == GBASPR_ZX0) {
        gbaspr_impl_unpack_zx0(from, to);
    } else {
        GBASPR_IMPL_BIOS(0x13, from, to, words); /* HuffUnComp */
    }
}

static inline void gbaspr_impl_upload(const GbasprUpload *upload, int count, int tile_offset) {
    for (; count > 0; count--, upload++) {
        uint32_t to = 0x06010000 + 32 * (uint32_t)(upload->tile + tile_offset);
        gbaspr_impl_copy(upload->data, to, upload->bytes, upload->compression);
    }
}

/* Copies a sprite's or a variant's colours to palette RAM, from `bank` on. */
static inline void gbaspr_load_palette(const GbasprPalette *palette, int bank) {
    if (palette->bank_count) {
        gbaspr_impl_copy(palette->colors, 0x05000200 + 32 * (uint32_t)bank,
                         32U * palette->bank_count, GBASPR_RAW);
    }
}

/* Copies the tiles of a resident sprite of a relocatable sheet to VRAM, from `tile` on. */
static inline void gbaspr_load_tiles(const GbasprSprite *sprite, int tile) {
    gbaspr_impl_upload(sprite->uploads, sprite->upload_count, tile - sprite->tile);
}

/* Copies a sheet's colours and resident tiles to the places that it was packed for. */
static inline void gbaspr_load(const GbasprSheet *sheet) {
    gbaspr_impl_upload(sheet->uploads, sheet->upload_count, 0);
    gbaspr_load_palette(sheet->palette, sheet->palette->bank);
}

/* Copies a streamed actor's frame to its tiles, unless it has put it there already. */
static inline void gbaspr_stream(GbasprActor *actor) {
    const GbasprFrame *frame = actor->frame;
    if ((frame != actor->streamed_frame || actor->tile != actor->streamed_tile) &&
        actor->tile != GBASPR_IMPL_NO_TILE) {
        gbaspr_impl_upload(frame->uploads, frame->upload_count, actor->tile - actor->sprite->tile);
        actor->streamed_frame = frame;
        actor->streamed_tile = actor->tile;
    }
}

/* ---- Animating */

static inline void gbaspr_impl_set_frame(GbasprActor *actor, const GbasprFrame *frame) {
    static const GbasprObj none = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
    const GbasprObj *first = frame->objs ? frame->objs : &none;
    actor->frame = frame;
    actor->objs = first;
    actor->first_placed[0] = first->placed;
    actor->first_placed[1] = first->mirrored;
    actor->first_attr2 = first->attr2;
    actor->entry_bytes = (uint16_t)(8U * frame->obj_count);
    actor->safe_x = frame->safe_x;
    actor->safe_y = frame->safe_y;
    actor->safe_width = frame->safe_width;
    actor->safe_height = frame->safe_height;
}

/* Stops any animation and shows one frame. */
static inline void gbaspr_show(GbasprActor *actor, int frame) {
    GBASPR_IMPL_CHECK_NUMBER(frame, actor->sprite->frame_count, "frame");
    GBASPR_IMPL_CHECK(actor->tile != GBASPR_IMPL_NO_TILE, "the actor has been given back");
    gbaspr_impl_set_frame(actor, &actor->sprite->frames[frame]);
    actor->animation = 0;
    actor->step = 0;
    actor->ticks_left = 0;
}

static inline void gbaspr_impl_start_actor(GbasprActor *actor, const GbasprSprite *sprite) {
    actor->tile = sprite->tile;
    actor->bank = sprite->palette->bank;
    actor->flip = 0;
    actor->sprite = sprite;
    actor->streamed_frame = 0;
    actor->streamed_tile = 0;
    gbaspr_show(actor, 0);
}

/* An actor that shows frame 0 from the tiles and banks that the sheet gave the sprite. */
static inline GbasprActor gbaspr_actor(const GbasprSprite *sprite) {
    GbasprActor actor;
    gbaspr_impl_start_actor(&actor, sprite);
    return actor;
}

static inline void gbaspr_impl_enter_step(GbasprActor *actor, unsigned step) {
    const GbasprStep *entered = &actor->animation->steps[step];
    actor->step = (uint16_t)step;
    actor->ticks_left = entered->ticks;
    gbaspr_impl_set_frame(actor, &actor->sprite->frames[entered->frame]);
}

/* Plays an animation from its first step. */
static inline void gbaspr_restart(GbasprActor *actor, int animation) {
    GBASPR_IMPL_CHECK_NUMBER(animation, actor->sprite->animation_count, "animation");
    GBASPR_IMPL_CHECK(actor->tile != GBASPR_IMPL_NO_TILE, "the actor has been given back");
    actor->animation = &actor->sprite->animations[animation];
    gbaspr_impl_enter_step(actor, 0);
}

/* The same, unless it is the actor's animation already; so it may be called on every tick. */
static inline void gbaspr_play(GbasprActor *actor, int animation) {
    GBASPR_IMPL_CHECK_NUMBER(animation, actor->sprite->animation_count, "animation");
    if (actor->animation != &actor->sprite->animations[animation]) {
        gbaspr_restart(actor, animation);
    }
}

/* The number of the actor's animation, even one that is done, or -1 for a still frame. */
static inline int gbaspr_playing(const GbasprActor *actor) {
    return actor->animation ? (int)(actor->animation - actor->sprite->animations) : -1;
}

/* Counts one screen refresh, after it has been drawn. Returns whether a new step began. */
static inline bool gbaspr_tick(GbasprActor *actor) {
    if (actor->ticks_left == 0 || --actor->ticks_left > 0) {
        return false;
    }
    unsigned next = actor->step + 1U;
    if (next == actor->animation->step_count) {
        next = actor->animation->loop;
        if (next == GBASPR_NO_LOOP) {
            return false;
        }
    }
    gbaspr_impl_enter_step(actor, next);
    return true;
}

/* True for a still frame, and once an animation with no loop has had all of its ticks. */
static inline bool gbaspr_done(const GbasprActor *actor) {
    return actor->ticks_left == 0;
}

/* The number that the sheet's `values` gives the current step, or 0. */
static inline int gbaspr_value(const GbasprActor *actor) {
    return actor->animation ? actor->animation->steps[actor->step].value : 0;
}

/* ---- Slots. A streamed actor needs tiles of its own. A resident sprite's actors share theirs, and
 * are only counted, so that a game works alike with either storage. */

/* For up to `count` actors at once: the sprite's `instances`, or its count in the scene. */
static inline GbasprSlots gbaspr_slots(const GbasprSprite *sprite, int count) {
    GbasprSlots slots;
    slots.count = count;
    slots.used = 0;
    slots.sprite = sprite;
    for (volatile uint32_t *word = slots.taken; word != slots.taken + 4; word++) {
        *word = 0;
    }
    return slots;
}

static inline bool gbaspr_impl_is_taken(const GbasprSlots *slots, unsigned slot) {
    return slots->taken[slot >> 5] >> (slot & 31) & 1;
}

/* Makes `*actor` a new actor in the first free slot. False, with no change, if there is none. */
static inline bool gbaspr_take(GbasprSlots *slots, GbasprActor *actor) {
    const GbasprSprite *sprite = slots->sprite;
    GBASPR_IMPL_CHECK(!sprite->instances || slots->count <= sprite->instance_count,
                      "the sprite has fewer `instances` than its slots' count");
    unsigned slot = 0;
    while (slot < sprite->instance_count && gbaspr_impl_is_taken(slots, slot)) {
        slot++;
    }
    if (slots->used >= slots->count || (sprite->instances && slot == sprite->instance_count)) {
        return false;
    }
    slots->used++;
    gbaspr_impl_start_actor(actor, sprite);
    if (sprite->instances) {
        slots->taken[slot >> 5] |= (uint32_t)1 << (slot & 31);
        actor->tile = sprite->instances[slot];
    }
    return true;
}

/* Frees the actor's slot. The actor then shows and streams nothing, and to give it back again does
 * no harm; but it must be taken anew before it plays. */
static inline void gbaspr_give_back(GbasprSlots *slots, GbasprActor *actor) {
    const GbasprSprite *sprite = slots->sprite;
    if (actor->tile == GBASPR_IMPL_NO_TILE) {
        return;
    }
    unsigned slot = 0;
    while (slot < sprite->instance_count &&
           !(sprite->instances[slot] == actor->tile && gbaspr_impl_is_taken(slots, slot))) {
        slot++;
    }
    bool is_ours = actor->sprite == sprite && slots->used > 0 &&
                   (!sprite->instances || slot < sprite->instance_count);
    GBASPR_IMPL_CHECK(is_ours, "the actor was not taken from these slots");
    if (is_ours) {
        slots->used--;
        slots->taken[slot >> 5] &= ~((uint32_t)1 << (slot & 31));
        actor->tile = GBASPR_IMPL_NO_TILE;
        actor->entry_bytes = actor->ticks_left = 0;
        actor->safe_width = 0;
        actor->animation = 0;
    }
}

/* ---- Drawing. Each gbaspr_draw function returns the entries that it used: none for OBJs off the
 * screen, and never more than are free. */

/* `shadow` is a word-aligned copy of OAM, of which `count` entries from `first` on may be used. */
static inline GbasprOam gbaspr_begin(void *shadow, int first, int count) {
    GBASPR_IMPL_CHECK(first >= 0 && count >= 0 && count <= 128 - first, "OAM has 128 entries");
    GbasprOam oam;
    oam.shadow = (GbasprEntry *)shadow;
    oam.next = oam.shadow + first;
    oam.end = oam.next + count;
    return oam;
}

/* Hides the entries that are left. */
static inline void gbaspr_end(GbasprOam *oam) {
    for (volatile GbasprEntry *entry = oam->next, *end = oam->end; entry != end; entry++) {
        entry->attr01 = 0x0200;
    }
}

#define GBASPR_IMPL_USUALLY(condition) __builtin_expect(condition, 1)

/* Whether `size` pixels from `at` on touch the screen; if so, wraps `at` for its field of OAM.
 * A macro, so that the size is read from ROM only where it matters. */
#define GBASPR_IMPL_SHOWS(at, size, screen, field)                                                 \
    (GBASPR_IMPL_USUALLY((at) < (screen)) || (0U - (at) < (size) && ((at) += (field), true)))

static inline unsigned gbaspr_impl_attr2_base(const GbasprActor *actor) {
    return actor->tile + ((unsigned)actor->bank << 12);
}

/* Picks the plain or the flipped one of two members without a branch. */
#define GBASPR_IMPL_MEMBER(Type, obj, bytes)                                                       \
    (*(const Type *)(const void *)((const char *)(obj) + (bytes)))

/* Thumb code has too few registers to hold a rare case beside the usual one. */
#ifdef __thumb__
#define GBASPR_IMPL_RARE __attribute__((noinline, unused))
#else
#define GBASPR_IMPL_RARE inline
#endif

/* A call would cost as much as the drawing, but gcc makes one as soon as there are two callers. */
#if defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__) && !defined(__clang__)
#define GBASPR_IMPL_HOT __attribute__((always_inline)) inline
#else
#define GBASPR_IMPL_HOT inline
#endif

/* A debug build goes on where OAM is full, to see whether an OBJ is lost. */
#ifdef GBASPR_DEBUG
#define GBASPR_IMPL_MAY_DRAW(entry, end) true
#else
#define GBASPR_IMPL_MAY_DRAW(entry, end) ((entry) != (end))
#endif

/* Returns the next free entry. */
static GBASPR_IMPL_RARE GbasprEntry *gbaspr_impl_draw_culled(const GbasprActor *actor, unsigned x,
                                                             unsigned y, GbasprEntry *entry,
                                                             const GbasprEntry *end) {
    const GbasprObj *obj = actor->objs;
    uint32_t flip = actor->flip;
    unsigned base = gbaspr_impl_attr2_base(actor);
    unsigned x_at = offsetof(GbasprObj, x) + 2 * (flip & GBASPR_FLIP_X);
    unsigned y_at = offsetof(GbasprObj, y) + (flip & GBASPR_FLIP_Y);
    for (uint32_t left = actor->entry_bytes; left && GBASPR_IMPL_MAY_DRAW(entry, end);
         left -= 8, obj++) {
        unsigned obj_x = x + (unsigned)GBASPR_IMPL_MEMBER(int16_t, obj, x_at);
        unsigned obj_y = y + (unsigned)GBASPR_IMPL_MEMBER(int16_t, obj, y_at);
        if (GBASPR_IMPL_SHOWS(obj_x, obj->width, 240, 512) &&
            GBASPR_IMPL_SHOWS(obj_y, obj->height, 160, 256)) {
            GBASPR_IMPL_CHECK(entry != end, "OAM is full");
            entry->attr01 = (obj->attr01 ^ flip << 28) + (obj_x << 16) + obj_y;
            entry->attr2 = (uint16_t)(obj->attr2 + base);
            entry++;
        }
    }
    return entry;
}

/* Draws an actor upright, with its origin at (x, y). This needs no matrix, even with `affine`. */
static GBASPR_IMPL_HOT int gbaspr_draw(GbasprOam *oam, const GbasprActor *actor, int x, int y) {
    GbasprEntry *first = oam->next, *entry = first;
    uintptr_t end = (uintptr_t)first + actor->entry_bytes;
    if (GBASPR_IMPL_USUALLY((unsigned)x - actor->safe_x < actor->safe_width &&
                            (unsigned)y - actor->safe_y < actor->safe_height &&
                            actor->flip <= GBASPR_FLIP_X && end <= (uintptr_t)oam->end)) {
        uint32_t position = ((uint32_t)x << 16) + (uint32_t)y;
        entry->attr01 = actor->first_placed[actor->flip] + position;
        entry->attr2 = (uint16_t)(actor->first_attr2 + gbaspr_impl_attr2_base(actor));
        if ((uintptr_t)++entry != end) {
            /* Worked out again, which leaves a frame of one OBJ more registers. */
            const GbasprObj *obj = actor->objs;
            unsigned base = gbaspr_impl_attr2_base(actor), side = 4U * actor->flip;
            do {
                obj++;
                entry->attr01 = GBASPR_IMPL_MEMBER(uint32_t, obj, side) + position;
                entry->attr2 = (uint16_t)(obj->attr2 + base);
            } while ((uintptr_t)++entry != end);
        }
    } else {
        entry = gbaspr_impl_draw_culled(actor, (unsigned)x, (unsigned)y, entry, oam->end);
    }
    oam->next = entry;
    return (int)(entry - first);
}

/* ---- Turning and scaling, for sprites packed with `affine` */

/* In 8.8, from a fifth-order polynomial over a quarter turn. */
static inline int gbaspr_impl_sine(unsigned angle) {
    int z = (int)(angle & 0x3FFF);
    if (angle & 0x4000) {
        z = 0x4000 - z;
    }
    int square = z * z >> 14;
    int sine = (z * (25733 - (square * (10539 - (square * 1191 >> 14)) >> 14)) + (1 << 19)) >> 20;
    return angle & 0x8000 ? -sine : sine;
}

/* In 8.8, found bit by bit: the GBA has no divider. */
static inline int gbaspr_impl_reciprocal(int value) {
    int size = value < 0 ? -value : value, result = 0;
    for (int bit = 1 << 14; bit; bit >>= 1) {
        if ((result | bit) * size <= 0x10000 + (size >> 1)) {
            result |= bit;
        }
    }
    return value < 0 ? -result : result;
}

static inline int gbaspr_impl_multiply(int a, int b) {
    return (a * b + 128) >> 8;
}

/* Turns anticlockwise by `angle`, where 0x10000 is a full turn, through matrix `number`. */
static inline GbasprMatrix gbaspr_rotation(int number, int angle) {
    GbasprMatrix matrix;
    matrix.number = number;
    matrix.xx = matrix.yy = matrix.pa = matrix.pd = gbaspr_impl_sine((unsigned)angle + 0x4000);
    matrix.xy = matrix.pc = gbaspr_impl_sine((unsigned)angle);
    matrix.yx = matrix.pb = -matrix.xy;
    return matrix;
}

/* Stretches the sprite along its own axes. 256 keeps its size, and 512 doubles it. */
static inline void gbaspr_scale(GbasprMatrix *matrix, int scale_x, int scale_y) {
    int shrink_x = gbaspr_impl_reciprocal(scale_x), shrink_y = gbaspr_impl_reciprocal(scale_y);
    matrix->xx = gbaspr_impl_multiply(matrix->xx, scale_x);
    matrix->yx = gbaspr_impl_multiply(matrix->yx, scale_x);
    matrix->xy = gbaspr_impl_multiply(matrix->xy, scale_y);
    matrix->yy = gbaspr_impl_multiply(matrix->yy, scale_y);
    matrix->pa = gbaspr_impl_multiply(matrix->pa, shrink_x);
    matrix->pb = gbaspr_impl_multiply(matrix->pb, shrink_x);
    matrix->pc = gbaspr_impl_multiply(matrix->pc, shrink_y);
    matrix->pd = gbaspr_impl_multiply(matrix->pd, shrink_y);
}

/* Draws an actor flipped, then scaled and turned about its origin at (x, y), and sets the one
 * matrix of the shadow that `matrix` names. A sprite packed without `affine` is drawn upright. */
static inline int gbaspr_draw_affine(GbasprOam *oam, const GbasprActor *actor, int x, int y,
                                     const GbasprMatrix *matrix) {
    uint32_t affine = actor->sprite->affine;
    if (!affine) {
        return gbaspr_draw(oam, actor, x, y);
    }
    GBASPR_IMPL_CHECK_NUMBER(matrix->number, 32, "matrix");
    int sign_x = actor->flip & GBASPR_FLIP_X ? -1 : 1,
        sign_y = actor->flip & GBASPR_FLIP_Y ? -1 : 1;
    volatile GbasprEntry *parts = oam->shadow + 4 * matrix->number;
    parts[0].matrix_part = (int16_t)(sign_x * matrix->pa);
    parts[1].matrix_part = (int16_t)(sign_x * matrix->pb);
    parts[2].matrix_part = (int16_t)(sign_y * matrix->pc);
    parts[3].matrix_part = (int16_t)(sign_y * matrix->pd);

    const GbasprObj *obj = actor->objs;
    int used = 0;
    for (int left = actor->entry_bytes >> 3; left > 0; left--, obj++) {
        /* The OBJ's centre, in sixteenths. The hardware samples the corners of pixels; rounding
         * down from just past the centre keeps flips and quarter turns exact. */
        int u = sign_x * (16 * obj->x + 8 * obj->width + 1);
        int v = sign_y * (16 * obj->y + 8 * obj->height + 1);
        unsigned width = (unsigned)obj->width << (affine >> 9);
        unsigned height = (unsigned)obj->height << (affine >> 9);
        unsigned box_x = (unsigned)x + (unsigned)((matrix->xx * u + matrix->xy * v) >> 12);
        unsigned box_y = (unsigned)y + (unsigned)((matrix->yx * u + matrix->yy * v) >> 12);
        box_x -= width >> 1;
        box_y -= height >> 1;
        /* A box that ends below line 256 would appear at the top of the screen instead. */
        if (box_y + height <= 256 && GBASPR_IMPL_SHOWS(box_x, width, 240, 512) &&
            GBASPR_IMPL_SHOWS(box_y, height, 160, 256) &&
            GBASPR_IMPL_MAY_DRAW(oam->next, oam->end)) {
            GBASPR_IMPL_CHECK(oam->next != oam->end, "OAM is full");
            oam->next->attr01 =
                obj->attr01 | affine | (uint32_t)matrix->number << 25 | box_x << 16 | box_y;
            oam->next->attr2 = (uint16_t)(obj->attr2 + gbaspr_impl_attr2_base(actor));
            oam->next++;
            used++;
        }
    }
    return used;
}

/* ---- Boxes and points */

/* One of the current frame's boxes, flipped as the actor is, for an origin at (x, y). Its width is
 * 0 if this frame has no such box. */
static inline GbasprRect gbaspr_box(const GbasprActor *actor, int box, int x, int y) {
    GBASPR_IMPL_CHECK_NUMBER(box, actor->sprite->box_count, "box");
    const GbasprBox *own = &actor->frame->boxes[box];
    GbasprRect rect;
    rect.x = x + (actor->flip & GBASPR_FLIP_X ? -own->x - own->width : own->x);
    rect.y = y + (actor->flip & GBASPR_FLIP_Y ? -own->y - own->height : own->y);
    rect.width = own->width;
    rect.height = own->height;
    return rect;
}

/* One of the sprite's points in the current frame, flipped as the actor is, for an origin at (x,
 * y). `points` is that point's array from the header. A frame without it gives the origin. */
static inline GbasprPosition gbaspr_point(const GbasprActor *actor, const GbasprPoint *points,
                                          int x, int y) {
    const GbasprPoint *own = &points[actor->frame - actor->sprite->frames];
    GbasprPosition point;
    point.x = x + (actor->flip & GBASPR_FLIP_X ? -own->x : own->x);
    point.y = y + (actor->flip & GBASPR_FLIP_Y ? -own->y : own->y);
    point.is_set = own->is_set != 0;
    return point;
}

/* Whether two rectangles have a pixel in common. */
static inline bool gbaspr_overlap(GbasprRect a, GbasprRect b) {
    return a.width > 0 && a.height > 0 && b.width > 0 && b.height > 0 && a.x < b.x + b.width &&
           b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

#include "runtime_text.h"

#include "runtime_backgrounds.h"
#include "runtime_scenes.h"

#endif
