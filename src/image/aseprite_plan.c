#include "image/aseprite_plan.h"

#include "image/canvas.h"

/* In decoded bytes, which take about a nanosecond each. */
enum { LAYER_WORK = 4, NORMAL_PIXEL_WORK = 1, TILE_PIXEL_WORK = 4, BLENDED_PIXEL_WORK = 16 };

static bool is_listed(const Strings *names, const char *path) {
    for (int i = 0; i < names->count; i++) {
        if (layer_is_called(path, names->items[i])) {
            return true;
        }
    }
    return false;
}

/* Naming a layer draws it even if it or its group is hidden in the file. Naming a group draws
 * what is visible in it. */
static void choose_layers(Aseprite *file, const Strings *paths, const LayerChoice *choice) {
    bool is_barred[LIMIT_LAYERS];
    Layer *layers = file->layers.items;
    for (int i = 0; i < file->layers.count; i++) {
        int parent = layers[i].parent;
        bool inherits = parent < 0 ? !choice->show.count : layers[parent].is_drawn;
        is_barred[i] =
            is_listed(&choice->hide, paths->items[i]) || (parent >= 0 && is_barred[parent]);
        layers[i].is_drawn = !is_barred[i] && ((inherits && layers[i].is_visible) ||
                                               is_listed(&choice->show, paths->items[i]));
    }
    for (int i = file->layers.count - 1; i >= 0; i--) {
        if (layers[i].is_drawn && layers[i].parent >= 0) {
            layers[layers[i].parent].is_drawn = true;
        }
    }
}

static bool find_tileset(Reader *reader, Layer *layer, const char *name) {
    Aseprite *file = reader->image->plan;
    while (layer->tileset < file->tilesets.count &&
           file->tilesets.items[layer->tileset].id != layer->tileset_id) {
        layer->tileset++;
    }
    if (layer->tileset == file->tilesets.count) {
        return reader_damaged(reader, "layer `%s` has no tileset", name);
    }
    Tileset *tileset = &file->tilesets.items[layer->tileset];
    if (tileset->is_external) {
        reader_error(reader, "the tiles of layer `%s` are in another file", name);
        return diag_note(reader->context->diags, "embed the tileset, or convert the layer");
    }
    int64_t pixels = tileset->is_used ? 0
                                      : (int64_t)tileset->tile_count * tileset->tile.width *
                                            tileset->tile.height;
    tileset->is_used = true;
    return reader_add_work(reader, pixels * (reader->image->depth / 8));
}

Rect aseprite_cel_area(const Image *image, const Cel *cel) {
    enum { PAST_ANY_CANVAS = 4 * LIMIT_IMAGE_SIDE };
    const Aseprite *file = image->plan;
    const Layer *layer = &file->layers.items[cel->layer];
    Size unit = layer->is_tilemap ? file->tilesets.items[layer->tileset].tile : (Size){1, 1};
    Size count = cel->content->size;
    return rect_clip((Rect){cel->at.x, cel->at.y,
                            min_int(count.width, PAST_ANY_CANVAS / unit.width) * unit.width,
                            min_int(count.height, PAST_ANY_CANVAS / unit.height) * unit.height},
                     image->size);
}

static int pixel_work(const Layer *layer) {
    return layer->mode != BLEND_NORMAL ? BLENDED_PIXEL_WORK
           : layer->is_tilemap         ? TILE_PIXEL_WORK
                                       : NORMAL_PIXEL_WORK;
}

bool aseprite_plan(Reader *reader) {
    Image *image = reader->image;
    Aseprite *file = image->plan;
    int64_t names = (int64_t)reader->layers->show.count + reader->layers->hide.count;
    if (!reader_add_work(reader, (image->frame_count * LAYER_WORK + names * LAYER_MATCH_WORK) *
                                     file->layers.count)) {
        return false;
    }
    choose_layers(file, &image->layers, reader->layers);
    int64_t work = 0;
    for (int i = 0; i < file->layers.count; i++) {
        Layer *layer = &file->layers.items[i];
        if (layer->is_drawn && layer->is_tilemap &&
            !find_tileset(reader, layer, image->layers.items[i])) {
            return false;
        }
        if (layer->is_drawn && layer->is_group && file->composes_groups) {
            work += (int64_t)image_pixel_count(image) * (pixel_work(layer) + (int)sizeof(Rgba));
        }
    }
    for (int i = 0; i < file->cels.count; i++) {
        const Cel *cel = &file->cels.items[i];
        const Layer *layer = &file->layers.items[cel->layer];
        if (layer->is_drawn) {
            Size size = cel->content->size;
            Rect area = aseprite_cel_area(image, cel);
            work += (int64_t)size.width * size.height * cel->content->unit_bytes +
                    (int64_t)area.width * area.height * pixel_work(layer) +
                    (int64_t)cel->content->data.size;
        }
    }
    return reader_add_work(reader, work);
}
