#include "extrude/mesh/ground/triangulation.h"

// Small enough that the circle test fits in 64 bits.
enum { FRAME_MARGIN = TILE_STEPS / 4 };

static int32_t add_triangle(Triangulation *net) {
    array_reserve(&net->sides, (int64_t)net->sides.count + 3);
    net->sides.count += 3;
    array_push(&net->covers, 0);
    return net->covers.count - 1;
}

static void put_side(Triangulation *net, int32_t side, HalfEdge value) {
    net->sides.items[side] = value;
    net->leaving.items[value.from] = side;
}

// Moves a side whose twin stays where it is.
static void move_side(Triangulation *net, int32_t side, HalfEdge value) {
    put_side(net, side, value);
    if (value.twin != NO_TWIN)
        net->sides.items[value.twin].twin = side;
    array_push(&net->suspects, side);
}

static int32_t add_vertex(Triangulation *net, Spot spot) {
    array_push(&net->vertices, spot);
    array_push(&net->leaving, 0);
    return net->vertices.count - 1;
}

Triangulation triangulation_new(Spot size) {
    static const HalfEdge sides[] = {{0, NO_TWIN, 0}, {1, NO_TWIN, 0}, {2, 3, 0},
                                     {0, 2, 0},       {2, NO_TWIN, 0}, {3, NO_TWIN, 0}};
    const int32_t low = -FRAME_MARGIN, east = size.x + FRAME_MARGIN, north = size.y + FRAME_MARGIN;
    const Spot corners[FRAME_CORNERS] = {{low, low}, {east, low}, {east, north}, {low, north}};
    Triangulation net = {0};
    for (int32_t i = 0; i < FRAME_CORNERS; i++)
        add_vertex(&net, corners[i]);
    add_triangle(&net);
    add_triangle(&net);
    for (int32_t i = 0; i < COUNT_OF(sides); i++)
        put_side(&net, i, sides[i]);
    return net;
}

void triangulation_free(Triangulation *net) {
    array_free(&net->vertices);
    array_free(&net->sides);
    array_free(&net->covers);
    array_free(&net->leaving);
    array_free(&net->suspects);
}

static int64_t turn_from_side(const Triangulation *net, int32_t side, Spot spot) {
    return spot_turn(side_spot(net, side), side_spot(net, side_next(side)), spot);
}

int32_t triangulation_find(const Triangulation *net, Spot spot, int32_t near) {
    // Among fences, a walk that always tries the sides in one order can go round in a circle.
    for (uint32_t dice = 1;; dice = dice * 1664525U + 1013904223U) {
        int32_t side = 3 * near + (int32_t)((dice >> 16) % 3), tried = 0;
        for (; tried < 3 && turn_from_side(net, side, spot) >= 0; tried++)
            side = side_next(side);
        if (tried == 3)
            return near;
        near = net->sides.items[side].twin / 3;
    }
}

// ---- flips

// The corner that faces the side, in the side's own triangle.
static Spot apex_of(const Triangulation *net, int32_t side) {
    return side_spot(net, side_previous(side));
}

static bool in_circle(Spot a, Spot b, Spot c, Spot spot) {
    const int64_t ax = a.x - spot.x, ay = a.y - spot.y, bx = b.x - spot.x, by = b.y - spot.y;
    const int64_t cx = c.x - spot.x, cy = c.y - spot.y;
    return (ax * ax + ay * ay) * (bx * cy - by * cx) + (bx * bx + by * by) * (cx * ay - cy * ax) +
               (cx * cx + cy * cy) * (ax * by - ay * bx) >
           0;
}

// Swaps the side for the other diagonal of its two triangles. It keeps its index.
static void flip(Triangulation *net, int32_t side) {
    const HalfEdge *sides = net->sides.items;
    const int32_t twin = sides[side].twin;
    const HalfEdge after = sides[side_next(side)], before = sides[side_previous(side)];
    const HalfEdge twin_after = sides[side_next(twin)], twin_before = sides[side_previous(twin)];
    put_side(net, side, (HalfEdge){before.from, twin, 0});
    move_side(net, side_next(side), twin_before);
    move_side(net, side_previous(side), after);
    put_side(net, twin, (HalfEdge){twin_before.from, side, 0});
    move_side(net, side_next(twin), before);
    move_side(net, side_previous(twin), twin_after);
}

void triangulation_relax(Triangulation *net) {
    while (net->suspects.count) {
        const int32_t side = array_pop(&net->suspects);
        const HalfEdge half = net->sides.items[side];
        if (!half.fence && half.twin != NO_TWIN &&
            in_circle(side_spot(net, side), side_spot(net, half.twin), apex_of(net, side),
                      apex_of(net, half.twin)))
            flip(net, side);
    }
}

// ---- new vertices

// One triangle of the fan round a new vertex.
typedef struct {
    int32_t triangle;
    Covers covers;
    HalfEdge rim;
    int32_t fence_in, fence_out; // of its sides towards and away from the vertex
} Blade;

