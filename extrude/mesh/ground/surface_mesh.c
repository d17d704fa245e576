#include "extrude/mesh/ground/surface_mesh.h"

#include "extrude/mesh/ground/finishes.h"

// Metres to each side over which a slope is measured: closely on a street, and as widely as the land is
// meshed.
static const double STREET_SLOPE_REACH = 0.3, LAND_SLOPE_REACH = 2;

// The rest are MATERIAL_GROUND, coloured by the site.
static const Finish made_covers[COVER_COUNT] = {
    [COVER_COURT] = {MATERIAL_PAVING, 0xB8B0A0},  [COVER_WATER] = {MATERIAL_WATER, WATER_COLOUR},
    [COVER_ALLEY] = {MATERIAL_COBBLES, 0xA89F92}, [COVER_PAVEMENT] = {MATERIAL_PAVING, 0xCFC7B8},
    [COVER_KERB] = {MATERIAL_PLAIN, 0xD6D2C8},    [COVER_ROADWAY] = {MATERIAL_ASPHALT, 0x66666B},
    [COVER_PAINT] = {MATERIAL_ASPHALT, 0xF0EEE4}, [COVER_SQUARE] = {MATERIAL_COBBLES, 0xC0B09A},
};

// Measured on the site and not on the triangles, so that it is the same from the next tile.
static Vec2 slope_at(const Surface *surface, Cover cover, int32_t vertex) {
    if (cover == COVER_WATER || site_is_level(surface->site))
        return (Vec2){0};
    const Vec2 at = surface_position(surface, vertex);
    const bool street = cover > COVER_WATER;
    const double reach = street ? STREET_SLOPE_REACH : LAND_SLOPE_REACH;
    double rises[2];
    for (int32_t axis = 0; axis < 2; axis++) {
        const Vec2 step = {axis ? 0 : reach, axis ? reach : 0};
        const double ahead = site_relief(surface->site, vec2_add(at, step)).land;
        rises[axis] = street ? ahead - surface->reliefs.items[vertex].land
                             : (ahead - site_relief(surface->site, vec2_sub(at, step)).land) / 2;
    }
    return (Vec2){rises[0] / reach, rises[1] / reach};
}

static uint32_t add_vertex(const Surface *surface, Cover cover, int32_t vertex, Mesh *mesh) {
    const Vec2 at = surface_position(surface, vertex), slope = slope_at(surface, cover, vertex);
    const Relief relief = surface->reliefs.items[vertex];
    Finish finish = made_covers[cover];
    if (!finish.colour)
        finish = (Finish){MATERIAL_GROUND,
                          site_cover_colour(surface->site, cover, at, relief, vec2_length(slope))};
    const double up = 1 / sqrt(1 + vec2_dot(slope, slope));
    return mesh_add_vertex(mesh, vec3_at(at, cover_height(cover, relief)),
                           vec3_at(vec2_scale(slope, -up), up),
                           vec2_scale(at, 1.0 / material_info(finish.material)->repeat), finish);
}

// Water is also seen under a deck.
static bool shows(Covers covers, Cover cover) {
    return covers_have(covers, cover) && (cover == COVER_WATER || covers_top(covers) == cover);
}

static void add_covers(const Surface *surface, Cover first, Cover last, Mesh *mesh) {
    const Triangulation *net = &surface->net;
    for (Cover cover = first; cover <= last; cover++) {
        uint32_t *added = NEW(uint32_t, net->vertices.count); // the index in the mesh, plus one
        for (int32_t triangle = 0; triangle < net->covers.count; triangle++) {
            if (!shows(net->covers.items[triangle], cover))
                continue;
            uint32_t corners[3];
            for (int32_t i = 0; i < 3; i++) {
                const int32_t vertex = side_start(net, 3 * triangle + i);
                if (!added[vertex])
                    added[vertex] = add_vertex(surface, cover, vertex, mesh) + 1;
                corners[i] = added[vertex] - 1;
            }
            mesh_add_triangle(mesh, corners[0], corners[1], corners[2]);
        }
        free(added);
    }
}

