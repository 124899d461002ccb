#include "image/aseprite_timeline.h"

enum { SLICE_HAS_CENTER = 1, SLICE_HAS_PIVOT = 2 };

const char *aseprite_take_name(Arena *arena, Cursor *cursor) {
    Bytes name = take_bytes(cursor, (size_t)take_le16(cursor));
    return text_copy(arena, (const char *)name.data, name.size);
}

/* Aseprite keeps tags that reach past the last frame, and plays the part that exists. */
bool aseprite_read_tags(Reader *reader, Cursor *chunk) {
    Arena *arena = reader->context->arena;
    Timeline *timeline = &reader->image->timeline;
    int count = take_le16(chunk);
    take_bytes(chunk, 8);
    if (timeline->tags.count + count > LIMIT_NAMED_ITEMS) {
        return reader_too_many(reader, "tags", LIMIT_NAMED_ITEMS);
    }
    for (int i = 0; i < count && !chunk->overrun; i++) {
        int first = min_int(take_le16(chunk), reader->image->frame_count - 1);
        int last = min_int(take_le16(chunk), reader->image->frame_count - 1);
        int direction = take_u8(chunk);
        int passes = take_le16(chunk);
        take_bytes(chunk, 10);
        const char *name = aseprite_take_name(arena, chunk);
        if (!chunk->overrun && (last < first || direction > TAG_PINGPONG_REVERSE)) {
            return reader_damaged(reader, "tag `%s` is malformed", name);
        }
        LIST_PUSH(arena, &timeline->tags,
                  (Tag){name, first, last - first + 1, .direction = (TagDirection)direction,
                        .passes = passes});
    }
    if (count && !chunk->overrun) {
        tags_nest(arena, timeline->tags.items + timeline->tags.count - count, count);
    }
    return true;
}

static bool read_key(Cursor *chunk, uint32_t flags, int earliest, SliceKey *key) {
    uint32_t frame = take_le32(chunk);
    int *const numbers[] = {&key->bounds.x,      &key->bounds.y, &key->bounds.width,
                            &key->bounds.height, &key->pivot.x,  &key->pivot.y};
    enum { BOUNDS_NUMBERS = 4, CENTER_BYTES = 16 };
    bool ok = frame >= (uint32_t)earliest && frame <= LIMIT_FRAMES;
    *key = (SliceKey){.frame = ok ? (int)frame : 0, .has_pivot = flags & SLICE_HAS_PIVOT};
    for (int i = 0; i < (key->has_pivot ? COUNT_OF(numbers) : BOUNDS_NUMBERS); i++) {
        *numbers[i] = (int32_t)take_le32(chunk);
        ok = ok && *numbers[i] >= -FARTHEST_COORDINATE && *numbers[i] <= FARTHEST_COORDINATE;
        take_bytes(chunk, i == BOUNDS_NUMBERS - 1 && (flags & SLICE_HAS_CENTER) ? CENTER_BYTES : 0);
    }
    return ok;
}

bool aseprite_read_slice(Reader *reader, Cursor *chunk) {
    Arena *arena = reader->context->arena;
    Timeline *timeline = &reader->image->timeline;
    uint32_t count = take_le32(chunk);
    uint32_t flags = take_le32(chunk);
    take_le32(chunk);
    Slice slice = {.name = aseprite_take_name(arena, chunk)};
    if (timeline->slices.count == LIMIT_NAMED_ITEMS) {
        return reader_too_many(reader, "slices", LIMIT_NAMED_ITEMS);
    }
    for (int earliest = 0; count > 0 && !chunk->overrun; count--) {
        SliceKey key;
        if (!read_key(chunk, flags, earliest, &key) && !chunk->overrun) {
            return reader_damaged(reader, "slice `%s` is malformed", slice.name);
        }
        earliest = key.frame + 1;
        LIST_PUSH(arena, &slice.keys, key);
    }
    LIST_PUSH(arena, &timeline->slices, slice);
    return reader_add_work(reader, (int64_t)slice.keys.count * 4 * (int64_t)sizeof(SliceKey));
}
