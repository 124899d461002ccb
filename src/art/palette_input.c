#include "art/palette_input.h"

#include "art/palette_file.h"
#include "art/swatch.h"

bool palette_input_open(Library *library, Word path, Strings *inputs, PaletteInput *out) {
    LIST_PUSH(library->context->arena, inputs, path.text);
    const Bytes *bytes = library_file(library, path);
    if (bytes && palette_is_image(library->context->arena, path.text, *bytes)) {
        const Source *swatch = out->swatch =
            library_source(library, path, &(Layering){.number = 0});
        return swatch && library_spend(library, COST_DECODED_BYTES,
                                       image_pixel_count(&swatch->image), path.at);
    }
    return bytes && (out->colors = library_palette(library, path));
}

bool palette_input_finish(Context *context, PaletteInput input, Colors *out) {
    for (int i = 0; input.colors && i < input.colors->count; i++) {
        LIST_PUSH(context->arena, out, input.colors->items[i]);
    }
    return !input.swatch || palette_from_image(context, &input.swatch->image, out);
}
