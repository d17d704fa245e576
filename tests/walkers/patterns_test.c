// What the tensor, grid, growth and outline painters each draw.
#include "tests/support/check.h"
#include "tests/walkers/easel.h"
#include "walkers/tensor.h"

static Vec2 major_at(Easel *easel, const char *text, Vec2 position) {
    Recipe recipe = easel_recipe(text);
    const Section *section = recipe.sections.items;
    while (section->table != &tensor_table)
        section++;
    const Workplace place = workplace_new(
        &(PaintingDef){.canvas = &easel->canvas, .heights = &easel->heights, .sections = &recipe.sections},
        section, NULL);
    Field field = field_new(&place);
    const Vec2 major = field_major(&field, position);
    field_free(&field);
    recipe_free(&recipe);
    return major;
}

// From 0 to 180 degrees: an eigenvector has no sign.
static double angle_of(Vec2 direction) {
    return fmod(degrees(vec2_angle(direction)) + 360, 180);
}

TEST(fields_add_as_tensors) {
    Easel easel = easel_new(400, 1);
    const Vec2 at = {300, 200};
    assert_near(angle_of(major_at(&easel, "[tensor.a]|angle=20", at)), 20, 1e-9);
    assert_near(angle_of(major_at(&easel, "[tensor.a]|angle=30|[field.a]|angle=10|[field.b]|angle=50", at)),
                30, 1e-9);
    assert_near(angle_of(major_at(&easel, "[tensor.a]|angle=90|[field.a]|kind=radial", at)), 90, 1e-9);
    assert_near(
        angle_of(major_at(&easel, "[tensor.a]|angle=20|[field.a]|angle=60|tensor=other|[tensor.other]", at)),
        20, 1e-9);
    // exp(-2 (100 / 200)^2) at 90 degrees doubled, against the background's 0.02 at 0.
    assert_near(angle_of(major_at(&easel, "[tensor.a]|angle=0|[field.a]|angle=45|radius=200", at)),
                degrees(atan2(exp(-0.5), 0.02)) / 2, 1e-9);
    assert_near(
        vec2_length(major_at(&easel, "[tensor.a]|angle=0|[field.a]|angle=90|weight=0.02|decay=0", at)), 0, 0);
    easel_free(&easel);
}

TEST(the_field_follows_shores_and_contours) {
    Easel easel = easel_new(400, 1);
    easel_fill(&easel, (Box){{0, 0}, {100, 400}}, ground_colours[GROUND_WATER]);
    assert_near(angle_of(major_at(&easel, "[tensor.a]|angle=30", (Vec2){130, 200})), 90, 1);
    easel.heights = heights_new(2, 2, (Vec2){400, 400});
    memcpy(easel.heights.samples, (float[]){0, 40, 40, 80}, 4 * sizeof(float));
    assert_near(angle_of(major_at(&easel, "[tensor.a]|angle=30|shore_weight=0", (Vec2){200, 200})), 135, 1);
    easel_free(&easel);
}

static bool is_on_a_whole_ring(const Easel *easel, Vec2 centre, double radius) {
    for (int32_t i = 0; i < 360; i++) {
        const Vec2 at = vec2_along(centre, vec2_from_angle(radians(i)), radius);
        if (!easel_is_street(easel, at.x, at.y))
            return false;
    }
    return true;
}

TEST(a_radial_field_closes_rings) {
    Easel easel = easel_new(600, 1);
    easel_paint(&easel,
                "[tensor.a]|spacings=70|widths=8|irregularity=0|[field.a]|kind=radial|decay=0|weight=100");
    int32_t rings = 0;
    for (int32_t radius = 10; radius < 290; radius++)
        rings += is_on_a_whole_ring(&easel, (Vec2){300, 300}, radius) &&
                 !is_on_a_whole_ring(&easel, (Vec2){300, 300}, radius - 1);
    assert_between(rings, 3, 5);
    assert_false(easel_is_street(&easel, 300, 300));
    easel_free(&easel);
}

// Streets that a line from south to north crosses.
static int32_t streets_across(const Easel *easel, double x) {
    int32_t count = 0;
    for (int32_t y = 1; y < easel->canvas.height_px; y++)
        count += easel_is_street(easel, x, y + 0.5) && !easel_is_street(easel, x, y - 0.5);
    return count;
}

TEST(density_scales_the_count_of_streets) {
    for (int32_t density = 0; density <= 200; density += 50) {
        Easel easel = easel_new(600, 1);
        easel_paint(&easel, "[grid.a]|at=300,10|spacing=50|cross_spacing=100|widths=6,6,6|density=%d",
                    density);
        assert_int_equal(streets_across(&easel, 350), 12 * density / 100);
        assert_int_equal(easel_count(&easel, (Box){{299, 0}, {300, 600}}, 128), 600);
        easel_free(&easel);
    }
}

