/* Finds the command, runs it, and turns its result into the exit status. */
#include <stdlib.h>

#include "base/path.h"
#include "base/process.h"
#include "cli/flags.h"
#include "cli/help.h"
#include "cli/pack.h"
#include "cli/render.h"
#include "compat/compat.h"
#include "init/init.h"

typedef Status Command(Context *context, Terminal *terminal, const Strings *arguments);

extern const unsigned char embedded_runtime_h[];

static Status finish_with_text(Context *context, Terminal *terminal, Status status,
                               const Buffer *text) {
    terminal_report(terminal, context->diags);
    if (status == STATUS_OK) {
        terminal_print(terminal, buffer_bytes(text));
    }
    return status;
}

static Status run_tool(Context *context, Terminal *terminal, CompatTool *tool,
                       const Strings *arguments) {
    static const Status statuses[] = {[COMPAT_DONE] = STATUS_OK,
                                      [COMPAT_FAILED] = STATUS_FAILED,
                                      [COMPAT_DISPROVED] = STATUS_DIFFERS};
    Buffer text = {.arena = context->arena};
    return finish_with_text(context, terminal,
                            statuses[tool(context, arguments->items, arguments->count, &text)],
                            &text);
}

static Status command_grit(Context *context, Terminal *terminal, const Strings *arguments) {
    const char *exact = getenv("GBASPR_GRIT_EXACT");
    Strings words = {0};
    for (int i = 0; i < arguments->count; i++) {
        LIST_PUSH(context->arena, &words, arguments->items[i]);
    }
    if (words.count > 0 && exact && *exact && !text_equal(exact, "0")) {
        LIST_PUSH(context->arena, &words, "--exact");
    }
    return run_tool(context, terminal, compat_grit, &words);
}

static Status command_gfx2gba(Context *context, Terminal *terminal, const Strings *arguments) {
    return run_tool(context, terminal, compat_gfx2gba, arguments);
}

static Status command_png2asset(Context *context, Terminal *terminal, const Strings *arguments) {
    return run_tool(context, terminal, compat_png2asset, arguments);
}

static Status command_init(Context *context, Terminal *terminal, const Strings *arguments) {
    Strings images = {0};
    if (!flags_parse(context, "init", arguments, NULL, 0, &images)) {
        return STATUS_BAD_USAGE;
    }
    if (images.count == 0) {
        diag_error(context->diags, place_in_file(NULL), "`gbaspr init` needs an image");
        diag_note(context->diags, "for example: gbaspr init art/*.png > sprites.yaml");
        return STATUS_BAD_USAGE;
    }
    Buffer text = {.arena = context->arena};
    bool ok = init_sheet(context, images.items, images.count, &text);
    return finish_with_text(context, terminal, ok ? STATUS_OK : STATUS_FAILED, &text);
}

static Status command_runtime(Context *context, Terminal *terminal, const Strings *arguments) {
    if (arguments->count > 0) {
        diag_error(context->diags, place_in_file(NULL), "`gbaspr runtime` takes no arguments");
        diag_note(context->diags, "it prints the header; redirect that into a file");
        return STATUS_BAD_USAGE;
    }
    terminal_print(terminal, text_bytes((const char *)embedded_runtime_h));
    return STATUS_OK;
}

static const struct {
    const char *name;
    Command *run;
    bool is_other_tool; /* it has its own help, and the program may be called by its name */
} commands[] = {
    {"pack", command_pack, false},          {"init", command_init, false},
    {"watch", command_watch, false},        {"verify", command_verify, false},
    {"render", command_render, false},      {"runtime", command_runtime, false},
    {"grit", command_grit, true},           {"gfx2gba", command_gfx2gba, true},
    {"png2asset", command_png2asset, true},
};

static Strings after_first(const Strings *words) {
    return (Strings){.items = words->items + 1, .count = words->count - 1};
}

static bool asks_for_help(const Strings *arguments) {
    for (int i = 0; i < arguments->count && !text_equal(arguments->items[i], "--"); i++) {
        if (text_equal(arguments->items[i], "--help") || text_equal(arguments->items[i], "-h")) {
            return true;
        }
    }
    return false;
}

static Status refuse_command(Context *context, const char *word) {
    const char *names[COUNT_OF(commands)];
    for (int i = 0; i < COUNT_OF(commands); i++) {
        names[i] = commands[i].name;
    }
    diag_error(context->diags, place_in_file(NULL), "there is no command `%s`", word);
    const char *similar = text_closest(word, names, COUNT_OF(names));
    if (similar) {
        diag_note(context->diags, "did you mean `%s`?", similar);
    } else if (file_exists(word)) {
        diag_note(context->diags, "did you mean `gbaspr pack %s`?", word);
    } else {
        diag_note(context->diags, "`gbaspr --help` lists the commands");
    }
    return STATUS_BAD_USAGE;
}

static Status dispatch(Context *context, Terminal *terminal, const Strings *words) {
    if (words->count > 0) {
        const char *called = path_stem(context->arena, words->items[0]);
        Strings arguments = after_first(words);
        for (int i = 0; i < COUNT_OF(commands); i++) {
            if (commands[i].is_other_tool && text_equal_any_case(called, commands[i].name)) {
                return commands[i].run(context, terminal, &arguments);
            }
        }
    }
    if (words->count < 2) {
        process_write(STREAM_ERROR, text_bytes(help_text(NULL)));
        return STATUS_BAD_USAGE;
    }
    const char *name = words->items[1];
    Strings from_name = after_first(words);
    Strings arguments = after_first(&from_name);
    for (int i = 0; i < COUNT_OF(commands); i++) {
        if (text_equal(name, commands[i].name) &&
            (commands[i].is_other_tool || !asks_for_help(&arguments))) {
            return commands[i].run(context, terminal, &arguments);
        }
    }
    if (text_equal(name, "--version")) {
        terminal_print(terminal, text_bytes("gbaspr " GBASPR_VERSION "\n"));
    } else if (text_equal(name, "help")) {
        terminal_print(terminal, text_bytes(help_text(arguments.count ? *arguments.items : NULL)));
    } else if (asks_for_help(&from_name)) {
        terminal_print(terminal, text_bytes(help_text(name)));
    } else {
        return refuse_command(context, name);
    }
    return STATUS_OK;
}

typedef struct {
    Arena *arena;
    int argc;
    char **argv;
    Status status;
} Program;

static void run_program(void *data) {
    Program *program = data;
    Strings words = process_start(program->arena, program->argc, program->argv);
    Terminal *terminal = terminal_open(program->arena);
    Diags diags = {.arena = program->arena};
    Context context = {program->arena, &diags, process_processor_count(), &terminal->progress};
    program->status = dispatch(&context, terminal, &words);
    if (terminal->failed) {
        diag_error(&diags, place_in_file(NULL), "cannot write to standard output");
        program->status = STATUS_FAILED;
    }
    terminal_report(terminal, &diags);
}

int main(int argc, char **argv) {
    Program program = {arena_new(), argc, argv, STATUS_FAILED};
    bool finished = program.arena && arena_guard(run_program, &program);
    arena_free(program.arena);
    if (!finished) {
        process_write(STREAM_ERROR, text_bytes("gbaspr: error: out of memory\n"));
        program.status = STATUS_FAILED;
    }
    return (int)program.status;
}
