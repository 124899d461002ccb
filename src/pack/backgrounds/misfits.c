#include "pack/backgrounds/misfits.h"

enum { MOST_NAMED_TILES = 4 };

typedef struct {
    Arena *arena;
    Diags *diags;
    const BackgroundJob *job;
    const SharedTiles *tileset;
    int counts[MISFIT_HOMELESS + 1];
} Report;

const char *misfits_describe_tile(Arena *arena, const BackgroundJob *job,
                                  const SharedTiles *tileset, int number) {
    const Pattern *pattern = &tileset->patterns.list.items[number];
    int columns = tileset->patterns.pictures.items[pattern->picture].cells.width;
    return text_format(arena, "the %stile at (%d, %d) of %s", pattern->animated ? "animated " : "",
                       pattern->cell % columns * TILE_SIDE, pattern->cell / columns * TILE_SIDE,
                       job->arts[tileset->members.items[pattern->picture]].file);
}

/* As the artist's editor shows it. */
static unsigned source_hex(const Pattern *pattern, Rgb555 color) {
    for (int i = 0; i < pattern->run * TILE_PIXELS; i++) {
        Rgba pixel = pattern[i / TILE_PIXELS].pixels[i % TILE_PIXELS];
        if (pixel.a && rgb555_from_rgba(pixel) == color) {
            return rgba_hex(pixel);
        }
    }
    return rgba_hex(rgba_from_rgb555(color));
}

static const char *list_colors(const Report *report, const Misfit *misfit, int count) {
    const char *names[MOST_NAMED_COLORS + 1];
    int named = min_int(count, MOST_NAMED_COLORS);
    for (int i = 0; i < named; i++) {
        names[i] = text_format(
            report->arena, "#%06x",
            source_hex(&report->tileset->patterns.list.items[misfit->pattern], misfit->colors[i]));
    }
    names[named] = text_format(report->arena, "%d more", count - named);
    return text_join(report->arena, names, named + (count > named), "and");
}

static void note_misfit(const Report *report, const Misfit *misfit) {
    const TileRules *rules = &report->tileset->rules;
    const char *tile =
        misfits_describe_tile(report->arena, report->job, report->tileset, misfit->pattern);
    if (misfit->kind == MISFIT_CROWDED) {
        int surplus = min_int(misfit->color_count - bank_capacity(rules), MOST_NAMED_COLORS);
        diag_add_note(report->diags, "%s has %d colours; the rarest %s %s", tile,
                      misfit->color_count, surplus > 1 ? "are" : "is",
                      list_colors(report, misfit, surplus));
    } else {
        diag_add_note(report->diags, "%s needs %s, which %s", tile,
                      list_colors(report, misfit, misfit->color_count),
                      rules->most_banks == 1 ? "the palette lacks" : "the closest bank lacks");
    }
}

static void note_misfits(const Report *report) {
    const ExactFit *fit = &report->tileset->fit;
    int named = min_int(fit->misfits.count, MOST_NAMED_TILES);
    for (int i = 0; i < named; i++) {
        note_misfit(report, &fit->misfits.items[i]);
    }
    if (fit->misfits.count > named) {
        diag_add_note(report->diags, "%d more tile%s not fit; `--emit preview` marks them all%s",
                      fit->misfits.count - named, fit->misfits.count > named + 1 ? "s do" : " does",
                      report->tileset->spec->common.quantize == QUANTIZE_OFF
                          ? ", without `quantize: false`"
                          : "");
    }
}

