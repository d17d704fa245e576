#include "tests/support/check.h"

#include "sketch/editor/edits.h"
#include "sketch/editor/marks.h"
#include "sketch/editor/runs.h"
#include "sketch/editor/storage.h"
#include "tests/support/program.h"
#include "tests/support/town.h"

static Editor editor;
static Error error;
static Text notes;

#define assert_done(call) require(call, "%s", error.message)

static void open_source(const char *name) {
    editor_free(&editor);
    text_free(&notes);
    assert_done(
        editor_open(&editor, &(DocumentDef){.source = scratch_path(name), .repaint = true}, &notes, &error));
}

static void open_town(void) {
    run_ok("rm -rf ./*");
    scratch_write("town.ini", small_town);
    open_source("town.ini");
}

static void paint(Vec2 from, Vec2 to, uint32_t colour, double width) {
    mark_apply(editor_canvas(&editor), &(Mark){MARK_STROKE, {(Vec2[]){from, to}, 2, 2}, colour, width});
    editor_commit_paint(&editor);
}

static void dab(double x, double y) {
    paint((Vec2){x, y}, (Vec2){x, y}, ground_colours[GROUND_WATER], 20);
}

static Ground mask_at(double x, double y) {
    return editor.document.mask.pixels ? pixel_ground(canvas_pixel_at(&editor.document.mask, (Vec2){x, y}))
                                       : GROUND_LAND;
}

TEST(strokes_settings_and_seeds_undo_150_deep) {
    open_town();
    uint64_t keys[151] = {editor_key(&editor, STAGE_WRITE)};
    for (int i = 1; i <= 150; i++) {
        if (i % 3 == 0)
            dab(i * 2.5, 200);
        else if (i % 3 == 1)
            editor_reroll(&editor, 7);
        else
            assert_done(editor_set(&editor, "walkers.town", "step", i % 2 ? "11" : "12", false, &error));
        keys[i] = editor_key(&editor, STAGE_WRITE);
        assert_int_not_equal(keys[i], keys[i - 1]);
    }
    for (int i = 150; i > 0; i--) {
        assert_int_equal(editor_key(&editor, STAGE_WRITE), keys[i]);
        const int dabs = i / 3;
        assert_int_equal(mask_at(dabs * 7.5 + 6, 200), dabs > 0 ? GROUND_WATER : GROUND_LAND);
        assert_int_equal(mask_at(dabs * 7.5 + 14, 200), GROUND_LAND);
        assert_true(editor_undo(&editor));
    }
    assert_string_equal(editor.document.recipe.text.chars, small_town);
    while (editor_redo(&editor)) {
    }
    assert_int_equal(editor_key(&editor, STAGE_WRITE), keys[150]);
}

TEST(a_stroke_stores_only_its_own_tiles) {
    open_town();
    paint((Vec2){0, 200}, (Vec2){400, 200}, ground_colours[GROUND_PARK], 400);
    dab(100, 100);
    assert_between(snapshot_own_bytes(editor_step(&editor)->mask), 1, 400 * 400 * 4 / 8.0);
}

TEST(a_drag_is_one_step_and_a_refused_value_is_none) {
    open_town();
    assert_done(editor_set(&editor, "walkers.town", "step", "15", false, &error));
    assert_done(editor_set(&editor, "walkers.town", "step", "16", true, &error));
    assert_false(editor_set(&editor, "walkers.town", "step", "-1", false, &error));
    assert_false(editor_set(&editor, "map", "origin", "0, 89", false, &error));
    assert_null(strstr(editor.document.recipe.text.chars, "origin"));
    assert_int_equal(editor.steps.count, 2);
}

TEST(later_settings_leave_the_map_alone) {
    open_town();
    const uint64_t painted = editor_key(&editor, STAGE_PAINT), built = editor_key(&editor, STAGE_BUILDINGS);
    assert_done(editor_set(&editor, "district.orange", "lot_width", "9", false, &error));
    assert_int_equal(editor_key(&editor, STAGE_PAINT), painted);
    assert_int_not_equal(editor_key(&editor, STAGE_BUILDINGS), built);
}

TEST(a_fill_stops_at_a_hairline) {
    open_town();
    paint((Vec2){0, 0}, (Vec2){400, 400}, STREET_COLOUR, 0.1);
    Canvas *mask = editor_canvas(&editor);
    flood_fill(mask, mask, (Vec2){300, 100}, ground_colours[GROUND_PARK]);
    assert_int_equal(mask_at(399, 1), GROUND_PARK);
    assert_int_equal(mask_at(100, 300), GROUND_LAND);
}

