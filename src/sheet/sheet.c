#include "sheet/sheet.h"

#include <string.h>

#include "base/limits.h"
#include "base/path.h"
#include "sheet/background_keys.h"
#include "sheet/background_rules.h"
#include "sheet/background_scenes.h"
#include "sheet/keys.h"
#include "sheet/rules.h"
#include "sheet/scene_keys.h"
#include "sheet/sprite_keys.h"

enum { MOST_ERRORS = 20, MOST_TILES = 1024, LAST_VIDEO_MODE = 5 };

typedef struct {
    Sheet *sheet;
    int console, obj_height; /* indices among the words that the keys take */
    Value sprites, backgrounds, scenes;
    Word main_sprite;
    SpriteDraft defaults;
} SheetDraft;

/* The name starts every output file's, so it must mean one file in the folder on every system. */
static bool read_sheet_name(Value value, Sheet *sheet) {
    Word name;
    if (!value_name(value, &name)) {
        return false;
    }
    sheet->name = name.text;
    for (const char *at = name.text; *at; at++) {
        if ((unsigned char)*at < ' ' || strchr("/\\:*?\"<>|", *at) || name.text[0] == '.') {
            diag_error(value.context->diags, name.at, "`%s` cannot start a file name", name.text);
            return diag_note(value.context->diags,
                             "`name` has no folder parts, no leading dot and none of "
                             ":*?\"<>|; `-o` chooses the folder");
        }
    }
    return true;
}

static bool read_sheet_key(Key key, Value value, SheetDraft *draft) {
    static const char *const consoles[] = {"gba", "gb", "gbc"};
    static const char *const mappings[] = {"1d", "2d"};
    static const char *const heights[] = {"8", "16"};
    Sheet *sheet = draft->sheet;
    int mapping = 0;
    switch (key) {
    case KEY_NAME:
        return read_sheet_name(value, sheet);
    case KEY_TARGET:
        return value_choice(value, consoles, COUNT_OF(consoles), &draft->console);
    case KEY_MAPPING:
        if (!value_choice(value, mappings, COUNT_OF(mappings), &mapping)) {
            return false;
        }
        sheet->mapping = (Mapping)mapping;
        return true;
    case KEY_VIDEO_MODE:
        return value_int(value, 0, LAST_VIDEO_MODE, &sheet->video_mode);
    case KEY_OBJ_HEIGHT:
        return value_choice(value, heights, COUNT_OF(heights), &draft->obj_height);
    case KEY_TILE_BASE:
        return value_int(value, 0, MOST_TILES - 1, &sheet->tile_base);
    case KEY_PALETTE_BASE:
        return value_int(value, 0, MAX_BANKS - 1, &sheet->palette_base);
    case KEY_MAX_TILES:
        return value_int(value, 1, MOST_TILES, &sheet->max_tiles);
    case KEY_PALETTE_BANKS:
        return value_int(value, 1, MAX_BANKS, &sheet->palette_banks);
    case KEY_AFTER:
        return value_path(value, &sheet->after);
    case KEY_BACKDROP:
        return value_color(value, &sheet->backdrop);
    case KEY_BACKGROUNDS:
        draft->backgrounds = value;
        return true;
    case KEY_SCENES:
        draft->scenes = value;
        return true;
    case KEY_MAIN_SPRITE:
        return value_name(value, &draft->main_sprite);
    case KEY_RELOCATABLE:
        return value_bool(value, &sheet->relocatable);
    default:
        draft->sprites = value;
        return value_named_items(value, "hero: {image: hero.png}", LIMIT_SPRITES);
    }
}

static bool set_sprite_key(Key key, Value value, SpriteDraft *draft) {
    draft->spec.given[key] = draft->own[key] = true;
    draft->spec.at[key] = value.node->at;
    return read_sprite_key(key, value, draft);
}

static bool has_room_for_errors(Value value) {
    return value.context->diags->errors < MOST_ERRORS;
}

static bool read_top_level(Value root, SheetDraft *draft) {
    bool ok = true;
    for (int i = 0; i < root.node->entries.count && (ok || has_room_for_errors(root)); i++) {
        Value value = value_item(root, i);
        if (text_starts_with(value.key, "x-")) {
            continue; /* a home for anchors */
        }
        int key = value_known_key(root, i, "a sheet", KEY_NAMES, KEY_COUNT);
        if (key < 0) {
            ok = false;
            continue;
        }
        draft->sheet->given[key] = true;
        draft->sheet->at[key] = value.node->at;
        ok = (key < KEY_IMAGE ? read_sheet_key((Key)key, value, draft)
                              : set_sprite_key((Key)key, value, &draft->defaults)) &&
             ok;
    }
    return ok;
}

