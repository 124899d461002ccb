#include "cut/job.h"

void line_load_add(LineLoad *load, int top, int height) {
    load->changes[MAX_OBJ_SIDE + top]++;
    load->changes[MAX_OBJ_SIDE + top + height]--;
}

BusiestLine line_load_busiest(const LineLoad *load) {
    BusiestLine busiest = {0, 0};
    for (int at = 0, objs = 0; at < COUNT_OF(load->changes); at++) {
        objs += load->changes[at];
        if (objs > busiest.objs) {
            busiest = (BusiestLine){at - MAX_OBJ_SIDE, objs};
        }
    }
    return busiest;
}

int hard_obj_limit(const CutJob *job) {
    int entries = job->target->oam_entries;
    return job->spec->given[KEY_MAX_OBJS] ? min_int(job->spec->max_objs, entries) : entries;
}

static void note_fewer_objs(Context *context, const CutJob *job) {
    if (job->spec->cut == CUT_NONE && job->target->obj_size_count == 1) {
        diag_add_note(context->diags, "`cut: tight` may need fewer");
    }
    if (job->spec->split_x.count + job->spec->split_y.count) {
        diag_add_note(context->diags, "each side of a `split` line takes OBJs of its own");
    }
}

bool refuse_obj_count(Context *context, const CutJob *job, int frame, int needed) {
    const SpriteSpec *spec = job->spec;
    const Target *target = job->target;
    if (needed <= target->oam_entries) {
        diag_add_error(context->diags, spec->at[KEY_MAX_OBJS],
                       "sprite `%s`, frame %d needs %d OBJs, but `max_objs` is %d", spec->name.text,
                       frame, needed, spec->max_objs);
        note_fewer_objs(context, job);
        return diag_note(context->diags, "`max_objs: %d` would do for every frame", needed);
    }
    diag_add_error(context->diags, spec->at[KEY_FRAME],
                   "sprite `%s`, frame %d needs %d OBJs, but `%s` has %d", spec->name.text, frame,
                   needed, target->name, target->oam_entries);
    note_fewer_objs(context, job);
    return diag_note(context->diags,
                     "make the art smaller or use fewer colours, or draw it as a background");
}

bool refuse_line(Context *context, const CutJob *job, int frame, BusiestLine busiest) {
    const SpriteSpec *spec = job->spec;
    if (busiest.objs <= job->target->objs_per_line) {
        diag_add_error(context->diags, spec->at[KEY_MAX_LINE_OBJS],
                       "sprite `%s`, frame %d needs %d OBJs on line %d, but `max_line_objs` is %d",
                       spec->name.text, frame, busiest.objs, busiest.line, spec->max_line_objs);
        note_fewer_objs(context, job);
        return diag_note(context->diags, "raise `max_line_objs`, or make the art narrower there");
    }
    return diag_error(context->diags, spec->at[KEY_FRAME],
                      "sprite `%s`, frame %d needs %d OBJs on line %d, but `%s` shows %d on a line",
                      spec->name.text, frame, busiest.objs, busiest.line, job->target->name,
                      job->target->objs_per_line);
}
