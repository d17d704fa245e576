// Two flights to a floor: up the left of the well to a landing at its back, and on up the right.
#include "extrude/buildings/inside/inside.h"

#include "extrude/buildings/panels.h"

// Metres.
static const double RAIL = 0.95, RAIL_THICKNESS = 0.04, WAIST = 0.2;
static const Finish TREADS = {MATERIAL_BOARDS, 0xA9794C}, HANDRAIL = {MATERIAL_BOARDS, 0x6B4528},
                    PAINTED = {MATERIAL_PAINT, 0xF1EDE4}, BALUSTRADE = {MATERIAL_PAINT, 0xB39B7C};

// From the foot of the first riser to the head of the last. It climbs to the left of `risers`.
typedef struct {
    Upright risers;
    double width, run, bottom, top;
    int32_t count;
} Flight;

static void build_flight(const Flight *flight, Mesh *mesh) {
    const Upright risers = flight->risers;
    const double rise = (flight->top - flight->bottom) / flight->count,
                 going = flight->run / (flight->count - 1), width = flight->width;
    const double left = RAIL_THICKNESS, right = width - RAIL_THICKNESS;
    for (int32_t i = 0; i < flight->count; i++) {
        const double top = flight->bottom + (i + 1) * rise, depth = i * going;
        upright_draw(risers, (Box){{left, top - rise}, {right, top}}, depth, NULL, PAINTED, mesh);
        const Vec3 tread[] = {upright_point(risers, left, top, depth),
                              upright_point(risers, right, top, depth),
                              upright_point(risers, right, top, depth + going),
                              upright_point(risers, left, top, depth + going)};
        if (i + 1 < flight->count)
            mesh_add_face(mesh, tread, NULL, 4, TREADS);
    }
    const double low = flight->bottom - WAIST, high = flight->top - rise - WAIST;
    const Vec3 soffit[] = {
        upright_point(risers, left, low, 0), upright_point(risers, left, high, flight->run),
        upright_point(risers, right, high, flight->run), upright_point(risers, right, low, 0)};
    mesh_add_face(mesh, soffit, NULL, 4, PAINTED);
    for (int32_t side = 0; side < 2; side++) {
        const Upright string = {plan_of(upright_point(risers, side ? width : RAIL_THICKNESS, 0, 0)),
                                vec2_left(risers.direction)};
        upright_draw_slab(string, (Box){{0, low}, {flight->run, high}},
                          (Vec2){RAIL_THICKNESS, WAIST + rise + RAIL}, BALUSTRADE, HANDRAIL, mesh);
    }
}

// Just inside the left, back and right of a box, from `bottom` up to a rail's height above `floor`.
static void build_guard(Box box, double bottom, double floor, Mesh *mesh) {
    const Vec2 size = box_size(box), section = {RAIL_THICKNESS, floor + RAIL - bottom};
    const Upright sides[] = {
        {{box.high.x, box.low.y}, {0, 1}}, {box.high, {-1, 0}}, {{box.low.x, box.high.y}, {0, -1}}};
    const Range stretches[] = {{0, size.y - RAIL_THICKNESS}, {0, size.x}, {RAIL_THICKNESS, size.y}};
    for (int32_t i = 0; i < 3; i++)
        upright_draw_slab(sides[i], (Box){{stretches[i].low, bottom}, {stretches[i].high, bottom}}, section,
                          BALUSTRADE, HANDRAIL, mesh);
}

void stairs_mesh(const BuildingForm *form, int32_t floor, Mesh *mesh) {
    const double bottom = form_level(form, floor), top = form_level(form, floor + 1),
                 halfway = (bottom + top) / 2;
    const Box well = form->well,
              within = {{well.low.x + 0.015, well.low.y}, {well.high.x - 0.015, well.high.y - 0.015}};
    const Box landing = {{within.low.x, well.high.y - LANDING}, within.high};
    const double width = box_size(within).x / 2, run = landing.low.y - well.low.y;
    const int32_t count = flight_risers(top - bottom);
    build_flight(&(Flight){{within.low, {1, 0}}, width, run, bottom, halfway, count}, mesh);
    build_flight(&(Flight){{{within.high.x, landing.low.y}, {-1, 0}}, width, run, halfway, top, count}, mesh);

    const double under_landing = halfway - (halfway - bottom) / count - WAIST;
    const Convex platform = convex_from_box(landing, 0);
    level_draw(&platform, halfway, true, TREADS, mesh);
    level_draw(&platform, under_landing, false, PAINTED, mesh);
    upright_draw((Upright){landing.low, {1, 0}}, (Box){{width, under_landing}, {2 * width, halfway - WAIST}},
                 0, NULL, PAINTED, mesh);
    build_guard(landing, under_landing - 0.01, halfway, mesh);

    const double overlap = RAIL_THICKNESS - 0.008;
    build_guard((Box){{well.low.x - overlap, well.low.y}, {well.high.x + overlap, well.high.y + overlap}},
                top - SLAB - 0.02, top, mesh);
    const Upright brink = {{within.low.x + width, well.low.y}, {-1, 0}};
    const bool last = floor + 2 == form->floors;
    upright_draw(brink, (Box){{0, top - SLAB}, {width, top}}, 0, NULL, PAINTED, mesh);
    if (last)
        upright_draw_slab(brink, (Box){{0, top}, {width + 0.05, top}}, (Vec2){RAIL_THICKNESS, RAIL},
                          BALUSTRADE, HANDRAIL, mesh);
}

void stairs_route(const BuildingForm *form, int32_t floor, Route *route) {
    const Box well = form->well;
    const double bottom = form_level(form, floor), top = form_level(form, floor + 1),
                 halfway = (bottom + top) / 2;
    const double left = lerp(well.low.x, well.high.x, 0.25), right = lerp(well.low.x, well.high.x, 0.75);
    const double front = well.low.y - APRON / 2, back = well.high.y - LANDING / 2 - 0.02;
    array_push(route, (Vec3){left, front, bottom});
    array_push(route, (Vec3){left, back, halfway});
    array_push(route, (Vec3){right, back, halfway});
    array_push(route, (Vec3){right, front, top});
}
