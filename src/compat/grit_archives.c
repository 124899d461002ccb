#include "compat/grit_archives.h"

#include <stdlib.h>
#include <string.h>

static void add_chunk(Buffer *out, const char *name, Bytes data) {
    buffer_add_text(out, name);
    buffer_add_le32(out, (uint32_t)((data.size + 3) / 4 * 4));
    buffer_add(out, data.data, data.size);
    buffer_align(out, 4);
}

static Bytes grf_header(Arena *arena, const GritOptions *options, const GritAsset *asset) {
    const GritGraphics *graphics = &options->graphics;
    int bits[PART_COUNT] = {[PART_GRAPHICS] = asset->depth - graphics->alpha_bits,
                            [PART_MAP] = options->map.layout == MAP_AFFINE ? 8 : 16,
                            [PART_METAMAP] = 16,
                            [PART_PALETTE] = 16};
    Buffer out = {.arena = arena};
    for (int i = 0; i < PART_COUNT; i++) {
        buffer_add_u8(&out, asset->parts[i].suffix ? (unsigned)bits[i] : 0);
    }
    int sides[] = {graphics->tile.width, graphics->tile.height, asset->meta.width,
                   asset->meta.height};
    for (int i = 0; i < COUNT_OF(sides); i++) {
        buffer_add_u8(&out, (uint8_t)sides[i]);
    }
    buffer_add_le32(&out, (uint32_t)asset->size.width);
    buffer_add_le32(&out, (uint32_t)asset->size.height);
    return buffer_bytes(&out);
}

Bytes grit_grf(Arena *arena, const GritOptions *options, const GritAsset *asset) {
    const char *names[PART_COUNT] = {[PART_GRAPHICS] = "GFX ",
                                     [PART_MAP] =
                                         grit_has_metatiles(&options->graphics) ? "MTIL" : "MAP ",
                                     [PART_METAMAP] = "MMAP",
                                     [PART_PALETTE] = "PAL "};
    Buffer body = {.arena = arena};
    buffer_add_text(&body, "GRF ");
    add_chunk(&body, "HDR ", grf_header(arena, options, asset));
    for (int i = 0; i < PART_COUNT; i++) {
        if (asset->parts[i].suffix) {
            add_chunk(&body, names[i], asset->parts[i].data);
        }
    }
    Buffer out = {.arena = arena};
    add_chunk(&out, "RIFF", buffer_bytes(&body));
    return buffer_bytes(&out);
}

/* An archive is a header, a directory sorted by name, and the files. */
static const char GBFS_MAGIC[] = "PinEightGBFS\r\n\x1a\n";

enum {
    GBFS_MAGIC_BYTES = sizeof GBFS_MAGIC - 1,
    GBFS_DIRECTORY_AT = 20, /* its offset and its count, in 16 bits each */
    GBFS_HEADER_BYTES = 32,
    GBFS_NAME_BYTES = 24,
    GBFS_SYMBOL_BYTES = 21, /* of a name, which leaves room for the start of a suffix */
    GBFS_ENTRY_BYTES = 32,
    GBFS_ALIGNMENT = 16,
    GBFS_MOST_FILES = 65535,
};

typedef struct {
    char name[GBFS_NAME_BYTES];
    Bytes data;
    size_t size, offset; /* as the directory states them */
} Member;

typedef LIST(Member) Members;

static bool read_members(Arena *arena, Bytes archive, Members *members) {
    if (archive.size < GBFS_HEADER_BYTES ||
        memcmp(archive.data, GBFS_MAGIC, GBFS_MAGIC_BYTES) != 0) {
        return false;
    }
    size_t directory = load_le16(archive.data + GBFS_DIRECTORY_AT);
    size_t count = load_le16(archive.data + GBFS_DIRECTORY_AT + 2);
    size_t unclaimed = archive.size;
    if (directory + count * GBFS_ENTRY_BYTES > archive.size) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const uint8_t *entry = archive.data + directory + i * GBFS_ENTRY_BYTES;
        Member member = {.size = load_le32(entry + GBFS_NAME_BYTES),
                         .offset = load_le32(entry + GBFS_NAME_BYTES + 4)};
        if (member.size > unclaimed || member.offset > archive.size - member.size) {
            return false;
        }
        unclaimed -= member.size;
        memcpy(member.name, entry, GBFS_NAME_BYTES);
        member.data = (Bytes){archive.data + member.offset, member.size};
        LIST_PUSH(arena, members, member);
    }
    return true;
}

