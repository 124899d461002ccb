/* Tries the draft on the real pipeline, and gives up luxuries until it packs. */
#include "art/art.h"
#include "color/color.h"
#include "emit/c_sheet.h"
#include "init/draft.h"
#include "pack/pack.h"
#include "sheet/sheet.h"

enum { COLORS_AT_4BPP = 15, COLORS_AT_8BPP = 255 };

static const char TRIAL_PATH[] = "sheet.yaml";

typedef struct {
    Context *outer;
    SheetDraft *draft;
    Art *art;
    int *colors; /* of each sprite */
    /* Of the latest trial: */
    Context context;
    Diags diags;
    Sheet sheet;
    Packed packed;
} Trials;

static bool parse_draft(Context *context, const SheetDraft *draft, Sheet *out) {
    Buffer text = {.arena = context->arena};
    draft_print(draft, &text);
    return sheet_parse(context, TRIAL_PATH, buffer_bytes(&text), out);
}

static bool start_trial(Trials *trials) {
    if (trials->context.arena) {
        arena_free(trials->context.arena);
    }
    trials->context = *trials->outer;
    trials->context.arena = arena_child(trials->outer->arena);
    trials->context.diags = &trials->diags;
    trials->diags = (Diags){.arena = trials->context.arena};
    return parse_draft(&trials->context, trials->draft, &trials->sheet);
}

static bool try_colors(Trials *trials) {
    Colored colored;
    return start_trial(trials) &&
           color_sheet(&trials->context, &trials->sheet, trials->art, &colored);
}

static bool try_packing(Trials *trials) {
    return start_trial(trials) &&
           pack_sheet(&trials->context, &trials->sheet, trials->art, NULL, &trials->packed);
}

/* Warnings can wait for `pack`, and places in a sheet that nobody has seen would only confuse. */
static bool pass_errors_on(const Diags *from, bool with_notes, Diags *to) {
    for (int i = 0; i < from->list.count; i++) {
        const Diag *diag = &from->list.items[i];
        if (diag->severity == SEVERITY_ERROR) {
            bool in_draft = diag->place.file && text_equal(diag->place.file, TRIAL_PATH);
            diag_add_error(to, in_draft ? place_in_file(NULL) : diag->place, "%s", diag->message);
            for (int j = 0; with_notes && j < diag->notes.count; j++) {
                diag_add_note(to, "%s", diag->notes.items[j]);
            }
        }
    }
    return false;
}

static bool load_art(Trials *trials) {
    Diags diags = {.arena = trials->outer->arena};
    Context context = *trials->outer;
    context.diags = &diags;
    Sheet *sheet = ARENA_NEW(context.arena, Sheet, 1);
    return (parse_draft(&context, trials->draft, sheet) &&
            art_load_sheet(&context, sheet, trials->art)) ||
           pass_errors_on(&diags, true, trials->outer->diags);
}

static void set_depth(Arena *arena, SpriteDraft *sprite, int colors, bool may_be_deep) {
    bool deep = may_be_deep && colors > COLORS_AT_4BPP;
    int room = deep ? COLORS_AT_8BPP : COLORS_AT_4BPP;
    const char *loss = colors > room ? text_format(arena, ", reduced to %d", room) : "";
    const char *choice = deep ? "; 4 keeps 15, in half the VRAM" : "";
    draft_set(sprite, SETTING_BPP, deep ? "8" : "4",
              text_format(arena, "%d colour%s%s%s", colors, plural(colors), loss, choice));
}

static void describe_art(Trials *trials) {
    Arena *arena = trials->outer->arena;
    for (int i = 0; i < trials->draft->sprites.count; i++) {
        SpriteDraft *sprite = &trials->draft->sprites.items[i];
        const Art *art = &trials->art[i];
        trials->colors[i] = frames_count_colors(&art->frames);
        if (!sprite->settings[SETTING_BPP].value) {
            set_depth(arena, sprite, trials->colors[i], true);
        }
        if (!sprite->settings[SETTING_TRANSPARENT].value) {
            draft_set(sprite, SETTING_TRANSPARENT, "auto", art->transparency);
        }
        if (sprite->files.count == 1 && !sprite->settings[SETTING_FRAME].value) {
            sprite->image_comment = text_format(
                arena, "%d frame%s of %dx%d, %d animation%s", art->frames.count,
                plural(art->frames.count), art->frames.size.width, art->frames.size.height,
                art->animations.count, plural(art->animations.count));
            sprite->is_untagged = art->frames.count > 1 && art->animations.count == 0;
        }
    }
}

