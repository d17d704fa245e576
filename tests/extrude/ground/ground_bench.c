// The site of a 2 km city, and the meshes of all its ground on one thread.
#include "extrude/mesh/tiles.h"
#include "sketch/pipeline/project.h"
#include "tests/support/bench.h"

#include <stdio.h>

static void make_site(void *context) {
    const City *city = context;
    site_free(site_new(&(SiteDef){&city->terrain, &city->graph, &city->land, 0.15}));
}

static void mesh_ground(const City *city, Detail detail) {
    Tiles tiles = tiles_new(city);
    for (int32_t tile = 0; tile < tiles.columns * tiles.rows; tile++) {
        Mesh mesh = {0};
        tile_mesh_layers(&tiles, tile, detail, NULL, (Mesh *[]){&mesh, &mesh, &mesh, NULL});
        mesh_free(&mesh);
    }
    tiles_free(&tiles);
}

static void mesh_low(void *city) {
    mesh_ground(city, DETAIL_LOW);
}

static void mesh_high(void *city) {
    mesh_ground(city, DETAIL_HIGH);
}

int main(void) {
    Progress progress = {0};
    Error error;
    Project *project = project_open(&(DocumentDef){.source = "river-city"}, &progress, &error);
    const bool built = project && project_run(project, STAGE_BUILDINGS, &progress, &error);
    if (built) {
        bench_report("river-city: site", bench_median_ms(make_site, &project->city, 5), 0);
        bench_report("river-city: ground, low", bench_median_ms(mesh_low, &project->city, 3), 0);
        bench_report("river-city: ground, high", bench_median_ms(mesh_high, &project->city, 3), 0);
    } else {
        fprintf(stderr, "%s\n", error.message);
    }
    project_free(project);
    progress_free(&progress);
    return !built;
}
