#include "extrude/terrain/generators.h"
#include "extrude/terrain/heightmap.h"
#include "extrude/terrain/terrain.h"
#include "sketch/recipe/recipe.h"
#include "tests/support/bench.h"

#include <stdio.h>
#include <string.h>

enum { SIDE_PX = 2048, RUNS = 5 };

static void must(bool worked, const Error *error) {
    if (!worked) {
        fprintf(stderr, "%s\n", error->message);
        exit(1);
    }
}

static void make(void *sections) {
    Canvas canvas = canvas_new(SIDE_PX, SIDE_PX, 1);
    Terrain terrain;
    Error error;
    must(terrain_make(sections, 1, &canvas, &terrain, &error), &error);
    terrain_free(&terrain);
    canvas_free(&canvas);
}

// `heightmap` is NULL for a generator that reads none.
static void measure(const char *name, const char *settings, const Text *heightmap, double goal) {
    char *text = string_format("[terrain]\n%s\n", settings);
    Recipe recipe;
    Error error;
    must(recipe_open(&recipe, name, NULL, string_bytes(text), &error), &error);
    if (heightmap) {
        Text copy = {0};
        text_add_bytes(&copy, heightmap->chars, heightmap->length);
        recipe_attach(&recipe, "hills", NULL, &copy);
    }
    must(recipe_resolve(&recipe, &error), &error);
    bench_report(name, bench_median_ms(make, &recipe.sections, RUNS), goal);
    recipe_free(&recipe);
    free(text);
}

static void measure_image(const char *name, HeightmapFormat format) {
    HeightGrid hills = heights_new(1025, 1025, (Vec2){SIDE_PX, SIDE_PX});
    perlin_add(&(NoiseDef){50, 5, 800, 0.4, 2}, 1, &hills);
    Text file = {0};
    heightmap_encode(&hills, (Size){hills.columns, hills.rows}, format, &file);
    measure(name, "cell = 1\nheightmap = hills", &file, 1);
    text_free(&file);
    heights_free(&hills);
}

int main(void) {
    measure("terrain: flat, 2 km", "", NULL, 0);
    measure("terrain: perlin, 2049 x 2049", "cell = 1\nmethod = perlin\noctaves = 8", NULL, 1);
    measure("terrain: diamond-square, 2049 x 2049", "cell = 1\nmethod = diamond-square", NULL, 1);
    measure("terrain: 5,000 line faults, 2049 x 2049", "cell = 1\nmethod = faults\nfaults = 5000", NULL, 1);
    measure("terrain: 5,000 circle faults, 2049 x 2049",
            "cell = 1\nmethod = faults\nfaults = 5000\nfault_shape = circles", NULL, 1);
    measure("terrain: hillgrow, 2049 x 2049", "cell = 1\nmethod = hillgrow", NULL, 1);
    measure("terrain: sine-hills, 2049 x 2049", "cell = 1\nmethod = sine-hills", NULL, 1);
    measure_image("terrain: 16-bit image, 1025 to 2049 x 2049", HEIGHTMAP_PNG);
    measure_image("terrain: 8-bit image, 1025 to 2049 x 2049", HEIGHTMAP_BMP);
    measure("terrain: hills and a river, 2 km", "height = 30\nrivers = 1", NULL, 0);
    return 0;
}
