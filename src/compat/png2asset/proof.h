/* Hands an asset's files, and the picture that they should show, to the verifier. */
#ifndef GBASPR_COMPAT_PNG2ASSET_PROOF_H
#define GBASPR_COMPAT_PNG2ASSET_PROOF_H

#include "compat/png2asset/files.h"

bool asset_prove(Context *context, const Asset *asset, const AssetFiles *files);

#endif
