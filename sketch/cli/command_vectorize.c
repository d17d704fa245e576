#include "sketch/cli/command.h"
#include "sketch/export/city_data.h"

enum { GEOJSON, GRAPHML, JSON };
enum { WGS84, LOCAL };

static bool run(Call *call, Error *error) {
    int32_t crs = WGS84;
    if (!call_parse_flag(
            call,
            (Setting){"--crs", SETTING_CHOICE, .choices = (const char *const[]){"wgs84", "local", NULL}},
            &crs, error))
        return false;
    const bool graph_only = call->ending == GRAPHML, rooms = call_flag(call, "--rooms");
    if (graph_only && rooms)
        return misuse(call, error, "GraphML holds only the streets; write .geojson for --rooms");
    Project *project = call_run(call, graph_only ? STAGE_TRACE : STAGE_BUILDINGS, error);
    if (!project)
        return false;
    progress_enter(&call->progress, STAGE_WRITE);
    const Words title = project_title(project);
    const CityDataDef def = {.local = crs == LOCAL,
                             .origin = recipe_map(&project->document.recipe)->origin,
                             .rooms = rooms,
                             .title = title.chars};
    const bool written =
        (graph_only ? city_write_graphml : city_write_geojson)(&project->city, &def, call->output, error);
    project_free(project);
    return written;
}

const Command vectorize_command = {
    .name = "vectorize",
    .usage = "SOURCE -o city.geojson|graphml",
    .summary = "Writes the street graph, blocks, parcels and footprints.",
    .flags = (const Flag[]){{"--crs", "wgs84|local",
                             "Longitude and latitude about map.origin (the default), or metres."},
                            {"--rooms", NULL, "Adds each building's ground-floor rooms and doors."},
                            {0}},
    .endings = (const char *const[]){[GEOJSON] = ".geojson", [GRAPHML] = ".graphml", [JSON] = ".json", NULL},
    .run = run,
};
