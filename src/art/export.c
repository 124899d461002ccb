/* The names give each cell its file and its frame there, and the order of the tags gives each tag
 * its file. A tag then plays the cells that show its frames. */
#include "art/export.h"

#include <stdlib.h>
#include <string.h>

#include "art/export_names.h"

/* A sheet cannot hold more steps or boxes than this, so the work may stop there. */
enum { MOST_ENTRIES = 2 << 20 };

static const char RENAME[] = "export each file whole and on its own";

typedef struct {
    int file, frame;
    int layer, tag; /* as its run's */
    int cell;
} Origin;

typedef struct {
    Arena *arena, *scratch;
    Timeline *timeline;
    ExportNames names;
    int cell_count, file_count;
    bool is_by_tag;    /* each run is a tag, and is numbered within it */
    Origin *origins;   /* one a cell */
    int *frame_counts; /* of each file, as far as the cells show */
    int *tag_files;    /* EXPORT_NONE for a tag of no known file */
    ExportDoubts doubts;
} Export;

static void doubt_tags(Export *export, const char *doubt, const char *remedy) {
    if (!export->doubts.tags) {
        export->doubts.tags = doubt;
        export->doubts.remedy = remedy;
    }
}

static int last_frame(const Tag *tag) {
    return tag->first + tag->count - 1;
}

static bool all_tags_fit(const Export *export, int frame_count) {
    for (int i = 0; i < export->timeline->tags.count; i++) {
        if (last_frame(&export->timeline->tags.items[i]) >= frame_count) {
            return false;
        }
    }
    return true;
}

/* Whether the cells that are named after tags lie where those tags say. */
static bool runs_lie_in_their_tags(const Export *export) {
    for (int i = 0; i < export->names.runs.count; i++) {
        const ExportRun *run = &export->names.runs.items[i];
        const Tag *tag = run->tag < 0 ? NULL : &export->timeline->tags.items[run->tag];
        if (tag && (run->first < tag->first || run->first + run->count > last_frame(tag) + 1)) {
            return false;
        }
    }
    return all_tags_fit(export, export->cell_count);
}

static bool numbers_rise(const Export *export) {
    const int *numbers = export->names.numbers;
    for (int i = 1; i < export->cell_count; i++) {
        if (numbers[i] <= numbers[i - 1] || numbers[i - 1] < 0) {
            return false;
        }
    }
    return true;
}

/* The number of a file's or a tag's first frame: 0, or 1 in a form that the artist chose. */
static int first_number(const Export *export) {
    int lowest = INT16_MAX;
    for (int i = 0; i < export->cell_count; i++) {
        lowest = export->names.numbers[i] < 0 ? lowest : min_int(lowest, export->names.numbers[i]);
    }
    int highest = export->names.numbers[export->cell_count - 1];
    bool is_whole = export->names.runs.count == 1 && !export->is_by_tag &&
                    highest - lowest == export->cell_count - 1 &&
                    all_tags_fit(export, export->cell_count);
    if (export->names.is_default) {
        return lowest == 1 && is_whole;
    }
    return is_whole ? lowest
                    : lowest == 1 && (export->is_by_tag || all_tags_fit(export, highest) ||
                                      export->names.runs.count > 1);
}

static void take_cells_as_frames(Export *export) {
    export->file_count = 1;
    export->is_by_tag = false;
    for (int i = 0; i < export->cell_count; i++) {
        export->origins[i] = (Origin){.frame = i, .tag = EXPORT_NONE, .cell = i};
    }
}

static void take_numbers_as_frames(Export *export, bool is_one_file) {
    int base = first_number(export);
    export->file_count = is_one_file ? 1 : export->names.titles.count;
    for (int r = 0; r < export->names.runs.count; r++) {
        const ExportRun *run = &export->names.runs.items[r];
        const int *numbers = export->names.numbers;
        int shift = -base;
        if (export->is_by_tag && run->tag >= 0) {
            /* Old releases number a tag's frames as its file does. */
            const Tag *tag = &export->timeline->tags.items[run->tag];
            shift += numbers[run->first + run->count - 1] - base < tag->count ? tag->first : 0;
        }
        for (int i = run->first; i < run->first + run->count; i++) {
            int number = numbers[i] < 0 ? base : numbers[i];
            export->origins[i] = (Origin){is_one_file ? 0 : run->file, number + shift, run->layer,
                                          export->is_by_tag ? run->tag : EXPORT_NONE, i};
        }
    }
}

