#include "level/level.h"

#include <string.h>

#include "base/path.h"
#include "level/animated_tiles.h"
#include "level/ldtk.h"
#include "level/tiled.h"

static bool holds(Bytes bytes, const char *text) {
    size_t length = strlen(text);
    for (size_t at = 0; at + length <= bytes.size; at++) {
        if (bytes.data[at] == (uint8_t)text[0] && memcmp(bytes.data + at, text, length) == 0) {
            return true;
        }
    }
    return false;
}

bool level_is_map(const char *path, Bytes bytes) {
    /* The editors' other files count too, so that they are refused by name. */
    static const char *const extensions[] = {".tmx", ".tmj", ".tsx", ".tsj", ".ldtk", ".ldtkl"};
    const char *extension = path_extension(path);
    if (text_equal_any_case(extension, ".json")) {
        return holds(bytes, "\"orientation\"") ? holds(bytes, "\"tilesets\"")
                                               : holds(bytes, "\"jsonVersion\"");
    }
    if (text_equal_any_case(extension, ".xml")) {
        return holds(bytes, "<map ") && holds(bytes, "orientation=");
    }
    return path_has_extension(path, extensions, COUNT_OF(extensions));
}

static bool read_collage(Import *import, Bytes bytes, Collage *collage) {
    Field root = import_parse(import, import->level->file, bytes);
    if (import->failed) {
        return false;
    }
    if (json_member(root.json, "layerInstances")) {
        return field_fail(root, "name the project's .ldtk file as `image`, and this as `level`",
                          "this is one level of an LDtk project, without the project's tilesets");
    }
    if (json_member(root.json, "defs")) {
        import->editor = "LDtk";
        ldtk_read(root, collage);
    } else if (json_member(root.json, "orientation")) {
        import->editor = "Tiled";
        tiled_read(root, collage);
    } else if (json_member(root.json, "tilewidth")) {
        return field_fail(root, "name a map that uses it, or its picture",
                          "this is a Tiled tileset, not a map");
    } else {
        return field_fail(root, "save it again from the editor",
                          "this is neither a Tiled map nor an LDtk project");
    }
    return import_check_layers(import);
}

bool level_read(Context *context, const LevelRequest *request, Bytes bytes, Image *picture,
                Level *level, Strings *inputs) {
    Context scratch = *context;
    scratch.arena = arena_child(context->arena);
    Import import = {.context = &scratch,
                     .lasting = context->arena,
                     .request = request,
                     .editor = "the editor",
                     .level = level,
                     .inputs = inputs,
                     .document_paths.arena = scratch.arena};
    *level = (Level){.file = import_keep(&import, request->file.text), .name = ""};
    Collage collage = collage_start(&import);
    bool ok = read_collage(&import, bytes, &collage) &&
              (request->is_still || animated_tiles_find(&collage));
    if (ok) {
        *picture =
            (Image){.size = collage.size,
                    .frame_count = 1,
                    .depth = 32,
                    .colors = collage_draw(&collage, request->picture_arena ? request->picture_arena
                                                                            : context->arena),
                    .file = level->file};
    }
    arena_free(scratch.arena);
    return ok;
}
