// The real window, driven with keys and mouse. At 1280 by 720 the 400 px map is centred at (488, 390).
#include "tests/support/check.h"

#include "core/file.h"
#include "core/png_chunks.h"
#include "tests/support/display.h"
#include "tests/support/town.h"

#include <signal.h>

enum { LAKE_X = 343, LAKE_Y = 245, LAKE_PX = 100, COUNT_SLIDER_Y = 298, ALARM = 0xFF8A7A };

static pid_t open_sketch(const char *source) {
    char *command = string_format("citysketch sketch %s --size 1280x720", source);
    const pid_t program = display_launch(command);
    free(command);
    display_focus(" - citysketch$");
    return program;
}

static pid_t open_town(void) {
    run_ok("rm -rf town* state");
    scratch_write("town.ini", small_town);
    return open_sketch("town.ini");
}

static int32_t count_on_screen(uint32_t colour) {
    return display_count(colour, 50, 90, 926, 690);
}

static bool shows_lake(void) {
    return count_on_screen(ground_colours[GROUND_WATER]) > 3000;
}

static void paint_lake(void) {
    run_ok("xdotool key b 2 bracketright bracketright mousemove %d %d mousedown 1 mousemove %d %d mouseup 1",
           LAKE_X - 10, LAKE_Y, LAKE_X + 10, LAKE_Y);
    wait_until(shows_lake(), "no lake appeared");
}

static void export_as(const char *name) {
    run_ok("xdotool key e");
    wait_until(file_exists(scratch_path(name)), "%s was not exported", name);
}

static bool carries(const char *name, const char *words) {
    Text file = scratch_read(name), recipe = {0};
    assert_true(png_find_text(text_bytes(&file), "citysketch-recipe", 1 << 20, &recipe, &(Error){0}));
    const bool found = strstr(text_string(&recipe), words);
    text_free(&file);
    text_free(&recipe);
    return found;
}

static void assert_lake_has_no_street(const char *name) {
    Image map = scratch_image(name);
    for (int32_t row = LAKE_PX - 25; row <= LAKE_PX + 25; row++)
        for (int32_t column = LAKE_PX - 25; column <= LAKE_PX + 25; column++)
            assert_int_equal(map.pixels[row * 400 + column] & 0xFFFFFF, ground_colours[GROUND_WATER]);
    image_free(&map);
}

static void quit(pid_t program, const char *keys) {
    run_ok("xdotool key ctrl+q %s", keys);
    require(display_wait(program) == 0, "%s", run_shell("cat launched.log")->out);
}

TEST(paint_undo_tweak_export_reopen_and_walk) {
    run_ok("rm -rf town* state");
    scratch_write("town.ini", small_town);
    pid_t program = open_sketch("town.ini --set walkers.bridge_span=0");
    wait_until(count_on_screen(STREET_COLOUR) > 20000, "no streets grew");
    paint_lake();
    export_as("town-3.png");
    assert_lake_has_no_street("town-3.png");
    run_ok("xdotool key ctrl+z");
    wait_until(!shows_lake(), "the lake was not undone");
    run_ok("xdotool key ctrl+shift+z");
    wait_until(shows_lake(), "the lake was not redone");
    run_ok("xdotool mousemove 1090 %d mousedown 1 mousemove 1100 %d mousemove 1110 %d mouseup 1",
           COUNT_SLIDER_Y, COUNT_SLIDER_Y, COUNT_SLIDER_Y);
    export_as("town-3-2.png");
    assert_true(carries("town-3.png", "count = 4\n"));
    assert_false(carries("town-3-2.png", "count = 4\n"));
    assert_false(scratch_pixels_equal("town-3.png", "town-3-2.png"));
    quit(program, "");

    program = open_sketch("town-3-2.png");
    export_as("town-3-2-3.png");
    assert_true(scratch_files_equal("town-3-2.png", "town-3-2-3.png"));
    run_ok("xdotool key space e");
    wait_until(run_shell("ls town-3-2-*.png | grep -vx town-3-2-3.png | xargs -I {} mv {} rerolled.png; test "
                         "-e rerolled.png")
                       ->status == 0,
               "no export");
    assert_false(scratch_pixels_equal("town-3-2.png", "rerolled.png"));
    assert_lake_has_no_street("rerolled.png");
    run_ok("xdotool key Return");
    display_focus("citysketch walk");
    display_focus(" - citysketch$");
    quit(program, "");
    kill(-program, SIGKILL); // the 3D window, which outlives the sketch
    display_wait_gone("citysketch walk");
}

