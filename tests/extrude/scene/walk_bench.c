// The tour in low quality at 1280x720, in cities of 2 km and in one of sixteen times the area.
// The first frame is timed from the recipe.
#include "core/clock.h"
#include "extrude/scene/scene.h"
#include "tests/extrude/scene/town.h"
#include "tests/support/bench.h"

#include <stdio.h>

// Gives the median frame.
static double time_tour(const char *preset, const char *size, double first_goal) {
    const double began = clock_ms();
    Town town = TOWN(preset, size);
    const double built = clock_ms() - began;
    FilmDef def = {.view = {look_of(NULL), {.kind = VIEW_STREET}, {1280, 720}}, .frames = 100};
    def.view.look.quality = QUALITY_LOW;
    FrameTimes times = {0};
    Error error;
    if (!scene_film(town.city, &def, &times, &error)) {
        fprintf(stderr, "%s\n", error.message);
        exit(1);
    }
    char line[100];
    snprintf(line, sizeof line, "walk %s, %s: first frame", preset, size);
    bench_report(line, built + times.first, first_goal);
    snprintf(line, sizeof line, "walk %s, %d buildings: median frame", preset,
             town.city->buildings.list.count);
    bench_report(line, times.median, 0.7);
    town_free(&town);
    return times.median;
}

int main(void) {
    time_tour("river-city", "map.size=2048", 15);
    // A grid fills any map, where the river city would only get more fields.
    const double small = time_tour("manhattan", "map.size=2048", 15);
    const double large = time_tour("manhattan", "map.size=8192", 0);
    printf("walk: sixteen times the area costs %.2f times as much a frame (goal 1.5)\n", large / small);
    return 0;
}
