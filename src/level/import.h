/* What the readers of both editors share: files, typed fields, limits and the choice of layers.
 * Only the first error is reported. After it every call here yields a harmless default, so that a
 * run of fields needs one check of `failed`. */
#ifndef GBASPR_LEVEL_IMPORT_H
#define GBASPR_LEVEL_IMPORT_H

#include "base/intern.h"
#include "base/json.h"
#include "level/request.h"

/* Far outside any picture, yet sums of many stay within int. */
enum { LARGEST_COORDINATE = 1 << 22 };

typedef enum { SPENT_FILE_BYTES, SPENT_CELLS, SPENT_PIXELS, SPENT_WORK, SPENT_KINDS } Spending;

typedef struct {
    Context *context; /* its arena lasts until the level is read */
    Arena *lasting;
    const LevelRequest *request;
    const char *editor;
    Level *level;
    Strings *inputs;
    Strings layer_paths;
    InternTable document_paths;
    LIST(const JsonDocument *) documents;
    int64_t spent[SPENT_KINDS];
    bool failed;
} Import;

/* A value, and where it came from. `json` is NULL for one that is absent. */
typedef struct {
    Import *import;
    const JsonDocument *document;
    const Json *json;
} Field;

Place field_place(Field field);

/* Each returns false. `remedy` may be NULL. */
PRINTF_LIKE(4)
bool import_fail(Import *import, Place at, const char *remedy, const char *format, ...);
PRINTF_LIKE(3) bool field_fail(Field field, const char *remedy, const char *format, ...);

/* For what the editor would never have written. */
PRINTF_LIKE(2) bool field_damaged(Field field, const char *format, ...);

bool import_spend(Import *import, Spending kind, int64_t amount);
bool import_file(Import *import, const char *path, Place wanted_at, Bytes *out);

/* The root of a JSON or XML document. */
Field import_parse(Import *import, const char *path, Bytes bytes);

/* The same, for the file that `name` names. Each is read once. */
Field field_open(Field name);

/* The path that `name` gives, from the folder of its document. */
const char *field_path(Field name);

/* A JSON null counts as absent. */
Field field_member(Field object, const char *key);

/* Its absence is an error. */
Field field_required(Field object, const char *key);

/* Of a list, which may be absent. */
int field_count(Field list);
Field field_item(Field list, int index);

/* Each gives `fallback` for an absent value. XML has only text, so text may hold a number. */
const char *field_text(Field field, const char *fallback);
double field_number(Field field, double low, double high, double fallback);
int field_int(Field field, int low, int high, int fallback);
bool field_bool(Field field, bool fallback);
double field_coordinate(Field field);

/* "#rrggbb" or "#aarrggbb", with or without the `#`. */
Rgba field_color(Field field, Rgba fallback);

/* Halves go up. */
int64_t round_to_whole(double value);

/* A copy that outlasts the import. */
const char *import_keep(Import *import, const char *text);

typedef struct {
    const char *path;
    bool is_drawn;
    bool is_barred; /* by `hide_layers` */
    bool is_named;  /* by `layers` */
} LayerState;

/* Naming a layer draws it even if it or its group is hidden in the file. Naming a group draws what
 * is visible in it. `group` is NULL at the top. */
LayerState import_add_layer(Field layer, const LayerState *group, const char *name, bool visible);
bool words_name_layer(const Words *words, const char *path);

/* Fails if the request names a layer that was never added. */
bool import_check_layers(Import *import);

/* Reports that the map has no `kind` called `name`, but `known`. */
bool import_fail_unknown(Import *import, const char *kind, Word name, const Strings *known);

#endif
