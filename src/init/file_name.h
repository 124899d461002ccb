/* What the name of a file says about its art. */
#ifndef GBASPR_INIT_FILE_NAME_H
#define GBASPR_INIT_FILE_NAME_H

#include "base/numbers.h"
#include "base/text.h"

/* `Hero_Take hit (24x32).png` has the words "hero", "take" and "hit". */
typedef struct {
    Strings words; /* in lower case, without the size */
    int action;    /* the first word of what the figure does, such as "take"; -1 if none is known */
    Size frame;    /* from `24x32`; or zero */
    int cell_count; /* from `strip8`; or 0 */
} FileName;

FileName file_name_read(Arena *arena, const char *stem);

/* The words from `first` to before `end`, joined by `_`. */
const char *file_name_join(Arena *arena, const FileName *name, int first, int end);

#endif
