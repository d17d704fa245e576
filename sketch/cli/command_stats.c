#include "sketch/cli/command.h"
#include "vectorize/figures.h"

#include <cjson/cJSON.h>
#include <stdio.h>

static void add_figure(cJSON *object, const char *name, double value) {
    cJSON_AddNumberToObject(object, name, round(value * 1e4) / 1e4);
}

static void add_counts(cJSON *object, const City *city) {
    int32_t bridges = 0;
    for (int32_t i = 0; i < city->graph.streets.count; i++)
        bridges += city->graph.streets.items[i].bridge;
    add_figure(object, "streets", city->graph.streets.count);
    add_figure(object, "junctions", city->graph.junctions.count);
    add_figure(object, "bridges", bridges);
    add_figure(object, "blocks", city->blocks.count);
    add_figure(object, "parcels", city->parcels.count);
    add_figure(object, "buildings", city->buildings.list.count);
    add_figure(object, "trees", city->trees.count);
}

static void add_network(cJSON *object, const RoadGraph *graph) {
    const NetworkFigures figures = network_figures(graph);
    add_figure(object, "order", figures.order);
    add_figure(object, "dead_end_share", figures.dead_ends);
    add_figure(object, "four_way_share", figures.four_way);
    add_figure(object, "median_street_length", figures.median_length);
    add_figure(object, "total_street_length", figures.total_length);
    add_figure(object, "circuity", figures.circuity);
}

static void add_buildings(cJSON *object, const Buildings *buildings) {
    cJSON *styles = cJSON_AddObjectToObject(object, "styles");
    int32_t most_floors = 0;
    for (int32_t i = 0; i < buildings->list.count; i++) {
        const Building *building = &buildings->list.items[i];
        cJSON *count = cJSON_GetObjectItemCaseSensitive(styles, building->style);
        if (count)
            cJSON_SetNumberHelper(count, count->valuedouble + 1);
        else
            add_figure(styles, building->style, 1);
        most_floors = max_int(most_floors, building->floors);
    }
    add_figure(object, "most_floors", most_floors);
}

static bool run(Call *call, Error *error) {
    Project *project = call_run(call, STAGE_BUILDINGS, error);
    if (!project)
        return false;
    progress_enter(&call->progress, STAGE_WRITE);
    cJSON *object = cJSON_CreateObject();
    cJSON_AddStringToObject(object, "title", project_title(project).chars);
    add_figure(object, "seed", (double)project->city.seed);
    add_figure(object, "width", project->city.graph.size.x);
    add_figure(object, "height", project->city.graph.size.y);
    if (project->city.tick) {
        add_figure(object, "tick", project->city.tick);
        add_figure(object, "ticks", project->city.last_tick);
    }
    add_counts(object, &project->city);
    add_network(object, &project->city.graph);
    add_buildings(object, &project->city.buildings);
    char *text = cJSON_Print(object);
    if (!text)
        memory_exhausted();
    call_settle(call);
    puts(text);
    cJSON_free(text);
    cJSON_Delete(object);
    project_free(project);
    return true;
}

const Command stats_command = {
    .name = "stats",
    .usage = "SOURCE",
    .summary = "Prints the city's counts and its network's figures as JSON.",
    .run = run,
};
