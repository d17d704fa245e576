#include "tests/support/check.h"

#include "core/image.h"
#include "tests/support/program.h"

static void write_recipe(void) {
    scratch_write("land.ini", "[map]\nsize = 200x100\nscale = 3\n[terrain]\nheight = 10 to 50\n");
}

static GreyImage read_grey(const char *name) {
    Text file = scratch_read(name);
    GreyImage image;
    Error error;
    require(image_decode_grey(text_bytes(&file), &image, &error), "%s", error.message);
    text_free(&file);
    return image;
}

TEST(a_png_is_sixteen_bits_of_grey_with_its_figures_printed_and_kept) {
    write_recipe();
    assert_string_equal(run_ok("citysketch terrain land.ini -o a.png")->out,
                        "size 201 x 101 px\nextent 600 x 300 m\nheight 10 to 50 m\n");
    Text png = scratch_read("a.png"), note = scratch_read("a.png.ini");
    assert_memory_equal(png.chars + 24, "\x10\0", 2); // the header's bit depth and colour type
    assert_contains(note.chars, "600 x 300 m");
    assert_contains(note.chars, "height = 10 to 50\n");
    text_free(&png);
    text_free(&note);
}

TEST(one_number_is_the_longer_side) {
    write_recipe();
    assert_contains(run_ok("citysketch terrain land.ini --size 1009 -o a.r16 && wc -c < a.r16")->out,
                    "1019090");
    assert_contains(run_ok("citysketch terrain land.ini --size 65x65 -o a.bmp")->out, "65 x 65 px");
}

TEST(the_file_beside_a_heightmap_reads_it_back) {
    write_recipe();
    run_ok("citysketch terrain land.ini --set terrain.rivers=1 -o first.png");
    run_ok("citysketch terrain first.png.ini -o 'odd ; name.r16' && citysketch terrain 'odd ; name.r16.ini' "
           "-o last.png");
    GreyImage first = read_grey("first.png"), last = read_grey("last.png");
    assert_true(first.width_px == last.width_px && first.height_px == last.height_px);
    for (int32_t i = 0; i < first.width_px * first.height_px; i++)
        assert_near(last.levels[i], first.levels[i], 1);
    grey_image_free(&first);
    grey_image_free(&last);
}

TEST(shaded_writes_a_picture_of_the_map_and_nothing_beside_it) {
    write_recipe();
    run_ok("citysketch terrain land.ini --shaded -o look.png && test ! -e look.png.ini");
    GreyImage look = read_grey("look.png");
    assert_true(look.width_px == 200 && look.levels[0] > 0);
    grey_image_free(&look);
}

TEST(mistakes_write_nothing) {
    write_recipe();
    assert_int_equal(run_shell("citysketch terrain land.ini --size 1 -o bad.png")->status, 2);
    assert_int_equal(run_shell("citysketch terrain land.ini --shaded -o bad.r16")->status, 2);
    assert_int_equal(run_shell("citysketch terrain land.ini --set terrain.method=image -o bad.png")->status,
                     1);
    const Ran *ran = run_shell("cp land.ini bad.png.ini && citysketch terrain bad.png.ini -o bad.png");
    assert_int_equal(ran->status, 1);
    assert_true(scratch_files_equal("land.ini", "bad.png.ini"));
    run_ok("test ! -e bad.png -a ! -e bad.r16");
}

TEST_MAIN(RUN(a_png_is_sixteen_bits_of_grey_with_its_figures_printed_and_kept),
          RUN(one_number_is_the_longer_side), RUN(the_file_beside_a_heightmap_reads_it_back),
          RUN(shaded_writes_a_picture_of_the_map_and_nothing_beside_it), RUN(mistakes_write_nothing))
