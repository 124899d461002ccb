#include "compat/workspace.h"

Workspace workspace_new(Context *context, const OutputFiles *disk) {
    return (Workspace){.context = context,
                       .disk = disk,
                       .paths.arena = context->arena,
                       .sources.arena = context->arena};
}

static const Bytes *held_in_memory(const Workspace *workspace, const char *path) {
    int number = intern_find(&workspace->paths, text_bytes(path));
    if (number >= 0) {
        return &workspace->written.items[number].content;
    }
    for (int i = 0; workspace->disk && i < workspace->disk->count; i++) {
        if (text_equal(workspace->disk->items[i].path, path)) {
            return &workspace->disk->items[i].content;
        }
    }
    return NULL;
}

bool workspace_has(const Workspace *workspace, const char *path) {
    return held_in_memory(workspace, path) || (!workspace->disk && file_exists(path));
}

bool workspace_read(Workspace *workspace, const char *path, Place wanted_at, Bytes *out) {
    const Bytes *held = held_in_memory(workspace, path);
    if (held) {
        *out = *held;
        return true;
    }
    if (workspace->disk) {
        return diag_error(workspace->context->diags, wanted_at, "cannot read %s", path);
    }
    return file_read(workspace->context, path, wanted_at, out);
}

static Bytes identity(const Workspace *workspace, const char *path) {
    FileInfo info;
    if (workspace->disk || !file_info(path, &info)) {
        return text_bytes(path);
    }
    return text_bytes(text_format(workspace->context->arena, "%llu:%llu",
                                  (unsigned long long)info.device,
                                  (unsigned long long)info.number));
}

void workspace_protect(Workspace *workspace, const char *path) {
    intern_add(&workspace->sources, identity(workspace, path));
}

bool workspace_replace(Workspace *workspace, const char *path, Bytes content) {
    Context *context = workspace->context;
    if (intern_find(&workspace->sources, identity(workspace, path)) >= 0) {
        diag_error(context->diags, place_in_file(path), "an output would replace this input");
        return diag_note(context->diags, "give the output another name");
    }
    Buffer copy = {.arena = context->arena};
    buffer_add(&copy, content.data, content.size);
    int number = intern_add(&workspace->paths, text_bytes(path));
    if (number == workspace->written.count) {
        LIST_PUSH(context->arena, &workspace->written, (OutputFile){.path = path});
    }
    workspace->written.items[number].content = buffer_bytes(&copy);
    return true;
}

bool workspace_write(Workspace *workspace, const char *path, Bytes content) {
    int number = intern_find(&workspace->paths, text_bytes(path));
    if (number >= 0 && !bytes_equal(workspace->written.items[number].content, content)) {
        Diags *diags = workspace->context->diags;
        diag_error(diags, place_in_file(path), "two outputs of this run would both be this file");
        return diag_note(diags, "give each a name of its own");
    }
    return workspace_replace(workspace, path, content);
}

void workspace_list(const Workspace *workspace, Buffer *out) {
    for (int i = 0; i < workspace->written.count; i++) {
        const OutputFile *file = &workspace->written.items[i];
        buffer_add_printable(out, file->path);
        buffer_format(out, ": %zu byte%s\n", file->content.size, plural((long)file->content.size));
    }
}
