#include "tests/support/check.h"

#include "tests/support/town.h"

#include "tests/support/program.h"

#include <cjson/cJSON.h>

const char small_town[] = "; A small town.\n"
                          "[map]\n"
                          "size = 400 ; pixels\n"
                          "seed = 3\n"
                          "\n"
                          "; The only painter.\n"
                          "[walkers.town]\n"
                          "count = 4\n"
                          "widths = 5, 6, 8, 10\n"
                          "step = 14 ; metres\n"
                          "turn_chance = 0.5\n"
                          "spacing = 30\n"
                          "snap = 14\n"
                          "meeting_angle = 50\n"
                          "fill = 50\n";

Image scratch_image(const char *name) {
    Text file = scratch_read(name);
    Image image;
    Error error;
    require(image_decode(text_bytes(&file), &image, &error), "%s: %s", name, error.message);
    text_free(&file);
    return image;
}

bool scratch_pixels_equal(const char *a, const char *b) {
    Image first = scratch_image(a), second = scratch_image(b);
    const bool equal =
        first.width_px == second.width_px && first.height_px == second.height_px &&
        memcmp(first.pixels, second.pixels, (size_t)first.width_px * (size_t)first.height_px * 4) == 0;
    image_free(&first);
    image_free(&second);
    return equal;
}

uint32_t scratch_pixel(const char *name, int32_t column, int32_t row) {
    Image image = scratch_image(name);
    const uint32_t pixel = image.pixels[(size_t)row * (size_t)image.width_px + (size_t)column];
    image_free(&image);
    return pixel & 0xFFFFFF;
}

double stat_of(const char *arguments, const char *name) {
    cJSON *stats = cJSON_Parse(run_ok("citysketch stats %s", arguments)->out);
    const double value = cJSON_GetNumberValue(cJSON_GetObjectItem(stats, name));
    cJSON_Delete(stats);
    require(!isnan(value), "stats has no %s", name);
    return value;
}

void assert_refused(const char *line, int status, const char *words) {
    const Ran *ran = run_shell("%s", line);
    require(ran->status == status, "`%s` ended with %d, not %d: %s", line, ran->status, status, ran->err);
    require(strchr(ran->err, '\n') && !strchr(ran->err, '\n')[1], "`%s` did not say one line: %s", line,
            ran->err);
    assert_contains(ran->err, words);
}
