#include "model/packed_background.h"

int background_stored_bytes(const PackedBackground *item, bool owns_tiles) {
    int bytes = item->map.bytes + item->metatiles.bytes + item->attributes.bytes;
    for (int i = 0; i < item->animations.count; i++) {
        bytes += item->animations.items[i].data.bytes;
    }
    return bytes +
           (owns_tiles ? item->tiles[0].part.bytes + item->tiles[1].part.bytes + item->palette.bytes
                       : 0);
}
