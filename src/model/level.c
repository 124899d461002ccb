#include "model/level.h"

const char *const PROPERTY_TYPE_NAMES[PROPERTY_ENUM + 1] = {
    [PROPERTY_BOOL] = "bool",   [PROPERTY_INT] = "int",       [PROPERTY_FIXED] = "fixed",
    [PROPERTY_COLOR] = "color", [PROPERTY_OBJECT] = "object", [PROPERTY_POINT] = "point",
    [PROPERTY_TEXT] = "text",   [PROPERTY_ENUM] = "enum"};