static void find_origins(Export *export, bool is_split_grid) {
    const ExportNames *names = &export->names;
    int named = 0, unnumbered = 0;
    for (int i = 0; i < names->runs.count; i++) {
        const ExportRun *run = &names->runs.items[i];
        named += run->tag >= 0;
        unnumbered += names->numbers[run->first] < 0 ? run->count : 0;
    }
    bool is_one_series = names->runs.count > 1 && numbers_rise(export);
    bool says_nothing = !named && !names->is_default && unnumbered > 1;
    bool is_in_place = named && !names->has_layers && runs_lie_in_their_tags(export);
    export->is_by_tag =
        named && !is_one_series && (named == names->runs.count || names->is_default);
    bool is_unclear = named && !export->is_by_tag && !is_one_series;
    if (!is_split_grid && (says_nothing || is_in_place || is_unclear)) {
        take_cells_as_frames(export);
        if (is_unclear && !is_in_place) {
            doubt_tags(export, "its frames' names do not agree with its tags", RENAME);
        }
    } else {
        take_numbers_as_frames(export, is_one_series);
    }
    export->frame_counts = ARENA_NEW(export->scratch, int, export->file_count);
    for (int i = 0; i < export->cell_count; i++) {
        int *count = &export->frame_counts[export->origins[i].file];
        *count = max_int(*count, export->origins[i].frame + 1);
    }
}

/* How strictly the tags are dealt to the files, in the order tried. */
typedef enum { DEAL_BY_TITLE, DEAL_APART, DEAL_NESTED, DEAL_WAYS } Dealing;

/* A file lists its tags by their first frames, the longer first. */
static bool may_follow(const Tag *before, const Tag *tag, Dealing dealing) {
    return tag->first > before->first ||
           (dealing != DEAL_APART && tag->first == before->first && tag->count <= before->count);
}

static bool may_hold(const Export *export, int file, const Tag *tag, const char *words,
                     Dealing dealing) {
    return dealing == DEAL_BY_TITLE ? strstr(words, export->names.titles.items[file]) != NULL
                                    : last_frame(tag) < export->frame_counts[file];
}

/* Gives each tag the earliest file that can have it, or with a `step` of -1 the latest. */
static bool deal(const Export *export, Dealing dealing, int step, int *files) {
    const Tag *tags = export->timeline->tags.items;
    int count = export->timeline->tags.count, start = step > 0 ? 0 : count - 1;
    int file = step > 0 ? 0 : export->file_count - 1;
    for (int i = start; i >= 0 && i < count; i += step) {
        int earlier = min_int(i, i - step);
        file += i != start && !may_follow(&tags[earlier], &tags[earlier + 1], dealing) ? step : 0;
        const char *words = export_words(export->scratch, tags[i].name);
        while (file >= 0 && file < export->file_count &&
               !may_hold(export, file, &tags[i], words, dealing)) {
            file += step;
        }
        if (file < 0 || file >= export->file_count) {
            return false;
        }
        files[i] = file;
    }
    return true;
}

static void deal_tags(Export *export) {
    int count = export->timeline->tags.count;
    int *latest = ARENA_NEW(export->scratch, int, count);
    bool is_dealt = false, is_settled = false;
    for (Dealing dealing = 0; dealing < DEAL_WAYS && !is_dealt; dealing++) {
        is_dealt = deal(export, dealing, 1, export->tag_files) && deal(export, dealing, -1, latest);
        is_settled = is_dealt && !memcmp(latest, export->tag_files, (size_t)count * sizeof *latest);
    }
    if (!is_dealt) {
        take_cells_as_frames(export);
        memset(export->tag_files, 0, (size_t)count * sizeof *latest);
    }
    /* Frames that are only named apart look like several files, none of which has the tags. */
    if (!is_settled &&
        (is_dealt || export->names.is_default || !all_tags_fit(export, export->cell_count))) {
        doubt_tags(export, "it holds several files, and does not say which has each tag",
                   "export it with `{title}_{tag}` as the name of each tag");
    }
}

