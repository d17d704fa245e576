#include "sketch/editor/views.h"

#include "core/clock.h"
#include "core/random.h"
#include "sketch/poster/poster.h"

// Makes a project, or else draws a layer.
typedef struct ViewJob {
    Job job;
    uint64_t key;
    Run *run;
    Project *project; // made, or borrowed to draw from
    Recipe recipe;    // that the project jumps to
    double spent_ms;
    ViewWish wish;
    Layer layer;
    struct Poster **poster;
} ViewJob;

static bool make_project(Job *base) {
    ViewJob *job = (ViewJob *)base;
    const double start = clock_ms();
    job->project->map = map_copy(&job->run->map);
    job->project->reached = STAGE_PAINT;
    const bool made = project_run(job->project, STAGE_BUILDINGS, &base->progress, &base->error);
    job->spent_ms = clock_ms() - start;
    return made;
}

static bool jump_project(Job *base) {
    ViewJob *job = (ViewJob *)base;
    const double start = clock_ms();
    const bool made = project_jump(job->project, &job->recipe, &base->error);
    job->spent_ms = clock_ms() - start;
    return made;
}

static void draw_hills(const ViewJob *job, Canvas *picture) {
    Canvas map = map_canvas_at(&job->run->map, job->wish.tick), shaded = canvas_copy(&map);
    terrain_shade(&job->run->map.terrain, &map, shaded.pixels);
    canvas_free(&map);
    map_camera_sample(&job->wish.camera, &shaded, job->wish.outside, picture);
    canvas_free(&shaded);
}

static bool draw_poster(ViewJob *job, cairo_t *pen) {
    if (!*job->poster &&
        !(*job->poster = poster_new(job->project, &job->job.progress.notes, &job->job.error)))
        return false;
    poster_draw(*job->poster, pen);
    job->layer.sheet = poster_sheet(*job->poster);
    return true;
}

static bool draw_city(ViewJob *job, cairo_t *pen) {
    const City *city = &job->project->city;
    const View view = job->wish.view;
    if (view == VIEW_POSTER)
        return draw_poster(job, pen);
    if (view == VIEW_GRAPH) {
        cairo_rectangle(pen, 0, 0, city->graph.size.x, city->graph.size.y);
        cairo_set_source_rgba(pen, 0, 0, 0, 0.65);
        cairo_fill(pen);
    }
    const Plan plan = (Plan)(view - VIEW_GRAPH);
    plan_draw(pen, city, plan);
    job->layer.legend = plan_legend(city, plan);
    return true;
}

static bool draw_layer(Job *base) {
    ViewJob *job = (ViewJob *)base;
    const MapCamera *camera = &job->wish.camera;
    job->layer = (Layer){.view = job->wish.view,
                         .camera = *camera,
                         .picture = canvas_new(camera->size_px.width, camera->size_px.height, 1)};
    if (job->wish.view == VIEW_HILLS) {
        draw_hills(job, &job->layer.picture);
        return true;
    }
    map_camera_sample(camera, &job->project->map.canvas, job->wish.outside, &job->layer.picture);
    cairo_t *pen = canvas_pen(&job->layer.picture);
    cairo_identity_matrix(pen);
    map_camera_apply(camera, pen);
    const bool drawn = draw_city(job, pen);
    cairo_destroy(pen);
    return drawn;
}

static void drop_project(Views *views) {
    if (views->poster)
        poster_free(views->poster);
    views->poster = NULL;
    project_free(views->project);
    views->project = NULL;
}

static void take_project(Views *views, ViewJob *job) {
    if (job->job.progress.cancelled && !job->job.succeeded) {
        project_free(job->project);
        return;
    }
    drop_project(views);
    views->project = job->project;
    views->project_key = job->key;
    views->map_key = job->run->key;
    views->project_ms = job->spent_ms;
    views->error = job->job.succeeded ? (Error){0} : job->job.error;
    if (!job->job.succeeded)
        drop_project(views);
    if (!job->job.succeeded && views->layer.view > VIEW_HILLS)
        canvas_free(&views->layer.picture);
}

