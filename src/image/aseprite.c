/* The chunks of an Aseprite file that hold its pixels: layers, cels, tilesets and palettes. */
#include "image/aseprite.h"

#include "image/aseprite_plan.h"
#include "image/aseprite_timeline.h"
#include <stdlib.h>
#include <string.h>

enum { HEADER_BYTES = 128, FRAME_HEADER_BYTES = 16, CHUNK_HEADER_BYTES = 6, FRAME_MAGIC = 0xF1FA };
enum { HAS_LAYER_OPACITY = 1, COMPOSES_GROUPS = 2 };
enum {
    CHUNK_OLD_PALETTE = 0x0004,
    CHUNK_SIX_BIT_PALETTE = 0x0011,
    CHUNK_LAYER = 0x2004,
    CHUNK_CEL = 0x2005,
    CHUNK_TAGS = 0x2018,
    CHUNK_PALETTE = 0x2019,
    CHUNK_SLICE = 0x2022,
    CHUNK_TILESET = 0x2023
};
enum { LAYER_VISIBLE = 1, LAYER_BACKGROUND = 8, LAYER_REFERENCE = 64 };
enum { LAYER_IMAGE, LAYER_GROUP, LAYER_TILEMAP };
enum { CEL_RAW, CEL_LINKED, CEL_PACKED, CEL_TILEMAP };
enum { TILESET_HAS_TILES = 2, TILESET_ZERO_IS_EMPTY = 4 };

/* What a chunk costs before any of its pixels, in decoded bytes. */
enum { CHUNK_WORK = 256 };
enum { LONGEST_LAYER_PATH = 1024 };

typedef struct {
    Reader *reader;
    Aseprite *file;
    Arena *arena;
    int frame;
    bool has_layer_opacity, has_new_palette;
    int open_groups[LIMIT_NESTING + 1];
    int depth; /* how many of those there are */
    Rgba palette[MAX_PALETTE_SIZE];
    int palette_size;
} Parser;

static bool read_layer(Parser *parser, Cursor *chunk) {
    Reader *reader = parser->reader;
    Aseprite *file = parser->file;
    int flags = take_le16(chunk);
    int type = take_le16(chunk);
    int level = take_le16(chunk);
    take_bytes(chunk, 4);
    int mode = take_le16(chunk);
    int opacity = take_u8(chunk);
    take_bytes(chunk, 3);
    const char *name = aseprite_take_name(parser->arena, chunk);
    if (file->layers.count == LIMIT_LAYERS) {
        return reader_too_many(reader, "layers", LIMIT_LAYERS);
    }
    if (level > parser->depth) {
        return reader_damaged(reader, "layer `%s` is in no group", name);
    }
    if (level > LIMIT_NESTING) {
        return reader_too_many(reader, "levels of groups", LIMIT_NESTING);
    }
    if (type > LAYER_TILEMAP || mode >= BLEND_MODE_COUNT) {
        reader_error(reader, "layer `%s` has a type or a blend mode that gbaspr does not know",
                     name);
        return diag_note(reader->context->diags, "flatten it, or export a sprite sheet with JSON");
    }
    bool is_background = flags & LAYER_BACKGROUND;
    bool is_plain = is_background || (reader->image->is_grey && blend_is_hsl((BlendMode)mode));
    Layer layer = {.parent = level ? parser->open_groups[level - 1] : -1,
                   .is_group = type == LAYER_GROUP,
                   .is_tilemap = type == LAYER_TILEMAP,
                   .is_background = is_background,
                   .is_visible = (flags & LAYER_VISIBLE) && !(flags & LAYER_REFERENCE),
                   .mode = is_plain ? BLEND_NORMAL : (BlendMode)mode,
                   .opacity = parser->has_layer_opacity && !is_background ? opacity : 255,
                   .tileset_id = type == LAYER_TILEMAP ? take_le32(chunk) : 0};
    Strings *paths = &reader->image->layers;
    const char *path =
        level ? text_format(parser->arena, "%s/%s", paths->items[layer.parent], name) : name;
    LIST_PUSH(parser->arena, paths, path);
    parser->open_groups[level] = file->layers.count;
    parser->depth = level + layer.is_group;
    LIST_PUSH(parser->arena, &file->layers, layer);
    for (int i = 0; i <= level; i++) {
        file->layers.items[parser->open_groups[i]].end = file->layers.count;
    }
    return strlen(path) <= LONGEST_LAYER_PATH ||
           reader_too_many(reader, "bytes in a layer's name", LONGEST_LAYER_PATH);
}

