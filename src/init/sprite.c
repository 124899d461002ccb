#include "init/sprite.h"

#include <string.h>

#include "art/pattern.h"
#include "base/files.h"
#include "base/intern.h"
#include "base/path.h"
#include "hw/target.h"

enum { MOST_ROWS = 64 };

typedef LIST(const Study *) Studies;

/* NULL if PREFIX*.EXTENSION could match anything but the clip's files. */
static const char *find_pattern(Arena *arena, const Clip *clip) {
    const char *first = clip->files.items[0]->file;
    const char *pattern = text_format(arena, "%s*%s", clip->prefix, path_extension(first));
    Strings names = {0};
    if (file_exists(pattern) || path_file_name(first)[0] == '.' ||
        !folder_list(arena, path_folder(arena, first), &names)) {
        return NULL;
    }
    int matches = 0;
    for (int i = 0; i < names.count; i++) {
        matches += pattern_matches(path_file_name(pattern), names.items[i]);
    }
    return matches == clip->files.count ? pattern : NULL;
}

static ImageDraft draft_image(Arena *arena, const Clip *clip) {
    ImageDraft image = {.pattern = clip_is_sequence(clip) ? find_pattern(arena, clip) : NULL};
    for (int i = 0; i < clip->files.count; i++) {
        LIST_PUSH(arena, &image.files, clip->files.items[i]->file);
    }
    return image;
}

static void add_doubts(Arena *arena, SpriteDraft *sprite, const Strings *doubts,
                       const char *about) {
    for (int i = 0; i < doubts->count; i++) {
        ADD_DOUBT(arena, sprite, "%s%s%s", about, *about ? ": " : "", doubts->items[i]);
    }
}

static bool is_keyed(Backdrop backdrop) {
    return backdrop.kind == BACKDROP_INDEX || backdrop.kind == BACKDROP_COLOR;
}

/* A frame that fills its file shows no backdrop, and so has no say. */
static void set_backdrop(Arena *arena, const Study *leader, const Studies *files,
                         SpriteDraft *sprite) {
    for (int i = 1; i < files->count && !is_keyed(leader->backdrop); i++) {
        leader = files->items[i]->backdrop.kind == BACKDROP_NONE ? leader : files->items[i];
    }
    Backdrop backdrop = leader->backdrop;
    bool differ = false;
    for (int i = 0; is_keyed(backdrop) && i < files->count; i++) {
        const Study *other = files->items[i];
        bool has_own = is_keyed(other->backdrop);
        bool has_index = other->is_indexed && other->backdrop.kind == BACKDROP_INDEX &&
                         other->backdrop.value == backdrop.value;
        if (backdrop.kind == BACKDROP_INDEX && !has_index && (has_own || !other->is_indexed)) {
            backdrop = (Backdrop){BACKDROP_COLOR, leader->backdrop_color, backdrop.unsure, 0};
        }
        backdrop.unsure |= other->backdrop.unsure || other->backdrop.kind == BACKDROP_ALPHA;
        backdrop.tolerance = max_int(backdrop.tolerance, other->backdrop.tolerance);
        differ |= has_own && !has_index &&
                  color_gap(rgba_from_hex(other->backdrop_color),
                            rgba_from_hex(leader->backdrop_color)) > backdrop.tolerance;
    }
    if (differ) {
        draft_set(sprite, SETTING_TRANSPARENT, "auto", "the files differ");
        ADD_DOUBT(arena, sprite,
                  "the files differ in their backdrops; give them one, and set `transparent`");
        return;
    }
    const char *comment =
        backdrop.kind == BACKDROP_NONE    ? "no alpha, and no plain backdrop"
        : backdrop.kind == BACKDROP_ALPHA ? "by alpha"
        : backdrop.kind == BACKDROP_COLOR
            ? "the backdrop"
            : text_format(arena, "the palette index of #%06x", leader->backdrop_color);
    draft_set(sprite, SETTING_TRANSPARENT, backdrop_yaml(arena, backdrop), comment);
    if (backdrop.unsure) {
        ADD_DOUBT(arena, sprite, "the transparent colour is a guess; `transparent: none` draws it");
    }
}

