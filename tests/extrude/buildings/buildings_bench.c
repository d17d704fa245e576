#include "tests/extrude/buildings/estate.h"
#include "tests/support/bench.h"

#include <stdio.h>

enum { MESHED = 1700 };

typedef struct {
    const Buildings *buildings;
    Detail detail;
    int64_t triangles;
} Job;

static void mesh_buildings(void *context) {
    Job *job = context;
    int64_t triangles = 0;
#pragma omp parallel reduction(+ : triangles)
    {
        Mesh mesh = {0};
#pragma omp for schedule(dynamic, 16)
        for (int64_t i = 0; i < MESHED; i++) {
            mesh.vertices.count = mesh.indices.count = 0;
            building_mesh(job->buildings, (int32_t)(i * job->buildings->list.count / MESHED), job->detail,
                          NULL, &mesh);
            triangles += mesh.indices.count / 3;
        }
        mesh_free(&mesh);
    }
    job->triangles = triangles;
}

static void place_buildings(void *context) {
    City *city = context;
    Buildings buildings;
    Error error;
    if (!buildings_place(&(BuildingsDef){&city->graph, &city->blocks, &city->parcels, city->site,
                                         city->sections, city->seed},
                         &buildings, &error))
        abort();
    buildings_free(&buildings);
}

static void paint_textures(void *pixels) {
    for (Material material = 0; material < MATERIAL_COUNT; material++)
        material_paint(material, pixels);
}

int main(void) {
    static uint32_t pixels[TEXTURE_SIDE_PX * TEXTURE_SIDE_PX];
    bench_report("paint every texture", bench_median_ms(paint_textures, pixels, 3), 0);

    static const char *const detail_words[] = {"low", "high", "interiors"};
    char name[80];
    Project *town = town_of("old-town", (const char *[]){"buildings.style=classical", NULL});
    for (Detail detail = DETAIL_LOW; detail <= DETAIL_INTERIORS; detail++) {
        Job job = {&town->city.buildings, detail, 0};
        const double milliseconds = bench_median_ms(mesh_buildings, &job, 3);
        snprintf(name, sizeof name, "mesh 1,700 buildings, %s: %d triangles each", detail_words[detail],
                 (int)(job.triangles / MESHED));
        bench_report(name, milliseconds, detail == DETAIL_INTERIORS ? 10 : 0);
    }
    project_free(town);

    town = town_of("metropolis", NULL);
    snprintf(name, sizeof name, "design the %d buildings of metropolis", town->city.buildings.list.count);
    bench_report(name, bench_median_ms(place_buildings, &town->city, 3),
                 1.5 * town->city.parcels.count / 24000);
    project_free(town);
    return 0;
}
