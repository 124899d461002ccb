/* A console in mGBA's core, with no window and no BIOS file. */
#ifndef GBASPR_TESTS_EMULATOR_H
#define GBASPR_TESTS_EMULATOR_H

#include "base/buffer.h"
#include "base/rgb.h"
#include "hw/target.h"

typedef struct Emulator Emulator;

/* The ROM is copied and padded, and needs no logo or checksum. An empty one loops for ever, which
 * leaves the hardware to `emulator_write`. The emulator is freed with `arena`. NULL if mGBA refuses
 * the ROM. */
Emulator *emulator_boot(Arena *arena, Console console, Bytes rom);

/* Runs to the start of the next V-blank, where a whole picture is ready. */
void emulator_run_frame(Emulator *emulator);

/* The buttons held from now on, in the order of the GBA's KEYINPUT; a set bit is a pressed one. */
void emulator_set_keys(Emulator *emulator, unsigned keys);

Size emulator_screen_size(const Emulator *emulator);

/* The last picture, row by row, until the next call. The DMG's shades are the greys 31, 21, 10, 0.
 */
const Rgb555 *emulator_screen(Emulator *emulator);

/* Accesses of 1, 2 or 4 `bytes`, as the CPU would make them. */
uint32_t emulator_read(Emulator *emulator, uint32_t address, int bytes);
void emulator_write(Emulator *emulator, uint32_t address, int bytes, uint32_t value);

/* By halfwords on the GBA, where the size must be even, and by bytes on the Game Boy. */
void emulator_write_block(Emulator *emulator, uint32_t address, Bytes block);

/* Since the boot, modulo 2^32. */
uint32_t emulator_cycles(const Emulator *emulator);

/* How often the GBA has stored a single byte to palette RAM, VRAM or OAM. */
int emulator_video_byte_stores(const Emulator *emulator);

#endif
