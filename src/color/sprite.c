#include "color/sprite.h"

bool sprite_has_variant(const SpriteSpec *spec, int kind) {
    for (int i = 0; i < spec->variants.count; i++) {
        if ((int)spec->variants.items[i].kind == kind) {
            return true;
        }
    }
    return false;
}

/* A variant that is not resident is shown by overwriting the sprite's banks. */
static bool needs_own_banks(const Sheet *sheet, const SpriteSpec *spec) {
    bool own = sheet->relocatable || !spec->share_palette;
    for (int i = 0; i < spec->variants.count; i++) {
        own = own || !spec->variants.items[i].resident;
    }
    return own;
}

static void note_leaders(const Cast *cast) {
    for (int i = 0; i < cast->sheet->sprite_count; i++) {
        const Sprite *sprite = &cast->sprites[i];
        if (is_follower(sprite)) {
            Sprite *leader = &cast->sprites[sprite->spec->palette.from];
            leader->has_follower = true;
            leader->leads_copy |= sprite->own || sprite_has_variant(sprite->spec, VARIANT_PALETTE);
            leader->leads_span |= sprite->spec->variants.count || sprite->spec->pins.count;
        }
    }
}

static void enter_scene(const Cast *cast, Sprite *sprite, int scene) {
    if (!sprite->scenes.count || sprite->scenes.items[sprite->scenes.count - 1] != scene) {
        LIST_PUSH(sprite->arena, &sprite->scenes, scene);
    }
    if (is_follower(sprite) && !sprite->own) {
        enter_scene(cast, &cast->sprites[sprite->spec->palette.from], scene);
    }
}

Cast cast_gather(Arena *arena, const Sheet *sheet, const Art *art, const int *most_colors,
                 bool as_one) {
    int scene_count = as_one ? 1 : sheet->scene_count;
    Cast cast = {sheet, ARENA_NEW(arena, Sprite, sheet->sprite_count),
                 ARENA_NEW(arena, Ints, scene_count), scene_count, .as_one = as_one};
    for (int i = 0; i < sheet->sprite_count; i++) {
        cast.sprites[i] = (Sprite){sheet,
                                   &sheet->sprites[i],
                                   &art[i],
                                   arena_child(arena),
                                   .most_colors = most_colors ? most_colors[i] : 0,
                                   .own = needs_own_banks(sheet, &sheet->sprites[i])};
    }
    note_leaders(&cast);
    for (int scene = 0; scene < scene_count; scene++) {
        int count = as_one ? sheet->sprite_count : sheet->scenes[scene].sprites.count;
        for (int i = 0; i < count; i++) {
            int sprite = as_one ? i : sheet->scenes[scene].sprites.items[i].sprite;
            enter_scene(&cast, &cast.sprites[sprite], scene);
        }
    }
    for (int i = 0; i < sheet->sprite_count; i++) {
        for (int j = 0; j < cast.sprites[i].scenes.count; j++) {
            LIST_PUSH(arena, &cast.members[cast.sprites[i].scenes.items[j]], i);
        }
    }
    return cast;
}

/* Art that nearly fits should keep most colours just as other sprites have them, so it is reduced
 * from those. From eight bits, a neighbour on the lattice would often be nearer. */
void sprite_survey(Sprite *sprite) {
    census_take(sprite->arena, &sprite->art->frames,
                sprite_has_variant(sprite->spec, VARIANT_IMAGE), &sprite->census);
    const Inks *inks = &sprite->census.inks;
    int slots = sprite_bank_limit(sprite) * (sprite->sheet->target->bank_size - 1);
    slots = sprite->most_colors ? min_int(slots, sprite->most_colors) : slots;
    sprite->source = sprite->art->frames;
    if (inks->pixels && sprite->census.color_count <= slots + divide_up(slots, 3)) {
        Rgba *palette = ARENA_NEW(sprite->arena, Rgba, inks->count);
        for (int ink = 1; ink < inks->count; ink++) {
            palette[ink] = rgba_from_rgb555(inks->colors[ink]);
        }
        sprite->source = (Frames){
            sprite->source.size, sprite->source.count, inks->pixels, NULL, palette, inks->count};
    }
}

/* The widest and the tallest that the opaque pixels of a frame get. */
static Size opaque_extent(const Frames *frames) {
    Size extent = {1, 1};
    for (int frame = 0, pixel = 0; frame < frames->count; frame++) {
        Point low = {frames->size.width, frames->size.height}, high = {0, 0};
        for (int y = 0; y < frames->size.height; y++) {
            for (int x = 0; x < frames->size.width; x++) {
                if (frames_color(frames, pixel++).a) {
                    low = (Point){min_int(low.x, x), min_int(low.y, y)};
                    high = (Point){max_int(high.x, x), y};
                }
            }
        }
        extent = (Size){max_int(extent.width, high.x - low.x + 1),
                        max_int(extent.height, high.y - low.y + 1)};
    }
    return extent;
}

int sprite_sure_layers(const Sprite *sprite) {
    const Target *target = sprite->sheet->target;
    if (!target->objs_per_line) {
        return MAX_BANKS;
    }
    Size art = opaque_extent(&sprite->art->frames), obj = target->obj_sizes[0];
    int across = divide_up(art.width, obj.width), down = divide_up(art.height, obj.height);
    return min_int(target->objs_per_line / across, sprite->spec->max_objs / (across * down));
}
