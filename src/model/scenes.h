/* Scenes as a sprite sees them. A sheet without scenes counts as one that holds everything. */
#ifndef GBASPR_MODEL_SCENES_H
#define GBASPR_MODEL_SCENES_H

#include "model/sheet.h"

typedef struct {
    int scene;
    int count; /* on screen at once */
    int slots; /* that the scene reserves if the sprite is streamed */
} Appearance;

typedef LIST(Appearance) Appearances;

static inline int scenes_or_one(const Sheet *sheet) {
    return max_int(sheet->scene_count, 1);
}

/* One list a sprite, in the order of the scenes. */
Appearances *sheet_appearances(Arena *arena, const Sheet *sheet);

/* The OBJ tiles that a scene may use, before its backgrounds take any: from `*first` to before
 * `*end`. */
void scene_tile_bounds(const Sheet *sheet, int scene, int *first, int *end);

/* One whose sprites can be changed. */
Sheet *sheet_copy(Arena *arena, const Sheet *sheet);

#endif
