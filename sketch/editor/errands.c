#include "sketch/editor/errands.h"

#include "core/file.h"
#include "sketch/document/map_png.h"
#include "sketch/editor/child.h"
#include "sketch/editor/storage.h"
#include "sketch/pipeline/project.h"

#include <string.h>
#include <unistd.h>

const Export exports[] = {
    {.label = "Map, PNG", .ending = ".png"},
    {.label = "Poster, PNG", .command = "poster", .ending = "-poster.png"},
    {.label = "Poster, SVG", .command = "poster", .ending = "-poster.svg"},
    {.label = "Poster, PDF", .command = "poster", .ending = "-poster.pdf"},
    {.label = "3D model, GLB", .command = "extrude", .ending = ".glb"},
    {.label = "3D model with facades, GLB",
     .command = "extrude",
     .ending = "-high.glb",
     .flag = "--detail",
     .value = "high"},
    {.label = "3D model, OBJ", .command = "extrude", .ending = ".obj"},
    {.label = "3D print, STL", .command = "extrude", .ending = ".stl"},
    {.label = "Streets and lots, GeoJSON", .command = "vectorize", .ending = ".geojson"},
    {.label = "Street graph, GraphML", .command = "vectorize", .ending = ".graphml"},
    {.label = "Heightmap, PNG", .command = "terrain", .ending = "-height.png"},
    {0},
};

#define WALK_LOG "walk.log"

typedef struct {
    Job job;
    Document document;
    bool mask_painted;
    uint64_t step;
    const Desk *desk;
    const Export *kind; // NULL for a promotion or an autosave
    char *stem;
    char *path; // what was written
} Errand;

static bool write_map(Errand *errand, const char *path, bool needs_streets) {
    Error *error = &errand->job.error;
    if (errand->mask_painted && !document_store_mask(&errand->document, error))
        return false;
    Project *project = project_new(&errand->document);
    const bool written = project_run(project, STAGE_PAINT, &errand->job.progress, error) &&
                         (!needs_streets || project_check_streets(project, error)) &&
                         project_write_map(project, path, error);
    project_free(project);
    return written;
}

static bool run_command(Errand *errand) {
    const Export *kind = errand->kind;
    char *map = desk_path(errand->desk, "export.png"), *log = desk_path(errand->desk, "export.log");
    const char *const words[] = {kind->command, map, "-o", errand->path, kind->flag, kind->value, NULL};
    pid_t child;
    const bool done = write_map(errand, map, strcmp(kind->command, "terrain") != 0) &&
                      child_start(words, log, &child, &errand->job.error) &&
                      child_check(child, true, log, &errand->job.error) == CHILD_DONE;
    free(map);
    free(log);
    return done;
}

static bool run_export(Job *job) {
    Errand *errand = (Errand *)job;
    char *stem = string_format("%s%s-%d", errand->stem[0] == '-' ? "./" : "", errand->stem,
                               recipe_map(&errand->document.recipe)->seed);
    errand->path = path_unused(stem, errand->kind->ending);
    free(stem);
    return errand->kind->command ? run_command(errand) : write_map(errand, errand->path, false);
}

static bool run_promotion(Job *job) {
    Errand *errand = (Errand *)job;
    errand->path = desk_path(errand->desk, "sketch.png");
    return write_map(errand, errand->path, true);
}

// The streets are not painted: opening the file paints them from its recipe and mask.
static bool run_autosave(Job *job) {
    Errand *errand = (Errand *)job;
    Document *document = &errand->document;
    if (errand->mask_painted && !document_store_mask(document, &job->error))
        return false;
    const MapDef *map = recipe_map(&document->recipe);
    if (!document->finished.pixels)
        document->finished = canvas_new(map->size.width, map->size.height, map->scale);
    Text file = {0};
    map_png_encode(&document->recipe, &document->finished, document->retouched,
                   document->retouched ? map_png_dates(&document->recipe) : (Bytes){0}, &file);
    errand->path = desk_path(errand->desk, AUTOSAVE_NAME);
    const bool written = file_write(errand->path, text_bytes(&file), &job->error);
    text_free(&file);
    return written;
}

static Job *errand_new(const Errands *errands, const Editor *editor, bool (*run)(Job *), const Export *kind) {
    Errand *errand = NEW(Errand, 1);
    errand->job.run = run;
    errand->document = document_copy(&editor->document);
    errand->mask_painted = editor_step(editor)->mask_painted;
    errand->step = editor_step(editor)->number;
    errand->desk = &errands->desk;
    errand->kind = kind;
    errand->stem = editor_stem(editor);
    return &errand->job;
}

