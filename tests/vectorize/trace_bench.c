#include "core/file.h"
#include "core/image.h"
#include "sketch/pipeline/project.h"
#include "tests/support/bench.h"
#include "vectorize/trace.h"

#include <unistd.h>

enum { RUNS = 15, SIDE_PX = 2048, TENFOLD_SIDE_PX = 6476 };

static Error error;
static char scratch[] = "/tmp/citysketch-bench-XXXXXX";

static void must(bool worked) {
    if (!worked) {
        fprintf(stderr, "%s\n", error.message);
        exit(1);
    }
}

static void trace(void *canvas) {
    RoadGraph graph;
    must(trace_streets(canvas, &(Sections){0}, 1, &graph, &error));
    road_graph_free(&graph);
}

// The number that the command prints when given the scratch file, or NAN.
static double number_from(const char *command) {
    char *line = string_format("%s %s", command, scratch), printed[64] = "";
    FILE *output = popen(line, "r");
    free(line);
    if (!output)
        return NAN;
    const bool answered = fgets(printed, sizeof printed, output);
    return pclose(output) == 0 && answered ? strtod(printed, NULL) : NAN;
}

static void measure_peer(const Canvas *map) {
    must(png_save(&(PngDef){map->width_px, map->height_px, PNG_RGB, map->pixels}, scratch, &error));
    const double milliseconds = number_from("/usr/bin/python3 tests/vectorize/time_thinning.py");
    if (isnan(milliseconds))
        puts("scikit-image's thinning was not timed: install python3-skimage");
    else
        bench_report("  scikit-image's thinning alone, same map", milliseconds, 0);
}

// The map mirrored on and on, so that its streets still join.
static void measure_tenfold(const Canvas *map) {
    Canvas large = canvas_new(TENFOLD_SIDE_PX, TENFOLD_SIDE_PX, map->scale);
    for (int32_t y = 0; y < TENFOLD_SIDE_PX; y++)
        for (int32_t x = 0; x < TENFOLD_SIDE_PX; x++) {
            const int32_t column = x / SIDE_PX % 2 ? SIDE_PX - 1 - x % SIDE_PX : x % SIDE_PX;
            const int32_t row = y / SIDE_PX % 2 ? SIDE_PX - 1 - y % SIDE_PX : y % SIDE_PX;
            large.pixels[canvas_index(&large, x, y)] = map->pixels[canvas_index(map, column, row)];
        }
    bench_report("trace: the same over ten times the area", bench_median_ms(trace, &large, 5), 0);
    canvas_free(&large);
}

static void measure_porto(void) {
    if (!getenv("YARDSTICK_MS") || isnan(number_from("../shared/tools/yardstick")))
        return;
    Text file = {0};
    Image image;
    must(file_read(scratch, SIZE_MAX, &file, &error) && image_decode(text_bytes(&file), &image, &error));
    Canvas porto = {image.width_px, image.height_px, 0.75, image.pixels};
    bench_report("trace: Porto, 2048 x 2048", bench_median_ms(trace, &porto, RUNS), 0.35);
    image_free(&image);
    text_free(&file);
}

int main(void) {
    const Override size = {"map.size=2048", "the benchmark"};
    Progress progress = {0};
    Project *project = project_open(&(DocumentDef){"old-town", &size, 1}, &progress, &error);
    must(project && project_run(project, STAGE_PAINT, &progress, &error));
    const int scratch_file = mkstemp(scratch);
    must(scratch_file >= 0 || fail(&error, "cannot make %s", scratch));
    close(scratch_file);

    Canvas *map = &project->map.canvas;
    bench_report("trace: old-town, 2048 x 2048", bench_median_ms(trace, map, RUNS), 0);
    measure_peer(map);
    measure_tenfold(map);
    measure_porto();
    remove(scratch);
    project_free(project);
    return 0;
}
