#include "extrude/mesh/ground/furniture.h"

#include "extrude/mesh/ground/finishes.h"
#include "extrude/terrain/site/stroke.h"

// Metres.
static const double LEAST_RAILED_DROP = 0.7;
static const double POST_SPACING = 2.2, POST_HALF = 0.04;

static const double STEEPEST_RAILED_VERGE = 0.1; // a wall that slopes more is the end of a bank

// In section: metres in from the edge, and up from the pavement.
typedef struct {
    double outer, inner, bottom, top;
    bool stone;
} Bar;

static const Bar PARAPET = {0, 0.3, 0, 0.95, true};
static const Bar PLINTH = {0, 0.3, 0, 0.42, true};
static const Bar MIDDLE_RAIL = {0.13, 0.17, 0.7, 0.74, false};
static const Bar HANDRAIL = {0.1, 0.2, 1, 1.06, false};

// The unit normals, towards the land, of the railed sides that end and start at a vertex.
typedef struct {
    Vec2 before, after;
} Bend;

typedef struct {
    Vec2 at, inward;
    double ground;
    bool is_last; // the railing does not go on
} End;

static double drop_at(const Surface *surface, int32_t vertex) {
    return surface->reliefs.items[vertex].land - surface->reliefs.items[vertex].water;
}

static bool is_railed(const Surface *surface, int32_t side) {
    const Triangulation *net = &surface->net;
    const Covers own = covers_left_of(net, side);
    if (!covers_are_open_water(covers_right_of(net, side)) || !own || covers_are_open_water(own))
        return false;
    if (covers_are_deck(own) || surface->detail == DETAIL_LOW)
        return covers_are_deck(own);
    const int32_t from = side_start(net, side), to = side_end(net, side);
    const double first = drop_at(surface, from), last = drop_at(surface, to);
    const double length = vec2_distance(surface_position(surface, from), surface_position(surface, to));
    return first + last > 2 * LEAST_RAILED_DROP &&
           (covers_are_street(own) || fabs(first - last) < STEEPEST_RAILED_VERGE * length);
}

static End end_at(const Surface *surface, int32_t vertex, Bend bend) {
    const bool is_last = vec2_length(bend.before) == 0 || vec2_length(bend.after) == 0;
    return (End){surface_position(surface, vertex), corner_mitre(bend.before, bend.after),
                 surface->reliefs.items[vertex].land, is_last};
}

static void add_bar(End from, End to, Bar bar, Mesh *mesh) {
    const Finish finish = bar.stone ? MASONRY : IRONWORK;
    const Vec2 section[] = {
        {bar.outer, bar.bottom}, {bar.outer, bar.top}, {bar.inner, bar.top}, {bar.inner, bar.bottom}};
    Vec3 start[4], end[4];
    for (int32_t i = 0; i < 4; i++) {
        // The inner face of stone reaches down to a roadway that comes right up to it.
        const double up = section[i].y - (bar.stone && i == 3 ? KERB_HEIGHT : 0);
        start[i] = vec3_at(vec2_along(from.at, from.inward, section[i].x), from.ground + up);
        end[i] = vec3_at(vec2_along(to.at, to.inward, section[i].x), to.ground + up);
    }
    for (int32_t i = 0; i < (bar.stone ? 3 : 4); i++)
        mesh_add_face(mesh, (Vec3[]){start[i], end[i], end[(i + 1) % 4], start[(i + 1) % 4]}, NULL, 4,
                      finish);
    if (from.is_last)
        mesh_add_face(mesh, start, NULL, 4, finish);
    if (to.is_last)
        mesh_add_face(mesh, (Vec3[]){end[3], end[2], end[1], end[0]}, NULL, 4, finish);
}

static void add_posts(End from, End to, Mesh *mesh) {
    const double middle = (HANDRAIL.outer + HANDRAIL.inner) / 2;
    const Vec2 start = vec2_along(from.at, from.inward, middle), end = vec2_along(to.at, to.inward, middle);
    const double length = vec2_distance(start, end);
    const int32_t count = (int32_t)(length / POST_SPACING + 0.75);
    // Evenly along the side, and one more at each end of the railing.
    for (int32_t i = -from.is_last; i < count + to.is_last; i++) {
        const double inset = fmin(0.5, 2 * POST_HALF / length);
        const double share = i < 0 ? inset : i == count ? 1 - inset : (i + 0.5) / count;
        post_mesh(vec3_at(vec2_lerp(start, end, share), lerp(from.ground, to.ground, share)),
                  HANDRAIL.bottom + 0.02, vec2_unit(vec2_sub(end, start)), POST_HALF, POST_HALF, IRONWORK,
                  mesh);
    }
}

// Mitres would cross on a short side in a tight corner, which is given square ends.
static void uncross(End *from, End *to) {
    const Vec2 span = vec2_sub(to->at, from->at), inward = vec2_left(vec2_unit(span));
    const Vec2 inner = vec2_along(span, vec2_sub(to->inward, from->inward), PARAPET.inner);
    if (vec2_cross(inner, from->inward) <= 0 || vec2_cross(inner, to->inward) <= 0 ||
        vec2_dot(inward, from->inward) <= 0 || vec2_dot(inward, to->inward) <= 0)
        from->inward = to->inward = inward;
}

static void add_railing(End from, End to, Detail detail, Mesh *mesh) {
    uncross(&from, &to);
    if (detail == DETAIL_LOW) {
        add_bar(from, to, PARAPET, mesh);
        return;
    }
    add_bar(from, to, PLINTH, mesh);
    add_bar(from, to, MIDDLE_RAIL, mesh);
    add_bar(from, to, HANDRAIL, mesh);
    add_posts(from, to, mesh);
}

void railings_mesh(const Surface *surface, Mesh *mesh) {
    const Triangulation *net = &surface->net;
    Bend *bends = NEW(Bend, net->vertices.count);
    Indices railed = {0};
    for (int32_t side = 0; side < net->sides.count; side++) {
        if (!is_railed(surface, side))
            continue;
        const int32_t from = side_start(net, side), to = side_end(net, side);
        bends[from].after = bends[to].before =
            vec2_left(vec2_unit(vec2_sub(surface_position(surface, to), surface_position(surface, from))));
        array_push(&railed, side);
    }
    for (int32_t i = 0; i < railed.count; i++) {
        const int32_t from = side_start(net, railed.items[i]), to = side_end(net, railed.items[i]);
        add_railing(end_at(surface, from, bends[from]), end_at(surface, to, bends[to]), surface->detail,
                    mesh);
    }
    array_free(&railed);
    free(bends);
}
