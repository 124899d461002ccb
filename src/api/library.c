/* include/gbaspr/gbaspr.h, on top of the stages. */
#ifdef _WIN32
#define GBASPR_EXPORT __declspec(dllexport)
#else
#define GBASPR_EXPORT __attribute__((visibility("default")))
#endif
#include "gbaspr/gbaspr.h"

#include "api/run.h"
#include "base/diag_print.h"
#include "raster/dump.h"
#include "raster/raster.h"

typedef struct {
    GbasprResult result;
    Arena *arena;
} Owned;

typedef struct Call Call;
struct Call {
    Status (*work)(Context *context, const Call *call, GbasprResult *result);
    const char *sheet, *folder, *formats;
    unsigned flags;
    const GbasprScene *scene;
    Arena *arena;
    Owned *owned;
};

static const GbasprResult out_of_memory = {GBASPR_FAILED, "gbaspr: error: out of memory\n",
                                           .summary = ""};

static void run_call(void *data) {
    Call *call = data;
    Diags diags = {.arena = call->arena};
    Context context = {.arena = call->arena, .diags = &diags, .threads = 1};
    call->owned = ARENA_NEW(call->arena, Owned, 1);
    call->owned->arena = call->arena;
    GbasprResult *result = &call->owned->result;
    result->summary = "";
    result->status = (GbasprStatus)call->work(&context, call, result);
    Buffer text = {.arena = call->arena};
    if (call->flags & GBASPR_JSON_DIAGNOSTICS) {
        diags_print_json(&diags, &text);
    } else {
        diags_print(&diags, false, &text);
    }
    result->diagnostics = buffer_text(&text);
}

static const GbasprResult *guarded(Call call) {
    call.arena = arena_new();
    if (!call.arena || !arena_guard(run_call, &call)) {
        arena_free(call.arena);
        return &out_of_memory;
    }
    return &call.owned->result;
}

static Status misuse(Context *context, const char *fault) {
    diag_error(context->diags, place_in_file(NULL), "%s", fault);
    return STATUS_BAD_USAGE;
}

static Status pack(Context *context, const Call *call, GbasprResult *result) {
    const unsigned known =
        GBASPR_STRICT | GBASPR_FORCE | GBASPR_IF_CHANGED | GBASPR_JSON_DIAGNOSTICS;
    if (!call->sheet || call->flags & ~known) {
        return misuse(context, "gbaspr_pack needs a sheet, and only the flags in gbaspr.h");
    }
    Request request = {.folder = call->folder,
                       .strict = call->flags & GBASPR_STRICT,
                       .force = call->flags & GBASPR_FORCE,
                       .if_changed = call->flags & GBASPR_IF_CHANGED};
    LIST_PUSH(context->arena, &request.sources, call->sheet);
    if (!formats_parse(context, call->formats ? call->formats : DEFAULT_FORMATS,
                       &request.formats)) {
        return STATUS_BAD_USAGE;
    }
    Outcome outcome = run_pack(context, &request);
    GbasprFile *files = ARENA_NEW(context->arena, GbasprFile, outcome.outputs.count);
    for (int i = 0; i < outcome.outputs.count; i++) {
        const OutputFile *file = &outcome.outputs.items[i];
        files[i] = (GbasprFile){file->path, file->content.data, file->content.size};
    }
    result->files = files;
    result->file_count = (size_t)outcome.outputs.count;
    result->summary = buffer_text(&outcome.summary);
    return outcome.status;
}

static Status verify(Context *context, const Call *call, GbasprResult *result) {
    if (!call->sheet || !call->folder) {
        return misuse(context, "gbaspr_verify needs a sheet and a folder");
    }
    Request request = {.folder = call->folder};
    LIST_PUSH(context->arena, &request.sources, call->sheet);
    Outcome outcome = run_verify(context, &request);
    result->summary = buffer_text(&outcome.summary);
    return outcome.status;
}

static bool scene_is_possible(const GbasprScene *scene) {
    if ((!scene->vram && scene->vram_size) || (!scene->palette && scene->palette_size) ||
        (!scene->oam && scene->oam_size)) {
        return false;
    }
    if (scene->target == GBASPR_GBA) {
        return scene->obj_height == 0 && (unsigned)scene->video_mode <= RASTER_LAST_VIDEO_MODE &&
               (unsigned)scene->mosaic_width <= RASTER_LARGEST_MOSAIC &&
               (unsigned)scene->mosaic_height <= RASTER_LARGEST_MOSAIC;
    }
    return (scene->target == GBASPR_GB || scene->target == GBASPR_GBC) && !scene->mapping_2d &&
           !scene->video_mode && !scene->mosaic_width && !scene->mosaic_height &&
           (scene->obj_height == 0 || scene->obj_height == 8 || scene->obj_height == 16);
}

static OutputFile memory(const char *name, const void *data, size_t size) {
    return (OutputFile){name, {data ? data : "", size}};
}

static Status render(Context *context, const Call *call, GbasprResult *result) {
    static const RasterConsole consoles[] = {
        [GBASPR_GBA] = RASTER_GBA, [GBASPR_GB] = RASTER_DMG, [GBASPR_GBC] = RASTER_CGB};
    const GbasprScene *scene = call->scene;
    if (!scene || !scene_is_possible(scene)) {
        return misuse(context, "gbaspr_render needs a scene whose fields suit its target");
    }
    RasterDump dump = {
        .mode = {consoles[scene->target], scene->mapping_2d != 0, scene->video_mode,
                 scene->obj_height ? scene->obj_height : 16},
        .vram = memory("vram", scene->vram, scene->vram_size),
        .palette = memory("palette", scene->palette, scene->palette_size),
        .oam = memory("oam", scene->oam, scene->oam_size),
        .mosaic = {scene->mosaic_width, scene->mosaic_height},
        .has_backdrop = scene->backdrop != 0,
        .backdrop = rgba_from_hex(scene->backdrop),
    };
    RasterImage image;
    if (!raster_dump(context, &dump, &image)) {
        return STATUS_FAILED;
    }
    result->rgba = (const uint8_t *)image.colors;
    result->width = image.size.width;
    result->height = image.size.height;
    return STATUS_OK;
}

const GbasprResult *gbaspr_pack(const char *sheet, const char *folder, const char *formats,
                                unsigned flags) {
    return guarded(
        (Call){.work = pack, .sheet = sheet, .folder = folder, .formats = formats, .flags = flags});
}

const GbasprResult *gbaspr_verify(const char *sheet, const char *folder) {
    return guarded((Call){.work = verify, .sheet = sheet, .folder = folder});
}

const GbasprResult *gbaspr_render(const GbasprScene *scene) {
    return guarded((Call){.work = render, .scene = scene});
}

void gbaspr_free(const GbasprResult *result) {
    if (result && result != &out_of_memory) {
        arena_free(((const Owned *)result)->arena);
    }
}
