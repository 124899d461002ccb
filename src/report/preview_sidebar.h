/* The console's memory, beside the preview's cards. */
#ifndef GBASPR_REPORT_PREVIEW_SIDEBAR_H
#define GBASPR_REPORT_PREVIEW_SIDEBAR_H

#include "report/preview_style.h"

int sidebar_height(const Survey *survey);
void sidebar_draw(Arena *arena, const Canvas *canvas, Point at, const Survey *survey);

#endif