// ---- walls

typedef enum { LEVEL_WATER, LEVEL_UNDERSIDE, LEVEL_ROADWAY, LEVEL_LAND } Level;

static Vec3 point_on(const Surface *surface, int32_t vertex, Level level) {
    const Relief relief = surface->reliefs.items[vertex];
    const double heights[] = {relief.water, fmax(relief.water, relief.land - DECK_THICKNESS),
                              relief.land - KERB_HEIGHT, relief.land};
    return vec3_at(surface_position(surface, vertex), heights[level]);
}

static Level top_level(Covers covers) {
    const Cover top = covers_top(covers);
    return top == COVER_WATER ? LEVEL_WATER : cover_is_sunk(top) ? LEVEL_ROADWAY : LEVEL_LAND;
}

static void add_wall(const Surface *surface, int32_t side, Level bottom, Level top, Finish finish,
                     Mesh *mesh) {
    const int32_t from = side_start(&surface->net, side), to = side_end(&surface->net, side);
    const Vec3 corners[] = {point_on(surface, from, bottom), point_on(surface, to, bottom),
                            point_on(surface, to, top), point_on(surface, from, top)};
    mesh_add_face(mesh, corners, NULL, 4, finish);
}

// The faces that the side's own triangle shows to its neighbour.
static void add_walls_on(const Surface *surface, int32_t side, Mesh *mesh) {
    const Covers own = covers_left_of(&surface->net, side), other = covers_right_of(&surface->net, side);
    if (covers_are_open_water(other)) {
        add_wall(surface, side, covers_are_deck(own) ? LEVEL_UNDERSIDE : LEVEL_WATER, top_level(own), MASONRY,
                 mesh);
        return;
    }
    if (covers_are_deck(other) && !covers_are_deck(own))
        add_wall(surface, side, LEVEL_WATER, LEVEL_UNDERSIDE, MASONRY, mesh);
    if (top_level(own) > top_level(other))
        add_wall(surface, side, LEVEL_ROADWAY, LEVEL_LAND, KERBSTONE, mesh);
}

static void add_walls(const Surface *surface, Cover first, Cover last, Mesh *mesh) {
    const Triangulation *net = &surface->net;
    for (int32_t side = 0; side < net->sides.count; side++) {
        const Covers own = covers_left_of(net, side), other = covers_right_of(net, side);
        if (own != other && own && other && covers_top(own) >= first && covers_top(own) <= last)
            add_walls_on(surface, side, mesh);
    }
}

static void add_undersides(const Surface *surface, Mesh *mesh) {
    const Triangulation *net = &surface->net;
    for (int32_t triangle = 0; triangle < net->covers.count; triangle++) {
        if (!covers_are_deck(net->covers.items[triangle]))
            continue;
        Vec3 corners[3];
        for (int32_t i = 0; i < 3; i++)
            corners[2 - i] = point_on(surface, side_start(net, 3 * triangle + i), LEVEL_UNDERSIDE);
        mesh_add_face(mesh, corners, NULL, 3, SOFFIT);
    }
}

void surface_mesh_land(const Surface *surface, Mesh *mesh) {
    add_covers(surface, COVER_GRASS, COVER_LAWN, mesh);
    add_walls(surface, COVER_GRASS, COVER_LAWN, mesh);
}

void surface_mesh_water(const Surface *surface, Mesh *mesh) {
    add_covers(surface, COVER_WATER, COVER_WATER, mesh);
}

void surface_mesh_streets(const Surface *surface, Mesh *mesh) {
    add_covers(surface, COVER_ALLEY, COVER_SQUARE, mesh);
    add_walls(surface, COVER_ALLEY, COVER_SQUARE, mesh);
    add_undersides(surface, mesh);
}