static int compare_cels(const void *a, const void *b) {
    return ((const Cel *)a)->layer - ((const Cel *)b)->layer;
}

static const CelContent *linked_content(const Parser *parser, const Cel *cel, int frame) {
    const AseFrame *other = frame < parser->frame ? &parser->file->frames[frame] : NULL;
    const Cel *found = other && other->cel_count
                           ? bsearch(cel, parser->file->cels.items + other->first_cel,
                                     (size_t)other->cel_count, sizeof(Cel), compare_cels)
                           : NULL;
    return found ? found->content : NULL;
}

/* NULL if it makes no sense. */
static const CelContent *read_content(Parser *parser, Cursor *chunk, int type) {
    CelContent *content = ARENA_NEW(parser->arena, CelContent, 1);
    content->size.width = take_le16(chunk);
    content->size.height = take_le16(chunk);
    content->is_packed = type != CEL_RAW;
    int bits = parser->reader->image->depth;
    if (type == CEL_TILEMAP) {
        bits = take_le16(chunk);
        content->masks.number = take_le32(chunk);
        content->masks.flip_x = take_le32(chunk);
        content->masks.flip_y = take_le32(chunk);
        content->masks.transpose = take_le32(chunk);
        take_bytes(chunk, 10);
    }
    content->unit_bytes = bits / 8;
    content->data = chunk->rest;
    int64_t size = (int64_t)content->size.width * content->size.height * content->unit_bytes;
    bool is_whole = content->is_packed || (int64_t)content->data.size >= size;
    return is_whole && (bits == 8 || bits == 16 || bits == 32) ? content : NULL;
}

static bool read_cel(Parser *parser, Cursor *chunk) {
    Aseprite *file = parser->file;
    Cel cel = {.layer = take_le16(chunk)};
    cel.at.x = (int16_t)take_le16(chunk);
    cel.at.y = (int16_t)take_le16(chunk);
    cel.opacity = take_u8(chunk);
    int type = take_le16(chunk);
    cel.z_index = (int16_t)take_le16(chunk);
    take_bytes(chunk, 5);
    const Layer *layer = cel.layer < file->layers.count ? &file->layers.items[cel.layer] : NULL;
    if (!layer || layer->is_group) {
        return reader_damaged(parser->reader, "a cel of frame %d is on no layer", parser->frame);
    }
    if (type == CEL_LINKED) {
        cel.content = linked_content(parser, &cel, take_le16(chunk));
    } else if (type <= CEL_TILEMAP && layer->is_tilemap == (type == CEL_TILEMAP)) {
        cel.content = read_content(parser, chunk, type);
    }
    if (!cel.content) {
        return reader_damaged(parser->reader, "the cel of layer `%s` in frame %d is malformed",
                              parser->reader->image->layers.items[cel.layer], parser->frame);
    }
    LIST_PUSH(parser->arena, &file->cels, cel);
    return true;
}

