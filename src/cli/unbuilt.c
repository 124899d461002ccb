/* Refuses the parts that are not built yet. A real definition takes the place of each. */
#include "art/art.h"
#include "cli/commands.h"
#include "init/init.h"

#define UNBUILT __attribute__((weak))

UNBUILT const unsigned char embedded_runtime_h[] = "#error the runtime is not built yet\n";

static bool refuse(Context *context, const char *what, const void *in, const void *out) {
    (void)in;
    (void)out;
    return diag_error(context->diags, place_in_file(NULL), "%s is not built yet", what);
}
UNBUILT bool emit_c(Context *context, const Packed *packed, OutputFiles *out) {
    return refuse(context, "--emit c", packed, out);
}
UNBUILT bool emit_asm(Context *context, const Packed *packed, OutputFiles *out) {
    return refuse(context, "--emit asm", packed, out);
}
UNBUILT bool emit_gbdk(Context *context, const Packed *packed, OutputFiles *out) {
    return refuse(context, "--emit gbdk", packed, out);
}
UNBUILT bool emit_rgbds(Context *context, const Packed *packed, OutputFiles *out) {
    return refuse(context, "--emit rgbds", packed, out);
}
UNBUILT bool emit_butano(Context *context, const Packed *packed, OutputFiles *out) {
    return refuse(context, "--emit butano", packed, out);
}
UNBUILT bool report_preview(Context *context, const Evidence *evidence, OutputFiles *out) {
    return refuse(context, "--emit preview", evidence, out);
}
UNBUILT bool report_html(Context *context, const Evidence *evidence, OutputFiles *out) {
    return refuse(context, "--emit html", evidence, out);
}
UNBUILT bool report_live_html(Context *context, const Evidence *evidence, OutputFiles *out) {
    return refuse(context, "--emit live_html", evidence, out);
}
UNBUILT bool report_apng(Context *context, const Evidence *evidence, OutputFiles *out) {
    return refuse(context, "--emit apng", evidence, out);
}
UNBUILT bool report_indexed(Context *context, const Evidence *evidence, OutputFiles *out) {
    return refuse(context, "--emit indexed", evidence, out);
}
UNBUILT bool verify_evidence(Context *context, const Evidence *evidence) {
    return refuse(context, "verification", evidence, NULL);
}
UNBUILT bool art_load_sheet(Context *context, const Sheet *sheet, Art *out) {
    return refuse(context, "reading art", sheet, out);
}
UNBUILT bool init_sheet(Context *context, const char *const *images, int count, Buffer *out) {
    return refuse(context, "init", images + count, out);
}
UNBUILT Status command_render(Context *context, Terminal *terminal, const Strings *arguments) {
    refuse(context, "render", terminal, arguments);
    return STATUS_FAILED;
}
