#include "extrude/buildings/design/massing.h"

// Metres.
static const double WELL_WIDTH = 1.9;
static const double LEAST_APRON = 1.15, USUAL_APRON = 1.8; // of floor before the first step

static const Mass *tallest_mass(const BuildingForm *form) {
    const Mass *tallest = form->masses;
    for (int32_t i = 1; i < form->mass_count; i++)
        if (form->masses[i].floors > tallest->floors)
            tallest = &form->masses[i];
    return tallest;
}

// `within` is the tallest mass less its outer walls. The well keeps to one side of its bay, so as to leave a
// passage on the other.
static bool place_well(BuildingForm *form, const Convex *within, double front) {
    const double length =
        LANDING + GOING * (flight_risers(fmax(form->ground_height, form->floor_height)) - 1);
    const double hug = fmax(form->bay.x / 2 - OUTER_WALL - WELL_WIDTH / 2, 0) *
                       (form->door.x < convex_middle(within).x ? -1 : 1);
    const double shifts[] = {hug, -hug, 0, -0.6, 0.6, -1.2, 1.2}, aprons[] = {USUAL_APRON, LEAST_APRON};
    for (int32_t i = 0; i < COUNT_OF(shifts); i++)
        for (int32_t j = 0; j < COUNT_OF(aprons); j++) {
            const Vec2 low = {form->door.x + shifts[i] - WELL_WIDTH / 2, front + OUTER_WALL + aprons[j]};
            form->well = (Box){low, {low.x + WELL_WIDTH, low.y + length}};
            if (convex_holds_box(within, (Box){{low.x, low.y - 1}, form->well.high}))
                return true;
        }
    return false;
}

bool entrance_place(const Lot *lot, BuildingForm *form, double side) {
    const Mass *tallest = tallest_mass(form);
    const Convex ground = form_shape(form, 0), top = form_shape(form, (int32_t)(tallest - form->masses));
    const Convex ground_within = convex_grown(&ground, -OUTER_WALL),
                 top_within = convex_grown(&top, 1e-3 - OUTER_WALL);
    double left, right;
    if (!convex_span(&top, tallest->box.low.y + 1e-3, &left, &right))
        return false;
    const int32_t first = (int32_t)lround(left / form->bay.x),
                  count = (int32_t)lround(right / form->bay.x) - first;
    const int32_t wanted = clamp_int((int32_t)(side * count), 0, count - 1);
    form->door_width = fmin(form->door_width, form->bay.x - 1);
    for (int32_t i = 0; i < 2 * count; i++) {
        const int32_t column = wanted + (i % 2 ? (i + 1) / 2 : -i / 2);
        form->door = (Vec2){(first + column + 0.5) * form->bay.x, form->masses[0].box.low.y};
        // The bay must have room for the windows above the door too.
        const double pier =
            fminf(material_info(form->facade)->window.pier, material_info(form->ground_facade)->window.pier);
        const Vec2 half = {fmax(form->door_width / 2 + 0.05, (0.5 - pier) * form->bay.x), 0};
        const Box mat = {vec2_add(vec2_sub(form->door, half), (Vec2){0, OUTER_WALL}),
                         vec2_add(vec2_add(form->door, half), (Vec2){0, OUTER_WALL + 0.8})};
        if (column >= 0 && column < count && convex_holds_box(&ground_within, mat) &&
            lot_has_way_from(lot, frame_to_map(form->frame, form->door), form->door_width + 0.5) &&
            (form->floors == 1 || place_well(form, &top_within, tallest->box.low.y)))
            return true;
    }
    return false;
}

// Whether the box holds the far side of a bay of the first mass's wall, and the stairs are not in the way
// there.
static bool opens_onto(const BuildingForm *form, Box box, Vec2 bay_middle, Vec2 outward) {
    const Vec2 inside = vec2_along(bay_middle, outward, -OUTER_WALL - 0.5);
    return box_contains(box, vec2_along(bay_middle, outward, 1)) &&
           convex_clearance(&form->envelope, bay_middle) > 1 &&
           (form->floors == 1 || !box_contains(box_grow(form->well, 0.7), inside));
}

bool entrance_allows(const BuildingForm *form, Box box) {
    if (box.low.y < form->door.y - 0.1 && box.low.x < form->door.x && form->door.x < box.high.x)
        return false;
    const Box first = form->masses[0].box;
    for (int32_t i = (int32_t)floor(box.low.x / form->bay.x); i * form->bay.x < box.high.x; i++) {
        const double x = (i + 0.5) * form->bay.x;
        if (x > first.low.x && x < first.high.x &&
            (opens_onto(form, box, (Vec2){x, first.low.y}, (Vec2){0, -1}) ||
             opens_onto(form, box, (Vec2){x, first.high.y}, (Vec2){0, 1})))
            return true;
    }
    for (int32_t i = (int32_t)lround(first.low.y / form->bay.y); (i + 0.5) * form->bay.y < first.high.y;
         i++) {
        const double y = (i + 0.5) * form->bay.y;
        if (opens_onto(form, box, (Vec2){first.low.x, y}, (Vec2){-1, 0}) ||
            opens_onto(form, box, (Vec2){first.high.x, y}, (Vec2){1, 0}))
            return true;
    }
    return false;
}
