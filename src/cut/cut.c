#include "cut/cut.h"

#include "cut/drivers/tight.h"
#include "cut/drivers/whole.h"
#include "cut/job.h"

/* One frame as tools without a cutter need it: the smallest OBJ, or a grid of the largest. */
static int padded_frame_tiles(const Target *target, Size size, int bpp) {
    Size largest = {0, 0};
    for (int i = 0; i < target->obj_size_count; i++) {
        largest =
            size_area(target->obj_sizes[i]) > size_area(largest) ? target->obj_sizes[i] : largest;
    }
    int tiles = 0;
    for (int y = 0; y < size.height; y += largest.height) {
        for (int x = 0; x < size.width; x += largest.width) {
            Size rest = {min_int(largest.width, size.width - x),
                         min_int(largest.height, size.height - y)};
            tiles += target_obj_tiles(target, target_smallest_obj(target, rest), bpp);
        }
    }
    return tiles;
}

/* A frame of several layers cannot be had whole, so it counts as no less than it takes. */
static int uncut_tiles(const CutJob *job, const Cut *cut, Span frame, int padded_tiles) {
    int tiles = 0;
    bool layered = false;
    for (int i = frame.first; i < frame.first + frame.count; i++) {
        const Piece *piece = &cut->pieces[i];
        tiles +=
            target_obj_tiles(job->target, cut->chunks[piece->chunk].size, job->spec->style.bpp);
        layered |= piece->bank != cut->pieces[frame.first].bank;
    }
    return frame.count ? max_int(padded_tiles, layered ? tiles : 0) : 0;
}

bool cut_keeps_frames_whole(const Target *target, const SpriteSpec *spec, Size frame) {
    if (spec->cut != CUT_DEFAULT) {
        return spec->cut == CUT_NONE;
    }
    return target_has_obj_size(target, frame) && spec->split_x.count + spec->split_y.count == 0;
}

bool cut_sprite(Context *context, const Sheet *sheet, const SpriteSpec *spec,
                const Reduced *reduced, const SpriteBanks *banks, Cut *out) {
    const Target *target = sheet->target;
    CutJob job = {.target = target,
                  .spec = spec,
                  .reduced = reduced,
                  .index_of_ink = banks->index_of_ink,
                  .slot_bits = spec->style.bpp,
                  .first_bank = spec->style.bpp == target->bpp ? banks->first_bank : 0};
    if (!(cut_keeps_frames_whole(target, spec, reduced->size) ? cut_whole : cut_tight)(context,
                                                                                       &job, out)) {
        return false;
    }
    int frame_tiles = padded_frame_tiles(target, reduced->size, spec->style.bpp);
    for (int frame = 0; frame < out->frame_count; frame++) {
        out->whole_frame_tiles += uncut_tiles(&job, out, out->frames[frame], frame_tiles);
    }
    return true;
}
