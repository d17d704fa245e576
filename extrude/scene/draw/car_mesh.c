#include "extrude/scene/draw/car_mesh.h"

static const Finish PAINT = {MATERIAL_METAL, 0xFFFFFF}, GLAZING = {MATERIAL_METAL, 0x27323C};
static const Finish RUBBER = {MATERIAL_PLAIN, 0x232325}, HUB = {MATERIAL_PLAIN, 0xB4B6B8};
static const Finish HEADLAMP = {MATERIAL_LAMP, 0xF4F0E0}, TAIL_LAMP = {MATERIAL_LAMP, 0xB01812};

static const double HALF_LENGTH = 2.05, HALF_WIDTH = 0.86, SILL = 0.24, WHEEL_RADIUS = 0.32;

// A level outline of the car: a rectangle with cut corners.
typedef struct {
    double height, back, front, half_width, chamfer;
} Deck;

// Where each shape's cabin meets the body, and its roof: a saloon, a hatchback and a van.
static const Deck cabins[CAR_SHAPE_COUNT][2] = {
    {{0.9, -1.45, 1.0, 0.8, 0.08}, {1.36, -0.9, 0.3, 0.66, 0.07}},
    {{0.9, -1.92, 1.05, 0.8, 0.08}, {1.42, -1.55, 0.35, 0.68, 0.07}},
    {{1.05, -1.95, 1.45, 0.8, 0.08}, {1.72, -1.88, 0.85, 0.73, 0.07}},
};

enum { DECK_CORNERS = 8 };

static Vec3 deck_corner(Deck deck, int32_t corner) {
    const double cut = deck.chamfer, side = deck.half_width;
    const Vec2 corners[DECK_CORNERS] = {{deck.front, cut - side}, {deck.front, side - cut},
                                        {deck.front - cut, side}, {deck.back + cut, side},
                                        {deck.back, side - cut},  {deck.back, cut - side},
                                        {deck.back + cut, -side}, {deck.front - cut, -side}};
    return vec3_at(corners[corner % DECK_CORNERS], deck.height);
}

// The sides between two decks. The cut corners are the pillars.
static void add_storey(Mesh *mesh, Deck low, Deck high, Finish sides, Finish corners) {
    for (int32_t i = 0; i < DECK_CORNERS; i++)
        mesh_add_face(mesh,
                      (Vec3[]){deck_corner(low, i), deck_corner(low, i + 1), deck_corner(high, i + 1),
                               deck_corner(high, i)},
                      NULL, 4, i % 2 ? corners : sides);
}

static void add_lid(Mesh *mesh, Deck deck, Finish finish) {
    Vec3 corners[DECK_CORNERS];
    for (int32_t i = 0; i < DECK_CORNERS; i++)
        corners[i] = deck_corner(deck, i);
    mesh_add_face(mesh, corners, NULL, DECK_CORNERS, finish);
}

// `side` is 1 on the left and -1 on the right.
static void add_wheel(Mesh *mesh, double along, double side) {
    enum { SIDES = 10 };
    Vec3 tyre[SIDES], hub[SIDES];
    for (int32_t i = 0; i < SIDES; i++) {
        const Vec2 way = vec2_from_angle(-side * 2 * M_PI * i / SIDES);
        tyre[i] =
            (Vec3){along + way.x * WHEEL_RADIUS, side * (HALF_WIDTH + 0.02), (1 + way.y) * WHEEL_RADIUS};
        hub[i] = (Vec3){along + way.x * 0.18, side * (HALF_WIDTH + 0.03), WHEEL_RADIUS + way.y * 0.18};
    }
    mesh_add_face(mesh, tyre, NULL, SIDES, RUBBER);
    mesh_add_face(mesh, hub, NULL, SIDES, HUB);
    for (int32_t i = 0; i < SIDES; i++) {
        const Vec3 from = tyre[i], to = tyre[(i + 1) % SIDES];
        mesh_add_face(mesh, (Vec3[]){to, from, {from.x, side * 0.62, from.z}, {to.x, side * 0.62, to.z}},
                      NULL, 4, RUBBER);
    }
}

// A patch on the nose when `end` is 1, or on the tail when it is -1.
static void add_patch(Mesh *mesh, double end, double middle, double half_width, Finish finish) {
    const double x = end * (HALF_LENGTH + 0.01);
    mesh_add_wall(mesh, (Vec2){x, middle - end * half_width}, (Vec2){x, middle + end * half_width}, 0.54,
                  0.69, finish);
}

void car_mesh(int32_t shape, Mesh *mesh) {
    const Deck *cabin = cabins[shape], roof = {cabin[1].height + 0.06, cabin[1].back + 0.1,
                                               cabin[1].front - 0.18, cabin[1].half_width - 0.1, 0.1};
    const Deck floor = {SILL, -HALF_LENGTH + 0.08, HALF_LENGTH - 0.08, HALF_WIDTH - 0.03, 0.2};
    const Deck bumper = {0.4, -HALF_LENGTH, HALF_LENGTH, HALF_WIDTH, 0.16};
    const Deck waist = {0.72, -HALF_LENGTH, HALF_LENGTH, HALF_WIDTH, 0.16};
    const Deck bonnet = {cabin[0].height - 0.06, -HALF_LENGTH + 0.04, HALF_LENGTH - 0.25, HALF_WIDTH - 0.04,
                         0.16};
    add_storey(mesh, floor, bumper, RUBBER, RUBBER);
    add_storey(mesh, bumper, waist, PAINT, PAINT);
    add_storey(mesh, waist, bonnet, PAINT, PAINT);
    add_storey(mesh, bonnet, cabin[0], PAINT, PAINT);
    add_storey(mesh, cabin[0], cabin[1], GLAZING, PAINT);
    add_storey(mesh, cabin[1], roof, PAINT, PAINT);
    add_lid(mesh, roof, PAINT);
    // The dark under the car, which grounds it where it casts no shadow.
    add_lid(mesh, (Deck){0.04, -HALF_LENGTH + 0.1, HALF_LENGTH - 0.1, HALF_WIDTH - 0.04, 0.3},
            (Finish){MATERIAL_PLAIN, 0x303034});
    add_patch(mesh, 1, 0, 0.3, RUBBER);
    for (int32_t side = -1; side <= 1; side += 2) {
        add_wheel(mesh, 1.3, side);
        add_wheel(mesh, -1.25, side);
        add_patch(mesh, 1, side * 0.53, 0.15, HEADLAMP);
        add_patch(mesh, -1, side * 0.53, 0.15, TAIL_LAMP);
    }
}

bool car_is_painted(const Vertex *vertex) {
    return vertex->material == PAINT.material && vertex->colour[0] == 0xFF;
}
