#include "core/file.h"
#include "sketch/export/city_data.h"
#include "sketch/export/city_model.h"
#include "sketch/library/library.h"
#include "sketch/poster/poster.h"

#include <string.h>

typedef struct {
    const Project *project;
    const char *path;
    int32_t ending;
    Progress *progress;
} Writing;

static bool write_map(const Writing *writing, Error *error) {
    return project_write_map(writing->project, writing->path, error);
}

static bool write_poster(const Writing *writing, Error *error) {
    Poster *poster = poster_new(writing->project, &writing->progress->notes, error);
    if (!poster)
        return false;
    const bool written = poster_write(poster, writing->project, writing->path, error);
    poster_free(poster);
    return written;
}

static bool write_data(const Writing *writing, Error *error) {
    const Words title = project_title(writing->project);
    const CityDataDef def = {.origin = recipe_map(&writing->project->document.recipe)->origin,
                             .title = title.chars};
    return (writing->ending == 0 ? city_write_geojson : city_write_graphml)(&writing->project->city, &def,
                                                                            writing->path, error);
}

static bool write_model(const Writing *writing, Error *error) {
    const Words title = project_title(writing->project);
    return city_write_model((ModelDef){.city = &writing->project->city, .title = title.chars},
                            (ModelFormat)writing->ending, writing->path, writing->progress, error);
}

typedef struct {
    const char *command;
    const char *const *endings;
    Stage last;
    bool (*write)(const Writing *writing, Error *error);
} Writer;

static const Writer writers[] = {
    {"map", (const char *const[]){".png", NULL}, STAGE_PAINT, write_map},
    {"poster", poster_endings, STAGE_BUILDINGS, write_poster},
    {"vectorize", (const char *const[]){".geojson", ".graphml", NULL}, STAGE_BUILDINGS, write_data},
    {"extrude", model_endings, STAGE_BUILDINGS, write_model},
};

static bool write_with(CitySketch *city, const Writer *writer, const char *path) {
    Writing writing = {.path = path, .progress = &city->progress};
    if (!path_find_ending(path, writer->endings, &writing.ending, &city->error) ||
        !document_check_output(&city->document, path, &city->error) ||
        !(writing.project = library_run(city, writer->last)))
        return false;
    const locale_t host = library_enter(city);
    const bool written = writer->write(&writing, &city->error);
    library_leave(host);
    return written;
}

bool citysketch_write(CitySketch *city, const char *command, const char *path) {
    for (int i = 0; i < COUNT_OF(writers); i++)
        if (strcmp(command, writers[i].command) == 0)
            return write_with(city, &writers[i], path);
    return fail(&city->error, "cannot write '%s'; use map, poster, vectorize or extrude", command);
}
