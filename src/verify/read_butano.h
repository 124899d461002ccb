/* `--emit butano`: one sprite's header, as Butano would load and play its items. */
#ifndef GBASPR_VERIFY_READ_BUTANO_H
#define GBASPR_VERIFY_READ_BUTANO_H

#include "verify/source/program.h"

/* The bare name of the header for a thing of this name, where `kind` is such as "sprite": the one
 * that is there, if any is. */
const char *butano_header_name(Arena *arena, const Evidence *evidence, const char *kind,
                               const char *name);

/* It knows the classes that all headers use. */
Program *butano_program(Reading *reading);

/* "sprite", "sprite_tiles", "sprite_palette" or "bg_palette". */
const char *butano_kind(const SpriteSpec *spec);

/* The description has one sprite. Butano has one 8bpp palette, so sprites that meet must bring the
 * same: `shared_colors` starts empty, and keeps the first. */
void read_butano(Reading *reading, Buffer *shared_colors);

#endif