static const char *describe_problem(const Report *report) {
    const SharedTiles *tileset = report->tileset;
    const ExactFit *fit = &tileset->fit;
    const char *name = tileset_describe(report->arena, tileset);
    int crowded = report->counts[MISFIT_CROWDED], banks = tileset->allowed_banks;
    if (tileset->slots_are_shades) {
        return text_format(report->arena, "%s has %d colours, but the screen has %d shades", name,
                           fit->color_count, tileset->rules.bank_size);
    }
    if (tileset->rules.closed) {
        return text_format(report->arena, "%d tile%s of %s cannot be drawn with its `palette`",
                           fit->misfits.count, plural(fit->misfits.count), name);
    }
    if (crowded) {
        return text_format(
            report->arena, "%d tile%s of %s %s more than the %d colours that a bank holds", crowded,
            plural(crowded), name, crowded > 1 ? "have" : "has", bank_capacity(&tileset->rules));
    }
    const char *limit = banks == tileset->spec->common.banks ? "`banks` allows"
                        : banks == report->job->layers->bank_count
                            ? "the console has"
                            : "the other backgrounds leave it";
    return fit->banks_needed > banks
               ? text_format(report->arena, "%s needs %d banks, but %s %d", name, fit->banks_needed,
                             limit, banks)
               : text_format(report->arena, "%s has %d colours, too many for the %d bank%s that %s",
                             name, fit->color_count, banks, plural(banks), limit);
}

/* Only what is known to keep every colour. */
static const char *lossless_remedy(const Report *report) {
    const SharedTiles *tileset = report->tileset;
    const SpriteSpec *keys = &tileset->spec->common;
    const Target *target = report->job->sheet->target;
    int needed = tileset->fit.banks_needed;
    bool has_its_way =
        tileset->allowed_banks == (keys->banks ? keys->banks : report->job->layers->bank_count);
    if (tileset->rules.closed || !has_its_way) {
        return "";
    }
    if (!report->counts[MISFIT_CROWDED] && needed && needed <= report->job->layers->bank_count) {
        return text_format(report->arena, "`banks: %d` holds it exactly; ", needed);
    }
    if (keys->style.bpp < target->max_bpp &&
        tileset->fit.color_count + keys->pins.count < tileset->allowed_banks * target->bank_size) {
        return "`bpp: 8` holds it exactly, in tiles of twice the size; ";
    }
    return "";
}

bool misfits_report(Context *context, const BackgroundJob *job, const SharedTiles *tileset) {
    const SpriteSpec *keys = &tileset->spec->common;
    bool refuses = keys->quantize == QUANTIZE_OFF;
    if (!refuses && (keys->given[KEY_QUANTIZE] || tileset->spec->merge_tiles)) {
        return true;
    }
    Report report = {context->arena, context->diags, job, .tileset = tileset};
    for (int i = 0; i < tileset->fit.misfits.count; i++) {
        report.counts[tileset->fit.misfits.items[i].kind]++;
    }
    if (refuses) {
        diag_add_error(context->diags, keys->at[KEY_IMAGE], "%s", describe_problem(&report));
    } else {
        diag_warning(context->diags, keys->at[KEY_IMAGE], "%s, so colours are changed",
                     describe_problem(&report));
    }
    if (!tileset->slots_are_shades) {
        note_misfits(&report);
    }
    diag_add_note(context->diags, "%s`quantize: true` accepts the loss", lossless_remedy(&report));
    return !refuses;
}

void misfits_mark(Arena *arena, const BackgroundJob *job, const SharedTiles *tileset) {
    const ExactFit *fit = &tileset->fit;
    if (!fit->misfits.count || tileset->slots_are_shades) {
        return;
    }
    uint8_t *of_pattern = ARENA_NEW(arena, uint8_t, tileset->patterns.list.count);
    for (int i = 0; i < fit->misfits.count; i++) {
        const Misfit *misfit = &fit->misfits.items[i];
        of_pattern[misfit->pattern] = misfit->kind == MISFIT_CROWDED ? CELL_CROWDED : CELL_HOMELESS;
    }
    for (int member = 0; member < tileset->members.count; member++) {
        const PatternMap *map = &tileset->patterns.pictures.items[member];
        uint8_t *cells = ARENA_NEW(arena, uint8_t, size_area(map->cells));
        for (int cell = 0; cell < size_area(map->cells); cell++) {
            cells[cell] = of_pattern[map->uses[cell].pattern];
        }
        job->items[tileset->members.items[member]].misfits = cells;
    }
}
