/* The preview's card for each background. */
#ifndef GBASPR_REPORT_PREVIEW_BACKGROUNDS_H
#define GBASPR_REPORT_PREVIEW_BACKGROUNDS_H

#include "model/packed.h"
#include "report/preview_style.h"

typedef struct {
    Rect rect;
    int zoom, step;                 /* every `step`th pixel is shown, `zoom` times as large */
    int misfits[CELL_HOMELESS + 1]; /* the cells that are marked */
} BackgroundCard;

typedef struct {
    BackgroundCard *cards;
    int count; /* less than the sheet's backgrounds if they do not all fit */
    Size size;
} BackgroundCards;

BackgroundCards background_cards_arrange(Arena *arena, const PackedBackgrounds *backgrounds,
                                         Size room);
void background_cards_draw(const Canvas *canvas, Point at, const Linked *linked,
                           const PackedBackgrounds *backgrounds, const BackgroundCards *cards);

#endif
