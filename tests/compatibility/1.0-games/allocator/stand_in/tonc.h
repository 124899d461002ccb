/* The few names of libtonc that main.c uses, so that it also builds without that library. */
#ifndef STAND_IN_TONC_H
#define STAND_IN_TONC_H

#include "gba.h"

typedef uint16_t u16;

typedef struct __attribute__((aligned(4))) {
    u16 attr0, attr1, attr2;
    int16_t fill;
} OBJ_ATTR;

enum { DCNT_OBJ_1D = 0x0040, DCNT_OBJ = 0x1000 };

#define pal_bg_mem (&BACKDROP)
#define vid_vsync wait_for_vblank

/* Always all of OAM. */
#define oam_init(shadow, count) start_screen(0, 0)
#define oam_copy(oam, shadow, count) copy_to_oam(shadow)

static unsigned keys_now, keys_before;

static inline void key_poll(void) {
    keys_before = keys_now;
    keys_now = keys_held();
}

static inline unsigned key_hit(unsigned keys) {
    return keys_now & ~keys_before & keys;
}

#endif
