// One map, saved by ImageMagick in every way that people save pictures.
#include "tests/support/check.h"

#include "tests/support/program.h"
#include "tests/support/town.h"

#define CONVERT "command -p convert "

typedef struct {
    double junctions, blocks;
} Counts;

static Counts counts_of(const char *arguments) {
    return (Counts){stat_of(arguments, "junctions"), stat_of(arguments, "blocks")};
}

static Counts plain_counts(void) {
    static Counts counts;
    if (counts.blocks == 0) {
        scratch_write("town.ini", small_town);
        run_ok("citysketch map town.ini --set map.size=720x560 -o own.png && " CONVERT
               "own.png -strip png24:plain.png");
        counts = counts_of("own.png");
    }
    assert_true(counts.blocks > 40);
    return counts;
}

// `how` are ImageMagick's words, ending in the format's prefix.
static void assert_same_city(const char *how, const char *flags, double tolerance) {
    const Counts wanted = plain_counts();
    run_ok(CONVERT "plain.png %ssaved.dat", how);
    char *arguments = string_format("saved.dat %s", flags);
    const Counts found = counts_of(arguments);
    free(arguments);
    require(fabs(found.junctions / wanted.junctions - 1) <= tolerance &&
                fabs(found.blocks / wanted.blocks - 1) <= tolerance,
            "%s: %g junctions and %g blocks, not %g and %g", how, found.junctions, found.blocks,
            wanted.junctions, wanted.blocks);
}

TEST(every_kind_of_file_gives_the_same_city) {
    static const char *const ways[] = {"png24:",
                                       "-type Grayscale png:",
                                       "png8:",
                                       "png48:",
                                       "png64:",
                                       "-interlace PNG png24:",
                                       "-define png:color-type=4 png:",
                                       "-type TrueColor bmp3:",
                                       "-type TrueColorAlpha bmp:"};
    for (int i = 0; i < COUNT_OF(ways); i++)
        assert_same_city(ways[i], "", 0);
    // ImageMagick merges greys when it makes a BMP's palette, so these are held to its own reading of them.
    for (int colours = 2; colours <= 256; colours *= colours) {
        run_ok(CONVERT "plain.png -colors %d -type Palette -compress none bmp3:few.bmp && " CONVERT
                       "few.bmp png24:few.png",
               colours);
        assert_true(scratch_pixels_equal("few.bmp", "few.png"));
    }
}

TEST(every_kind_of_ink_gives_the_same_city) {
    assert_same_city("-negate png:", "", 0);
    assert_contains(run_ok("citysketch stats saved.dat")->err, "light ground");
    assert_same_city("+level-colors '#F4EEDC,#282420' png24:", "", 0);
    assert_same_city("-alpha copy -fill black -colorize 100 png32:", "", 0);
    assert_contains(run_ok("citysketch stats saved.dat")->err, "transparent");
    assert_same_city("-alpha copy -fill white -colorize 100 png32:", "", 0);
    assert_same_city("+level-colors 'white,#C00080' png24:", "--ink c00080", 0);
}

TEST(a_jpeg_comes_within_two_in_a_hundred) {
    assert_same_city("-quality 75 -type TrueColor jpg:", "", 0.02);
    assert_same_city("+level-colors '#F4EEDC,#282420' -quality 60 -interlace JPEG jpg:", "", 0.02);
}

TEST(exif_rotation_is_followed) {
    plain_counts();
    // An APP1 segment with the one tag: orientation 6, to be turned a quarter clockwise.
    run_ok(CONVERT
           "plain.png -rotate -90 -quality 95 side.jpg && { printf "
           "'\\377\\330\\377\\341\\0\\42Exif\\0\\0MM\\0*\\0\\0\\0\\10"
           "\\0\\1\\1\\22\\0\\3\\0\\0\\0\\1\\0\\6\\0\\0\\0\\0\\0\\0'; tail -c +3 side.jpg; } > turned.jpg");
    run_ok("citysketch map turned.jpg -o upright.png");
    Image upright = scratch_image("upright.png"), plain = scratch_image("plain.png");
    assert_int_equal(upright.width_px, 720);
    for (int32_t i = 0; i < 720 * 560; i++)
        assert_near(pixel_ink(upright.pixels[i]), pixel_ink(plain.pixels[i]), 80);
    image_free(&upright);
    image_free(&plain);
}

TEST(stock_colours_are_grounds_in_pictures_and_in_masks) {
    run_ok(CONVERT "-size 200x200 xc:white -fill '#00A2E8' -draw 'rectangle 0,0 60,60' -fill '#22B14C' -draw "
                   "'rectangle 140,0 199,60' "
                   "-fill '#ED1C24' -draw 'rectangle 0,140 60,199' -fill black -draw 'rectangle 0,96 "
                   "199,104' paint.png");
    scratch_write("masked.ini", "[map]\nsize = 200\nmask = paint.png\n");
    static const char *const sources[] = {"paint.png", "masked.ini"};
    for (int i = 0; i < 2; i++) {
        run_ok("citysketch map %s -o read.png", sources[i]);
        assert_int_equal(scratch_pixel("read.png", 30, 30), ground_colours[GROUND_WATER]);
        assert_int_equal(scratch_pixel("read.png", 170, 30), ground_colours[GROUND_PARK]);
        assert_int_equal(scratch_pixel("read.png", 30, 170), ground_colours[GROUND_KEEP_OUT]);
        assert_int_equal(scratch_pixel("read.png", 170, 170), ground_colours[GROUND_LAND]);
        assert_int_equal(scratch_pixel("read.png", 100, 100), STREET_COLOUR);
    }
}

TEST(with_no_streets_the_colours_and_the_flag_are_named) {
    run_ok(CONVERT "-size 200x200 xc:black -fill blue -draw 'rectangle 0,96 199,104' blue.png");
    assert_refused("citysketch stats blue.png", 1, "000000, 0000FF");
    assert_refused("citysketch map blue.png -o none.png", 1, "--ink");
    assert_int_equal(stat_of("blue.png --ink 0000ff", "streets"), 1);
    static const char *const blanks[] = {"-size 1x1 xc:white", "-size 300x1 xc:black", "-size 99x99 xc:white",
                                         "-size 99x99 xc:none"};
    for (int i = 0; i < 4; i++) {
        run_ok(CONVERT "%s blank.png", blanks[i]);
        assert_refused("citysketch stats blank.png", 1, "no streets");
    }
}

TEST_MAIN(RUN(every_kind_of_file_gives_the_same_city), RUN(every_kind_of_ink_gives_the_same_city),
          RUN(a_jpeg_comes_within_two_in_a_hundred), RUN(exif_rotation_is_followed),
          RUN(stock_colours_are_grounds_in_pictures_and_in_masks),
          RUN(with_no_streets_the_colours_and_the_flag_are_named))
