#include "api/chain.h"

#include "base/files.h"
#include "base/intern.h"
#include "base/limits.h"
#include "base/path.h"
#include "pack/pack.h"
#include "sheet/rules.h"
#include "sheet/sheet.h"

typedef struct Link {
    Arena *arena;
    Word path;
    int source; /* -1 if only `after` names it */
    Diags diags;
    Status status;
    Sheet sheet;
    struct Link *earlier;
    bool is_followed, is_reported;
    int walk;  /* the latest source whose chain led here, plus one */
    int depth; /* how many sheets are before it */
    Strings inputs;
    SheetEnd end;
} Link;

typedef LIST(Link *) Links;

typedef struct {
    const ChainRun *run;
    Arena *arena;
    Links links; /* the sources come first */
    InternTable identities;
    Links identified; /* parallel to `identities` */
    Links level;      /* those that are being worked on */
} Chains;

static Link *add_link(Chains *chains, Word path, int source) {
    Link *link = ARENA_NEW(chains->arena, Link, 1);
    *link = (Link){.arena = arena_child(chains->arena), .path = path, .source = source};
    link->diags.arena = link->arena;
    LIST_PUSH(chains->arena, &chains->links, link);
    return link;
}

static Context context_of(const Context *context, Link *link) {
    return (Context){link->arena, &link->diags, context->threads, context->progress};
}

static void read_link(const Context *context, const Chains *chains, Link *link) {
    Context own = context_of(context, link);
    const Strings *settings = link->source < 0 ? &(Strings){0} : chains->run->settings;
    link->status = load_sheet(&own, link->path, settings, &link->sheet);
}

static bool read_source(Context *task, int index, void *data) {
    const Chains *chains = data;
    read_link(task, chains, chains->links.items[index]);
    return true;
}

/* Numbers a file in its folder, since a sheet's paths start there. -1 if it is not there. */
static int identify(Chains *chains, const char *path) {
    FileInfo file;
    FileInfo folder;
    const char *own_folder = path_join(chains->arena, path_folder(chains->arena, path), ".");
    if (!file_info(path, &file) || !file_info(own_folder, &folder)) {
        return -1;
    }
    uint64_t *key = ARENA_NEW(chains->arena, uint64_t, 4);
    key[0] = file.device;
    key[1] = file.number;
    key[2] = folder.device;
    key[3] = folder.number;
    int number = intern_add(&chains->identities, (Bytes){(const uint8_t *)key, 4 * sizeof *key});
    if (number == chains->identified.count) {
        LIST_PUSH(chains->arena, &chains->identified, NULL);
    }
    return number;
}

static Link *find_earlier(const Context *context, Chains *chains, Word after) {
    /* Keys as flags make another sheet of an image than `after` does. */
    bool knows_sources = chains->identified.count || chains->run->settings->count;
    for (int i = 0; !knows_sources && i < chains->run->sources->count; i++) {
        int number = identify(chains, chains->links.items[i]->path.text);
        if (number >= 0) {
            chains->identified.items[number] = chains->links.items[i];
        }
    }
    int number = identify(chains, after.text);
    Link *link = number < 0 ? NULL : chains->identified.items[number];
    if (!link) {
        link = add_link(chains, after, -1);
        read_link(context, chains, link);
    }
    if (number >= 0) {
        chains->identified.items[number] = link;
    }
    return link;
}

static void follow_chain(const Context *context, Chains *chains, int source) {
    Link *link = chains->links.items[source];
    for (int length = 1; link && link->status == STATUS_OK && link->sheet.after.text; length++) {
        Word after = link->sheet.after;
        link->walk = source + 1;
        link->is_followed = true;
        link->earlier = link->earlier ? link->earlier : find_earlier(context, chains, after);
        if (link->earlier->walk == link->walk) {
            diag_add_error(&link->diags, after.at, "following `after` leads back to %s",
                           after.text);
            diag_add_note(&link->diags, "the sheet that is loaded first has no `after`");
        } else if (length > LIMIT_NESTING) {
            diag_add_error(&link->diags, after.at,
                           "this chain of `after` is longer than the limit of %d sheets",
                           LIMIT_NESTING);
        }
        if (link->diags.errors) {
            link->status = STATUS_FAILED;
            link->earlier = NULL;
        }
        link = link->earlier;
    }
}

