// Posters as their users and other programs meet them.
#include "tests/support/check.h"

#include "tests/support/program.h"
#include "tests/support/town.h"

#define POSTER "citysketch poster town.ini "

// A few houses, which keeps the many runs quick.
static void write_town(void) {
    scratch_write("town.ini", "[map]\nsize = 160\n[walkers.town]\ncount = 4\n[buildings]\nstyle = suburban\n"
                              "[poster]\nsize = 400\n");
}

enum { CELLS = 32 };

// Adds each cell's mean blue, times `sign`. Cells hide how each program antialiases.
static void add_cells(const char *name, double sign, double cells[CELLS][CELLS]) {
    Image image = scratch_image(name);
    for (int32_t row = 0; row < CELLS; row++)
        for (int32_t column = 0; column < CELLS; column++) {
            double sum = 0, count = 0;
            for (int32_t y = row * image.height_px / CELLS; y < (row + 1) * image.height_px / CELLS; y++)
                for (int32_t x = column * image.width_px / CELLS; x < (column + 1) * image.width_px / CELLS;
                     x++, count++)
                    sum += image.pixels[y * image.width_px + x] & 255;
            cells[row][column] += sign * sum / count;
        }
    image_free(&image);
}

// In levels out of 255.
static double picture_difference(const char *a, const char *b) {
    double cells[CELLS][CELLS] = {0}, total = 0;
    add_cells(a, 1, cells);
    add_cells(b, -1, cells);
    for (int32_t i = 0; i < CELLS * CELLS; i++)
        total += fabs(cells[i / CELLS][i % CELLS]);
    return total / (CELLS * CELLS);
}

TEST(independent_readers_see_one_picture_in_all_three_formats) {
    write_town();
    run_ok("for ending in png svg pdf; do " POSTER
           "--style parchment --set terrain.method=perlin -o a.$ending || exit; done");
    assert_contains(run_ok("pngcheck -v a.png")->out, "(300 dpi)");
    assert_string_equal(run_ok("rsvg-convert a.svg -o svg.png")->err, "");
    // Large, since Poppler widens every line to a pixel.
    assert_string_equal(run_ok("pdftoppm -r 800 -png -singlefile a.pdf pdf")->err, "");
    assert_between(picture_difference("a.png", "svg.png"), 0, 1.5);
    assert_between(picture_difference("a.png", "pdf.png"), 0, 6);
}

TEST(counts_agree_with_stats) {
    write_town();
    scratch_write("red.ini", "[buildings]\ncolour = FF0000\nother = none\ntall = none\n");
    const int buildings = (int)stat_of("town.ini", "buildings");
    const Ran *ran = run_ok(POSTER "--style red.ini -o a.svg && grep -F 'fill:rgb(100%%,0%%,0%%)' a.svg | "
                                   "grep -o ' d=\"[^\"]*' | tr -cd z | wc -c");
    assert_int_equal(strtol(ran->out, NULL, 10), buildings);
    run_ok(POSTER "-o a.pdf && pdftotext a.pdf - | grep -w '%d buildings'", buildings);
}

TEST(a_title_stays_text_whatever_it_has) {
    static const char title[] = "<b>\"Ås\" &amp; ]]> (\\) Ωμ Київ 東京 서울";
    write_town();
    scratch_write("title", title);
    assert_string_equal(
        run_ok(POSTER "--title \"$(cat title)\" -o a.svg && rsvg-convert a.svg -o svg.png")->err, "");
    assert_contains(run_ok("grep '^<text' a.svg | grep -v fill-opacity")->out,
                    ">&#60;b&#62;&#34;Ås&#34; &#38;amp; ]]&#62; (\\) Ωμ Київ 東京 서울</text>");
    assert_contains(
        run_ok(POSTER "--title \"$(cat title)\" --style night -o a.pdf && pdftotext a.pdf -")->out, title);
    const Ran *ran = run_ok(POSTER "--title 'القاهرة दिल्ली' -o a.pdf && pdftotext a.pdf -");
    assert_contains(ran->out, "القاهرة");
    assert_contains(ran->out, "दिल्ली");
    assert_contains(run_ok(POSTER "--title '\U0010FFF0' -o a.png")->err,
                    "no installed font has the character U+10FFF0");
}

