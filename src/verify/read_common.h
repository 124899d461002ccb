/* Tables and constants that several source formats hold alike. */
#ifndef GBASPR_VERIFY_READ_COMMON_H
#define GBASPR_VERIFY_READ_COMMON_H

#include "verify/source/prefix.h"

/* A record's `x`, `y`, `width` and `height`. */
Rect read_rect(Table record);

/* FRAME_COUNT and MAX_OBJS, once the frames are read. */
void read_frame_constants(const Prefix *prefix, const LinkedSprite *sprite);

/* The prefix of a scene's constants and tables. */
Prefix scene_prefix(const Prefix *sheet, const SceneSpec *scene);

/* A scene's OBJS and each sprite's COUNT, once the frames are read. */
void read_scene_constants(const Prefix *sheet, const SceneSpec *scene);

/* PIN_NAME for each named pin. */
void read_pin_constants(const Prefix *prefix, const SpriteSpec *keys, int *pins);

/* An engine's BOX_boxes for each box, of this type. */
void read_box_tables(const Prefix *prefix, const char *type, LinkedSprite *sprite);

/* The same for points. Where `type` has no `is_set`, an array of that name has it. */
void read_point_tables(const Prefix *prefix, const char *type, LinkedSprite *sprite);

/* An engine's `chars` and `advances`, where it has them. */
void read_font_tables(const Prefix *prefix, LinkedSprite *sprite);

/* Whole banks of palette RAM's bytes. */
const RasterPixel *decoded_banks(Program *program, Bytes banks);

/* From the origin to a place such that all of a frame's Game Boy OBJs lie within 128 of it. */
Point gameboy_middle(const LinkedSprite *sprite);

#endif
