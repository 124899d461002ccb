#include "verify/unpack.h"

#include <string.h>

#include "verify/unpack_zx0.h"

enum { HEADER_BYTES = 4, HUFFMAN_ROOT = 5 };

static const char ends_early[] = "it ends early";
static const char overruns[] = "it writes past its declared size";

StreamHeader unpack_header(Bytes stream) {
    if (stream.size < HEADER_BYTES) {
        return (StreamHeader){STREAM_UNKNOWN, 0};
    }
    size_t size = load_le32(stream.data) >> 8;
    switch (stream.data[0]) {
    case 0x10:
        return (StreamHeader){STREAM_LZ77, size};
    case 0x24:
    case 0x28:
        return (StreamHeader){STREAM_HUFFMAN, size};
    case 0x30:
        return (StreamHeader){STREAM_RLE, size};
    default:
        return (StreamHeader){STREAM_UNKNOWN, 0};
    }
}

static const char *unpack_lz77(Bytes stream, bool to_vram, uint8_t *out, size_t size) {
    size_t at = HEADER_BYTES, done = 0;
    unsigned flags = 0;
    for (int item = 0; done < size; item = (item + 1) % 8, flags <<= 1) {
        if (item == 0 && at < stream.size) {
            flags = stream.data[at++];
        }
        bool is_match = flags & 0x80;
        if (at + 1 + is_match > stream.size) {
            return ends_early;
        }
        if (!is_match) {
            out[done++] = stream.data[at++];
            continue;
        }
        size_t length = (stream.data[at] >> 4) + 3U;
        size_t distance = ((stream.data[at] & 15U) << 8 | stream.data[at + 1]) + 1;
        at += 2;
        if (distance > done) {
            return "a match reaches back before the start";
        }
        if (distance == 1 && to_vram) {
            return "a match at distance 1 reads a byte that has not reached VRAM yet";
        }
        if (length > size - done) {
            return overruns;
        }
        for (; length > 0; length--, done++) {
            out[done] = out[done - distance];
        }
    }
    return NULL;
}

static const char *unpack_rle(Bytes stream, uint8_t *out, size_t size) {
    for (size_t at = HEADER_BYTES, done = 0; done < size;) {
        if (at >= stream.size) {
            return ends_early;
        }
        unsigned control = stream.data[at++];
        bool is_run = control & 0x80;
        size_t length = (control & 0x7F) + (is_run ? 3U : 1U), stored = is_run ? 1 : length;
        if (stored > stream.size - at) {
            return ends_early;
        }
        if (length > size - done) {
            return overruns;
        }
        if (is_run) {
            memset(out + done, stream.data[at], length);
        } else {
            memcpy(out + done, stream.data + at, length);
        }
        at += stored;
        done += length;
    }
    return NULL;
}

/* The BIOS stores whole words, so it decodes the symbols that fill the last one too. */
static const char *unpack_huffman(Bytes stream, uint8_t *out, size_t size) {
    if (stream.size <= HUFFMAN_ROOT) {
        return ends_early;
    }
    size_t symbol_bits = stream.data[0] & 15U;
    size_t tree_end = HEADER_BYTES + 2 * (stream.data[HEADER_BYTES] + (size_t)1);
    if (tree_end % 4 != 0) {
        return "its Huffman bits do not start on a word";
    }
    size_t at = tree_end, node = HUFFMAN_ROOT, done_bits = 0;
    uint32_t word = 0;
    for (int unread = 0; done_bits < (size + 3) / 4 * 32; unread--, word <<= 1) {
        if (unread == 0) {
            if (at + 4 > stream.size) {
                return ends_early;
            }
            word = load_le32(stream.data + at);
            at += 4;
            unread = 32;
        }
        unsigned branch = word >> 31, parent = stream.data[node];
        node = (node & ~(size_t)1) + 2 * (parent & 63) + 2 + branch;
        if (node >= tree_end) {
            return "a Huffman node points outside the tree";
        }
        if (parent & 0x80U >> branch) {
            unsigned symbol = stream.data[node];
            if (symbol >> symbol_bits) {
                return "a Huffman symbol is wider than four bits";
            }
            if (done_bits / 8 < size) {
                uint8_t *byte = &out[done_bits / 8];
                *byte = (uint8_t)(done_bits % 8 ? *byte | symbol << 4 : symbol);
            }
            done_bits += symbol_bits;
            node = HUFFMAN_ROOT;
        }
    }
    return NULL;
}

static const char *unpack(Bytes stream, bool to_vram, uint8_t *out) {
    StreamHeader header = unpack_header(stream);
    if (to_vram && header.size % (header.kind == STREAM_HUFFMAN ? 4 : 2) != 0) {
        return "its size is not a whole number of the BIOS's stores to VRAM";
    }
    switch (header.kind) {
    case STREAM_LZ77:
        return unpack_lz77(stream, to_vram, out, header.size);
    case STREAM_RLE:
        return unpack_rle(stream, out, header.size);
    case STREAM_HUFFMAN:
        return unpack_huffman(stream, out, header.size);
    default:
        return "it does not start with a BIOS header";
    }
}

const char *unpack_to_vram(Bytes stream, uint8_t *out) {
    return unpack(stream, true, out);
}

const char *unpack_to_wram(Bytes stream, uint8_t *out) {
    return unpack(stream, false, out);
}

size_t unpack_size_as(StreamKind kind, Bytes stream) {
    size_t size = unpack_header(stream).size;
    if (kind == STREAM_ZX0) {
        (void)unpack_zx0(stream, NULL, &size);
    }
    return size;
}

const char *unpack_as(StreamKind kind, Bytes stream, uint8_t *vram) {
    if (kind != STREAM_ZX0) {
        return unpack_header(stream).kind == kind
                   ? unpack_to_vram(stream, vram)
                   : "it is not the kind of stream that the tables call it";
    }
    size_t size = 0;
    const char *fault = unpack_zx0(stream, vram, &size);
    return fault || size % 2 == 0 ? fault : "its size is not a whole number of stores to VRAM";
}
