#include "report/image_files.h"

#include "base/limits.h"
#include "image/write.h"
#include "report/file_names.h"
#include "verify/painter.h"

enum { DEFAULT_TICKS = 6, PREFERRED_WIDTH = 1024 };

/* One sprite, ready to be drawn into pictures whose indices count from its first bank. */
typedef struct {
    Context *context;
    OutputFiles *out;
    Arena *scratch;
    Painter *painter;
    const LinkedSprite *sprite;
    const char *stem; /* NAME.SPRITE */
    int first_index;
    Picture blank; /* with the palette */
} Subject;

static void take_palette(Subject *subject) {
    const LinkedSprite *sprite = subject->sprite;
    const Linked *linked = subject->painter->linked;
    int bank_size = linked->facts->bank_size;
    subject->first_index = sprite->spec->style.bpp == 8 ? 0 : sprite->bank * bank_size;
    int count = max_int(1, (sprite->bank + sprite->banks) * bank_size - subject->first_index);
    Rgba *palette = ARENA_NEW(subject->scratch, Rgba, count);
    for (int i = 0; i < count; i++) {
        RasterPixel color = sprite->banks ? sprite->home->colors[subject->first_index + i] : 0;
        palette[i] = rgba_from_rgb555(color == UNLOADED_COLOR ? 0 : color);
    }
    palette[0].a = 0;
    subject->blank = (Picture){sprite->art->frames.size, .palette = palette, .palette_size = count};
}

static void copy_frame(const Subject *subject, int frame, uint8_t *out, int stride) {
    Size size = subject->blank.size;
    painter_show(subject->painter, subject->sprite, frame);
    for (int y = 0; y < size.height; y++, out += stride) {
        const uint8_t *row = painter_row(subject->painter, y);
        for (int x = 0; x < size.width; x++) {
            out[x] = (uint8_t)max_int(0, row[x] - subject->first_index);
        }
    }
}

static void add_file(const Subject *subject, const char *part, const char *extension,
                     Bytes content) {
    Arena *arena = subject->context->arena;
    OutputFile file = {text_format(arena, "%s.%s.%s", subject->stem, part, extension), content};
    LIST_PUSH(arena, subject->out, file);
}

static bool for_each_sprite(Context *context, const Linked *linked, OutputFiles *out,
                            bool (*write)(const Subject *subject)) {
    Arena *scratch = arena_child(context->arena);
    bool ok = true;
    InternTable taken = {.arena = scratch};
    Painter *painter = painter_new(scratch, linked);
    for (int i = 0; ok && i < linked->sprite_count; i++) {
        Subject subject = {context,     out, arena_child(scratch), painter, &linked->sprites[i],
                           .stem = NULL};
        subject.stem = text_format(subject.scratch, "%s.%s", linked->sheet->name,
                                   file_name_part(&taken, subject.sprite->spec->name.text));
        take_palette(&subject);
        ok = write(&subject);
        arena_free(subject.scratch);
    }
    arena_free(scratch);
    return ok;
}

static int64_t milliseconds_at(int64_t ticks) {
    return (ticks * CYCLES_PER_TICK * 1000 + CYCLES_PER_SECOND / 2) / CYCLES_PER_SECOND;
}

/* Rounds each step's end rather than its length, so that no error adds up. */
static Bytes encode_movie(const Subject *subject, const Animation *animation, uint8_t **drawn) {
    Size size = subject->blank.size;
    MovieFrame *movie = ARENA_NEW(subject->scratch, MovieFrame, animation->step_count);
    int64_t ticks = 0;
    for (int i = 0; i < animation->step_count; i++) {
        Step step = animation->steps[i];
        if (!drawn[step.frame]) {
            drawn[step.frame] = ARENA_NEW(subject->scratch, uint8_t, size.width * size.height);
            copy_frame(subject, step.frame, drawn[step.frame], size.width);
        }
        movie[i].picture = subject->blank;
        movie[i].picture.indices = drawn[step.frame];
        movie[i].milliseconds = (int)(milliseconds_at(ticks + step.ticks) - milliseconds_at(ticks));
        ticks += step.ticks;
    }
    return apng_encode(subject->context->arena, movie, animation->step_count,
                       animation->loop != LOOP_NONE);
}

