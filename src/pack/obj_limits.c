/* The cutter is the judge: a frame that might break a limit is cut on trial. The number of colours
 * is found by bisection, for all the sprites at once. */
#include "pack/obj_limits.h"

#include <string.h>

#include "color/color.h"
#include "cut/cut.h"

/* A sprite to cut on trial. */
typedef struct {
    Sheet sheet;
    SpriteSpec spec;
    Reduced reduced;
    SpriteBanks banks;
} Trial;

/* Limits that the user set are left to the real cut, whose errors name a value that will do. */
static Trial trial_of(const Sheet *sheet, const Colored *colored, int sprite) {
    Trial trial = {*sheet, sheet->sprites[sprite], colored->reduced[sprite],
                   colored->banks[sprite]};
    trial.spec.given[KEY_MAX_OBJS] = false;
    trial.spec.max_line_objs = 0;
    trial.spec.max_objs = sheet->target->oam_entries;
    return trial;
}

/* The same pixels in one bank: what the strongest reduction would leave. */
static Trial outline_of(Trial trial) {
    memset(trial.banks.index_of_ink + 1, 1, MAX_PALETTE_SIZE - 1);
    return trial;
}

/* Whether a grid of OBJs over each bank's pixels keeps to the limits. */
static bool plainly_fits(const Trial *trial, int frame) {
    const Target *target = trial->sheet.target;
    Size size = trial->reduced.size, obj = target->obj_sizes[0];
    const uint8_t *inks = trial->reduced.inks + frame * size_area(size);
    Point low[MAX_BANKS] = {0}, end[MAX_BANKS] = {0};
    for (int y = 0; y < size.height; y++) {
        for (int x = 0; x < size.width; x++, inks++) {
            if (*inks) {
                int bank = trial->banks.index_of_ink[*inks] >> target->bpp;
                low[bank] =
                    end[bank].y ? (Point){min_int(low[bank].x, x), low[bank].y} : (Point){x, y};
                end[bank] = (Point){max_int(end[bank].x, x + 1), y + 1};
            }
        }
    }
    int on_a_line = 0, in_all = 0;
    for (int bank = 0; bank < MAX_BANKS; bank++) {
        int across = divide_up(end[bank].x - low[bank].x, obj.width);
        on_a_line += across;
        in_all += across * divide_up(end[bank].y - low[bank].y, obj.height);
    }
    return on_a_line <= target->objs_per_line && in_all <= target->oam_entries;
}

/* `error` gets the cutter's without its notes, if it is not NULL. */
static bool cuts(Arena *arena, const Trial *trial, int first_frame, int count, Diags *error) {
    Arena *scratch = arena_child(arena);
    Diags diags = {.arena = scratch};
    Reduced reduced = trial->reduced;
    reduced.inks += first_frame * size_area(reduced.size);
    reduced.frame_count = count;
    Cut cut;
    bool ok = cut_sprite(&(Context){scratch, .diags = &diags}, &trial->sheet, &trial->spec,
                         &reduced, &trial->banks, &cut);
    if (!ok && error && diags.list.count) {
        diag_add_error(error, diags.list.items[0].place, "%s", diags.list.items[0].message);
    }
    arena_free(scratch);
    return ok;
}

/* How many frames from the first include one that cannot be drawn; 0 if all can. */
static int frames_to_failure(Arena *arena, const Trial *trial) {
    int count = trial->reduced.frame_count;
    if (trial->spec.cut == CUT_NONE) {
        return cuts(arena, trial, 0, count, NULL) ? 0 : count;
    }
    bool is_split = trial->spec.split_x.count + trial->spec.split_y.count > 0;
    for (int frame = 0; frame < count; frame++) {
        if ((is_split || !plainly_fits(trial, frame)) && !cuts(arena, trial, frame, 1, NULL)) {
            return frame + 1;
        }
    }
    return 0;
}

