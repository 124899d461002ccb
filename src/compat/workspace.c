#include "compat/workspace.h"
#include "base/diag_print.h"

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

bool workspace_has_written(const Workspace *workspace, const char *path) {
    return intern_find(&workspace->paths, text_bytes(path)) >= 0;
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

Buffer workspace_buffer(const Workspace *workspace) {
    return (Buffer){.arena = arena_child(workspace->context->arena)};
}

bool workspace_put(Workspace *workspace, const char *path, Buffer content, bool may_replace) {
    Context *context = workspace->context;
    Place place = place_in_file(path);
    if (intern_find(&workspace->sources, identity(workspace, path)) >= 0) {
        diag_error(context->diags, place, "an output would replace this input");
        return diag_note(context->diags, "give the output another name");
    }
    OutputFile file = {path, buffer_bytes(&content)};
    int number = intern_add(&workspace->paths, text_bytes(path));
    if (number == workspace->written.count) {
        LIST_PUSH(context->arena, &workspace->written, file);
        LIST_PUSH(context->arena, &workspace->arenas, content.arena);
        return true;
    }
    if (!may_replace && !bytes_equal(workspace->written.items[number].content, file.content)) {
        diag_error(context->diags, place, "two outputs of this run would both be this file");
        return diag_note(context->diags, "give each a name of its own");
    }
    arena_free(workspace->arenas.items[number]);
    workspace->arenas.items[number] = content.arena;
    workspace->written.items[number] = file;
    return true;
}

bool workspace_write(Workspace *workspace, const char *path, Bytes content, bool may_replace) {
    Buffer copy = workspace_buffer(workspace);
    buffer_add(&copy, content.data, content.size);
    return workspace_put(workspace, path, copy, may_replace);
}

void workspace_list(const Workspace *workspace, Buffer *out) {
    for (int i = 0; i < workspace->written.count; i++) {
        const OutputFile *file = &workspace->written.items[i];
        buffer_add_printable(out, file->path);
        buffer_format(out, ": %zu byte%s\n", file->content.size, plural((long)file->content.size));
    }
}