static Animation every_frame(const Subject *subject) {
    int count = subject->sprite->art->frames.count;
    Step *steps = ARENA_NEW(subject->scratch, Step, count);
    for (int i = 0; i < count; i++) {
        steps[i] = (Step){.frame = i, .ticks = DEFAULT_TICKS};
    }
    return (Animation){{.text = "frames"}, steps, count, .loop = 0};
}

static bool write_movies(const Subject *subject) {
    const Art *art = subject->sprite->art;
    uint8_t **drawn = ARENA_NEW(subject->scratch, uint8_t *, art->frames.count);
    InternTable taken = {.arena = subject->scratch};
    (void)file_name_part(&taken, INDEXED_PART);
    int64_t steps = 0;
    for (int i = 0; i < art->animations.count; i++) {
        steps += art->animations.items[i].is_optional ? 0 : art->animations.items[i].step_count;
    }
    if (steps * frames_area(&art->frames) > LIMIT_PIXELS) {
        const SpriteSpec *spec = subject->sprite->spec;
        diag_error(subject->context->diags, spec->at[KEY_ANIMATIONS],
                   "the moving pictures of sprite `%s` would pass the limit of %d pixels",
                   spec->name.text, LIMIT_PIXELS);
        return diag_note(subject->context->diags, "`--emit html` plays animations of any length");
    }
    if (!steps) {
        Animation whole = every_frame(subject);
        add_file(subject, file_name_part(&taken, whole.name.text), "png",
                 encode_movie(subject, &whole, drawn));
    }
    for (int i = 0; i < art->animations.count; i++) {
        const Animation *animation = &art->animations.items[i];
        add_file(subject, file_name_part(&taken, animation->name.text), "png",
                 encode_movie(subject, animation, drawn));
    }
    return true;
}

bool report_apng(Context *context, const Linked *linked, const Packed *packed, OutputFiles *out) {
    (void)packed;
    return for_each_sprite(context, linked, out, write_movies);
}

/* A spare cell would come back as a frame, so the columns must divide the frames. 0 if no such grid
 * fits an image. */
static int choose_columns(const Frames *frames) {
    int best = 0;
    for (int columns = 1; columns <= frames->count; columns++) {
        int width = columns * frames->size.width;
        if (width > (best ? PREFERRED_WIDTH : LIMIT_IMAGE_SIDE)) {
            break;
        }
        if (frames->count % columns == 0 &&
            frames->count / columns * frames->size.height <= LIMIT_IMAGE_SIDE) {
            best = columns;
        }
    }
    return best;
}

static bool write_indexed(const Subject *subject) {
    const Frames *frames = &subject->sprite->art->frames;
    Context *context = subject->context;
    int columns = choose_columns(frames);
    if (columns == 0) {
        const Word *name = &subject->sprite->spec->name;
        diag_error(context->diags, name->at,
                   "the %d frames of sprite `%s` fill no grid within the limit of %d pixels a side",
                   frames->count, name->text, LIMIT_IMAGE_SIDE);
        return diag_note(context->diags, "add empty frames up to a round number");
    }
    Size frame = frames->size;
    Picture picture = subject->blank;
    picture.size = (Size){columns * frame.width, frames->count / columns * frame.height};
    uint8_t *indices = ARENA_NEW(subject->scratch, uint8_t, frames_pixel_count(frames));
    for (int i = 0; i < frames->count; i++) {
        int corner = i / columns * frame.height * picture.size.width + i % columns * frame.width;
        copy_frame(subject, i, indices + corner, picture.size.width);
    }
    picture.indices = indices;
    add_file(subject, INDEXED_PART, "png", png_encode(context->arena, &picture));
    add_file(subject, INDEXED_PART, "bmp", bmp_encode(context->arena, &picture));
    return true;
}

bool report_indexed(Context *context, const Linked *linked, const Packed *packed,
                    OutputFiles *out) {
    (void)packed;
    return for_each_sprite(context, linked, out, write_indexed);
}
