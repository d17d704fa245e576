// A town round a lake, whose main streets wind out in a spiral.
#include <citysketch.h>
#include <stdio.h>

static double turn(const CitySketchWalker *walker, void *data) {
    (void)data;
    return walker->level == 4 ? 900 / (100 + walker->walked) : 6 * (walker->chance - 0.5);
}

static void draw_lake(CitySketch *city) {
    cairo_t *pen = citysketch_draw_mask(city);
    citysketch_pen_colour(pen, "water");
    cairo_arc(pen, 780, 760, 120, 0, 6.3);
    cairo_fill(pen);
    cairo_destroy(pen);
}

static bool sketch(CitySketch *city) {
    if (!citysketch_load(city, "old-town") || !citysketch_set(city, "walkers.town.count", "7"))
        return false;
    citysketch_on_turn(city, turn, NULL);
    draw_lake(city);
    int tallest = 0;
    for (int i = 0; i < citysketch_count(city, "building"); i++)
        if (citysketch_number(city, "building", i, "height") >
            citysketch_number(city, "building", tallest, "height"))
            tallest = i;
    printf("%d streets; the tallest building is %.1f m\n", citysketch_count(city, "street"),
           citysketch_number(city, "building", tallest, "height"));
    return citysketch_write(city, "map", "spiral.png") && citysketch_write(city, "extrude", "spiral.glb");
}

int main(void) {
    CitySketch *city = citysketch_new();
    const bool done = sketch(city);
    if (!done)
        fprintf(stderr, "%s\n", citysketch_error(city));
    citysketch_free(city);
    return !done;
}