/* A range of frames is exported with new numbers, and then nothing says where it began. */
static void review_one_file(Export *export) {
    const Timeline *timeline = export->timeline;
    bool is_reordered = false;
    for (int i = 1; i < timeline->tags.count; i++) {
        is_reordered |= timeline->tags.items[i].first < timeline->tags.items[i - 1].first;
    }
    if (export->origins[0].frame == 0 && !all_tags_fit(export, export->frame_counts[0])) {
        doubt_tags(export, "it holds only some of the frames that its tags count", RENAME);
    } else if (is_reordered && export->names.numbers[0] < 0 && export->cell_count > 1) {
        doubt_tags(export, "its tags seem to be those of several files", RENAME);
    }
}

static void find_tag_files(Export *export) {
    int count = export->timeline->tags.count;
    export->tag_files = ARENA_NEW(export->scratch, int, count);
    if (!export->is_by_tag) {
        (export->file_count > 1 ? deal_tags : review_one_file)(export);
        return;
    }
    for (int i = 0; i < count; i++) {
        export->tag_files[i] = export->file_count == 1 ? 0 : EXPORT_NONE;
    }
    for (int i = 0; i < export->cell_count; i++) {
        if (export->origins[i].tag >= 0) {
            export->tag_files[export->origins[i].tag] = export->origins[i].file;
        }
    }
}

static int compare_origins(const void *first, const void *second) {
    const Origin *a = first, *b = second;
    return a->file != b->file     ? a->file - b->file
           : a->frame != b->frame ? a->frame - b->frame
           : a->layer != b->layer ? a->layer - b->layer
                                  : a->cell - b->cell;
}

/* The first of the sorted origins that is not before `wanted`. */
static int seek(const Origin *sorted, int count, Origin wanted) {
    int low = 0;
    for (int high = count; low < high;) {
        int middle = (low + high) / 2;
        bool is_before = compare_origins(&sorted[middle], &wanted) < 0;
        low = is_before ? middle + 1 : low;
        high = is_before ? high : middle;
    }
    return low;
}

/* Of the cells that show one frame, a tag plays its own. False if it has none to play. */
static bool place_tag(const Export *export, const Origin *sorted, int number, Tag *tag) {
    int file = export->tag_files[number];
    int start = seek(sorted, export->cell_count, (Origin){.file = file, .frame = tag->first});
    int end =
        seek(sorted, export->cell_count, (Origin){.file = file, .frame = last_frame(tag) + 1});
    LIST(int) cells = {0};
    bool has_own = false;
    for (int i = start, chosen = start; i < end; i++) {
        if (i == start || sorted[i].frame != sorted[i - 1].frame) {
            chosen = i;
            LIST_PUSH(export->arena, &cells, 0);
        } else if (sorted[i].tag == number && sorted[chosen].tag != number) {
            chosen = i;
        }
        has_own |= sorted[i].tag == number;
        cells.items[cells.count - 1] = sorted[chosen].cell;
    }
    bool is_whole = cells.count == tag->count;
    *tag = (Tag){tag->name,
                 0,
                 cells.count,
                 cells.items,
                 tag->direction,
                 tag->passes,
                 is_whole ? tag->nesting : (Nesting){0}};
    return cells.count && (is_whole || has_own || !export->is_by_tag);
}

