/* Prints the C tables of a sheet as Python literals, for tests/suites/c_output.py to compare with
 * the index. It runs on the host, after the sheet's source and a `main` that calls it. */
#include <stdio.h>

#ifndef GBASPR_TABLES_1
#include <gbaspr/runtime.h>
#endif

static void print_uploads(const GbasprUpload *upload, int count, const void *tiles) {
    static const char *const names[] = {[GBASPR_RAW] = "none",
                                        [GBASPR_LZ77] = "lz77",
                                        [GBASPR_RLE] = "rle",
                                        [GBASPR_HUFFMAN] = "huffman"};
    printf("'uploads': [");
    for (; count > 0; count--, upload++) {
        printf("{'offset': %d, 'bytes': %d, 'tile': %d, 'compression': '%s'},",
               (int)((const char *)upload->data - (const char *)tiles), upload->bytes, upload->tile,
               names[upload->compression]);
    }
    printf("],");
}

void print_palette(const GbasprPalette *palette, int bank_size) {
    printf("{'bank': %d, 'colors': [", palette->bank);
    for (int i = 0; i < palette->bank_count * bank_size; i++) {
        printf("%d,", palette->colors[i]);
    }
    printf("]},");
}

static void print_frames(const GbasprSprite *sprite, const void *tiles) {
    printf("'frames': [");
    for (int i = 0; i < sprite->frame_count; i++) {
        const GbasprFrame *frame = &sprite->frames[i];
        printf("{'oam': %d, 'objs': %d, 'advance': %d, 'boxes': [", (int)frame->oam,
               frame->obj_count, frame->advance);
        for (int k = 0; k < sprite->box_count; k++) {
            const GbasprBox *box = &frame->boxes[k];
            printf("[%d, %d, %d, %d],", box->x, box->y, box->width, box->height);
        }
        printf("],");
        print_uploads(frame->uploads, frame->upload_count, tiles);
        printf("},");
    }
    printf("],");
}

static void print_animations(const GbasprSprite *sprite) {
    printf("'animations': [");
    for (int i = 0; i < sprite->animation_count; i++) {
        const GbasprAnimation *animation = &sprite->animations[i];
        printf("{'loop': %d, 'steps': [", animation->loop == GBASPR_NO_LOOP ? -1 : animation->loop);
        for (int k = 0; k < animation->step_count; k++) {
            const GbasprStep *step = &animation->steps[k];
            printf("(%d, %d, %d),", step->frame, step->ticks, step->value);
        }
        printf("]},");
    }
    printf("],");
}

void print_sprite(const GbasprSprite *sprite, const void *tiles) {
    printf("{'size': [%d, %d], 'origin': [%d, %d], 'bpp': %d, 'tile': %d, 'tiles': %d,",
           sprite->width, sprite->height, sprite->origin_x, sprite->origin_y, sprite->bpp,
           sprite->tile, sprite->tile_count);
    print_frames(sprite, tiles);
    print_animations(sprite);
    printf("'instances': [");
    for (int i = 0; i < sprite->instance_count; i++) {
        printf("%d,", sprite->instances[i]);
    }
    printf("], 'chars': {");
    for (int i = 0; i < sprite->char_run_count; i++) {
        const GbasprCharRun *run = &sprite->char_runs[i];
        for (int k = 0; k < run->count; k++) {
            printf("%d: %d,", (int)run->first + k, run->frame + k);
        }
    }
    printf("}},");
}

void print_sheet(const GbasprSheet *sheet, const void *tiles) {
    printf("{'tile_base': %d, 'tile_end': %d, 'palette_end': %d,", sheet->tile_base,
           sheet->tile_end, sheet->palette_end);
    print_uploads(sheet->uploads, sheet->upload_count, tiles);
    printf("},");
}
