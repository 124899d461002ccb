#include "compat/grit_write.h"

#include "base/path.h"
#include "compat/grit_archives.h"

typedef struct {
    Workspace *workspace;
    Arena *scratch;
    const GritOptions *options;
    const GritAsset *asset;
    GritTarget target;
} Writer;

static const char *path_with(const Writer *writer, const char *extension) {
    return text_format(writer->workspace->context->arena, "%s%s", writer->target.base, extension);
}

static bool read_earlier(const Writer *writer, const char *path, Bytes *out) {
    return !workspace_has(writer->workspace, path) ||
           workspace_read(writer->workspace, path, place_in_file(NULL), out);
}

static bool write_text(const Writer *writer, const char *extension, GritLanguage language) {
    const char *path = path_with(writer, extension);
    GritTarget target = writer->target;
    Bytes earlier = {0};
    /* Binary files hold one asset, so their header keeps nothing of earlier runs. */
    bool keeps_earlier = target.append && (writer->options->output.type != TYPE_BINARY ||
                                           workspace_has_written(writer->workspace, path));
    if (keeps_earlier && !read_earlier(writer, path, &earlier)) {
        return false;
    }
    Buffer text = workspace_buffer(writer->workspace);
    if (!grit_text(&text, earlier, writer->options, writer->asset, target.names, language)) {
        Diags *diags = writer->workspace->context->diags;
        diag_error(diags, place_in_file(path), "the block of %s never closes", target.names.block);
        return diag_note(diags, "put back its line with }}BLOCK(%s), or delete the file",
                         target.names.block);
    }
    return workspace_put(writer->workspace, path, text, target.append || writer->options->exact);
}

/* These names lose a second extension: the binaries of `a.b.png` start with `a.img`. */
static bool write_binaries(const Writer *writer) {
    static const char *const KINDS[PART_COUNT] = {[PART_GRAPHICS] = ".img",
                                                  [PART_MAP] = ".map",
                                                  [PART_METAMAP] = ".meta",
                                                  [PART_PALETTE] = ".pal"};
    Arena *arena = writer->workspace->context->arena;
    const char *base = writer->target.base;
    for (int i = 0; i < PART_COUNT; i++) {
        Bytes data = writer->asset->parts[i].data;
        const char *path = text_format(arena, "%s%s", path_with_extension(arena, base, KINDS[i]),
                                       writer->options->output.omits_bin ? "" : ".bin");
        if (data.size > 0 &&
            !workspace_write(writer->workspace, path, data, writer->options->exact)) {
            return false;
        }
    }
    return true;
}

static bool write_gbfs(const Writer *writer) {
    const char *path = path_with(writer, ".gbfs");
    Context context = *writer->workspace->context;
    context.arena = writer->scratch;
    Bytes archive = {0};
    bool append = writer->target.append;
    if ((append && !read_earlier(writer, path, &archive)) ||
        !grit_gbfs(&context, path, archive, writer->asset, writer->target.names.symbol, &archive)) {
        return false;
    }
    return workspace_write(writer->workspace, path, archive, append);
}

static bool write_data(const Writer *writer) {
    switch (writer->options->output.type) {
    case TYPE_C:
        return write_text(writer, ".c", TEXT_C);
    case TYPE_ASM:
        return write_text(writer, ".s", TEXT_ASM);
    case TYPE_BINARY:
        return write_binaries(writer);
    case TYPE_GBFS:
        return write_gbfs(writer);
    default:
        return workspace_write(writer->workspace, path_with(writer, ".grf"),
                               grit_grf(writer->scratch, writer->options, writer->asset),
                               writer->options->exact);
    }
}

bool grit_write(Workspace *workspace, Arena *scratch, const GritOptions *options,
                const GritAsset *asset, GritTarget target) {
    Writer writer = {workspace, scratch, options, asset, target};
    return options->output.type == TYPE_NONE ||
           (write_data(&writer) &&
            (!options->output.header || write_text(&writer, ".h", TEXT_HEADER)));
}
