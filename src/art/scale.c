#include "art/scale.h"

#include <string.h>

static const char REMEDY[] =
    "`scale` is how many times the art was enlarged; `gbaspr init` finds it";

bool scale_open(Diags *diags, const Image *enlarged, int scale, Place at, Image *out) {
    Size size = enlarged->size;
    if (size.width % scale || size.height % scale) {
        diag_error(diags, at, "%s is %dx%d, which is no multiple of %d", enlarged->file, size.width,
                   size.height, scale);
        return diag_note(diags, REMEDY);
    }
    *out = *enlarged;
    out->size = (Size){size.width / scale, size.height / scale};
    return true;
}

/* What lies under a clear pixel is arbitrary. */
static bool look_same(Rgba a, Rgba b) {
    return a.a == b.a && (!a.a || rgba_hex(a) == rgba_hex(b));
}

/* The pixel of `enlarged` in the middle of a square. */
static int middle_of(const Image *enlarged, int scale, int x, int row) {
    return (row * scale + scale / 2) * enlarged->size.width + x * scale + scale / 2;
}

static void review(Diags *diags, const Image *enlarged, int scale, Place at) {
    int width = enlarged->size.width;
    int lost = 0;
    int first = 0;
    for (int pixel = 0, end = image_pixel_count(enlarged); pixel < end; pixel++) {
        int middle = middle_of(enlarged, scale, pixel % width / scale, pixel / width / scale);
        if (!look_same(image_color(enlarged, pixel), image_color(enlarged, middle))) {
            first = lost++ ? first : pixel;
        }
    }
    if (lost) {
        diag_warning(
            diags, at,
            "%s is not made of %dx%d squares, so %d pixel%s lost; the first is at (%d, %d)",
            enlarged->file, scale, scale, lost, lost == 1 ? " is" : "s are", first % width,
            first / width % enlarged->size.height);
        diag_add_note(diags, REMEDY);
    }
}

void scale_draw(Context *context, const Image *enlarged, Place at, Image *out) {
    Size size = out->size;
    int scale = enlarged->size.width / size.width;
    *out = *enlarged;
    out->size = size;
    int count = image_pixel_count(out);
    size_t step = enlarged->indices ? 1 : sizeof(Rgba);
    const uint8_t *from = enlarged->indices ? enlarged->indices : (const uint8_t *)enlarged->colors;
    uint8_t *to = arena_alloc(context->arena, (size_t)count, step);
    for (int pixel = 0; pixel < count; pixel++) {
        int middle = middle_of(enlarged, scale, pixel % size.width, pixel / size.width);
        memcpy(to + (size_t)pixel * step, from + (size_t)middle * step, step);
    }
    out->indices = enlarged->indices ? to : NULL;
    out->colors = enlarged->indices ? NULL : (void *)to;
    review(context->diags, enlarged, scale, at);
}

bool scale_cell(Diags *diags, const SpriteSpec *spec, const char *file, int index, Cell *cell) {
    int scale = max_int(spec->scale, 1);
    int *const lengths[] = {&cell->area.x,      &cell->area.y,     &cell->area.width,
                            &cell->area.height, &cell->size.width, &cell->size.height,
                            &cell->offset.x,    &cell->offset.y};
    for (int i = 0; i < COUNT_OF(lengths); i++) {
        if (*lengths[i] % scale) {
            diag_error(diags, spec->at[KEY_SCALE], "frame %d of %s does not lie on multiples of %d",
                       index, file, scale);
            return diag_note(diags, "export the atlas at its true size, and leave `scale` out");
        }
        *lengths[i] /= scale;
    }
    cell->anchor = (Point){cell->anchor.x / scale, cell->anchor.y / scale};
    return true;
}
