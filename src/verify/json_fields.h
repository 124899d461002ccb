/* The fields of the index, each held to its type and range. */
#ifndef GBASPR_VERIFY_JSON_FIELDS_H
#define GBASPR_VERIFY_JSON_FIELDS_H

#include "base/json.h"
#include "verify/reading.h"

typedef struct {
    Reading *reading;
    JsonDocument document;
} JsonFields;

/* "`key` should be ...", at the place of `at`. */
void fields_fail(JsonFields *fields, const Json *at, const char *key, const char *wanted);

int fields_int(JsonFields *fields, const Json *object, const char *key, int low, int high);

/* An item of `list`, which is the value of `key`. */
int fields_item(JsonFields *fields, const Json *list, int item, const char *key, int low, int high);

/* Empty after a failure. */
const Json *fields_list(JsonFields *fields, const Json *object, const char *key, int count);

/* Fills `out` from `value`, a list of `count` coordinates that belongs to `key`. */
void fields_coordinates(JsonFields *fields, const Json *parent, const Json *value, const char *key,
                        int count, int *out);

/* The place of the field's text among `names`. */
int fields_choice(JsonFields *fields, const Json *object, const char *key, const char *const *names,
                  int count);

/* `bytes` bytes at `offset` of `file`, where the offset is aligned to a word and the size a
 * multiple of `unit`. */
Bytes fields_part(JsonFields *fields, const Json *object, const OutputFile *file, size_t unit);

/* Fills `pins` from the object's `pins`; false if that has one that `keys` lack. */
bool fields_pins(JsonFields *fields, const Json *object, const SpriteSpec *keys, int *pins);

/* The kind that `compression` names. */
StreamKind fields_stream(JsonFields *fields, const Json *object);

void fields_expect_int(JsonFields *fields, const Json *object, const char *key, int wanted);
void fields_expect_text(JsonFields *fields, const Json *object, const char *key,
                        const char *wanted);
void fields_expect_flag(JsonFields *fields, const Json *object, const char *key, bool wanted);

/* Whether `value` holds `name`, as JSON can: with U+FFFD for each byte that is not UTF-8. */
bool json_names_match(const char *value, const char *name);

#endif