TEST(a_poster_reopens_as_its_sketch_with_its_style) {
    write_town();
    scratch_write("own.ini", "[style]\nbase = night\n[sheet]\npaper = 123456 ; a comment\n");
    run_ok(POSTER "--style own.ini --seed 5 -o a.png && rm own.ini && citysketch poster a.png -o b.png");
    assert_true(scratch_files_equal("a.png", "b.png"));
    assert_int_equal(scratch_pixel("b.png", 2, 2), 0x123456);
    run_ok("citysketch map a.png -o back.png && citysketch map town.ini --seed 5 -o map.png");
    assert_true(scratch_pixels_equal("back.png", "map.png"));
    run_ok("citysketch poster a.png --style atlas -o c.png");
    assert_int_equal(scratch_pixel("c.png", 2, 2), 0xFBF9F4);
}

TEST(every_format_is_the_same_bytes_on_any_number_of_threads) {
    write_town();
    run_ok("for ending in png svg pdf; do for threads in 1 3; do " POSTER
           "--size 900 --threads $threads -o $threads.$ending || exit; done; cmp 1.$ending "
           "3.$ending || exit; done");
    assert_null(strstr(run_ok("pdfinfo 1.pdf")->out, "Date"));
}

TEST(paper_fixes_the_printed_size) {
    write_town();
    assert_contains(run_ok(POSTER "--paper a3 -o a.pdf && pdfinfo a.pdf")->out, "(A3)");
    const Ran *ran = run_ok(POSTER "--paper letter --size auto --dpi 50 -o a.png && pngcheck -v a.png");
    assert_contains(ran->out, "425 x 550 image");
    assert_contains(ran->out, "(50 dpi)");
}

TEST(the_sheets_size_leaves_a_pictures_shape_alone) {
    uint32_t pixels[30][300] = {0};
    memset(pixels[12], 255, 6 * sizeof pixels[0]);
    assert_true(png_save(&(PngDef){300, 30, .pixels = pixels}, scratch_path("strip.png"), &(Error){0}));
    const Ran *ran =
        run_ok("citysketch poster strip.png --size 200 --set poster.margin=off -o a.png && pngcheck a.png");
    assert_contains(ran->out, "200x20,");
    assert_contains(ran->err, "too narrow");
}

TEST(bad_wishes_get_one_line_and_leave_no_file) {
    write_town();
    scratch_write("key.ini", "[water]\ncolour = 0000FF\nshore_widht = 3\n");
    scratch_write("value.ini", "\n[title]\nsize = 900\n");
    scratch_write("section.ini", "[watr]\n");
    assert_refused(POSTER "-o no.png --style nigth", 2, "night");
    assert_refused(POSTER "-o no.png --size 16385", 2, "16384");
    assert_refused(POSTER "-o no.jpg", 2, ".png, .svg or .pdf");
    assert_refused(POSTER "-o no.png --style lost.ini", 1, "lost.ini");
    assert_refused(POSTER "-o no.png --style key.ini", 1,
                   "key.ini:3: [water] has no key 'shore_widht'; the nearest is 'shore_width'");
    assert_refused(POSTER "-o no.svg --style value.ini", 1, "value.ini:3: ");
    assert_refused(POSTER "-o no.pdf --style section.ini", 1, "the nearest is 'water'");
    assert_refused(POSTER "-o no.png --size auto --paper a0 --dpi 600", 1, "set dpi to 350 or less");
    assert_refused(POSTER "-o nowhere/no.pdf", 1, "nowhere/no.pdf");
    assert_string_equal(run_ok("ls -a | grep '^\\.*no\\.'; true")->out, "");
}

TEST(a_built_in_style_prints_as_a_file_that_gives_the_same_poster) {
    write_town();
    run_ok("citysketch presets night > own.ini && " POSTER "--style own.ini -o own.svg && " POSTER
           "--style night -o night.svg");
    assert_true(scratch_files_equal("night.svg", "own.svg"));
}

TEST_MAIN(RUN(independent_readers_see_one_picture_in_all_three_formats), RUN(counts_agree_with_stats),
          RUN(a_title_stays_text_whatever_it_has), RUN(a_poster_reopens_as_its_sketch_with_its_style),
          RUN(every_format_is_the_same_bytes_on_any_number_of_threads), RUN(paper_fixes_the_printed_size),
          RUN(the_sheets_size_leaves_a_pictures_shape_alone), RUN(bad_wishes_get_one_line_and_leave_no_file),
          RUN(a_built_in_style_prints_as_a_file_that_gives_the_same_poster))
