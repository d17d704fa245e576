// Keeps the city, and the picture of the chosen view, up with the painted map. Both are made on a worker.
#pragma once

#include "sketch/draw/plan.h"
#include "sketch/editor/camera.h"
#include "sketch/editor/runs.h"
#include "sketch/pipeline/project.h"

typedef enum {
    VIEW_MAP,
    VIEW_HILLS,
    VIEW_GRAPH,
    VIEW_PARCELS,
    VIEW_STYLES,
    VIEW_AGES,
    VIEW_POSTER,
    VIEW_COUNT
} View;

// A view as it was drawn for one camera.
typedef struct {
    View view;
    MapCamera camera;
    Canvas picture; // `pixels` is NULL when there is none
    Legend legend;
    Box sheet; // a poster's, in metres; zeroed otherwise
} Layer;

typedef struct {
    Worker *worker;
    struct ViewJob *job; // the one under way
    Project *project;    // NULL when the last map made no city; only read once it is here
    double project_ms;
    Error error; // why it made none
    Layer layer;
    uint64_t version; // goes up whenever the project or the layer changes

    uint64_t step, wanted_key, project_key, layer_key;
    uint64_t map_key;      // of the run that the project was made from
    struct Poster *poster; // the worker's own
} Views;

typedef struct {
    View view;
    MapCamera camera;
    uint32_t outside; // the colour beyond the map
    bool dragging;
    int32_t tick; // 0 with no history
} ViewWish;

void views_begin(Views *views, void (*wake)(void));
void views_end(Views *views);
void views_update(Views *views, const Editor *editor, const Runs *runs, const ViewWish *wish);

// The city of the editor as it is now; otherwise NULL.
const City *views_city(const Views *views);
