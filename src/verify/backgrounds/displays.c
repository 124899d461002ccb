#include "verify/backgrounds/displays.h"

#include <string.h>

enum {
    DISPCNT_OBJ_1D = 0x40,
    DISPCNT_BG0 = 0x100,
    DISPCNT_OBJ = 0x1000,
    DISPCNT_OBJ_WINDOW = 0x8000,
    BGCNT_PRIORITY = 3,
    BGCNT_CHARACTER_SHIFT = 2,
    BGCNT_8BPP = 0x80,
    BGCNT_SCREEN_SHIFT = 8,
    BGCNT_SIZE_SHIFT = 14,
    SCREEN_BLOCK_BYTES = 0x800,
    GBA_BACKGROUND_BYTES = 0x10000,

    LCDC_BACKGROUND = 0x01,
    LCDC_OBJS = 0x02,
    LCDC_TALL_OBJS = 0x04,
    LCDC_BACKGROUND_MAP = 0x08,
    LCDC_WINDOW = 0x20,
    LCDC_WINDOW_MAP = 0x40,
    LCDC_ON = 0x80,
    GAMEBOY_FIRST_MAP = 0x1800,
    GAMEBOY_MAP_BYTES = 0x400,
    GAMEBOY_OBJ_TILES = 256,
};

static const LinkedBackground *background_of(const Linked *linked, const LinkedLayer *layer) {
    return &linked->backgrounds[layer->background];
}

static const char *name_of(const Linked *linked, const LinkedLayer *layer) {
    return background_of(linked, layer)->spec->common.name.text;
}

static int layer_map_address(const Linked *linked, const LinkedDisplay *display,
                             const LinkedLayer *layer) {
    if (linked->mode.console == RASTER_GBA) {
        return (int)(layer->control >> BGCNT_SCREEN_SHIFT & 31) * SCREEN_BLOCK_BYTES;
    }
    bool is_second = display->control & (layer->layer ? LCDC_WINDOW_MAP : LCDC_BACKGROUND_MAP);
    return GAMEBOY_FIRST_MAP + is_second * GAMEBOY_MAP_BYTES;
}

void take_character_blocks(Linked *linked) {
    for (int scene = 0; scene < linked->display_count; scene++) {
        const LinkedDisplay *display = &linked->displays[scene];
        for (int i = 0; i < display->layer_count; i++) {
            linked->backgrounds[display->layers[i].background].character_block =
                (int)(display->layers[i].control >> BGCNT_CHARACTER_SHIFT & 3);
        }
    }
}

/* What each video mode makes of BG0 to BG3: regular, affine, a bitmap, or nothing. */
static bool mode_shows(int mode, int layer, const LinkedBackground *background) {
    static const char *const layers[] = {"rrrr", "rra-", "--aa", "--b-", "--b-", "--b-"};
    static const char letters[] = {
        [BACKGROUND_REGULAR] = 'r', [BACKGROUND_AFFINE] = 'a', [BACKGROUND_BITMAP] = 'b'};
    if (layers[mode][layer] != letters[background->spec->kind]) {
        return false;
    }
    return background->spec->kind != BACKGROUND_BITMAP ||
           (background->spec->common.style.bpp == (mode == 4 ? 8 : 16) &&
            size_equal(background->screen, mode == 5 ? (Size){160, 128} : (Size){240, 160}));
}

static bool control_suits(const LinkedBackground *background, unsigned control) {
    const BackgroundSpec *spec = background->spec;
    if (spec->kind == BACKGROUND_BITMAP) {
        return control <= BGCNT_PRIORITY;
    }
    bool is_affine = spec->kind == BACKGROUND_AFFINE;
    int size = (int)(control >> BGCNT_SIZE_SHIFT);
    Size screen =
        is_affine ? (Size){16 << size, 16 << size} : (Size){32 << (size & 1), 32 << (size >> 1)};
    int wanted = background->character_block << BGCNT_CHARACTER_SHIFT |
                 (spec->common.style.bpp == 8 ? BGCNT_8BPP : 0) |
                 background->map_address / SCREEN_BLOCK_BYTES << BGCNT_SCREEN_SHIFT |
                 size << BGCNT_SIZE_SHIFT;
    return (control & ~(unsigned)BGCNT_PRIORITY) == (unsigned)wanted &&
           size_equal(screen, background->screen);
}

/* Of two layers with one priority, the one with the lower number is in front. */
static int depth_of(const LinkedLayer *layer) {
    return (int)(layer->control & BGCNT_PRIORITY) * MAX_BACKGROUND_LAYERS + layer->layer;
}

