/* Prints a line of JSON for each image or sheet named: what the readers and the art stage make of
 * it, in eight-bit colour. One run takes any number of files, so a test can afford thousands. */
#include <stdio.h>

#include "art/art.h"
#include "base/diag_print.h"
#include "base/files.h"
#include "base/json.h"
#include "base/path.h"
#include "image/image.h"
#include "sheet/sheet.h"

static void add_hex(Buffer *out, const char *key, const void *data, size_t size) {
    buffer_format(out, "\"%s\": \"", key);
    for (size_t i = 0; data && i < size; i++) {
        buffer_add_u8(out, (unsigned)"0123456789abcdef"[((const uint8_t *)data)[i] >> 4]);
        buffer_add_u8(out, (unsigned)"0123456789abcdef"[((const uint8_t *)data)[i] & 15]);
    }
    buffer_add_text(out, "\", ");
}

static void add_frames(Buffer *out, const Frames *frames) {
    size_t pixels = (size_t)frames_area(frames) * (size_t)frames->count;
    add_hex(out, "indices", frames->indices, pixels);
    add_hex(out, "colors", frames->colors, pixels * sizeof(Rgba));
    add_hex(out, "palette", frames->palette, (size_t)frames->palette_size * sizeof(Rgba));
    buffer_format(out, "\"size\": [%d, %d], ", frames->size.width, frames->size.height);
}

static void dump_image(Context *context, const char *path, Bytes bytes, Buffer *out) {
    Image image;
    if (!image_decode(context, path, bytes, &image)) {
        return;
    }
    add_frames(out, &(Frames){image.size, image.frame_count, image.indices, image.colors,
                              image.palette, image.palette_size});
    buffer_add_text(out, "\"microseconds\": [");
    for (int i = 0; image.timeline.microseconds && i < image.frame_count; i++) {
        buffer_format(out, "%s%d", i ? ", " : "", image.timeline.microseconds[i]);
    }
    buffer_add_text(out, "], ");
}

/* Only its first sprite. */
static void dump_sheet(Context *context, const char *path, Bytes bytes, Buffer *out) {
    Sheet sheet;
    if (!sheet_parse(context, path, bytes, &sheet)) {
        return;
    }
    Art *art = ARENA_NEW(context->arena, Art, sheet.sprite_count);
    if (art_load_sheet(context, &sheet, art)) {
        add_frames(out, &art->frames);
        add_hex(out, "slots", art->palette.items, (size_t)art->palette.count * sizeof(Rgba));
        buffer_format(out, "\"origin\": [%d, %d], \"rule\": \"%s\", ", art->origin.x, art->origin.y,
                      art->transparency);
    }
}

int main(int count, char **arguments) {
    for (int i = 1; i < count; i++) {
        Arena *arena = arena_new();
        Diags diags = {.arena = arena};
        Context context = {.arena = arena, .diags = &diags, .threads = 2};
        Buffer line = {.arena = arena};
        Buffer messages = {.arena = arena};
        Bytes bytes;
        if (file_read(&context, arguments[i], place_in_file(arguments[i]), &bytes)) {
            bool is_sheet = text_equal(path_extension(arguments[i]), ".yaml");
            (is_sheet ? dump_sheet : dump_image)(&context, arguments[i], bytes, &line);
        }
        diags_print(&diags, false, &messages);
        buffer_add_text(&line, "\"messages\": ");
        json_add_string(&line, buffer_text(&messages));
        printf("{%s}\n", buffer_text(&line));
        arena_free(arena);
    }
    return 0;
}