static bool fit_colors(Trials *trials) {
    SheetDraft *draft = trials->draft;
    draft->shares_colors = false;
    if (try_colors(trials)) {
        return true;
    }
    bool unkept = false;
    for (int i = 0; i < draft->sprites.count; i++) {
        SpriteDraft *sprite = &draft->sprites.items[i];
        if (sprite->settings[SETTING_PALETTE].value) {
            draft_set(sprite, SETTING_PALETTE, NULL, NULL);
            DRAFT_DOUBT(trials->outer->arena, sprite,
                        "the palettes do not fit as they are, so the indices may change");
            unkept = true;
        }
    }
    if (unkept && try_colors(trials)) {
        return true;
    }
    draft->shares_colors = true;
    return try_colors(trials);
}

/* Leaves open the storage that no sidecar has given, and writes down what the packer chooses. */
static bool fit_tiles(Trials *trials) {
    SheetDraft *draft = trials->draft;
    if (!start_trial(trials)) {
        return false;
    }
    for (int i = 0; i < draft->sprites.count; i++) {
        trials->sheet.sprites[i].storage_is_chosen = !trials->sheet.sprites[i].given[KEY_STORAGE];
    }
    if (!pack_sheet(&trials->context, &trials->sheet, trials->art, NULL, &trials->packed)) {
        return false;
    }
    for (int i = 0; i < draft->sprites.count; i++) {
        if (trials->sheet.sprites[i].storage_is_chosen &&
            trials->packed.sheet->sprites[i].streamed) {
            draft_set(&draft->sprites.items[i], SETTING_STORAGE, "streamed",
                      "one frame at a time, to fit VRAM");
        }
    }
    return true;
}

/* False if no sprite was at 8bpp. */
static bool give_up_depth(Trials *trials) {
    bool changed = false;
    for (int i = 0; i < trials->draft->sprites.count; i++) {
        SpriteDraft *sprite = &trials->draft->sprites.items[i];
        if (text_equal(sprite->settings[SETTING_BPP].value, "8")) {
            set_depth(trials->outer->arena, sprite, trials->colors[i], false);
            DRAFT_DOUBT(trials->outer->arena, sprite, "there is no room for it at `bpp: 8`");
            changed = true;
        }
    }
    return changed;
}

static bool try_emitting(Trials *trials) {
    OutputFiles files = {0};
    return emit_c(&trials->context, &trials->packed, &files);
}

/* A file's name can make a symbol that another sprite or the sheet also needs. */
static bool fit_names(Trials *trials) {
    if (try_emitting(trials)) {
        return true;
    }
    for (int i = 0; i < trials->draft->sprites.count; i++) {
        SpriteDraft *sprite = &trials->draft->sprites.items[i];
        sprite->name = text_format(trials->outer->arena, "%s_sprite", sprite->name);
    }
    return try_packing(trials) && try_emitting(trials);
}

bool draft_fit(Context *context, SheetDraft *sheet) {
    Trials trials = {.outer = context,
                     .draft = sheet,
                     .art = ARENA_NEW(context->arena, Art, sheet->sprites.count),
                     .colors = ARENA_NEW(context->arena, int, sheet->sprites.count)};
    if (!load_art(&trials)) {
        return false;
    }
    describe_art(&trials);
    while (!fit_colors(&trials) || !fit_tiles(&trials)) {
        if (!give_up_depth(&trials)) {
            pass_errors_on(&trials.diags, false, context->diags);
            return diag_note(context->diags, "a sheet's sprites are in video memory together; run "
                                             "`gbaspr init` on fewer or smaller images at a time");
        }
    }
    return fit_names(&trials) || pass_errors_on(&trials.diags, true, context->diags);
}
