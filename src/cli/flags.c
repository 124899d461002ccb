#include "cli/flags.h"

#include <string.h>

typedef struct {
    Context *context;
    const char *command;
    const Flag *flags;
    int flag_count;
    const Strings *arguments;
    int next;
} Parser;

static const char *spelled(Arena *arena, const char *name, size_t length) {
    char *text = text_format(arena, "--%.*s", (int)length, name);
    for (char *at = text; (at = strchr(at, '_'));) {
        *at = '-';
    }
    return text;
}

static const Flag *find_flag(const Parser *parser, const char *word) {
    Context *context = parser->context;
    bool is_long = word[1] == '-';
    const char *wanted = is_long ? spelled(context->arena, word + 2, strcspn(word + 2, "=")) : word;
    const char **names = ARENA_NEW(context->arena, const char *, parser->flag_count);
    for (int i = 0; i < parser->flag_count; i++) {
        const Flag *flag = &parser->flags[i];
        names[i] = spelled(context->arena, flag->name, strlen(flag->name));
        if (is_long ? text_equal(names[i], wanted)
                    : flag->letter == word[1] && (flag->takes_value || !word[2])) {
            return flag;
        }
    }
    diag_error(context->diags, place_in_file(NULL), "`gbaspr %s` has no flag `%s`", parser->command,
               wanted);
    const char *similar = text_closest(wanted, names, parser->flag_count);
    if (similar) {
        diag_note(context->diags, "did you mean `%s`?", similar);
    } else {
        diag_note(context->diags, "`gbaspr %s --help` lists its flags", parser->command);
    }
    return NULL;
}

static bool parse_flag(Parser *parser, const char *word) {
    const Flag *flag = find_flag(parser, word);
    if (!flag) {
        return false;
    }
    size_t length = word[1] == '-' ? strcspn(word, "=") : 2;
    const char *value = word[length] ? word + length + (word[1] == '-') : NULL;
    if (flag->takes_value && !value && parser->next < parser->arguments->count) {
        value = parser->arguments->items[parser->next++];
    }
    const char *fault = NULL;
    if (flag->takes_value && (!value || !*value)) {
        fault = "needs a value";
    } else if (!flag->takes_value && value) {
        fault = "takes no value";
    } else if (value && *flag->value && !text_equal(value, *flag->value)) {
        fault = "is given twice";
    }
    *flag->value = value ? value : "";
    return !fault || diag_error(parser->context->diags, place_in_file(NULL), "`%.*s` %s",
                                (int)length, word, fault);
}

bool flags_parse(Context *context, const char *command, const Strings *arguments, const Flag *flags,
                 int flag_count, Strings *operands) {
    Parser parser = {context, command, flags, flag_count, arguments, 0};
    bool flags_ended = false;
    while (parser.next < arguments->count) {
        const char *word = arguments->items[parser.next++];
        if (flags_ended || word[0] != '-' || !word[1]) {
            LIST_PUSH(context->arena, operands, word);
        } else if (text_equal(word, "--")) {
            flags_ended = true;
        } else if (!parse_flag(&parser, word)) {
            return false;
        }
    }
    return true;
}

bool flag_refuse(Context *context, const char *flag, const char *what, const char *value) {
    return diag_error(context->diags, place_in_file(NULL), "`%s` takes %s, but this is `%s`", flag,
                      what, value);
}

bool flag_int(Context *context, const char *flag, const char *value, int low, int high, int *out) {
    return !value || (text_to_int(value, out) && *out >= low && *out <= high) ||
           flag_refuse(context, flag,
                       text_format(context->arena, "a whole number from %d to %d", low, high),
                       value);
}

bool flag_choice(Context *context, const char *flag, const char *value, const char *const *words,
                 int count, int *out) {
    for (int i = 0; value && i < count; i++) {
        if (text_equal_any_case(value, words[i])) {
            *out = i;
            return true;
        }
    }
    return !value ||
           flag_refuse(context, flag, text_join(context->arena, words, count, "or"), value);
}
