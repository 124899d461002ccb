/* Loads a sheet, and streams each frame of a sprite. */
#include <gbaspr/runtime.h>

#include "timer.h"

extern const GbasprSheet art_sheet;
extern const GbasprSprite art_sprite;

static int unpacked_bytes(const GbasprUpload *uploads, int count) {
    int bytes = 0;
    for (int i = 0; i < count; i++) {
        bytes += uploads[i].unpacked_bytes;
    }
    return bytes;
}

int main(void) {
    RESULTS[0] = 0;
    int bytes = unpacked_bytes(art_sheet.uploads, art_sheet.upload_count);
    for (int i = 0; i < art_sprite.frame_count; i++) {
        bytes += unpacked_bytes(art_sprite.frames[i].uploads, art_sprite.frames[i].upload_count);
    }
    GbasprActor actor = gbaspr_actor(&art_sprite);
    timer_start();
    gbaspr_load(&art_sheet);
    for (int i = 0; i < art_sprite.frame_count; i++) {
        gbaspr_show(&actor, i);
        gbaspr_stream(&actor);
    }
    timer_stop(bytes);
    return 0;
}
