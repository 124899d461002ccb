#include "art/swatch.h"

#include "art/library.h"

enum { CLEAR_VALUE = 1 << 24 };

/* An index, or a colour that is the same for all clear pixels. */
static int pixel_value(const Image *image, int pixel) {
    if (image->indices) {
        return image->indices[pixel];
    }
    Rgba color = image->colors[pixel];
    return color.a < DEFAULT_ALPHA_THRESHOLD ? CLEAR_VALUE : (int)rgba_hex(color);
}

/* The largest cells that are each of one colour. */
static Size swatch_size(const Image *image) {
    Size cell = image->size;
    int width = image->size.width;
    for (int y = 0, at = 0; y < image->size.height && cell.width * cell.height > 1; y++) {
        for (int x = 0; x < width; x++, at++) {
            if (x && pixel_value(image, at) != pixel_value(image, at - 1)) {
                cell.width = greatest_common_divisor(cell.width, x);
            }
            if (y && pixel_value(image, at) != pixel_value(image, at - width)) {
                cell.height = greatest_common_divisor(cell.height, y);
            }
        }
    }
    return cell;
}

typedef struct {
    int values[MAX_PALETTE_SIZE];
    int count;
} Values;

/* False if it is new and there is no room. */
static bool add_distinct(Values *list, int value) {
    for (int i = list->count - 1; i >= 0; i--) {
        if (list->values[i] == value) {
            return true;
        }
    }
    if (list->count == MAX_PALETTE_SIZE) {
        return false;
    }
    list->values[list->count++] = value;
    return true;
}

/* False if the picture looks like art instead, by how often its colours come back. */
static bool read_swatches(const Image *image, Values *out) {
    Size cell = swatch_size(image);
    int columns = image->size.width / cell.width;
    int rows = image->size.height / cell.height;
    if (columns * rows > MAX_PALETTE_SIZE) {
        return false;
    }
    Values distinct = {.count = 0};
    int before_filler = 0;
    for (int i = 0; i < columns * rows; i++) {
        int corner = i / columns * cell.height * image->size.width + i % columns * cell.width;
        out->values[i] = pixel_value(image, corner);
        add_distinct(&distinct, out->values[i]);
        before_filler = i && out->values[i] == out->values[i - 1] ? before_filler : i + 1;
    }
    out->count = columns * rows;
    if (image->indices) {
        return out->count > 1 && distinct.count == out->count;
    }
    while (out->count > 1 && out->values[out->count - 1] == CLEAR_VALUE) {
        out->count--;
    }
    return rows == 1 || columns == 1 || 2 * distinct.count > before_filler;
}

/* With slot 0 for the clear pixels, if there are any. */
static bool read_used_colors(const Image *image, Values *out) {
    int area = image->size.width * image->size.height;
    for (int i = 0; i < area && !out->count; i++) {
        if (pixel_value(image, i) == CLEAR_VALUE) {
            add_distinct(out, CLEAR_VALUE);
        }
    }
    for (int i = 0; i < area; i++) {
        int value = pixel_value(image, i);
        if ((!i || value != pixel_value(image, i - 1)) && !add_distinct(out, value)) {
            return false;
        }
    }
    return true;
}

bool palette_from_image(Context *context, const Image *image, Colors *out) {
    Values found = {.count = 0};
    bool is_saved_palette = image->format == IMAGE_ASEPRITE && image->palette_size;
    bool by_index = image->indices || is_saved_palette;
    if (is_saved_palette || !read_swatches(image, &found)) {
        for (found.count = 0; by_index && found.count < image->palette_size; found.count++) {
            found.values[found.count] = found.count;
        }
        if (!by_index && !read_used_colors(image, &found)) {
            diag_error(context->diags, place_in_file(image->file),
                       "as a palette, this image has more colours than the limit of %d",
                       MAX_PALETTE_SIZE);
            return diag_note(context->diags, "use an indexed image, or one swatch for each colour");
        }
    }
    *out = (Colors){0};
    for (int i = 0; i < found.count; i++) {
        int value = found.values[i];
        LIST_PUSH(context->arena, out,
                  rgba_from_hex(by_index ? rgba_hex(image->palette[value]) : (unsigned)value));
    }
    return true;
}
