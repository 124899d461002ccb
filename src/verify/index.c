#include "verify/index.h"

#include <string.h>

#include "base/limits.h"

enum { FORMAT = 1, FARTHEST = 1 << 20, REPLACEMENT_CHARACTER = 0xFFFD };

/* After the first fault it reports no more, and every read gives a harmless value. */
typedef struct {
    Context *context;
    Index *index;
    bool failed;
} Reader;

static void fail(Reader *reader, const Json *at, const char *key, const char *wanted) {
    if (!reader->failed) {
        Place place = json_place(&reader->index->document, at);
        place.line_start = NULL;
        diag_error(reader->context->diags, place, "`%s` should be %s", key, wanted);
    }
    reader->failed = true;
}

static int as_int(Reader *reader, const Json *parent, const Json *value, const char *key, int low,
                  int high) {
    int number = low;
    if (!json_int(value, low, high, &number) && !reader->failed) {
        Arena *arena = reader->context->arena;
        fail(reader, value ? value : parent, key,
             low == high ? text_format(arena, "%d", low)
                         : text_format(arena, "a whole number from %d to %d", low, high));
    }
    return number;
}

static int read_int(Reader *reader, const Json *object, const char *key, int low, int high) {
    return as_int(reader, object, json_member(object, key), key, low, high);
}

static void expect_int(Reader *reader, const Json *object, const char *key, int wanted) {
    (void)read_int(reader, object, key, wanted, wanted);
}

bool index_names_match(const char *value, const char *name) {
    while (value && *value && *name) {
        int wanted = utf8_next(&name);
        if (utf8_next(&value) != (wanted == UTF8_INVALID ? REPLACEMENT_CHARACTER : wanted)) {
            return false;
        }
    }
    return value && !*value && !*name;
}

static void expect_text(Reader *reader, const Json *object, const char *key, const char *wanted) {
    const Json *value = json_member(object, key);
    if (!index_names_match(json_text(value), wanted)) {
        fail(reader, value ? value : object, key,
             text_format(reader->context->arena, "\"%s\"", wanted));
    }
}

static void expect_flag(Reader *reader, const Json *object, const char *key, bool wanted) {
    const Json *value = json_member(object, key);
    if (!value || value->kind != JSON_BOOL || (value->number != 0) != wanted) {
        fail(reader, value ? value : object, key, wanted ? "true" : "false");
    }
}

enum { ANY_COUNT = -1 };

static const Json *as_list(Reader *reader, const Json *parent, const Json *value, const char *key,
                           int count) {
    static const Json empty = {.kind = JSON_ARRAY};
    if (value && value->kind == JSON_ARRAY && (count == ANY_COUNT || value->count == count)) {
        return reader->failed ? &empty : value;
    }
    fail(reader, value ? value : parent, key,
         count == ANY_COUNT ? "a list"
                            : text_format(reader->context->arena, "a list of %d", count));
    return &empty;
}

static const Json *read_list(Reader *reader, const Json *object, const char *key, int count) {
    return as_list(reader, object, json_member(object, key), key, count);
}

static Point as_point(Reader *reader, const Json *parent, const Json *value, const char *key) {
    const Json *pair = as_list(reader, parent, value, key, 2);
    Point point = {0};
    if (pair->count == 2) {
        point.x = as_int(reader, pair, &pair->items[0], key, -FARTHEST, FARTHEST);
        point.y = as_int(reader, pair, &pair->items[1], key, -FARTHEST, FARTHEST);
    }
    return point;
}

static StreamKind read_compression(Reader *reader, const Json *upload) {
    static const char *const names[] = {[STREAM_UNKNOWN] = "none",
                                        [STREAM_LZ77] = "lz77",
                                        [STREAM_RLE] = "rle",
                                        [STREAM_HUFFMAN] = "huffman"};
    const char *name = json_text(json_member(upload, "compression"));
    for (int i = 0; name && i < COUNT_OF(names); i++) {
        if (text_equal(name, names[i])) {
            return (StreamKind)i;
        }
    }
    fail(reader, upload, "compression", "none, lz77, rle or huffman");
    return STREAM_UNKNOWN;
}

