/* The names that generated source gives to one thing of a sheet. */
#ifndef GBASPR_EMIT_SCOPE_H
#define GBASPR_EMIT_SCOPE_H

#include "emit/symbols.h"
#include "model/sheet.h"

/* Stands before the names of one sheet, sprite, animation, variant or box. */
typedef struct {
    Symbols *symbols;
    SymbolOwner owner;
    const char *prefix;
} Scope;

Scope scope_of_sheet(Symbols *symbols, const Sheet *sheet);

/* The only sprite of a sheet goes by the sheet's name alone. */
Scope scope_of_sprite(Symbols *symbols, const Sheet *sheet, const SpriteSpec *spec);

/* For something of a sprite's: its prefix and then `name`. */
Scope scope_within(const Scope *sprite, const char *kind, Word name);

/* Claims PREFIX_SUFFIX. */
const char *scope_claim(const Scope *scope, const char *suffix);

/* Claims PREFIX_GROUP_NAME, with the name in capitals, for something of a sprite's. */
const char *scope_claim_constant(const Scope *sprite, const char *kind, const char *group,
                                 Word name);

#endif
