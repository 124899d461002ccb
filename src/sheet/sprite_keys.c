#include "sheet/sprite_keys.h"

#include <stdlib.h>

#include "base/limits.h"
#include "sheet/animation_keys.h"
#include "sheet/color_keys.h"
#include "sheet/frame_keys.h"
#include "sheet/grid_keys.h"

enum { LOWEST_PRIORITY = 3 };

static bool read_lines(Value value, Ints *out) {
    *out = (Ints){0};
    if (!value.node) {
        return true;
    }
    if (!value_ints(value, 1, LIMIT_FRAME_SIDE - 1, out)) {
        return false;
    }
    qsort(out->items, (size_t)out->count, sizeof(int), compare_ints);
    int distinct = 1;
    for (int i = 1; i < out->count; i++) {
        if (out->items[i] != out->items[distinct - 1]) {
            out->items[distinct++] = out->items[i];
        }
    }
    out->count = distinct;
    return true;
}

static bool read_split(Value value, SpriteSpec *spec) {
    static const char *const keys[] = {"x", "y"};
    Value axes[2];
    if (value.node->kind != NODE_MAP) {
        return value_refuse(value, "lines in the frame, such as `{y: 32}` or `{x: [16, 48]}`");
    }
    return value_fields(value, "`split`", keys, 2, axes) && read_lines(axes[0], &spec->split_x) &&
           read_lines(axes[1], &spec->split_y);
}

/* For a key that takes false, true or one more word: 0, 1 or 2. */
static bool read_bool_or(Value value, const char *word, int *out) {
    const char *const words[] = {"false", "true", word};
    *out = value_match_bool(value);
    return *out >= 0 || value_choice(value, words, COUNT_OF(words), out);
}

static bool read_advance(Value value, SpriteSpec *spec) {
    spec->advances = (Ints){0};
    spec->advance_auto = text_equal_any_case(value.node->text, "auto");
    int width = 0;
    if (!spec->advance_auto && value.node->kind != NODE_LIST &&
        !text_to_int(value.node->text, &width)) {
        return value_refuse(value, "auto, a width, or a list with one width a frame");
    }
    return spec->advance_auto || value_ints(value, 0, WIDEST_ADVANCE, &spec->advances);
}

/* Each list of words is in the order of its enum. */
static bool read_choice_key(Key key, Value value, SpriteSpec *spec) {
    static const char *const depths[] = {"2", "4", "8"};
    static const char *const dithers[] = {"none", "ordered", "diffusion"};
    static const char *const cuts[] = {"none", "tight"};
    static const char *const dedups[] = {"flips", "exact", "none"};
    static const char *const storages[] = {"resident", "streamed", "auto"};
    static const char *const modes[] = {"normal", "blend", "window"};
    static const char *const remainders[] = {"pad", "drop"};
    int choice = 0;
    bool ok = false;
    switch (key) {
    case KEY_BPP:
        ok = value_choice(value, depths, COUNT_OF(depths), &choice);
        spec->style.bpp = 2 << choice;
        break;
    case KEY_QUANTIZE:
        ok = read_bool_or(value, "sheet", &choice);
        spec->quantize = (Quantize)choice;
        break;
    case KEY_DITHER:
        ok = value_choice(value, dithers, COUNT_OF(dithers), &choice);
        spec->dither = (Dither)choice;
        break;
    case KEY_CUT:
        ok = value_choice(value, cuts, COUNT_OF(cuts), &choice);
        spec->cut = choice ? CUT_TIGHT : CUT_NONE;
        break;
    case KEY_REMAINDER:
        ok = value_choice(value, remainders, COUNT_OF(remainders), &choice);
        spec->remainder = choice ? REMAINDER_DROP : REMAINDER_PAD;
        break;
    case KEY_DEDUP:
        ok = value_choice(value, dedups, COUNT_OF(dedups), &choice);
        spec->dedup = (Dedup)choice;
        break;
    case KEY_STORAGE:
        ok = value_choice(value, storages, COUNT_OF(storages), &choice);
        spec->streamed = choice == 1;
        spec->storage_is_chosen = choice == 2;
        break;
    case KEY_COMPRESSION:
        ok = value_choice(value, COMPRESSION_NAMES, COUNT_OF(COMPRESSION_NAMES), &choice);
        spec->compression = (Compression)choice;
        break;
    case KEY_BUTANO_ITEM:
        ok = value_choice(value, BUTANO_ITEM_NAMES, COUNT_OF(BUTANO_ITEM_NAMES), &choice);
        spec->butano_item = (ButanoItem)choice;
        break;
    case KEY_MODE:
        ok = value_choice(value, modes, COUNT_OF(modes), &choice);
        spec->style.mode = (ObjMode)choice;
        break;
    default:
        ok = read_bool_or(value, "double", &choice);
        spec->style.affine = (Affine)choice;
    }
    return ok;
}

bool read_sprite_key(Key key, Value value, SpriteDraft *draft) {
    SpriteSpec *spec = &draft->spec;
    switch (key) {
    case KEY_IMAGE:
    case KEY_FRAME:
    case KEY_GRID:
    case KEY_MARGIN:
    case KEY_SPACING:
    case KEY_RECTS:
    case KEY_ORIGIN:
        return read_grid_key(key, value, spec);
    case KEY_SCALE:
        return value_int(value, 1, LARGEST_SCALE, &spec->scale);
    case KEY_SELECT:
        return read_selection(value, spec);
    case KEY_LAYERS:
        return value_words(value, value_name, &spec->layers);
    case KEY_HIDE_LAYERS:
        return value_words(value, value_name, &spec->hide_layers);
    case KEY_ALPHA_THRESHOLD:
        return value_int(value, 1, UINT8_MAX, &spec->alpha_threshold);
    case KEY_TRANSPARENT:
        return read_transparent(value, &spec->transparent);
    case KEY_PALETTE:
        return read_palette(value, draft);
    case KEY_PIN:
        return read_pins(value, spec);
    case KEY_SHARE_PALETTE:
        return value_bool(value, &spec->share_palette);
    case KEY_BANKS:
        return value_int(value, 1, MAX_BANKS, &spec->banks);
    case KEY_SHADES:
        return read_shades(value, spec);
    case KEY_MAX_OBJS:
        return value_int(value, 1, MAX_OAM_ENTRIES, &spec->max_objs);
    case KEY_MAX_LINE_OBJS:
        return value_int(value, 1, MAX_OAM_ENTRIES, &spec->max_line_objs);
    case KEY_SPLIT:
        return read_split(value, spec);
    case KEY_INSTANCES:
        return value_int(value, 1, MAX_OAM_ENTRIES, &spec->instances);
    case KEY_PRIORITY:
        return value_int(value, 0, LOWEST_PRIORITY, &spec->style.priority);
    case KEY_MOSAIC:
        return value_bool(value, &spec->style.mosaic);
    case KEY_BEHIND_BG:
        return value_bool(value, &spec->style.behind_bg);
    case KEY_ANIMATIONS:
        return read_animations(value, spec);
    case KEY_VARIANTS:
        return read_variants(value, spec);
    case KEY_BOXES:
        return read_boxes(value, &spec->boxes);
    case KEY_POINTS:
        return read_points(value, &spec->points);
    case KEY_TICKS:
        return value_int(value, 1, LIMIT_TICKS, &spec->default_ticks);
    case KEY_MS:
        return value_int(value, 1, LONGEST_STEP_MS, &spec->default_ms);
    case KEY_CHARS:
        return read_chars(value, spec);
    case KEY_ADVANCE:
        return read_advance(value, spec);
    default:
        return read_choice_key(key, value, spec);
    }
}