/* A game that moves over counts on its indices, and on the other tool's layout of frames. */
static void set_hinted(Arena *arena, const Study *study, SpriteDraft *sprite) {
    const Hints *hints = &study->hints;
    bool animated = study_cell_count(study) > 1;
    sprite->compression = hints->compression;
    if (hints->bpp) {
        draft_set(sprite, SETTING_BPP, hints->bpp == 8 ? "8" : "4",
                  text_format(arena, "as with %s", hints->name));
    }
    if (hints->keeps_indices) {
        draft_set(sprite, SETTING_PALETTE, "keep", "the image's own indices");
    }
    if (hints->butano_type) {
        draft_set(sprite, SETTING_BUTANO_ITEM, hints->butano_item, NULL);
        draft_set(sprite, SETTING_ORIGIN, "center", "where Butano holds a sprite");
        if (animated) {
            draft_set(sprite, SETTING_STORAGE, "streamed", "one frame at a time, as in Butano");
        }
    } else if (animated &&
               target_has_obj_size(target_get(CONSOLE_GBA, 0), study->guess.grid.frame)) {
        draft_set(sprite, SETTING_DEDUP, "none", "grit's fixed stride; remove it to save tiles");
    }
}

static const char *size_yaml(Arena *arena, Size size) {
    return text_format(arena, "%dx%d", size.width, size.height);
}

static const char *rects_yaml(Arena *arena, const Rects *rects, const char *between) {
    Buffer text = {.arena = arena};
    for (int i = 0; i < rects->count; i++) {
        Rect rect = rects->items[i];
        buffer_format(&text, "%s[%d, %d, %d, %d]", i ? between : "[", rect.x, rect.y, rect.width,
                      rect.height);
    }
    buffer_add_text(&text, "]");
    return buffer_text(&text);
}

static const char *frames_comment(Arena *arena, int count) {
    return text_format(arena, "%d frame%s", count, plural(count));
}

static void set_remainder(const CellGrid *grid, SpriteDraft *sprite) {
    if (grid->is_short) {
        draft_set(sprite, SETTING_REMAINDER, "pad", "the last cells are cut short");
    }
}

static void set_grid(Arena *arena, const Study *study, SpriteDraft *sprite) {
    const CellGrid *grid = &study->guess.grid;
    int cells = study_cell_count(study);
    if (study->poses.rects.count) {
        draft_set(sprite, SETTING_RECTS, rects_yaml(arena, &study->poses.rects, ",\n            "),
                  NULL);
        draft_set(sprite, SETTING_ORIGIN, "bottom-center", NULL);
        return;
    }
    const char *count = cells == 1 ? "the whole image"
                        : min_int(grid->cells.width, grid->cells.height) == 1
                            ? frames_comment(arena, cells)
                            : text_format(arena, "%d frames in %d rows", cells, grid->cells.height);
    draft_set(sprite, SETTING_FRAME, size_yaml(arena, grid->frame), count);
    if (grid->margin) {
        draft_set(sprite, SETTING_MARGIN, text_format(arena, "%d", grid->margin), NULL);
    }
    if (grid->spacing) {
        draft_set(sprite, SETTING_SPACING, text_format(arena, "%d", grid->spacing), NULL);
    }
    set_remainder(grid, sprite);
}

/* The frames up to the last that is not empty. */
static int drawn_length(const Study *study) {
    int length = study->poses.rects.count;
    for (int row = 0; !study->poses.rects.count && row < study->row_lengths.count; row++) {
        int own = study->row_lengths.items[row];
        length = own ? row * study->guess.grid.cells.width + own : length;
    }
    return length;
}

static void add_animation(Arena *arena, SpriteDraft *sprite, const char *name, const char *keys,
                          int length) {
    LIST_PUSH(arena, &sprite->animations,
              (AnimationDraft){name, .keys = {keys, frames_comment(arena, length)}});
}

static const char *range_keys(Arena *arena, int first, int count) {
    return text_format(arena, count > 1 ? "frames: %d-%d" : "frames: %d", first, first + count - 1);
}

/* Rows that end at different places are animations. Full rows may as well be one that wraps. */
static void add_rows(Arena *arena, const Study *study, SpriteDraft *sprite) {
    const Ints *lengths = &study->row_lengths;
    bool is_ragged = false;
    for (int row = 0, first = 0; row < lengths->count; first += lengths->items[row++]) {
        int length = lengths->items[row];
        if (length) {
            add_animation(arena, sprite, text_format(arena, "row_%d", row),
                          study->poses.rects.count ? range_keys(arena, first, length)
                                                   : text_format(arena, "row: %d", row),
                          length);
        }
        is_ragged |= row + 1 < lengths->count && lengths->items[row + 1] &&
                     length < study->guess.grid.cells.width;
    }
    if (!is_ragged || study->poses.rects.count) {
        ADD_DOUBT(arena, sprite,
                  "each row is taken for an animation; `{frames: 0-%d}` plays them all as one",
                  drawn_length(study) - 1);
    }
}

