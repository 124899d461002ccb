/* The JSON reader, and atlases on top of it. */
#include "base/json.h"
#include "art/atlas.h"
#include "fuzz/support/fuzz.h"

bool fuzz_one(Context *context, Bytes input) {
    JsonDocument document;
    if (!json_parse(context, "input", input, &document)) {
        return false;
    }
    /* Whatever the bytes, they must come back from the writer as a string. */
    Buffer quoted = {.arena = context->arena};
    json_add_string(&quoted, document.text);
    FUZZ_REQUIRE(json_parse(context, "quoted", buffer_bytes(&quoted), &document) &&
                 document.root.kind == JSON_STRING);
    return !atlas_is_json(input) || fuzz_art(context, input);
}