/* Empty if the tile file does not reach that far. */
static Bytes upload_bytes(const Index *index, const IndexUpload *upload) {
    Bytes file = index->evidence->tiles.content;
    if (upload->bytes == 0 || (size_t)upload->offset + (size_t)upload->bytes > file.size) {
        return (Bytes){0};
    }
    return (Bytes){file.data + upload->offset, (size_t)upload->bytes};
}

static IndexUploads read_uploads(Reader *reader, const Json *object) {
    const Json *list = read_list(reader, object, "uploads", ANY_COUNT);
    const RasterFacts *facts = reader->index->facts;
    if (list->count > facts->tile_count) {
        fail(reader, list, "uploads", "no longer than VRAM has tiles");
    }
    if (list->count == 0 || reader->failed) {
        return (IndexUploads){0};
    }
    IndexUpload *uploads = ARENA_NEW(reader->context->arena, IndexUpload, list->count);
    for (int i = 0; i < list->count; i++) {
        IndexUpload *upload = &uploads[i];
        upload->offset = read_int(reader, &list->items[i], "offset", 0, LIMIT_FILE_BYTES);
        upload->bytes = read_int(reader, &list->items[i], "bytes", 0, LIMIT_FILE_BYTES);
        upload->tile = read_int(reader, &list->items[i], "tile", 0, facts->tile_count - 1);
        upload->stream = read_compression(reader, &list->items[i]);
        Bytes data = upload_bytes(reader->index, upload);
        upload->tiles = divide_up((int)(upload->stream ? unpack_header(data).size : data.size),
                                  facts->tile_bytes);
    }
    return (IndexUploads){uploads, list->count};
}

static IndexFrame read_frame(Reader *reader, const Json *json) {
    IndexFrame frame = {.json = json};
    frame.oam = read_int(reader, json, "oam", 0, LIMIT_FILE_BYTES);
    frame.objs = read_int(reader, json, "objs", 0, reader->index->facts->entry_count);
    const Json *list = read_list(reader, json, "offsets", frame.objs);
    Point *offsets = list->count ? ARENA_NEW(reader->context->arena, Point, list->count) : NULL;
    for (int i = 0; i < list->count; i++) {
        offsets[i] = as_point(reader, list, &list->items[i], "offsets");
    }
    frame.offsets = offsets;
    frame.uploads = read_uploads(reader, json);
    return frame;
}

static IndexVariant read_variant(Reader *reader, const Json *json, const VariantSpec *spec,
                                 int banks) {
    const Index *index = reader->index;
    IndexVariant variant = {.bank = -1};
    expect_text(reader, json, "name", spec->name.text);
    const Json *bank = json_member(json, "bank");
    if (spec->resident || !bank || bank->kind != JSON_NULL) {
        variant.bank = read_int(reader, json, "bank", 0, index->facts->bank_count - banks);
    }
    bool registers = index->mode.console == RASTER_DMG;
    const Json *list =
        read_list(reader, json, "colors", registers ? banks : banks * index->facts->bank_size);
    uint8_t bytes[RASTER_PALETTE_BYTES] = {0}, *next = bytes;
    for (int i = 0; i < list->count; i++) {
        int value = as_int(reader, list, &list->items[i], "colors", 0, registers ? 0xFF : 0x7FFF);
        *next++ = (uint8_t)value;
        if (!registers) {
            *next++ = (uint8_t)(value >> 8);
        }
    }
    RasterPixel *colors =
        ARENA_NEW(reader->context->arena, RasterPixel, banks * index->facts->bank_size);
    raster_decode_banks(index->mode.console, bytes, banks, colors);
    variant.colors = colors;
    return variant;
}

