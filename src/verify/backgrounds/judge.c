#include "verify/backgrounds/judge.h"

#include "verify/backgrounds/displays.h"
#include "verify/backgrounds/scenery.h"

static bool judge_one(Context *task, int number, void *data) {
    const Linked *linked = *(const Linked **)data;
    const LinkedBackground *background = &linked->backgrounds[number];
    Arena *scratch = arena_child(task->arena);
    const char *fault = check_scenery(scratch, linked, background);
    if (fault) {
        diag_add_error(task->diags, background->spec->common.name.at, "%s", fault);
        diag_add_note(task->diags, "as read back from %s", linked->path);
    }
    arena_free(scratch);
    return !fault;
}

bool judge_backgrounds(Context *context, const Linked *linked, bool sprites_passed) {
    const Sheet *sheet = linked->sheet;
    int64_t pixels = 0;
    for (int i = 0; i < linked->background_count; i++) {
        pixels += frames_area(&linked->backgrounds[i].art->picture);
    }
    if (linked->background_count == 0) {
        return true;
    }
    if (!parallel_for_pixels(context, "verifying", pixels, linked->background_count, judge_one,
                             &linked)) {
        return false;
    }
    bool passed = true;
    for (int scene = 0; scene < linked->display_count; scene++) {
        const char *fault = check_display(context->arena, linked, scene);
        if (!fault && sprites_passed) {
            fault = check_shared_tiles(context->arena, linked, scene,
                                       linked->scenes ? &linked->scenes[scene] : linked);
        }
        if (fault && sheet->scene_count) {
            const Word *name = &sheet->scenes[scene].name;
            diag_add_error(context->diags, name->at, "scene `%s`: %s", name->text, fault);
        } else if (fault) {
            diag_add_error(context->diags, sheet->at[KEY_BACKGROUNDS], "%s", fault);
        }
        if (fault) {
            diag_add_note(context->diags, "as read back from %s", linked->path);
            passed = false;
        }
    }
    return passed;
}