static bool read_own_key(Value sprite, int index, SpriteDraft *draft) {
    Value value = value_item(sprite, index);
    for (int key = 0; key < KEY_IMAGE; key++) {
        if (text_equal(value.key, KEY_NAMES[key])) {
            diag_error(value.context->diags, value_key(sprite, index).node->at,
                       "`%s` is a key of the whole sheet, not of a sprite", value.key);
            return diag_note(value.context->diags, "move it to the top level");
        }
    }
    int key =
        value_known_key(sprite, index, "a sprite", KEY_NAMES + KEY_IMAGE, KEY_COUNT - KEY_IMAGE);
    return key >= 0 && set_sprite_key((Key)(KEY_IMAGE + key), value, draft);
}

/* A sprite's own way of sizing its frames, or of timing them, overrides a default of another. */
static void drop_replaced_defaults(SpriteDraft *draft) {
    SpriteSpec *spec = &draft->spec;
    const bool *own = draft->own;
    if (own[KEY_FRAME] || own[KEY_GRID] || own[KEY_RECTS]) {
        spec->frame = own[KEY_FRAME] ? spec->frame : (Size){0, 0};
        spec->grid = own[KEY_GRID] ? spec->grid : (Size){0, 0};
        spec->rects = own[KEY_RECTS] ? spec->rects : (Rects){0};
        spec->given[KEY_FRAME] = own[KEY_FRAME];
        spec->given[KEY_GRID] = own[KEY_GRID];
        spec->given[KEY_RECTS] = own[KEY_RECTS];
    }
    if (own[KEY_TICKS] != own[KEY_MS]) {
        spec->given[own[KEY_TICKS] ? KEY_MS : KEY_TICKS] = false;
        *(own[KEY_TICKS] ? &spec->default_ms : &spec->default_ticks) = 0;
    }
}

static bool read_sprite(Value sprite, SpriteDraft *draft) {
    memset(draft->own, 0, sizeof draft->own);
    if (sprite.node->kind == NODE_SCALAR || sprite.node->kind == NODE_LIST) {
        return set_sprite_key(KEY_IMAGE, sprite, draft);
    }
    bool ok = true;
    for (int i = 0; i < sprite.node->entries.count && (ok || has_room_for_errors(sprite)); i++) {
        ok = read_own_key(sprite, i, draft) && ok;
    }
    drop_replaced_defaults(draft);
    return ok;
}

static void fill_defaults(const Target *target, SpriteSpec *spec) {
    for (int key = 0; key < KEY_COUNT; key++) {
        spec->at[key] = spec->given[key] ? spec->at[key] : spec->name.at;
    }
    spec->style.bpp = spec->given[KEY_BPP] ? spec->style.bpp : target->bpp;
    spec->banks = spec->given[KEY_BANKS] ? spec->banks : target->default_banks;
    spec->max_objs = spec->given[KEY_MAX_OBJS] ? spec->max_objs : target->default_max_objs;
}

static SpriteDraft *read_sprites(Context *context, Arena *scratch, const SheetDraft *draft) {
    Sheet *sheet = draft->sheet;
    Value sprites = draft->sprites;
    sheet->sprite_count =
        sprites.node ? sprites.node->entries.count : sprite_has_image(&draft->defaults.spec);
    if (sheet->sprite_count == 0 && sheet->background_count == 0) {
        diag_error(context->diags, sheet->at[KEY_SPRITES], "the sheet has no sprites");
        diag_note(context->diags, "give it an `image`, or a map of `sprites`; "
                                  "`gbaspr init IMAGE` prints a sheet to start from");
        return NULL;
    }
    SpriteDraft *drafts = ARENA_NEW(scratch, SpriteDraft, sheet->sprite_count);
    bool ok = true;
    for (int i = 0; i < sheet->sprite_count && (ok || has_room_for_errors(sprites)); i++) {
        drafts[i] = draft->defaults;
        drafts[i].spec.name = (Word){sheet->name, sheet->at[KEY_IMAGE]};
        if (sprites.node) {
            ok = value_name(value_key(sprites, i), &drafts[i].spec.name) &&
                 read_sprite(value_item(sprites, i), &drafts[i]) && ok;
        }
        fill_defaults(sheet->target, &drafts[i].spec);
    }
    return ok ? drafts : NULL;
}

