#include "extrude/buildings/building_mesh.h"

#include "extrude/buildings/inside/inside.h"
#include "extrude/buildings/outside/mason.h"

// Textures stay as they were laid, square to the building.
static void move_to_map(const Building *building, Mesh *mesh, int32_t first_vertex) {
    const LocalFrame frame = building->form.frame;
    for (int32_t i = first_vertex; i < mesh->vertices.count; i++) {
        Vertex *vertex = &mesh->vertices.items[i];
        const Vec2 position = frame_to_map(frame, (Vec2){vertex->position[0], vertex->position[1]});
        const Vec2 normal = frame_turn(frame, (Vec2){vertex->normal[0], vertex->normal[1]});
        vertex->position[0] = (float)position.x;
        vertex->position[1] = (float)position.y;
        vertex->position[2] = (float)(vertex->position[2] + building->base);
        vertex->normal[0] = (float)normal.x;
        vertex->normal[1] = (float)normal.y;
    }
}

void building_mesh(const Buildings *buildings, int32_t index, Detail detail, Geos *geos, Mesh *mesh) {
    (void)geos;
    const Building *building = &buildings->list.items[index];
    const int32_t first_vertex = mesh->vertices.count;
    Walls walls;
    walls_find(&building->form, &walls);
    Mason mason = {.building = building,
                   .form = &building->form,
                   .site = buildings->site,
                   .walls = &walls,
                   .detail = detail,
                   .mesh = mesh};
    building_open_scope(building, &mason.scope);
    mason.grammar = (Grammar){.scope = &mason.scope, .mesh = mesh};
    mason_build_walls(&mason);
    mason_build_roofs(&mason);
    mason_build_grounds(&mason);
    if (detail != DETAIL_LOW)
        mason_dress_walls(&mason);
    if (detail == DETAIL_INTERIORS)
        inside_mesh(building, &walls, mesh);
    if (mason.scope.failed)
        buildings_note_fault(buildings, index, &mason.scope.error);
    array_free(&mason.openings);
    array_free(&mason.panels);
    move_to_map(building, mesh, first_vertex);
}
