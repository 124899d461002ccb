#include "verify/unpack_zx0.h"

enum { MOST_BYTES = (1 << 24) - 1, END_MARK = 256 };

typedef struct {
    Bytes stream;
    size_t at;
    unsigned bits;
    int unread; /* of `bits`, from the highest down */
    uint8_t *out;
    size_t done;
    const char *fault;
} Decoder;

static unsigned take_byte(Decoder *decoder) {
    if (decoder->at == decoder->stream.size) {
        decoder->fault = "it ends early";
        return 0xFF;
    }
    return decoder->stream.data[decoder->at++];
}

static unsigned take_bit(Decoder *decoder) {
    if (decoder->unread == 0) {
        decoder->bits = take_byte(decoder);
        decoder->unread = 8;
    }
    return decoder->bits >> --decoder->unread & 1;
}

/* Starts from a 1, and takes one more binary digit after each 0. The caller has the first stop bit.
 */
static size_t take_number(Decoder *decoder, unsigned stop, unsigned inversion) {
    size_t number = 1;
    for (; !stop && number <= MOST_BYTES; stop = take_bit(decoder)) {
        number = 2 * number + (take_bit(decoder) ^ inversion);
    }
    return number;
}

/* A distance of 0 stands for literals. */
static void produce(Decoder *decoder, size_t count, size_t distance) {
    if (decoder->fault) {
        return;
    }
    if (count > MOST_BYTES - decoder->done) {
        decoder->fault = "it unpacks to 16 MiB or more";
    } else if (distance > decoder->done) {
        decoder->fault = "a match reaches back before the start";
    } else if (!distance && count > decoder->stream.size - decoder->at) {
        decoder->fault = "it ends early";
    } else {
        for (size_t i = 0; decoder->out && i < count; i++) {
            uint8_t *to = decoder->out + decoder->done + i;
            *to = distance ? *(to - distance) : decoder->stream.data[decoder->at + i];
        }
        decoder->at += distance ? 0 : count;
        decoder->done += count;
    }
}

const char *unpack_zx0(Bytes stream, uint8_t *out, size_t *size) {
    enum { LITERALS, SAME_DISTANCE, NEW_DISTANCE } next = LITERALS;
    Decoder decoder = {.stream = stream};
    decoder.out = out;
    size_t distance = 1;
    while (!decoder.fault) {
        size_t number = take_number(&decoder, take_bit(&decoder), next == NEW_DISTANCE);
        if (next == NEW_DISTANCE) {
            if (number >= END_MARK) {
                decoder.fault =
                    number > END_MARK ? "a distance is too great for the format" : decoder.fault;
                break;
            }
            unsigned low = take_byte(&decoder);
            distance = 128 * number - low / 2;
            number = take_number(&decoder, low & 1, 0) + 1;
        }
        produce(&decoder, number, next == LITERALS ? 0 : distance);
        next = take_bit(&decoder) ? NEW_DISTANCE : next == LITERALS ? SAME_DISTANCE : LITERALS;
    }
    *size = decoder.done;
    return decoder.fault;
}
