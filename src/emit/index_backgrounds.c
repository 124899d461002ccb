#include "emit/index_backgrounds.h"

#include "base/json.h"
#include "emit/level_index.h"

/* Leaves the object open. */
static void start_part(Buffer *out, const char *before, BackgroundPart part) {
    buffer_format(out, "%s{\"offset\": %d, \"bytes\": %d", before, part.offset, part.bytes);
}

static void start_stream(Buffer *out, const char *key, BackgroundPart part) {
    buffer_format(out, ",\n    \"%s\": ", key);
    start_part(out, "", part);
    buffer_format(out, ", \"compression\": \"%s\"", COMPRESSION_NAMES[part.compression]);
}

static void add_tiles(Buffer *out, const char *key, const TileRun *run) {
    start_stream(out, key, run->part);
    buffer_format(out, ", \"first\": %d, \"count\": %d, \"address\": %d}", run->first, run->count,
                  run->address);
}

static void add_map(Buffer *out, const PackedBackground *item) {
    start_stream(out, "map", item->map);
    buffer_format(
        out,
        ", \"columns\": %d, \"rows\": %d, \"order\": \"%s\", \"streamed\": %s, \"address\": %d}",
        item->columns, item->rows, item->order == MAP_BLOCKS ? "blocks" : "rows",
        item->streamed ? "true" : "false", item->map_address);
    if (item->metatiles.bytes) {
        start_stream(out, "metatiles", item->metatiles);
        buffer_format(out, ", \"size\": [%d, %d], \"count\": %d, \"number_bytes\": %d}",
                      item->spec->metatile.width, item->spec->metatile.height, item->metatile_count,
                      item->metatile_number_bytes);
    }
    if (item->attributes.bytes) {
        start_stream(out, "attributes", item->attributes);
        buffer_add_text(out, "}");
    }
}

static void add_palette(Buffer *out, const PackedBackground *item) {
    const SpriteSpec *keys = &item->spec->common;
    start_part(out, ",\n    \"palette\": ", item->palette);
    buffer_format(out, ", \"bank\": %d}", item->first_bank);
    bool any = false;
    for (int i = 0; i < keys->pins.count; i++) {
        if (keys->pins.items[i].name) {
            buffer_add_text(out, any ? ", " : ", \"pins\": {");
            json_add_string(out, keys->pins.items[i].name);
            buffer_format(out, ": %d", item->pin_indices[i]);
            any = true;
        }
    }
    buffer_add_text(out, any ? "}" : "");
}

static void add_animations(Buffer *out, const PackedBackground *item) {
    for (int i = 0; i < item->animations.count; i++) {
        const TileAnimation *animation = &item->animations.items[i];
        start_part(out, i ? ",\n      " : ",\n    \"animations\": [\n      ", animation->data);
        buffer_format(out, ", \"address\": %d, \"tiles\": %d, \"ticks\": [", animation->address,
                      animation->tile_count);
        for (int step = 0; step < animation->ticks.count; step++) {
            buffer_format(out, "%s%d", step ? ", " : "", animation->ticks.items[step]);
        }
        buffer_add_text(out, i + 1 < item->animations.count ? "]}" : "]}]");
    }
}

static void add_background(Buffer *out, const PackedBackground *item) {
    const BackgroundSpec *spec = item->spec;
    Size size = item->art->picture.size;
    buffer_add_text(out, "{\n    \"name\": ");
    json_add_string(out, spec->common.name.text);
    buffer_format(out, ", \"size\": [%d, %d], \"kind\": \"%s\", \"bpp\": %d, \"screen\": [%d, %d]",
                  size.width, size.height, BACKGROUND_KIND_NAMES[spec->kind],
                  spec->common.style.bpp, item->screen.width, item->screen.height);
    add_tiles(out, "tiles", &item->tiles[0]);
    if (item->tiles[1].count) {
        add_tiles(out, "tiles2", &item->tiles[1]);
    }
    if (item->map.bytes) {
        add_map(out, item);
    }
    if (item->palette.bytes) {
        add_palette(out, item);
    }
    add_animations(out, item);
    if (item->art->level) {
        buffer_add_text(out, ",\n    \"level\": ");
        level_index_add(out, item->art->level);
    }
    buffer_add_text(out, "\n  }");
}

static void add_display(Buffer *out, const PackedBackgrounds *backgrounds, const Display *display) {
    buffer_format(out,
                  "\n    {\"video_mode\": %d, \"control\": %u, \"backdrop\": %d, \"layers\": [",
                  display->video_mode, display->control, display->backdrop);
    for (int i = 0; i < display->layer_count; i++) {
        const DisplayLayer *layer = &display->layers[i];
        buffer_add_text(out, i ? ",\n      {\"background\": " : "\n      {\"background\": ");
        json_add_string(out, backgrounds->items[layer->background].spec->common.name.text);
        buffer_format(out, ", \"layer\": %d, \"priority\": %d, \"control\": %u}", layer->layer,
                      layer->priority, layer->control);
    }
    buffer_add_text(out, "]}");
}

void index_add_backgrounds(Buffer *out, const Packed *packed) {
    const PackedBackgrounds *backgrounds = &packed->backgrounds;
    for (int i = 0; i < backgrounds->count; i++) {
        buffer_add_text(out, i ? ", " : ",\n  \"backgrounds\": [");
        add_background(out, &backgrounds->items[i]);
    }
    for (int i = 0; i < backgrounds->display_count; i++) {
        buffer_add_text(out, i ? "," : "],\n  \"displays\": [");
        add_display(out, backgrounds, &backgrounds->displays[i]);
    }
    buffer_add_text(out, backgrounds->count ? "]" : "");
}
