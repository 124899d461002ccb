/* NAME.h, and with it every name that a sheet gives to a game. specs/c-output.md lists them. */
#ifndef GBASPR_EMIT_C_SHEET_HEADER_H
#define GBASPR_EMIT_C_SHEET_HEADER_H

#include "emit/c_backgrounds.h"
#include "emit/level_records.h"
#include "emit/symbols.h"
#include "model/packed.h"

typedef struct {
    DataSymbol sprite;
    DataSymbol *variants;
    const DataSymbol *points;
} SpriteSymbols;

/* What NAME.h declares. */
typedef struct {
    const char *prefix;
    DataSymbol tiles, palette, oam;
    DataSymbol sheet; /* unless it has scenes */
    DataSymbol *scenes;
    SpriteSymbols *sprites;
    BackgroundSymbols backgrounds;
    LevelRecords levels;
} SheetSymbols;

/* DISPCNT for the sheet's OBJs in that video mode. */
int c_sheet_display_control(const Sheet *sheet, int video_mode);

/* Adds all but the first line of NAME.h to `out`, unless that is NULL. Fails if two names collide.
 */
bool c_sheet_write_header(Naming *naming, const Packed *packed, SheetSymbols *symbols, Buffer *out);

#endif
