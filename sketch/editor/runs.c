#include "sketch/editor/runs.h"

#include "core/clock.h"
#include "core/random.h"

enum { USUAL_SPEED = 6000, STROKES_IN_A_SLICE = 25, MOST_MS_IN_A_FRAME = 8, LONGEST_FRAME_MS = 100 };

typedef struct RunJob {
    Job job;
    Run *run;
    Map *prepared; // only the job touches it while the job is under way
    bool prepares, paints, watched;
    uint64_t prepared_key;
} RunJob;

Run *run_hold(Run *run) {
    run->holders++;
    return run;
}

void run_release(Run *run) {
    if (!run || --run->holders > 0)
        return;
    if (run->painting)
        painting_free(run->painting);
    map_free(&run->map);
    document_free(&run->document);
    free(run->warning);
    free(run);
}

// What goes wrong here goes wrong again, and is told, when the city is made.
static void run_date(Run *run) {
    Text notes = {0};
    map_date(&run->document, &run->map, &notes, &(Error){0});
    text_free(&notes);
}

static void run_paint(Run *run, int32_t strokes) {
    const double start = clock_ms();
    if (!painting_step(run->painting, strokes)) {
        if (painting_warning(run->painting))
            run->warning = string_format("%s", painting_warning(run->painting));
        painting_free(run->painting);
        run->painting = NULL;
        run_date(run);
    }
    run->spent_ms += clock_ms() - start;
}

static bool prepare(RunJob *job) {
    Document *document = &job->run->document;
    map_free(job->prepared);
    job->prepares = !map_prepare(document, job->prepared, &job->job.progress, &job->job.error);
    canvas_free(&document->mask);
    canvas_free(&document->finished);
    return !job->prepares;
}

static bool work(Job *base) {
    RunJob *job = (RunJob *)base;
    Run *run = job->run;
    const double start = clock_ms();
    if ((job->prepares && !prepare(job)) || !progress_may_go_on(&base->progress, &base->error))
        return false;
    run->map = map_copy(job->prepared);
    if (job->paints && !(run->painting = map_begin_painting(&run->document, &run->map, &base->error)))
        return false;
    if (!job->paints)
        run_date(run);
    run->spent_ms = clock_ms() - start;
    while (run->painting && !job->watched && !base->progress.cancelled)
        run_paint(run, STROKES_IN_A_SLICE);
    return !run->painting || progress_may_go_on(&base->progress, &base->error);
}

static void start(Runs *runs, const Editor *editor) {
    const uint64_t watched_key = key_with((uint64_t)editor_step(editor)->home + 1,
                                          (uint64_t)recipe_map(&editor->document.recipe)->seed);
    RunJob *job = runs->job = NEW(RunJob, 1);
    job->job.run = work;
    job->prepared = &runs->prepared;
    job->prepared_key = editor_key(editor, STAGE_TERRAIN);
    job->prepares = job->prepared_key != runs->prepared_key;
    job->paints = !editor->document.finished.pixels;
    job->watched = runs->replay || (!runs->instant && watched_key != runs->watched_key);
    job->run = NEW(Run, 1);
    *job->run = (Run){.holders = 1,
                      .key = runs->wanted_key,
                      .document = job->prepares ? document_copy(&editor->document)
                                                : document_without_pixels(&editor->document)};
    runs->watched_key = watched_key;
    runs->asked_key = runs->wanted_key;
    runs->replay = false;
    worker_add(runs->worker, &job->job);
}

static void collect(Runs *runs) {
    RunJob *job = (RunJob *)worker_take(runs->worker);
    if (!job)
        return;
    runs->job = NULL;
    runs->prepared_key = job->prepares ? 0 : job->prepared_key;
    if (job->job.succeeded) {
        run_release(runs->shown);
        runs->shown = job->run;
        job->run = NULL;
        runs->version++;
        runs->grown_at_ms = clock_ms();
        runs->error = (Error){0};
    } else if (job->job.progress.cancelled) {
        runs->asked_key = 0;
    } else {
        runs->error = job->job.error;
    }
    run_release(job->run);
    progress_free(&job->job.progress);
    free(job);
}

static void grow(Runs *runs) {
    const double now = clock_ms();
    runs->owed_strokes += runs->speed * fmin(now - runs->grown_at_ms, LONGEST_FRAME_MS) / 1000;
    runs->grown_at_ms = now;
    while (runs->shown->painting && runs->owed_strokes >= 1 && clock_ms() - now < MOST_MS_IN_A_FRAME) {
        const int32_t strokes = (int32_t)fmin(runs->owed_strokes, STROKES_IN_A_SLICE);
        run_paint(runs->shown, strokes);
        runs->owed_strokes -= strokes;
        runs->version++;
    }
    runs->owed_strokes = fmin(runs->owed_strokes, 1);
}

void runs_begin(Runs *runs, void (*wake)(void)) {
    *runs = (Runs){.worker = worker_new(&(WorkerDef){.wake = wake}), .speed = USUAL_SPEED};
}

void runs_update(Runs *runs, const Editor *editor, bool dragging) {
    if (runs->step != editor_step(editor)->number) {
        runs->step = editor_step(editor)->number;
        runs->wanted_key = editor_key(editor, STAGE_PAINT);
    }
    collect(runs);
    if (runs->job && runs->asked_key != runs->wanted_key && !dragging)
        runs->job->job.progress.cancelled = true;
    if (!runs->job && (runs->asked_key != runs->wanted_key || runs->replay))
        start(runs, editor);
    if (runs_is_growing(runs) && !runs->paused)
        grow(runs);
}

Run *runs_current(const Runs *runs) {
    return runs->shown && runs->shown->key == runs->wanted_key && !runs->shown->painting ? runs->shown : NULL;
}

const Canvas *runs_picture(Runs *runs, int32_t tick) {
    const Map *map = &runs->shown->map;
    const uint64_t key = key_with(runs->version, (uint64_t)tick);
    if (!map->dates.pixels || !tick)
        return &map->canvas;
    if (key != runs->past_key) {
        canvas_free(&runs->past);
        runs->past = map_canvas_at(map, tick);
        runs->past_key = key;
    }
    return &runs->past;
}

bool runs_is_growing(const Runs *runs) {
    return runs->shown && runs->shown->painting && runs->shown->key == runs->wanted_key && !runs->job;
}

void runs_play(Runs *runs) {
    runs->replay = !runs_is_growing(runs);
    runs->paused = !runs->replay && !runs->paused;
    runs->grown_at_ms = clock_ms();
}

void runs_step(Runs *runs, int32_t strokes) {
    runs->paused = true;
    runs->replay = !runs_is_growing(runs);
    if (runs->replay)
        return;
    run_paint(runs->shown, strokes);
    runs->version++;
}

void runs_set_instant(Runs *runs, bool instant) {
    runs->instant = instant;
    runs->paused = false;
    if (instant && runs_is_growing(runs))
        runs->asked_key = 0;
}

void runs_end(Runs *runs) {
    if (runs->job)
        runs->job->job.progress.cancelled = true;
    worker_wait(runs->worker);
    collect(runs);
    worker_free(runs->worker);
    run_release(runs->shown);
    map_free(&runs->prepared);
    canvas_free(&runs->past);
}
