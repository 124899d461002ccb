#include "sheet/background_keys.h"

#include "base/limits.h"
#include "model/background.h"
#include "sheet/keys.h"
#include "sheet/sprite_keys.h"

enum { MOST_TILES = 1024, LARGEST_METATILE_SIDE = 128 };

/* A background's own keys come after these. */
static const Key COMMON_KEYS[] = {
    KEY_IMAGE,           KEY_LAYERS, KEY_HIDE_LAYERS, KEY_SCALE,    KEY_TRANSPARENT,
    KEY_ALPHA_THRESHOLD, KEY_BPP,    KEY_BANKS,       KEY_PALETTE,  KEY_PIN,
    KEY_QUANTIZE,        KEY_DITHER, KEY_DEDUP,       KEY_PRIORITY, KEY_COMPRESSION,
};

enum { COMMON_COUNT = COUNT_OF(COMMON_KEYS), ALL_COUNT = COMMON_COUNT + BACKGROUND_KEY_COUNT };

static bool read_metatile(Value value, Size *out) {
    if (!value_size(value, "a size in pixels, such as 16x16", LARGEST_METATILE_SIDE, out)) {
        return false;
    }
    for (int i = 0; i < 2; i++) {
        int side = i ? out->height : out->width;
        if (side < TILE_SIDE || side & (side - 1)) {
            diag_error(value.context->diags, value.node->at,
                       "a metatile's sides are 8, 16, 32, 64 or 128 pixels, but this is %dx%d",
                       out->width, out->height);
            return diag_note(value.context->diags, "for blocks of two tiles by two, write 16x16");
        }
    }
    return true;
}

static bool read_opposite(Value value, bool *out) {
    bool written = true, ok = value_bool(value, &written);
    *out = !written;
    return ok;
}

static bool read_own_key(BackgroundKey key, Value value, BackgroundSpec *spec) {
    int kind = 0;
    spec->given[key] = true;
    spec->at[key] = value.node->at;
    switch (key) {
    case BACKGROUND_KEY_LEVEL:
        return value_name(value, &spec->level);
    case BACKGROUND_KEY_KIND:
        if (!value_choice(value, BACKGROUND_KIND_NAMES, COUNT_OF(BACKGROUND_KIND_NAMES), &kind)) {
            return false;
        }
        spec->kind = (BackgroundKind)kind;
        return true;
    case BACKGROUND_KEY_MAX_TILES:
        return value_int(value, 1, MOST_TILES, &spec->max_tiles);
    case BACKGROUND_KEY_MERGE_TILES:
        return value_int(value, 1, MOST_TILES, &spec->merge_tiles);
    case BACKGROUND_KEY_TILESET:
        return value_name(value, &spec->tileset);
    case BACKGROUND_KEY_METATILE:
        return read_metatile(value, &spec->metatile);
    case BACKGROUND_KEY_GRIDS:
        return value_words(value, value_name, &spec->grids);
    case BACKGROUND_KEY_TABLES:
        return read_opposite(value, &spec->skips_tables);
    case BACKGROUND_KEY_ANIMATE:
        return read_opposite(value, &spec->is_still);
    case BACKGROUND_KEY_COUNT:
        break;
    }
    return false;
}

static bool read_common_key(Key key, Value value, SpriteDraft *draft) {
    static const char *const depths[] = {"2", "4", "8", "16"};
    int depth = 0;
    draft->spec.given[key] = true;
    draft->spec.at[key] = value.node->at;
    if (key == KEY_IMAGE && value.node->kind == NODE_LIST) {
        value_report(value, "one file");
        return diag_note(value.context->diags, "give each picture a background of its own");
    }
    if (key != KEY_BPP) {
        return read_sprite_key(key, value, draft);
    }
    bool ok = value_choice(value, depths, COUNT_OF(depths), &depth);
    draft->spec.style.bpp = 2 << depth;
    return ok;
}

static bool read_keys(Value entry, SpriteDraft *draft, BackgroundSpec *spec) {
    if (entry.node->kind == NODE_SCALAR || entry.node->kind == NODE_LIST) {
        return read_common_key(KEY_IMAGE, entry, draft);
    }
    const char *names[ALL_COUNT];
    for (int i = 0; i < ALL_COUNT; i++) {
        names[i] =
            i < COMMON_COUNT ? KEY_NAMES[COMMON_KEYS[i]] : BACKGROUND_KEY_NAMES[i - COMMON_COUNT];
    }
    for (int i = 0; i < entry.node->entries.count; i++) {
        int key = value_known_key(entry, i, "a background", names, ALL_COUNT);
        Value value = value_item(entry, i);
        if (key < 0 || !(key < COMMON_COUNT
                             ? read_common_key(COMMON_KEYS[key], value, draft)
                             : read_own_key((BackgroundKey)(key - COMMON_COUNT), value, spec))) {
            return false;
        }
    }
    return true;
}

static bool read_background(Value name, Value entry, BackgroundSpec *spec) {
    SpriteDraft draft = {
        .spec = {.alpha_threshold = DEFAULT_ALPHA_THRESHOLD, .quantize = QUANTIZE_SPRITE}};
    if (!value_name(name, &draft.spec.name) || !read_keys(entry, &draft, spec)) {
        return false;
    }
    spec->common = draft.spec;
    for (int key = 0; key < KEY_COUNT; key++) {
        spec->common.at[key] = spec->common.given[key] ? spec->common.at[key] : draft.spec.name.at;
    }
    for (int key = 0; key < BACKGROUND_KEY_COUNT; key++) {
        spec->at[key] = spec->given[key] ? spec->at[key] : draft.spec.name.at;
    }
    return true;
}

bool read_backgrounds(Value backgrounds, Sheet *sheet) {
    if (!backgrounds.node) {
        return true;
    }
    if (!value_named_items(backgrounds, "sky: sky.png", LIMIT_BACKGROUNDS)) {
        return false;
    }
    sheet->background_count = backgrounds.node->entries.count;
    sheet->backgrounds =
        ARENA_NEW(backgrounds.context->arena, BackgroundSpec, sheet->background_count);
    bool ok = true;
    for (int i = 0; ok && i < sheet->background_count; i++) {
        ok = read_background(value_key(backgrounds, i), value_item(backgrounds, i),
                             &sheet->backgrounds[i]);
    }
    return ok;
}