TEST(a_grid_has_no_gaps_at_any_angle) {
    for (int32_t angle = -80; angle <= 90; angle += 17) {
        Easel easel = easel_new(500, 1);
        easel_paint(&easel, "[grid.a]|angle=%d|spacing=64|cross_spacing=%d|widths=8,14,20", angle,
                    190 + angle);
        const Vec2 along = vec2_from_angle(radians(angle));
        for (int32_t line = -2; line <= 2; line++)
            for (int32_t metres = -190; metres <= 190; metres += 2) {
                const Vec2 at =
                    vec2_along(vec2_along((Vec2){250, 250}, along, metres), vec2_left(along), 64 * line);
                require(easel_is_street(&easel, at.x, at.y), "a gap at %g, %g with angle %d", at.x, at.y,
                        angle);
            }
        easel_free(&easel);
    }
}

TEST(superblocks_drop_streets_and_diagonals_add_them) {
    const char *grid = "[grid.a]|at=300,300|spacing=80|cross_spacing=80|lanes=1,0,0|cross_lanes=1,0,0";
    Easel easel = easel_new(600, 1);
    easel_paint(&easel, "%s|superblocks=1", grid);
    assert_int_equal(streets_across(&easel, 340), 3);
    easel_fill(&easel, (Box){{0, 0}, {600, 600}}, 0);
    easel_paint(&easel, "%s|diagonals=1", grid);
    assert_int_equal(streets_across(&easel, 340), 7 + 1);
    easel_free(&easel);
}

TEST(a_raster_grows_on_its_lattice) {
    Easel easel = easel_new(500, 1);
    easel_paint(
        &easel,
        "[growth.a]|major=raster|minor=raster|angle=0|block=60|stretch=1|least_population=0|branch_chance=1");
    for (int32_t i = 0; i < 36; i++) {
        const int32_t x = 70 + 60 * (i % 6), y = 70 + 60 * (i / 6);
        assert_true(easel_is_street(&easel, x + 30, y) && easel_is_street(&easel, x, y + 30));
        assert_int_equal(easel_count(&easel,
                                     (Box){{x + (x == 250 ? 7 : 4), y + (y == 250 ? 7 : 4)},
                                           {x + (x == 190 ? 53 : 56), y + (y == 190 ? 53 : 56)}},
                                     1),
                         0);
    }
    easel_free(&easel);
}

TEST(an_era_changes_nothing_before_it) {
    enum { SIDE = 600, TICKS = 4 };
    Easel easels[2];
    Inkings inkings = {0};
    for (int32_t i = 0; i < 2; i++) {
        const Era eras[TICKS] = {{30}, {20}, {0}, {20, i ? PATTERN_RASTER : PATTERN_RADIAL, PATTERN_RASTER}};
        easels[i] = easel_new(SIDE, 1);
        easels[i].eras = eras;
        easels[i].era_count = TICKS - 1 + i;
        easels[i].inkings = i ? &inkings : NULL;
        easel_paint(&easels[i],
                    "%s|at=230,300|[growth.b]|at=370,300|block=45|[outline.a]|around=circle 300,300,70",
                    town_painters[3]);
    }
    uint16_t *born = NEW(uint16_t, SIDE * SIDE);
    for (const Inking *inking = inkings.items; inking < inkings.items + inkings.count; inking++)
        if (pixel_ink(inking->before) < 128)
            born[inking->index] = inking->tick;
    int32_t inked[TICKS + 1] = {0};
    for (int32_t i = 0; i < SIDE * SIDE; i++) {
        const bool is_street = pixel_ink(easels[1].canvas.pixels[i]) >= 128;
        inked[born[i]] += is_street;
        assert_int_equal(pixel_ink(easels[0].canvas.pixels[i]) >= 128, is_street && born[i] < TICKS);
    }
    assert_true(inked[0] == 0 && inked[3] == 0);
    assert_true(inked[1] > inked[2] && inked[2] > 3000 && inked[4] > 3000);
    for (int32_t i = 0; i < 2; i++) {
        assert_near(easel_connected(&easels[i]), 1, 0.001);
        easel_free(&easels[i]);
    }
    free(born);
    array_free(&inkings);
}

TEST(an_outline_runs_round_a_shape_or_a_ground) {
    Easel easel = easel_new(400, 1);
    easel_paint(&easel, "[outline.a]|around=circle 200,200,170");
    assert_true(is_on_a_whole_ring(&easel, (Vec2){200, 200}, 170));
    easel_fill(&easel, (Box){{150, 150}, {250, 250}}, ground_colours[GROUND_PARK]);
    easel_paint(&easel, "[outline.a]|around=park|offset=20");
    assert_true(easel_is_street(&easel, 130, 200) && easel_is_street(&easel, 270, 200));
    assert_true(easel_is_street(&easel, 200, 130) && easel_is_street(&easel, 200, 270));
    easel_free(&easel);
}

TEST_MAIN(RUN(fields_add_as_tensors), RUN(the_field_follows_shores_and_contours),
          RUN(a_radial_field_closes_rings), RUN(density_scales_the_count_of_streets),
          RUN(a_grid_has_no_gaps_at_any_angle), RUN(superblocks_drop_streets_and_diagonals_add_them),
          RUN(a_raster_grows_on_its_lattice), RUN(an_era_changes_nothing_before_it),
          RUN(an_outline_runs_round_a_shape_or_a_ground))
