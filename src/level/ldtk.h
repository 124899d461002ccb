/* One level of an LDtk project. Auto layers are drawn from the tiles that LDtk stored for them. */
#ifndef GBASPR_LEVEL_LDTK_H
#define GBASPR_LEVEL_LDTK_H

#include "level/collage.h"

void ldtk_read(Field project, Collage *collage);

#endif
