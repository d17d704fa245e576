#include "sketch/cli/command.h"

// A recipe with no streets yet still makes a map to paint on. A drawing with none was misread.
static bool check_streets(const Project *project, Text *notes, Error *error) {
    if (project_check_streets(project, error))
        return true;
    text_format(notes, "%s\n", error->message);
    return !project->document.drawn;
}

static bool run(Call *call, Error *error) {
    Project *project = call_run(call, STAGE_PAINT, error);
    progress_enter(&call->progress, STAGE_WRITE);
    const bool written = project && check_streets(project, &call->progress.notes, error) &&
                         project_write_map(project, call->output, error);
    project_free(project);
    return written;
}

const Command map_command = {
    .name = "map",
    .usage = "SOURCE -o map.png",
    .summary = "Paints the map. The PNG carries its recipe, so it opens again as a sketch.",
    .endings = (const char *const[]){".png", NULL},
    .repaints = true,
    .run = run,
};
