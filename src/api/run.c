#include "api/run.h"

#include "api/protect.h"
#include "api/stale.h"
#include "base/commit.h"
#include "base/intern.h"
#include "base/path.h"
#include "emit/depfile.h"
#include "emit/emit.h"

typedef struct {
    const Request *request;
    Build *builds;
    const SourceOutcome *sources;
} Run;

static Status build_one(Context *task, int index, const Loaded *loaded, SheetEnd *end, void *data) {
    const Run *run = data;
    return build_sheet(task, loaded, run->request->formats, end, &run->builds[index]);
}

static Status verify_one(Context *task, int index, const Loaded *loaded, SheetEnd *end,
                         void *data) {
    const Run *run = data;
    return verify_folder(task, loaded, run->request->folder, end, &run->builds[index]);
}

static Outcome run_each(Context *context, const char *activity, SheetWork *work, Run *run) {
    const Request *request = run->request;
    run->builds = ARENA_NEW(context->arena, Build, request->sources.count);
    ChainRun chains = {.activity = activity,
                       .sources = &request->sources,
                       .settings = &request->settings,
                       .drops_warnings = work == verify_one,
                       .work = work,
                       .data = run};
    run->sources = chain_run(context, &chains);
    Outcome outcome = {.summary.arena = context->arena};
    for (int i = 0; i < request->sources.count; i++) {
        const SourceOutcome *source = &run->sources[i];
        outcome.status = source->status > outcome.status ? source->status : outcome.status;
        if (run->builds[i].summary) {
            buffer_add_text(&outcome.summary, run->builds[i].summary);
        }
        for (int n = 0; n < source->inputs.count; n++) {
            LIST_PUSH(context->arena, &outcome.inputs, source->inputs.items[n]);
        }
    }
    return outcome;
}

static bool refuse_warnings(Diags *diags) {
    bool clean = diags->warnings == 0;
    for (int i = 0; i < diags->list.count; i++) {
        Diag *diag = &diags->list.items[i];
        if (diag->severity == SEVERITY_WARNING) {
            diag->severity = SEVERITY_ERROR;
            LIST_PUSH(diags->arena, &diag->notes, "`--strict` makes this warning an error");
        }
    }
    diags->errors += diags->warnings;
    diags->warnings = 0;
    return clean;
}

/* A folder is an input where a pattern was matched in it. The output folder changes with every
 * pack, so depending on it would leave the sheet for ever out of date. */
static Strings prerequisites(Arena *arena, const Strings *inputs, const char *folder) {
    Strings kept = {0};
    FileInfo output_folder = {0};
    bool exists = file_info(folder, &output_folder);
    for (int i = 0; i < inputs->count; i++) {
        FileInfo info;
        if (!exists || !file_info(inputs->items[i], &info) ||
            !file_is_same(&info, &output_folder)) {
            LIST_PUSH(arena, &kept, inputs->items[i]);
        }
    }
    return kept;
}

/* Of the sheets that once gave a header one name, only the first keeps it. */
static bool repeats_forwarding(InternTable *seen, OutputFile file) {
    Bytes mark = text_bytes(FORWARDING_MARK);
    int count = seen->entries.count;
    return file.content.size > mark.size &&
           bytes_equal((Bytes){file.content.data, mark.size}, mark) &&
           intern_add(seen, text_bytes(file.path)) < count;
}

/* Files are renamed into place in this order: a sheet's sources, which make watches, after its
 * other files, and the depfile before all. After a kill, whatever is stale still looks stale. */
static bool list_outputs(Context *context, const Run *run, OutputFiles *outputs, Strings *owners) {
    const Request *request = run->request;
    Arena *arena = context->arena;
    const char *folder = request->folder ? request->folder : ".";
    Buffer rules = {.arena = arena};
    InternTable forwarding = {.arena = arena};
    if (request->depfile) {
        LIST_PUSH(arena, outputs, (OutputFile){.path = request->depfile});
        LIST_PUSH(arena, owners, "--depfile");
    }
    for (int i = 0; i < request->sources.count; i++) {
        const Build *build = &run->builds[i];
        Strings targets = {0};
        OutputFiles files = {0};
        for (int n = 0; n < build->outputs.count; n++) {
            OutputFile file = build->outputs.items[n];
            if (!repeats_forwarding(&forwarding, file)) {
                LIST_PUSH(arena, &files, file);
                LIST_PUSH(arena, &targets, path_join(arena, folder, file.path));
            }
        }
        for (int n = targets.count - 1; n >= 0; n--) {
            LIST_PUSH(arena, outputs, (OutputFile){targets.items[n], files.items[n].content});
            LIST_PUSH(arena, owners, request->sources.items[i]);
        }
        if (request->depfile) {
            Strings inputs = prerequisites(arena, &run->sources[i].inputs, folder);
            if (!emit_depfile(context, &targets, &inputs, &rules)) {
                return false;
            }
            outputs->items[0].content = buffer_bytes(&rules);
        }
    }
    return true;
}

static Strings find_stale_headers(Context *context, const Run *run, const OutputFiles *written) {
    Strings sheets = {0};
    for (int i = 0; i < run->request->sources.count; i++) {
        LIST_PUSH(context->arena, &sheets, run->builds[i].name);
    }
    return formats_need(run->request->formats, true)
               ? stale_headers_find(context->arena, run->request->folder, &sheets, written)
               : (Strings){0};
}

static bool write_outputs(Context *context, const Run *run, Outcome *outcome) {
    const Request *request = run->request;
    Protection rules = {
        .inputs = outcome->inputs, .depfile = request->depfile, .force = request->force};
    if (!list_outputs(context, run, &outcome->outputs, &rules.owners)) {
        return false;
    }
    progress_report(context, "writing files", 0, 1);
    if (!request->folder) {
        return true;
    }
    Strings stale = find_stale_headers(context, run, &outcome->outputs);
    return protect_files(context, &outcome->outputs, &rules) &&
           files_commit(context, &outcome->outputs, request->if_changed) &&
           stale_headers_remove(context->diags, &stale);
}

Outcome run_pack(Context *context, const Request *request) {
    Run run = {.request = request};
    Outcome outcome = run_each(context, "packing sheets", build_one, &run);
    bool clean = !request->strict || refuse_warnings(context->diags);
    if (outcome.status == STATUS_OK && !(clean && write_outputs(context, &run, &outcome))) {
        outcome.status = STATUS_FAILED;
    }
    if (outcome.status != STATUS_OK) {
        outcome.summary.size = 0;
        outcome.outputs.count = 0;
    }
    return outcome;
}

Outcome run_verify(Context *context, const Request *request) {
    Run run = {.request = request};
    return run_each(context, "verifying sheets", verify_one, &run);
}
