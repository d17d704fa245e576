#include "extrude/buildings/design/walls.h"

static const double TOUCHING = 1e-4, SHORTEST_WALL = 2e-3; // metres

// A party wall is blank, but for the part of a tall one that is likely to rise above the neighbour.
enum { NEIGHBOUR_FLOORS = 7, TALL_FLOORS = 11 };

// The stretch of a side, in metres along it, that another mass hides up to some floor.
typedef struct {
    double from, to;
    int32_t floors;
} Cover;

static Cover cover_by(const BuildingForm *form, const Convex *shapes, int32_t other, int32_t mass,
                      int32_t edge) {
    const Vec2 from = shapes[mass].at[edge], to = convex_next(&shapes[mass], edge);
    const double length = vec2_distance(from, to);
    const int32_t own_floors = form->masses[mass].floors;
    Cover cover = {0, length, form->masses[other].floors};
    for (int32_t i = 0; i < shapes[other].count; i++) {
        const HalfPlane side = convex_side(&shapes[other], i);
        const double a = half_plane_excess(side, from), b = half_plane_excess(side, to);
        if (fabs(a) < TOUCHING && fabs(b) < TOUCHING) {
            // Where two sides are flush the wall is the taller mass's, so that no two faces coincide.
            const bool flush = vec2_cross(side.normal, vec2_sub(to, from)) > 0;
            if (flush && (cover.floors < own_floors || (cover.floors == own_floors && other > mass)))
                return (Cover){0};
        } else if (a > -TOUCHING && b > -TOUCHING) {
            return (Cover){0};
        } else if (a > TOUCHING) {
            cover.from = fmax(cover.from, length * a / (a - b));
        } else if (b > TOUCHING) {
            cover.to = fmin(cover.to, length * a / (a - b));
        }
    }
    return cover;
}

static void add_side(const BuildingForm *form, const Convex *shapes, int32_t mass, int32_t edge,
                     Walls *walls) {
    Cover covers[MOST_MASSES];
    for (int32_t i = 0; i < form->mass_count; i++)
        covers[i] = i == mass ? (Cover){0} : cover_by(form, shapes, i, mass, edge);
    const Vec2 from = shapes[mass].at[edge], to = convex_next(&shapes[mass], edge);
    const double length = vec2_distance(from, to);
    const Vec2 direction = vec2_unit(vec2_sub(to, from));
    const bool in_front = direction.x > 0.99 && (mass == 0 || form->massing != MASSING_TERRACE);
    int32_t previous_floor = -1;
    for (double start = 0; start < length - SHORTEST_WALL;) {
        double end = length;
        int32_t floor = 0;
        for (int32_t i = 0; i < form->mass_count; i++) {
            if (covers[i].to <= fmax(start, covers[i].from) + SHORTEST_WALL)
                continue;
            const bool begun = covers[i].from <= start + SHORTEST_WALL;
            end = fmin(end, begun ? covers[i].to : covers[i].from);
            floor = max_int(floor, begun ? covers[i].floors : 0);
        }
        if (floor < form->masses[mass].floors && (floor == previous_floor || walls->count < MOST_WALLS)) {
            if (floor != previous_floor)
                walls->items[walls->count++] =
                    (Wall){.from = vec2_along(from, direction, start),
                           .direction = direction,
                           .kind = in_front ? EDGE_STREET : (EdgeKind)shapes[mass].tag[edge],
                           .first_floor = floor,
                           .end_floor = form->masses[mass].floors,
                           .door_bay = -1};
            Wall *wall = &walls->items[walls->count - 1];
            wall->to = vec2_along(from, direction, end);
            wall->length = vec2_distance(wall->from, wall->to);
        }
        previous_floor = floor;
        start = end;
    }
}

static void find_sides(const BuildingForm *form, Walls *walls) {
    Convex shapes[MOST_MASSES];
    for (int32_t i = 0; i < form->mass_count; i++)
        shapes[i] = form_shape(form, i);
    walls->count = 0;
    for (int32_t i = 0; i < form->mass_count; i++)
        for (int32_t edge = 0; edge < shapes[i].count; edge++)
            add_side(form, shapes, i, edge, walls);
}

const Wall *walls_neighbour(const Walls *walls, const Wall *wall, int32_t floor, bool at_start) {
    for (int32_t i = 0; i < walls->count; i++) {
        const Wall *other = &walls->items[i];
        const Vec2 gap = at_start ? vec2_sub(other->to, wall->from) : vec2_sub(other->from, wall->to);
        if (fabs(gap.x) + fabs(gap.y) < 4 * SHORTEST_WALL && other != wall && wall_reaches(other, floor))
            return other;
    }
    return NULL;
}

