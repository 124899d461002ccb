/* Parts of file names, made from the names of sprites and animations, which may hold anything. */
#ifndef GBASPR_REPORT_FILE_NAMES_H
#define GBASPR_REPORT_FILE_NAMES_H

#include "base/intern.h"

/* A short part without dots, separators or anything that a shell or Windows minds. It differs from
 * all the parts in `taken`, also on a file system that ignores case, and is added to them. */
const char *file_name_part(InternTable *taken, const char *name);

/* The last part of `--emit indexed`'s files, which no animation may take. */
#define INDEXED_PART "indexed"

#endif
