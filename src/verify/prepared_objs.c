#include "verify/prepared_objs.h"

enum { X_SHIFT = 16, FLIP_X_BIT = 1 << 28, BANK_SHIFT = 12 };

static RasterObj decode(const Linked *linked, uint32_t attr01, unsigned attr2) {
    const uint8_t entry[] = {attr01 & 255,       attr01 >> 8 & 255,
                             attr01 >> 16 & 255, (uint8_t)(attr01 >> 24),
                             attr2 & 255,        attr2 >> 8 & 255};
    return raster_decode_obj(&linked->mode, entry);
}

/* The runtime adds the place, the matrix and the doubling itself. */
static bool is_upright_form(const RasterObj *bare, const RasterObj *obj) {
    return bare->x == 0 && bare->y == 0 && !bare->hidden && !bare->affine &&
           size_equal(bare->size, obj->size) && bare->tile == obj->tile &&
           bare->bank == obj->bank && bare->bpp == obj->bpp && bare->priority == obj->priority &&
           bare->effect == obj->effect && bare->mosaic == obj->mosaic &&
           bare->flip_x == obj->flip_x && bare->flip_y == obj->flip_y;
}

static uint32_t with_place(uint32_t attr01, int x, int y) {
    return attr01 + ((uint32_t)x << X_SHIFT) + (uint32_t)y;
}

/* Within the safe area the runtime adds the origin to a whole word, and culls nothing. */
static bool stays_on_screen(const Linked *linked, Rect safe, int x, int y) {
    Size screen = linked->facts->screen;
    return safe.x + x >= 0 && safe.x + safe.width + x <= screen.width && safe.y + y >= 0 &&
           safe.y + safe.height + y <= screen.height;
}

/* The member that is wrong, or NULL. */
static const char *wrong_member(Table record, const LinkedSprite *sprite, const RasterObj *obj,
                                Rect safe) {
    const Linked *linked = record.program->reading->linked;
    Size size = obj->size;
    int x = obj->x + (obj->box.width - size.width) / 2 - sprite->origin.x;
    int y = obj->y + (obj->box.height - size.height) / 2 - sprite->origin.y;
    record_expect(record, "x", x);
    record_expect(record, "y", y);
    record_expect(record, "flipped_x", -x - size.width);
    record_expect(record, "flipped_y", -y - size.height);
    record_expect(record, "width", size.width);
    record_expect(record, "height", size.height);

    uint32_t attr01 = record_word(record, "attr01");
    unsigned base = (unsigned)sprite->tile + ((unsigned)sprite->bank << BANK_SHIFT);
    RasterObj bare = decode(linked, attr01, record_word(record, "attr2") + base);
    bool selects_matrix = obj->affine && (attr01 >> 25 & 31) != 0;
    if (!is_upright_form(&bare, obj) || selects_matrix) {
        return "`attr01` or `attr2`";
    }
    if (record_word(record, "placed") != with_place(attr01, x, y)) {
        return "`placed`";
    }
    if (record_word(record, "mirrored") != with_place(attr01 ^ FLIP_X_BIT, -x - size.width, y)) {
        return "`mirrored`";
    }
    bool is_safe =
        size_area((Size){safe.width, safe.height}) == 0 ||
        (stays_on_screen(linked, safe, x, y) && stays_on_screen(linked, safe, -x - size.width, y));
    return is_safe ? NULL : "frame's safe area";
}

const char *prepared_objs_conflict(Table record, const LinkedSprite *sprite,
                                   const LinkedFrame *frame) {
    Table objs = record_follow(record, "objs", frame->obj_count);
    Rect safe = {record_int(record, "safe_x", 0, UINT8_MAX),
                 record_int(record, "safe_y", 0, UINT8_MAX),
                 record_int(record, "safe_width", 0, UINT8_MAX),
                 record_int(record, "safe_height", 0, UINT8_MAX)};
    if (frame->obj_count == 0 && safe.width > 0 && safe.height > 0) {
        return "it has a safe area, where the runtime would draw an OBJ, but no OBJs";
    }
    for (int i = 0; i < objs.count; i++) {
        const char *member = wrong_member(table_item(objs, i), sprite, &frame->objs[i], safe);
        if (member) {
            return text_format(record.program->arena,
                               "the runtime would not draw OBJ %d as the OAM table has it, "
                               "because of its %s",
                               i, member);
        }
    }
    return NULL;
}
