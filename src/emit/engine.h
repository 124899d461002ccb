/* What the emitters for other people's engines (GBDK, RGBDS and Butano) have in common. */
#ifndef GBASPR_EMIT_ENGINE_H
#define GBASPR_EMIT_ENGINE_H

#include "emit/scope.h"
#include "model/packed.h"

/* Fails unless the sheet is for a Game Boy, or with `for_gameboy` false, for the GBA. */
bool engine_check_target(Context *context, const Sheet *sheet, const char *format,
                         bool for_gameboy);

/* The point of the frame by which GBDK and Butano place a sprite. Both use the centre unless told
 * otherwise, so it differs from the origin where neither the sheet nor the art file gives one. */
Point engine_pivot(const PackedSprite *sprite);

/* A frame's box from `pivot`; all zero where the frame has none. */
Rect engine_box(const PackedSprite *sprite, const Box *box, int frame, Point pivot);

/* A frame's point from `pivot`; at (0, 0) where it is not set. */
FramePoint engine_point(const PackedSprite *sprite, const NamedPoint *point, int frame,
                        Point pivot);

enum { BYTE_LOOP_NONE = 255 };

/* An animation for an 8-bit CPU: a step that lasts over 255 ticks becomes several. */
typedef struct {
    LIST(Step) steps;
    int loop; /* or BYTE_LOOP_NONE */
} ByteAnimation;

/* Fails if a frame number or the count of steps does not fit a byte. An optional animation then
 * has no steps instead, and is to be left out. */
bool engine_byte_animation(Context *context, const SpriteSpec *spec, const Animation *animation,
                           ByteAnimation *out);

/* The DMG's register value for a bank of `shade_color`s. */
int engine_obp(Arena *arena, const Target *target, const Rgb555 *bank);

/* A scene's banks, from `palette_base` on. */
const Rgb555 *engine_scene_colors(const Packed *packed, int scene);

/* The value for the DMG's register of that number; 0 if the scene does not use it. */
int engine_scene_obp(Arena *arena, const Packed *packed, int scene, int bank);

/* What a resident variant adds to each of its sprite's Game Boy OAM flags, given what one bank
 * adds. */
int engine_variant_flags(const SpriteBanks *banks, int variant, int per_bank);

/* Decimal numbers, sixteen a line, with commas between those of a line. */
void engine_add_numbers(Buffer *out, const int *numbers, int count, const char *line_start,
                        const char *line_end);

#endif
