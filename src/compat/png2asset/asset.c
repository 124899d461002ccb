#include "compat/png2asset/asset.h"

#include "hw/target.h"

enum { MOST_CELL_PIXELS = 2 * TILE_SIDE * TILE_SIDE, END_OF_METASPRITE = 128 };

int asset_index_at(const Asset *asset, int x, int y) {
    int64_t at = (int64_t)y * asset->size.width + x;
    return at < (int64_t)asset->size.width * asset->size.height ? asset->indices[at] : 0;
}

static bool check_size(Diags *diags, const AssetOptions *options, const Image *image) {
    Size size = image->size, cell = options->cell;
    if (size.width % cell.width == 0 && size.height % cell.height == 0) {
        return true;
    }
    const char *message = text_format(diags->arena, "its %dx%d pixels are not whole %dx%d cells",
                                      size.width, size.height, cell.width, cell.height);
    /* With a kept palette png2asset goes on, so builds that have such art must too. */
    if (options->keeps_palette) {
        diag_warning(diags, place_in_file(image->file), "%s", message);
    } else {
        diag_error(diags, place_in_file(image->file), "%s", message);
    }
    diag_add_note(diags, "make the canvas %dx%d%s", round_up(size.width, cell.width),
                  round_up(size.height, cell.height),
                  size.width % TILE_SIDE || size.height % TILE_SIDE ? "" : ", or add -spr8x8");
    return options->keeps_palette;
}

static bool keep_banks(Context *context, const Image *image, Asset *asset) {
    Place place = place_in_file(image->file);
    if (!image->indices) {
        diag_error(context->diags, place, "it has no palette whose order could be kept");
        return diag_note(context->diags, "save it indexed, or leave out -keep_palette_order");
    }
    uint8_t *indices = cell_banks_keep(context->arena, &asset->banks, image);
    asset->indices = indices;
    asset->banks.bank_count = min_int(asset->banks.bank_count, asset->options->max_palettes);
    Point cell;
    if (asset->options->repairs_palette &&
        !cell_banks_repair(&asset->banks, image->size, indices, &cell)) {
        diag_error(context->diags, place, "no palette has all the colours of the cell at (%d, %d)",
                   cell.x, cell.y);
        return diag_note(context->diags, "paint it from one run of %d palette entries",
                         asset->banks.bank_size);
    }
    return true;
}

/* Makes it the asset's picture. `gathered` has every bank so far, however many may be written. */
static bool load_picture(Workspace *workspace, const char *path, CellBanks *gathered, Asset *asset,
                         Image *image) {
    Context *context = workspace->context;
    const AssetOptions *options = asset->options;
    Bytes file;
    workspace_protect(workspace, path);
    if (!workspace_read(workspace, path, place_in_file(NULL), &file) ||
        !image_decode(context, path, file, image) || !check_size(context->diags, options, image)) {
        return false;
    }
    asset->size = image->size;
    if (options->keeps_palette) {
        return keep_banks(context, image, asset);
    }
    asset->indices = cell_banks_gather(context->arena, gathered, image);
    asset->banks = *gathered;
    asset->banks.bank_count = min_int(gathered->bank_count, options->max_palettes);
    return true;
}

/* Returns whether any pixel is of another slot than 0. */
static bool take_tile(const Asset *asset, Point corner, uint8_t *pixels) {
    const AssetOptions *options = asset->options;
    int slot_mask = asset->banks.bank_size - 1, slots = 0;
    int bank_bits = options->is_map && !options->has_attributes
                        ? asset_index_at(asset, corner.x, corner.y) & ~slot_mask
                        : 0;
    for (int i = 0; i < TILE_SIDE * options->cell.height; i++) {
        int slot =
            asset_index_at(asset, corner.x + i % TILE_SIDE, corner.y + i / TILE_SIDE) & slot_mask;
        pixels[i] = (uint8_t)(bank_bits | slot);
        slots |= slot;
    }
    return slots != 0;
}

static void add_tileset(const Asset *asset, bool keeps_duplicates, TileSet *set) {
    uint8_t pixels[MOST_CELL_PIXELS];
    for (int y = 0; y < asset->size.height; y += set->tile.height) {
        for (int x = 0; x < asset->size.width; x += set->tile.width) {
            take_tile(asset, (Point){x, y}, pixels);
            if (keeps_duplicates) {
                tileset_append(set, pixels);
            } else {
                tileset_use(set, pixels);
            }
        }
    }
}

