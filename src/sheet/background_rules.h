/* The rules that join a background's keys with each other, the target, its tileset and its scenes.
 */
#ifndef GBASPR_SHEET_BACKGROUND_RULES_H
#define GBASPR_SHEET_BACKGROUND_RULES_H

#include "base/context.h"
#include "model/sheet.h"

/* Fills in what follows from the keys. */
bool settle_backgrounds(Context *context, Sheet *sheet);

#endif