static int compare_members(const void *first, const void *second) {
    const Member *a = first;
    const Member *b = second;
    int order = memcmp(a->name, b->name, GBFS_NAME_BYTES);
    return order != 0 ? order : (a->offset > b->offset) - (a->offset < b->offset);
}

static Bytes write_members(Arena *arena, Members *members) {
    size_t start = GBFS_HEADER_BYTES + (size_t)members->count * GBFS_ENTRY_BYTES;
    Buffer files = {.arena = arena};
    for (int i = 0; i < members->count; i++) {
        Member *member = &members->items[i];
        member->offset = start + files.size;
        buffer_add(&files, member->data.data, member->data.size);
        buffer_align(&files, GBFS_ALIGNMENT);
    }
    if (members->count > 1) {
        qsort(members->items, (size_t)members->count, sizeof(Member), compare_members);
    }
    Buffer out = {.arena = arena};
    buffer_add_text(&out, GBFS_MAGIC);
    buffer_add_le32(&out, (uint32_t)(start + files.size));
    buffer_add_le16(&out, GBFS_HEADER_BYTES);
    buffer_add_le16(&out, (unsigned)members->count);
    buffer_align(&out, GBFS_HEADER_BYTES);
    for (int i = 0; i < members->count; i++) {
        buffer_add(&out, members->items[i].name, GBFS_NAME_BYTES);
        buffer_add_le32(&out, (uint32_t)members->items[i].size);
        buffer_add_le32(&out, (uint32_t)members->items[i].offset);
    }
    buffer_add(&out, files.data, files.size);
    return buffer_bytes(&out);
}

static Member member_of(Arena *arena, const char *symbol, const GritPart *part) {
    Member member = {.data = part->data, .size = (part->data.size + 3) / 4 * 4};
    const char *name = text_format(arena, "%.*s%s", GBFS_SYMBOL_BYTES, symbol, part->suffix);
    memcpy(member.name, name, (size_t)min_int((int)strlen(name), GBFS_NAME_BYTES));
    return member;
}

static void put_member(Arena *arena, Members *members, Member member) {
    for (int i = 0; i < members->count; i++) {
        if (memcmp(members->items[i].name, member.name, GBFS_NAME_BYTES) == 0) {
            members->items[i] = member;
            return;
        }
    }
    LIST_PUSH(arena, members, member);
}

bool grit_gbfs(Context *context, const char *path, Bytes earlier, const GritAsset *asset,
               const char *symbol, Bytes *out) {
    Arena *arena = context->arena;
    Members members = {0};
    if (earlier.size > 0 && !read_members(arena, earlier, &members)) {
        diag_error(context->diags, place_in_file(path), "this is no GBFS archive to append to");
        return diag_note(context->diags, "delete it, or leave out -fa");
    }
    if (asset->parts[PART_METAMAP].suffix && strlen(symbol) > GBFS_NAME_BYTES - strlen("MetaM")) {
        diag_error(context->diags, place_in_file(path),
                   "the metatiles and the metamap of %s would have one name here", symbol);
        return diag_note(context->diags,
                         "GBFS cuts names to %d bytes; choose a shorter one with -s",
                         GBFS_NAME_BYTES);
    }
    for (int i = 0; i < PART_COUNT; i++) {
        if (asset->parts[i].suffix) {
            put_member(arena, &members, member_of(arena, symbol, &asset->parts[i]));
        }
    }
    if (members.count > GBFS_MOST_FILES) {
        return diag_error(context->diags, place_in_file(path), "GBFS holds at most %d files",
                          GBFS_MOST_FILES);
    }
    *out = write_members(arena, &members);
    return true;
}
