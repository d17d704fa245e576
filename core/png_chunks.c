#include "core/png_chunks.h"

#include "core/byte_order.h"
#include "core/memory.h"

#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

enum { SIGNATURE_BYTES = 8, FRAME_BYTES = 12 };

bool png_next_chunk(Bytes file, const char *name, size_t *cursor, Bytes *contents) {
    for (size_t at = *cursor ? *cursor : SIGNATURE_BYTES; at + FRAME_BYTES <= file.size;) {
        const uint8_t *chunk = file.data + at;
        const size_t size = read_big32(chunk);
        if (size > file.size - at - FRAME_BYTES)
            break;
        at += size + FRAME_BYTES;
        if (memcmp(chunk + 4, name, 4) == 0 &&
            crc32_z(0, chunk + 4, size + 4) == read_big32(chunk + 8 + size)) {
            *contents = (Bytes){chunk + 8, size};
            *cursor = at;
            return true;
        }
    }
    return false;
}

// Stops once past `most_bytes`, so a chunk that inflates without end costs nothing.
static bool inflate_into(Bytes packed, size_t most_bytes, Text *text) {
    z_stream stream = {.next_in = packed.data, .avail_in = (uInt)packed.size};
    if (inflateInit(&stream) != Z_OK)
        memory_exhausted();
    int status = Z_OK;
    while (status == Z_OK && stream.total_out <= most_bytes) {
        uint8_t buffer[1 << 14];
        stream.next_out = buffer;
        stream.avail_out = sizeof buffer;
        status = inflate(&stream, Z_NO_FLUSH);
        text_add_bytes(text, buffer, sizeof buffer - stream.avail_out);
    }
    inflateEnd(&stream);
    return status == Z_STREAM_END;
}

static Bytes skip(Bytes bytes, size_t count) {
    count = count < bytes.size ? count : bytes.size;
    return (Bytes){bytes.data + count, bytes.size - count};
}

static Bytes skip_string(Bytes bytes) {
    return skip(bytes, strnlen((const char *)bytes.data, bytes.size) + 1);
}

// `body` is what follows the keyword.
static bool read_text(char kind, Bytes body, size_t most_bytes, Text *text) {
    const bool packed = kind == 'z' || (kind == 'i' && body.size > 0 && body.data[0]);
    if (kind == 'z')
        body = skip(body, 1);
    if (kind == 'i')
        body = skip_string(skip_string(skip(body, 2))); // past the language and the translated keyword
    text_add(text, "");
    if (packed)
        return inflate_into(body, most_bytes, text) && text->length <= most_bytes;
    if (body.size <= most_bytes)
        text_add_bytes(text, body.data, body.size);
    return body.size <= most_bytes;
}

bool png_find_text(Bytes file, const char *keyword, size_t most_bytes, Text *text, Error *error) {
    static const char *const kinds[] = {"tEXt", "zTXt", "iTXt"};
    const size_t prefix = strlen(keyword) + 1;
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        Bytes chunk;
        for (size_t cursor = 0; png_next_chunk(file, kinds[i], &cursor, &chunk);)
            if (chunk.size >= prefix && memcmp(chunk.data, keyword, prefix) == 0)
                return read_text(kinds[i][0], skip(chunk, prefix), most_bytes, text) ||
                       fail(error,
                            "its '%s' text is damaged or over %zu bytes; save it again without that text",
                            keyword, most_bytes);
    }
    return true;
}

PngChunk png_make_text(const char *keyword, const char *utf8) {
    bool ascii = true;
    for (const char *at = utf8; *at; at++)
        ascii &= (*at >= ' ' && *at <= '~') || *at == '\n';
    Text contents = {0};
    text_add(&contents, keyword);
    // The four more: not compressed, by no method, no language, no translated keyword.
    text_add_bytes(&contents, (const char[5]){0}, ascii ? 1 : 5);
    text_add(&contents, utf8);
    return ascii ? (PngChunk){"tEXt", text_bytes(&contents)} : (PngChunk){"iTXt", text_bytes(&contents)};
}
