#include "sketch/cli/walk_host.h"

#include "core/file.h"
#include "core/watch.h"
#include "extrude/scene/window/window.h"
#include "sketch/cli/terminal.h"

#include <string.h>

typedef struct {
    Call *call;
    Watch *watch;
    ARRAY(char *) watched;
    Progress progress; // of reloads
} Source;

bool walk_look(Call *call, const Project *project, Look *look, Error *error) {
    static const char *const flags[] = {"--hour", "--quality"};
    *look = look_of(project ? project->city.sections : NULL);
    for (int32_t i = 0; i < COUNT_OF(flags); i++) {
        Setting flag = *settings_find(&scene_table, flags[i] + 2);
        flag.name = flags[i];
        if (!call_parse_flag(call, flag, look, error))
            return false;
    }
    return true;
}

bool walk_save_picture(const Image *image, const char *path, Error *error) {
    return png_save(&(PngDef){.width_px = image->width_px,
                              .height_px = image->height_px,
                              .layout = PNG_RGB,
                              .pixels = image->pixels,
                              .shaded = true},
                    path, error);
}

// Files are only ever added, as clearing the watch would lose a save made during a load.
static void watch_file(Source *source, const char *path) {
    for (int32_t i = 0; i < source->watched.count; i++)
        if (strcmp(source->watched.items[i], path) == 0)
            return;
    array_push(&source->watched, string_format("%s", path));
    watch_add(source->watch, path);
}

static void watch_inputs(Source *source, const Project *project) {
    for (int32_t i = 0; document_input(&project->document, i); i++)
        watch_file(source, document_input(&project->document, i));
}

static bool exhibit_of(Source *source, Project *project, Exhibit *exhibit, Error *error) {
    *exhibit = (Exhibit){.city = &project->city,
                         .owner = project,
                         .title = project_title(project),
                         .tick = max_int(project->city.tick, 1),
                         .last_tick = max_int(project->city.last_tick, 1)};
    return walk_look(source->call, project, &exhibit->look, error);
}

static bool changed(void *context) {
    return watch_changed(((Source *)context)->watch);
}

static Project *open_at(Source *source, int32_t tick, Error *error) {
    DocumentDef def = call_document(source->call);
    ARRAY(Override) overrides = {0};
    char *assignment = string_format("history.at=%d", tick);
    for (int32_t i = 0; i < def.override_count; i++)
        array_push(&overrides, def.overrides[i]);
    if (tick)
        array_push(&overrides, (Override){assignment, "--at"});
    def.overrides = overrides.items;
    def.override_count = overrides.count;
    Project *project = project_open(&def, &source->progress, error);
    array_free(&overrides);
    free(assignment);
    return project;
}

static bool load(void *context, int32_t tick, Exhibit *exhibit, Error *error) {
    Source *source = context;
    Project *project = open_at(source, tick, error);
    if (project)
        watch_inputs(source, project);
    const bool loaded = project && project_run(project, STAGE_BUILDINGS, &source->progress, error) &&
                        exhibit_of(source, project, exhibit, error);
    progress_leave(&source->progress);
    text_free(&source->progress.notes);
    if (loaded)
        return true;
    if (!source->progress.cancelled)
        terminal_say("", error->message);
    project_free(project);
    return false;
}

static void abandon(void *context) {
    ((Source *)context)->progress.cancelled = true;
}

static void release(Exhibit *exhibit) {
    project_free(exhibit->owner);
}

// Takes the first free name, and prints how to draw the same view again.
static bool keep(void *context, const Image *image, const Camera *camera, Text *name, Error *error) {
    (void)context;
    for (int32_t number = 1; number == 1 || file_exists(text_string(name)); number++) {
        text_free(name);
        text_format(name, "walk-%03d.png", number);
    }
    if (!walk_save_picture(image, text_string(name), error))
        return false;
    char *place = camera_text(camera);
    printf("%s --camera %s\n", text_string(name), place);
    fflush(stdout);
    free(place);
    return true;
}

bool walk_in_window(Call *call, const ViewDef *view, Error *error) {
    Source source = {.call = call, .watch = watch_new()};
    WindowDef def = {.viewpoint = view->viewpoint,
                     .size_px = view->size_px,
                     .touring = call_flag(call, "--tour"),
                     .host = {&source, changed, load, abandon, release, keep}};
    if (file_exists(call->operand))
        watch_file(&source, call->operand);
    Project *project = call_run(call, STAGE_BUILDINGS, error);
    bool done = project && exhibit_of(&source, project, &def.exhibit, error);
    if (done) {
        watch_inputs(&source, project);
        progress_leave(&call->progress);
        call_settle(call);
        done = scene_window(&def, error);
    } else {
        project_free(project);
    }
    for (int32_t i = 0; i < source.watched.count; i++)
        free(source.watched.items[i]);
    array_free(&source.watched);
    watch_free(source.watch);
    progress_free(&source.progress);
    return done;
}
