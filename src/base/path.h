/* Paths as UTF-8 text. Both `/` and `\` separate folders. */
#ifndef GBASPR_BASE_PATH_H
#define GBASPR_BASE_PATH_H

#include "base/text.h"

const char *path_file_name(const char *path);

/* From the file name's last dot on; empty if there is none. */
const char *path_extension(const char *path);
char *path_with_extension(Arena *arena, const char *path, const char *extension);
char *path_stem(Arena *arena, const char *path);

/* In any case. */
bool path_has_extension(const char *path, const char *const *extensions, int count);

/* Empty for a bare file name. */
char *path_folder(Arena *arena, const char *path);
bool path_is_absolute(const char *path);

/* `path` alone if it is absolute or `folder` is empty or ".". */
char *path_join(Arena *arena, const char *folder, const char *path);

#endif
