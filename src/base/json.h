/* A JSON reader that keeps positions, and the one piece of writing that needs care. */
#ifndef GBASPR_BASE_JSON_H
#define GBASPR_BASE_JSON_H

#include "base/context.h"

typedef enum { JSON_NULL, JSON_BOOL, JSON_NUMBER, JSON_STRING, JSON_ARRAY, JSON_OBJECT } JsonKind;

typedef struct Json Json;
struct Json {
    unsigned kind : 3;    /* a JsonKind; the index of a large sheet has a million values */
    unsigned offset : 29; /* where it starts in the document's text */
    int count;
    const char *key; /* of an object's member */
    union {
        const Json *items; /* of an array, or an object's members in file order */
        const char *text;
        double number; /* a bool is 0 or 1 */
    };
};

typedef struct {
    const char *file, *text;
    Json root;
} JsonDocument;

/* Accepts what `text_decode` does. */
bool json_parse(Context *context, const char *file, Bytes bytes, JsonDocument *out);

/* The same for a file that gbaspr wrote, which may hold any number of values. */
bool json_parse_output(Context *context, const char *file, Bytes bytes, JsonDocument *out);

Place json_place(const JsonDocument *document, const Json *value);

/* NULL if `object` is NULL, is no object or lacks the key. */
const Json *json_member(const Json *object, const char *key);

/* False if `value` is NULL or not a whole number from `low` to `high`. */
bool json_int(const Json *value, int low, int high, int *out);

/* NULL if `value` is NULL or no string. */
const char *json_text(const Json *value);

/* Adds a quoted string that is valid JSON whatever the bytes, and safe inside an HTML script. */
void json_add_string(Buffer *out, const char *text);

#endif
