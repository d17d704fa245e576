#include "sketch/poster/crowd.h"

#include "sketch/poster/lines.h"

typedef struct {
    int32_t west, south, east, north; // all included
} Cells;

Crowd crowd_new(Vec2 size, double cell) {
    const int32_t columns = max_int(1, (int32_t)(size.x / cell)), rows = max_int(1, (int32_t)(size.y / cell));
    return (Crowd){columns, rows, cell, NEW(uint8_t, columns * rows)};
}

void crowd_free(Crowd *crowd) {
    free(crowd->flags);
    *crowd = (Crowd){0};
}

static Cells cells_under(const Crowd *crowd, Box box) {
    return (Cells){(int32_t)clamp(box.low.x / crowd->cell, 0, crowd->columns),
                   (int32_t)clamp(box.low.y / crowd->cell, 0, crowd->rows),
                   (int32_t)floor(clamp(box.high.x / crowd->cell, -1, crowd->columns - 1)),
                   (int32_t)floor(clamp(box.high.y / crowd->cell, -1, crowd->rows - 1))};
}

// Adds `flag` to the cells near the line, unless it first comes to one that has any of `stops`.
static bool sweep(const Crowd *crowd, const Path *line, double radius, uint8_t flag, uint8_t stops) {
    const double reach = radius + M_SQRT1_2 * crowd->cell;
    for (int32_t i = 1; i < line->count; i++) {
        const Vec2 from = line->items[i - 1], to = line->items[i];
        const int32_t pieces = 1 + (int32_t)(vec2_distance(from, to) / (4 * reach));
        for (int32_t piece = 0; piece < pieces; piece++) {
            const Vec2 a = vec2_lerp(from, to, (double)piece / pieces),
                       b = vec2_lerp(from, to, (piece + 1.0) / pieces);
            const Cells cells = cells_under(crowd, box_grow(box_add((Box){a, a}, b), radius));
            for (int32_t y = cells.south; y <= cells.north; y++)
                for (int32_t x = cells.west; x <= cells.east; x++) {
                    uint8_t *flags = &crowd->flags[y * crowd->columns + x];
                    if (!(flag || *flags & stops) ||
                        segment_distance(a, b, (Vec2){(x + 0.5) * crowd->cell, (y + 0.5) * crowd->cell}) >
                            reach)
                        continue;
                    if (*flags & stops)
                        return false;
                    *flags |= flag;
                }
        }
    }
    return true;
}

void crowd_add_line(Crowd *crowd, const Path *line, double radius, uint8_t flag) {
    sweep(crowd, line, radius, flag, 0);
}

bool crowd_line_is_clear(const Crowd *crowd, const Path *line, double radius, uint8_t flags) {
    const Box box = box_grow(path_box(line), radius);
    return box.low.x >= 0 && box.low.y >= 0 && box.high.x <= crowd->columns * crowd->cell &&
           box.high.y <= crowd->rows * crowd->cell && sweep(crowd, line, radius, 0, flags);
}

void crowd_add_box(Crowd *crowd, Box box, uint8_t flag) {
    const Cells cells = cells_under(crowd, box);
    for (int32_t y = cells.south; y <= cells.north; y++)
        for (int32_t x = cells.west; x <= cells.east; x++)
            crowd->flags[y * crowd->columns + x] |= flag;
}

void crowd_add_polygon(Crowd *crowd, const Polygon *polygon, uint8_t flag) {
    Path ends = polygon_hatch(polygon, (Vec2){1, 0}, 0.9 * crowd->cell);
    for (int32_t i = 0; i + 1 < ends.count; i += 2)
        crowd_add_box(crowd, (Box){ends.items[i], ends.items[i + 1]}, flag);
    array_free(&ends);
}

double crowd_share(const Crowd *crowd, Box box, uint8_t flags) {
    const Cells cells = cells_under(crowd, box);
    int32_t all = 0, flagged = 0;
    for (int32_t y = cells.south; y <= cells.north; y++)
        for (int32_t x = cells.west; x <= cells.east; x++, all++)
            flagged += (crowd->flags[y * crowd->columns + x] & flags) != 0;
    return all ? (double)flagged / all : 1;
}
