/* Stands in for GBDK's metasprites. */
#ifndef STAND_IN_METASPRITES_H
#define STAND_IN_METASPRITES_H

#include <gbdk/platform.h>

/* Each OBJ's position counts from the one before, and the first one's from the pivot. */
typedef struct {
    int8_t dy, dx;
    uint8_t dtile, props;
} metasprite_t;

#define METASPR_ITEM(...)                                                                          \
    { __VA_ARGS__ }
#define METASPR_TERM METASPR_ITEM(INT8_MIN, 0, 0, 0)

/* Fills the shadow OAM from entry `first` on, and returns the number of entries used. */
uint8_t place_metasprite(uint8_t flips, const metasprite_t *item, uint8_t base_tile,
                         uint8_t base_props, uint8_t first, uint8_t x, uint8_t y);

#define move_metasprite_ex(...) place_metasprite(0, __VA_ARGS__)
#define move_metasprite_flipx(...) place_metasprite(S_FLIPX, __VA_ARGS__)
#define move_metasprite_flipy(...) place_metasprite(S_FLIPY, __VA_ARGS__)
#define move_metasprite_flipxy(...) place_metasprite(S_FLIPX | S_FLIPY, __VA_ARGS__)

void hide_sprites_range(uint8_t first, uint8_t end);

#endif
