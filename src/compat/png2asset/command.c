#include "compat/png2asset/command.h"

#include "compat/png2asset/proof.h"
#include "compat/png2asset/sheet.h"

bool png2asset_command(Workspace *workspace, const char *const *arguments, int count, Buffer *out) {
    AssetOptions options;
    Asset asset;
    if (!asset_options_read(workspace, arguments, count, &options) ||
        !asset_convert(workspace, &options, &asset)) {
        return false;
    }
    if (options.prints_sheet) {
        asset_print_sheet(&asset, out);
        return true;
    }
    AssetFiles files = asset_files(workspace->context->arena, &asset);
    workspace->disproved = !asset_prove(workspace->context, &asset, &files);
    if (workspace->disproved) {
        return false;
    }
    const OutputFile all[] = {files.header, files.tiles, files.map, files.attributes, files.source};
    for (int i = 0; i < COUNT_OF(all); i++) {
        if (all[i].path && !workspace_write(workspace, all[i].path, all[i].content, false)) {
            return false;
        }
    }
    return true;
}
