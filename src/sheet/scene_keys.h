/* The `scenes` key. */
#ifndef GBASPR_SHEET_SCENE_KEYS_H
#define GBASPR_SHEET_SCENE_KEYS_H

#include "sheet/values.h"

/* Reads all but the scenes' sprites. The sheet's target and own keys must be known. */
bool read_scenes(Value scenes, Sheet *sheet);

/* Once the sheet's sprites are settled: reads each scene's, and gives them their slots. */
bool read_scene_sprites(Value scenes, Sheet *sheet);

#endif
