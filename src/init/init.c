/* Each file is studied alone, the files are joined into sprites, and the sheet is packed on trial.
 */
#include "init/init.h"

#include "base/limits.h"
#include "init/background.h"
#include "init/butano.h"
#include "init/fit.h"
#include "init/inputs.h"
#include "init/names.h"
#include "init/print.h"
#include "init/sprite.h"

typedef struct {
    Inputs inputs;
    Study *studies; /* one an input */
} Work;

static bool study_one(Context *task, int index, void *data) {
    const Work *work = data;
    return study_file(task, work->inputs.files.items[index], (StudyOrders){0},
                      &work->studies[index]);
}

/* Resident tiles are compressed as one, so the sidecars must agree. */
static void choose_compression(Arena *arena, SheetDraft *sheet) {
    const char *first = sheet->sprites.count ? sheet->sprites.items[0].compression : NULL;
    bool agreed = first != NULL;
    for (int i = 1; agreed && i < sheet->sprites.count; i++) {
        const char *own = sheet->sprites.items[i].compression;
        agreed = own && text_equal(own, first);
    }
    sheet->compression = agreed ? first : NULL;
    for (int i = 0; !agreed && i < sheet->sprites.count; i++) {
        SpriteDraft *sprite = &sheet->sprites.items[i];
        if (sprite->compression) {
            ADD_DOUBT(arena, sprite, "its `compression: %s` needs a sheet of its own",
                      sprite->compression);
        }
    }
}

static bool add_character(Context *context, const Character *character, SheetDraft *sheet) {
    const Clip *clip = character->clips.items[0];
    const Study *study = clip->files.items[0];
    if (study->kind == FILE_MAP || study->kind == FILE_SCENERY) {
        LIST_PUSH(context->arena, &sheet->backgrounds, draft_background(context->arena, study));
        return true;
    }
    if (study->kind != FILE_UNCUT || clip->prefix) {
        LIST_PUSH(context->arena, &sheet->sprites, draft_sprite(context->arena, character));
        return true;
    }
    const char *fault = text_format(
        context->arena, "no grid of frames up to %dx%d fits this %dx%d image", LIMIT_FRAME_SIDE,
        LIMIT_FRAME_SIDE, study->size.width * study->scale, study->size.height * study->scale);
    if (sheet->may_leave_out) {
        ADD_DOUBT(context->arena, sheet, "%s is left out, as %s", study->file, fault);
        return true;
    }
    diag_add_error(context->diags, place_in_file(study->file), "%s", fault);
    return diag_note(context->diags,
                     "crop or pad it to a whole number of frames, or export it as an atlas");
}

static void warn_of_doubts(Diags *diags, const Strings *doubts, const char *file) {
    for (int i = 0; i < doubts->count; i++) {
        diag_warning(diags, place_in_file(file), "%s", doubts->items[i]);
    }
}

static bool guess(Context *context, Inputs inputs, SheetDraft *out) {
    Arena *arena = context->arena;
    Work work = {.inputs = inputs};
    work.studies = ARENA_NEW(arena, Study, work.inputs.files.count);
    if (!parallel_for(context, "studying", work.inputs.files.count, study_one, &work)) {
        return false;
    }
    Clips clips = clips_gather(arena, work.studies,
                               drop_parts_of_maps(arena, work.studies, work.inputs.files.count));
    Characters characters;
    SheetDraft sheet = {.may_leave_out = work.inputs.has_folder && clips.count > 1};
    bool ok = characters_gather(context, &clips, &characters);
    for (int i = 0; ok && i < characters.count; i++) {
        ok = add_character(context, &characters.items[i], &sheet);
    }
    if (!ok) {
        return false;
    }
    draft_name_all(arena, &sheet);
    choose_compression(arena, &sheet);
    *out = sheet;
    return draft_fit(context, out);
}

bool init_sheet(Context *context, const char *const *paths, int count, Buffer *out) {
    Inputs inputs;
    SheetDraft sheet;
    if (!inputs_list(context, paths, count, &inputs) ||
        !(butano_is_game(context->arena, &inputs) ? butano_draft_game(context, &inputs, &sheet)
                                                  : guess(context, inputs, &sheet))) {
        return false;
    }
    warn_of_doubts(context->diags, &sheet.doubts, NULL);
    for (int i = 0; i < sheet.sprites.count; i++) {
        warn_of_doubts(context->diags, &sheet.sprites.items[i].doubts, sheet.sprites.items[i].file);
    }
    for (int i = 0; i < sheet.backgrounds.count; i++) {
        warn_of_doubts(context->diags, &sheet.backgrounds.items[i].doubts,
                       sheet.backgrounds.items[i].file);
    }
    draft_print(&sheet, out);
    return true;
}
