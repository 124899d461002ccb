/* Butano loads equal 4bpp palettes once, and has one 8bpp palette, from index 0 on, beside them. So
 * the sprites of each depth are coloured together where they fit, and otherwise each by itself. */
#include "pack/item_colors.h"

#include "color/color.h"

typedef struct {
    Context *context;
    const Sheet *sheet;
    const Art *art;
    Item *items;
    int *numbers;      /* of each sprite within the set that is being coloured */
    int palette_count; /* sets so far */
    int banks_at_4bpp; /* that those take, or all if they do not fit together */
} Job;

/* The sprite whose palette this one has: a leader, or itself. */
static int leader_of(const Sheet *sheet, int sprite) {
    const PaletteSpec *palette = &sheet->sprites[sprite].palette;
    return palette->kind == PALETTE_FROM ? palette->from : sprite;
}

/* The colours of an 8bpp palette end with the last that is drawn, pinned or listed. */
static int colors_needed(const Item *item) {
    const PackedSprite *sprite = &item->sprite;
    int end = sprite->spec->palette.kind == PALETTE_LIST ? sprite->art->palette.count : 1;
    for (int ink = 1; ink < sprite->reduced->ink_count; ink++) {
        end = max_int(end, sprite->banks->index_of_ink[ink] + 1);
    }
    for (int i = 0; i < sprite->spec->pins.count; i++) {
        end = max_int(end, sprite->banks->pin_indices[i] + 1);
    }
    return end;
}

static void take_colors(Job *job, const Ints *set, const Colored *colored) {
    int bank_size = job->sheet->target->bank_size, count = bank_size;
    for (int i = 0; i < set->count; i++) {
        Item *item = &job->items[set->items[i]];
        item->sprite.reduced = &colored->reduced[i];
        item->sprite.banks = &colored->banks[i];
        item->ram = colored->colors;
        item->palette_number = job->palette_count;
        count = item->sprite.spec->style.bpp == 8 ? max_int(count, colors_needed(item)) : count;
    }
    for (int i = 0; i < set->count; i++) {
        job->items[set->items[i]].color_count = round_up(count, bank_size);
    }
    job->palette_count++;
}

/* Art that must lose colours anyway leaves the 4bpp sprites their banks, up to half of all. */
static int banks_for(const Job *job, const Ints *set) {
    const Sheet *sheet = job->sheet;
    int all = sheet->target->bank_count;
    if (sheet->palette_banks) {
        return min_int(sheet->palette_base + sheet->palette_banks, all);
    }
    for (int i = 0; i < set->count && job->banks_at_4bpp; i++) {
        const SpriteSpec *spec = &sheet->sprites[set->items[i]];
        if (spec->style.bpp == 8 && !spec->pins.count &&
            (spec->palette.kind == PALETTE_AUTO || spec->palette.kind == PALETTE_PACK) &&
            frames_count_colors(&job->art[set->items[i]].frames) >= MAX_PALETTE_SIZE) {
            return all - min_int(job->banks_at_4bpp, all / 2);
        }
    }
    return all;
}

/* Colours a set of sprites, with their leaders, as a sheet of their own. Returns its banks, or 0.
 */
static int color_set(Job *job, const Ints *set, bool is_last_resort) {
    Context own = *job->context;
    own.arena = arena_child(own.arena);
    own.diags = &(Diags){.arena = own.arena};
    Sheet part = *job->sheet;
    part.sprites = ARENA_NEW(own.arena, SpriteSpec, set->count);
    part.sprite_count = set->count;
    part.scene_count = part.palette_base = 0;
    part.palette_limit = banks_for(job, set);
    Art *art = ARENA_NEW(own.arena, Art, set->count);
    for (int i = 0; i < set->count; i++) {
        job->numbers[set->items[i]] = i;
    }
    for (int i = 0; i < set->count; i++) {
        art[i] = job->art[set->items[i]];
        part.sprites[i] = job->sheet->sprites[set->items[i]];
        part.sprites[i].palette.from = job->numbers[leader_of(job->sheet, set->items[i])];
    }
    Colored colored;
    bool ok = color_sheet(&own, &part, art, &colored);
    if (ok || is_last_resort) {
        diags_append(job->context->diags, own.diags);
    }
    if (!ok) {
        arena_free(own.arena);
        return 0;
    }
    take_colors(job, set, &colored);
    return colored.bank_end;
}

static int root_of(int *parents, int sprite) {
    while (parents[sprite] != sprite) {
        sprite = parents[sprite] = parents[parents[sprite]];
    }
    return sprite;
}

/* Joins the sprites of one depth that may be on screen together. Tiles and palettes that are items
 * of their own mean nothing but by their indices, so they join nobody. */
static void join_those_that_meet(const Sheet *sheet, int bpp, int *parents) {
    /* A 4bpp bank is shared only if it is the same in every scene. */
    int scene_count = bpp == 8 ? sheet->scene_count : 0;
    for (int scene = 0; scene < max_int(scene_count, 1); scene++) {
        int count = scene_count ? sheet->scenes[scene].sprites.count : sheet->sprite_count;
        for (int i = 0, first = -1; i < count; i++) {
            int sprite =
                leader_of(sheet, scene_count ? sheet->scenes[scene].sprites.items[i].sprite : i);
            const SpriteSpec *spec = &sheet->sprites[sprite];
            if (spec->style.bpp == bpp && spec->butano_item == ITEM_SPRITE) {
                first = first < 0 ? sprite : first;
                parents[root_of(parents, sprite)] = root_of(parents, first);
            }
        }
    }
}

static bool color_depth(Job *job, int bpp) {
    const Sheet *sheet = job->sheet;
    Arena *arena = job->context->arena;
    int *parents = ARENA_NEW(arena, int, sheet->sprite_count);
    Ints *sets = ARENA_NEW(arena, Ints, sheet->sprite_count);
    Ints *families = ARENA_NEW(arena, Ints, sheet->sprite_count);
    for (int i = 0; i < sheet->sprite_count; i++) {
        parents[i] = leader_of(sheet, i);
    }
    join_those_that_meet(sheet, bpp, parents);
    for (int i = 0; i < sheet->sprite_count; i++) {
        if (sheet->sprites[i].style.bpp == bpp) {
            LIST_PUSH(arena, &sets[root_of(parents, i)], i);
            LIST_PUSH(arena, &families[leader_of(sheet, i)], i);
        }
    }
    bool ok = true;
    for (int root = 0; root < sheet->sprite_count; root++) {
        const Ints *set = &sets[root];
        if (!set->count) {
            continue;
        }
        /* Scenes say who meets, so 8bpp sprites of one must have one palette. */
        bool insist = set->count == families[root].count || (bpp == 8 && sheet->scene_count);
        int banks = color_set(job, set, insist);
        for (int i = 0; i < set->count && !banks; i++) {
            const Ints *family = &families[set->items[i]];
            ok = !insist && (!family->count || color_set(job, family, true)) && ok;
        }
        if (bpp == 4 && sheet->sprites[root].butano_item == ITEM_SPRITE) {
            job->banks_at_4bpp = banks ? banks : sheet->target->bank_count;
        }
    }
    return ok;
}

bool item_colors_choose(Context *context, const Sheet *sheet, const Art *art, Item *items) {
    Job job = {context, sheet, art, items,
               .numbers = ARENA_NEW(context->arena, int, sheet->sprite_count)};
    bool ok = color_depth(&job, 4);
    return color_depth(&job, 8) && ok;
}
