#include "color/regions.h"

static Grid grid_of(const Plan *plan, Size cell) {
    const Frames *frames = &plan->sprite->art->frames;
    int columns = divide_up(frames->size.width, cell.width);
    int per_frame = columns * divide_up(frames->size.height, cell.height);
    return (Grid){frames->size, cell, columns, per_frame, per_frame * frames->count};
}

Grid regions_of_frames(const Plan *plan) {
    return grid_of(plan, plan->sprite->art->frames.size);
}

Grid regions_of_cells(const Plan *plan) {
    return grid_of(plan, plan->sprite->sheet->target->obj_sizes[0]);
}

Region region_at(const Grid *grid, int index) {
    int frame = index / grid->per_frame, cell = index % grid->per_frame;
    int x = cell % grid->columns * grid->cell.width, y = cell / grid->columns * grid->cell.height;
    return (Region){(frame * grid->frame.height + y) * grid->frame.width + x,
                    grid->frame.width,
                    {min_int(grid->cell.width, grid->frame.width - x),
                     min_int(grid->cell.height, grid->frame.height - y)}};
}

ColorSet region_colors(const Plan *plan, Region region) {
    bool seen[MAX_PALETTE_SIZE] = {0};
    for (int y = 0; y < region.size.height; y++) {
        const uint8_t *row = plan->inks.pixels + region.first_pixel + y * region.stride;
        for (int x = 0; x < region.size.width; x++) {
            seen[row[x]] = true;
        }
    }
    ColorSet colors = {0};
    for (int ink = 1; ink < plan->inks.count; ink++) {
        if (seen[ink]) {
            set_add(&colors, plan->entries.items[plan->entry_of_ink[ink]].color_number);
        }
    }
    return colors;
}

int groups_cover(const Groups *groups, ColorSet colors, unsigned preferred, int *order, int *rest) {
    int count = 0;
    *rest = 0;
    while (!set_is_empty(colors)) {
        int best = 0, least = 2 * MAX_PALETTE_SIZE;
        for (int group = 0; group < groups->count; group++) {
            int score =
                2 * set_size(set_minus(colors, groups->colors[group])) + !(preferred >> group & 1);
            best = score < least ? group : best;
            least = min_int(least, score);
        }
        *rest = count == 0 ? least / 2 : *rest;
        order[count++] = best;
        colors = set_minus(colors, groups->colors[best]);
    }
    return count;
}
