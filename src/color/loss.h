/* Tells the artist which colours do not come out as drawn, and where they are. */
#ifndef GBASPR_COLOR_LOSS_H
#define GBASPR_COLOR_LOSS_H

#include "color/plan.h"

/* Marks the plan lossy and warns; under `quantize: false` it is an error, and the result false. */
bool loss_report(Plan *plan, Place place, const char *message);

/* Notes on the first `most` of `uses`: each colour with its count and first position. */
void loss_note_colors(Plan *plan, const ColorUses *uses, int most);

/* Reports that the art has more colours than the `room` that `holder` ("one bank holds") has. */
bool loss_report_surplus(Plan *plan, int room, const char *holder);

/* Reports that the art is reduced to the `room` that its OBJs can layer. */
void loss_report_layers(Plan *plan, int room);

/* Reports the colours of the art that are not among `colors`, which are those of `owner`. */
bool loss_report_strays(Plan *plan, Place place, const Rgb555 *colors, int count,
                        const char *owner);

/* For "#%06x". */
unsigned loss_hex(Rgb555 color);

#endif