// Metres at one end of a wall that the thickness of the next one takes up.
static double end_margin(const Walls *walls, const Wall *wall, bool at_start) {
    const Wall *next = walls_neighbour(walls, wall, wall->first_floor, at_start);
    const double mitre = next ? fabs(corner_mitre(wall->direction, next->direction)) : 0;
    const double across = fabs(wall->direction.x), back = fabs(wall->direction.y);
    // Where two masses join in one line, the next is an inner wall along the grid.
    return OUTER_WALL * (mitre < 1e-3 ? (1 + fmin(across, back)) / fmax(across, back) : fmax(mitre, 1)) -
           TOUCHING;
}

// A wall that runs with the grid takes its bays from it. A slanting one is divided evenly.
static void lay_bays(const BuildingForm *form, const Walls *walls, Wall *wall) {
    const int32_t axis = fabs(wall->direction.y) > fabs(wall->direction.x);
    const double heading = vec2_part(wall->direction, axis);
    const bool with_grid = fabs(heading) > 0.985;
    wall->bay_width = with_grid ? vec2_part(form->bay, axis) / fabs(heading)
                                : wall->length / bays_in(wall->length, form->bay.x);
    wall->blind_floors = wall->kind == EDGE_PARTY ? NEIGHBOUR_FLOORS : 0;
    if ((wall->kind == EDGE_PARTY && wall->end_floor < TALL_FLOORS) || wall->bay_width < 1.8)
        return;
    const double line = with_grid ? -vec2_part(wall->from, axis) / heading : 0;
    const double pier = fminf(material_info(form->facade)->window.pier,
                              material_info(wall_facade(form, wall, 0))->window.pier);
    const double first = ceil((end_margin(walls, wall, true) - line) / wall->bay_width - pier);
    const double end = floor((wall->length - end_margin(walls, wall, false) - line) / wall->bay_width + pier);
    wall->bay_start = line + first * wall->bay_width;
    wall->bays = max_int((int32_t)(end - first), 0);
}

static void find_door(const BuildingForm *form, Wall *wall) {
    const double along = form->door.x - wall->from.x;
    if (wall->first_floor > 0 || wall->direction.x < 0.9999 || fabs(wall->from.y - form->door.y) > 0.01 ||
        along < 0 || along > wall->length)
        return;
    wall->door_bay = (int32_t)floor((along - wall->bay_start) / wall->bay_width);
}

void walls_find(const BuildingForm *form, Walls *walls) {
    find_sides(form, walls);
    for (int32_t i = 0; i < walls->count; i++) {
        lay_bays(form, walls, &walls->items[i]);
        find_door(form, &walls->items[i]);
    }
}

Box wall_opening(const BuildingForm *form, const Wall *wall, int32_t floor, int32_t bay) {
    const double middle = wall->bay_start + (bay + 0.5) * wall->bay_width;
    if (floor == 0 && bay == wall->door_bay)
        return (Box){{middle - form->door_width / 2, 0},
                     {middle + form->door_width / 2, form_door_height(form)}};
    const WindowPlace place = material_info(wall_facade(form, wall, floor))->window;
    const double half = (0.5 - place.pier) * wall->bay_width, bottom = form_level(form, floor),
                 top = form_level(form, floor + 1);
    return (Box){{middle - half, lerp(bottom, top, place.sill)},
                 {middle + half, lerp(bottom, top, place.head)}};
}

// Follows the ground floor's walls round from one of them, and marks them as taken.
static Path follow_ring(const BuildingForm *form, const Walls *walls, const Wall *wall, bool *taken) {
    Path ring = {0};
    while (wall && !taken[wall - walls->items]) {
        taken[wall - walls->items] = true;
        const Wall *next = walls_neighbour(walls, wall, 0, false);
        if (!next || fabs(vec2_cross(wall->direction, next->direction)) > 1e-6)
            array_push(&ring, frame_to_map(form->frame, wall->to));
        wall = next;
    }
    return ring;
}

Polygon form_footprint(const BuildingForm *form) {
    Polygon footprint = {0};
    if (form->mass_count == 1 || form->massing == MASSING_TOWER) {
        const Convex shape = form_shape(form, 0);
        for (int32_t i = 0; i < shape.count; i++)
            array_push(&footprint.outline, frame_to_map(form->frame, shape.at[i]));
        return footprint;
    }
    Walls walls;
    find_sides(form, &walls);
    bool taken[MOST_WALLS] = {0};
    for (int32_t i = 0; i < walls.count; i++) {
        if (taken[i] || walls.items[i].first_floor > 0)
            continue;
        Path ring = follow_ring(form, &walls, &walls.items[i], taken);
        if (ring_area(&ring) < 0)
            array_push(&footprint.holes, ring);
        else if (!footprint.outline.count)
            footprint.outline = ring;
        else
            array_free(&ring);
    }
    return footprint;
}