static bool read_tileset(Parser *parser, Cursor *chunk) {
    Tileset tileset = {.id = take_le32(chunk)};
    uint32_t flags = take_le32(chunk);
    uint32_t count = take_le32(chunk);
    tileset.tile.width = take_le16(chunk);
    tileset.tile.height = take_le16(chunk);
    take_bytes(chunk, 16);
    take_bytes(chunk, (size_t)take_le16(chunk));
    take_bytes(chunk, flags & 1 ? 8 : 0); /* the link to another file */
    tileset.zero_is_empty = flags & TILESET_ZERO_IS_EMPTY;
    tileset.is_external = !(flags & TILESET_HAS_TILES);
    tileset.packed = take_bytes(chunk, tileset.is_external ? 0 : take_le32(chunk));
    uint64_t area = (uint64_t)tileset.tile.width * (uint64_t)tileset.tile.height;
    if (!area) {
        return reader_damaged(parser->reader, "a tileset's tiles have no size");
    }
    if (area * count > LIMIT_PIXELS) {
        return reader_too_many(parser->reader, "pixels", LIMIT_PIXELS);
    }
    if (parser->file->tilesets.count == LIMIT_LAYERS) {
        return reader_too_many(parser->reader, "tilesets", LIMIT_LAYERS);
    }
    tileset.tile_count = (int)count;
    LIST_PUSH(parser->arena, &parser->file->tilesets, tileset);
    return true;
}

/* A true-colour file's palette may be longer than any index can reach. */
static void set_color(Parser *parser, uint64_t index, Rgba color) {
    if (index < MAX_PALETTE_SIZE) {
        parser->palette[index] = color;
        parser->palette_size = max_int(parser->palette_size, (int)index + 1);
    }
}

static void read_palette(Parser *parser, Cursor *chunk) {
    enum { HAS_NAME = 1 };
    uint32_t size = take_le32(chunk);
    uint64_t first = take_le32(chunk);
    uint64_t last = take_le32(chunk);
    take_bytes(chunk, 8);
    for (uint64_t i = first; i <= last && !chunk->overrun; i++) {
        int flags = take_le16(chunk);
        Rgba color = take_rgb(chunk);
        color.a = (uint8_t)take_u8(chunk);
        take_bytes(chunk, flags & HAS_NAME ? (size_t)take_le16(chunk) : 0);
        set_color(parser, i, color);
    }
    while ((uint32_t)parser->palette_size > size) {
        parser->palette[--parser->palette_size] = (Rgba){0};
    }
    parser->has_new_palette = true;
}

static uint8_t from_six_bits(uint8_t value) {
    return (uint8_t)(value << 2 | (value & 63) >> 4);
}

static void read_old_palette(Parser *parser, Cursor *chunk, bool has_six_bits) {
    uint64_t index = 0;
    for (int packets = take_le16(chunk); packets > 0 && !chunk->overrun; packets--) {
        index += (uint64_t)take_u8(chunk);
        int count = take_u8(chunk);
        for (int i = 0; i < (count ? count : MAX_PALETTE_SIZE); i++) {
            Rgba color = take_rgb(chunk);
            set_color(parser, index++,
                      has_six_bits ? (Rgba){from_six_bits(color.r), from_six_bits(color.g),
                                            from_six_bits(color.b), 255}
                                   : color);
        }
    }
}

static bool read_chunk(Parser *parser, int type, Cursor *chunk) {
    switch (type) {
    case CHUNK_LAYER:
        return read_layer(parser, chunk);
    case CHUNK_CEL:
        return read_cel(parser, chunk);
    case CHUNK_TILESET:
        return read_tileset(parser, chunk);
    case CHUNK_TAGS:
        return aseprite_read_tags(parser->reader, chunk);
    case CHUNK_SLICE:
        return aseprite_read_slice(parser->reader, chunk);
    case CHUNK_PALETTE:
        read_palette(parser, chunk);
        return true;
    case CHUNK_OLD_PALETTE:
    case CHUNK_SIX_BIT_PALETTE:
        if (!parser->has_new_palette) {
            read_old_palette(parser, chunk, type == CHUNK_SIX_BIT_PALETTE);
        }
        return true;
    default:
        return true;
    }
}

