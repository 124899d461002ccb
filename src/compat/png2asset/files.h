/* An asset's header, and its C source or binary files, with png2asset's names and macros. */
#ifndef GBASPR_COMPAT_PNG2ASSET_FILES_H
#define GBASPR_COMPAT_PNG2ASSET_FILES_H

#include "compat/png2asset/asset.h"
#include "verify/png2asset.h"

AssetFiles asset_files(Arena *arena, const Asset *asset);

/* The tiles from `first` up to `end`, as the files store them. */
Bytes asset_tile_bytes(Arena *arena, const Asset *asset, int first, int end);

#endif