static bool has_its_priority(const Linked *linked, const LinkedDisplay *display, int place) {
    const LinkedLayer *layer = &display->layers[place];
    const SpriteSpec *keys = &background_of(linked, layer)->spec->common;
    int priority = (int)(layer->control & BGCNT_PRIORITY);
    bool any_given = false;
    for (int i = 0; i < display->layer_count; i++) {
        any_given |= background_of(linked, &display->layers[i])->spec->common.given[KEY_PRIORITY];
    }
    return (place == 0 || depth_of(layer - 1) < depth_of(layer)) &&
           (keys->given[KEY_PRIORITY] ? priority == keys->style.priority
                                      : any_given || priority == place);
}

static const char *layer_fault(const Linked *linked, int scene, int place) {
    const LinkedDisplay *display = &linked->displays[scene];
    const LinkedLayer *layer = &display->layers[place];
    const LinkedBackground *background = background_of(linked, layer);
    if (background->spec->kind != BACKGROUND_BITMAP &&
        layer_map_address(linked, display, layer) != background->map_address) {
        return "would be shown from another map than its own";
    }
    if (linked->mode.console != RASTER_GBA) {
        bool suits = layer->layer == display->layer_count - 1 - place && layer->control == 0;
        return suits ? NULL : "is not on its layer";
    }
    for (int i = 0; i < place; i++) {
        if (display->layers[i].layer == layer->layer) {
            return "shares its layer";
        }
    }
    if (!mode_shows(sheet_video_mode_in(linked->sheet, scene), layer->layer, background)) {
        return "is on a layer that cannot show it in this video mode";
    }
    if (!control_suits(background, layer->control)) {
        return "has a control register that does not describe it";
    }
    return has_its_priority(linked, display, place) ? NULL : "does not have its priority";
}

static unsigned wanted_control(const Linked *linked, int scene) {
    const Sheet *sheet = linked->sheet;
    const LinkedDisplay *display = &linked->displays[scene];
    int sprites = sheet->scene_count ? sheet->scenes[scene].sprites.count : sheet->sprite_count;
    if (linked->mode.console != RASTER_GBA) {
        unsigned maps = (display->layer_count > 0 ? LCDC_BACKGROUND_MAP : 0) |
                        (display->layer_count > 1 ? LCDC_WINDOW_MAP : 0);
        return LCDC_ON | (display->layer_count > 0 ? LCDC_BACKGROUND : 0) |
               (display->layer_count > 1 ? LCDC_WINDOW : 0) | (sprites ? LCDC_OBJS : 0) |
               (linked->mode.obj_height > 8 ? LCDC_TALL_OBJS : 0) | (display->control & maps);
    }
    int bits = sheet_video_mode_in(sheet, scene) | (sprites ? DISPCNT_OBJ : 0) |
               (sheet->mapping == MAPPING_1D ? DISPCNT_OBJ_1D : 0);
    for (int i = 0; i < display->layer_count; i++) {
        bits |= DISPCNT_BG0 << display->layers[i].layer;
    }
    for (int i = 0; i < sprites; i++) {
        int sprite = sheet->scene_count ? sheet->scenes[scene].sprites.items[i].sprite : i;
        bits |= sheet->sprites[sprite].style.mode == OBJ_WINDOW ? DISPCNT_OBJ_WINDOW : 0;
    }
    return (unsigned)bits;
}

/* Without the key it is the first colour of the hindmost background's palette. */
static int wanted_backdrop(const Linked *linked, int scene) {
    const Sheet *sheet = linked->sheet;
    const LinkedDisplay *display = &linked->displays[scene];
    if (sheet->scene_count && sheet->scenes[scene].has_backdrop) {
        return rgb555_from_rgba(sheet->scenes[scene].backdrop);
    }
    if (sheet->backdrop.a || display->layer_count == 0) {
        return rgb555_from_rgba(sheet->backdrop);
    }
    Bytes palette = background_of(linked, &display->layers[display->layer_count - 1])->palette;
    return palette.size ? (int)load_le16(palette.data) : 0;
}

/* Bytes of one memory. `data` is NULL where they change as the game runs. */
typedef struct {
    int start, size;
    const uint8_t *data;
} Claim;

enum { PALETTE_CLAIM, MAP_CLAIM, TILES_CLAIM, CLAIM_COUNT = TILES_CLAIM + MAX_VRAM_BANKS };

static void list_claims(const Linked *linked, const LinkedBackground *background, Claim *out) {
    /* Palette RAM stands in here below VRAM. */
    out[PALETTE_CLAIM] =
        (Claim){background->bank * linked->facts->bank_bytes - RASTER_PALETTE_BYTES,
                (int)background->palette.size, background->palette.data};
    int entries = background->spec->kind == BACKGROUND_BITMAP ? 0 : size_area(background->screen);
    out[MAP_CLAIM] =
        (Claim){background->map_address, entries * described_entry_bytes(linked, background), NULL};
    for (int bank = 0; bank < MAX_VRAM_BANKS; bank++) {
        const LinkedTiles *tiles = &background->tiles[bank];
        out[TILES_CLAIM + bank] = (Claim){bank * RASTER_CGB_BANK_BYTES + tiles->address,
                                          (int)tiles->data.size, tiles->data.data};
    }
}

