#include "image/aseprite_draw.h"

#include <stdlib.h>
#include <string.h>

#include "image/aseprite.h"
#include "image/aseprite_plan.h"
#include "image/canvas.h"

typedef struct {
    Reader *reader;
    const Image *image;
    const Aseprite *file;
    Arena *scratch;
    const uint8_t **tiles; /* of each tileset */
    const Cel **cels;      /* of each layer, in this frame */
    Rgba *row;
    Rgba palette[MAX_PALETTE_SIZE]; /* of this frame, or its stand-ins */
    bool mixed;                     /* a colour came out that is in no layer */
} Painter;

/* A cel or a composed group, waiting for its turn. */
typedef struct {
    int order, z_index, layer;
} Turn;

static Rgba stored_color(const Painter *painter, const Layer *layer, const uint8_t *pixels,
                         size_t index) {
    if (painter->image->depth == 32) {
        const uint8_t *at = pixels + 4 * index;
        return (Rgba){at[0], at[1], at[2], at[3]};
    }
    if (painter->image->depth == 16) {
        const uint8_t *at = pixels + 2 * index;
        return (Rgba){at[0], at[0], at[0], at[1]};
    }
    bool is_clear = pixels[index] == painter->file->clear_index && !layer->is_background;
    return is_clear ? (Rgba){0} : painter->palette[pixels[index]];
}

/* As in the editor, a tile that the tileset lacks is empty. */
static Rgba tilemap_color(const Painter *painter, const Layer *layer, const CelContent *content,
                          const uint8_t *map, Point at) {
    const Tileset *tileset = &painter->file->tilesets.items[layer->tileset];
    Size tile = tileset->tile;
    map += (at.y / tile.height * content->size.width + at.x / tile.width) * content->unit_bytes;
    uint32_t entry = content->unit_bytes == 4   ? load_le32(map)
                     : content->unit_bytes == 2 ? load_le16(map)
                                                : *map;
    TileMasks masks = content->masks;
    uint32_t number = masks.number ? (entry & masks.number) >> __builtin_ctz(masks.number) : 0;
    int x = entry & masks.flip_x ? tile.width - 1 - at.x % tile.width : at.x % tile.width;
    int y = entry & masks.flip_y ? tile.height - 1 - at.y % tile.height : at.y % tile.height;
    Point from = entry & masks.transpose ? (Point){y, x} : (Point){x, y};
    if (number >= (uint32_t)tileset->tile_count || (!number && tileset->zero_is_empty) ||
        from.x >= tile.width || from.y >= tile.height) {
        return (Rgba){0};
    }
    return stored_color(painter, layer, painter->tiles[layer->tileset],
                        (size_t)(((int)number * tile.height + from.y) * tile.width + from.x));
}

static const uint8_t *unpacked(Reader *reader, Arena *arena, Bytes packed, size_t size) {
    uint8_t *data = arena_grow(arena, NULL, 0, size);
    return !size || reader_inflate(reader, &packed, 1, data, size) ? data : NULL;
}

static bool draw_cel(Painter *painter, const Cel *cel, Rgba *canvas) {
    const Layer *layer = &painter->file->layers.items[cel->layer];
    const CelContent *content = cel->content;
    Arena *arena = arena_child(painter->scratch);
    size_t stride = (size_t)content->size.width;
    size_t size = stride * (size_t)content->size.height * (size_t)content->unit_bytes;
    const uint8_t *data = content->is_packed ? unpacked(painter->reader, arena, content->data, size)
                                             : content->data.data;
    Rect area = aseprite_cel_area(painter->image, cel);
    int opacity = multiply_255(cel->opacity, layer->opacity);
    for (int y = area.y; data && area.width && y < area.y + area.height; y++) {
        Point at = {area.x - cel->at.x, y - cel->at.y};
        for (int x = 0; x < area.width; x++, at.x++) {
            painter->row[x] =
                layer->is_tilemap
                    ? tilemap_color(painter, layer, content, data, at)
                    : stored_color(painter, layer, data, (size_t)at.y * stride + (size_t)at.x);
        }
        painter->mixed |= blend_row(layer->mode, opacity, painter->row,
                                    canvas + y * painter->image->size.width + area.x, area.width);
    }
    arena_free(arena);
    return data != NULL;
}

static int compare_turns(const void *first, const void *second) {
    const Turn *a = first;
    const Turn *b = second;
    return a->order != b->order ? a->order - b->order : a->z_index - b->z_index;
}

static bool draw_layers(Painter *painter, int first, int end, Turn *turns, Rgba *canvas);

