/* One run of grit: its flags, each image in turn, and then what the images share. */
#include "compat/grit.h"

#include "base/limits.h"
#include "base/path.h"
#include "compat/grit_check.h"
#include "compat/grit_convert.h"
#include "compat/grit_map.h"
#include "compat/grit_picture.h"
#include "compat/grit_write.h"
#include "compat/listing.h"
#include "image/write.h"

static bool add_flag_file(Workspace *workspace, GritWords *words) {
    Context *context = workspace->context;
    const char *named = grit_flag_file(words);
    if (!named && words->images.count == 0) {
        return true;
    }
    const char *path =
        named ? named : path_with_extension(context->arena, words->images.items[0].text, ".grit");
    if (!workspace_has(workspace, path)) {
        if (named) {
            diag_warning(context->diags, place_in_file(NULL), "the flag file %s is missing", path);
            diag_add_note(context->diags, "-ff takes a path from the current folder");
        }
        return true;
    }
    Bytes bytes;
    if (!workspace_read(workspace, path, place_in_file(NULL), &bytes)) {
        return false;
    }
    if (bytes.size > LIMIT_SHEET_BYTES) {
        return diag_error(context->diags, place_in_file(path),
                          "this flag file is larger than the limit of %d MiB",
                          LIMIT_SHEET_BYTES >> 20);
    }
    const char *text = text_decode(context->arena, bytes);
    if (!text) {
        return diag_error(context->diags, place_in_file(path), "this flag file is not text");
    }
    workspace_protect(workspace, path);
    grit_words_from_file(context->arena, path, text, words);
    return true;
}

static GritTarget target_at(Arena *arena, const char *path, const char *symbol, bool append) {
    const char *name = listing_symbol(arena, symbol);
    return (GritTarget){path_with_extension(arena, path, ""), {name, name}, append};
}

static GritTarget image_target(Arena *arena, const GritOptions *options, const char *image) {
    const GritOutput *output = &options->output;
    const char *path = output->path ? output->path : path_file_name(image);
    if (output->own_folder && (options->palette.shared || options->graphics.shared)) {
        path = path_join(arena, output->own_folder, path_file_name(image));
    }
    return target_at(arena, path,
                     output->symbol ? output->symbol
                                    : path_stem(arena, output->append ? image : path),
                     output->append);
}

static const char *claim_key(Arena *arena, GritTarget target) {
    return text_format(arena, "%s %s", target.names.block, target.base);
}

/* In a file that also holds an image's data it adds a block, where grit would write over them. */
static GritTarget shared_target(Arena *arena, const GritOptions *options, const GritWords *words) {
    const GritOutput *output = &options->output;
    const char *first_image = words->images.items[0].text;
    const char *path = output->shared_path ? output->shared_path
                       : output->path      ? output->path
                                           : output->shared_symbol;
    const char *symbol = text_format(arena, "%sShared", path ? path_stem(arena, path) : "");
    if (output->shared_symbol) {
        symbol = output->shared_symbol;
    } else if (output->shared_path) {
        symbol =
            output->symbol ? output->symbol : path_stem(arena, output->append ? first_image : path);
    }
    GritTarget target =
        target_at(arena, path ? path : path_file_name(first_image), symbol, output->append);
    for (int i = 0; i < words->images.count; i++) {
        GritTarget own = image_target(arena, options, words->images.items[i].text);
        target.append = target.append || text_equal(own.base, target.base);
        /* Their symbols still differ by their suffixes, but a GRF has only one. */
        if (!output->as_grf && text_equal(claim_key(arena, own), claim_key(arena, target))) {
            target.names.block = text_format(arena, "%s_shared", target.names.block);
        }
    }
    return target;
}

/* Two assets with one symbol in one file would silently replace each other. */
static bool claim(const GritRun *run, InternTable *claimed, GritTarget target) {
    int earlier = claimed->entries.count;
    if (intern_add(claimed, text_bytes(claim_key(claimed->arena, target))) == earlier ||
        run->options->exact) {
        return true;
    }
    diag_error(run->diags, place_in_file(NULL),
               "two parts of this run would both be the symbol %s in %s", target.names.symbol,
               target.base);
    diag_add_note(run->diags, "rename an image, or name what is shared with -S");
    return diag_note(run->diags, GRIT_EXACT_NOTE);
}

