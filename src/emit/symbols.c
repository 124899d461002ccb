#include "emit/symbols.h"

#include <string.h>

#include "base/numbers.h"

Symbols symbols_start(Context *context, bool (*is_reserved)(const char *symbol)) {
    return (Symbols){
        .context = context, .is_reserved = is_reserved, .table = {.arena = context->arena}};
}

static const char *describe(Arena *arena, const SymbolOwner *owner) {
    if (owner->sprite) {
        return text_format(arena, "%s `%s` of sprite `%s`", owner->kind, owner->name,
                           owner->sprite);
    }
    return text_format(arena, "%s `%s`", owner->kind, owner->name);
}

static void report_reserved(Context *context, const SymbolOwner *owner, const char *symbol) {
    diag_add_error(context->diags, owner->at, "%s would be called `%s`, which is reserved",
                   describe(context->arena, owner), symbol);
    diag_add_note(context->diags, "rename it, or give the sheet another `name`");
}

static void report_collision(Context *context, const SymbolOwner *first, const SymbolOwner *second,
                             const char *symbol) {
    diag_add_error(context->diags, second->at, "%s and %s would both be called `%s`",
                   describe(context->arena, first), describe(context->arena, second), symbol);
    diag_add_note(context->diags, "rename one; in generated names, every character but an ASCII "
                                  "letter or digit becomes `_`");
}

const char *symbols_add(Symbols *symbols, SymbolOwner owner, const char *symbol) {
    if (symbols->failed) {
        return symbol;
    }
    int number = intern_add(&symbols->table, text_bytes(symbol));
    if (number < symbols->owners.count) {
        report_collision(symbols->context, &symbols->owners.items[number], &owner, symbol);
        symbols->failed = true;
    } else if (symbols->is_reserved(symbol)) {
        report_reserved(symbols->context, &owner, symbol);
        symbols->failed = true;
    } else {
        LIST_PUSH(symbols->context->arena, &symbols->owners, owner);
    }
    return symbol;
}

/* `words` has a space before and after each. */
static bool is_listed(const char *words, const char *symbol) {
    size_t length = strlen(symbol);
    for (const char *at = words; length && (at = strstr(at, symbol)); at += length) {
        if (at[-1] == ' ' && at[length] == ' ') {
            return true;
        }
    }
    return false;
}

/* Steps past the first of `words` that `*text` starts with. */
static bool skip_one_of(const char **text, const char *const *words, int count) {
    for (int i = 0; i < count; i++) {
        if (text_starts_with(*text, words[i])) {
            *text += strlen(words[i]);
            return true;
        }
    }
    return false;
}

#define SKIP_ONE_OF(text, ...)                                                                     \
    skip_one_of(text, (const char *const[]){__VA_ARGS__},                                          \
                COUNT_OF(((const char *const[]){__VA_ARGS__})))

static bool belongs_to_stdint(const char *symbol) {
    if (SKIP_ONE_OF(&symbol, "int", "uint", "INT", "UINT")) {
        SKIP_ONE_OF(&symbol, "_least", "_fast", "_LEAST", "_FAST");
        if (!SKIP_ONE_OF(&symbol, "8", "16", "32", "64", "ptr", "max", "PTR", "MAX")) {
            return false;
        }
    } else if (!SKIP_ONE_OF(&symbol, "PTRDIFF", "SIG_ATOMIC", "SIZE", "WCHAR", "WINT")) {
        return false;
    }
    return is_listed(" _t _MIN _MAX _WIDTH _C ", symbol);
}

bool symbol_is_reserved_in_c(const char *symbol) {
    static const char keywords[] =
        " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t "
        "char16_t char32_t class co_await co_return co_yield compl concept const const_cast "
        "consteval constexpr constinit continue decltype default delete do double dynamic_cast "
        "else enum explicit export extern false float for friend goto if inline int long main "
        "mutable namespace new noexcept not not_eq NULL nullptr operator or or_eq private "
        "protected ptrdiff_t public register reinterpret_cast requires restrict return short "
        "signed size_t sizeof static static_assert static_cast std struct switch template this "
        "thread_local throw true try typedef typeid typename typeof typeof_unqual union unsigned "
        "using virtual void volatile wchar_t while xor xor_eq _Alignas _Alignof _Atomic _BitInt "
        "_Bool _Complex _Generic _Imaginary _Noreturn _Pragma _Static_assert _Thread_local ";
    const char *rest = symbol;
    if (SKIP_ONE_OF(&rest, "gbaspr_", "GBASPR_", "Gbaspr", "__builtin_")) {
        return true;
    }
    size_t length = strlen(symbol);
    bool like_a_builtin_macro = length > 4 && text_starts_with(symbol, "__") &&
                                text_equal(symbol + length - 2, "__") && symbol[2] != '_';
    return like_a_builtin_macro || belongs_to_stdint(symbol) || is_listed(keywords, symbol);
}

char *symbol_join(Arena *arena, const char *first, const char *second, const char *third) {
    const char *const parts[] = {first, second, third};
    Buffer out = {.arena = arena};
    for (int i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i]) {
            if (out.size || (parts[i][0] >= '0' && parts[i][0] <= '9')) {
                buffer_add_u8(&out, '_');
            }
            buffer_add_text(&out, parts[i]);
        }
    }
    return text_identifier(arena, buffer_text(&out));
}

char *comment_text(Arena *arena, const char *text) {
    Buffer out = {.arena = arena};
    while (*text) {
        int character = utf8_next(&text);
        /* Without `*` nothing opens or ends a comment; `\` and the trigraph for it continue one. */
        bool harmless = character >= ' ' && character <= '~' && !strchr("*\\?", character);
        buffer_add_u8(&out, harmless ? (unsigned)character : '_');
    }
    return buffer_text(&out);
}
