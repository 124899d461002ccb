#include "init/print.h"

#include <string.h>

enum { COMMENT_COLUMN = 30 };

static const char *const SETTING_NAMES[SETTING_COUNT] = {
    "butano_item", "scale",  "frame",       "margin",  "spacing",    "remainder",
    "rects",       "origin", "transparent", "bpp",     "banks",      "palette",
    "pin",         "cut",    "dedup",       "storage", "compression"};

/* YAML reads these as line breaks, or refuses them. */
static bool needs_escape(int character) {
    return character < ' ' || (character >= 0x7F && character <= 0xA0) || character == 0x2028 ||
           character == 0x2029 || character == 0xFEFF || character == 0xFFFE || character == 0xFFFF;
}

static bool is_plain(const char *text) {
    static const char *const keywords[] = {"null", "true", "false", "yes", "no", "on", "off"};
    for (int i = 0; i < COUNT_OF(keywords); i++) {
        if (text_equal_any_case(text, keywords[i])) {
            return false;
        }
    }
    const char *safe = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_./0123456789-*";
    return !text[strspn(text, safe)] && !strchr("0123456789-*", text[0]);
}

static const char *scalar(Arena *arena, const char *text) {
    if (is_plain(text)) {
        return text;
    }
    Buffer out = {.arena = arena};
    buffer_add_u8(&out, '"');
    while (*text) {
        int character = utf8_next(&text);
        if (needs_escape(character) || character == '"' || character == '\\') {
            buffer_format(&out, character == '"' ? "\\%c" : "\\u%04X", (unsigned)character);
        } else {
            utf8_add(&out, character);
        }
    }
    buffer_add_u8(&out, '"');
    return buffer_text(&out);
}

static void add_comment(Buffer *out, const char *text) {
    buffer_add_text(out, "# ");
    while (*text) {
        int character = utf8_next(&text);
        utf8_add(out, needs_escape(character) ? '?' : character);
    }
    buffer_add_u8(out, '\n');
}

static void add_key(Buffer *out, int depth, const char *key, Setting setting) {
    size_t start = out->size;
    buffer_format(out, "%*s%s:%s%s", 2 * depth, "", key, *setting.value ? " " : "", setting.value);
    if (setting.comment) {
        buffer_format(out, "%*s", max_int(COMMENT_COLUMN - (int)(out->size - start), 2), "");
        add_comment(out, setting.comment);
    } else {
        buffer_add_u8(out, '\n');
    }
}

static void add_doubts(Buffer *out, int depth, const Strings *doubts) {
    for (int i = 0; i < doubts->count; i++) {
        buffer_format(out, "%*s", 2 * depth, "");
        add_comment(out, text_format(out->arena, "Check: %s.", doubts->items[i]));
    }
}

/* NULL if it takes a list. */
static const char *lone_path(Arena *arena, const ImageDraft *image) {
    return image->pattern            ? scalar(arena, image->pattern)
           : image->files.count == 1 ? scalar(arena, image->files.items[0])
                                     : NULL;
}

static void add_image(Buffer *out, const ImageDraft *image, const char *comment) {
    const char *path = lone_path(out->arena, image);
    add_key(out, 2, "image", (Setting){path ? path : "", comment});
    for (int i = 0; !path && i < image->files.count; i++) {
        buffer_format(out, "      - %s\n", scalar(out->arena, image->files.items[i]));
    }
}

static void add_animation(Buffer *out, const AnimationDraft *animation) {
    Arena *arena = out->arena;
    const Strings *files = &animation->image.files;
    const char *path = lone_path(arena, &animation->image), *keys = animation->keys.value;
    Buffer map = {.arena = arena};
    buffer_format(&map, "{%s%s", files->count ? "image: " : "", path ? path : "");
    for (int i = 0; !path && i < files->count; i++) {
        buffer_format(&map, "%s%s%s", i ? ", " : "[", scalar(arena, files->items[i]),
                      i + 1 < files->count ? "" : "]");
    }
    buffer_format(&map, "%s%s}", files->count && keys ? ", " : "", keys ? keys : "");
    add_key(out, 3, scalar(arena, animation->name),
            (Setting){buffer_text(&map), animation->keys.comment});
}

