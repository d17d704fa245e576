#include "extrude/scene/pieces/room_light.h"

#include "extrude/buildings/interior.h"

#include <string.h>

enum { MOST_SIDE_PX_OF_FLOOR = 96, MOST_ROWS = 8192, AT_A_WALL = 170 };
static const double FINEST_PIXEL = 0.25, CORNER_REACH = 0.45; // metres

static void paint_room(const Convex *room, const LightMap *map, uint8_t *floor_pixels) {
    const double pixel = map->side / map->side_px;
    HalfPlane walls[MOST_CORNERS];
    Box box = EMPTY_BOX;
    Vec2 middle = {0};
    for (int32_t i = 0; i < room->count; i++) {
        walls[i] = convex_side(room, i);
        box = box_add(box, vec2_scale(vec2_sub(room->at[i], map->corner), 1 / pixel));
        middle = vec2_along(middle, room->at[i], 1.0 / room->count);
    }
    const double lamp_reach = 0.3 * pixel * vec2_distance(box.low, box.high);
    for (int32_t y = max_int(0, (int32_t)box.low.y); y < map->side_px && y < box.high.y; y++)
        for (int32_t x = max_int(0, (int32_t)box.low.x); x < map->side_px && x < box.high.x; x++) {
            const Vec2 at = vec2_along(map->corner, (Vec2){x + 0.5, y + 0.5}, pixel);
            double open = 1;
            for (int32_t i = 0; i < room->count && open > 0; i++) {
                const double gap = -half_plane_excess(walls[i], at) / CORNER_REACH;
                open *= gap < 0 ? 0 : 1 - 0.3 / (1 + gap * gap);
            }
            if (open == 0)
                continue;
            const Vec2 off = vec2_scale(vec2_sub(at, middle), 1 / lamp_reach);
            const double lamp = 1 / (1 + vec2_dot(off, off));
            uint8_t *levels = floor_pixels + 2 * (ptrdiff_t)(x + y * map->side_px);
            levels[0] = (uint8_t)(255 * open * (0.8 + 0.2 * lamp));
            levels[1] = (uint8_t)(255 * open * (0.45 + 0.55 * lamp));
        }
}

LightMap room_light_paint(const Building *building) {
    const Box box = path_box(&building->footprint.outline);
    LightMap map = {.corner = box.low,
                    .side = fmax(box.high.x - box.low.x, box.high.y - box.low.y),
                    .floors = building->floors};
    // Never a power of two, for which a software renderer would stop to compile another shader.
    map.side_px = 6 * (int32_t)(clamp(map.side / FINEST_PIXEL, 8,
                                      min_int(MOST_SIDE_PX_OF_FLOOR, MOST_ROWS / map.floors)) /
                                6);
    const size_t floor_bytes = 2 * (size_t)map.side_px * (size_t)map.side_px;
    map.pixels = NEW(uint8_t, floor_bytes * (size_t)map.floors);
    memset(map.pixels, AT_A_WALL, floor_bytes * (size_t)map.floors);
    FloorPlan plan = {0};
    for (int32_t floor = 0; floor < map.floors; floor++) {
        building_floor_plan(building, floor, &plan);
        for (int32_t i = 0; i < plan.rooms.count; i++)
            paint_room(&plan.rooms.items[i].outline, &map, map.pixels + floor_bytes * (size_t)floor);
    }
    floor_plan_free(&plan);
    return map;
}

double room_light_storey(const Building *building, double height) {
    const BuildingForm *form = &building->form;
    const double lift = height - building->base;
    return lift < form->ground_height ? lift / form->ground_height
                                      : 1 + (lift - form->ground_height) / form->floor_height;
}
