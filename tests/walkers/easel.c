#include "tests/walkers/easel.h"

#include "tests/support/check.h"

#include <stdio.h>

const char *const town_painters[TOWN_PAINTERS] = {
    "[walkers.a]|count=5|step=12|spacing=24|fill=50|snap=10|meeting_angle=50|cross_chance=0.3|straighten=0.1",
    "[tensor.a]|spacings=180,50|widths=11,5|grids=2",
    "[grid.a]|angle=random|spacing=40 to 50|cross_spacing=55 to 70|widths=5,8,11",
    "[growth.a]|block=45|major_spacing=180|least_population=0",
};

Easel easel_new(int32_t side_px, uint64_t seed) {
    return (Easel){.canvas = canvas_new(side_px, side_px, 1), .seed = seed};
}

void easel_free(Easel *easel) {
    canvas_free(&easel->canvas);
    heights_free(&easel->heights);
}

Recipe easel_recipe(const char *lines) {
    char *text = string_format("%s", lines);
    for (char *bar = text; (bar = strchr(bar, '|'));)
        *bar = '\n';
    Recipe recipe;
    Error error;
    require(recipe_open(&recipe, "test", NULL, string_bytes(text), &error) && recipe_resolve(&recipe, &error),
            "%s", error.message);
    free(text);
    return recipe;
}

void easel_paint(Easel *easel, const char *format, ...) {
    char text[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments); // NOLINT(clang-analyzer-valist.Uninitialized): it is
    va_end(arguments);
    Recipe recipe = easel_recipe(text);
    Error error;
    Painting *painting = painting_begin(&(PaintingDef){.canvas = &easel->canvas,
                                                       .heights = &easel->heights,
                                                       .sections = &recipe.sections,
                                                       .seed = easel->seed,
                                                       .eras = easel->eras,
                                                       .era_count = easel->era_count,
                                                       .inkings = easel->inkings},
                                        &error);
    require(painting, "%s", error.message);
    const int32_t strokes = easel->strokes_a_step ? easel->strokes_a_step : 1000;
    for (int64_t done = 0; painting_step(painting, strokes); done += strokes)
        require(done < 20000000, "this does not end:\n%s", text);
    error_set(&easel->warning, "%s", painting_warning(painting) ? painting_warning(painting) : "");
    painting_free(painting);
    recipe_free(&recipe);
}

// The pixels whose middles are in a box: from `low` up to but not including `high`.
static Box pixels_in(const Canvas *canvas, Box box) {
    const Vec2 low = canvas_to_px(canvas, (Vec2){box.low.x, box.high.y}),
               high = canvas_to_px(canvas, (Vec2){box.high.x, box.low.y});
    return (Box){{fmax(ceil(low.x - 0.5), 0), fmax(ceil(low.y - 0.5), 0)},
                 {fmin(floor(high.x + 0.5), canvas->width_px), fmin(floor(high.y + 0.5), canvas->height_px)}};
}

void easel_fill(Easel *easel, Box box, uint32_t colour) {
    const Box span = pixels_in(&easel->canvas, box);
    for (int32_t row = (int32_t)span.low.y; row < span.high.y; row++)
        for (int32_t column = (int32_t)span.low.x; column < span.high.x; column++)
            easel->canvas.pixels[canvas_index(&easel->canvas, column, row)] = colour;
}

int32_t easel_count(const Easel *easel, Box box, uint8_t least_ink) {
    int32_t count = 0;
    const Box span = pixels_in(&easel->canvas, box);
    for (int32_t row = (int32_t)span.low.y; row < span.high.y; row++)
        for (int32_t column = (int32_t)span.low.x; column < span.high.x; column++)
            count += pixel_ink(easel->canvas.pixels[canvas_index(&easel->canvas, column, row)]) >= least_ink;
    return count;
}

int32_t easel_streets(const Easel *easel) {
    return easel_count(easel, (Box){{0, 0}, canvas_size(&easel->canvas)}, 128);
}

bool easel_is_street(const Easel *easel, double x, double y) {
    return pixel_ink(canvas_pixel_at(&easel->canvas, (Vec2){x, y})) >= 128;
}

// Rubs out the network at `start` and returns its size.
static int32_t erase_network(Canvas *canvas, int32_t start) {
    Indices front = {0};
    int32_t size = 0;
    array_push(&front, start);
    while (front.count > 0) {
        const int32_t index = array_pop(&front);
        for (int32_t i = 0; i < 9; i++) {
            const int32_t column = index % canvas->width_px + i % 3 - 1,
                          row = index / canvas->width_px + i / 3 - 1;
            if (!canvas_has(canvas, column, row) ||
                pixel_ink(canvas->pixels[canvas_index(canvas, column, row)]) < 128)
                continue;
            canvas->pixels[canvas_index(canvas, column, row)] = 0;
            array_push(&front, row * canvas->width_px + column);
            size++;
        }
    }
    array_free(&front);
    return size;
}

double easel_connected(const Easel *easel) {
    Canvas copy = canvas_copy(&easel->canvas);
    int32_t largest = 0;
    for (int32_t i = 0; i < (int32_t)canvas_area_px(&copy); i++)
        if (pixel_ink(copy.pixels[i]) >= 128)
            largest = max_int(largest, erase_network(&copy, i));
    canvas_free(&copy);
    return (double)largest / max_int(easel_streets(easel), 1);
}

bool easel_same(const Easel *a, const Easel *b) {
    return !memcmp(a->canvas.pixels, b->canvas.pixels, canvas_area_px(&a->canvas) * sizeof(uint32_t));
}