/* The changes to the keys after which the sprite could be reduced to one bank. */
static Strings ways_to_one_bank(Arena *arena, const Target *target, const SpriteSpec *spec) {
    Strings ways = {0};
    if (spec->quantize == QUANTIZE_OFF) {
        LIST_PUSH(arena, &ways, "`quantize: true`");
    }
    if (spec->palette.kind != PALETTE_AUTO && spec->palette.kind != PALETTE_PACK) {
        LIST_PUSH(arena, &ways, "`palette: pack`");
    }
    if (spec->shades.count) {
        LIST_PUSH(arena, &ways, "no `shades`");
    }
    for (int i = 0; i < spec->pins.count; i++) {
        if (spec->pins.items[i].slot >= target->bank_size) {
            LIST_PUSH(arena, &ways, "no `pin` beyond the first bank");
            break;
        }
    }
    return ways;
}

/* The fewest changes to the keys of the cut after which it works. None if there are none. */
static Strings ways_to_cut(Arena *arena, const Trial *trial, bool may_resize) {
    enum { TIGHT = 1, UNSPLIT = 2, RESIZED = 4 };
    static const int fewest_first[] = {1, 2, 4, 3, 5, 6, 7};
    const Target *target = trial->sheet.target;
    int other_height = 3 * TILE_SIDE - target->obj_sizes[0].height;
    int possible = (trial->spec.cut == CUT_NONE ? TIGHT : 0) | (may_resize ? RESIZED : 0) |
                   (trial->spec.split_x.count + trial->spec.split_y.count ? UNSPLIT : 0);
    for (int i = 0; i < COUNT_OF(fewest_first); i++) {
        int changes = fewest_first[i];
        Trial changed = *trial;
        Strings ways = {0};
        if (changes & TIGHT) {
            changed.spec.cut = CUT_TIGHT;
            LIST_PUSH(arena, &ways, "`cut: tight`");
        }
        if (changes & UNSPLIT) {
            changed.spec.split_x.count = changed.spec.split_y.count = 0;
            LIST_PUSH(arena, &ways, "no `split`");
        }
        if (changes & RESIZED) {
            changed.sheet.target = target_get(target->console, other_height);
            LIST_PUSH(arena, &ways, text_format(arena, "`obj_height: %d`", other_height));
        }
        if (!(changes & ~possible) && !frames_to_failure(arena, &changed)) {
            return ways;
        }
    }
    return (Strings){0};
}

static bool is_layered(const Trial *trial) {
    return trial->banks.bank_count > 1;
}

static void refuse(Context *context, const Trial *trial, int frame_count) {
    Arena *arena = context->arena;
    const Target *target = trial->sheet.target;
    Trial outline = outline_of(*trial);
    int outline_frames = is_layered(trial) ? frames_to_failure(arena, &outline) : frame_count;
    Strings keys = is_layered(trial) ? ways_to_one_bank(arena, target, &trial->spec) : (Strings){0};
    const Trial *culprit = outline_frames ? &outline : trial;
    cuts(arena, culprit, 0, outline_frames ? outline_frames : frame_count, context->diags);
    Strings ways = ways_to_cut(arena, culprit, outline_frames > 0);
    if (outline_frames && ways.count) {
        for (int i = 0; i < keys.count; i++) {
            LIST_PUSH(arena, &ways, keys.items[i]);
        }
    }
    if (ways.count) {
        diag_add_note(context->diags, "it fits with %s",
                      text_join(arena, ways.items, ways.count, "and"));
    }
    if (!outline_frames) {
        diag_add_note(context->diags, "an OBJ has %d colours, so more take layers of OBJs",
                      target->bank_size - 1);
    }
    if (!outline_frames && keys.count) {
        diag_add_note(context->diags, "with %s it is reduced until it fits",
                      text_join(arena, keys.items, keys.count, "and"));
    } else if (!ways.count) {
        diag_add_note(
            context->diags,
            "an OBJ is %dx%d pixels, so fewer colours would not do: make the art smaller, "
            "or draw it as a background",
            target->obj_sizes[0].width, target->obj_sizes[0].height);
    }
}

