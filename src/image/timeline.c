/* Tags within tags, as Aseprite plays them. A pass over a tag visits its parts, each a frame or a
 * whole inner tag. Going backwards turns the inner tags round too, and a ping-pong does not repeat
 * the part at which it turns. */
#include "image/timeline.h"

#include <stdlib.h>

#include "base/limits.h"

static bool is_pingpong(TagDirection direction) {
    return direction == TAG_PINGPONG || direction == TAG_PINGPONG_REVERSE;
}

static bool starts_at_end(TagDirection direction) {
    return direction == TAG_REVERSE || direction == TAG_PINGPONG_REVERSE;
}

/* A tag comes before those that it holds. */
static int compare_tags(const void *first, const void *second) {
    const Tag *a = first, *b = second;
    return a->first != b->first           ? a->first - b->first
           : a->count != b->count         ? b->count - a->count
           : a->direction != b->direction ? (int)a->direction - (int)b->direction
                                          : a->passes - b->passes;
}

void tags_nest(Arena *arena, Tag *tags, int count) {
    Tag *sorted = ARENA_NEW(arena, Tag, count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        if (tags[i].direction != TAG_FORWARD || tags[i].passes > 1) {
            sorted[kept++] = tags[i];
        }
    }
    qsort(sorted, (size_t)kept, sizeof *sorted, compare_tags);
    for (int i = 0; i < count; i++) {
        int start = 0;
        while (start < kept && sorted[start].first < tags[i].first) {
            start++;
        }
        tags[i].nesting = (Nesting){sorted + start, kept - start, tags[i].first};
    }
}

typedef struct {
    int frame;
    const Tag *tag; /* NULL for the frame alone */
} Part;

typedef LIST(Part) Parts;

/* Tags over the same frames are two ways to play them, so neither holds the other. */
static Parts list_parts(Arena *arena, Nesting nesting, int frame_count) {
    Parts parts = {0};
    int next = nesting.first, end = nesting.first + frame_count;
    for (int i = 0; i < nesting.count && nesting.tags[i].first < end; i++) {
        const Tag *inner = &nesting.tags[i];
        int inner_end = inner->first + inner->count;
        if (inner->count < frame_count && inner_end <= end && inner_end > next) {
            for (; next < inner->first; next++) {
                LIST_PUSH(arena, &parts, (Part){next, NULL});
            }
            LIST_PUSH(arena, &parts, (Part){inner->first, inner});
            next = inner_end;
        }
    }
    for (; next < end; next++) {
        LIST_PUSH(arena, &parts, (Part){next, NULL});
    }
    return parts;
}

typedef struct {
    Arena *arena;
    int first; /* of the outermost tag */
    TagSteps steps;
} Player;

/* NOLINTNEXTLINE(misc-no-recursion): an inner tag is shorter, and a file has few tags */
static void play(Player *player, Nesting nesting, const Tag *tag, bool turned) {
    Arena *scratch = arena_child(player->arena);
    Parts parts = list_parts(scratch, nesting, tag->count);
    bool bounces = is_pingpong(tag->direction) && parts.count > 1;
    bool backwards = starts_at_end(tag->direction) != turned;
    int passes = tag->passes ? tag->passes : 1 + bounces;
    for (int pass = 0; pass < passes && player->steps.count <= LIMIT_ANIMATION_STEPS; pass++) {
        int end = parts.count - (pass && !tag->passes); /* a loop comes back to its first part */
        for (int i = bounces && pass; i < end && player->steps.count <= LIMIT_ANIMATION_STEPS;
             i++) {
            Part part = parts.items[backwards ? parts.count - 1 - i : i];
            if (!part.tag) {
                LIST_PUSH(player->arena, &player->steps, part.frame - player->first);
                continue;
            }
            Tag inner = *part.tag;
            inner.passes = inner.passes ? inner.passes : 1 + is_pingpong(inner.direction);
            int later = nesting.count - (int)(part.tag - nesting.tags);
            play(player, (Nesting){part.tag, later, part.frame}, &inner, backwards);
        }
        backwards ^= bounces;
    }
    arena_free(scratch);
}

TagSteps tag_steps(Arena *arena, const Tag *tag) {
    Player player = {.arena = arena, .first = tag->nesting.first};
    play(&player, tag->nesting, tag, false);
    return player.steps;
}
