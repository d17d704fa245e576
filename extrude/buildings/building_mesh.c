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

// A sliver can collapse when its corners are rounded to their place on a large map.
static void drop_collapsed(Mesh *mesh, int32_t first_index) {
    uint32_t *kept = mesh->indices.items + first_index;
    for (const uint32_t *triangle = kept; triangle < mesh->indices.items + mesh->indices.count;
         triangle += 3) {
        const Vertex *first = &mesh->vertices.items[triangle[0]];
        const float *o = first->position, *p = mesh->vertices.items[triangle[1]].position,
                    *q = mesh->vertices.items[triangle[2]].position;
        const Vec3 area = space_cross((Vec3){p[0] - o[0], p[1] - o[1], p[2] - o[2]},
                                      (Vec3){q[0] - o[0], q[1] - o[1], q[2] - o[2]});
        if (!(space_dot(area, (Vec3){first->normal[0], first->normal[1], first->normal[2]}) > 1e-6))
            continue;
        for (int32_t i = 0; i < 3; i++)
            *kept++ = triangle[i];
    }
    mesh->indices.count = (int32_t)(kept - mesh->indices.items);
}

void building_mesh(const Buildings *buildings, int32_t index, Detail detail, Geos *geos, Mesh *mesh) {
    (void)geos;
    const Building *building = &buildings->list.items[index];
    const int32_t first_vertex = mesh->vertices.count, first_index = mesh->indices.count;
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
    drop_collapsed(mesh, first_index);
}
