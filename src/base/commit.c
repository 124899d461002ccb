/* Replaces a set of files so that a failure or a kill never leaves one cut off. */
#include <errno.h>
#include <string.h>

#include "base/os.h"
#include "base/path.h"

typedef struct {
    const OutputFile *file;
    const char *folder;
    const char *staged, *kept; /* hidden names for the new content and the earlier file */
    bool existed, is_staged, is_kept, is_placed;
} Change;

typedef struct {
    Arena *arena;
    LIST(Change) changes;
    Strings made_folders;
    bool complete;
} Commit;

/* Runs when the commit's arena is freed, so also when memory runs out. */
static void settle(void *data) {
    const Commit *commit = data;
    for (int i = commit->changes.count - 1; i >= 0; i--) {
        const Change *change = &commit->changes.items[i];
        if (change->is_staged && !change->is_placed) {
            os_remove(change->staged);
        }
        if (change->is_kept && !commit->complete) {
            os_rename(change->kept, change->file->path);
        } else if (change->is_placed && !commit->complete) {
            os_remove(change->file->path);
        }
        /* Also after the rename above, which does nothing to two names of one file. */
        if (change->is_kept) {
            os_remove(change->kept);
        }
    }
    for (int i = commit->made_folders.count - 1; i >= 0 && !commit->complete; i--) {
        os_remove_folder(commit->made_folders.items[i]);
    }
}

static int make_folders(Commit *commit, const char *folder) {
    FileInfo info;
    if (!*folder) {
        return 0;
    }
    if (file_info(folder, &info)) {
        return info.is_folder ? 0 : ENOTDIR;
    }
    const char *parent = path_folder(commit->arena, folder);
    int error = text_equal(parent, folder) ? ENOENT : make_folders(commit, parent);
    if (error) {
        return error;
    }
    LIST_PUSH(commit->arena, &commit->made_folders, folder);
    error = os_make_folder(folder);
    commit->made_folders.count -= error != 0;
    return error == EEXIST ? 0 : error;
}

static bool has_content(Arena *arena, const OutputFile *file, const FileInfo *info) {
    if (info->size != file->content.size) {
        return false;
    }
    Arena *scratch = arena_child(arena);
    size_t size = file->content.size;
    uint8_t *data = arena_grow(scratch, NULL, 0, size);
    bool same = os_read_start(file->path, data, &size) == 0 &&
                bytes_equal((Bytes){data, size}, file->content);
    arena_free(scratch);
    return same;
}

/* Under the lock the hidden names are fixed, so that a run clears away what a killed one left. */
static int stage(Commit *commit, const OutputFile *file, bool locked, bool if_changed) {
    Arena *arena = commit->arena;
    Change change = {.file = file, .folder = path_folder(arena, file->path)};
    int error = make_folders(commit, change.folder);
    if (error) {
        return error;
    }
    const char *owner = locked ? "" : text_format(arena, "%lu.", os_process_id());
    const char *hidden = path_join(arena, change.folder, ".");
    const char *name = path_file_name(file->path);
    change.staged = text_format(arena, "%s%s.%sgbaspr-new", hidden, name, owner);
    change.kept = text_format(arena, "%s%s.%sgbaspr-old", hidden, name, owner);
    os_remove(change.staged);
    os_remove(change.kept);

    FileInfo info;
    change.existed = file_info(file->path, &info);
    if (change.existed && info.is_folder) {
        return EISDIR;
    }
    if (change.existed && if_changed && has_content(arena, file, &info)) {
        return 0;
    }
    LIST_PUSH(arena, &commit->changes, change);
    error = os_create(change.staged, file->content);
    commit->changes.items[commit->changes.count - 1].is_staged = !error;
    return error;
}

static int place(Change *change) {
    /* Renaming over a file makes ext4 write the new one out at once, which takes longer than the
     * whole pack. A swap does not. */
    if (change->existed && os_exchange(change->staged, change->file->path) == 0) {
        change->kept = change->staged;
        change->is_kept = change->is_placed = true;
        return 0;
    }
    if (change->existed) {
        /* FAT has no links. There the file is missing for a moment, which make heals. */
        int error = os_link(change->file->path, change->kept);
        error = error ? os_rename(change->file->path, change->kept) : 0;
        if (error) {
            return error;
        }
        change->is_kept = true;
    }
    int error = os_rename(change->staged, change->file->path);
    change->is_placed = !error;
    return error;
}

static int apply(Commit *commit, const OutputFiles *files, bool locked, bool if_changed,
                 const OutputFile **at_fault) {
    int error = 0;
    for (int i = 0; i < files->count && !error; i++) {
        *at_fault = &files->items[i];
        error = stage(commit, *at_fault, locked, if_changed);
    }
    for (int i = 0; i < commit->changes.count && !error; i++) {
        *at_fault = commit->changes.items[i].file;
        error = place(&commit->changes.items[i]);
    }
    return error;
}

bool files_commit(Context *context, const OutputFiles *files, bool if_changed) {
    if (files->count == 0) {
        return true;
    }
    /* The commit's arena is the inner one, so that it settles before the lock is given up. */
    Arena *lock = arena_child(context->arena);
    Arena *arena = arena_child(lock);
    Commit *commit = ARENA_NEW(arena, Commit, 1);
    commit->arena = arena;
    arena_defer(arena, settle, commit);

    const OutputFile *at_fault = &files->items[files->count - 1];
    const char *folder = path_folder(arena, at_fault->path);
    int error = make_folders(commit, folder);
    if (!error) {
        bool locked = os_lock_folder(lock, *folder ? folder : ".");
        error = apply(commit, files, locked, if_changed, &at_fault);
    }
    commit->complete = !error;
    arena_free(lock);
    if (error) {
        diag_error(context->diags, place_in_file(NULL), "cannot write %s: %s", at_fault->path,
                   os_error_text(error));
        return diag_note(context->diags, "no file was changed");
    }
    return true;
}
