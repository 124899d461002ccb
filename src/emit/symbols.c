#include "emit/symbols.h"

#include <limits.h>
#include <string.h>

#include "base/identifier.h"
#include "base/numbers.h"

/* A sheet, something of a sheet's, or something of a sprite's. */
static int depth_of(const SymbolOwner *owner) {
    return owner->sprite ? 2 : !text_equal(owner->kind, "sheet");
}

static Bytes key_of(Arena *arena, const SymbolOwner *owner) {
    Buffer key = {.arena = arena};
    const char *const parts[] = {owner->kind, owner->sprite ? owner->sprite : "", owner->name};
    for (int i = 0; i < COUNT_OF(parts); i++) {
        buffer_add(&key, parts[i], strlen(parts[i]) + 1);
    }
    return buffer_bytes(&key);
}

/* Once two sprites are told apart, so is all that they hold; so the outermost go first. Returns
 * whether any is new. */
static bool mark_distinct(Naming *naming) {
    int outermost = INT_MAX;
    for (int i = 0; i < naming->wanting.count; i++) {
        outermost = min_int(outermost, depth_of(&naming->wanting.items[i]));
    }
    int before = naming->distinct.entries.count;
    for (int i = 0; i < naming->wanting.count; i++) {
        if (depth_of(&naming->wanting.items[i]) == outermost) {
            intern_add(&naming->distinct,
                       key_of(naming->distinct.arena, &naming->wanting.items[i]));
        }
    }
    naming->wanting.count = 0;
    return naming->distinct.entries.count > before;
}

bool naming_settle(Context *context, NamingAttempt *attempt, const void *subject,
                   OutputFiles *out) {
    enum { MOST_ATTEMPTS = 6 };
    Context trial = *context;
    Naming naming = {&trial, .distinct.arena = context->arena};
    Diags first = {.arena = context->arena};
    int files = out->count;
    for (int i = 0; i < MOST_ATTEMPTS; i++) {
        Diags diags = {.arena = context->arena};
        trial.diags = &diags;
        out->count = files;
        bool ok = attempt(&naming, subject, out);
        if (!naming.wanting.count) {
            diags_append(context->diags, &diags);
            return ok;
        }
        first = i ? first : diags;
        if (!mark_distinct(&naming)) {
            break;
        }
    }
    diags_append(context->diags, &first);
    return false;
}

Symbols symbols_start(Naming *naming, bool (*is_reserved)(const char *symbol)) {
    return (Symbols){naming->context, naming, is_reserved, .table.arena = naming->context->arena};
}

const char *symbols_spell(const Symbols *symbols, SymbolOwner owner) {
    Arena *arena = symbols->context->arena;
    const InternTable *distinct = &symbols->naming->distinct;
    bool is_marked = distinct->entries.count && intern_find(distinct, key_of(arena, &owner)) >= 0;
    return is_marked || identifier_loses_name(owner.name) ? identifier_distinct(arena, owner.name)
                                                          : owner.name;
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
    diag_add_note(context->diags, "rename one");
}

/* Of two that collide, the one that ranks higher yields, or else both do. */
static int rank_of(const SymbolOwner *owner) {
    return owner->is_optional ? INT_MAX : depth_of(owner);
}

const char *symbols_add(Symbols *symbols, SymbolOwner owner, const char *symbol, const char *old) {
    Arena *arena = symbols->context->arena;
    Naming *naming = symbols->naming;
    int number = intern_add(&symbols->table, text_bytes(symbol));
    if (number < symbols->owners.count) {
        SymbolOwner first = symbols->owners.items[number];
        if (rank_of(&first) >= rank_of(&owner)) {
            LIST_PUSH(arena, &naming->wanting, first);
        }
        if (rank_of(&owner) >= rank_of(&first)) {
            LIST_PUSH(arena, &naming->wanting, owner);
        }
        if (!symbols->failed) {
            report_collision(symbols->context, &first, &owner, symbol);
        }
        symbols->failed = true;
        return symbol;
    }
    LIST_PUSH(arena, &symbols->owners, owner);
    if (symbols->is_reserved(symbol)) {
        LIST_PUSH(arena, &naming->wanting, owner);
        if (!symbols->failed) {
            report_reserved(symbols->context, &owner, symbol);
        }
        symbols->failed = true;
    }
    if (!owner.is_optional && !text_equal(old, symbol)) {
        LIST_PUSH(arena, &symbols->aliases, (Alias){old, symbol});
    }
    return symbol;
}

Aliases symbols_aliases(const Symbols *symbols) {
    Arena *arena = symbols->context->arena;
    const Aliases *all = &symbols->aliases;
    InternTable olds = {.arena = arena};
    int *uses = ARENA_NEW(arena, int, all->count);
    for (int i = 0; i < all->count; i++) {
        uses[intern_add(&olds, text_bytes(all->items[i].old))]++;
    }
    Aliases working = {0};
    for (int i = 0; i < all->count; i++) {
        const char *old = all->items[i].old;
        if (uses[intern_find(&olds, text_bytes(old))] == 1 && !symbols->is_reserved(old) &&
            intern_find(&symbols->table, text_bytes(old)) < 0) {
            LIST_PUSH(arena, &working, all->items[i]);
        }
    }
    return working;
}

/* Another sheet may have had the same old name. */
void symbols_define_aliases(const Symbols *symbols, Buffer *out) {
    Aliases aliases = symbols_aliases(symbols);
    for (int i = 0; i < aliases.count; i++) {
        Alias alias = aliases.items[i];
        buffer_format(out, "%s#ifndef %s\n#define %s %s\n#endif\n",
                      i ? "" : "\n/* The names that gbaspr 1.0 gave. */\n", alias.old, alias.old,
                      alias.symbol);
    }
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
    bool may_be_keyword = length <= strlen("reinterpret_cast");
    return like_a_builtin_macro || belongs_to_stdint(symbol) ||
           (may_be_keyword && is_listed(keywords, symbol));
}

bool symbol_is_library_macro(const char *symbol) {
    static const char macros[] =
        " errno stdin stdout stderr math_errhandling EOF WEOF BUFSIZ FILENAME_MAX FOPEN_MAX "
        "TMP_MAX L_tmpnam SEEK_SET SEEK_CUR SEEK_END EXIT_SUCCESS EXIT_FAILURE RAND_MAX "
        "MB_CUR_MAX MB_LEN_MAX CLOCKS_PER_SEC NAN INFINITY HUGE_VAL M_E M_PI CHAR_BIT CHAR_MIN "
        "CHAR_MAX SHRT_MIN SHRT_MAX INT_MIN INT_MAX UINT_MAX LONG_MIN LONG_MAX ULONG_MAX "
        "PATH_MAX NAME_MAX LINE_MAX BIG_ENDIAN LITTLE_ENDIAN BYTE_ORDER E2BIG EACCES EAGAIN "
        "EBADF EBUSY ECHILD EDEADLK EDOM EEXIST EFAULT EFBIG EILSEQ EINTR EINVAL EIO EISDIR "
        "ELOOP EMFILE EMLINK ENFILE ENODEV ENOENT ENOEXEC ENOMEM ENOSPC ENOSYS ENOTDIR ENOTTY "
        "ENXIO EOVERFLOW EPERM EPIPE ERANGE EROFS ESPIPE ESRCH ETIME ETIMEDOUT EXDEV ";
    return is_listed(macros, symbol);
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
