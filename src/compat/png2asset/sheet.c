#include "compat/png2asset/sheet.h"

#include "base/json.h"
#include "hw/target.h"

static void add_text(Buffer *out, const char *key, const char *text) {
    buffer_format(out, "%s: ", key);
    json_add_string(out, text); /* JSON's strings are YAML's too */
    buffer_add_u8(out, '\n');
}

static const char *cells_word(const AssetOptions *options) {
    return options->repairs_palette ? "repaired" : options->keeps_palette ? "kept" : "sorted";
}

static void add_doubts(const Asset *asset, Buffer *out) {
    const AssetOptions *options = asset->options;
    const struct {
        bool applies;
        const char *text;
    } doubts[] = {
        {options->as_structs, "a sheet writes none of ZGB's structs (-use_structs)"},
        {options->source_tilesets.count > 0 || options->entity_tileset,
         "a sheet stores all the tiles itself; to share them, put the other pictures in it too"},
        {options->rom_bank >= 0, "choose the ROM bank when you compile, as with lcc -Wf-bo3"},
        {options->props & ~PROPS_PRIORITY, "pass the flags of -sp when you draw, as `base_prop`"},
        {options->bpp == 1, "a sheet's tiles have two bits a pixel"},
        {!options->is_map && (asset->pivot.width != asset->frame.width ||
                              asset->pivot.height != asset->frame.height),
         "PIVOT_W and PIVOT_H are now the frame's size; -pw and -ph are the box `body`"},
        {options->is_map && options->transposed, "a sheet's map is in rows"},
    };
    for (int i = 0; i < COUNT_OF(doubts); i++) {
        if (doubts[i].applies) {
            buffer_format(out, "# Check: %s.\n", doubts[i].text);
        }
    }
}

static void add_sprite(const Asset *asset, int banks, Buffer *out) {
    const AssetOptions *options = asset->options;
    Rect pivot = asset->pivot;
    buffer_format(out, "obj_height: %d\n", options->cell.height);
    if (options->tile_origin) {
        buffer_format(out, "tile_base: %d\n", options->tile_origin);
    }
    add_text(out, "image", options->image);
    buffer_format(out, "frame: %dx%d\norigin: [%d, %d]\n", asset->frame.width, asset->frame.height,
                  pivot.x, pivot.y);
    if (asset->size.width % asset->frame.width || asset->size.height % asset->frame.height) {
        buffer_add_text(out, "remainder: pad\n");
    }
    if (pivot.width != asset->frame.width || pivot.height != asset->frame.height) {
        buffer_format(out, "boxes: {body: [%d, %d, %d, %d]}\n", pivot.x, pivot.y, pivot.width,
                      pivot.height);
    }
    if (options->props & PROPS_PRIORITY) {
        buffer_add_text(out, "behind_bg: true\n");
    }
    buffer_format(out, "palette: {cells: %s}\nbanks: %d\n", cells_word(options), banks);
    if (options->keeps_empty || options->no_flips) {
        buffer_format(out, "dedup: %s\n", options->keeps_empty ? "none" : "exact");
    }
    buffer_add_text(out, "cut: none  # png2asset's grid; `tight` takes fewer tiles\n");
}

static void add_background(const Asset *asset, int banks, Buffer *out) {
    const AssetOptions *options = asset->options;
    buffer_add_text(out, "backgrounds:\n  map:\n");
    add_text(out, "    image", options->image);
    buffer_format(out, "    palette: {cells: %s}\n    banks: %d\n", cells_word(options), banks);
    if (options->no_flips || !options->has_attributes) {
        buffer_add_text(out, "    dedup: exact\n");
    }
}

void asset_print_sheet(const Asset *asset, Buffer *out) {
    const AssetOptions *options = asset->options;
    int banks = min_int(asset->banks.bank_count, target_get(CONSOLE_GBC, TILE_SIDE)->bank_count);
    buffer_format(out, "# Save this as %s.yaml here; then run `gbaspr pack %s.yaml --emit gbdk`.\n",
                  options->name, options->name);
    add_doubts(asset, out);
    add_text(out, "name", options->name);
    buffer_add_text(out, "target: gbc\n");
    (options->is_map ? add_background : add_sprite)(asset, max_int(banks, 1), out);
}
