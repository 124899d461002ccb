#include "base/commit.h"

#include <errno.h>
#include <string.h>

#include "base/os.h"
#include "base/path.h"

typedef struct {
    const OutputFile *file;
    const char *path;          /* beyond any links */
    const char *staged, *kept; /* hidden names for the new content and the earlier file */
    bool existed, is_staged, is_kept, is_placed;
} Change;

typedef LIST(Change) Changes;

typedef struct {
    Arena *arena;
    Changes changes;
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
            os_rename(change->kept, change->path);
        } else if (change->is_placed && !commit->complete) {
            os_remove(change->path);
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
    Arena *scratch = arena_child(arena);
    bool same = info->size == file->content.size &&
                bytes_equal(file_peek(scratch, file->path, file->content.size), file->content);
    arena_free(scratch);
    return same;
}

/* Under the lock the hidden names are fixed, so that a run clears away what a killed one left. */
static int stage(Commit *commit, Change change, bool locked, bool if_changed) {
    Arena *arena = commit->arena;
    const OutputFile *file = change.file;
    const char *folder = path_folder(arena, change.path);
    int error = make_folders(commit, folder);
    if (error) {
        return error;
    }
    const char *owner = locked ? "" : text_format(arena, "%lu.", os_process_id());
    const char *hidden = path_join(arena, folder, ".");
    const char *name = path_file_name(change.path);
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
    if (change->existed && os_exchange(change->staged, change->path) == 0) {
        change->kept = change->staged;
        change->is_kept = change->is_placed = true;
        return 0;
    }
    if (change->existed) {
        /* FAT has no links. There the file is missing for a moment, which make heals. */
        int error = os_link(change->path, change->kept);
        error = error ? os_rename(change->path, change->kept) : 0;
        if (error) {
            return error;
        }
        change->is_kept = true;
    }
    int error = os_rename(change->staged, change->path);
    change->is_placed = !error;
    return error;
}

/* What goes into a pipe cannot be taken back, and may wait for a reader, so it goes before anything
 * is locked or changed. The other files are added to `rest`. */
static int write_special_files(Arena *arena, const OutputFiles *files, Changes *rest,
                               const OutputFile **at_fault) {
    for (int i = 0; i < files->count; i++) {
        const OutputFile *file = &files->items[i];
        const char *path = file_follow_links(arena, file->path);
        FileInfo info;
        if (path && !(file_info(path, &info) && info.is_special)) {
            LIST_PUSH(arena, rest, (Change){.file = file, .path = path});
            continue;
        }
        int error = os_write_into(file->path, file->content);
        if (error) {
            *at_fault = file;
            return error;
        }
    }
    return 0;
}

static int apply(Commit *commit, const Changes *wanted, bool locked, bool if_changed,
                 const OutputFile **at_fault) {
    int error = 0;
    for (int i = 0; i < wanted->count && !error; i++) {
        *at_fault = wanted->items[i].file;
        error = stage(commit, wanted->items[i], locked, if_changed);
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
    /* The commit's arena is the inner one, so that it settles before the lock is given up and
     * before an interrupt arrives. */
    Arena *lock = arena_child(context->arena);
    Arena *arena = arena_child(lock);
    Commit *commit = ARENA_NEW(arena, Commit, 1);
    commit->arena = arena;
    arena_defer(arena, settle, commit);

    const OutputFile *at_fault = &files->items[files->count - 1];
    const char *folder = path_folder(arena, at_fault->path);
    Changes wanted = {0};
    int error = write_special_files(arena, files, &wanted, &at_fault);
    error = error ? error : make_folders(commit, folder);
    if (!error) {
        bool locked = os_lock_folder(lock, *folder ? folder : ".");
        os_hold_interrupts(lock);
        error = apply(commit, &wanted, locked, if_changed, &at_fault);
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