static void read_room(Reader *reader, const Json *json, IndexSprite *sprite) {
    const RasterFacts *facts = reader->index->facts;
    expect_int(reader, json, "bpp", sprite->spec->style.bpp);
    expect_text(reader, json, "storage", sprite->spec->streamed ? "streamed" : "resident");
    sprite->tile = read_int(reader, json, "tile", 0, facts->tile_count);
    sprite->tiles = read_int(reader, json, "tiles", 0, facts->tile_count);
    sprite->bank = read_int(reader, json, "bank", 0, facts->bank_count);
    sprite->banks = read_int(reader, json, "banks", 0, facts->bank_count - sprite->bank);
    if (sprite->spec->streamed) {
        const Json *list = read_list(reader, json, "instances", sprite->spec->instances);
        int *instances = ARENA_NEW(reader->context->arena, int, list->count);
        for (int i = 0; i < list->count; i++) {
            instances[i] =
                as_int(reader, list, &list->items[i], "instances", i == 0 ? sprite->tile : 0,
                       i == 0 ? sprite->tile : facts->tile_count);
        }
        sprite->instances = instances;
    }
}

static bool has_own_banks(const Sheet *sheet, const SpriteSpec *spec) {
    for (int i = 0; i < spec->variants.count; i++) {
        if (!spec->variants.items[i].resident) {
            return true;
        }
    }
    return sheet->relocatable || !spec->share_palette;
}

static IndexSprite read_sprite(Reader *reader, const Json *json, int number) {
    const Evidence *evidence = reader->index->evidence;
    Arena *arena = reader->context->arena;
    const SpriteSpec *spec = &evidence->sheet->sprites[number];
    IndexSprite sprite = {spec, &evidence->art[number], &evidence->reduced[number], .json = json};
    expect_text(reader, json, "name", spec->name.text);
    sprite.origin = as_point(reader, json, json_member(json, "origin"), "origin");
    sprite.has_own_banks = has_own_banks(evidence->sheet, spec);
    read_room(reader, json, &sprite);

    const Json *list = read_list(reader, json, "frames", sprite.art->frames.count);
    IndexFrame *frames = ARENA_NEW(arena, IndexFrame, list->count);
    for (int i = 0; i < list->count && !reader->failed; i++) {
        frames[i] = read_frame(reader, &list->items[i]);
    }
    sprite.frames = frames;

    if (spec->variants.count > 0 || json_member(json, "variants")) {
        list = read_list(reader, json, "variants", spec->variants.count);
        IndexVariant *variants = ARENA_NEW(arena, IndexVariant, list->count);
        for (int i = 0; i < list->count; i++) {
            variants[i] =
                read_variant(reader, &list->items[i], &spec->variants.items[i], sprite.banks);
        }
        sprite.variants = variants;
    }
    return sprite;
}

static void read_settings(Reader *reader, const Json *root) {
    Index *index = reader->index;
    const Sheet *sheet = index->evidence->sheet;
    expect_int(reader, root, "format", FORMAT);
    expect_text(reader, root, "target", sheet->target->name);
    expect_text(reader, root, "mapping", index->mode.mapping_2d ? "2d" : "1d");
    if (index->mode.console == RASTER_GBA) {
        expect_int(reader, root, "video_mode", sheet->video_mode);
    } else {
        expect_int(reader, root, "obj_height", index->mode.obj_height);
    }
    expect_flag(reader, root, "relocatable", sheet->relocatable);
    expect_int(reader, root, "tile_base", sheet->tile_base);
    expect_int(reader, root, "palette_base", sheet->palette_base);
    index->tile_end = read_int(reader, root, "tile_end", sheet->tile_base,
                               min_int(sheet->tile_limit, index->facts->tile_count));
    index->palette_end = read_int(reader, root, "palette_end", sheet->palette_base,
                                  min_int(sheet->palette_limit, index->facts->bank_count));
}

static RasterMode mode_of(const Sheet *sheet) {
    static const RasterConsole consoles[] = {
        [CONSOLE_GBA] = RASTER_GBA, [CONSOLE_GB] = RASTER_DMG, [CONSOLE_GBC] = RASTER_CGB};
    return (RasterMode){consoles[sheet->target->console], sheet->mapping == MAPPING_2D,
                        sheet->video_mode, sheet->target->obj_sizes[0].height};
}