static bool draw_group(Painter *painter, int index, Turn *turns, Rgba *canvas) {
    const Layer *group = &painter->file->layers.items[index];
    int area = painter->image->size.width * painter->image->size.height;
    Arena *arena = arena_child(painter->scratch);
    Rgba *own = ARENA_NEW(arena, Rgba, area);
    bool ok = draw_layers(painter, index + 1, group->end, turns, own);
    painter->mixed |= blend_row(group->mode, group->opacity, own, canvas, area);
    arena_free(arena);
    return ok;
}

/* `turns` has room for every layer that has none yet. Hidden layers count in a z-index, and the
 * background stays at the back. */
static bool draw_layers(Painter *painter, int first, int end, Turn *turns, Rgba *canvas) {
    enum { BEHIND_ALL = -(1 << 20) };
    int count = 0;
    for (int i = first, order = 0; i < end; order++) {
        const Layer *layer = &painter->file->layers.items[i];
        bool is_composed = layer->is_group && painter->file->composes_groups;
        if (layer->is_drawn && (is_composed || painter->cels[i])) {
            int z_index = layer->is_background ? BEHIND_ALL
                          : is_composed        ? 0
                                               : painter->cels[i]->z_index;
            turns[count++] = (Turn){order + z_index, z_index, i};
        }
        i = is_composed ? layer->end : i + 1;
    }
    qsort(turns, (size_t)count, sizeof(Turn), compare_turns);
    bool ok = true;
    for (int i = 0; ok && i < count; i++) {
        const Cel *cel = painter->cels[turns[i].layer];
        ok = cel ? draw_cel(painter, cel, canvas)
                 : draw_group(painter, turns[i].layer, turns + count, canvas);
    }
    return ok;
}

/* With stand-ins it stops as soon as colours mix. */
static bool draw_frames(Painter *painter, bool as_stand_ins, Rgba *pixels) {
    const Aseprite *file = painter->file;
    int area = painter->image->size.width * painter->image->size.height;
    Turn *turns = ARENA_NEW(painter->scratch, Turn, file->layers.count);
    for (int i = 0; i < painter->image->frame_count && !(as_stand_ins && painter->mixed); i++) {
        const AseFrame *frame = &file->frames[i];
        memcpy(painter->palette, frame->palette, sizeof painter->palette);
        if (as_stand_ins) {
            stand_in_palette(frame->palette, painter->palette);
        }
        memset((void *)painter->cels, 0, (size_t)file->layers.count * sizeof(const Cel *));
        for (int cel = frame->first_cel; cel < frame->first_cel + frame->cel_count; cel++) {
            painter->cels[file->cels.items[cel].layer] = &file->cels.items[cel];
        }
        if (!draw_layers(painter, 0, file->layers.count, turns, pixels + i * area)) {
            return false;
        }
    }
    return true;
}

static bool unpack_tilesets(Painter *painter) {
    for (int i = 0; i < painter->file->tilesets.count; i++) {
        const Tileset *tileset = &painter->file->tilesets.items[i];
        size_t size = (size_t)tileset->tile_count * (size_t)tileset->tile.width *
                      (size_t)tileset->tile.height * (size_t)(painter->image->depth / 8);
        if (tileset->is_used && !(painter->tiles[i] = unpacked(painter->reader, painter->scratch,
                                                               tileset->packed, size))) {
            return false;
        }
    }
    return true;
}

bool aseprite_draw(Reader *reader) {
    Image *image = reader->image;
    const Aseprite *file = image->plan;
    Arena *arena = reader->context->arena;
    Arena *scratch = arena_child(arena);
    Painter painter = {reader,
                       image,
                       file,
                       scratch,
                       .tiles = ARENA_NEW(scratch, const uint8_t *, file->tilesets.count),
                       .cels = ARENA_NEW(scratch, const Cel *, file->layers.count),
                       .row = ARENA_NEW(scratch, Rgba, image->size.width)};
    bool ok = unpack_tilesets(&painter);
    if (ok && image->depth == 8 && !file->palette_changes) {
        Arena *attempt = arena_child(scratch);
        Rgba *stand_ins = ARENA_NEW(attempt, Rgba, image_pixel_count(image));
        ok = draw_frames(&painter, true, stand_ins);
        if (ok && !painter.mixed) {
            image_from_stand_ins(arena, image, stand_ins, file->clear_index);
        }
        arena_free(attempt);
    }
    if (ok && !image->indices && !image->colors) {
        image->colors = ARENA_NEW(arena, Rgba, image_pixel_count(image));
        ok = draw_frames(&painter, false, image->colors);
    }
    arena_free(scratch);
    return ok;
}
