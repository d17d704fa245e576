// A source and everything made from it:
//
//     Project *project = project_open(&(DocumentDef){.source = "old-town"}, &progress, &error);
//     if (project && project_run(project, STAGE_BUILDINGS, &progress, &error))
//         use(&project->city);
//     project_free(project);
#pragma once

#include "extrude/city.h"
#include "extrude/history/cadastre.h"
#include "sketch/pipeline/map.h"

typedef struct {
    Document document;
    Map map;           // its terrain moves into the city once the painting is done
    Cadastre cadastre; // with a history: the plan of which the city is one tick's part
    City city;         // as far as the stages have got
    Stage reached;     // the last stage that has run
} Project;

// NULL on failure.
Project *project_open(const DocumentDef *def, Progress *progress, Error *error);

// Takes over the document.
Project *project_new(Document *document);

// Runs the stages up to `last` that have not run yet. After a failure the project can only be freed.
bool project_run(Project *project, Stage last, Progress *progress, Error *error);

// For a project that has its buildings: whether another recipe paints and traces the same map. With a history
// it must also divide it alike.
bool project_can_jump(const Project *project, const Recipe *recipe);

// Takes over such a recipe, and reruns only the stages that it changes: none for another poster or scene.
// After a failure the project can only be freed.
bool project_jump(Project *project, Recipe *recipe, Error *error);

// Fails, with the cure, when the finished map has no streets.
bool project_check_streets(const Project *project, Error *error);

// The town's name.
Words project_title(const Project *project);

// Appends the map PNG.
void project_encode_map(const Project *project, Text *file);
bool project_write_map(const Project *project, const char *path, Error *error);
void project_free(Project *project);
