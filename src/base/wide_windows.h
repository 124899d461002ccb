/* Windows speaks UTF-16, and the rest of gbaspr UTF-8. */
#ifndef GBASPR_BASE_WIDE_WINDOWS_H
#define GBASPR_BASE_WIDE_WINDOWS_H

#include <windows.h>

#include "base/arena.h"

static inline const char *utf8_from_wide(Arena *arena, const wchar_t *wide) {
    int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *text = ARENA_NEW(arena, char, size + 1);
    WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size, NULL, NULL);
    return text;
}

#endif
