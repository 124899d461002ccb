/* Backgrounds in the GBDK and RGBDS outputs. */
#ifndef GBASPR_VERIFY_BACKGROUNDS_FROM_GAMEBOY_H
#define GBASPR_VERIFY_BACKGROUNDS_FROM_GAMEBOY_H

#include "verify/read_gameboy.h"

/* `sheet` is the sheet's prefix. */
void backgrounds_from_gameboy(const Prefix *sheet, const GameBoyNames *names);

/* The only background of a sheet without sprites goes by the sheet's name alone. */
Prefix gameboy_background_prefix(const Prefix *sheet, const BackgroundSpec *spec);

#endif