static bool find_main_sprite(Context *context, Word name, Sheet *sheet) {
    if (!name.text) {
        sheet->main_sprite = sheet->sprite_count == 1 ? sheet->sprites[0].name.text : NULL;
        return true;
    }
    if (sheet->target->family != FAMILY_GAME_BOY) {
        diag_error(context->diags, name.at, "`main_sprite` is for GBDK and RGBDS output");
        return diag_note(context->diags, "remove it; on the GBA a second sprite renames nothing");
    }
    for (int i = 0; i < sheet->sprite_count; i++) {
        if (text_equal(sheet->sprites[i].name.text, name.text)) {
            sheet->main_sprite = name.text;
            return true;
        }
    }
    diag_error(context->diags, name.at, "the sheet has no sprite `%s`", name.text);
    return diag_note(context->diags, "name one of `sprites`, or remove `main_sprite`");
}

static bool read_sheet(Value root, const char *path, Sheet *sheet) {
    Context *context = root.context;
    *sheet = (Sheet){.path = path, .name = path_stem(context->arena, path)};
    for (int key = 0; key < KEY_COUNT; key++) {
        sheet->at[key] = place_in_file(path);
    }
    if (root.node->kind == NODE_SCALAR || root.node->kind == NODE_LIST) {
        diag_error(context->diags, root.node->at, "a sheet is a map of keys, and this is none");
        return diag_note(context->diags,
                         "write lines such as `image: hero.png`, with a space after the colon");
    }
    SheetDraft draft = {.sheet = sheet,
                        .obj_height = 1,
                        .defaults.spec = {.alpha_threshold = DEFAULT_ALPHA_THRESHOLD,
                                          .share_palette = true,
                                          .quantize = QUANTIZE_SPRITE,
                                          .instances = 1}};
    if (!read_top_level(root, &draft)) {
        return false;
    }
    sheet->target = target_get((Console)draft.console, TILE_SIDE << draft.obj_height);
    sheet->compression = draft.defaults.spec.compression;
    if (!read_backgrounds(draft.backgrounds, sheet) || !settle_backgrounds(context, sheet)) {
        return false;
    }
    if (draft.scenes.node && !read_scenes(draft.scenes, sheet)) {
        return false;
    }
    Arena *scratch = arena_child(context->arena);
    const SpriteDraft *drafts = read_sprites(context, scratch, &draft);
    sheet->sprites = ARENA_NEW(context->arena, SpriteSpec, sheet->sprite_count);
    bool ok = drafts && settle_background_scenes(context, sheet) && settle_sheet(context, sheet) &&
              settle_sprites(context, drafts, sheet) &&
              find_main_sprite(context, draft.main_sprite, sheet);
    arena_free(scratch);
    return ok && (!draft.scenes.node || read_scene_sprites(draft.scenes, sheet));
}

bool sheet_parse(Context *context, const char *path, Bytes file, Sheet *out) {
    if (file.size > LIMIT_SHEET_BYTES) {
        return diag_error(context->diags, place_in_file(path),
                          "the sheet is larger than the limit of %d MiB", LIMIT_SHEET_BYTES >> 20);
    }
    const char *text = text_decode(context->arena, file);
    if (!text) {
        diag_error(context->diags, place_in_file(path), "this is no sheet: it holds zero bytes");
        return diag_note(context->diags, "a sheet is YAML; save it as UTF-8 text");
    }
    Value root = {context, path_folder(context->arena, path), "",
                  document_parse(context, path, text)};
    return root.node && read_sheet(root, path, out);
}

static Node *plain_node(Context *context, Place at, const char *text) {
    Node *node = ARENA_NEW(context->arena, Node, 1);
    *node = (Node){.kind = NODE_SCALAR, .at = at, .text = text};
    return node;
}

bool sheet_for_image(Context *context, const char *image, const char *const *settings,
                     int setting_count, Sheet *out) {
    Place at = place_in_file(image);
    Node map = {.kind = NODE_MAP, .at = at, .text = ""};
    Entry entry = {plain_node(context, at, KEY_NAMES[KEY_IMAGE]), plain_node(context, at, image)};
    LIST_PUSH(context->arena, &map.entries, entry);
    for (int i = 0; i + 1 < setting_count; i += 2) {
        const char *value = settings[i + 1];
        entry.key = plain_node(context, at, settings[i]);
        entry.value = *value == '[' || *value == '{'
                          ? document_parse(context, "<command line>", value)
                          : plain_node(context, at, value);
        if (!entry.value) {
            return false;
        }
        LIST_PUSH(context->arena, &map.entries, entry);
    }
    return read_sheet((Value){context, "", "", &map}, image, out);
}
