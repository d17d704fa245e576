#include "tests/support/bench.h"

#include "core/canvas.h"
#include "sketch/poster/poster.h"

#include <stdio.h>
#include <sys/resource.h>

enum { RUNS = 3, VIEW_PX = 1000, MOST_KIB = 1 << 20 };

typedef struct {
    Project *project;
    Poster *poster;
    const char *path;
} Work;

static void must(bool done, const Error *error) {
    if (done)
        return;
    fprintf(stderr, "%s\n", error->message);
    exit(1);
}

static void lay_out(void *context) {
    Work *work = context;
    Text notes = {0};
    Error error;
    poster_free(work->poster);
    work->poster = poster_new(work->project, &notes, &error);
    must(work->poster, &error);
    text_free(&notes);
}

static void view(void *context) {
    const Work *work = context;
    Canvas screen = canvas_new(VIEW_PX, VIEW_PX, work->project->city.graph.size.x / VIEW_PX);
    cairo_t *pen = canvas_pen(&screen);
    poster_draw(work->poster, pen);
    cairo_destroy(pen);
    canvas_free(&screen);
}

static void write_file(void *context) {
    const Work *work = context;
    Error error;
    must(poster_write(work->poster, work->project, work->path, &error), &error);
    remove(work->path);
}

static void measure_file(const char *name, Work *work, const char *path) {
    work->path = path;
    bench_report(name, bench_median_ms(write_file, work, 1), 0);
}

int main(void) {
    Progress progress = {0};
    Error error;
    Work work = {project_open(&(DocumentDef){.source = "river-city"}, &progress, &error)};
    must(work.project && project_run(work.project, STAGE_BUILDINGS, &progress, &error), &error);
    bench_report("poster: laying out river-city", bench_median_ms(lay_out, &work, RUNS), 0);
    bench_report("poster: a view of 1000 px", bench_median_ms(view, &work, RUNS), 0);
    measure_file("poster: PNG of 3600 px", &work, "build/bench-poster.png");
    measure_file("poster: SVG", &work, "build/bench-poster.svg");
    measure_file("poster: PDF", &work, "build/bench-poster.pdf");
    ((PosterDef *)sections_find(work.project->city.sections, &poster_table, ""))->size = MOST_SIDE_PX;
    lay_out(&work);
    measure_file("poster: PNG of 16,384 px", &work, "build/bench-poster.png");
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("poster: peak memory %ld MiB (limit %d)\n", usage.ru_maxrss >> 10, MOST_KIB >> 10);
    poster_free(work.poster);
    project_free(work.project);
    progress_free(&progress);
    return usage.ru_maxrss >= MOST_KIB;
}
