// One visit to the real window. Each screenshot prints its camera, which tells where the keys have led.
#include "tests/support/check.h"

#include "extrude/scene/viewpoints.h"
#include "tests/extrude/scene/picture.h"
#include "tests/extrude/scene/town.h"
#include "tests/support/display.h"
#include "tests/support/town.h"

#include <stdio.h>

// Of the screen, on which the window of 320 by 180 stands in the top left corner.
static const Box WINDOW = {{0, 0}, {320 / 1920.0, 180 / 1080.0}}, WINDOW_LEFT = {{0.01, 0.02}, {0.07, 0.12}};

static pid_t program;
static int32_t shots;
static char last_shot[32];

static Camera screenshot(void) {
    snprintf(last_shot, sizeof last_shot, "walk-%03d.png", ++shots);
    run_ok("xdotool key p");
    const Ran *ran;
    wait_until((ran = run_shell("sed -n 's/^%s --camera //p' launched.log | tr -d '\\n' | grep .", last_shot))
                       ->status == 0,
               "no screenshot came: %s", run_shell("cat launched.log")->out);
    char text[100];
    snprintf(text, sizeof text, "%.*s", (int)strcspn(ran->out, "\n"), ran->out);
    Viewpoint viewpoint;
    Error error;
    require(viewpoint_parse(text, &viewpoint, &error), "%s", error.message);
    return viewpoint.given;
}

static double brightness_of(Box part) {
    Image screen = display_screen();
    const double mean = picture_tones(&screen, part).mean;
    image_free(&screen);
    return mean;
}

static double change_since(const Image *before) {
    screenshot();
    Image now = scratch_image(last_shot);
    const double change = picture_change(before, &now);
    image_free(&now);
    return change;
}

TEST(keys_walk_and_the_mouse_looks) {
    scratch_write("town.ini", GRID_RECIPE);
    program =
        display_launch("citysketch walk town.ini --size 320x180 --set scene.trees=off --set scene.cars=off");
    display_focus("citysketch walk");
    const Camera start = screenshot();
    Camera now;
    run_ok("xdotool keydown w");
    wait_until(space_distance((now = screenshot()).eye, start.eye) > 2, "W does not walk");
    run_ok("xdotool keyup w");
    assert_near(
        space_dot(space_unit(space_between(start.eye, now.eye)), vec3_at(vec2_from_angle(start.yaw), 0)), 1,
        0.02);
    wait_until(
        (run_ok("xdotool mousemove_relative 30 10"), now = screenshot(), fabs(now.yaw - start.yaw) > 0.1),
        "the mouse does not look");
    assert_between(remainder(now.yaw - start.yaw, 2 * M_PI), -1, 0);
    assert_true(now.pitch < start.pitch);
    run_ok("xdotool key r");
    assert_near(space_distance(screenshot().eye, start.eye), 0, 0.02);
}

TEST(keys_bring_the_help_and_the_night) {
    const double day = brightness_of(WINDOW), left = brightness_of(WINDOW_LEFT);
    run_ok("xdotool key h");
    wait_until(brightness_of(WINDOW_LEFT) < 0.7 * left, "no help appeared");
    run_ok("xdotool key h");
    wait_until(brightness_of(WINDOW_LEFT) > 0.9 * left, "the help stayed");
    run_ok("xdotool key n");
    wait_until(brightness_of(WINDOW) < 0.7 * day, "night did not fall");
    run_ok("xdotool key n");
}

TEST(a_click_on_the_minimap_goes_there) {
    // The minimap is 60 px for 300 m, and its top left corner is at 248, 12.
    run_ok("xdotool key Escape");
    screenshot();
    run_ok("xdotool mousemove 254 62 mousemove 255 63 click 1");
    assert_near(vec2_distance(plan_of(screenshot().eye), (Vec2){35, 45}), 0, 35);
}

TEST(a_saved_source_is_reloaded_and_the_camera_kept) {
    run_ok("xdotool key 3 r");
    const Camera aloft = screenshot();
    assert_true(aloft.eye.z > 50);
    Image before = scratch_image(last_shot);
    run_ok("echo 'no such line' >> town.ini");
    wait_until(run_shell("grep 'town.ini' launched.log")->status == 0, "the mistake was not reported");
    run_ok("sed -i 's/no such line/density = 0/' town.ini");
    wait_until(change_since(&before) > 0.15, "the buildings stayed");
    assert_near(space_distance(screenshot().eye, aloft.eye), 0, 0.02);
    image_free(&before);
}

TEST(escape_frees_the_mouse_and_then_quits) {
    run_ok("xdotool key 1 Escape");
    assert_near(screenshot().eye.z, EYE_HEIGHT, 0.3);
    run_ok("xdotool key Escape");
    assert_int_equal(display_wait(program), 0);
}

TEST(an_old_driver_is_told_of_extrude) {
    assert_refused("MESA_GL_VERSION_OVERRIDE=2.1 citysketch walk town.ini", 1, "citysketch extrude");
}

TEST_MAIN(RUN(keys_walk_and_the_mouse_looks), RUN(keys_bring_the_help_and_the_night),
          RUN(a_click_on_the_minimap_goes_there), RUN(a_saved_source_is_reloaded_and_the_camera_kept),
          RUN(escape_frees_the_mouse_and_then_quits), RUN(an_old_driver_is_told_of_extrude))
