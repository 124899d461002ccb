#include "api/protect.h"

#include <inttypes.h>

#include "api/provenance.h"
#include "base/intern.h"
#include "base/limits.h"
#include "base/path.h"

static Bytes identity(Arena *arena, const FileInfo *info) {
    uint64_t *key = ARENA_NEW(arena, uint64_t, 2);
    key[0] = info->device;
    key[1] = info->number;
    return (Bytes){(const uint8_t *)key, 2 * sizeof *key};
}

typedef struct {
    Context *context;
    Arena *scratch;
    const Protection *rules;
    InternTable inputs;
} Guard;

static bool check_provenance(const Guard *guard, const char *path, const char *owner) {
    Diags *diags = guard->context->diags;
    Arena *arena = arena_child(guard->scratch);
    Bytes content = file_peek(arena, path, LIMIT_FILE_BYTES);
    bool is_depfile = path == guard->rules->depfile;
    bool ours = content.size == 0 || (is_depfile ? may_be_a_depfile(arena, content)
                                                 : may_be_our_output(arena, path, content));
    arena_free(arena);
    if (ours) {
        return true;
    }
    diag_error(diags, place_in_file(is_depfile ? NULL : owner),
               "%s is already there, and gbaspr did not generate it", path);
    return diag_note(diags, "%s, or overwrite it with `--force`",
                     is_depfile
                         ? "give `--depfile` the name of a file of its own, such as sprites.dep"
                         : "choose another folder with `-o` or another `name`");
}

static bool check_existing(const Guard *guard, const char *path, const char *owner) {
    FileInfo info;
    if (!file_info(path, &info) || info.is_folder || info.is_special) {
        return true;
    }
    if (intern_find(&guard->inputs, identity(guard->scratch, &info)) >= 0) {
        Diags *diags = guard->context->diags;
        diag_error(diags, place_in_file(owner), "the output %s is also an input", path);
        return diag_note(diags, "choose another folder with `-o`, or another `name`");
    }
    return guard->rules->force || check_provenance(guard, path, owner);
}

/* Equal for two paths that would be replaced as one file: by its folder and its name there. Windows
 * and macOS take names that differ only in case for one. */
static Bytes destination(Arena *arena, const char *path) {
    const char *end = file_follow_links(arena, path);
    FileInfo info;
    if (!end || (file_info(end, &info) && info.is_special)) {
        return text_bytes(path);
    }
    const char *folder = path_folder(arena, end);
    if (file_info(*folder ? folder : ".", &info)) {
        end = text_format(arena, "%" PRIx64 ":%" PRIx64 "/%s", info.device, info.number,
                          path_file_name(end));
    }
    return text_bytes(text_lower(arena, text_starts_with(end, "./") ? end + 2 : end));
}

bool protect_files(Context *context, const OutputFiles *outputs, const Protection *rules) {
    Arena *scratch = arena_child(context->arena);
    Guard guard = {context, scratch, rules, {.arena = scratch}};
    for (int i = 0; i < rules->inputs.count; i++) {
        FileInfo info;
        if (file_info(rules->inputs.items[i], &info)) {
            intern_add(&guard.inputs, identity(scratch, &info));
        }
    }
    InternTable destinations = {.arena = scratch};
    const char **owners = rules->owners.items;
    bool ok = true;
    for (int i = 0; ok && i < outputs->count; i++) {
        const char *path = outputs->items[i].path;
        int first = intern_add(&destinations, destination(scratch, path));
        if (first < i) {
            diag_error(context->diags, place_in_file(owners[i]), "%s would also be written for %s",
                       path, owners[first]);
            diag_note(context->diags, "give one of them another name");
        }
        ok = first == i && check_existing(&guard, path, owners[i]);
    }
    arena_free(scratch);
    return ok;
}
