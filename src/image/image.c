#include "image/image.h"

#include <string.h>

#include "image/aseprite_draw.h"
#include "image/bmp.h"
#include "image/gif.h"
#include "image/jpeg.h"
#include "image/pcx.h"
#include "image/png.h"
#include "image/reader.h"
#include "image/tga.h"

typedef struct {
    size_t offset;
    const char *magic;
} Signature;

typedef struct {
    ImageFormat format;
    Signature signature;
    bool (*open)(Reader *reader, Bytes file);
    bool (*draw)(Reader *reader);
    bool (*fits)(Bytes file); /* where the signature does not settle it */
} Codec;

/* PCX's signature is only a line feed, so its version and its encoding must fit too. */
static bool has_pcx_fields(Bytes bytes) {
    return bytes.size > 2 && bytes.data[1] <= 5 && bytes.data[2] <= 1;
}

/* Aseprite's comes first, because its file starts with a length, which can spell anything. */
static const Codec CODECS[] = {
    {IMAGE_ASEPRITE, {4, "\xE0\xA5"}, aseprite_open, aseprite_draw, NULL},
    {IMAGE_PNG, {0, "\x89PNG"}, png_open, png_draw, NULL},
    {IMAGE_BMP, {0, "BM"}, bmp_open, bmp_draw, NULL},
    {IMAGE_GIF, {0, "GIF8"}, gif_open, gif_draw, NULL},
    {IMAGE_JPEG, {0, "\xFF\xD8\xFF"}, jpeg_open, jpeg_draw, NULL},
    {IMAGE_PCX, {0, "\x0A"}, pcx_open, pcx_draw, has_pcx_fields},
    {IMAGE_TGA, {0, ""}, tga_open, tga_draw, tga_has_header},
};

static const struct {
    Signature signature;
    const char *name;
} FOREIGN[] = {
    {{8, "WEBP"}, "a WebP image"},
    {{0, "8BPS"}, "a Photoshop (PSD) file"},
    {{0, "gimp xcf"}, "a GIMP (XCF) file"},
    {{0, "II*"}, "a TIFF image"},
    {{4, "ftypavi"}, "an AVIF image"},
    {{4, "ftyphei"}, "a HEIF image"},
    {{4, "JXL "}, "a JPEG XL image"},
    {{0, "qoif"}, "a QOI image"},
    {{0, "DDS "}, "a DDS texture"},
    {{0, "PDN3"}, "a Paint.NET file"},
    {{8, "ILBM"}, "an IFF image"},
    {{0, "%PDF"}, "a PDF document"},
    {{0, "<svg"}, "an SVG drawing"},
    {{0, "<?xml"}, "an XML file, such as an SVG drawing"},
    {{0, "PK\3\4"}, "a ZIP archive, such as a Krita, OpenRaster or Pyxel Edit file"},
};

static bool has_signature(Bytes bytes, Signature signature) {
    size_t length = strlen(signature.magic);
    return bytes.size > 0 && bytes.size >= signature.offset + length &&
           memcmp(bytes.data + signature.offset, signature.magic, length) == 0;
}

static const Codec *codec_for(Bytes bytes) {
    for (int i = 0; i < COUNT_OF(CODECS); i++) {
        if (has_signature(bytes, CODECS[i].signature) &&
            (!CODECS[i].fits || CODECS[i].fits(bytes))) {
            return &CODECS[i];
        }
    }
    return NULL;
}

static const char *foreign_format(Bytes bytes) {
    for (int i = 0; i < COUNT_OF(FOREIGN); i++) {
        if (has_signature(bytes, FOREIGN[i].signature)) {
            return FOREIGN[i].name;
        }
    }
    return bytes.size > 4 && memcmp(bytes.data, "MM\0*", 4) == 0 ? "a TIFF image" : NULL;
}

bool image_is_known(Bytes bytes) {
    return codec_for(bytes) || foreign_format(bytes);
}

static bool refuse(Reader *reader, Bytes bytes) {
    Diags *diags = reader->context->diags;
    if (bytes.size == 0) {
        reader_error(reader, "the file is empty");
        return diag_note(diags, "save or copy it again");
    }
    if (has_signature(bytes, (Signature){0, "version https://git-lfs"})) {
        reader_error(reader, "this is a Git LFS pointer, not the image itself");
        return diag_note(diags, "run `git lfs pull`");
    }
    const char *name = foreign_format(bytes);
    if (name) {
        reader_error(reader, "this is %s, which gbaspr does not read", name);
    } else {
        reader_error(reader, "this is not an image in a format that gbaspr knows");
    }
    return diag_note(diags, "save it as PNG, BMP, GIF, PCX or Aseprite");
}

bool image_open(Context *context, const char *file, Bytes bytes, const LayerChoice *layers,
                Image *out) {
    *out = (Image){.file = file};
    for (int i = 0; i < MAX_PALETTE_SIZE; i++) {
        out->palette[i].a = 255;
    }
    static const LayerChoice as_saved;
    Reader reader = {context, out, layers ? layers : &as_saved};
    const Codec *codec = codec_for(bytes);
    if (!codec) {
        return refuse(&reader, bytes);
    }
    out->format = codec->format;
    return codec->open(&reader, bytes);
}

bool image_draw(Context *context, Image *image) {
    const Codec *codec = CODECS;
    while (codec->format != image->format) {
        codec++;
    }
    return codec->draw(&(Reader){.context = context, .image = image});
}

bool image_decode(Context *context, const char *file, Bytes bytes, Image *out) {
    return image_open(context, file, bytes, NULL, out) && image_draw(context, out);
}

bool layer_is_called(const char *path, const char *name) {
    size_t path_length = strlen(path);
    size_t length = strlen(name);
    const char *tail = path + path_length - (length < path_length ? length : path_length);
    return text_equal(tail, name) && (tail == path || tail[-1] == '/');
}
