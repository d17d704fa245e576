// Each room is a box seen from within, and the walls are what is left between the boxes.
#include "extrude/buildings/inside/inside.h"

#include "extrude/buildings/panels.h"

static const uint32_t WALL_COLOURS[] = {0xEFE8DA, 0xE8DCC4, 0xD5DFD0, 0xD3DDE4,
                                        0xEBD5C6, 0xF0EEE8, 0xE9DFB8, 0xDDD5DE};
static const uint32_t FLOOR_COLOURS[] = {0xB98C5E, 0x9C7048, 0xCDAA7C, 0x8A6446};
static const Finish CEILING = {MATERIAL_PAINT, 0xF7F5F0}, JOINERY = {MATERIAL_PAINT, 0x8A6A4C};
static const double SKIRTING = 0.12, ARCHITRAVE = 0.06, PROUD = 0.012; // metres

typedef struct {
    Storey storey;
    FloorPlan plan;
    Mesh *mesh;
    double bottom, top; // the floor and the ceiling
    Finish flooring;
    Boxes openings, panels;
    Convexes pieces;
} Joiner;

// Seen from the room, its walls run clockwise.
static Upright room_wall(const Convex *clear, int32_t edge) {
    const Vec2 from = convex_next(clear, edge);
    return (Upright){from, vec2_unit(vec2_sub(clear->at[edge], from))};
}

static void add_outer_openings(Joiner *joiner, Upright face, double length) {
    const Storey *storey = &joiner->storey;
    for (int32_t i = 0; i < storey->walls->count; i++) {
        const Wall *wall = &storey->walls->items[i];
        const Vec2 start = frame_from_map((LocalFrame){face.from, face.direction}, wall->from);
        if (!wall_bays(wall, storey->floor) || vec2_dot(wall->direction, face.direction) > -0.9999 ||
            fabs(start.y - OUTER_WALL) > 0.01)
            continue;
        const int32_t first = max_int((int32_t)((start.x - length - wall->bay_start) / wall->bay_width), 0);
        for (int32_t bay = first; bay < wall->bays && wall->bay_start + bay * wall->bay_width < start.x;
             bay++) {
            const Box opening = wall_opening(storey->form, wall, storey->floor, bay);
            const double middle = start.x - box_middle(opening).x;
            if (middle > 0 && middle < length)
                array_push(&joiner->openings, (Box){{start.x - opening.high.x, opening.low.y},
                                                    {start.x - opening.low.x, opening.high.y}});
        }
    }
}

// Each of a door's two rooms lines its own side of it.
static void add_doorways(Joiner *joiner, int32_t room, Upright face) {
    for (int32_t i = 0; i < joiner->plan.doors.count; i++) {
        const Door *door = &joiner->plan.doors.items[i];
        const double through = vec2_cross(face.direction, door->way);
        if (door->from == OUTDOORS ||
            !((door->from == room && through > 0.99999) || (door->to == room && through < -0.99999)))
            continue;
        const Vec2 at = frame_from_map((LocalFrame){face.from, face.direction}, door->at);
        const Box opening = {{at.x - door->width / 2, joiner->bottom},
                             {at.x + door->width / 2, joiner->bottom + DOOR_HEIGHT}};
        if (at.y > OUTER_WALL + 0.01)
            continue;
        array_push(&joiner->openings, opening);
        const Upright proud = {plan_of(upright_point(face, 0, 0, -PROUD / 2)), face.direction};
        upright_draw_reveal(proud, opening, at.y + PROUD / 2, JOINERY, joiner->flooring, joiner->mesh);
        const Box frame = {{opening.low.x - ARCHITRAVE, opening.low.y},
                           {opening.high.x + ARCHITRAVE, opening.high.y + ARCHITRAVE}};
        panels_round(frame, &opening, 1, &joiner->panels);
        for (int32_t j = 0; j < joiner->panels.count; j++)
            upright_draw(proud, joiner->panels.items[j], 0, NULL, JOINERY, joiner->mesh);
    }
}

static int by_left_edge(const void *a, const void *b) {
    const double first = ((const Box *)a)->low.x, second = ((const Box *)b)->low.x;
    return (first > second) - (first < second);
}

