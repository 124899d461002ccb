#include "verify/evidence.h"

#include "base/path.h"

static const OutputFile *find_in_memory(const Evidence *evidence, const char *name) {
    for (int i = 0; i < evidence->files.count; i++) {
        if (text_equal(evidence->files.items[i].path, name)) {
            return &evidence->files.items[i];
        }
    }
    return NULL;
}

const char *evidence_path(Arena *arena, const Evidence *evidence, const char *name) {
    return path_join(arena, evidence->folder ? evidence->folder : "", name);
}

bool evidence_has(Arena *arena, const Evidence *evidence, const char *name) {
    return find_in_memory(evidence, name) ||
           (evidence->folder && file_exists(evidence_path(arena, evidence, name)));
}

bool evidence_read(Context *context, const Evidence *evidence, const char *name, OutputFile *out) {
    const OutputFile *file = find_in_memory(evidence, name);
    *out = (OutputFile){.path = evidence_path(context->arena, evidence, name)};
    if (file) {
        out->content = file->content;
        return true;
    }
    if (!evidence_has(context->arena, evidence, name)) {
        return diag_error(context->diags, place_in_file(evidence->sheet->path),
                          "there is no %s to verify", out->path);
    }
    return file_read_output(context, out->path, &out->content);
}
