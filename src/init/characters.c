/* Clips in one folder belong together if their names are the same up to an action, as in
 * `Hero_Idle` and `Hero_Run`. A clip whose action is not known joins by its size and its colours.
 */
#include "init/characters.h"

#include <stdlib.h>

static const Study *first_file(const Clip *clip) {
    return clip->files.items[0];
}

static bool is_strip(const Clip *clip) {
    return !clip->prefix && first_file(clip)->kind == FILE_PICTURE;
}

/* A file with tags or a sidecar is a sprite already. */
static bool may_be_animation(const Clip *clip) {
    const Study *study = first_file(clip);
    return clip->prefix || study->is_movie || (is_strip(clip) && !study->hints.name);
}

static bool share_colors(const Clip *first, const Clip *second) {
    return study_shares_colors(first_file(first), first_file(second));
}

/* In the file's own pixels. */
static Size saved_size(const Clip *clip, Size size) {
    return (Size){size.width * first_file(clip)->scale, size.height * first_file(clip)->scale};
}

static bool has_frames_of(const Clip *clip, const Clip *other) {
    Size size = saved_size(clip, first_file(clip)->size);
    Size frame = saved_size(other, other->prefix ? first_file(other)->size
                                                 : first_file(other)->guess.grid.frame);
    return is_strip(clip) ? size.height == frame.height && size.width % frame.width == 0
                          : size_equal(size, frame);
}

static bool is_like_any(const Character *character, const Clip *clip,
                        bool (*test)(const Clip *, const Clip *)) {
    enum { MOST_COMPARED = 8 };
    for (int i = 0; i < min_int(character->clips.count, MOST_COMPARED); i++) {
        if (test(clip, character->clips.items[i])) {
            return true;
        }
    }
    return false;
}

static bool has_owner(Arena *arena, const Clip *clip, const Character *character) {
    return clip->name.words.count > character->owner_words &&
           text_equal(file_name_join(arena, &clip->name, 0, character->owner_words),
                      character->owner);
}

/* A Game Boy game draws everything in the same few colours, so those prove nothing. Strips of
 * one length are a set of like things. */
static bool are_twins(const Clip *first, const Clip *second) {
    enum { FEW_COLORS = 4 };
    ColorCounts counts = study_count_colors(first_file(first), first_file(second));
    return counts.shared > FEW_COLORS &&
           4 * counts.shared >= 3 * max_int(counts.first, counts.second) && is_strip(first) &&
           is_strip(second) && study_cell_count(first_file(second)) > 1 &&
           first_file(first)->size.width != first_file(second)->size.width;
}

/* The passes, in order. Each takes the clips that the earlier ones have left. */
typedef enum { JOIN_BARE_ACTIONS, JOIN_OWNED_ACTIONS, JOIN_OTHERS, JOIN_COUNT } Joining;

static bool belongs(Arena *arena, const Clip *clip, const Character *character) {
    const Clip *first = character->clips.items[0];
    if (!text_equal(clip->home, first->home) || !may_be_animation(first) ||
        !may_be_animation(clip)) {
        return false;
    }
    bool is_named = first->name.action >= 0;
    bool has_frames = is_like_any(character, clip, has_frames_of);
    if (is_named && clip->name.action == character->owner_words &&
        has_owner(arena, clip, character)) {
        return has_frames || is_like_any(character, clip, share_colors);
    }
    bool is_animated =
        character->clips.count > 1 || first->prefix || study_cell_count(first_file(first)) > 1;
    return has_frames &&
           (is_named ? is_animated && has_owner(arena, clip, character) &&
                           is_like_any(character, clip, share_colors)
                     : clip->name.action < 0 && is_like_any(character, clip, are_twins));
}

/* For clips whose actions are not known. */
static void find_owner(Arena *arena, Character *character) {
    const Clip *first = character->clips.items[0];
    for (bool is_shared = true; is_shared && character->owner_words < first->name.words.count;) {
        Character longer = {.owner_words = character->owner_words + 1};
        longer.owner = file_name_join(arena, &first->name, 0, longer.owner_words);
        for (int i = 0; i < character->clips.count; i++) {
            is_shared = is_shared && has_owner(arena, character->clips.items[i], &longer);
        }
        character->owner = is_shared ? longer.owner : character->owner;
        character->owner_words += is_shared;
    }
    character->is_guess = true;
}

static int compare_clips(const void *first, const void *second) {
    const Clip *a = *(const Clip *const *)first, *b = *(const Clip *const *)second;
    return (a > b) - (a < b);
}

static int compare_characters(const void *first, const void *second) {
    return compare_clips((const void *)((const Character *)first)->clips.items,
                         (const void *)((const Character *)second)->clips.items);
}