TEST(a_stale_run_is_never_shown_and_growth_ends_on_the_same_map) {
    open_town();
    Runs runs;
    runs_begin(&runs, NULL);
    runs.speed = 1e9;
    runs_update(&runs, &editor, false);
    editor_set_seed(&editor, 8);
    do {
        runs_update(&runs, &editor, false);
        worker_wait(runs.worker);
    } while (!runs_current(&runs));
    run_ok("citysketch map town.ini --seed 8 -o eight.png");
    Image wanted = scratch_image("eight.png");
    for (int i = 0; i < 400 * 400; i++)
        assert_int_equal(runs.shown->map.canvas.pixels[i] & 0xFFFFFF, wanted.pixels[i] & 0xFFFFFF);
    image_free(&wanted);
    runs_end(&runs);
}

TEST(saving_keeps_comments_and_writes_the_mask_once) {
    open_town();
    for (int i = 1; i <= 2; i++) {
        dab(100.0 * i, 100);
        assert_done(editor_set(&editor, "walkers.town", "step", "11", false, &error));
        assert_done(editor_save(&editor, NULL, &error));
        assert_string_equal(run_ok("ls")->out, "town-mask.png\ntown.ini\n");
    }
    assert_contains(
        run_ok("cat town.ini")->out,
        "; The only painter.\n[walkers.town]\ncount = 4\nwidths = 5, 6, 8, 10\nstep = 11 ; metres\n");
    open_source("town.ini");
    assert_int_equal(mask_at(100, 100), GROUND_WATER);
    assert_int_equal(mask_at(200, 100), GROUND_WATER);
}

TEST(undoing_past_a_save_and_saving_again_stores_what_is_shown) {
    open_town();
    dab(100, 100);
    assert_done(editor_save(&editor, NULL, &error));
    dab(200, 100);
    assert_done(editor_save(&editor, NULL, &error));
    assert_true(editor_undo(&editor));
    assert_false(editor_step(&editor)->kept);
    assert_done(editor_save(&editor, NULL, &error));
    open_source("town.ini");
    assert_int_equal(mask_at(100, 100), GROUND_WATER);
    assert_int_equal(mask_at(200, 100), GROUND_LAND);
}

TEST(a_users_own_mask_is_never_replaced) {
    open_town();
    run_ok("command -p convert -size 400x400 xc:white -fill lime -draw 'rectangle 0,0 99,99' mine.png && cp "
           "mine.png copy.png && "
           "sed -i 's/^seed = 3/mask = mine.png/' town.ini");
    open_source("town.ini");
    dab(300, 100);
    assert_done(editor_save(&editor, NULL, &error));
    assert_true(scratch_files_equal("mine.png", "copy.png"));
    open_source("town.ini");
    assert_int_equal(mask_at(50, 350), GROUND_PARK);
    assert_int_equal(mask_at(300, 100), GROUND_WATER);
}

TEST(a_failed_save_keeps_the_work) {
    open_town();
    dab(100, 100);
    assert_false(editor_save(&editor, scratch_path("nowhere/town.ini"), &error));
    assert_contains(error.message, "make its folder");
    assert_false(editor_step(&editor)->kept);
    assert_int_equal(mask_at(100, 100), GROUND_WATER);
}

TEST(reloading_takes_what_changed_and_keeps_the_rest) {
    open_town();
    dab(100, 100);
    assert_done(editor_save(&editor, NULL, &error));
    const int32_t steps = editor.steps.count;
    assert_done(editor_reload(&editor, &notes, &error));
    assert_int_equal(editor.steps.count, steps);
    dab(200, 100);
    run_ok("sed -i 's/^seed = 3/seed = 4/' town.ini");
    assert_done(editor_reload(&editor, &notes, &error));
    assert_int_equal(recipe_map(&editor.document.recipe)->seed, 4);
    assert_int_equal(mask_at(200, 100), GROUND_WATER);
    editor_set_seed(&editor, 5);
    run_ok("command -p convert town-mask.png -fill red -draw 'rectangle 0,0 99,99' town-mask.png");
    assert_done(editor_reload(&editor, &notes, &error));
    assert_int_equal(recipe_map(&editor.document.recipe)->seed, 5);
    assert_int_equal(mask_at(50, 350), GROUND_KEEP_OUT);
    run_ok("echo 'stpe = 1' >> town.ini");
    assert_false(editor_reload(&editor, &notes, &error));
    assert_int_equal(mask_at(50, 350), GROUND_KEEP_OUT);
}

TEST_MAIN(RUN(strokes_settings_and_seeds_undo_150_deep), RUN(a_stroke_stores_only_its_own_tiles),
          RUN(a_drag_is_one_step_and_a_refused_value_is_none), RUN(later_settings_leave_the_map_alone),
          RUN(a_fill_stops_at_a_hairline), RUN(a_stale_run_is_never_shown_and_growth_ends_on_the_same_map),
          RUN(saving_keeps_comments_and_writes_the_mask_once),
          RUN(undoing_past_a_save_and_saving_again_stores_what_is_shown),
          RUN(a_users_own_mask_is_never_replaced), RUN(a_failed_save_keeps_the_work),
          RUN(reloading_takes_what_changed_and_keeps_the_rest))
