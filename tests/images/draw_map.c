/* draw_map MAP OUT.png TICK [LAYER...]: an editor's map as it looks on that tick, in eight-bit
 * colour, before any packing. */
#include <stdio.h>

#include "base/commit.h"
#include "base/diag_print.h"
#include "image/write.h"
#include "level/level.h"

static void show_tick(const LevelAnimation *animation, int tick, Image *picture) {
    int step = 0;
    for (; tick >= animation->ticks[step]; step = (step + 1) % animation->step_count) {
        tick -= animation->ticks[step];
    }
    for (int n = 0; n < animation->cells.count; n++) {
        LevelCell cell = animation->cells.items[n];
        const Rgba *pixels = animation->pixels + (cell.tile * animation->step_count + step) * 64;
        for (int i = 0; i < 64; i++) {
            int x = cell.column * 8 + i % 8, y = cell.row * 8 + i / 8;
            if (x < picture->size.width && y < picture->size.height) {
                picture->colors[y * picture->size.width + x] = pixels[i];
            }
        }
    }
}

static bool draw(Context *context, const LevelRequest *request, int tick, const char *path) {
    Bytes bytes;
    Image picture;
    Level level;
    if (!file_read(context, request->file.text, request->file.at, &bytes) ||
        !level_read(context, request, bytes, &picture, &level, &(Strings){0})) {
        return false;
    }
    for (int i = 0; i < level.animations.count; i++) {
        show_tick(&level.animations.items[i], tick, &picture);
    }
    OutputFile file = {path, png_encode(context->arena, &(Picture){.size = picture.size,
                                                                   .colors = picture.colors})};
    return files_commit(context, &(OutputFiles){&file, 1, 1}, false);
}

int main(int count, char **arguments) {
    int tick;
    if (count < 4 || !text_to_int(arguments[3], &tick)) {
        return 2;
    }
    Arena *arena = arena_new();
    Diags diags = {.arena = arena};
    LevelRequest request = {.file.text = arguments[1]};
    for (int i = 4; i < count; i++) {
        LIST_PUSH(arena, &request.layers, (Word){.text = arguments[i]});
    }
    bool ok = draw(&(Context){.arena = arena, .diags = &diags}, &request, tick, arguments[2]);
    Buffer messages = {.arena = arena};
    diags_print(&diags, false, &messages);
    (void)fputs(buffer_text(&messages), stderr);
    arena_free(arena);
    return !ok;
}
