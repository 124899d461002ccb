/* Refuses the parts that are not built yet. A real definition takes the place of each. */
#include "art/art.h"
#include "cli/commands.h"
#include "init/init.h"

#define UNBUILT __attribute__((weak))

static bool refuse(Context *context, const char *what, const void *in, const void *out) {
    (void)in;
    (void)out;
    return diag_error(context->diags, place_in_file(NULL), "%s is not built yet", what);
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
