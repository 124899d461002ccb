/* `pack`, `verify` and `watch`, which share most of their flags. */
#include "cli/pack.h"

#include "cli/flags.h"
#include "cli/watch.h"

enum { MOST_THREADS = 256 };

typedef struct {
    const char *folder, *jobs, *quiet, *diagnostics;
    const char *emit, *depfile, *strict, *force, *if_changed;
    const char *keys[KEY_COUNT];
} Given;

static bool parse_flags(Context *context, const char *command, const Strings *arguments,
                        Given *given, Strings *sources) {
    enum { FLAGS_OF_VERIFY = 4 };
    const Flag own[] = {
        {"output", 'o', true, &given->folder},
        {"jobs", 'j', true, &given->jobs},
        {"quiet", 'q', false, &given->quiet},
        {"diagnostics", 0, true, &given->diagnostics},
        {"emit", 0, true, &given->emit},
        {"depfile", 0, true, &given->depfile},
        {"strict", 0, false, &given->strict},
        {"force", 0, false, &given->force},
        {"if-changed", 0, false, &given->if_changed},
    };
    Flag flags[COUNT_OF(own) + KEY_COUNT];
    int count = 0;
    for (; count < (text_equal(command, "verify") ? FLAGS_OF_VERIFY : COUNT_OF(own)); count++) {
        flags[count] = own[count];
    }
    for (int key = 0; key < KEY_COUNT; key++) {
        if (key != KEY_IMAGE && key != KEY_SPRITES && key != KEY_BACKGROUNDS &&
            key != KEY_BACKDROP) {
            flags[count++] = (Flag){KEY_NAMES[key], 0, true, &given->keys[key]};
        }
    }
    return flags_parse(context, command, arguments, flags, count, sources);
}

static bool read_request(Context *context, Terminal *terminal, const char *command,
                         const Strings *arguments, const char *formats, Request *request) {
    static const char *const styles[] = {"text", "json"};
    Given given = {0};
    Strings sources = {0};
    int style = 0;
    bool ok = parse_flags(context, command, arguments, &given, &sources);
    ok = flag_choice(context, "--diagnostics", given.diagnostics, styles, 2, &style) && ok;
    terminal->json = style == 1;
    terminal->quiet = given.quiet != NULL;
    *request = (Request){.sources = sources,
                         .folder = given.folder ? given.folder : ".",
                         .depfile = given.depfile,
                         .strict = given.strict != NULL,
                         .force = given.force != NULL,
                         .if_changed = given.if_changed != NULL};
    for (int key = 0; key < KEY_COUNT; key++) {
        if (given.keys[key]) {
            LIST_PUSH(context->arena, &request->settings, KEY_NAMES[key]);
            LIST_PUSH(context->arena, &request->settings, given.keys[key]);
        }
    }
    if (ok && sources.count == 0) {
        diag_error(context->diags, place_in_file(NULL), "`gbaspr %s` needs a sheet or an image",
                   command);
        return diag_note(context->diags, "`gbaspr %s --help` has examples", command);
    }
    return ok && flag_int(context, "-j", given.jobs, 1, MOST_THREADS, &context->threads) &&
           formats_parse(context, given.emit ? given.emit : formats, &request->formats);
}

static Status conclude(Context *context, Terminal *terminal, Outcome outcome) {
    terminal_report(terminal, context->diags);
    if (!terminal->quiet) {
        terminal_print(terminal, buffer_bytes(&outcome.summary));
    }
    return outcome.status;
}

Status command_pack(Context *context, Terminal *terminal, const Strings *arguments) {
    Request request;
    if (!read_request(context, terminal, "pack", arguments, DEFAULT_FORMATS, &request)) {
        return STATUS_BAD_USAGE;
    }
    return conclude(context, terminal, run_pack(context, &request));
}

Status command_verify(Context *context, Terminal *terminal, const Strings *arguments) {
    Request request;
    if (!read_request(context, terminal, "verify", arguments, DEFAULT_FORMATS, &request)) {
        return STATUS_BAD_USAGE;
    }
    return conclude(context, terminal, run_verify(context, &request));
}

Status command_watch(Context *context, Terminal *terminal, const Strings *arguments) {
    Request request;
    if (!read_request(context, terminal, "watch", arguments, DEFAULT_FORMATS ",html", &request)) {
        return STATUS_BAD_USAGE;
    }
    request.if_changed = true;
    return watch_request(context, terminal, &request);
}
