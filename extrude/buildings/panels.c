#include "extrude/buildings/panels.h"

static const double THINNEST = 1e-3; // metres

// Most of a city's triangles come through here, so the general mesh_add_face() is passed by.
static void add_quad(Mesh *mesh, const Vec3 corners[4], Vec3 normal, Box uv, Finish finish) {
    const uint32_t first = (uint32_t)mesh->vertices.count;
    array_reserve(&mesh->vertices, (int64_t)mesh->vertices.count + 4);
    array_reserve(&mesh->indices, (int64_t)mesh->indices.count + 6);
    for (int32_t i = 0; i < 4; i++)
        mesh->vertices.items[mesh->vertices.count++] = (Vertex){
            {(float)corners[i].x, (float)corners[i].y, (float)corners[i].z},
            {(float)normal.x, (float)normal.y, (float)normal.z},
            {(float)(i == 1 || i == 2 ? uv.high.x : uv.low.x), (float)(i < 2 ? uv.low.y : uv.high.y)},
            {(uint8_t)(finish.colour >> 16), (uint8_t)(finish.colour >> 8), (uint8_t)finish.colour},
            (uint8_t)finish.material};
    static const uint32_t order[] = {0, 1, 2, 0, 2, 3};
    for (int32_t i = 0; i < 6; i++)
        mesh->indices.items[mesh->indices.count++] = first + order[i];
}

void upright_draw(Upright upright, Box box, double depth, const Box *uv, Finish finish, Mesh *mesh) {
    if (box.high.x - box.low.x < THINNEST || box.high.y - box.low.y < THINNEST)
        return;
    const Vec3 corners[] = {upright_point(upright, box.low.x, box.low.y, depth),
                            upright_point(upright, box.high.x, box.low.y, depth),
                            upright_point(upright, box.high.x, box.high.y, depth),
                            upright_point(upright, box.low.x, box.high.y, depth)};
    const double scale = 1.0 / material_info(finish.material)->repeat;
    const Vec2 start = {vec2_dot(upright.from, upright.direction), 0};
    const Box by_position = {vec2_scale(vec2_add(box.low, start), scale),
                             vec2_scale(vec2_add(box.high, start), scale)};
    add_quad(mesh, corners, (Vec3){upright.direction.y, -upright.direction.x, 0}, uv ? *uv : by_position,
             finish);
}

void upright_draw_reveal(Upright upright, Box opening, double depth, Finish sides, Finish floor, Mesh *mesh) {
    if (depth < THINNEST)
        return;
    const Vec2 ring[] = {
        opening.low, {opening.high.x, opening.low.y}, opening.high, {opening.low.x, opening.high.y}};
    const Vec3 normals[] = {
        {0, 0, 1}, vec3_at(vec2_scale(upright.direction, -1), 0), {0, 0, -1}, vec3_at(upright.direction, 0)};
    for (int32_t i = 0; i < 4; i++) {
        const Vec2 from = ring[i], to = ring[(i + 1) % 4];
        const Vec3 corners[] = {
            upright_point(upright, from.x, from.y, 0), upright_point(upright, to.x, to.y, 0),
            upright_point(upright, to.x, to.y, depth), upright_point(upright, from.x, from.y, depth)};
        add_quad(mesh, corners, normals[i], (Box){{0, 0.02}, {0.4, 0.05}}, i ? sides : floor);
    }
}

void upright_draw_slab(Upright upright, Box edge, Vec2 size, Finish sides, Finish top, Mesh *mesh) {
    const Vec2 ring[] = {
        edge.low, edge.high, {edge.high.x, edge.high.y + size.y}, {edge.low.x, edge.low.y + size.y}};
    Vec3 front[4], back[4];
    for (int32_t i = 0; i < 4; i++) {
        front[i] = upright_point(upright, ring[i].x, ring[i].y, 0);
        back[3 - i] = upright_point(upright, ring[i].x, ring[i].y, size.x);
    }
    mesh_add_face(mesh, front, NULL, 4, sides);
    mesh_add_face(mesh, back, NULL, 4, sides);
    for (int32_t i = 0; i < 4; i++)
        mesh_add_face(mesh, (Vec3[]){front[(i + 1) % 4], front[i], back[3 - i], back[3 - (i + 1) % 4]}, NULL,
                      4, i == 2 ? top : sides);
}

static void add_panel(Boxes *panels, double left, double bottom, double right, double top) {
    if (right - left >= THINNEST && top - bottom >= THINNEST)
        array_push(panels, (Box){{left, bottom}, {right, top}});
}

// Openings in a row share the strips above and below them.
void panels_round(Box wall, const Box *openings, int32_t count, Boxes *panels) {
    panels->count = 0;
    if (!count)
        add_panel(panels, wall.low.x, wall.low.y, wall.high.x, wall.high.y);
    double left = wall.low.x;
    for (int32_t i = 0; i < count;) {
        const double start = left, bottom = openings[i].low.y, top = openings[i].high.y;
        for (; i < count && openings[i].low.y == bottom && openings[i].high.y == top; i++) {
            add_panel(panels, left, bottom, openings[i].low.x, top);
            left = openings[i].high.x;
        }
        const double end = i < count ? openings[i].low.x : wall.high.x;
        add_panel(panels, left, bottom, end, top);
        add_panel(panels, start, wall.low.y, end, bottom);
        add_panel(panels, start, top, end, wall.high.y);
        left = end;
    }
}

void level_draw(const Convex *outline, double height, bool upwards, Finish finish, Mesh *mesh) {
    Vec3 corners[MOST_CORNERS];
    for (int32_t i = 0; i < outline->count; i++)
        corners[i] = vec3_at(outline->at[upwards ? i : outline->count - 1 - i], height);
    mesh_add_face(mesh, corners, NULL, outline->count, finish);
}
