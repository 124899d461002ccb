/* UTF-8 strings. Nothing here depends on the locale. */
#ifndef GBASPR_BASE_TEXT_H
#define GBASPR_BASE_TEXT_H

#include "base/rgb.h"
#include "base/unicode.h"

typedef LIST(const char *) Strings;

__attribute__((returns_nonnull)) char *text_copy(Arena *arena, const char *text, size_t length);
__attribute__((returns_nonnull))
PRINTF_LIKE(2) char *text_format(Arena *arena, const char *format, ...);
Bytes text_bytes(const char *text);

bool text_equal(const char *a, const char *b);

/* Folds ASCII letters only, as do `text_upper` and `text_lower`. */
bool text_equal_any_case(const char *a, const char *b);
bool text_starts_with(const char *text, const char *prefix);
char *text_upper(Arena *arena, const char *text);
char *text_lower(Arena *arena, const char *text);

/* Orders runs of digits by their value, so that 10 follows 9. A total order. */
int text_compare_natural(const char *a, const char *b);
void strings_sort_natural(Strings *texts);

/* All of `text` as a decimal or 0x number, with an optional sign. */
bool text_to_int(const char *text, int *out);

/* "#rrggbb", "rrggbb", "0xrrggbb" or "#rgb". */
bool text_to_color(const char *text, Rgba *out);

/* The candidate that `word` may be a slip for, or NULL. */
const char *text_closest(const char *word, const char *const *candidates, int count);

/* "a, b or c", where `last` is "or". */
char *text_join(Arena *arena, const char *const *words, int count, const char *last);

/* Letters, digits and `_` stay; every other character becomes one `_`. It may start with a digit.
 */
char *text_identifier(Arena *arena, const char *text);

/* For "%d tile%s". */
const char *plural(long count);

/* A text file as people save it (UTF-8 or UTF-16, with or without a BOM, any line ends) to UTF-8
 * with LF. Bytes that are not UTF-8 stay. NULL if it holds a NUL, so is no text. */
char *text_decode(Arena *arena, Bytes file);

#endif
