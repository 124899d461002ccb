/* Aseprite lists an atlas's tags and slices by the frames of the files that it exported, whatever
 * it then put into the atlas: several files, one tag, each tag or layer apart, or no empty frame.
 */
#ifndef GBASPR_ART_EXPORT_H
#define GBASPR_ART_EXPORT_H

#include "base/text.h"
#include "image/timeline.h"

/* Why the tags or the slices may be misread; NULL where they are settled. */
typedef struct {
    const char *tags, *slices;
    const char *remedy; /* in the exporter's dialog */
} ExportDoubts;

/* Makes `timeline` count in the atlas's cells, which `names` has one of each, and leaves out the
 * tags that were not exported. `is_split_grid` says that each frame was cut into several cells. */
ExportDoubts export_settle(Arena *arena, const Strings *names, const Strings *layers,
                           bool is_split_grid, Timeline *timeline);

#endif
