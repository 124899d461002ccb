#include "init/background.h"

#include "base/files.h"
#include "base/path.h"

BackgroundDraft draft_background(Arena *arena, const Study *study) {
    BackgroundDraft background = {.name = path_stem(arena, study->file),
                                  .file = study->file,
                                  .scale = study->scale,
                                  .tile_count = study->tile_count};
    Backdrop backdrop = study->backdrop;
    if (study->kind == FILE_MAP) {
        bool has_levels = text_equal_any_case(path_extension(study->file), ".ldtk");
        background.comment = has_levels ? "its first level; `level` names another"
                                        : "its visible layers, as one; `layers` names others";
        return background;
    }
    if (study->hints.is_background) {
        background.comment = text_format(arena, "a background, as %s says", study->hints.name);
    } else {
        ADD_DOUBT(arena, &background,
                  "it fills the screen and shows no frames, so it is taken for a background");
    }
    bool is_keyed = backdrop.kind == BACKDROP_INDEX || backdrop.kind == BACKDROP_COLOR;
    /* A sky surrounds what stands before it, so only a colour that is kept for the purpose counts.
     */
    if (is_keyed && (study->hints.has_backdrop || backdrop_is_reserved(study->backdrop_color))) {
        background.transparent = (Setting){backdrop_yaml(arena, backdrop), "the backdrop"};
    }
    if (study->scale > 1) {
        ADD_DOUBT(arena, &background, "the art seems enlarged %d times, which `scale` takes back",
                  study->scale);
    }
    return background;
}

int drop_parts_of_maps(Arena *arena, Study *studies, int count) {
    LIST(FileInfo) parts = {0};
    FileInfo info;
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < studies[i].parts.count; j++) {
            if (file_info(studies[i].parts.items[j], &info)) {
                LIST_PUSH(arena, &parts, info);
            }
        }
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
        bool is_part = false;
        int compared =
            studies[i].kind != FILE_MAP && file_info(studies[i].file, &info) ? parts.count : 0;
        for (int j = 0; j < compared; j++) {
            is_part |= file_is_same(&info, &parts.items[j]);
        }
        if (!is_part) {
            studies[kept++] = studies[i];
        }
    }
    return kept;
}
