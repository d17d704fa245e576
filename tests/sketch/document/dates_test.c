// Histories through the program: in the map PNG, on drawings, and after retouching.
#include "tests/support/check.h"

#include "core/file.h"
#include "core/png_chunks.h"
#include "sketch/document/dates_chunk.h"
#include "tests/extrude/history/ages.h"
#include "tests/support/program.h"
#include "tests/support/town.h"

static void assert_same_city(const char *first, const char *second) {
    run_ok("citysketch vectorize %s -o a.geojson && citysketch vectorize %s -o b.geojson", first, second);
    require(scratch_files_equal("a.geojson", "b.geojson"), "%s differs from %s", first, second);
}

static void fill_box(Image *image, int32_t left, int32_t top, int32_t width, int32_t height,
                     uint32_t colour) {
    for (int32_t row = top; row < top + height; row++)
        for (int32_t column = left; column < left + width; column++)
            image->pixels[row * image->width_px + column] = 0xFF000000 | colour;
}

// Takes over the image, and saves it as an editor would that keeps the chunks of `original`.
static void save_over(Image *image, const char *original, const char *name) {
    static const char *const kinds[] = {"tEXt", "ciFl", "ciTk"};
    Text file = original ? scratch_read(original) : (Text){0};
    ARRAY(PngChunk) chunks = {0};
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        PngChunk chunk = {0};
        memcpy(chunk.name, kinds[i], 4);
        for (size_t cursor = 0; png_next_chunk(text_bytes(&file), kinds[i], &cursor, &chunk.contents);)
            array_push(&chunks, chunk);
    }
    const PngDef def = {image->width_px, image->height_px, .pixels = image->pixels, .chunks = chunks.items,
                        .chunk_count = chunks.count};
    assert_true(png_save(&def, scratch_path(name), &(Error){0}));
    array_free(&chunks);
    text_free(&file);
    image_free(image);
}

TEST(a_png_of_any_tick_holds_every_tick) {
    small_history();
    run_ok("citysketch map ages.ini --at 3 -o third.png && citysketch map ages.ini -o last.png");
    assert_false(scratch_pixels_equal("third.png", "last.png"));
    assert_same_city("third.png", "ages.ini --at 3");
    assert_same_city("third.png --at 8", "ages.ini");
    assert_same_city("last.png --at 2", "ages.ini --at 2");
}

TEST(retouching_belongs_to_the_tick_that_the_picture_showed) {
    small_history();
    run_ok("citysketch map ages.ini --at 3 -o third.png && citysketch map ages.ini --at 2 -o second.png");
    Image image = scratch_image("third.png");
    fill_box(&image, 5, 5, 120, 8, STREET_COLOUR);
    fill_box(&image, 250, 250, 20, 20, ground_colours[GROUND_PARK]);
    save_over(&image, "third.png", "retouched.png");
    run_ok("for tick in 2 3 8; do citysketch map retouched.png --at $tick -o $tick.png || exit; done");
    assert_true(scratch_pixels_equal("retouched.png", "3.png"));
    assert_int_equal(scratch_pixel("2.png", 60, 9), ground_colours[GROUND_ORANGE]);
    assert_int_equal(scratch_pixel("8.png", 60, 9), STREET_COLOUR);
    assert_int_equal(scratch_pixel("second.png", 260, 260), STREET_COLOUR);
    assert_int_equal(scratch_pixel("2.png", 260, 260), ground_colours[GROUND_PARK]);
    assert_true(stat_of("8.png", "streets") > 1.5 * stat_of("3.png", "streets"));

    image = scratch_image("third.png");
    image.height_px -= 40;
    save_over(&image, "third.png", "cropped.png");
    assert_contains(run_ok("citysketch stats cropped.png")->err, "no longer fit");
}

// Two lanes joined at their east ends, over a stream: the west end of the upper one is near as the crow
// flies.
static void draw_hairpin(void) {
    Image image = {400, 200, NEW(uint32_t, 400 * 200)};
    fill_box(&image, 0, 0, 400, 200, 0);
    fill_box(&image, 170, 0, 30, 200, ground_colours[GROUND_WATER]);
    fill_box(&image, 20, 60, 368, 8, STREET_COLOUR);
    fill_box(&image, 20, 130, 368, 8, STREET_COLOUR);
    fill_box(&image, 380, 20, 8, 160, STREET_COLOUR);
    for (int32_t left = 60; left < 380; left += 80) {
        fill_box(&image, left, 15, 6, 50, STREET_COLOUR);
        fill_box(&image, left, 135, 6, 50, STREET_COLOUR);
    }
    save_over(&image, NULL, "hairpin.png");
}

