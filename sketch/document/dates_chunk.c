#include "sketch/document/dates_chunk.h"

#include "core/byte_order.h"

#define ZLIB_CONST
#include <zlib.h>

enum { HEADER_BYTES = 16, EARLIER_BYTES = 7, BUFFER_BYTES = 1 << 14 };

// Each has a byte for every pixel.
enum { PLANE_BORN_HIGH, PLANE_BORN_LOW, PLANE_INK, PLANE_GROUND, PLANE_COUNT };

static void pack(z_stream *stream, const uint8_t *bytes, size_t size, int flush, Text *chunk) {
    stream->next_in = bytes;
    stream->avail_in = (uInt)size;
    do {
        uint8_t buffer[BUFFER_BYTES];
        stream->next_out = buffer;
        stream->avail_out = sizeof buffer;
        deflate(stream, flush);
        text_add_bytes(chunk, buffer, sizeof buffer - stream->avail_out);
    } while (stream->avail_out == 0);
}

static uint8_t plane_byte(PixelDate date, int plane) {
    const uint8_t bytes[PLANE_COUNT] = {(uint8_t)(date.born >> 8), (uint8_t)date.born, date.ink, date.ground};
    return bytes[plane];
}

void dates_encode(const Dates *dates, int32_t tick, Text *chunk) {
    const int32_t fields[] = {dates->width_px, dates->height_px, tick, dates->earlier.count};
    uint8_t bytes[MOST_SIDE_PX];
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        write_big(bytes + 4 * i, (uint32_t)fields[i], 4);
    text_add_bytes(chunk, bytes, HEADER_BYTES);
    z_stream stream = {0};
    if (deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS, 8, Z_RLE) != Z_OK)
        memory_exhausted();
    for (int plane = 0; plane < PLANE_COUNT; plane++)
        for (int32_t row = 0; row < dates->height_px; row++) {
            const PixelDate *line = dates->pixels + (size_t)row * (size_t)dates->width_px;
            for (int32_t column = 0; column < dates->width_px; column++)
                bytes[column] = plane_byte(line[column], plane);
            pack(&stream, bytes, (size_t)dates->width_px, Z_NO_FLUSH, chunk);
        }
    for (int32_t i = 0; i < dates->earlier.count; i++) {
        const EarlierInk *earlier = &dates->earlier.items[i];
        write_big(bytes, earlier->index, 4);
        write_big(bytes + 4, earlier->until, 2);
        bytes[6] = earlier->ink;
        pack(&stream, bytes, EARLIER_BYTES, Z_NO_FLUSH, chunk);
    }
    pack(&stream, bytes, 0, Z_FINISH, chunk);
    deflateEnd(&stream);
}

// Only ever as much as is asked for, so a chunk that inflates without end costs nothing.
static bool unpack(z_stream *stream, uint8_t *bytes, size_t size) {
    stream->next_out = bytes;
    stream->avail_out = (uInt)size;
    const int status = inflate(stream, Z_NO_FLUSH);
    return (status == Z_OK || status == Z_STREAM_END) && stream->avail_out == 0;
}

static bool read_row(const uint8_t *bytes, int plane, int32_t width_px, PixelDate *line) {
    for (int32_t column = 0; column < width_px; column++) {
        PixelDate *date = &line[column];
        if (plane <= PLANE_BORN_LOW)
            date->born = (uint16_t)(date->born << 8 | bytes[column]);
        else if (date->born && plane == PLANE_INK)
            date->ink = bytes[column];
        else if (date->born && (date->ground = bytes[column]) >= GROUND_COUNT)
            return false;
    }
    return true;
}

static bool read_stream(z_stream *stream, uint32_t earlier_count, size_t area, Dates *dates) {
    uint8_t bytes[MOST_SIDE_PX];
    for (int plane = 0; plane < PLANE_COUNT; plane++)
        for (PixelDate *line = dates->pixels; line < dates->pixels + area; line += dates->width_px)
            if (!unpack(stream, bytes, (size_t)dates->width_px) ||
                !read_row(bytes, plane, dates->width_px, line))
                return false;
    for (uint32_t i = 0; i < earlier_count; i++) {
        if (!unpack(stream, bytes, EARLIER_BYTES) || read_big32(bytes) >= area)
            return false;
        array_push(&dates->earlier,
                   (EarlierInk){read_big32(bytes), (uint16_t)(bytes[4] << 8 | bytes[5]), bytes[6]});
    }
    return true;
}

bool dates_decode(Bytes chunk, const Canvas *canvas, Dates *dates, int32_t *tick) {
    *dates = (Dates){0};
    if (chunk.size < HEADER_BYTES || chunk.size > UINT32_MAX)
        return false;
    const uint32_t shown = read_big32(chunk.data + 8), earlier_count = read_big32(chunk.data + 12);
    if (read_big32(chunk.data) != (uint32_t)canvas->width_px ||
        read_big32(chunk.data + 4) != (uint32_t)canvas->height_px || shown < 1 || shown > END_OF_TIME ||
        earlier_count > 2 * canvas_area_px(canvas))
        return false;
    z_stream stream = {.next_in = chunk.data + HEADER_BYTES, .avail_in = (uInt)(chunk.size - HEADER_BYTES)};
    if (inflateInit(&stream) != Z_OK)
        memory_exhausted();
    *dates = (Dates){canvas->width_px, canvas->height_px, .pixels = NEW(PixelDate, canvas_area_px(canvas))};
    *tick = (int32_t)shown;
    const bool read = read_stream(&stream, earlier_count, canvas_area_px(canvas), dates);
    inflateEnd(&stream);
    if (!read)
        dates_free(dates);
    return read;
}