static void place_tags(const Export *export) {
    Timeline *timeline = export->timeline;
    Origin *sorted = ARENA_NEW(export->scratch, Origin, export->cell_count);
    memcpy(sorted, export->origins, (size_t) export->cell_count * sizeof *sorted);
    qsort(sorted, (size_t) export->cell_count, sizeof *sorted, compare_origins);
    for (int first = 0, end = 0; first < timeline->tags.count; first = end) {
        while (end < timeline->tags.count && export->tag_files[end] == export->tag_files[first]) {
            end++;
        }
        tags_nest(export->arena, timeline->tags.items + first, end - first);
    }
    int kept = 0;
    for (int i = 0, entries = 0; i < timeline->tags.count && entries <= MOST_ENTRIES; i++) {
        Tag tag = timeline->tags.items[i];
        if (place_tag(export, sorted, i, &tag)) {
            timeline->tags.items[kept++] = tag;
        }
        entries += tag.count;
    }
    timeline->tags.count = kept;
}

/* The key that holds in a frame of the slice's own file, or -1. */
static int key_in_frame(const Slice *slice, int frame) {
    int low = 0;
    for (int high = slice->keys.count; low < high;) {
        int middle = (low + high) / 2;
        bool has_begun = slice->keys.items[middle].frame <= frame;
        low = has_begun ? middle + 1 : low;
        high = has_begun ? high : middle;
    }
    return low - 1;
}

/* `parts` has the slice for each file, or for all if `is_shared`. */
static Slice place_slice(const Export *export, const Slice *const *parts, bool is_shared) {
    Slice placed = {.name = parts[0]->name};
    const SliceKey *latest = NULL;
    for (int i = 0; i < export->cell_count; i++) {
        const Slice *slice = parts[is_shared ? 0 : export->origins[i].file];
        int found = key_in_frame(slice, export->origins[i].frame);
        const SliceKey *key = found < 0 ? NULL : &slice->keys.items[found];
        if (key != latest) {
            LIST_PUSH(export->arena, &placed.keys, key ? *key : (SliceKey){0});
            placed.keys.items[placed.keys.count - 1].frame = i;
        }
        latest = key;
    }
    return placed;
}

/* Slices name no file. But where a name occurs once for each, they are in the files' order. */
static void place_slices(Export *export) {
    Timeline *timeline = export->timeline;
    int count = timeline->slices.count;
    if ((int64_t)count * export->cell_count > MOST_ENTRIES) {
        return;
    }
    const Slice *listed = timeline->slices.items;
    const Slice **parts = ARENA_NEW(export->scratch, const Slice *, count);
    bool *is_placed = ARENA_NEW(export->scratch, bool, count);
    LIST(Slice) placed = {0};
    for (int i = 0; i < count; i++) {
        int alike = 0;
        for (int j = i; !is_placed[i] && j < count; j++) {
            if (text_equal(listed[j].name, listed[i].name)) {
                parts[alike++] = &listed[j];
            }
        }
        bool is_settled = alike == export->file_count;
        for (int j = 1; is_settled && j < alike; j++) {
            is_placed[parts[j] - listed] = true;
        }
        if (alike) {
            LIST_PUSH(export->arena, &placed, place_slice(export, parts, !is_settled));
        }
        if (alike && !is_settled && export->file_count > 1) {
            export->doubts.slices = "it holds several files, and does not say which has each slice";
        }
    }
    timeline->slices.items = placed.items;
    timeline->slices.count = timeline->slices.capacity = placed.count;
}

ExportDoubts export_settle(Arena *arena, const Strings *names, const Strings *layers,
                           bool is_split_grid, Timeline *timeline) {
    Arena *scratch = arena_child(arena);
    Export export = {arena,
                     scratch,
                     timeline,
                     export_names_read(scratch, names, timeline, layers),
                     .cell_count = names->count,
                     .origins = ARENA_NEW(scratch, Origin, names->count)};
    if (export.names.has_layers) {
        doubt_tags(&export, "each layer is a frame of its own", "export it without Split Layers");
    }
    if (is_split_grid && timeline->tags.count) {
        doubt_tags(&export, "each frame is cut into several", "export it without Split Grid");
    }
    find_origins(&export, is_split_grid);
    if (timeline->tags.count) {
        find_tag_files(&export);
        place_tags(&export);
    }
    place_slices(&export);
    arena_free(scratch);
    return export.doubts;
}
