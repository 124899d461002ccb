/* Palette placement across scenes, against a search of every bank and every order of slots. */
#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "palette/palette.h"
#include "support/check.h"

enum { GAMES = 200, BANK_SIZE = 4, MOST_SCENES = 4, MOST_REQUESTS = 8, COLORS = 7 };

/* Each scene's slots, 0 where they are empty. */
typedef struct {
    Rgb555 slots[MOST_SCENES][MAX_BANKS][BANK_SIZE];
} Ram;

static BankRequest random_request(Arena *arena, Random *random, int scene_count) {
    Bank *groups = ARENA_NEW(arena, Bank, 2);
    LooseColor *loose = ARENA_NEW(arena, LooseColor, BANK_SIZE);
    int *scenes = ARENA_NEW(arena, int, scene_count);
    BankRequest request = {groups, loose, .scenes = scenes, .group_count = 1};
    int first = random_below(random, scene_count), kind = random_below(random, 10);
    for (int scene = 0; scene < scene_count; scene++) {
        if (scene == first || random_below(random, 4) == 0) {
            scenes[request.scene_count++] = scene;
        }
    }
    int color = random_below(random, COLORS), count = 1 + random_below(random, BANK_SIZE - 1);
    if (kind < 2) {
        request.arrangement = GROUPS_IN_A_RUN;
        request.exclusive = kind == 0;
        request.group_count += random_below(random, 2);
    }
    for (int i = 0; i < count; i++, color += 1 + random_below(random, 2)) {
        if (kind < 2 || (kind == 2 && i == 0)) {
            bank_put(&groups[i % request.group_count], 1 + i, (Rgb555)(1 + color % COLORS));
        } else {
            loose[request.loose_count++] = (LooseColor){(Rgb555)(1 + color % COLORS), 0};
        }
    }
    return request;
}

static bool put(Ram *ram, const BankRequest *request, int bank, int slot, Rgb555 color) {
    for (int i = 0; i < request->scene_count; i++) {
        Rgb555 *at = &ram->slots[request->scenes[i]][bank][slot];
        if (*at && *at != color) {
            return false;
        }
        *at = color;
    }
    return true;
}

/* Slot 0 stands for who may use the bank: everyone, or one request. */
static bool put_request(Ram *ram, const BankRequest *request, int number, int first_bank,
                        const int *loose_slots) {
    bool ok = true;
    for (int group = 0; group < request->group_count; group++) {
        ok = ok && put(ram, request, first_bank + group, 0,
                       (Rgb555)(request->exclusive ? 2 + number : 1));
        for (int slot = 1; slot < BANK_SIZE; slot++) {
            ok = ok &&
                 (!bank_has(&request->groups[group], slot) ||
                  put(ram, request, first_bank + group, slot, request->groups[group].colors[slot]));
        }
    }
    for (int i = 0; i < request->loose_count; i++) {
        ok = ok && loose_slots[i] > 0 &&
             put(ram, request, first_bank, loose_slots[i], request->loose[i].color);
    }
    return ok;
}

static bool some_way_fits(const BankProblem *problem, int banks, const Ram *ram, int number) {
    static const int orders[][3] = {{1, 2, 3}, {2, 3, 1}, {3, 1, 2},
                                    {1, 3, 2}, {2, 1, 3}, {3, 2, 1}};
    if (number == problem->count) {
        return true;
    }
    const BankRequest *request = &problem->requests[number];
    int order_count = request->loose_count > 1 ? 6 : request->loose_count ? 3 : 1;
    for (int bank = 0; bank + request->group_count <= banks; bank++) {
        for (int order = 0; order < order_count; order++) {
            Ram next = *ram;
            if (put_request(&next, request, number, bank, orders[order]) &&
                some_way_fits(problem, banks, &next, number + 1)) {
                return true;
            }
        }
    }
    return false;
}

static void check_grants(const BankProblem *problem, int banks, const Placement *placement) {
    Ram ram = {0};
    for (int i = 0; i < problem->count; i++) {
        const BankRequest *request = &problem->requests[i];
        const BankGrant *grant = &placement->grants[i];
        int bank = (uint8_t)grant->group_banks[0], slots[BANK_SIZE] = {0};
        if (!CHECK(bank + request->group_count <= banks)) {
            return;
        }
        CHECK_INT(grant->group_banks[request->group_count - 1], bank + request->group_count - 1);
        for (int j = 0; j < request->loose_count; j++) {
            CHECK_INT(grant->loose_indices[j] / BANK_SIZE, bank);
            slots[j] = grant->loose_indices[j] % BANK_SIZE;
        }
        CHECK(put_request(&ram, request, i, bank, slots));
    }
    for (int scene = 0; scene < problem->scene_count; scene++) {
        for (int index = 0; index < banks * BANK_SIZE; index++) {
            int bank = index / BANK_SIZE, slot = index % BANK_SIZE;
            CHECK(slot == 0 ||
                  placement->maps[scene].banks[bank].colors[slot] == ram.slots[scene][bank][slot]);
        }
    }
}

/* Each game is given the fewest banks that hold it, and one less. GBASPR_GAMES asks for more. */
static void small_games_fit_where_anything_does(Context *context) {
    int games = GAMES, missed = 0;
    text_to_int(getenv("GBASPR_GAMES") ? getenv("GBASPR_GAMES") : "", &games);
    for (int seed = 0; seed < games; seed++) {
        Arena *arena = arena_child(context->arena);
        Random random = {(uint64_t)seed};
        BankRequest requests[MOST_REQUESTS];
        BankProblem problem = {requests, .count = 3 + random_below(&random, MOST_REQUESTS - 2)};
        problem.scene_count = 2 + random_below(&random, MOST_SCENES - 1);
        for (int i = 0; i < problem.count; i++) {
            requests[i] = random_request(arena, &random, problem.scene_count);
        }
        check_about("seed %d", seed);
        bool possible = false;
        for (int banks = 1; banks <= 3 && !possible; banks++) {
            problem.taken = bank_map_between(0, banks, BANK_SIZE);
            possible = some_way_fits(&problem, banks, &(Ram){0}, 0);
            Placement placement;
            if (palette_place(arena, &problem, &placement)) {
                CHECK(possible);
                check_grants(&problem, banks, &placement);
            } else {
                CHECK(memchr(placement.crowded, true, (size_t)problem.scene_count) != NULL);
                missed += possible;
            }
        }
        arena_free(arena);
    }
    CHECK_INT(missed, 0);
}

static void equal_fills_share_the_longest_run(Context *context) {
    static const Bank groups[3];
    static const BankCopy white = {true, 0x7FFF};
    static const int scenes[] = {0, 1};
    BankRequest requests[3];
    for (int i = 0; i < 3; i++) {
        requests[i] = (BankRequest){.groups = groups,
                                    .group_count = i + 1,
                                    .arrangement = GROUPS_IN_A_RUN,
                                    .exclusive = true,
                                    .copies = &white,
                                    .copy_count = 1,
                                    .copy_length = i + 1,
                                    .scenes = scenes,
                                    .scene_count = i == 0 ? 2 : 1};
    }
    for (int scene_count = 1; scene_count <= 2; scene_count++) {
        BankProblem problem = {requests, 3, scene_count, bank_map_between(0, 9, BANK_SIZE)};
        Placement placement;
        if (CHECK(palette_place(context->arena, &problem, &placement))) {
            CHECK_INT(bank_map_count(&placement.maps[0], BANK_FILL), 3);
        }
    }
}

int main(void) {
    return RUN_TESTS(TEST(small_games_fit_where_anything_does),
                     TEST(equal_fills_share_the_longest_run));
}
