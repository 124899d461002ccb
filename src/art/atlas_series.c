/* A packer orders frames as it likes, so only their names say which belong together. */
#include "art/atlas_series.h"

#include <stdlib.h>
#include <string.h>

#include "base/path.h"

typedef struct {
    const char *name;
    size_t stem_length;
    int cell;
} Numbered;

/* The length of "walk" in "walk_01.png"; 0 unless a number follows it. */
static size_t stem_length(const char *name) {
    const char *extension = path_extension(name);
    bool is_number = *extension && extension[1] >= '0' && extension[1] <= '9';
    size_t end = is_number ? strlen(name) : (size_t)(extension - name);
    size_t length = end;
    while (length > 0 && name[length - 1] >= '0' && name[length - 1] <= '9') {
        length--;
    }
    bool is_numbered = length < end;
    while (length > 0 && strchr(" _-./", name[length - 1])) {
        length--;
    }
    return is_numbered ? length : 0;
}

static int compare_stems(const Numbered *a, const Numbered *b) {
    int order =
        memcmp(a->name, b->name, a->stem_length < b->stem_length ? a->stem_length : b->stem_length);
    return order ? order : (a->stem_length > b->stem_length) - (a->stem_length < b->stem_length);
}

static int compare_numbered(const void *first, const void *second) {
    const Numbered *a = first;
    const Numbered *b = second;
    int order = compare_stems(a, b);
    order = order ? order : text_compare_natural(a->name, b->name);
    return order ? order : a->cell - b->cell;
}

/* "bee/bee" is just "bee". */
static const char *series_name(Arena *arena, const Numbered *frame) {
    const char *stem = text_copy(arena, frame->name, frame->stem_length);
    const char *folder = path_folder(arena, stem);
    return text_equal(path_file_name(folder), path_file_name(stem)) ? folder : stem;
}

void atlas_tag_series(Arena *arena, Arena *scratch, Atlas *atlas) {
    int count = atlas->cells.count;
    Numbered *frames = ARENA_NEW(scratch, Numbered, count);
    for (int i = 0; i < count; i++) {
        frames[i] = (Numbered){atlas->names.items[i], stem_length(atlas->names.items[i]), i};
    }
    qsort(frames, (size_t)count, sizeof *frames, compare_numbered);
    int *listed = ARENA_NEW(arena, int, count);
    for (int first = 0, end = 0; first < count; first = end) {
        for (; end < count && compare_stems(&frames[first], &frames[end]) == 0; end++) {
            listed[end] = frames[end].cell;
        }
        if (frames[first].stem_length && end - first > 1) {
            LIST_PUSH(arena, &atlas->timeline.tags,
                      (Tag){series_name(arena, &frames[first]), .count = end - first,
                            .listed = listed + first});
        }
    }
}
