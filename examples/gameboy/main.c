/* A duck paces the bank of a pond, mirrored in the water, under a butterfly. The shore is
 * twice as wide as the hardware's map, and scrolls as the duck walks. */
#include "pond.h"

enum { BANK_Y = 96, DUCK_X = 80, BUTTERFLY_Y = 44, SCREEN_COLUMNS = 20, ROWS_A_TICK = 3 };
enum { LAST_CAMERA = pond_shore_WIDTH - 8 * SCREEN_COLUMNS };

/* OAM counts from 8 pixels left of the screen and 16 above it. */
#define OAM_X(x) ((uint8_t)((x) + DEVICE_SPRITE_PX_OFFSET_X))
#define OAM_Y(y) ((uint8_t)((y) + DEVICE_SPRITE_PX_OFFSET_Y))

typedef struct {
    const gbaspr_animation_t *animation;
    uint8_t step, ticks;
} Player;

static void play(Player *player, const gbaspr_animation_t *animation) {
    player->animation = animation;
    player->step = player->ticks = 0;
}

static uint8_t frame_of(const Player *player) {
    return player->animation->steps[player->step].frame;
}

/* Returns 0 once an animation that does not loop has ended. */
static uint8_t tick(Player *player) {
    const gbaspr_animation_t *animation = player->animation;
    if (++player->ticks < animation->steps[player->step].ticks) {
        return 1;
    }
    player->ticks = 0;
    if (player->step + 1 < animation->count) {
        player->step++;
    } else if (animation->loop != GBASPR_GBDK_NO_LOOP) {
        player->step = animation->loop;
    } else {
        return 0;
    }
    return 1;
}

static void load_sprites(void) {
    set_sprite_data(pond_TILE_ORIGIN, pond_TILE_COUNT, pond_tiles);
#ifdef pond_OBP0
    OBP0_REG = pond_OBP0;
    OBP1_REG = pond_OBP1;
#else
    set_sprite_palette(pond_PALETTE_ORIGIN, pond_PALETTE_COUNT, pond_palettes);
#endif
}

/* A column has its place in the hardware's map modulo 32. */
static void copy_cells(uint8_t column, uint8_t row, uint8_t rows) {
    if (column < pond_shore_MAP_WIDTH && row < pond_shore_MAP_HEIGHT) {
        set_bkg_submap(column, row, 1, rows, pond_shore_map, pond_shore_MAP_WIDTH);
#ifndef pond_shore_BGP
        set_bkg_submap_attributes(column, row, 1, rows, pond_shore_map_attributes,
                                  pond_shore_MAP_WIDTH);
#endif
    }
}

static void load_shore(void) {
    set_bkg_data(pond_shore_TILE_ORIGIN, pond_shore_TILE_COUNT, pond_shore_tiles);
#ifdef pond_shore_BGP
    BGP_REG = pond_shore_BGP;
#else
    set_bkg_palette(pond_shore_PALETTE_ORIGIN, pond_shore_PALETTE_COUNT, pond_shore_palettes);
#endif
    for (uint8_t column = 0; column != SCREEN_COLUMNS + 2; column++) {
        copy_cells(column, 0, pond_shore_MAP_HEIGHT);
    }
}

/* Returns the number of OBJs used. */
static uint8_t draw_duck(uint8_t frame, uint8_t faces_west) {
    const metasprite_t *duck = pond_duck_metasprites[frame];
    uint8_t used;
    if (faces_west) {
        used = move_metasprite_flipx(duck, pond_TILE_ORIGIN, 0, 0, OAM_X(DUCK_X), OAM_Y(BANK_Y));
        return used + move_metasprite_flipxy(duck, pond_TILE_ORIGIN, pond_duck_reflection_PROPS,
                                             used, OAM_X(DUCK_X), OAM_Y(BANK_Y));
    }
    used = move_metasprite_ex(duck, pond_TILE_ORIGIN, 0, 0, OAM_X(DUCK_X), OAM_Y(BANK_Y));
    return used + move_metasprite_flipy(duck, pond_TILE_ORIGIN, pond_duck_reflection_PROPS, used,
                                        OAM_X(DUCK_X), OAM_Y(BANK_Y));
}

int main(void) {
    Player duck, butterfly;
    uint16_t camera = 0;
    uint8_t faces_west = 0, flapping = 0, slot = pond_butterfly_slots[0];
    DISPLAY_OFF;
    load_sprites();
    load_shore();
    LCDC_REG = pond_LCDC;
    play(&duck, &pond_duck_animations[pond_duck_ANIM_WALK]);
    play(&butterfly, &pond_butterfly_animations[pond_butterfly_ANIM_FLY]);

    for (uint8_t clock = 0;; clock++) {
        uint8_t wings = frame_of(&butterfly);
        uint8_t used = draw_duck(frame_of(&duck), faces_west);
        used += move_metasprite_ex(pond_butterfly_metasprites[wings], slot, 0, used, OAM_X(clock),
                                   OAM_Y(BUTTERFLY_Y));
        hide_sprites_range(used, MAX_HARDWARE_SPRITES);
        vsync();
        SCX_REG = (uint8_t)camera;
        set_sprite_data(slot, pond_butterfly_frame_tile_counts[wings],
                        pond_butterfly_frame_tiles[wings]);

        tick(&butterfly);
        if (!tick(&duck)) {
            flapping = 0;
            faces_west = !faces_west;
            play(&duck, &pond_duck_animations[pond_duck_ANIM_WALK]);
        } else if (!flapping) {
            camera += faces_west ? -1 : 1;
            /* The next column to come into view is copied a few rows a tick. */
            copy_cells((uint8_t)(camera / 8 + (faces_west ? -1 : SCREEN_COLUMNS + 1)),
                       (uint8_t)(camera % 8 * ROWS_A_TICK), ROWS_A_TICK);
            if (camera == 0 || camera == LAST_CAMERA) {
                flapping = 1;
                play(&duck, &pond_duck_animations[pond_duck_ANIM_FLAP]);
            }
        }
    }
}
