#include "compat/grit_flags.h"

#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"

static const struct {
    const char *prefix;
    bool takes_value;
} KNOWN[FLAG_COUNT] = {
    [FLAG_NO_GRAPHICS] = {"-g!", false},
    [FLAG_TILES] = {"-gt", false},
    [FLAG_BITMAP] = {"-gb", false},
    [FLAG_DEPTH] = {"-gB", true},
    [FLAG_TEXTURE] = {"-gx", false},
    [FLAG_GRAPHICS_UNIT] = {"-gu", true},
    [FLAG_GRAPHICS_COMPRESSION] = {"-gz", true},
    [FLAG_OFFSET_OPAQUE] = {"-ga", true},
    [FLAG_OFFSET_ALL] = {"-gA", true},
    [FLAG_KEY_COLOR] = {"-gT", true},
    [FLAG_SHARE_TILES] = {"-gS", false},
    [FLAG_LEFT] = {"-al", true},
    [FLAG_TOP] = {"-at", true},
    [FLAG_RIGHT] = {"-ar", true},
    [FLAG_BOTTOM] = {"-ab", true},
    [FLAG_WIDTH] = {"-aw", true},
    [FLAG_HEIGHT] = {"-ah", true},
    [FLAG_TILE_WIDTH] = {"-tw", true},
    [FLAG_TILE_HEIGHT] = {"-th", true},
    [FLAG_COLUMNS_FIRST] = {"-tc", false},
    [FLAG_META_WIDTH] = {"-Mw", true},
    [FLAG_META_HEIGHT] = {"-Mh", true},
    [FLAG_META_BANKS] = {"-MRp", false},
    [FLAG_NO_MAP] = {"-m!", false},
    [FLAG_MAP_UNIT] = {"-mu", true},
    [FLAG_MAP_COMPRESSION] = {"-mz", true},
    [FLAG_MAP_REDUCTION] = {"-mR", true},
    [FLAG_MAP_LAYOUT] = {"-mL", true},
    [FLAG_MAP_OFFSET] = {"-ma", true},
    [FLAG_MAP_BANK] = {"-mp", true},
    [FLAG_MAP_FORMAT] = {"-mB", true},
    [FLAG_NO_PALETTE] = {"-p!", false},
    [FLAG_PALETTE_UNIT] = {"-pu", true},
    [FLAG_PALETTE_COMPRESSION] = {"-pz", true},
    [FLAG_PALETTE_START] = {"-ps", true},
    [FLAG_PALETTE_END] = {"-pe", true},
    [FLAG_PALETTE_COUNT] = {"-pn", true},
    [FLAG_KEY_INDEX] = {"-pT", true},
    [FLAG_SHARE_PALETTE] = {"-pS", false},
    [FLAG_FILE_TYPE] = {"-ft", true},
    [FLAG_GRF] = {"-fr", false},
    [FLAG_APPEND] = {"-fa", false},
    [FLAG_NO_HEADER] = {"-fh!", false},
    [FLAG_FLAG_FILE] = {"-ff", true},
    [FLAG_TILESET] = {"-fx", true},
    [FLAG_OUTPUT] = {"-o", true},
    [FLAG_SYMBOL] = {"-s", true},
    [FLAG_SHARED_OUTPUT] = {"-O", true},
    [FLAG_SHARED_SYMBOL] = {"-S", true},
    [FLAG_ALL_UNITS] = {"-U", true},
    [FLAG_ALL_COMPRESSION] = {"-Z", true},
    [FLAG_LOG_LEVEL] = {"-W", true},
    [FLAG_OWN_FOLDER] = {"-D", true},
    [FLAG_PALETTE_FILE] = {"-fw", true},
};

enum { LARGEST_NUMBER = 1 << 28 }; /* so that sums of a few stay within int */

static void add_word(Arena *arena, GritWords *words, GritWord word, bool *among_images) {
    if (text_equal(word.text, "--exact")) {
        words->exact = true;
        return;
    }
    *among_images = *among_images && word.text[0] != '-';
    if (*among_images) {
        LIST_PUSH(arena, &words->images, word);
    } else {
        LIST_PUSH(arena, &words->others, word);
    }
}

void grit_words_from_arguments(Arena *arena, const char *const *arguments, int count,
                               GritWords *words) {
    bool among_images = true;
    for (int i = 0; i < count; i++) {
        add_word(arena, words, (GritWord){arguments[i], place_in_file(NULL)}, &among_images);
    }
}

void grit_words_from_file(Arena *arena, const char *file, const char *text, GritWords *words) {
    bool among_images = true;
    Place place = {.file = file, .line = 1, .column = 1, .line_start = text};
    for (const char *at = text; *at;) {
        size_t bytes = strcspn(at, " \t\r\n#");
        if (bytes > 0) {
            const char *word = text_copy(arena, at, bytes);
            place.length = utf8_length(word);
            add_word(arena, words, (GritWord){word, place}, &among_images);
            place.column += place.length;
            at += bytes;
        } else if (*at == '#') {
            at += strcspn(at, "\n");
        } else if (*at++ == '\n') {
            place = (Place){.file = file, .line = place.line + 1, .column = 1, .line_start = at};
        } else {
            place.column++;
        }
    }
}

