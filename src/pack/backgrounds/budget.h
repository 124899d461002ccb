/* Shares each scene's banks out among its tilesets. */
#ifndef GBASPR_PACK_BACKGROUNDS_BUDGET_H
#define GBASPR_PACK_BACKGROUNDS_BUDGET_H

#include "pack/backgrounds/job.h"

/* Every tileset has had its exact fit. Sets `bank_count` to the most that each may take. */
bool budget_banks(Context *context, BackgroundJob *job);

#endif
