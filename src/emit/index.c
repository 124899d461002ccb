#include "emit/index.h"

#include "base/json.h"
#include "emit/c_sheet.h"
#include "emit/index_backgrounds.h"
#include "hw/encode.h"

static void add_number(Buffer *out, const char *before, int number) {
    buffer_add_text(out, before);
    buffer_add_int(out, number);
}

static void add_pair(Buffer *out, const char *before, int first, int second) {
    buffer_add_text(out, before);
    add_number(out, "[", first);
    add_number(out, ", ", second);
    buffer_add_text(out, "]");
}

static void add_name(Buffer *out, const char *before, const char *name) {
    buffer_add_text(out, before);
    json_add_string(out, name);
}

/* Starts an item of one of a sprite's lists on a line of its own. */
static void start_item(Buffer *out, int index) {
    buffer_add_text(out, index ? ",\n      {" : "\n      {");
}

static void add_uploads(Buffer *out, const Packed *packed, Span uploads, const char *between) {
    buffer_add_text(out, "\"uploads\": [");
    for (int i = 0; i < uploads.count; i++) {
        const Upload *upload = &packed->uploads[uploads.first + i];
        buffer_add_text(out, i ? between : "");
        add_number(out, "{\"offset\": ", upload->offset);
        add_number(out, ", \"bytes\": ", upload->bytes);
        add_number(out, ", \"tile\": ", upload->tile);
        add_name(out, ", \"compression\": ", COMPRESSION_NAMES[upload->compression]);
        buffer_add_text(out, "}");
    }
    buffer_add_text(out, "]");
}

static void add_boxes(Buffer *out, const Art *art, int frame) {
    bool any = false;
    for (int i = 0; i < art->boxes.count; i++) {
        Rect rect = art->boxes.items[i].rects[frame];
        if (rect.width > 0 && rect.height > 0) {
            add_name(out, any ? ", " : ", \"boxes\": {", art->boxes.items[i].name.text);
            buffer_format(out, ": [%d, %d, %d, %d]", rect.x, rect.y, rect.width, rect.height);
            any = true;
        }
    }
    buffer_add_text(out, any ? "}" : "");
}

static void add_points(Buffer *out, const Art *art, int frame) {
    bool any = false;
    for (int i = 0; i < art->points.count; i++) {
        FramePoint point = art->points.items[i].frames[frame];
        if (point.is_set) {
            add_name(out, any ? ", " : ", \"points\": {", art->points.items[i].name.text);
            add_pair(out, ": ", point.at.x, point.at.y);
            any = true;
        }
    }
    buffer_add_text(out, any ? "}" : "");
}

static void add_frame(Buffer *out, const Packed *packed, const PackedSprite *sprite, int index) {
    const PackedFrame *frame = &sprite->frames[index];
    start_item(out, index);
    add_number(out, "\"oam\": ", frame->objs.first);
    add_number(out, ", \"objs\": ", frame->objs.count);
    buffer_add_text(out, ", \"offsets\": [");
    for (int i = 0; i < frame->objs.count; i++) {
        const Obj *obj = &packed->objs[frame->objs.first + i];
        add_pair(out, i ? ", " : "", obj->x, obj->y);
    }
    buffer_add_text(out, "], ");
    add_uploads(out, packed, frame->uploads, ", ");
    add_boxes(out, sprite->art, index);
    add_points(out, sprite->art, index);
    if (index < sprite->art->chars.count) {
        Buffer character = {.arena = out->arena};
        utf8_add(&character, sprite->art->chars.items[index]);
        add_name(out, ", \"char\": ", buffer_text(&character));
    }
    if (sprite->art->advances) {
        add_number(out, ", \"advance\": ", sprite->art->advances[index]);
    }
    buffer_add_text(out, "}");
}

static void add_animation(Buffer *out, const Animation *animation) {
    add_name(out, "\"name\": ", animation->name.text);
    for (int i = 0; i < animation->step_count; i++) {
        add_number(out, i ? ", " : ", \"frames\": [", animation->steps[i].frame);
    }
    for (int i = 0; i < animation->step_count; i++) {
        add_number(out, i ? ", " : "], \"ticks\": [", animation->steps[i].ticks);
    }
    for (int i = 0; i < animation->step_count && animation->has_values; i++) {
        add_number(out, i ? ", " : "], \"values\": [", animation->steps[i].value);
    }
    if (animation->loop == LOOP_NONE) {
        buffer_add_text(out, "], \"loop\": null");
    } else {
        add_number(out, "], \"loop\": ", animation->loop);
    }
    buffer_add_text(out, "}");
}

static void add_variant(Buffer *out, const Target *target, const PackedSprite *sprite, int index) {
    const VariantBanks *variant = &sprite->banks->variants[index];
    add_name(out, "\"name\": ", sprite->spec->variants.items[index].name.text);
    if (variant->bank < 0) {
        buffer_add_text(out, ", \"bank\": null");
    } else {
        add_number(out, ", \"bank\": ", variant->bank);
    }
    Buffer stored = {.arena = out->arena};
    encode_banks(target, variant->colors, sprite->banks->bank_count, &stored);
    size_t width = target->shade_count ? 1 : 2;
    buffer_add_text(out, ", \"colors\": [");
    for (size_t at = 0; at < stored.size; at += width) {
        add_number(out, at ? ", " : "",
                   width == 1 ? stored.data[at] : (int)load_le16(stored.data + at));
    }
    buffer_add_text(out, "]}");
}