static Characters group_clips(Arena *arena, const Clips *clips) {
    Characters all = {0};
    for (Joining joining = 0; joining < JOIN_COUNT; joining++) {
        for (int i = 0; i < clips->count; i++) {
            const Clip *clip = &clips->items[i];
            int action = clip->name.action, found = all.count - 1;
            if (joining != (action < 0 ? JOIN_OTHERS
                            : action   ? JOIN_OWNED_ACTIONS
                                       : JOIN_BARE_ACTIONS)) {
                continue;
            }
            Arena *scratch = arena_child(arena);
            while (found >= 0 && !belongs(scratch, clip, &all.items[found])) {
                found--;
            }
            arena_free(scratch);
            if (found < 0) {
                found = all.count;
                LIST_PUSH(arena, &all,
                          (Character){.owner = file_name_join(arena, &clip->name, 0, action),
                                      .owner_words = max_int(action, 0)});
            }
            LIST_PUSH(arena, &all.items[found].clips, clip);
        }
    }
    for (int i = 0; i < all.count; i++) {
        Character *character = &all.items[i];
        if (character->clips.count > 1 && character->clips.items[0]->name.action < 0) {
            find_owner(arena, character);
        }
        qsort((void *)character->clips.items, (size_t)character->clips.count, sizeof(Clip *),
              compare_clips);
    }
    if (all.count) {
        qsort(all.items, (size_t)all.count, sizeof(Character), compare_characters);
    }
    return all;
}

/* A small frame may have too few edges to show its scale, so one file speaks for all. */
static bool settle_scale(Context *context, const Character *character) {
    int grain = 0;
    bool is_enlarged = false, ok = true;
    for (int i = 0; i < character->clips.count; i++) {
        for (int j = 0; j < character->clips.items[i]->files.count; j++) {
            const Study *study = character->clips.items[i]->files.items[j];
            grain = greatest_common_divisor(grain, study->grain);
            is_enlarged |= study->scale > 1;
        }
    }
    StudyOrders orders = {.scale = is_enlarged ? grain : 1};
    for (int i = 0; i < character->clips.count; i++) {
        for (int j = 0; ok && j < character->clips.items[i]->files.count; j++) {
            Study *study = character->clips.items[i]->files.items[j];
            ok = study->scale == orders.scale || study_file(context, study->file, orders, study);
        }
    }
    return ok;
}

/* What it costs a strip to have a frame unlike the others'. */
enum { OWN_FRAME = 3 * GRID_CLEAR_LEAD };

/* And to have more than one row. */
enum { WRAPPING = GRID_CLEAR_LEAD };

static int best_score(const GridGuess *guess) {
    int best = guess->score;
    for (int i = 0; i < guess->options.count; i++) {
        best = max_int(best, guess->options.items[i].score);
    }
    return best;
}

/* What a strip gives up by taking that frame. */
static int frame_cost(const Clip *clip, Size frame) {
    const GridGuess *guess = &first_file(clip)->guess;
    const FrameOption *option = is_strip(clip) ? grid_option(guess, frame) : NULL;
    int wrapping = frame.height < first_file(clip)->size.height ? WRAPPING : 0;
    return option ? min_int(best_score(guess) - option->score + wrapping, OWN_FRAME) : OWN_FRAME;
}

static int total_cost(const Character *character, Size frame) {
    int cost = 0;
    for (int i = 0; i < character->clips.count; i++) {
        cost += frame_cost(character->clips.items[i], frame);
    }
    return cost;
}

static void choose_frame(Character *character) {
    int least = character->clips.count * OWN_FRAME, next = least;
    for (int i = 0; i < character->clips.count; i++) {
        const Clip *clip = character->clips.items[i];
        for (int j = 0; j < first_file(clip)->guess.options.count; j++) {
            Size frame = first_file(clip)->guess.options.items[j].frame;
            if (frame_cost(clip, frame) == OWN_FRAME || size_equal(frame, character->frame)) {
                continue;
            }
            int cost = total_cost(character, frame);
            if (cost < next) {
                character->rival = cost < least ? character->frame : frame;
                character->frame = cost < least ? frame : character->frame;
                next = max_int(cost, least);
                least = min_int(cost, least);
            }
        }
    }
    character->rival = next - least < GRID_CLEAR_LEAD ? character->rival : (Size){0, 0};
}

/* A strip that is one row of the common frames takes them even against its own evidence, unless
 * they cut through its art. */
static bool settle_frame(Context *context, Character *character) {
    choose_frame(character);
    for (int i = 0; i < character->clips.count; i++) {
        const Clip *clip = character->clips.items[i];
        Study *study = clip->files.items[0];
        const FrameOption *option =
            is_strip(clip) ? grid_option(&study->guess, character->frame) : NULL;
        bool is_row = option && !option->cuts_art && option->frame.height == study->size.height &&
                      best_score(&study->guess) - option->score < 3 * OWN_FRAME;
        if ((is_row || frame_cost(clip, character->frame) < OWN_FRAME) &&
            !study_file(context, study->file, (StudyOrders){study->scale, character->frame},
                        study)) {
            return false;
        }
    }
    return true;
}

static bool settle(Context *task, int index, void *data) {
    Character *character = &((Characters *)data)->items[index];
    return settle_scale(task, character) &&
           (character->clips.count == 1 || settle_frame(task, character));
}

bool characters_gather(Context *context, const Clips *clips, Characters *out) {
    *out = group_clips(context->arena, clips);
    return parallel_for(context, "studying", out->count, settle, out);
}
