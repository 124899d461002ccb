/* The little of the hardware that the examples need, in place of libtonc or libgba. */
#ifndef EXAMPLES_GBA_H
#define EXAMPLES_GBA_H

#include <stdint.h>

#define REG_DISPCNT (*(volatile uint16_t *)0x04000000)
#define REG_DISPSTAT (*(volatile uint16_t *)0x04000004)
#define REG_KEYINPUT (*(volatile uint16_t *)0x04000130)
#define REG_IE (*(volatile uint16_t *)0x04000200)
#define REG_IF (*(volatile uint16_t *)0x04000202)
#define REG_WAITCNT (*(volatile uint16_t *)0x04000204)
#define BACKDROP (*(volatile uint16_t *)0x05000000)
#define OAM ((volatile uint32_t *)0x07000000)

#ifdef __thumb__
#define BIOS_HALT "2"
#else
#define BIOS_HALT "2 << 16"
#endif

#define RGB15(red, green, blue) ((red) | (green) << 5 | (blue) << 10)

enum { SCREEN_WIDTH = 240, SCREEN_HEIGHT = 160, OAM_ENTRIES = 128 };
enum {
    KEY_A = 1,
    KEY_B = 2,
    KEY_START = 8,
    KEY_RIGHT = 16,
    KEY_LEFT = 32,
    KEY_UP = 64,
    KEY_DOWN = 128
};

static inline unsigned keys_held(void) {
    return ~REG_KEYINPUT & 0x3FFU;
}

/* Halts until the next V-blank. Its interrupt wakes the CPU, but is never taken. */
static inline void wait_for_vblank(void) {
    REG_DISPSTAT = 8;
    REG_IE = 1;
    REG_IF = 1;
    __asm__ volatile("swi " BIOS_HALT ::: "r0", "r1", "r2", "r3", "memory");
}

static inline void copy_to_oam(const void *shadow) {
    typedef uint32_t __attribute__((may_alias)) Word;
    for (int i = 0; i < 2 * OAM_ENTRIES; i++) {
        OAM[i] = ((const Word *)shadow)[i];
    }
}

/* Turns the screen on with every OBJ hidden, and the cartridge to its usual speed. */
static inline void start_screen(uint16_t dispcnt, uint16_t backdrop) {
    REG_WAITCNT = 0x4317;
    for (int i = 0; i < OAM_ENTRIES; i++) {
        OAM[2 * i] = 0x0200;
    }
    BACKDROP = backdrop;
    REG_DISPCNT = dispcnt;
}

#endif