static const char *action_of(Arena *arena, const Clip *clip) {
    return clip->name.action < 0
               ? "play"
               : file_name_join(arena, &clip->name, clip->name.action, clip->name.words.count);
}

/* Opaque cells are tiles or portraits, and a game that has a sidecar numbers its own frames. */
static void animate_picture(Arena *arena, const Clip *clip, SpriteDraft *sprite) {
    const Study *study = clip->files.items[0];
    int rows = 0, length = drawn_length(study);
    for (int i = 0; i < study->row_lengths.count; i++) {
        rows += study->row_lengths.items[i] > 0;
    }
    if (length < 2 || study->backdrop.kind == BACKDROP_NONE || study->hints.name) {
        return;
    }
    if (rows == 1 || rows == length) {
        add_animation(arena, sprite, action_of(arena, clip), range_keys(arena, 0, length), length);
    } else if (rows <= MOST_ROWS) {
        add_rows(arena, study, sprite);
    }
}

static bool keeps_its_colors(const Clip *clip) {
    bool keeps = true;
    for (int i = 1; i < clip->files.count; i++) {
        keeps = keeps && study_shares_colors(clip->files.items[i - 1], clip->files.items[i]);
    }
    return keeps;
}

static void draft_clip(Arena *arena, const Clip *clip, SpriteDraft *sprite) {
    const Study *study = clip->files.items[0];
    sprite->name = clip->prefix || clip->name.frame.width || clip->name.cell_count
                       ? file_name_join(arena, &clip->name, 0, clip->name.words.count)
                       : path_stem(arena, study->file);
    sprite->image = draft_image(arena, clip);
    if (clip_is_sequence(clip)) {
        sprite->image_comment = text_format(arena, "%d frames, one a file", clip->files.count);
        if (clip->name.action < 0 && !keeps_its_colors(clip)) {
            ADD_DOUBT(arena, sprite,
                      "its numbered files are taken for an animation, though their colours differ");
        }
        add_animation(arena, sprite, action_of(arena, clip),
                      range_keys(arena, 0, clip->files.count), clip->files.count);
    } else if (study->kind == FILE_FRAMED) {
        sprite->has_own_frames = true;
    } else if (!clip->prefix) {
        add_doubts(arena, sprite, &study->hints.doubts, "");
        add_doubts(arena, sprite, &study->doubts, "");
        set_grid(arena, study, sprite);
        animate_picture(arena, clip, sprite);
        if (study->hints.name) {
            set_hinted(arena, study, sprite);
        }
    }
}

static bool is_cut(const Clip *clip) {
    return !clip->prefix && clip->files.items[0]->kind == FILE_PICTURE;
}

/* Zero where its frames differ in size. */
static Size frame_of(const Clip *clip) {
    const Study *first = clip->files.items[0];
    Size frame = first->poses.rects.count && is_cut(clip) ? (Size){0, 0}
                 : is_cut(clip)                           ? first->guess.grid.frame
                                                          : first->size;
    for (int i = 1; i < clip->files.count; i++) {
        frame = size_equal(clip->files.items[i]->size, frame) ? frame : (Size){0, 0};
    }
    return frame;
}

static Setting own_keys(Arena *arena, const Clip *clip, bool names_frame, SpriteDraft *sprite) {
    const Study *study = clip->files.items[0];
    if (!is_cut(clip)) {
        return (Setting){NULL, frames_comment(arena, study->is_movie ? study_cell_count(study)
                                                                     : clip->files.count)};
    }
    const CellGrid *grid = &study->guess.grid;
    Buffer keys = {.arena = arena};
    if (study->poses.rects.count) {
        buffer_format(&keys, ", rects: %s", rects_yaml(arena, &study->poses.rects, ", "));
    } else {
        buffer_add_text(
            &keys,
            names_frame ? text_format(arena, ", frame: %s", size_yaml(arena, grid->frame)) : "");
        buffer_add_text(&keys,
                        grid->margin ? text_format(arena, ", margin: %d", grid->margin) : "");
        buffer_add_text(&keys,
                        grid->spacing ? text_format(arena, ", spacing: %d", grid->spacing) : "");
        set_remainder(grid, sprite);
    }
    int length = max_int(drawn_length(study), 1);
    if (length < study_cell_count(study) && study->row_lengths.count > 1) {
        buffer_format(&keys, ", %s", range_keys(arena, 0, length));
    } else {
        length = study_cell_count(study); /* an effect may well end on an empty frame */
    }
    add_doubts(arena, sprite, &study->doubts, path_file_name(study->file));
    return (Setting){keys.size ? buffer_text(&keys) + strlen(", ") : NULL,
                     frames_comment(arena, length)};
}

