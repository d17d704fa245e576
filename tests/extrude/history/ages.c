#include "tests/support/check.h"

#include "core/file.h"
#include "core/random.h"
#include "sketch/document/map_png.h"
#include "tests/extrude/history/ages.h"
#include "tests/support/program.h"

const char *small_history(void) {
    Canvas mask = canvas_new(520, 520, 1);
    for (int32_t row = 0; row < 520; row++)
        for (int32_t column = 0; column < 520; column++)
            mask.pixels[row * 520 + column] = ground_colours[column > 370 && column < 395 ? GROUND_WATER
                                                             : column < 240               ? GROUND_ORANGE
                                                                                          : GROUND_LAND];
    Text file = {0};
    mask_png_encode(&mask, &file);
    assert_true(file_write(scratch_path("ground.png"), text_bytes(&file), &(Error){0}));
    text_free(&file);
    canvas_free(&mask);
    scratch_write("ages.ini",
                  "[map]\nsize = 520\nmask = ground.png\n"
                  "[growth.town]\nblock = 50\nlead = 50\nleast_population = 0\n"
                  "[history]\nticks = 8\nfirst_streets = 14\nstreets = 9\nperiod = 3\nstyle = medieval\n"
                  "[tick.5]\nstyle = modern\nminor = raster\n");
    return scratch_path("ages.ini");
}

void jump_to(Project *project, int32_t tick) {
    Recipe recipe = recipe_copy(&project->document.recipe);
    char digits[16];
    snprintf(digits, sizeof digits, "%d", tick);
    Error error = {"it cannot jump"};
    require(recipe_set(&recipe, "history", "at", digits, &error) && recipe_resolve(&recipe, &error) &&
                project_can_jump(project, &recipe) && project_jump(project, &recipe, &error),
            "%s", error.message);
}

static uint64_t key_of_path(uint64_t key, const Path *path) {
    for (int32_t i = 0; i < path->count; i++)
        key = key_at(key, path->items[i], 1e-6);
    return key;
}

uint64_t city_key(const City *city) {
    uint64_t key = 0;
    for (int32_t i = 0; i < city->graph.streets.count; i++)
        key =
            key_with(key_of_path(key, &city->graph.streets.items[i].line), city->graph.streets.items[i].born);
    for (int32_t i = 0; i < city->blocks.count; i++)
        key = key_of_path(key, &city->blocks.items[i].shape.outline);
    for (int32_t i = 0; i < city->parcels.count; i++)
        key = key_with(key_of_path(key, &city->parcels.items[i].shape.outline), city->parcels.items[i].use);
    for (int32_t i = 0; i < city->buildings.list.count; i++) {
        const Building *building = &city->buildings.list.items[i];
        key = key_named(key_of_path(key, &building->footprint.outline), building->style);
        key =
            key_with(key_with(key_with(key, building->floors), building->born), building->brief.development);
    }
    for (int32_t i = 0; i < city->trees.count; i++)
        key = key_at(key, city->trees.items[i].position, 1e-6);
    return key;
}

int32_t count_style(const City *city, const char *style) {
    int32_t count = 0;
    for (int32_t i = 0; i < city->buildings.list.count; i++)
        count += strcmp(city->buildings.list.items[i].style, style) == 0;
    return count;
}
