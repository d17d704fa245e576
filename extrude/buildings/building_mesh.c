#include "extrude/buildings/building_mesh.h"

void building_mesh(const Buildings *buildings, int32_t index, Detail detail, Geos *geos, Mesh *mesh) {
    (void)detail;
    const Building *building = &buildings->list.items[index];
    const Path *ring = &building->footprint.outline;
    const double base = building->base, top = base + building->height, floors = building->floors;
    for (int32_t i = 0; i < ring->count; i++) {
        const Vec2 from = ring->items[i], to = ring_next(ring, i);
        const double bays = round(vec2_distance(from, to) / 3);
        mesh_add_face(mesh,
                      (Vec3[]){vec3_at(from, base), vec3_at(to, base), vec3_at(to, top), vec3_at(from, top)},
                      (Vec2[]){{0, 0}, {bays, 0}, {bays, floors}, {0, floors}}, 4,
                      (Finish){MATERIAL_FACADE_STUCCO, 0xE6D8BC});
        mesh_add_wall(mesh, from, to, base - 3, base, (Finish){MATERIAL_STONE, 0x9A948A});
    }
    Path corners = {0};
    shape_triangulate(geos, shape_of_polygon(geos, &building->footprint), &corners);
    for (int32_t i = 0; i + 2 < corners.count; i += 3)
        mesh_add_face(mesh,
                      (Vec3[]){vec3_at(corners.items[i], top), vec3_at(corners.items[i + 1], top),
                               vec3_at(corners.items[i + 2], top)},
                      NULL, 3, (Finish){MATERIAL_GRAVEL, 0x77736E});
    array_free(&corners);
}
