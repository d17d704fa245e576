#include "core/canvas.h"
#include "core/image_formats.h"

bool image_is_picture(Bytes file) {
    return png_is(file) || jpeg_is(file) || bmp_is(file);
}

bool image_check_size(int64_t width_px, int64_t height_px, Error *error) {
    if (width_px < 1 || height_px < 1)
        return fail(error, "the picture has no pixels; save it again");
    if (width_px > MOST_SIDE_PX || height_px > MOST_SIDE_PX)
        return fail(error, "the picture is %lld x %lld px; scale it down to at most %d px a side",
                    (long long)width_px, (long long)height_px, MOST_SIDE_PX);
    return true;
}

bool image_fail_damaged(const char *format, const char *reason, Error *error) {
    return fail(error, "the %s is damaged or cut short (%s); save or copy it again", format, reason);
}

bool image_decode(Bytes file, Image *image, Error *error) {
    *image = (Image){0};
    const bool decoded = png_is(file)    ? png_decode(file, image, error)
                         : jpeg_is(file) ? jpeg_decode(file, image, error)
                         : bmp_is(file)  ? bmp_decode(file, image, error)
                                         : fail(error, "is not a PNG, JPEG or BMP; save it as one of those");
    if (!decoded)
        image_free(image);
    return decoded;
}

static GreyImage grey_from_colour(const Image *colour) {
    const size_t area = (size_t)colour->width_px * (size_t)colour->height_px;
    GreyImage grey = {colour->width_px, colour->height_px, .bits = 8, .levels = NEW(uint16_t, area)};
    for (size_t i = 0; i < area; i++) {
        const uint32_t pixel = colour->pixels[i];
        const uint32_t luma = 54 * (pixel >> 16 & 255) + 183 * (pixel >> 8 & 255) + 19 * (pixel & 255);
        grey.levels[i] = (uint16_t)(luma * 257 / 256);
    }
    return grey;
}

bool image_decode_grey(Bytes file, GreyImage *image, Error *error) {
    *image = (GreyImage){0};
    if (png_is(file)) {
        const bool decoded = png_decode_grey(file, image, error);
        if (!decoded)
            grey_image_free(image);
        return decoded;
    }
    Image colour;
    if (!image_decode(file, &colour, error))
        return false;
    *image = grey_from_colour(&colour);
    image_free(&colour);
    return true;
}

void image_free(Image *image) {
    free(image->pixels);
    *image = (Image){0};
}

void grey_image_free(GreyImage *image) {
    free(image->levels);
    *image = (GreyImage){0};
}
