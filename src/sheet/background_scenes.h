/* The rules about backgrounds that are shown together. */
#ifndef GBASPR_SHEET_BACKGROUND_SCENES_H
#define GBASPR_SHEET_BACKGROUND_SCENES_H

#include "base/context.h"
#include "model/sheet.h"

/* Finds the backgrounds that the scenes name, and gives each scene, or a sheet without any, the
 * video mode that they need. A mode counts as written if its place has a line. */
bool settle_background_scenes(Context *context, Sheet *sheet);

#endif
