#include "sketch/cli/command.h"
#include "sketch/sheet/sheet.h"

#include <string.h>

typedef ARRAY(Sweep) Sweeps;

static bool add_sweep(const Argument *argument, Sweeps *sweeps, Error *error) {
    const char *flag = argument->flag->name;
    Sweep sweep;
    bool read;
    if (strcmp(flag, "--seeds") == 0)
        read = sweep_numbers(&sweep, "map.seed", "seed", argument->value, error);
    else if (strcmp(flag, "--ticks") == 0)
        read = sweep_numbers(&sweep, "history.at", "tick", argument->value, error);
    else if (strcmp(flag, "--vary") == 0)
        read = sweep_setting(&sweep, argument->value, error);
    else
        return true;
    array_push(sweeps, sweep);
    return read || fail_in(error, flag);
}

static bool read_flags(Call *call, SheetDef *def, Sweeps *sweeps, Error *error) {
    for (int32_t i = 0; i < call->arguments.count; i++)
        if (!add_sweep(&call->arguments.items[i], sweeps, error))
            return misuse(call, error, "%s", error->message);
    if (sweeps->count == 0)
        add_sweep(&(Argument){&(Flag){.name = "--seeds"}, "1-16"}, sweeps, error);
    def->sweeps = sweeps->items;
    def->sweep_count = sweeps->count;
    def->view = call_flag(call, "--ticks") ? SHEET_STYLES : SHEET_MAP;
    return call_parse_flag(call, (Setting){"--view", SETTING_CHOICE, .choices = sheet_view_names}, &def->view,
                           error) &&
           call_parse_flag(call, (Setting){"--cell", SETTING_INT, .min = 32, .max = 4096}, &def->cell_px,
                           error) &&
           call_parse_flag(call, (Setting){"--columns", SETTING_INT, .min = 1, .max = MOST_SHEET_CELLS},
                           &def->columns, error);
}

static bool write_sheet(Call *call, SheetDef *def, Error *error) {
    Project *project = call_run(call, STAGE_READ, error);
    if (!project)
        return false;
    def->map_size_px = recipe_map(&project->document.recipe)->size;
    project_free(project);
    progress_enter(&call->progress, STAGE_PAINT);
    Canvas sheet;
    if (!sheet_draw(def, &sheet, &call->progress.notes, error))
        return false;
    progress_enter(&call->progress, STAGE_WRITE);
    const PngDef png = {
        .width_px = sheet.width_px, .height_px = sheet.height_px, .pixels = sheet.pixels, .shaded = true};
    const bool written = png_save(&png, call->output, error);
    canvas_free(&sheet);
    return written;
}

static bool run(Call *call, Error *error) {
    SheetDef def = {.source = call_document(call)};
    Sweeps sweeps = {0};
    const bool written = read_flags(call, &def, &sweeps, error) && write_sheet(call, &def, error);
    for (int32_t i = 0; i < sweeps.count; i++)
        sweep_free(&sweeps.items[i]);
    array_free(&sweeps);
    return written;
}

const Command sheet_command = {
    .name = "sheet",
    .usage = "SOURCE --seeds 1-16 -o sheet.png",
    .summary = "Lays out a captioned contact sheet, to choose a seed or see what a setting does.",
    .flags = (const Flag[]){{"--seeds", "LIST", "The seeds to try, such as 1-16 or 3,8,20-25."},
                            {"--vary", "section.key=a,b,c",
                             "Sweeps a setting. Put | between values that have commas."},
                            {"--ticks", "LIST", "The ticks of a history to show."},
                            {"--view", "VIEW", "map, shaded, graph, parcels, styles or ages."},
                            {"--cell", "PX", "The size of each map."},
                            {"--columns", "N", "Maps in a row. With two sweeps, the last runs across."},
                            {0}},
    .endings = (const char *const[]){".png", NULL},
    .repaints = true,
    .run = run,
};