static void take_layer(Views *views, ViewJob *job) {
    canvas_free(&views->layer.picture);
    views->layer = job->layer;
    views->layer_key = job->key;
    if (!job->job.succeeded)
        views->error = job->job.error;
}

static void collect(Views *views) {
    ViewJob *job = (ViewJob *)worker_take(views->worker);
    if (!job)
        return;
    (job->job.run == draw_layer ? take_layer : take_project)(views, job);
    views->job = NULL;
    views->version++;
    run_release(job->run);
    recipe_free(&job->recipe);
    progress_free(&job->job.progress);
    free(job);
}

static ViewJob *job_new(Views *views, bool (*run)(Job *), uint64_t key, Run *map) {
    ViewJob *job = views->job = NEW(ViewJob, 1);
    job->job.run = run;
    job->key = key;
    job->run = run_hold(map);
    return job;
}

static bool start_layer(Views *views, Run *run, const ViewWish *wish) {
    const bool hills = wish->view == VIEW_HILLS;
    const uint64_t key =
        key_with(key_with(hills ? key_with(run->key, (uint64_t)wish->tick) : views->project_key, wish->view),
                 map_camera_key(&wish->camera));
    if (wish->view == VIEW_MAP || (!hills && !views->project) || key == views->layer_key)
        return false;
    ViewJob *job = job_new(views, draw_layer, key, run);
    job->project = views->project;
    job->wish = *wish;
    job->poster = &views->poster;
    worker_add(views->worker, &job->job);
    return true;
}

// Another city on the same streets is made from the project that is there, which the job has meanwhile.
static bool start_jump(Views *views, const Recipe *recipe, Run *run) {
    Project *project = views->project;
    if (!project || views->map_key != run->key || !project_can_jump(project, recipe))
        return false;
    views->project = NULL;
    views->project_key = 0;
    drop_project(views);
    ViewJob *job = job_new(views, jump_project, views->wanted_key, run);
    job->project = project;
    job->recipe = recipe_copy(recipe);
    worker_add(views->worker, &job->job);
    return true;
}

static void start_project(Views *views, const Editor *editor, Run *run, bool current) {
    const uint64_t key = current ? views->wanted_key : run->key;
    if (key == views->project_key || (current && start_jump(views, &editor->document.recipe, run)))
        return;
    Document document = document_without_pixels(current ? &editor->document : &run->document);
    ViewJob *job = job_new(views, make_project, key, run);
    job->project = project_new(&document);
    worker_add(views->worker, &job->job);
}

void views_begin(Views *views, void (*wake)(void)) {
    *views = (Views){.worker = worker_new(&(WorkerDef){.wake = wake, .background = true})};
}

void views_update(Views *views, const Editor *editor, const Runs *runs, const ViewWish *wish) {
    if (views->step != editor_step(editor)->number) {
        views->step = editor_step(editor)->number;
        views->wanted_key = editor_key(editor, STAGE_WRITE);
    }
    collect(views);
    // During a drag a city is worth making only when it is on show, and then even one that lags.
    const bool follows = wish->dragging && wish->view > VIEW_HILLS;
    if (views->job && views->job->job.run == make_project && views->job->key != views->wanted_key && !follows)
        views->job->job.progress.cancelled = true;
    Run *run = runs->shown;
    if (views->job || !run || run->painting)
        return;
    const bool current = runs_current(runs);
    const bool drawable = wish->view == VIEW_HILLS || follows || views->project_key == views->wanted_key;
    if (!(drawable && start_layer(views, run, wish)) && (follows || (current && !wish->dragging)))
        start_project(views, editor, run, current);
}

const City *views_city(const Views *views) {
    return views->project && views->project_key == views->wanted_key ? &views->project->city : NULL;
}

void views_end(Views *views) {
    if (views->job)
        views->job->job.progress.cancelled = true;
    worker_wait(views->worker);
    collect(views);
    worker_free(views->worker);
    drop_project(views);
    canvas_free(&views->layer.picture);
}