/* Backgrounds with one `tileset` load the same bytes to the same place. */
static bool claims_clash(Claim a, Claim b) {
    int start = max_int(a.start, b.start), end = min_int(a.start + a.size, b.start + b.size);
    return start < end &&
           (!a.data || !b.data ||
            memcmp(a.data + start - a.start, b.data + start - b.start, (size_t)(end - start)) != 0);
}

static const char *check_claims(Arena *arena, const Linked *linked, const LinkedDisplay *display) {
    Claim claims[MAX_BACKGROUND_LAYERS * CLAIM_COUNT];
    for (int i = 0; i < display->layer_count * CLAIM_COUNT; i++) {
        const LinkedLayer *layer = &display->layers[i / CLAIM_COUNT];
        if (i % CLAIM_COUNT == 0) {
            list_claims(linked, background_of(linked, layer), claims + i);
        }
        if (i % CLAIM_COUNT == MAP_CLAIM &&
            claims[i].start + claims[i].size > GBA_BACKGROUND_BYTES) {
            return text_format(arena, "the map of `%s` runs into the OBJs' tiles",
                               name_of(linked, layer));
        }
        for (int earlier = 0; earlier < i; earlier++) {
            if (claims_clash(claims[earlier], claims[i])) {
                return text_format(arena, "background `%s` overwrites a part of `%s`",
                                   name_of(linked, layer),
                                   name_of(linked, &display->layers[earlier / CLAIM_COUNT]));
            }
        }
    }
    return NULL;
}

const char *check_display(Arena *arena, const Linked *linked, int scene) {
    const LinkedDisplay *display = &linked->displays[scene];
    Ints wanted = sheet_backgrounds_in(arena, linked->sheet, scene);
    bool same = wanted.count == display->layer_count;
    for (int i = 0; same && i < wanted.count; i++) {
        same = display->layers[i].background == wanted.items[i];
    }
    if (!same) {
        return "the output's list of backgrounds does not match the sheet";
    }
    for (int i = 0; i < display->layer_count; i++) {
        const char *fault = layer_fault(linked, scene, i);
        if (fault) {
            return text_format(arena, "background `%s` %s", name_of(linked, &display->layers[i]),
                               fault);
        }
    }
    bool is_gba = linked->mode.console == RASTER_GBA;
    if (display->control != wanted_control(linked, scene)) {
        return text_format(arena, "%s should be 0x%02x", is_gba ? "DISPCNT" : "LCDC",
                           wanted_control(linked, scene));
    }
    if (is_gba && display->backdrop != wanted_backdrop(linked, scene)) {
        return "the output's `backdrop` does not match the sheet";
    }
    return check_claims(arena, linked, display);
}

static bool objs_take(const Linked *objs, int tile) {
    bool takes = false;
    for (int i = 0; i < objs->uploads.count; i++) {
        const LinkedUpload *upload = &objs->uploads.items[i];
        takes |= tile >= upload->tile && tile < upload->tile + upload->tiles;
    }
    for (const LinkedSprite *sprite = objs->sprites; sprite < objs->sprites + objs->sprite_count;
         sprite++) {
        for (int slot = 0; slot < sprite->slot_count; slot++) {
            takes |=
                tile >= sprite->instances[slot] && tile < sprite->instances[slot] + sprite->tiles;
        }
    }
    return takes;
}

const char *check_shared_tiles(Arena *arena, const Linked *linked, int scene, const Linked *objs) {
    const LinkedDisplay *display = &linked->displays[scene];
    int tile_bytes = linked->facts->tile_bytes;
    for (int i = 0; linked->mode.console != RASTER_GBA && i < display->layer_count; i++) {
        for (int bank = 0; bank < MAX_VRAM_BANKS; bank++) {
            const LinkedTiles *tiles = &background_of(linked, &display->layers[i])->tiles[bank];
            int first = tiles->address / tile_bytes;
            int end = min_int(first + (int)tiles->data.size / tile_bytes, GAMEBOY_OBJ_TILES);
            for (int tile = first; tile < end; tile++) {
                if (objs_take(objs, bank * GAMEBOY_OBJ_TILES + tile)) {
                    return text_format(arena, "background `%s` and the OBJs both take tile %d",
                                       name_of(linked, &display->layers[i]),
                                       bank * GAMEBOY_OBJ_TILES + tile);
                }
            }
        }
    }
    return NULL;
}
