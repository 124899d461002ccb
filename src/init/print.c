/* A draft as YAML. */
#include <string.h>

#include "init/draft.h"

enum { COMMENT_COLUMN = 30 };

static const char *const SETTING_NAMES[SETTING_COUNT] = {
    "frame", "margin", "spacing", "origin", "transparent", "bpp", "palette", "dedup", "storage"};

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

static void add_files(Buffer *out, const SpriteDraft *sprite) {
    Arena *arena = out->arena;
    const Strings *files = &sprite->files;
    if (files->count == 1) {
        add_key(out, 2, "image", (Setting){scalar(arena, files->items[0]), sprite->image_comment});
        return;
    }
    add_key(out, 2, "image",
            (Setting){sprite->pattern ? scalar(arena, sprite->pattern) : "",
                      text_format(arena, "%d frames, one a file", files->count)});
    for (int i = 0; !sprite->pattern && i < files->count; i++) {
        buffer_format(out, "      - %s\n", scalar(arena, files->items[i]));
    }
}

static void add_sprite(Buffer *out, const SpriteDraft *sprite) {
    add_key(out, 1, scalar(out->arena, sprite->name), (Setting){"", NULL});
    for (int i = 0; i < sprite->doubts.count; i++) {
        buffer_add_text(out, "    ");
        add_comment(out, text_format(out->arena, "Check: %s.", sprite->doubts.items[i]));
    }
    add_files(out, sprite);
    for (int key = 0; key < SETTING_COUNT; key++) {
        if (sprite->settings[key].value) {
            add_key(out, 2, SETTING_NAMES[key], sprite->settings[key]);
        }
    }
}

void draft_print(const SheetDraft *sheet, Buffer *out) {
    add_comment(out, "Save this as NAME.yaml in the folder where it was made; then run "
                     "`gbaspr pack NAME.yaml`.");
    add_key(out, 0, "target", (Setting){"gba", "for gb or gbc, also remove `bpp`"});
    if (sheet->compression) {
        add_key(out, 0, "compression", (Setting){sheet->compression, NULL});
    }
    if (sheet->shares_colors) {
        add_key(out, 0, "quantize", (Setting){"sheet", "the palette cannot hold every colour"});
    }
    buffer_add_text(out, "sprites:\n");
    bool suggested = false;
    for (int i = 0; i < sheet->sprites.count; i++) {
        const SpriteDraft *sprite = &sheet->sprites.items[i];
        add_sprite(out, sprite);
        if (sprite->is_untagged) {
            add_key(out, 2, "animations", (Setting){"{play: {}}", "all frames, as it has no tags"});
        } else if (!suggested && sprite->steps_to_suggest > 1) {
            buffer_format(out, "    # animations:\n    #   walk: {frames: 0-%d, ms: 100}\n",
                          sprite->steps_to_suggest - 1);
            suggested = true;
        }
    }
}
