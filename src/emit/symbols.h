/* Users' names as identifiers and comments of generated source. */
#ifndef GBASPR_EMIT_SYMBOLS_H
#define GBASPR_EMIT_SYMBOLS_H

#include "base/files.h"
#include "base/intern.h"

/* What a symbol is named after, for messages: "animation `walk` of sprite `hero`". */
typedef struct {
    const char *kind; /* "sheet", "sprite", "animation" */
    const char *name;
    const char *sprite; /* NULL for a sheet or a sprite */
    Place at;
    bool is_optional; /* the sheet did not ask for it, so it yields to any other */
} SymbolOwner;

/* Which names get their distinct spelling, because the plain one collides or is reserved. */
typedef struct {
    Context *context;
    InternTable distinct;
    LIST(SymbolOwner) wanting; /* those that have collided in this attempt */
} Naming;

/* Writes all of one output afresh, with `naming->context`. */
typedef bool NamingAttempt(Naming *naming, const void *subject, OutputFiles *out);

/* Repeats `attempt` until no names collide. */
bool naming_settle(Context *context, NamingAttempt *attempt, const void *subject, OutputFiles *out);

/* What a symbol was called before names kept their letters. */
typedef struct {
    const char *old, *symbol;
} Alias;

typedef LIST(Alias) Aliases;

/* Every name that one set of generated files defines. */
typedef struct {
    Context *context;
    Naming *naming;
    bool (*is_reserved)(const char *symbol);
    InternTable table;
    LIST(SymbolOwner) owners;
    Aliases aliases;
    bool failed; /* an error has been reported; check it once, after the last `symbols_add` */
} Symbols;

/* `is_reserved` says which names the language keeps; pass `symbol_is_reserved_in_c` for C. */
Symbols symbols_start(Naming *naming, bool (*is_reserved)(const char *symbol));

/* The owner's name as a part of an identifier. */
const char *symbols_spell(const Symbols *symbols, SymbolOwner owner);

/* Returns `symbol`, which is not copied. `old` is as in Alias, or else the same. */
const char *symbols_add(Symbols *symbols, SymbolOwner owner, const char *symbol, const char *old);

/* The old names that worked: those that nothing else has or had. */
Aliases symbols_aliases(const Symbols *symbols);

/* The same as macros of C. */
void symbols_define_aliases(const Symbols *symbols, Buffer *out);

/* The macros of the C library that a bare name may meet. */
bool symbol_is_library_macro(const char *symbol);

/* The keywords of C and C++, and the names of <stdint.h>, the compiler and the runtime. */
bool symbol_is_reserved_in_c(const char *symbol);

/* The parts as one identifier, joined by `_`; NULL parts are left out. A leading digit gets `_`
 * before it. */
char *symbol_join(Arena *arena, const char *first, const char *second, const char *third);

/* Printable ASCII that cannot end, nest or continue a comment of C or of any assembler. */
char *comment_text(Arena *arena, const char *text);

#endif
