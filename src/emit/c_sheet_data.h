/* A sheet's data as the structs of include/gbaspr/runtime.h, member by member. Each kind of struct
 * has one table for the whole sheet, written before the tables that point into it. */
#ifndef GBASPR_EMIT_C_SHEET_DATA_H
#define GBASPR_EMIT_C_SHEET_DATA_H

#include "emit/c_sheet_header.h"

/* Fails if a number is too large for the structs of include/gbaspr/runtime.h. */
bool c_sheet_write_data(Context *context, const Packed *packed, const SheetSymbols *symbols,
                        DataWriter *writer);

#endif
