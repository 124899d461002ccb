/* A duck paces the bank of a pond, mirrored in the water, under a butterfly. */
#include "pond.h"

enum { BANK_Y = 96, WEST = 56, EAST = 104, BUTTERFLY_Y = 44 };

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

/* Sky, a strip of grass and water, from plain tiles that lie beyond the sprites' VRAM. */
static void load_scenery(void) {
    static const palette_color_t colors[] = {RGB8(184, 224, 248), RGB8(104, 192, 88),
                                             RGB8(56, 120, 200), RGB8(0, 0, 0)};
    uint8_t tile[16];
    for (uint8_t color = 0; color < 3; color++) {
        for (uint8_t i = 0; i < 16; i++) {
            tile[i] = color >> (i & 1) & 1 ? 0xFF : 0; /* rows alternate low and high bits */
        }
        set_bkg_data(color, 1, tile);
    }
    fill_bkg_rect(0, 0, 20, BANK_Y / 8 - 1, 0);
    fill_bkg_rect(0, BANK_Y / 8 - 1, 20, 1, 1);
    fill_bkg_rect(0, BANK_Y / 8, 20, 18 - BANK_Y / 8, 2);
    BGP_REG = 0xE4;
    set_bkg_palette(0, 1, colors);
}

/* Returns the number of OBJs used. */
static uint8_t draw_duck(uint8_t frame, uint8_t x, uint8_t faces_west) {
    const metasprite_t *duck = pond_duck_metasprites[frame];
    uint8_t used;
    if (faces_west) {
        used = move_metasprite_flipx(duck, pond_TILE_ORIGIN, 0, 0, OAM_X(x), OAM_Y(BANK_Y));
        return used + move_metasprite_flipxy(duck, pond_TILE_ORIGIN, pond_duck_reflection_PROPS,
                                             used, OAM_X(x), OAM_Y(BANK_Y));
    }
    used = move_metasprite_ex(duck, pond_TILE_ORIGIN, 0, 0, OAM_X(x), OAM_Y(BANK_Y));
    return used + move_metasprite_flipy(duck, pond_TILE_ORIGIN, pond_duck_reflection_PROPS, used,
                                        OAM_X(x), OAM_Y(BANK_Y));
}

int main(void) {
    Player duck, butterfly;
    uint8_t x = WEST, faces_west = 0, flapping = 0, slot = pond_butterfly_slots[0];
    DISPLAY_OFF;
    load_sprites();
    load_scenery();
#if pond_TILE_H == 16
    SPRITES_8x16;
#endif
    SHOW_SPRITES;
    SHOW_BKG;
    DISPLAY_ON;
    play(&duck, &pond_duck_animations[pond_duck_ANIM_WALK]);
    play(&butterfly, &pond_butterfly_animations[pond_butterfly_ANIM_FLY]);

    for (uint8_t clock = 0;; clock++) {
        uint8_t wings = frame_of(&butterfly);
        uint8_t used = draw_duck(frame_of(&duck), x, faces_west);
        used += move_metasprite_ex(pond_butterfly_metasprites[wings], slot, 0, used, OAM_X(clock),
                                   OAM_Y(BUTTERFLY_Y));
        hide_sprites_range(used, MAX_HARDWARE_SPRITES);
        vsync();
        set_sprite_data(slot, pond_butterfly_frame_tile_counts[wings],
                        pond_butterfly_frame_tiles[wings]);

        tick(&butterfly);
        if (!tick(&duck)) {
            flapping = 0;
            faces_west = !faces_west;
            play(&duck, &pond_duck_animations[pond_duck_ANIM_WALK]);
        } else if (!flapping && clock & 1) {
            x += faces_west ? -1 : 1;
            if (x == WEST || x == EAST) {
                flapping = 1;
                play(&duck, &pond_duck_animations[pond_duck_ANIM_FLAP]);
            }
        }
    }
}
