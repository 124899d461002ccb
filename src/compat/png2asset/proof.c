#include "compat/png2asset/proof.h"

#include "hw/target.h"

enum { HARDWARE_SLOTS = 4 };

/* Where no palette is named, or a pixel is clear, there is only a slot. */
static int16_t wanted_index(const Asset *asset, int x, int y, Point cell) {
    const AssetOptions *options = asset->options;
    int size = asset->banks.bank_size, slot = asset_index_at(asset, x, y) % size;
    int bank = (asset_index_at(asset, cell.x, cell.y) / size | options->props) & PROPS_PALETTE;
    bool has_bank = options->is_map ? options->has_attributes : slot != 0;
    return (int16_t)(slot + (has_bank ? HARDWARE_SLOTS * bank : 0));
}

static int16_t *wanted_indices(Arena *arena, const Asset *asset) {
    Size size = asset->size, cell = asset->options->cell;
    Size frame = asset->options->is_map ? size : asset->frame;
    int16_t *indices = ARENA_NEW(arena, int16_t, size.width * size.height);
    for (int y = 0; y < size.height; y++) {
        for (int x = 0; x < size.width; x++) {
            Point corner = {x - x % frame.width % cell.width, y - y % frame.height % cell.height};
            const AssetCell *entry =
                asset->options->is_map
                    ? &asset->cells
                           .items[y / TILE_SIDE * divide_up(size.width, TILE_SIDE) + x / TILE_SIDE]
                    : NULL;
            indices[y * size.width + x] = wanted_index(asset, x, y, corner);
            if (entry && entry->is_entity) {
                indices[y * size.width + x] = ASSET_ANY_INDEX;
            }
        }
    }
    return indices;
}

/* Flags that flip or move every tile, a ninth palette, and frames wider than an OBJ's position can
 * count, mean something only to the game. */
static bool has_picture(const Asset *asset) {
    const AssetOptions *options = asset->options;
    bool fits = options->is_map
                    ? !(options->props & PROPS_VRAM_BANK) &&
                          (!options->has_attributes || asset->last_bank <= PROPS_PALETTE)
                    : max_int(asset->frame.width, asset->frame.height) <= BYTE_VALUES &&
                          asset->last_bank < PROPS_DMG_PALETTE;
    return asset->shows_art && fits && !(options->props & (PROPS_FLIP_X | PROPS_FLIP_Y));
}

bool asset_prove(Context *context, const Asset *asset, const AssetFiles *files) {
    const AssetOptions *options = asset->options;
    if (!has_picture(asset)) {
        return true;
    }
    Arena *scratch = arena_child(context->arena);
    AssetOptions whole_options = *options;
    whole_options.tiles_only = whole_options.no_tiles = false;
    Asset whole = *asset;
    whole.options = &whole_options;
    AssetFiles others =
        options->tiles_only || options->no_tiles ? asset_files(scratch, &whole) : *files;
    int first_color = asset_first_own_bank(asset) * asset->banks.bank_size;
    AssetEvidence evidence = {
        .name = options->name,
        .with_tiles = asset_has_tiles(asset) ? *files : others,
        .with_layout = options->tiles_only ? others : *files,
        .source_tiles = asset_tile_bytes(scratch, asset, 0, asset->source_tile_count),
        .is_map = options->is_map,
        .has_attributes = options->has_attributes,
        .transposed = options->transposed,
        .obj_height = options->cell.height,
        .bpp = options->bpp,
        .tile_origin = options->tile_origin,
        .size = asset->size,
        .frame = asset->frame,
        .pivot = {asset->pivot.x, asset->pivot.y},
        .indices = wanted_indices(scratch, asset),
        .colors = asset->banks.colors + first_color,
        .color_count = asset->banks.bank_count * asset->banks.bank_size - first_color};
    bool ok = verify_png2asset(context, &evidence);
    arena_free(scratch);
    return ok ||
           diag_note(context->diags, "this is a fault in gbaspr, not in the art; please report it");
}
