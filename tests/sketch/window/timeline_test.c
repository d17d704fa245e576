// The timeline in the real window, at 1280 by 720.
#include "tests/support/check.h"

#include "core/file.h"
#include "extrude/history/settings.h"
#include "sketch/editor/edits.h"
#include "tests/extrude/history/ages.h"
#include "tests/support/display.h"

#include <signal.h>

enum { TRACK_Y = 638, TRACK_START = 154, TRACK_END = 798, BUTTONS_Y = 672, CHANGE_X = 120, DEMOLISH_X = 506 };
enum { MEDIEVAL = 0xB5472F, MODERN = 0x2F6FB5, SELECTED = 0x14E0C8 };

// On the map, right of its legend.
static int32_t count_on_screen(uint32_t colour) {
    return display_count(colour, 200, 90, 926, 614);
}

static void save_and_find(const char *pattern) {
    run_ok("xdotool key ctrl+s");
    wait_until(run_shell("tr '\\n' '|' < ages.ini | grep -q '%s'", pattern)->status == 0, "no %s in %s",
               pattern, run_shell("cat ages.ini")->out);
}

TEST(scrub_select_demolish_undo_branch_and_play) {
    small_history();
    const pid_t program = display_launch("citysketch sketch ages.ini --size 1280x720");
    display_focus(" - citysketch$");
    run_ok("xdotool key i s");
    wait_until(count_on_screen(MODERN) > 2000, "the last tick did not appear");
    run_ok("xdotool mousemove %d %d mousedown 1 mousemove %d %d mouseup 1", TRACK_END, TRACK_Y, TRACK_START,
           TRACK_Y);
    wait_until(count_on_screen(MODERN) == 0 && count_on_screen(MEDIEVAL) > 1000,
               "the first tick did not appear");

    run_ok("xdotool key period period period period period comma");
    run_ok("xdotool mousemove 210 95 mousedown 1 mousemove 500 300 mousemove 900 610 mouseup 1");
    wait_until(count_on_screen(SELECTED) > 2000 && count_on_screen(MEDIEVAL) == 0, "nothing was selected");
    run_ok("xdotool mousemove %d %d click 1", DEMOLISH_X, BUTTONS_Y);
    wait_until(count_on_screen(SELECTED) == 0 && count_on_screen(MEDIEVAL) == 0 &&
                   count_on_screen(MODERN) > 2000,
               "nothing was demolished");
    save_and_find("local.1.|tick = 5|where = rectangle [^|]*|demolish = 1|");
    run_ok("xdotool key ctrl+z");
    wait_until(count_on_screen(MEDIEVAL) > 2000, "the demolition was not undone");

    run_ok("xdotool key period mousemove %d %d click 1", CHANGE_X, BUTTONS_Y);
    save_and_find("at = 6|.*tick.6.|$");
    run_ok("xdotool key h");
    wait_until(run_shell("xdotool key ctrl+s; grep -q '^at =' ages.ini")->status == 1,
               "it did not play to the end");
    run_ok("xdotool key ctrl+q");
    require(display_wait(program) == 0, "%s", run_shell("cat launched.log")->out);
}

TEST(the_3d_window_steps_through_the_ticks) {
    small_history();
    const pid_t program = display_launch("citysketch walk ages.ini --at 2 --size 160x120 --quality low");
    display_focus("tick 2 of 8");
    run_ok("xdotool key period");
    display_focus("tick 3 of 8");
    kill(-program, SIGKILL);
    display_wait_gone("citysketch walk");
}

TEST(looking_at_a_tick_is_no_change) {
    Editor editor;
    Text notes = {0};
    Error error;
    assert_true(editor_open(&editor, &(DocumentDef){.source = "skyline"}, &notes, &error));
    const uint64_t painted = editor_key(&editor, STAGE_PAINT);
    editor_show_tick(&editor, 4);
    assert_true(editor_step(&editor)->kept);
    assert_true(editor_set(&editor, "tick.4", "preservation", "1", false, &error));
    assert_int_equal(editor_key(&editor, STAGE_PAINT), painted);
    editor_show_tick(&editor, 9);
    assert_true(editor_undo(&editor));
    assert_int_equal(history_tick(&editor.document.recipe.sections), 4);
    assert_false(editor_undo(&editor));
    editor_show_tick(&editor, 2);
    assert_true(editor_redo(&editor));
    assert_true(editor_set(&editor, "tick.4", "streets", "1", false, &error));
    assert_int_not_equal(editor_key(&editor, STAGE_PAINT), painted);
    text_free(&notes);
    editor_free(&editor);
}

TEST_MAIN(RUN(scrub_select_demolish_undo_branch_and_play), RUN(the_3d_window_steps_through_the_ticks),
          RUN(looking_at_a_tick_is_no_change))