/* Its warnings belong to its own build, so only a failure is reported. */
static Status find_end(Context *context, const Loaded *loaded, SheetEnd *end) {
    Context quiet = *context;
    quiet.diags = &(Diags){.arena = context->arena};
    Arrangement arrangement;
    if (!pack_arrange(&quiet, &loaded->sheet, loaded->art, loaded->background_art, &arrangement)) {
        diags_append(context->diags, quiet.diags);
        return STATUS_FAILED;
    }
    *end = sheet_end_of(&loaded->sheet, arrangement.layout, arrangement.colored,
                        &arrangement.backgrounds);
    return STATUS_OK;
}

static Status work_on(Context *own, Context *scratch, const ChainRun *run, Link *link) {
    const Link *earlier = link->earlier;
    if (earlier &&
        (earlier->status != STATUS_OK || !sheet_place_after(own, &earlier->sheet, earlier->end.tile,
                                                            earlier->end.bank, &link->sheet))) {
        return STATUS_FAILED;
    }
    Loaded loaded = {.sheet = link->sheet};
    bool ok = load_art(scratch, &loaded);
    for (int i = 0; i < loaded.inputs.count; i++) {
        LIST_PUSH(link->arena, &link->inputs,
                  text_format(link->arena, "%s", loaded.inputs.items[i]));
    }
    if (!ok) {
        return STATUS_FAILED;
    }
    if (run->drops_warnings) {
        link->diags = (Diags){.arena = link->arena};
    }
    Status status = link->source < 0 ? find_end(scratch, &loaded, &link->end)
                                     : run->work(own, link->source, &loaded, &link->end, run->data);
    if (status == STATUS_OK && earlier &&
        !sheet_end_join(own, &link->sheet, &earlier->end, &link->end)) {
        return STATUS_FAILED;
    }
    return status;
}

static bool work_on_link(Context *task, int index, void *data) {
    const Chains *chains = data;
    Link *link = chains->level.items[index];
    Context own = context_of(task, link);
    Context scratch = own;
    scratch.arena = arena_child(link->arena);
    link->status = work_on(&own, &scratch, chains->run, link);
    arena_free(scratch.arena);
    return true;
}

static void add_input(InternTable *seen, const char *path, Strings *out) {
    if (intern_add(seen, text_bytes(path)) == out->count) {
        LIST_PUSH(seen->arena, out, path);
    }
}

static void add_inputs(InternTable *seen, const Link *link, Strings *out) {
    if (link->is_followed) {
        add_input(seen, link->sheet.after.text, out);
    }
    if (link->earlier) {
        add_inputs(seen, link->earlier, out);
    }
    for (int i = 0; i < link->inputs.count; i++) {
        add_input(seen, link->inputs.items[i], out);
    }
}

static void report(Diags *diags, Link *link) {
    if (link->earlier && link->earlier->status != STATUS_OK) {
        report(diags, link->earlier);
    }
    if (!link->is_reported) {
        diags_append(diags, &link->diags);
    }
    link->is_reported = true;
}

SourceOutcome *chain_run(Context *context, const ChainRun *run) {
    int count = run->sources->count;
    Chains chains = {.run = run, .arena = context->arena, .identities.arena = context->arena};
    for (int i = 0; i < count; i++) {
        add_link(&chains, (Word){run->sources->items[i], place_in_file(NULL)}, i);
    }
    parallel_for(context, "reading sheets", count, read_source, &chains);
    for (int i = 0; i < count; i++) {
        follow_chain(context, &chains, i);
    }
    int deepest = 0;
    for (int i = 0; i < chains.links.count; i++) {
        Link *link = chains.links.items[i];
        for (const Link *earlier = link->earlier; earlier; earlier = earlier->earlier) {
            deepest = max_int(deepest, ++link->depth);
        }
    }
    for (int depth = 0; depth <= deepest; depth++) {
        chains.level.count = 0;
        for (int i = 0; i < chains.links.count; i++) {
            Link *link = chains.links.items[i];
            if (link->depth == depth && link->status == STATUS_OK) {
                LIST_PUSH(chains.arena, &chains.level, link);
            }
        }
        parallel_for(context, run->activity, chains.level.count, work_on_link, &chains);
    }
    SourceOutcome *outcomes = ARENA_NEW(context->arena, SourceOutcome, count);
    for (int i = 0; i < count; i++) {
        Link *link = chains.links.items[i];
        InternTable seen = {.arena = context->arena};
        outcomes[i].status = link->status;
        add_input(&seen, link->path.text, &outcomes[i].inputs);
        add_inputs(&seen, link, &outcomes[i].inputs);
        report(context->diags, link);
    }
    return outcomes;
}
