#include "core/file.h"
#include "sketch/cli/walk_host.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { LEAST_SIDE_PX = 16, MOST_VIEW_SIDE_PX = 8192, MOST_FRAMES = 1000000, USUAL_FRAMES = 240 };

// Where a tour's frames go: a path with a number in it.
typedef struct {
    const char *path;
    int before, digits; // bytes before the number, and its least length
    const char *after;
    const Project *project; // whose files are not to be written over
} Pattern;

typedef struct {
    ViewDef view;
    int32_t frames;
    Pattern pattern;
} Request;

// The pattern is taken apart here, and never handed to printf.
static bool parse_pattern(Call *call, const char *path, Pattern *pattern, Error *error) {
    const char *mark = strrchr(path, '%');
    const size_t length = mark ? strspn(mark + 1, "0123456789") : 0;
    if (!mark || length > 2 || mark[1 + length] != 'd' || !string_ends_with(path, ".png"))
        return misuse(call, error, "-o %s: name the frames with a number and .png, as in frames/%%04d.png",
                      path);
    *pattern = (Pattern){path, (int)(mark - path), (int)strtol(mark + 1, NULL, 10), mark + 2 + length, NULL};
    return true;
}

static char *frame_path(const Pattern *pattern, int32_t frame) {
    return string_format("%.*s%0*d%s", pattern->before, pattern->path, pattern->digits, frame,
                         pattern->after);
}

static bool check_flags(Call *call, Error *error) {
    const char *shot = call_flag(call, "--shot");
    const bool tour = call_flag(call, "--tour"), counted = call_flag(call, "--frames"),
               kept = call_flag(call, "-o");
    if (shot && (tour || counted || kept))
        return misuse(call, error, "--shot draws one frame; leave out --tour, --frames and -o");
    if (!tour && (counted || kept))
        return misuse(call, error, "--frames and -o go with --tour; for one picture, use --shot FILE.png");
    if (shot && !string_ends_with(shot, ".png"))
        return misuse(call, error, "--shot %s: the name must end with .png", shot);
    return true;
}

static bool read_request(Call *call, Request *request, Error *error) {
    *request = (Request){.view = {.size_px = {1280, 720}}, .frames = USUAL_FRAMES};
    const char *camera = call_flag(call, "--camera"), *pattern = call_flag(call, "-o");
    request->view.viewpoint.kind = call_flag(call, "--shot") ? VIEW_AERIAL : VIEW_STREET;
    if (camera && !viewpoint_parse(camera, &request->view.viewpoint, error))
        return misuse(call, error, "--camera: %s", error->message);
    const Setting size = {
        .name = "--size", .kind = SETTING_SIZE, .min = LEAST_SIDE_PX, .max = MOST_VIEW_SIDE_PX};
    const Setting frames = {.name = "--frames", .kind = SETTING_INT, .min = 1, .max = MOST_FRAMES};
    return check_flags(call, error) && call_parse_flag(call, size, &request->view.size_px, error) &&
           call_parse_flag(call, frames, &request->frames, error) &&
           walk_look(call, NULL, &request->view.look, error) &&
           (!pattern || parse_pattern(call, pattern, &request->pattern, error));
}

static bool shoot(Call *call, const Project *project, const Request *request, Error *error) {
    Image image = {0};
    bool done = scene_shot(&project->city, &request->view, &image, error);
    progress_enter(&call->progress, STAGE_WRITE);
    done = done && walk_save_picture(&image, call_flag(call, "--shot"), error);
    image_free(&image);
    return done;
}

static bool keep_frame(void *context, int32_t frame, const Image *image, Error *error) {
    const Pattern *pattern = context;
    char *path = frame_path(pattern, frame), *folder = path_beside(path, "");
    mkdir(folder, 0777); // if it is neither there nor made, the check says so
    free(folder);
    const bool saved = output_check(path, pattern->project, error) && walk_save_picture(image, path, error);
    free(path);
    return saved;
}

static bool film(Call *call, const Project *project, Request *request, Error *error) {
    FrameTimes times;
    request->pattern.project = project;
    const FilmDef def = {request->view, request->frames, request->pattern.path ? keep_frame : NULL,
                         &request->pattern};
    if (!scene_film(&project->city, &def, &times, error))
        return false;
    call_settle(call);
    printf("first_frame_ms %.1f\nslowest_frame_ms %.1f\nframe_ms %.1f\n", times.first, times.slowest,
           times.median);
    return true;
}

static bool run(Call *call, Error *error) {
    Request request;
    const char *shot = call_flag(call, "--shot");
    if (!read_request(call, &request, error))
        return false;
    if (!shot && !call_flag(call, "--frames") && !request.pattern.path)
        return walk_in_window(call, &request.view, error);
    Project *project = call_run(call, STAGE_BUILDINGS, error);
    if (!project)
        return false;

    progress_enter(&call->progress, STAGE_MESH);
    const bool done = walk_look(call, project, &request.view.look, error) &&
                      (shot ? output_check(shot, project, error) && shoot(call, project, &request, error)
                            : film(call, project, &request, error));
    project_free(project);
    return done;
}

const Command walk_command = {
    .name = "walk",
    .usage = "SOURCE [--shot view.png | --tour --frames N]",
    .summary = "Opens the city in 3D, or draws it with no display.",
    .flags =
        (const Flag[]){
            {"--shot", "FILE.png", "Draws one frame, with no display needed."},
            {"--camera", "aerial|top|street|interior|X,Y,Z,YAW,PITCH",
             "Where to look from: aerial for a shot, else street."},
            {"--hour", "H", "The time of day, from 0 to 24."},
            {"--size", "WxH", "Of the picture or the window; 1280x720 unless given."},
            {"--quality", "low|high", "Low on a software renderer, except for a shot, unless given."},
            {"--tour", NULL, "Follows the streets: in the window, or with --frames or -o with no display."},
            {"--frames", "N", "Draws so many frames of the tour, 24 to a second, and prints their times."},
            {"-o", "frames/%04d.png",
             "Writes the tour's frames, numbered from 0; 240 unless --frames is given."},
            {0}},
    .run = run,
};
