#include "api/pages.h"

#include <string.h>

#include "api/protect.h"
#include "base/commit.h"
#include "base/path.h"
#include "report/page.h"

static const char *stamp_of(Arena *arena, const Request *request, const char *path) {
    const char *ending = strstr(path_file_name(path), ".report.html");
    FileInfo info;
    if (!ending || !text_equal(path_extension(path), ".html") || !file_info(path, &info) ||
        info.is_special) {
        return NULL;
    }
    Bytes opening = file_peek(arena, path, PAGE_OPENING_BYTES);
    const char *stamp = NULL;
    for (int i = 0; !stamp && i < request->sources.count; i++) {
        stamp = page_stamp(arena, opening, request->sources.items[i]);
    }
    return stamp;
}

void pages_tell(Context *context, const Request *request, const Outcome *outcome, Pages *pages) {
    Arena *arena = context->arena;
    Strings names = {0};
    OutputFiles files = {0};
    Protection rules = {.inputs = outcome->inputs, .force = request->force};
    pages->files = (Strings){0};
    if (!formats_have_page(request->formats) || !folder_list(arena, request->folder, &names)) {
        return;
    }
    for (int i = 0; i < names.count; i++) {
        const char *page = path_join(arena, request->folder, names.items[i]);
        const char *stamp = stamp_of(arena, request, page);
        if (stamp) {
            LIST_PUSH(arena, &files,
                      (OutputFile){path_with_extension(arena, page, ".js"),
                                   page_status(arena, pages->beat, stamp, context->diags)});
            LIST_PUSH(arena, &rules.owners, page);
        }
    }
    bool ok = files.count && protect_files(context, &files, &rules) &&
              files_commit(context, &files, true);
    for (int i = 0; ok && i < files.count; i++) {
        LIST_PUSH(arena, &pages->files, files.items[i].path);
    }
}

void pages_beat(Pages *pages) {
    char room[PAGE_BEAT_BYTES];
    Bytes beat = page_beat(++pages->beat, room);
    for (int i = 0; i < pages->files.count; i++) {
        file_overwrite_start(pages->files.items[i], beat);
    }
}
