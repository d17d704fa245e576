#include "core/assets.h"
#include "tests/support/bench.h"
#include "tests/walkers/easel.h"

#include <stdio.h>

static void paint(void *context) {
    Recipe *recipe = context;
    Canvas canvas = canvas_new(2048, 2048, recipe_map(recipe)->scale);
    Error error;
    Painting *painting =
        painting_begin(&(PaintingDef){.canvas = &canvas, .sections = &recipe->sections, .seed = 1}, &error);
    while (painting && painting_step(painting, 1000))
        continue;
    painting_free(painting);
    canvas_free(&canvas);
}

int main(void) {
    static const char *const presets[] = {"old-town",  "suburb", "boulevards",
                                          "manhattan", "sprawl", "metropolis"};
    for (int32_t i = 0; i < COUNT_OF(presets); i++) {
        char text[64];
        snprintf(text, sizeof text, "presets/%s.ini", presets[i]);
        Recipe recipe = easel_recipe(asset_text(text));
        snprintf(text, sizeof text, "paint %s, 2048 px", presets[i]);
        bench_report(text, bench_median_ms(paint, &recipe, 5), 0);
        recipe_free(&recipe);
    }
    return 0;
}