/* FLAG_COUNT if it is none. */
static GritFlag flag_of(const char *word) {
    GritFlag flag = 0;
    while (flag < FLAG_COUNT && !text_starts_with(word, KNOWN[flag].prefix)) {
        flag++;
    }
    return flag;
}

/* These ask for what happens anyway; -m has its effect by its prefix. */
static bool is_plain_switch(const char *word) {
    return text_equal(word, "-g") || text_equal(word, "-p") || text_equal(word, "-m") ||
           text_equal(word, "-fh");
}

static GivenFlag flag_at(const GritWords *words, int at, GritFlag flag) {
    const GritWord *word = &words->others.items[at];
    GivenFlag given = {.given = true, .name = KNOWN[flag].prefix, .place = word->place};
    const char *rest = word->text + strlen(given.name);
    if (KNOWN[flag].takes_value && *rest) {
        given.value = rest;
    } else if (KNOWN[flag].takes_value && at + 1 < words->others.count) {
        given.value = word[1].text;
        given.value_is_flag = flag_of(given.value) != FLAG_COUNT || is_plain_switch(given.value);
    }
    return given;
}

const char *grit_flag_file(const GritWords *words) {
    for (int i = 0; i < words->others.count; i++) {
        if (flag_of(words->others.items[i].text) == FLAG_FLAG_FILE) {
            return flag_at(words, i, FLAG_FLAG_FILE).value;
        }
    }
    return NULL;
}

static void warn_of_stray(Diags *diags, const GritWord *word) {
    if (word->text[0] == '-') {
        diag_warning(diags, word->place, "unknown flag `%s` is ignored", word->text);
    } else {
        diag_warning(diags, word->place, "`%s` is ignored", word->text);
        diag_add_note(diags, "images go before the first flag");
    }
}

static void keep_first(GritFlags *flags, GritFlag flag, GivenFlag given) {
    Diags *diags = flags->context->diags;
    GivenFlag *first = &flags->of[flag];
    if (first->given) {
        /* Overriding a flag file from the command line is what the order is for. */
        if (first->place.file == given.place.file && first->value && given.value &&
            !text_equal(first->value, given.value)) {
            diag_warning(diags, given.place, "`%s%s` is ignored, because `%s` comes first",
                         given.name, given.value, grit_flag_text(flags, flag));
        }
        return;
    }
    *first = given;
    if (given.value_is_flag) {
        diag_warning(diags, given.place, "`%s` takes the flag `%s` for its value", given.name,
                     given.value);
        diag_add_note(diags, "give it a value of its own%s",
                      flag == FLAG_KEY_COLOR ? ", as in -gTFF00FF" : "");
    } else if (KNOWN[flag].takes_value && !given.value && flag != FLAG_KEY_COLOR) {
        diag_warning(diags, given.place, "`%s` is ignored, because it has no value", given.name);
        first->given = false;
    }
}

GritFlags grit_flags_read(Context *context, const GritWords *words) {
    GritFlags flags = {.context = context, .exact = words->exact};
    for (int i = 0; i < words->others.count; i++) {
        const GritWord *word = &words->others.items[i];
        flags.wants_map = flags.wants_map || text_starts_with(word->text, "-m");
        GritFlag flag = flag_of(word->text);
        if (flag != FLAG_COUNT) {
            GivenFlag given = flag_at(words, i, flag);
            keep_first(&flags, flag, given);
            i += given.value && !given.value_is_flag && text_equal(word->text, given.name);
        } else if (!is_plain_switch(word->text)) {
            warn_of_stray(context->diags, word);
        }
    }
    return flags;
}

int grit_flag_int(const GritFlags *flags, GritFlag flag, int otherwise) {
    const GivenFlag *given = &flags->of[flag];
    if (!given->value) {
        return otherwise;
    }
    char *rest;
    long long number = strtoll(given->value, &rest, 0);
    int value = number > LARGEST_NUMBER    ? LARGEST_NUMBER
                : number < -LARGEST_NUMBER ? -LARGEST_NUMBER
                                           : (int)number;
    /* Butano writes 2 as 2.0. */
    if (*rest && !text_equal(rest, ".0") && !given->value_is_flag) {
        diag_warning(flags->context->diags, given->place, "`%s` is read as %s%d",
                     grit_flag_text(flags, flag), given->name, value);
    }
    return value;
}

int grit_flag_choice(const GritFlags *flags, GritFlag flag, const char *letters, int otherwise) {
    const GivenFlag *given = &flags->of[flag];
    const char *found = given->value && *given->value ? strchr(letters, *given->value) : NULL;
    if (given->value && !found && !given->value_is_flag) {
        diag_warning(flags->context->diags, given->place, "`%s` is ignored",
                     grit_flag_text(flags, flag));
        diag_add_note(flags->context->diags, "%s takes one of the characters `%s`", given->name,
                      letters);
    }
    return found ? (int)(found - letters) : otherwise;
}

const char *grit_flag_text(const GritFlags *flags, GritFlag flag) {
    const GivenFlag *given = &flags->of[flag];
    return text_format(flags->context->arena, "%s%s", given->name,
                       given->value ? given->value : "");
}

void grit_flag_ignored(const GritFlags *flags, GritFlag flag, const char *when) {
    if (flags->of[flag].given) {
        diag_warning(flags->context->diags, flags->of[flag].place, "`%s` has no effect %s",
                     grit_flag_text(flags, flag), when);
    }
}