const char *index_upload(Arena *arena, const Index *index, const IndexUpload *upload,
                         uint8_t *vram) {
    const Sheet *sheet = index->evidence->sheet;
    Bytes data = upload_bytes(index, upload);
    int last = upload->tile + upload->tiles - 1;
    int start = raster_tile_offset(&index->mode, upload->tile);
    if (upload->offset % 4 != 0 || upload->bytes % 4 != 0) {
        return "it is not in whole, aligned words";
    }
    if (data.size != (size_t)upload->bytes) {
        return text_format(arena, "it runs past the end of %s", index->evidence->tiles.path);
    }
    if (upload->stream &&
        (index->mode.console != RASTER_GBA || unpack_header(data).kind != upload->stream)) {
        return "it is not the BIOS stream that the index calls it";
    }
    if (upload->tile < sheet->tile_base || last >= index->tile_end) {
        return text_format(arena, "it fills tiles %d-%d, but the sheet has %d-%d", upload->tile,
                           last, sheet->tile_base, index->tile_end - 1);
    }
    if (!data.data || upload->tiles == 0) {
        return NULL;
    }
    if (raster_tile_offset(&index->mode, last) - start !=
        (upload->tiles - 1) * index->facts->tile_bytes) {
        return "it crosses from one VRAM bank to the next";
    }
    if (upload->stream) {
        return unpack_to_vram(data, vram + start);
    }
    memcpy(vram + start, data.data, data.size);
    return NULL;
}

/* Every texel of the junk is opaque at every depth, so a tile that is never loaded shows. */
static void load_vram(Arena *arena, Index *index) {
    static const uint8_t junk[] = {0x5A, 0xE7, 0xB6, 0x5D, 0xC9, 0x3E, 0x73, 0x9C, 0x2D, 0xD6};
    uint8_t *vram = arena_grow(arena, NULL, 0, RASTER_VRAM_BYTES);
    memcpy(vram, junk, sizeof junk);
    for (int done = COUNT_OF(junk); done < RASTER_VRAM_BYTES; done *= 2) {
        memcpy(vram + done, vram, (size_t)min_int(done, RASTER_VRAM_BYTES - done));
    }
    for (int i = 0; i < index->uploads.count; i++) {
        const char *fault = index_upload(arena, index, &index->uploads.items[i], vram);
        if (fault && !index->vram_fault) {
            index->vram_fault = text_format(arena, "the sheet's upload %d is bad: %s", i, fault);
        }
    }
    index->vram = vram;
}

static void load_palette(Index *index) {
    Bytes file = index->evidence->palette.content;
    int base = index->evidence->sheet->palette_base;
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        index->colors[i] = UNLOADED_COLOR;
    }
    int banks = min_int((int)file.size / index->facts->bank_bytes, index->palette_end - base);
    raster_decode_banks(index->mode.console, file.data, banks,
                        index->colors + base * index->facts->bank_size);
}

static void find_bank_owners(Index *index) {
    for (int i = index->sprite_count - 1; i >= 0; i--) {
        const IndexSprite *sprite = &index->sprites[i];
        for (int bank = 0; sprite->has_own_banks && bank < sprite->banks; bank++) {
            index->bank_owners[sprite->bank + bank] = sprite;
        }
    }
}

bool index_read(Context *context, const Evidence *evidence, Index *out) {
    RasterMode mode = mode_of(evidence->sheet);
    *out = (Index){.evidence = evidence, .mode = mode, .facts = raster_facts(mode.console)};
    if (!json_parse(context, evidence->index.path, evidence->index.content, &out->document)) {
        return false;
    }
    Reader reader = {context, out, false};
    const Json *root = &out->document.root;
    read_settings(&reader, root);
    out->uploads = read_uploads(&reader, root);
    const Json *list = read_list(&reader, root, "sprites", evidence->sheet->sprite_count);
    IndexSprite *sprites = ARENA_NEW(context->arena, IndexSprite, list->count);
    for (int i = 0; i < list->count && !reader.failed; i++) {
        sprites[i] = read_sprite(&reader, &list->items[i], i);
    }
    if (reader.failed) {
        return false;
    }
    out->sprites = sprites;
    out->sprite_count = list->count;
    load_vram(context->arena, out);
    load_palette(out);
    find_bank_owners(out);
    return true;
}
