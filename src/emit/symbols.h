/* Users' names as identifiers and comments of generated source. */
#ifndef GBASPR_EMIT_SYMBOLS_H
#define GBASPR_EMIT_SYMBOLS_H

#include "base/context.h"
#include "base/intern.h"

/* What a symbol is named after, for messages: "animation `walk` of sprite `hero`". */
typedef struct {
    const char *kind; /* "sheet", "sprite", "animation" */
    const char *name;
    const char *sprite; /* NULL for a sheet or a sprite */
    Place at;
} SymbolOwner;

/* Every name that one set of generated files defines. */
typedef struct {
    Context *context;
    bool (*is_reserved)(const char *symbol);
    InternTable table;
    LIST(SymbolOwner) owners;
    bool failed; /* an error has been reported; check it once, after the last `symbols_add` */
} Symbols;

/* `is_reserved` says which names the language keeps; pass `symbol_is_reserved_in_c` for C. */
Symbols symbols_start(Context *context, bool (*is_reserved)(const char *symbol));

/* Returns `symbol`, which is not copied. The first that is reserved or taken gets an error. */
const char *symbols_add(Symbols *symbols, SymbolOwner owner, const char *symbol);

/* The keywords of C and C++, and the names of <stdint.h>, the compiler and the runtime. */
bool symbol_is_reserved_in_c(const char *symbol);

/* The parts as one identifier, joined by `_`; NULL parts are left out. A leading digit gets `_`
 * before it. */
char *symbol_join(Arena *arena, const char *first, const char *second, const char *third);

/* Printable ASCII that cannot end, nest or continue a comment of C or of any assembler. */
char *comment_text(Arena *arena, const char *text);

#endif