TEST(a_drawing_grows_along_its_streets_from_the_founding_point) {
    draw_hairpin();
    run_ok(
        "for tick in 6 20; do citysketch map hairpin.png --set history.founded=20,66 --at $tick -o $tick.png "
        "|| exit; done");
    assert_int_equal(scratch_pixel("6.png", 185, 134), STREET_COLOUR);
    assert_int_equal(scratch_pixel("6.png", 40, 64), 0);
    assert_int_equal(scratch_pixel("6.png", 185, 64), ground_colours[GROUND_WATER]);
    assert_true(scratch_pixels_equal("20.png", "hairpin.png"));
    assert_same_city("6.png --at 12", "hairpin.png --set history.founded=20,66 --at 12");
    run_ok("citysketch map hairpin.png --set history.founded=20,66 --set tick.7.streets=0 -o paused.png");
    assert_true(scratch_pixels_equal("paused.png", "6.png"));
}

TEST(a_damaged_chunk_gives_no_dates) {
    Canvas canvas = canvas_new(40, 30, 1);
    canvas.pixels[77] = STREET_COLOUR;
    Dates dates = dates_begin(&canvas), read;
    dates_complete(&dates, &canvas, 300);
    array_push(&dates.earlier, (EarlierInk){77, 400, 9});
    Text chunk = {0};
    dates_encode(&dates, 350, &chunk);
    int32_t tick = 0;
    assert_true(dates_decode(text_bytes(&chunk), &canvas, &read, &tick));
    dates_show(&read, tick, &canvas);
    assert_int_equal(canvas.pixels[77], 0x090909);
    dates_free(&read);
    for (size_t size = 0; size < chunk.length - 8; size++)
        assert_false(dates_decode((Bytes){text_bytes(&chunk).data, size}, &canvas, &read, &tick));
    for (int fault = 0; fault < 2; fault++) {
        dates.earlier.items[0].index = fault ? 77 : 40 * 30;
        dates.pixels[77].ground = fault ? GROUND_COUNT : GROUND_LAND;
        text_free(&chunk);
        dates_encode(&dates, 350, &chunk);
        assert_false(dates_decode(text_bytes(&chunk), &canvas, &read, &tick));
        assert_null(read.pixels);
    }
    text_free(&chunk);
    dates_free(&dates);
    canvas_free(&canvas);
}

TEST(only_a_history_section_makes_a_history) {
    scratch_write("town.ini", small_town);
    assert_same_city("town.ini", "town.ini --set tick.2.reconstruction=1 --set local.all.demolish=1");
    assert_same_city("town.ini", "town.ini --at 2 --set history.enabled=off");
    assert_true(stat_of("town.ini --at 2", "streets") < stat_of("town.ini", "streets") / 2);
}

TEST(bad_ticks_are_refused_and_a_late_one_is_told) {
    small_history();
    assert_refused("citysketch stats ages.ini --at 0", 2, "from 1 to 1000");
    assert_refused("citysketch stats ages.ini --set history.at=2.5", 1, "whole number");
    assert_refused("citysketch stats ages.ini --set tick.late.streets=1", 1, "[tick.5]");
    scratch_write("odd.ini", "[history]\n[local.a]\nbuildings = 1, 2, 3\n");
    assert_refused("citysketch stats odd.ini", 1, "odd.ini:2");
    assert_contains(run_ok("citysketch sheet ages.ini --ticks 8-9 --cell 64 -o sheet.png")->err,
                    "ends at tick 8");
}

TEST_MAIN(RUN(a_png_of_any_tick_holds_every_tick),
          RUN(retouching_belongs_to_the_tick_that_the_picture_showed),
          RUN(a_drawing_grows_along_its_streets_from_the_founding_point), RUN(a_damaged_chunk_gives_no_dates),
          RUN(only_a_history_section_makes_a_history), RUN(bad_ticks_are_refused_and_a_late_one_is_told))
