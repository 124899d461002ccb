/* Typed values from YAML nodes, as people write them. Each reader reports its own error. */
#ifndef GBASPR_SHEET_VALUES_H
#define GBASPR_SHEET_VALUES_H

#include "model/sheet.h"
#include "sheet/document.h"

/* The value of one key, or a part of that value. */
typedef struct {
    Context *context;
    const char *folder; /* that paths are relative to */
    const char *key;
    const Node *node;
} Value;

/* A list's item, or a map's value under its own key. */
Value value_item(Value value, int index);

/* A map's key, as a value. */
Value value_key(Value value, int index);

/* A list's items, or else the value as the only item. */
int value_count(Value value);
Value value_one_of_many(Value value, int index);

/* Reports that the key takes `what`, and not this. Yields false. */
#define value_refuse(value, what) (value_report(value, what), diag_failure())
void value_report(Value value, const char *what);

/* The index of the word that the value is, in any case; or -1, without an error. */
int value_match(Value value, const char *const *words, int count);

/* 0 or 1, or -1 without an error. */
int value_match_bool(Value value);

/* The index of a map's key among `keys`; or -1, with an error that suggests one. `owner` is "a
 * sprite". */
int value_known_key(Value map, int index, const char *owner, const char *const *keys, int count);

/* Sorts a map's values into `found`, parallel to `keys`; a key not given has no node. */
bool value_fields(Value map, const char *owner, const char *const *keys, int count, Value *found);

/* Checks for a map from names to things, such as "animations". */
bool value_named_items(Value value, const char *example, int limit);

bool value_choice(Value value, const char *const *words, int count, int *out);
bool value_bool(Value value, bool *out);
bool value_int(Value value, int low, int high, int *out);

/* One number, or a list of them. */
bool value_ints(Value value, int low, int high, Ints *out);

/* A list of exactly `count` numbers, which `what` describes. */
bool value_tuple(Value value, const char *what, int count, int low, int high, int *out);

/* `WxH` or `[W, H]`. */
bool value_size(Value value, const char *what, int high, Size *out);
bool value_color(Value value, Rgba *out);
bool value_name(Value value, Word *out);
bool value_path(Value value, Word *out);

/* One, or a list of them. */
bool value_words(Value value, bool (*read)(Value value, Word *out), Words *out);

/* Frame numbers and ranges: `3`, `1-6`, `0, 2-4`, or a list of those. */
bool value_frames(Value value, FrameRanges *out);

#endif