static void errand_free(Errand *errand) {
    progress_free(&errand->job.progress);
    document_free(&errand->document);
    free(errand->stem);
    free(errand->path);
    free(errand);
}

bool errands_begin(Errands *errands, void (*wake)(void), Error *error) {
    const WorkerDef def = {.wake = wake, .background = true};
    *errands = (Errands){.writer = worker_new(&def), .autosaver = worker_new(&def)};
    return desk_open(&errands->desk, error);
}

void errands_export(Errands *errands, const Editor *editor, const Export *kind) {
    errands->under_way++;
    worker_add(errands->writer, errand_new(errands, editor, run_export, kind));
}

void errands_promote(Errands *errands, const Editor *editor) {
    errands->under_way++;
    worker_add(errands->writer, errand_new(errands, editor, run_promotion, NULL));
}

void errands_autosave(Errands *errands, const Editor *editor) {
    const uint64_t wanted = editor_step(editor)->kept ? 0 : editor_step(editor)->number;
    if (errands->autosaving || errands->autosaved == wanted)
        return;
    errands->autosaved = wanted;
    errands->autosaving = wanted != 0;
    if (wanted) {
        worker_add(errands->autosaver, errand_new(errands, editor, run_autosave, NULL));
    } else {
        char *path = desk_path(&errands->desk, AUTOSAVE_NAME);
        unlink(path);
        free(path);
    }
}

// Sets the news and yields true.
#define tell(news, failed_, ...)                                                                             \
    ((news)->failed = (failed_), snprintf((news)->text, sizeof(news)->text, __VA_ARGS__), true)

static bool check_walker(Errands *errands, News *news) {
    if (!errands->walker)
        return false;
    Error error;
    char *log = desk_path(&errands->desk, WALK_LOG);
    const ChildState state = child_check(errands->walker, false, log, &error);
    free(log);
    if (state != CHILD_RUNNING)
        errands->walker = 0;
    return state == CHILD_FAILED && tell(news, true, "The 3D window closed: %.700s", error.message);
}

static bool open_walker(Errands *errands, const char *map, News *news) {
    if (errands->walker)
        return tell(news, false, "Sent the map to the 3D window");
    Error error;
    char *log = desk_path(&errands->desk, WALK_LOG);
    const bool started = child_start((const char *const[]){"walk", map, NULL}, log, &errands->walker, &error);
    free(log);
    return started ? tell(news, false, "Opened the 3D window") : tell(news, true, "%s", error.message);
}

static bool report(Errands *errands, Editor *editor, const Errand *errand, News *news) {
    const bool autosave = errand->job.run == run_autosave;
    errands->autosaving &= !autosave;
    errands->under_way -= !autosave;
    if (!errand->job.succeeded)
        return tell(news, true, "%s: %.700s",
                    autosave       ? "Autosave failed"
                    : errand->kind ? "Export failed"
                                   : "Cannot walk",
                    errand->job.error.message);
    if (!errand->kind)
        return !autosave && open_walker(errands, errand->path, news);
    for (int32_t i = 0; !errand->kind->command && i < editor->steps.count; i++)
        editor->steps.items[i].kept |= editor->steps.items[i].number == errand->step;
    return tell(news, false, "Exported %s", errand->path);
}

bool errands_news(Errands *errands, Editor *editor, News *news) {
    if (check_walker(errands, news))
        return true;
    for (Job *job; (job = worker_take(errands->writer)) || (job = worker_take(errands->autosaver));) {
        const bool told = report(errands, editor, (Errand *)job, news);
        errand_free((Errand *)job);
        if (told)
            return true;
    }
    return false;
}

void errands_wait(Errands *errands) {
    worker_wait(errands->writer);
    worker_wait(errands->autosaver);
}

void errands_end(Errands *errands, Editor *editor, bool tidy) {
    errands_wait(errands);
    for (News news; errands_news(errands, editor, &news);) {
    }
    worker_free(errands->writer);
    worker_free(errands->autosaver);
    char *autosave = desk_path(&errands->desk, AUTOSAVE_NAME);
    if (tidy)
        unlink(autosave);
    free(autosave);
    // A 3D window that is just opening has yet to read its map.
    desk_close(&errands->desk, tidy && !errands->walker);
}