TEST(strokes_survive_a_crash) {
    pid_t program = open_town();
    paint_lake();
    wait_until(run_shell("ls state/citysketch/*/autosave.png")->status == 0, "no autosave");
    kill(program, SIGKILL);
    display_wait(program);
    program = open_sketch("town.ini");
    run_ok("xdotool key Return");
    wait_until(shows_lake(), "the lake was not recovered");
    quit(program, "s");
    run_ok("citysketch map recovered.ini --set walkers.bridge_span=0 -o recovered.png");
    assert_lake_has_no_street("recovered.png");
    assert_string_equal(run_ok("ls state/citysketch")->out, "");
}

TEST(quitting_asks_and_typed_values_are_saved) {
    const pid_t program = open_town();
    run_ok("xdotool mousemove 1230 %d click 1 type 7; xdotool key Return ctrl+q Escape ctrl+s",
           COUNT_SLIDER_Y);
    wait_until(run_shell("grep -x 'count = 7' town.ini")->status == 0, "the value was not saved");
    run_ok("xdotool key space");
    quit(program, "d");
    run_ok("grep -x 'seed = 3' town.ini");
}

TEST(a_dragged_handle_moves_the_start) {
    const pid_t program = open_town();
    wait_until(count_on_screen(STREET_COLOUR) > 20000, "no streets grew");
    run_ok("xdotool mousemove 488 390 mousedown 1 mousemove 400 300 mousemove %d %d mouseup 1", LAKE_X,
           LAKE_Y);
    quit(program, "s");
    run_ok("grep -x 'at = 100, 300' town.ini && grep -x 'seed = 3' town.ini");
}

TEST(a_broken_recipe_shows_its_error_until_it_is_mended) {
    const pid_t program = open_town();
    wait_until(count_on_screen(STREET_COLOUR) > 20000, "no streets grew");
    run_ok("cp town.ini good.ini; echo 'stpe = 1' >> town.ini");
    wait_until(count_on_screen(ALARM) > 500, "no error appeared");
    assert_true(count_on_screen(STREET_COLOUR) > 15000);
    run_ok("printf '[zone.lake]\\nground = water\\nregion = circle 100, 300, 50\\n' >> good.ini; mv good.ini "
           "town.ini");
    wait_until(shows_lake() && count_on_screen(ALARM) == 0, "the recipe was not reloaded");
    quit(program, "");
}

// The sheet is taller than the map, so its foot shows only once the view has been fitted to it.
static bool shows_foot_of_poster(void) {
    Image screen = display_screen();
    const bool paper = pixel_ink(screen.pixels[672 * screen.width_px + 488]) > 200 &&
                       pixel_ink(screen.pixels[686 * screen.width_px + 488]) < 100 &&
                       pixel_ink(screen.pixels[390 * screen.width_px + 205]) < 100;
    image_free(&screen);
    return paper;
}

TEST(the_poster_view_shows_the_whole_sheet) {
    const pid_t program = open_town();
    run_ok("xdotool key i shift+Tab");
    wait_until(count_on_screen(0x000000) < 1000 && shows_foot_of_poster(), "the poster was not fitted");
    quit(program, "");
}

TEST_MAIN(RUN(the_poster_view_shows_the_whole_sheet), RUN(paint_undo_tweak_export_reopen_and_walk),
          RUN(strokes_survive_a_crash), RUN(quitting_asks_and_typed_values_are_saved),
          RUN(a_dragged_handle_moves_the_start), RUN(a_broken_recipe_shows_its_error_until_it_is_mended))