static Blade blade_on(const Triangulation *net, int32_t side, int32_t triangle) {
    return (Blade){.triangle = triangle, .covers = covers_left_of(net, side), .rim = net->sides.items[side]};
}

static void make_fan(Triangulation *net, int32_t vertex, const Blade *blades, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        const Blade *blade = &blades[i], *next = &blades[(i + 1) % count];
        const int32_t first = 3 * blade->triangle, before = 3 * blades[(i + count - 1) % count].triangle;
        move_side(net, first, blade->rim);
        put_side(net, first + 1, (HalfEdge){next->rim.from, 3 * next->triangle + 2, blade->fence_in});
        put_side(net, first + 2, (HalfEdge){vertex, before + 1, blade->fence_out});
        net->covers.items[blade->triangle] = blade->covers;
    }
}

static void split_side(Triangulation *net, int32_t side, int32_t vertex) {
    const int32_t halves[] = {side, net->sides.items[side].twin};
    Blade blades[4];
    for (size_t i = 0; i < 2; i++) {
        const int32_t added = add_triangle(net);
        blades[2 * i] = blade_on(net, side_next(halves[i]), halves[i] / 3);
        blades[2 * i + 1] = blade_on(net, side_previous(halves[i]), added);
        blades[2 * i].fence_out = blades[2 * i + 1].fence_in = net->sides.items[halves[i]].fence;
    }
    make_fan(net, vertex, blades, 4);
}

static void split_triangle(Triangulation *net, int32_t triangle, int32_t vertex) {
    Blade blades[3];
    for (int32_t i = 0; i < 3; i++) {
        const int32_t home = i ? add_triangle(net) : triangle;
        blades[i] = blade_on(net, 3 * triangle + i, home);
    }
    make_fan(net, vertex, blades, 3);
}

int32_t triangulation_insert(Triangulation *net, Spot spot, int32_t near) {
    const int32_t triangle = net->recent = triangulation_find(net, spot, near);
    int32_t touched = -1;
    for (int32_t side = 3 * triangle; side < 3 * triangle + 3; side++) {
        if (spots_equal(side_spot(net, side), spot))
            return side_start(net, side);
        if (turn_from_side(net, side, spot) == 0)
            touched = side;
    }
    const int32_t vertex = add_vertex(net, spot);
    if (touched >= 0)
        split_side(net, touched, vertex);
    else
        split_triangle(net, triangle, vertex);
    triangulation_relax(net);
    net->recent = net->leaving.items[vertex] / 3;
    return vertex;
}

// ---- new sides

// The side from `from` that points at the spot, or else the last one clockwise of that.
static int32_t side_towards(const Triangulation *net, int32_t from, Spot spot) {
    int32_t side = net->leaving.items[from];
    while (turn_from_side(net, side, spot) < 0 || turn_from_side(net, side_previous(side), spot) <= 0)
        side = net->sides.items[side_previous(side)].twin;
    return side;
}

// A side by its two ends, since flips change its index.
typedef struct {
    int32_t from, to;
} Pair;
typedef ARRAY(Pair) Pairs;

static int32_t side_between(const Triangulation *net, Pair pair) {
    if (pair.from < FRAME_CORNERS) // there is no going right round a corner of the frame
        pair = (Pair){pair.to, pair.from};
    return side_towards(net, pair.from, net->vertices.items[pair.to]);
}

static void list_crossed(const Triangulation *net, int32_t side, Spot from, Spot to, Pairs *crossed) {
    for (;;) {
        array_push(crossed, (Pair){side_start(net, side), side_end(net, side)});
        const int32_t twin = net->sides.items[side].twin;
        const int64_t turn = spot_turn(from, to, apex_of(net, twin));
        if (turn == 0)
            return;
        side = turn > 0 ? side_next(twin) : side_previous(twin);
    }
}

static bool parts(Spot from, Spot to, Spot a, Spot b) {
    return spot_turn(from, to, a) * spot_turn(from, to, b) < 0;
}

// Sloan's method: flip each crossed side whose two triangles are convex together, until none is left.
int32_t triangulation_connect(Triangulation *net, int32_t from, int32_t to) {
    const Spot start = net->vertices.items[from], end = net->vertices.items[to];
    const int32_t first = side_towards(net, from, end);
    if (turn_from_side(net, first, end) == 0)
        return first;
    Pairs crossed = {0};
    list_crossed(net, side_next(first), start, end, &crossed);
    for (int32_t i = 0; i < crossed.count; i++) {
        const int32_t side = side_between(net, crossed.items[i]), twin = net->sides.items[side].twin;
        if (parts(apex_of(net, side), apex_of(net, twin), side_spot(net, side), side_spot(net, twin))) {
            flip(net, side);
            array_push(&net->suspects, side);
        }
        if (parts(start, end, side_spot(net, side), side_spot(net, twin)))
            array_push(&crossed, (Pair){side_start(net, side), side_end(net, side)});
    }
    array_free(&crossed);
    return side_towards(net, from, end);
}
