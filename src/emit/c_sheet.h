/* `--emit c` and `--emit asm`: NAME.h, and the data that it declares. */
#ifndef GBASPR_EMIT_C_SHEET_H
#define GBASPR_EMIT_C_SHEET_H

#include "emit/emit.h"

bool emit_c(Context *context, const Packed *packed, OutputFiles *out);
bool emit_asm(Context *context, const Packed *packed, OutputFiles *out);

/* What either of those takes in a game's ROM. */
size_t c_sheet_rom_bytes(Arena *arena, const Packed *packed);

#endif