/* A sprite's count of colours: `good` is taken to fit, and `bad` does not. Zeros before a failure.
 */
typedef struct {
    int good, bad;
} Bounds;

typedef struct {
    const Sheet *sheet;
    Colored *colored;
    Bounds *bounds;
    int *most_colors;
    int *failures;  /* as `frames_to_failure` counts */
    bool tests_all; /* and not only the sprites that are being bisected */
} Search;

static bool is_open(Bounds bounds) {
    return bounds.bad - bounds.good > 1;
}

static bool test_sprite(Context *task, int sprite, void *data) {
    Search *search = data;
    Trial trial = trial_of(search->sheet, search->colored, sprite);
    bool due = search->tests_all || is_open(search->bounds[sprite]);
    search->failures[sprite] = due ? frames_to_failure(task->arena, &trial) : 0;
    return true;
}

static bool may_reduce(Arena *arena, const Search *search, int sprite) {
    Trial trial = trial_of(search->sheet, search->colored, sprite), outline = outline_of(trial);
    return is_layered(&trial) && !ways_to_one_bank(arena, trial.sheet.target, &trial.spec).count &&
           !frames_to_failure(arena, &outline);
}

/* Takes in the latest test, and returns whether the sprite's colours are to change. */
static bool narrow(Arena *arena, const Search *search, int sprite) {
    Bounds *bounds = &search->bounds[sprite];
    int one_bank = search->sheet->target->bank_size - 1, tried = search->most_colors[sprite];
    if (!search->failures[sprite]) {
        bounds->good = is_open(*bounds) ? tried : bounds->good;
    } else if (tried > one_bank) {
        /* What fitted before may not once other sprites have taken banks. */
        *bounds = (Bounds){bounds->good < tried ? bounds->good : one_bank, tried};
    } else if (!tried && may_reduce(arena, search, sprite)) {
        *bounds = (Bounds){one_bank, search->colored->reduced[sprite].drawn_colors};
    }
    search->most_colors[sprite] =
        is_open(*bounds) ? (bounds->good + bounds->bad) / 2 : bounds->good;
    return search->most_colors[sprite] != tried;
}

bool color_within_obj_limits(Context *context, const Sheet *sheet, const Art *art, Colored *out) {
    if (!sheet->target->objs_per_line) {
        return color_sheet(context, sheet, art, out);
    }
    int count = sheet->sprite_count;
    int64_t pixels = 0;
    for (int i = 0; i < count; i++) {
        pixels += frames_pixel_count(&art[i].frames);
    }
    Search search = {sheet,
                     out,
                     ARENA_NEW(context->arena, Bounds, count),
                     ARENA_NEW(context->arena, int, count),
                     ARENA_NEW(context->arena, int, count),
                     true};
    Context round = *context;
    Diags diags;
    round.arena = NULL;
    round.diags = &diags;
    for (bool again = true; again;) {
        arena_free(round.arena);
        round.arena = arena_child(context->arena);
        diags = (Diags){.arena = round.arena};
        if (!color_sheet_within(&round, sheet, art, search.most_colors, out)) {
            diags_append(context->diags, &diags);
            return false;
        }
        parallel_for_pixels(&round, "colouring", pixels, count, test_sprite, &search);
        again = !search.tests_all;
        search.tests_all = true;
        for (int i = 0; i < count; i++) {
            again |= narrow(round.arena, &search, i);
            search.tests_all &= !is_open(search.bounds[i]);
        }
    }
    bool ok = true;
    for (int i = 0; i < count; i++) {
        if (search.failures[i]) {
            Trial trial = trial_of(sheet, out, i);
            refuse(context, &trial, search.failures[i]);
            ok = false;
        }
    }
    if (ok) {
        diags_append(context->diags, &diags);
    }
    return ok;
}