static bool finish_frame(Parser *parser, int first_cel) {
    Aseprite *file = parser->file;
    Image *image = parser->reader->image;
    AseFrame *frame = &file->frames[parser->frame];
    *frame = (AseFrame){first_cel, file->cels.count - first_cel,
                        parser->frame ? frame[-1].palette : NULL};
    if (frame->cel_count > 1) {
        qsort(file->cels.items + first_cel, (size_t)frame->cel_count, sizeof(Cel), compare_cels);
    }
    for (int i = first_cel + 1; i < file->cels.count; i++) {
        if (file->cels.items[i].layer == file->cels.items[i - 1].layer) {
            return reader_damaged(parser->reader, "frame %d has two cels on one layer",
                                  parser->frame);
        }
    }
    if (!frame->palette) {
        image->palette_size = parser->palette_size;
        memcpy(image->palette, parser->palette, (size_t)parser->palette_size * sizeof(Rgba));
    } else if (memcmp(frame->palette, parser->palette, sizeof parser->palette) == 0) {
        return true;
    }
    file->palette_changes = parser->frame > 0;
    frame->palette = memcpy(ARENA_NEW(parser->arena, Rgba, MAX_PALETTE_SIZE), parser->palette,
                            sizeof parser->palette);
    return reader_add_work(parser->reader, sizeof parser->palette);
}

static bool read_frame(Parser *parser, Cursor *cursor, int *milliseconds) {
    Reader *reader = parser->reader;
    uint32_t size = take_le32(cursor);
    int magic = take_le16(cursor);
    uint32_t old_count = (uint32_t)take_le16(cursor);
    *milliseconds = take_le16(cursor);
    take_bytes(cursor, 2);
    uint32_t count = take_le32(cursor);
    if (!cursor->overrun && (magic != FRAME_MAGIC || size < FRAME_HEADER_BYTES)) {
        return reader_damaged(reader, "frame %d is not where it should be", parser->frame);
    }
    Cursor chunks = {.rest = take_bytes(cursor, size - FRAME_HEADER_BYTES)};
    if (cursor->overrun) {
        return reader_cut_off(reader);
    }
    int first_cel = parser->file->cels.count;
    for (count = count ? count : old_count; count > 0; count--) {
        uint32_t length = take_le32(&chunks);
        int type = take_le16(&chunks);
        Cursor chunk = {.rest = take_bytes(&chunks, (uint32_t)(length - CHUNK_HEADER_BYTES))};
        if (!chunks.overrun &&
            !(reader_add_work(reader, CHUNK_WORK) && read_chunk(parser, type, &chunk))) {
            return false;
        }
        if (chunks.overrun || chunk.overrun) {
            return reader_damaged(reader, "a chunk of frame %d has the wrong length",
                                  parser->frame);
        }
    }
    return finish_frame(parser, first_cel);
}

bool aseprite_open(Reader *reader, Bytes bytes) {
    Image *image = reader->image;
    Arena *arena = reader->context->arena;
    Cursor cursor = {.rest = bytes};
    const uint8_t *header = take_bytes(&cursor, HEADER_BYTES).data;
    if (cursor.overrun) {
        return reader_cut_off(reader);
    }
    image->depth = (int)load_le16(header + 12);
    image->is_grey = image->depth == 16;
    if (image->depth != 8 && image->depth != 16 && image->depth != 32) {
        return reader_damaged(reader, "its header names no Aseprite colour mode");
    }
    if (!reader_set_size(reader, load_le16(header + 8), load_le16(header + 10),
                         load_le16(header + 6))) {
        return false;
    }
    uint32_t flags = load_le32(header + 14);
    Aseprite *file = image->plan = ARENA_NEW(arena, Aseprite, 1);
    file->frames = ARENA_NEW(arena, AseFrame, image->frame_count);
    file->clear_index = header[28];
    file->composes_groups = flags & COMPOSES_GROUPS;
    int *microseconds = ARENA_NEW(arena, int, image->frame_count);
    image->timeline.microseconds = microseconds;
    Parser parser = {reader, file, arena, .has_layer_opacity = flags & HAS_LAYER_OPACITY};
    for (; parser.frame < image->frame_count; parser.frame++) {
        int milliseconds = 0;
        if (!read_frame(&parser, &cursor, &milliseconds)) {
            return false;
        }
        int old_speed = (int)load_le16(header + 18);
        microseconds[parser.frame] = 1000 * (milliseconds ? milliseconds : old_speed);
    }
    if (image->depth == 8 && !image->palette_size) {
        return reader_damaged(reader, "it has no palette");
    }
    return aseprite_plan(reader);
}
