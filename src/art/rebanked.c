#include "art/rebanked.h"

#include "art/cell_banks.h"

static uint8_t *find_indices(Context *context, const SpriteSpec *spec, const Image *image,
                             CellBanks *banks) {
    if (spec->palette.cells == CELLS_SORTED) {
        return cell_banks_gather(context->arena, banks, image);
    }
    if (!image->indices) {
        diag_add_error(context->diags, spec->at[KEY_PALETTE], "%s has no palette to keep",
                       image->file);
        diag_add_note(context->diags, "save it indexed, or use `{cells: sorted}`");
        return NULL;
    }
    uint8_t *indices = cell_banks_keep(context->arena, banks, image);
    Point cell;
    if (spec->palette.cells == CELLS_REPAIRED &&
        !cell_banks_repair(banks, image->size, indices, &cell)) {
        diag_add_error(context->diags, spec->at[KEY_PALETTE],
                       "no bank has all the colours of the cell at (%d, %d) in %s", cell.x, cell.y,
                       image->file);
        diag_add_note(context->diags, "paint it from one run of %d palette entries",
                      banks->bank_size);
        return NULL;
    }
    return indices;
}

const Source *source_rebanked(Context *context, const Target *target, const SpriteSpec *spec,
                              bool is_sprite, const Source *source) {
    const Image *image = &source->image;
    if (image->frame_count > 1) {
        diag_add_error(context->diags, spec->at[KEY_PALETTE],
                       "`cells` is for one still picture, but %s has %d frames", image->file,
                       image->frame_count);
        diag_add_note(context->diags, "leave `palette` out");
        return NULL;
    }
    CellBanks banks = {.cell = is_sprite ? target->obj_sizes[0] : (Size){TILE_SIDE, TILE_SIDE},
                       .bank_size = target->bank_size};
    const uint8_t *indices = find_indices(context, spec, image, &banks);
    if (!indices) {
        return NULL;
    }
    cell_banks_review(context->diags, &banks, image, indices, is_sprite);

    Source *result = ARENA_NEW(context->arena, Source, 1);
    Image *shown = &result->image;
    *shown = *image;
    shown->colors = NULL;
    shown->indices = ARENA_NEW(context->arena, uint8_t, image_pixel_count(image));
    shown->palette_size = max_int(banks.bank_count, 1) * banks.bank_size;
    for (int i = 0; i < image_pixel_count(image); i++) {
        Point pixel = {i % image->size.width, i / image->size.width};
        shown->indices[i] = (uint8_t)cell_banks_shown(&banks, image->size, indices, pixel);
        shown->palette_size = max_int(shown->palette_size, shown->indices[i] + 1);
    }
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        shown->palette[i] = banks.colors[i];
        shown->palette[i].a = is_sprite && i % banks.bank_size == 0 ? 0 : 255;
    }
    source_survey(result);
    return result;
}