/* A shared palette is either all in grit's order or not at all, so its images are tried first. */
static bool grits_order_fails(const Workspace *workspace, const GritRun *run,
                              const GritWords *words) {
    bool ok = true;
    GritRun trial = *run;
    for (int i = 0; i < words->images.count && ok && !trial.left_grits_order; i++) {
        Context quiet = {.arena = arena_child(workspace->context->arena)};
        quiet.diags = trial.diags = &(Diags){.arena = quiet.arena};
        Workspace reading = *workspace;
        GritFlags flags = *run->flags;
        reading.context = flags.context = &quiet;
        trial.flags = &flags;
        Source source;
        GritPicture picture;
        ok = source_load(&reading, quiet.arena, words->images.items[i].text, place_in_file(NULL),
                         &source) &&
             grit_prepare_picture(&trial, quiet.arena, &source, &picture);
        arena_free(quiet.arena);
    }
    return !ok || trial.left_grits_order;
}

static bool convert_image(Workspace *workspace, GritRun *run, GritWord image, GritTarget target) {
    Arena *scratch = arena_child(workspace->context->arena);
    Source source;
    GritAsset asset;
    bool done = source_load(workspace, scratch, image.text, image.place, &source) &&
                grit_convert(run, scratch, &source, &asset) &&
                grit_write(workspace, scratch, run->options, &asset, target);
    arena_free(scratch);
    return done;
}

static bool load_tileset(Workspace *workspace, GritRun *run) {
    const char *path = run->options->output.tileset;
    if (!path || !workspace_has(workspace, path)) {
        return grit_start_tileset(run, NULL);
    }
    Source tileset;
    return source_load(workspace, workspace->context->arena, path, place_in_file(NULL), &tileset) &&
           grit_start_tileset(run, &tileset);
}

static bool save_tileset(Workspace *workspace, const GritRun *run) {
    const char *path = run->options->output.tileset;
    Arena *arena = workspace->context->arena;
    Plane strip = tile_strip_of(&run->shared_tiles);
    if (strip.size.height > LIMIT_IMAGE_SIDE) {
        return diag_error(run->diags, place_in_file(path),
                          "the tileset would be taller than the limit of %d pixels",
                          LIMIT_IMAGE_SIDE);
    }
    ColorTable palette = run->options->palette.shared ? run->shared_palette : run->tileset_palette;
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        palette.colors[i].a = 255;
    }
    Picture picture = {.size = strip.size,
                       .indices = strip.data,
                       .palette = palette.colors,
                       .palette_size = MAX_PALETTE_SIZE};
    bool is_png = text_equal_any_case(path_extension(path), ".png");
    return workspace_write(
        workspace, path, is_png ? png_encode(arena, &picture) : bmp_encode(arena, &picture), false);
}

static bool convert_all(Workspace *workspace, GritRun *run, const GritWords *words) {
    Context *context = workspace->context;
    const GritOptions *options = run->options;
    if (options->graphics.shared && !load_tileset(workspace, run)) {
        return false;
    }
    if (options->palette.shared && !options->exact && words->images.count > 1) {
        run->left_grits_order = grits_order_fails(workspace, run, words);
    }
    InternTable claimed = {.arena = context->arena};
    for (int i = 0; i < words->images.count; i++) {
        GritWord image = words->images.items[i];
        GritTarget target = image_target(context->arena, options, image.text);
        workspace_protect(workspace, image.text);
        if (!claim(run, &claimed, target) || !convert_image(workspace, run, image, target)) {
            return false;
        }
    }
    if (!options->graphics.shared && !options->palette.shared) {
        return true;
    }
    if (!run->has_indices) {
        grit_flag_ignored(run->flags, FLAG_SHARE_PALETTE, "at 16 bits a pixel");
        return true;
    }
    GritTarget target = shared_target(context->arena, options, words);
    GritAsset shared;
    return claim(run, &claimed, target) && grit_convert_shared(run, context->arena, &shared) &&
           grit_write(workspace, context->arena, options, &shared, target) &&
           (!options->output.tileset || save_tileset(workspace, run));
}

bool grit_command(Workspace *workspace, const char *const *arguments, int count, Buffer *out) {
    Context *context = workspace->context;
    GritWords words = {0};
    grit_words_from_arguments(context->arena, arguments, count, &words);
    if (words.images.count == 0 && words.others.count == 1 &&
        text_equal(words.others.items[0].text, "-V")) {
        buffer_add_text(out, "grit 0.9.2, by gbaspr " GBASPR_VERSION "\n");
        return true;
    }
    if (!add_flag_file(workspace, &words)) {
        return false;
    }
    if (words.images.count == 0) {
        diag_error(context->diags, place_in_file(NULL), "there is no image to convert");
        return diag_note(context->diags, "images go before the first flag");
    }
    GritFlags flags = grit_flags_read(context, &words);
    GritOptions options = grit_options_read(&flags);
    if (!grit_options_check(&flags, &options, words.images.count)) {
        return false;
    }
    GritRun run = grit_run_new(context->arena, &flags, &options);
    if (!convert_all(workspace, &run, &words)) {
        return false;
    }
    if (options.output.verbose) {
        workspace_list(workspace, out);
    }
    return true;
}
