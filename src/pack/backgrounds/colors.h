/* A tileset's keys about colour to the rules that its tiles are made by. */
#ifndef GBASPR_PACK_BACKGROUNDS_COLORS_H
#define GBASPR_PACK_BACKGROUNDS_COLORS_H

#include "pack/backgrounds/job.h"

/* Sets the rules, `fewest_banks` and `allowed_banks`, from the keys and the patterns. */
bool colors_start_rules(Context *context, const BackgroundJob *job, SharedTiles *tileset);

void colors_allow_banks(const BackgroundJob *job, SharedTiles *tileset, int banks);

/* The banks that the art takes as it is, which must fit. */
int colors_count_exact_banks(const BackgroundJob *job, const SharedTiles *tileset);

/* For `palette: keep`: the tiles, with each pixel's own index. */
bool colors_keep_indices(Context *context, const BackgroundJob *job, SharedTiles *tileset);

/* What the screen shows for each slot of the tiling. */
void colors_shown(const BackgroundJob *job, const SharedTiles *tileset, Rgb555 *out);

#endif
