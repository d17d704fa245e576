// The map PNG as the whole document.
#include "tests/support/check.h"

#include "core/file.h"
#include "core/png_chunks.h"
#include "tests/support/program.h"
#include "tests/support/town.h"

#define CONVERT "command -p convert "

static void make_map(void) {
    scratch_write("town.ini", small_town);
    run_ok("mkdir -p 'é t' && " CONVERT
           "-size 100x100 xc:black -fill blue -draw 'circle 25,25 25,40' 'é t/lake.png' && " CONVERT
           "-size 64x64 gradient: 'é t/hill.png' && citysketch map town.ini --mask 'é t/lake.png' --set "
           "terrain.heightmap='é t/hill.png' "
           "--set terrain.height=20 --set parcels.lot_width=9 -o map.png");
}

// A black picture that carries the given text as if the program had written it.
static void forge(const char *name, const char *version, const char *recipe) {
    const PngChunk chunks[] = {png_make_text("citysketch-version", version),
                               png_make_text("citysketch-recipe", recipe)};
    assert_true(png_save(
        &(PngDef){
            .width_px = 2, .height_px = 2, .pixels = (uint32_t[4]){0}, .chunks = chunks, .chunk_count = 2},
        scratch_path(name), &(Error){0}));
    free((void *)chunks[0].contents.data);
    free((void *)chunks[1].contents.data);
}

TEST(a_map_carries_its_recipe_mask_and_heightmap) {
    make_map();
    run_ok("citysketch vectorize town.ini --mask 'é t/lake.png' --set terrain.heightmap='é t/hill.png' --set "
           "terrain.height=20 "
           "--set parcels.lot_width=9 -o recipe.geojson && rm -r 'é t' town.ini");
    run_ok("citysketch map map.png -o again.png && citysketch vectorize map.png -o png.geojson && citysketch "
           "map map.png --seed 9 -o nine.png");
    assert_true(scratch_files_equal("map.png", "again.png"));
    assert_true(scratch_files_equal("recipe.geojson", "png.geojson"));
    assert_false(scratch_pixels_equal("map.png", "nine.png"));
    assert_int_equal(pixel_ground(scratch_pixel("nine.png", 100, 100)), GROUND_WATER);
    assert_int_not_equal(run_shell("grep -q 'é t' map.png")->status, 0);
}

TEST(retouched_pixels_win) {
    scratch_write("town.ini", small_town);
    run_ok("citysketch map town.ini -o map.png && " CONVERT "map.png -negate negative.png");
    assert_int_equal(stat_of("negative.png", "blocks"), stat_of("map.png", "blocks"));
    run_ok(CONVERT "map.png -fill '#008C28' -draw 'rectangle 300,300 399,399' png24:touched.png");
    assert_contains(run_ok("citysketch map touched.png -o kept.png")->err, "retouched");
    assert_true(scratch_pixels_equal("touched.png", "kept.png"));
    run_ok("citysketch map kept.png --seed 5 -o still.png");
    assert_true(scratch_pixels_equal("touched.png", "still.png"));
    assert_int_equal(stat_of("touched.png", "seed"), 3);
}

TEST(an_enlarged_map_covers_the_same_ground) {
    scratch_write("town.ini", small_town);
    run_ok("citysketch map town.ini -o small.png && " CONVERT "small.png -resize 200%% large.png");
    assert_int_equal(stat_of("large.png", "width"), 400);
}

TEST(settings_that_cannot_change_the_pixels_are_noted) {
    make_map();
    assert_contains(run_ok("citysketch stats map.png --set walkers.step=30")->err, "citysketch map");
    assert_string_equal(run_ok("citysketch stats map.png --set parcels.lot_width=30")->err, "");
}

TEST(a_recipe_inside_a_png_opens_no_path) {
    make_map();
    forge("forged.png", "1", "[map]\nsize = 2\n[terrain]\nheightmap = map.png\n");
    assert_refused("citysketch map forged.png -o out.png", 1, "does not carry");
}

TEST(a_later_format_asks_for_an_update) {
    forge("later.png", "2", "[map]\n");
    assert_refused("citysketch stats later.png", 1, "update citysketch");
}

TEST_MAIN(RUN(a_map_carries_its_recipe_mask_and_heightmap), RUN(retouched_pixels_win),
          RUN(an_enlarged_map_covers_the_same_ground), RUN(settings_that_cannot_change_the_pixels_are_noted),
          RUN(a_recipe_inside_a_png_opens_no_path), RUN(a_later_format_asks_for_an_update))
