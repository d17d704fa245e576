// Reads the strokes themselves, which only a test can: the pixels do not say which way a street runs.
#include "core/noise.h"
#include "tests/support/check.h"
#include "tests/walkers/easel.h"
#include "walkers/grid.h"
#include "walkers/growth.h"
#include "walkers/tensor.h"
#include "walkers/walkers.h"

static void raise_hills(Easel *easel, double height) {
    easel->heights = heights_new(101, 101, canvas_size(&easel->canvas));
    for (int32_t row = 0; row <= 100; row++)
        for (int32_t column = 0; column <= 100; column++)
            heights_row(&easel->heights, row)[column] =
                (float)(height * noise_fractal(easel->seed, (Vec2){5.0 * column, 5.0 * row}, 400, 2));
}

static Brush paint_alone(Easel *easel, int32_t which) {
    static const PainterKind *const kinds[TOWN_PAINTERS] = {&walkers_kind, &tensor_kind, &grid_kind,
                                                            &growth_kind};
    Recipe recipe = easel_recipe(town_painters[which]);
    const Section *section = recipe.sections.items;
    while (section->table != kinds[which]->table)
        section++;
    Brush brush = brush_new(&easel->canvas);
    const Workplace place = workplace_new(&(PaintingDef){.canvas = &easel->canvas,
                                                         .heights = &easel->heights,
                                                         .sections = &recipe.sections,
                                                         .seed = easel->seed},
                                          section, &brush);
    void *painter = kinds[which]->begin(section->def, &place);
    while (brush_paint_next(&brush) || kinds[which]->advance(painter))
        continue;
    kinds[which]->end(painter);
    recipe_free(&recipe);
    return brush;
}

TEST(no_stroke_is_steeper_than_the_greatest_grade) {
    for (int32_t i = 0; i < 6 * TOWN_PAINTERS; i++) {
        Easel easel = easel_new(500, i);
        raise_hills(&easel, 55);
        Brush brush = paint_alone(&easel, i % TOWN_PAINTERS);
        double length = 0, on_steep_ground = 0;
        for (const Stroke *stroke = brush.strokes.items; stroke < brush.strokes.items + brush.strokes.count;
             stroke++) {
            const double run = vec2_distance(stroke->from, stroke->to);
            const double rise =
                heights_at(&easel.heights, stroke->to) - heights_at(&easel.heights, stroke->from);
            require(fabs(rise) <= 0.15 * run + 0.01, "case %d climbs %g m in %g m", i, rise, run);
            length += run;
            on_steep_ground += vec2_length(heights_slope(&easel.heights, stroke->to)) > 0.15 ? run : 0;
        }
        require(length > 2000 && on_steep_ground > 100, "case %d paints %g m, and %g m on steep ground", i,
                length, on_steep_ground);
        brush_free(&brush);
        easel_free(&easel);
    }
}

TEST(ground_too_steep_for_a_town_gives_a_warning) {
    Easel easel = easel_new(500, 1);
    raise_hills(&easel, 3000);
    easel_paint(&easel, "%s", town_painters[0]);
    assert_contains(easel.warning.message, "max_grade");
    easel_free(&easel);
}

TEST_MAIN(RUN(no_stroke_is_steeper_than_the_greatest_grade), RUN(ground_too_steep_for_a_town_gives_a_warning))
