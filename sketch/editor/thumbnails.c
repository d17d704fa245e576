#include "sketch/editor/thumbnails.h"

#include "sketch/draw/plan.h"
#include "sketch/pipeline/project.h"
#include "sketch/recipe/presets.h"

// Of a larger map only the middle is shown, or its streets would be a grey blur.
static const double WIDEST_METRES = 1400;

typedef struct Thumbnail {
    Job job;
    Preset preset;
    Canvas picture;
    bool ready;
} Thumbnail;

static bool paint(Job *job) {
    Thumbnail *thumbnail = (Thumbnail *)job;
    Project *project =
        project_open(&(DocumentDef){.source = thumbnail->preset.name}, &job->progress, &job->error);
    const bool painted = project && project_run(project, STAGE_PAINT, &job->progress, &job->error);
    if (painted) {
        const Vec2 size = canvas_size(&project->map.canvas);
        const double side = fmin(fmin(size.x, size.y), WIDEST_METRES);
        thumbnail->picture.scale = side / thumbnail->picture.width_px;
        cairo_t *pen = canvas_pen(&thumbnail->picture);
        cairo_translate(pen, (side - size.x) / 2, (side - size.y) / 2);
        plan_draw_canvas(pen, &project->map.canvas);
        cairo_destroy(pen);
    }
    project_free(project);
    return painted;
}

static void begin(Thumbnails *thumbnails, int32_t side_px) {
    thumbnails->worker = worker_new(&(WorkerDef){.wake = thumbnails->wake, .background = true});
    Preset preset;
    for (int32_t i = 0; preset_at(i, &preset); i++) {
        Thumbnail *thumbnail = NEW(Thumbnail, 1);
        thumbnail->job.run = paint;
        thumbnail->preset = preset;
        thumbnail->picture = canvas_new(side_px, side_px, 1);
        array_push(&thumbnails->list, thumbnail);
        worker_add(thumbnails->worker, &thumbnail->job);
    }
}

const Canvas *thumbnail_of(Thumbnails *thumbnails, int32_t preset, int32_t side_px) {
    if (!thumbnails->worker)
        begin(thumbnails, side_px);
    for (Job *job; (job = worker_take(thumbnails->worker));)
        ((Thumbnail *)job)->ready = true;
    return preset < thumbnails->list.count && thumbnails->list.items[preset]->ready
               ? &thumbnails->list.items[preset]->picture
               : NULL;
}

void thumbnails_end(Thumbnails *thumbnails) {
    if (!thumbnails->worker)
        return;
    for (int32_t i = 0; i < thumbnails->list.count; i++)
        thumbnails->list.items[i]->job.progress.cancelled = true;
    worker_free(thumbnails->worker);
    for (int32_t i = 0; i < thumbnails->list.count; i++) {
        progress_free(&thumbnails->list.items[i]->job.progress);
        canvas_free(&thumbnails->list.items[i]->picture);
        free(thumbnails->list.items[i]);
    }
    array_free(&thumbnails->list);
}