/* Folders such as `Sprites` are named after what they hold, not after whom. */
static const char *folder_name(Arena *arena, const char *folder) {
    static const char *const common[] = {"sprite",     "sprites", "png",         "frames",
                                         "animations", "sheets",  "spritesheets"};
    const char *name = path_file_name(folder);
    for (int i = 0; i < COUNT_OF(common); i++) {
        name = text_equal_any_case(name, common[i]) ? path_file_name(path_folder(arena, folder))
                                                    : name;
    }
    FileName words = file_name_read(arena, name);
    bool is_counted =
        words.words.count > 1 && !words.words.items[0][strspn(words.words.items[0], "0123456789")];
    return words.words.count ? file_name_join(arena, &words, is_counted, words.words.count)
                             : "character";
}

static void draft_character(Arena *arena, const Character *character, SpriteDraft *sprite) {
    const Clip *first = character->clips.items[0];
    sprite->name = *character->owner ? character->owner : folder_name(arena, first->home);
    bool is_even = frame_of(first).width > 0, is_any_cut = false;
    for (int i = 0; i < character->clips.count; i++) {
        is_even &= size_equal(frame_of(character->clips.items[i]), frame_of(first));
        is_any_cut |= is_cut(character->clips.items[i]);
    }
    if (is_even && is_any_cut) {
        draft_set(sprite, SETTING_FRAME, size_yaml(arena, frame_of(first)), NULL);
    }
    if (character->is_guess) {
        ADD_DOUBT(
            arena, sprite,
            "these files are taken for one character, as they have the same frames and colours");
    }
    if (character->rival.width) {
        ADD_DOUBT(arena, sprite, "the grid is a guess; `frame: %s` would fit too",
                  size_yaml(arena, character->rival));
    }
    InternTable taken = {.arena = arena};
    for (int i = 0; i < character->clips.count; i++) {
        const Clip *clip = character->clips.items[i];
        const char *wanted =
            file_name_join(arena, &clip->name, character->owner_words, clip->name.words.count);
        const char *name = *wanted ? wanted : "play";
        for (int number = 2; intern_add(&taken, text_bytes(name)) < i; number++) {
            name = text_format(arena, "%s_%d", *wanted ? wanted : "play", number);
        }
        Setting keys = own_keys(arena, clip, !is_even, sprite);
        LIST_PUSH(arena, &sprite->animations,
                  (AnimationDraft){name, draft_image(arena, clip), keys});
    }
    if (!is_even) {
        draft_set(sprite, SETTING_ORIGIN, "bottom-center", NULL);
        ADD_DOUBT(arena, sprite,
                  "its frames differ in size, and are lined up on their feet; an animation may "
                  "have its own `origin`");
    }
}

SpriteDraft draft_sprite(Arena *arena, const Character *character) {
    const Clip *first = character->clips.items[0];
    const Study *study = first->files.items[0];
    SpriteDraft sprite = {.file = study->file};
    if (character->clips.count > 1) {
        draft_character(arena, character, &sprite);
    } else {
        draft_clip(arena, first, &sprite);
    }
    if (character->clips.count == 1 && clip_is_sequence(first) && !frame_of(first).width) {
        draft_set(&sprite, SETTING_ORIGIN, "bottom-center", NULL);
        ADD_DOUBT(arena, &sprite, "its files differ in size, and are lined up on their feet");
    }
    Studies files = {0};
    for (int i = 0; i < character->clips.count; i++) {
        for (int j = 0; j < character->clips.items[i]->files.count; j++) {
            LIST_PUSH(arena, &files, character->clips.items[i]->files.items[j]);
        }
    }
    if (study->size.width) { /* an atlas's pixels have not been seen */
        set_backdrop(arena, study, &files, &sprite);
    }
    if (study->scale > 1) {
        draft_set(&sprite, SETTING_SCALE, text_format(arena, "%d", study->scale), NULL);
        ADD_DOUBT(arena, &sprite, "the art seems enlarged %d times, which `scale` takes back",
                  study->scale);
    }
    return sprite;
}