static void add_cell(Arena *arena, Asset *asset, TileSet *entities, Point corner) {
    const AssetOptions *options = asset->options;
    uint8_t pixels[MOST_CELL_PIXELS];
    if (!take_tile(asset, corner, pixels) && !options->is_map && !options->keeps_empty) {
        return;
    }
    TileUse use = {.index = asset->tiles.count};
    bool is_entity = options->is_map && tileset_find(entities, pixels, &use);
    if (is_entity) {
        /* Entities count up to the last number, and have no flips. */
        use = (TileUse){.index = BYTE_VALUES - entities->count + use.index};
    } else if (options->keeps_duplicates && options->source_tilesets.count == 0) {
        tileset_append(&asset->tiles, pixels);
    } else {
        use = tileset_use(&asset->tiles, pixels);
    }
    int bank = asset_index_at(asset, corner.x, corner.y) / asset->banks.bank_size;
    asset->last_bank = max_int(asset->last_bank, bank);
    int props =
        options->props | (use.flip_x ? PROPS_FLIP_X : 0) | (use.flip_y ? PROPS_FLIP_Y : 0) | bank;
    if (options->is_map && (use.index >= BYTE_VALUES || use.index < 0)) {
        props |= PROPS_VRAM_BANK;
    }
    LIST_PUSH(arena, &asset->cells, (AssetCell){corner, use.index, props, is_entity});
}

static void add_frames(Arena *arena, Asset *asset, TileSet *entities) {
    Size size = asset->size, cell = asset->options->cell;
    Size step = asset->options->is_map ? size : asset->frame;
    for (int top = 0; top < size.height; top += step.height) {
        for (int left = 0; left < size.width; left += step.width) {
            int first = asset->cells.count;
            for (int y = top; y < min_int(top + step.height, size.height); y += cell.height) {
                for (int x = left; x < min_int(left + step.width, size.width); x += cell.width) {
                    add_cell(arena, asset, entities, (Point){x, y});
                }
            }
            LIST_PUSH(arena, &asset->frames,
                      (AssetFrame){{left, top}, first, asset->cells.count - first});
        }
    }
}

static int given_or(int value, int usual) {
    return value == ASSET_DEFAULT ? usual : value;
}

static bool settle_frame(Diags *diags, Asset *asset) {
    const AssetOptions *options = asset->options;
    Size frame = {options->frame.width ? options->frame.width : asset->size.width,
                  options->frame.height ? options->frame.height : asset->size.height};
    asset->frame = frame;
    asset->pivot = (Rect){
        given_or(options->pivot.x, frame.width / 2), given_or(options->pivot.y, frame.height / 2),
        given_or(options->pivot.width, frame.width), given_or(options->pivot.height, frame.height)};
    int64_t count = (int64_t)divide_up(asset->size.width, frame.width) *
                    divide_up(asset->size.height, frame.height);
    if (options->is_map || count <= UINT16_MAX) {
        return true;
    }
    diag_error(diags, place_in_file(options->image), "it would be %lld frames of %dx%d",
               (long long)count, frame.width, frame.height);
    return diag_note(diags, "the limit is %d; raise -sw and -sh", UINT16_MAX);
}

static bool draws_beyond(const Asset *asset, const AssetCell *cell, Point frame) {
    for (int i = 0; i < TILE_SIDE * asset->options->cell.height; i++) {
        int x = cell->corner.x + i % TILE_SIDE, y = cell->corner.y + i / TILE_SIDE;
        if ((x >= frame.x + asset->frame.width || y >= frame.y + asset->frame.height) &&
            asset_index_at(asset, x, y) % asset->banks.bank_size != 0) {
            return true;
        }
    }
    return false;
}

