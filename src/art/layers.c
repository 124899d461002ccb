#include "art/layers.h"

#include "base/path.h"

/* Also true once the search has passed a limit, which is then the error. */
static bool has_layer(Library *library, const Reel *reel, Word name) {
    for (int s = 0; s < reel->sources.count; s++) {
        const Strings *layers = &reel->sources.items[s]->image.layers;
        int64_t work = 1;
        bool found = false;
        for (int i = 0; i < layers->count && !found; i++) {
            found = layer_is_called(layers->items[i], name.text);
            work += LAYER_MATCH_WORK;
        }
        if (!library_spend(library, COST_DECODED_BYTES, work, name.at) || found) {
            return true;
        }
    }
    return false;
}

static bool report_missing(Context *context, const Reel *reel, Word name) {
    enum { MOST_LISTED = 12 };
    const Image *image = &reel->sources.items[0]->image;
    const Strings *paths = &image->layers;
    diag_error(context->diags, name.at, "%s has no layer `%s`", image->file, name.text);
    if (!paths->count) {
        return diag_note(context->diags, "only an Aseprite file has layers");
    }
    Strings names = {0};
    for (int i = 0; i < paths->count; i++) {
        LIST_PUSH(context->arena, &names, path_file_name(paths->items[i]));
        LIST_PUSH(context->arena, &names, paths->items[i]);
    }
    const char *closest = text_closest(name.text, names.items, names.count);
    if (closest) {
        return diag_note(context->diags, "did you mean `%s`?", closest);
    }
    return diag_note(
        context->diags, "its layers %s %s", paths->count > MOST_LISTED ? "include" : "are",
        text_join(context->arena, paths->items, min_int(paths->count, MOST_LISTED), "and"));
}

bool layers_check(Library *library, const Sheet *sheet, const Reel *reels) {
    Context *context = library->context;
    InternTable hidden = {.arena = context->arena};
    for (int s = 0; s < sheet->sprite_count && !library->exhausted; s++) {
        const SpriteSpec *spec = &sheet->sprites[s];
        for (int i = 0; i < spec->layers.count; i++) {
            if (!has_layer(library, &reels[s], spec->layers.items[i])) {
                return report_missing(context, &reels[s], spec->layers.items[i]);
            }
        }
        for (int i = 0; i < spec->hide_layers.count; i++) {
            if (has_layer(library, &reels[s], spec->hide_layers.items[i])) {
                intern_add(&hidden, text_bytes(spec->hide_layers.items[i].text));
            }
        }
    }
    for (int s = 0; s < sheet->sprite_count && !library->exhausted; s++) {
        const Words *names = &sheet->sprites[s].hide_layers;
        for (int i = 0; i < names->count; i++) {
            if (intern_find(&hidden, text_bytes(names->items[i].text)) < 0) {
                return report_missing(context, &reels[s], names->items[i]);
            }
        }
    }
    return !library->exhausted;
}