static void add_sprite(Buffer *out, const SpriteDraft *sprite) {
    add_key(out, 1, scalar(out->arena, sprite->name), (Setting){"", NULL});
    add_doubts(out, 2, &sprite->doubts);
    if (sprite->image.files.count) {
        add_image(out, &sprite->image, sprite->image_comment);
    }
    for (int key = 0; key < SETTING_COUNT; key++) {
        if (sprite->settings[key].value) {
            add_key(out, 2, SETTING_NAMES[key], sprite->settings[key]);
        }
    }
    if (sprite->animations.count) {
        add_key(out, 2, "animations", (Setting){"", NULL});
    }
    for (int i = 0; i < sprite->animations.count; i++) {
        add_animation(out, &sprite->animations.items[i]);
    }
}

static void add_background(Buffer *out, const BackgroundDraft *background) {
    add_key(out, 1, scalar(out->arena, background->name), (Setting){"", NULL});
    add_doubts(out, 2, &background->doubts);
    add_key(out, 2, "image", (Setting){scalar(out->arena, background->file), background->comment});
    if (background->scale > 1) {
        buffer_format(out, "    scale: %d\n", background->scale);
    }
    const char *const keys[][2] = {{"kind", background->kind},
                                   {"bpp", background->bpp},
                                   {"palette", background->palette},
                                   {"compression", background->compression}};
    for (int i = 0; i < COUNT_OF(keys); i++) {
        if (keys[i][1]) {
            add_key(out, 2, keys[i][0], (Setting){keys[i][1], NULL});
        }
    }
    if (background->transparent.value) {
        add_key(out, 2, "transparent", background->transparent);
    }
    if (background->merge_tiles.value) {
        add_key(out, 2, "merge_tiles", background->merge_tiles);
    }
}

static void add_scene(Buffer *out, const SheetDraft *sheet, int scene) {
    buffer_format(out, "  scene_%d:\n", scene + 1);
    for (int i = 0; i < sheet->backgrounds.count; i++) {
        if (sheet->backgrounds.items[i].scene == scene) {
            buffer_format(out, "    backgrounds: [%s]\n",
                          scalar(out->arena, sheet->backgrounds.items[i].name));
        }
    }
    const char *heading = "    sprites:\n";
    for (int i = 0; i < sheet->sprites.count; i++) {
        if (sheet->sprites.items[i].scene == scene ||
            sheet->sprites.items[i].scene == EVERY_SCENE) {
            buffer_format(out, "%s      %s: 1\n", heading,
                          scalar(out->arena, sheet->sprites.items[i].name));
            heading = "";
        }
    }
}

void draft_print(const SheetDraft *sheet, Buffer *out) {
    add_comment(out, text_format(out->arena,
                                 "Save this as NAME.yaml in the folder where it was made; then run "
                                 "`gbaspr pack NAME.yaml%s`.",
                                 sheet->is_for_butano ? " --emit butano" : ""));
    add_doubts(out, 0, &sheet->doubts);
    if (sheet->is_for_butano) {
        add_key(out, 0, "origin", (Setting){"center", "where Butano holds a sprite"});
        add_key(out, 0, "transparent", (Setting){"0", NULL});
        add_key(out, 0, "palette", (Setting){"keep", "each image's own indices"});
        add_key(out, 0, "storage", (Setting){"streamed", "one frame at a time, as in Butano"});
    } else {
        add_key(out, 0, "target", (Setting){"gba", "for gb or gbc, also remove `bpp`"});
    }
    if (sheet->compression) {
        add_key(out, 0, "compression", (Setting){sheet->compression, NULL});
    }
    buffer_add_text(out, sheet->sprites.count ? "sprites:\n" : "");
    for (int i = 0; i < sheet->sprites.count; i++) {
        add_sprite(out, &sheet->sprites.items[i]);
    }
    buffer_add_text(out, sheet->backgrounds.count ? "backgrounds:\n" : "");
    for (int i = 0; i < sheet->backgrounds.count; i++) {
        add_background(out, &sheet->backgrounds.items[i]);
    }
    if (sheet->scene_count) {
        add_key(out, 0, "scenes", (Setting){"", "with the most of each sprite on screen at once"});
    }
    for (int i = 0; i < sheet->scene_count; i++) {
        add_scene(out, sheet, i);
    }
}
