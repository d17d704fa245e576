#include "tests/support/check.h"

#include "core/array.h"
#include "tests/support/program.h"
#include "tests/support/town.h"

TEST(a_seed_gives_the_same_bytes_and_another_gives_other_streets) {
    run_ok("citysketch map old-town --seed 1 -o a.png && citysketch map old-town --seed=1 --threads 1 -o "
           "b.png && "
           "citysketch map old-town --seed 2 -o c.png");
    assert_true(scratch_files_equal("a.png", "b.png"));
    assert_false(scratch_pixels_equal("a.png", "c.png"));
    run_ok("citysketch vectorize a.png -o a.geojson && citysketch vectorize old-town --seed 1 -o b.geojson");
    assert_true(scratch_files_equal("a.geojson", "b.geojson"));
}

TEST(threads_change_no_byte) {
    static const char *const jobs[][2] = {
        {"map", "png"}, {"vectorize", "geojson"}, {"extrude", "glb"}, {"poster --size 500", "png"}};
    scratch_write("town.ini", small_town);
    for (int i = 0; i < COUNT_OF(jobs); i++)
        run_ok("for n in 1 5; do citysketch %s town.ini --set terrain.method=perlin --set terrain.rivers=1 "
               "--threads $n -o t$n.%s || exit; "
               "done; cmp t1.%s t5.%s",
               jobs[i][0], jobs[i][1], jobs[i][1], jobs[i][1]);
}

TEST(a_printed_preset_is_the_preset) {
    assert_contains(run_ok("citysketch presets")->out, "\nold-town ");
    run_ok("citysketch presets old-town > own.ini && citysketch map own.ini -o own.png && citysketch map "
           "old-town -o preset.png");
    assert_true(scratch_files_equal("own.png", "preset.png"));
    run_ok(
        "for name in $(citysketch presets --files); do citysketch presets $name | grep -q . || exit; done");
}

TEST(timings_name_the_stages) {
    scratch_write("town.ini", small_town);
    assert_string_equal(
        run_ok("citysketch extrude town.ini --timings -o t.glb 2>&1 | awk '$3 >= 0 { printf \"%%s \", $2 }'")
            ->out,
        "read terrain paint trace blocks parcels buildings mesh write ");
}

TEST(help_covers_commands_and_settings) {
    assert_contains(run_ok("citysketch --help")->out, "vectorize SOURCE");
    assert_contains(run_ok("citysketch vectorize --help")->out, "--crs");
    assert_contains(run_ok("citysketch help settings")->out, "turn_chance");
    assert_contains(run_ok("citysketch --version")->out, "citysketch 0.");
}

TEST(a_sheet_has_a_cell_for_each_mix) {
    scratch_write("town.ini", small_town);
    run_ok("citysketch sheet town.ini --seeds 1-2 --vary 'walkers.town.at=50,50|200,200|350,50' --cell 100 "
           "-o sheet.png");
    Image sheet = scratch_image("sheet.png");
    assert_int_equal(sheet.width_px, 10 + 3 * 110);
    assert_int_equal(sheet.height_px, 40 + 2 * 126);
    image_free(&sheet);
    run_ok("citysketch sheet town.ini --seeds 7,8 --cell 400 -o sheet.png && citysketch map town.ini --seed "
           "8 -o eight.png && "
           "command -p convert sheet.png -crop 400x400+420+40 +repage png24:cell.png");
    assert_true(scratch_pixels_equal("cell.png", "eight.png"));
    assert_refused("citysketch sheet town.ini --seeds 1-2000000000 -o s.png", 2, "at most 400");
    assert_refused("citysketch sheet town.ini --vary walkers.town.step=10,-1 -o s.png", 1, "step=-1");
}

TEST(bad_usage_is_status_2) {
    assert_refused("citysketch mpa", 2, "'map'");
    assert_refused("citysketch map", 2, "SOURCE");
    assert_refused("citysketch map old-town", 2, "-o");
    assert_refused("citysketch map old-town -o a.gif", 2, ".png");
    assert_refused("citysketch map old-town --sed 1 -o a.png", 2, "--seed");
    assert_refused("citysketch map old-town --seed x -o a.png", 2, "whole number");
    assert_refused("citysketch map old-town -o a.png --seed", 2, "needs a value");
    assert_refused("citysketch stats old-town --set step", 2, "section.key=value");
    assert_refused("citysketch stats old-town extra", 2, "'extra'");
}

TEST_MAIN(RUN(a_seed_gives_the_same_bytes_and_another_gives_other_streets), RUN(threads_change_no_byte),
          RUN(a_printed_preset_is_the_preset), RUN(timings_name_the_stages),
          RUN(help_covers_commands_and_settings), RUN(a_sheet_has_a_cell_for_each_mix),
          RUN(bad_usage_is_status_2))