/* What png2asset's output cannot say of a cell, with the remedy; NULL if it says it all. */
static const char *find_limit(const Asset *asset, const AssetCell *cell, Point frame, int from_y,
                              const char **remedy) {
    const AssetOptions *options = asset->options;
    if (options->is_map && !options->has_attributes && !cell->is_entity &&
        cell->props & ~options->props & (PROPS_FLIP_X | PROPS_FLIP_Y)) {
        *remedy = "add -noflip, or -use_map_attributes for the Game Boy Color";
        return "is a mirrored tile, which a map without attributes shows unmirrored";
    }
    int numbers = options->is_map && options->has_attributes ? 2 * BYTE_VALUES : BYTE_VALUES;
    if (!cell->is_entity && cell->tile * (options->cell.height / TILE_SIDE) >= numbers) {
        *remedy = "repeat more of the picture, or split it";
        return "has a tile past the last that can be named, so it shows an earlier one";
    }
    if (!options->is_map && (uint8_t)(cell->corner.y - from_y) == END_OF_METASPRITE) {
        *remedy = "move the pivot up or down a pixel with -py";
        return "lies 128 rows from the one before, which GBDK reads as the end of the frame";
    }
    if (!options->is_map && draws_beyond(asset, cell, frame)) {
        *remedy = "make the frames whole OBJs, or move to a sheet with --sheet";
        return "draws pixels of the next frame";
    }
    return NULL;
}

static bool review_cells(Diags *diags, const Asset *asset) {
    for (int i = 0; i < asset->frames.count; i++) {
        AssetFrame frame = asset->frames.items[i];
        int y = frame.corner.y + asset->pivot.y;
        for (int n = 0; n < frame.cell_count; n++) {
            const AssetCell *cell = &asset->cells.items[frame.first_cell + n];
            const char *remedy = NULL, *limit = find_limit(asset, cell, frame.corner, y, &remedy);
            if (limit && asset->options->tiles_only) {
                return false;
            }
            if (limit) {
                diag_warning(diags, place_in_file(asset->options->image),
                             "as with png2asset, the cell at (%d, %d) %s", cell->corner.x,
                             cell->corner.y, limit);
                return diag_note(diags, "%s", remedy);
            }
            y = cell->corner.y;
        }
    }
    return true;
}

/* Only the number of palettes must agree, as png2asset lets most other differences pass. */
static bool check_source_palette(Diags *diags, const Asset *asset, const CellBanks *source) {
    int count = source->bank_count * source->bank_size, same = 0;
    while (same < count && rgba_hex(source->colors[same]) == rgba_hex(asset->banks.colors[same])) {
        same++;
    }
    bool counts_agree = source->bank_count == asset->banks.bank_count;
    if (counts_agree && same == count) {
        return true;
    }
    Place place = place_in_file(asset->options->image);
    if (counts_agree) {
        diag_warning(diags, place, "entry %d of its palette differs from its source tileset's",
                     same);
    } else {
        diag_error(diags, place, "it has %d palette%s, but its source tileset has %d",
                   asset->banks.bank_count, plural(asset->banks.bank_count), source->bank_count);
    }
    diag_add_note(diags, "with -keep_palette_order, save both with one palette");
    return counts_agree;
}

bool asset_convert(Workspace *workspace, const AssetOptions *options, Asset *out) {
    Context *context = workspace->context;
    TileReuse reuse = options->no_flips ? REUSE_EQUAL : REUSE_FLIPPED;
    CellBanks gathered = {.cell = options->cell, .bank_size = 1 << options->bpp};
    TileSet entities = tileset_new(context->arena, options->cell, reuse, false);
    *out = (Asset){.options = options,
                   .banks = gathered,
                   .tiles = tileset_new(context->arena, options->cell, reuse, false)};
    Image image;
    for (int i = 0; i < options->source_tilesets.count; i++) {
        if (!load_picture(workspace, options->source_tilesets.items[i], &gathered, out, &image)) {
            return false;
        }
        add_tileset(out, options->keeps_duplicates, &out->tiles);
    }
    CellBanks source_banks = out->banks;
    out->source_tile_count = out->tiles.count;
    out->source_bank_count = source_banks.bank_count;
    if (options->entity_tileset) {
        if (!load_picture(workspace, options->entity_tileset, &gathered, out, &image)) {
            return false;
        }
        add_tileset(out, true, &entities);
    }
    if (!load_picture(workspace, options->image, &gathered, out, &image) ||
        (options->keeps_palette && options->source_tilesets.count &&
         !check_source_palette(context->diags, out, &source_banks)) ||
        !settle_frame(context->diags, out)) {
        return false;
    }
    cell_banks_review(context->diags, &out->banks, &image, out->indices, !options->is_map);
    add_frames(context->arena, out, &entities);
    out->shows_art = review_cells(context->diags, out);
    return true;
}
