/* The sheet that shows an asset in the same palettes and OBJs. */
#ifndef GBASPR_COMPAT_PNG2ASSET_SHEET_H
#define GBASPR_COMPAT_PNG2ASSET_SHEET_H

#include "compat/png2asset/asset.h"

void asset_print_sheet(const Asset *asset, Buffer *out);

#endif