static void add_placement(Buffer *out, const PackedSprite *sprite) {
    const SpriteSpec *spec = sprite->spec;
    add_number(out, "\"tile\": ", sprite->layout->first_tile);
    add_number(out, ", \"tiles\": ", sprite->layout->tile_count);
    for (int i = 0; spec->streamed && i < spec->instances; i++) {
        add_number(out, i ? ", " : ", \"instances\": [", sprite->layout->instance_tiles[i]);
    }
    buffer_add_text(out, spec->streamed ? "]" : "");
    add_number(out, ", \"bank\": ", sprite->banks->first_bank);
    add_number(out, ", \"banks\": ", sprite->banks->bank_count);
    bool any = false;
    for (int i = 0; i < spec->pins.count; i++) {
        if (spec->pins.items[i].name) {
            add_name(out, any ? ", " : ", \"pins\": {", spec->pins.items[i].name);
            add_number(out, ": ", sprite->banks->pin_indices[i]);
            any = true;
        }
    }
    buffer_add_text(out, any ? "}" : "");
}

static void add_sprite(Buffer *out, const Packed *packed, const PackedSprite *sprite) {
    const SpriteSpec *spec = sprite->spec;
    const Art *art = sprite->art;
    add_name(out, "{\n    \"name\": ", spec->name.text);
    add_pair(out, ", \"size\": ", art->frames.size.width, art->frames.size.height);
    add_pair(out, ", \"origin\": ", art->origin.x, art->origin.y);
    add_number(out, ", \"bpp\": ", spec->style.bpp);
    add_name(out, ", \"storage\": ", spec->streamed ? "streamed" : "resident");
    buffer_add_text(out, ",\n    ");
    add_placement(out, sprite);
    buffer_add_text(out, ",\n    \"frames\": [");
    for (int i = 0; i < sprite->frame_count; i++) {
        add_frame(out, packed, sprite, i);
    }
    buffer_add_text(out, "],\n    \"animations\": [");
    for (int i = 0; i < art->animations.count; i++) {
        start_item(out, i);
        add_animation(out, &art->animations.items[i]);
    }
    buffer_add_text(out, "],\n    \"variants\": [");
    for (int i = 0; i < spec->variants.count; i++) {
        start_item(out, i);
        add_variant(out, packed->sheet->target, sprite, i);
    }
    buffer_add_text(out, "]\n  }");
}

static void add_scene(Buffer *out, const Packed *packed, const SceneSpec *spec,
                      const PackedScene *scene) {
    const Sheet *sheet = packed->sheet;
    add_name(out, "{\n    \"name\": ", spec->name.text);
    buffer_add_text(out, ", \"sprites\": {");
    for (int i = 0; i < spec->sprites.count; i++) {
        add_name(out, i ? ", " : "", sheet->sprites[spec->sprites.items[i].sprite].name.text);
        add_number(out, ": ", spec->sprites.items[i].count);
    }
    buffer_add_text(out, "}, \"backgrounds\": [");
    for (int i = 0; i < spec->background_names.count; i++) {
        add_name(out, i ? ", " : "", spec->background_names.items[i].text);
    }
    buffer_add_text(out, "],\n    ");
    add_uploads(out, packed, scene->uploads, ",\n                ");
    add_number(out, ",\n    \"palette\": {\"offset\": ", scene->palette.first);
    add_number(out, ", \"bytes\": ", scene->palette.count);
    add_number(out, "}, \"objs\": ", scene->objs);
    if (sheet->target->family == FAMILY_GBA) {
        add_number(out, ", \"video_mode\": ", spec->video_mode);
    }
    buffer_add_text(out, "\n  }");
}

Bytes emit_index(Arena *arena, const Packed *packed) {
    const Sheet *sheet = packed->sheet;
    Buffer out = {.arena = arena};
    add_number(&out, "{\n  \"format\": ", sheet_index_format(sheet));
    add_name(&out, ", \"name\": ", sheet->name);
    add_name(&out, ", \"target\": ", sheet->target->name);
    add_name(&out, ", \"mapping\": ", sheet->mapping == MAPPING_2D ? "2d" : "1d");
    switch (sheet->target->family) {
    case FAMILY_GBA:
        add_number(&out, ", \"video_mode\": ", sheet->video_mode);
        break;
    case FAMILY_GAME_BOY:
        add_number(&out, ", \"obj_height\": ", sheet->target->obj_sizes[0].height);
        break;
    }
    buffer_format(&out, ",\n  \"relocatable\": %s", sheet->relocatable ? "true" : "false");
    add_number(&out, ", \"tile_base\": ", sheet->tile_base);
    add_number(&out, ", \"tile_end\": ", packed->layout->tile_end);
    add_number(&out, ", \"palette_base\": ", sheet->palette_base);
    add_number(&out, ", \"palette_end\": ", packed->colored->bank_end);
    buffer_format(&out, ", \"rom_bytes\": %lu,\n  ",
                  (unsigned long)c_sheet_rom_bytes(arena, packed));
    add_uploads(&out, packed, (Span){0, packed->resident_upload_count}, ",\n              ");
    for (int i = 0; i < sheet->scene_count; i++) {
        buffer_add_text(&out, i ? ", " : ",\n  \"scenes\": [");
        add_scene(&out, packed, &sheet->scenes[i], &packed->scenes[i]);
    }
    buffer_add_text(&out, sheet->scene_count ? "]" : "");
    buffer_add_text(&out, ",\n  \"sprites\": [");
    for (int i = 0; i < sheet->sprite_count; i++) {
        buffer_add_text(&out, i ? ", " : "");
        add_sprite(&out, packed, &packed->sprites[i]);
    }
    buffer_add_text(&out, "]");
    index_add_backgrounds(&out, packed);
    buffer_add_text(&out, "\n}\n");
    return buffer_bytes(&out);
}
