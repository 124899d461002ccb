/* Backgrounds under the names that png2asset gives a map. */
#ifndef GBASPR_EMIT_GBDK_BACKGROUNDS_H
#define GBASPR_EMIT_GBDK_BACKGROUNDS_H

#include "emit/gbdk_writer.h"

void gbdk_add_backgrounds(GbdkWriter *writer, const Scope *sheet);

#endif