static void build_room_wall(Joiner *joiner, int32_t room, int32_t edge, Finish paint) {
    const Convex *clear = &joiner->plan.rooms.items[room].clear;
    const Upright face = room_wall(clear, edge);
    const double length = convex_edge_length(clear, edge);
    joiner->openings.count = 0;
    if (clear->tag[edge] != EDGE_CUT)
        add_outer_openings(joiner, face, length);
    add_doorways(joiner, room, face);
    array_sort(&joiner->openings, by_left_edge);
    panels_round((Box){{0, joiner->bottom}, {length, joiner->top}}, joiner->openings.items,
                 joiner->openings.count, &joiner->panels);
    for (int32_t i = 0; i < joiner->panels.count; i++) {
        const Box panel = joiner->panels.items[i];
        upright_draw(face, panel, 0, NULL, paint, joiner->mesh);
        if (panel.low.y == joiner->bottom)
            upright_draw(face, (Box){panel.low, {panel.high.x, panel.low.y + SKIRTING}}, -PROUD, NULL,
                         JOINERY, joiner->mesh);
    }
}

static void build_slab(Joiner *joiner, const Convex *clear, bool is_floor, bool pierced) {
    joiner->pieces.count = 0;
    array_push(&joiner->pieces, *clear);
    if (pierced) {
        const Convex well = convex_from_box(joiner->storey.form->well, EDGE_CUT);
        convexes_subtract(&joiner->pieces, &well, EDGE_CUT);
    }
    for (int32_t i = 0; i < joiner->pieces.count; i++)
        level_draw(&joiner->pieces.items[i], is_floor ? joiner->bottom : joiner->top, is_floor,
                   is_floor ? joiner->flooring : CEILING, joiner->mesh);
}

static void hang_lamp(Joiner *joiner, const Convex *clear) {
    const Vec2 middle = convex_middle(clear);
    const Convex shade = convex_from_box(box_grow((Box){middle, middle}, 0.22), 0);
    level_draw(&shade, joiner->top - 0.02, false, (Finish){MATERIAL_LAMP, 0xFFF6E0}, joiner->mesh);
}

static void build_room(Joiner *joiner, int32_t room) {
    const Storey *storey = &joiner->storey;
    const Convex *clear = &joiner->plan.rooms.items[room].clear;
    const uint64_t luck = key_with(storey->key, room ? (uint64_t)storey->floor << 16 | (uint64_t)room : 0);
    joiner->flooring = (Finish){MATERIAL_BOARDS, FLOOR_COLOURS[(luck >> 8) % COUNT_OF(FLOOR_COLOURS)]};
    for (int32_t edge = 0; edge < clear->count; edge++)
        build_room_wall(joiner, room, edge,
                        (Finish){MATERIAL_PAINT, WALL_COLOURS[luck % COUNT_OF(WALL_COLOURS)]});
    if (room > 0)
        hang_lamp(joiner, clear);
    build_slab(joiner, clear, true, room == 0 && storey->floor > 0);
    build_slab(joiner, clear, false, room == 0 && storey->floor + 1 < storey->form->floors);
}

void inside_mesh(const Building *building, const Walls *walls, Mesh *mesh) {
    const BuildingForm *form = &building->form;
    Joiner joiner = {.storey = {form, walls, 0, building->key}, .mesh = mesh};
    for (int32_t floor = 0; floor < form->floors; floor++) {
        joiner.storey.floor = floor;
        joiner.bottom = form_level(form, floor);
        joiner.top = form_level(form, floor + 1) - SLAB;
        if (floor_planned_like(form, floor) == floor)
            storey_plan(&joiner.storey, &joiner.plan);
        for (int32_t room = 0; room < joiner.plan.rooms.count; room++)
            build_room(&joiner, room);
        if (floor + 1 < form->floors)
            stairs_mesh(form, floor, mesh);
    }
    floor_plan_free(&joiner.plan);
    array_free(&joiner.openings);
    array_free(&joiner.panels);
    array_free(&joiner.pieces);
}
