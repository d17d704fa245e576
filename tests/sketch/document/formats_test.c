// What was saved with each format version opens whole. The files in formats/ are never rewritten.
#include "tests/support/check.h"

#include "sketch/document/map_png.h"
#include "tests/support/program.h"
#include "tests/support/town.h"

static void take_files(int version) {
    char *folder = realpath("tests/sketch/document/formats", NULL);
    setenv("FORMATS", folder, 1);
    free(folder);
    run_ok("rm -rf ./*; cp -r \"$FORMATS/%d\" saved && cp saved/*map.png .", version);
}

TEST(stored_maps_and_recipes_paint_the_same_pixels) {
    for (int version = 1; version <= FORMAT_VERSION; version++) {
        take_files(version);
        assert_string_equal(run_ok("citysketch map map.png -o again.png")->err, "");
        assert_true(scratch_pixels_equal("map.png", "again.png"));
        run_ok("citysketch map saved/town.ini -o again.png");
        assert_true(scratch_pixels_equal("map.png", "again.png"));
    }
}

TEST(a_map_of_format_1_brings_all_its_files) {
    take_files(1);
    run_ok("rm -r saved");
    const char *stats = run_ok("citysketch stats map.png")->out;
    assert_contains(stats, "Saint-Éloi");
    assert_contains(stats, "\"own\"");
    assert_int_equal(stat_of("map.png", "width"), 480);
    run_ok("citysketch vectorize map.png -o city.geojson && grep -q 'Format Street' city.geojson");
    run_ok("citysketch extrude map.png --detail high -o city.glb");
    assert_contains(run_ok("citysketch terrain map.png -o height.png")->out, " to 8 m");
    run_ok("citysketch poster map.png --size 100 -o own.png");
    assert_true(pixel_ink(scratch_pixel("own.png", 0, 0)) < 64); // its own style has dark paper
}

TEST(a_history_of_format_1_keeps_its_ticks) {
    take_files(1);
    run_ok("citysketch vectorize history-map.png --at 2 -o stored.geojson && citysketch vectorize "
           "saved/history.ini --at 2 -o painted.geojson");
    assert_true(scratch_files_equal("stored.geojson", "painted.geojson"));
    assert_true(stat_of("history-map.png --at 2", "streets") < stat_of("history-map.png", "streets"));
}

// Stored recipes lean on the defaults, and scripts on the names.
TEST(every_released_setting_keeps_its_name_and_default) {
    take_files(1);
    run_ok("citysketch help settings | awk '/^\\[/ { section = $1 } /^  [a-z0-9_]+ =/ { $1 = $1; print "
           "section, $0 }' > now.txt");
    assert_string_equal(
        run_ok("test -s saved/defaults.txt && { grep -vxFf now.txt saved/defaults.txt; true; }")->out, "");
}

TEST_MAIN(RUN(stored_maps_and_recipes_paint_the_same_pixels), RUN(a_map_of_format_1_brings_all_its_files),
          RUN(a_history_of_format_1_keeps_its_ticks), RUN(every_released_setting_keeps_its_name_and_default))
