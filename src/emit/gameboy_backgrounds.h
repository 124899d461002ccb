/* Backgrounds for GBDK and RGBDS, which get the same constants and tables in their own syntax. */
#ifndef GBASPR_EMIT_GAMEBOY_BACKGROUNDS_H
#define GBASPR_EMIT_GAMEBOY_BACKGROUNDS_H

#include "emit/scope.h"
#include "model/packed.h"

typedef struct {
    const char *suffix;
    const char *extension; /* of the file that RGBDS includes; NULL for a table in the source */
    const char *type;      /* in C */
    int width;             /* of an item, in bytes */
    Bytes data;
} GameBoyTable;

typedef struct {
    void *writer;
    void (*define)(void *writer, const Scope *scope, const char *suffix, int value, bool in_hex);
    void (*alias)(void *writer, const Scope *scope, const char *suffix, const char *other_suffix);
    void (*add_table)(void *writer, const Scope *scope, const GameBoyTable *table);
    const char *first_bank; /* the suffix of the constant that says where palettes belong */
} GameBoySyntax;

/* A syntax with `alias` also gets those of png2asset's macros that repeat others. */
void gameboy_add_backgrounds(const GameBoySyntax *syntax, const Scope *sheet, const Packed *packed);

/* The only background of a sheet without sprites goes by the sheet's name alone. */
Scope gameboy_background_scope(const Scope *sheet, const Packed *packed, int background);

#endif
