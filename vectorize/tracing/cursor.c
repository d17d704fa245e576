#include "vectorize/tracing/cursor.h"

Path path_cursor_take(PathCursor *cursor, double distance, double snap) {
    Path part = {0};
    array_push(&part, cursor->point);
    while (cursor->vertex + 1 < cursor->line->count && cursor->distance < distance) {
        const Vec2 *segment = &cursor->line->items[cursor->vertex];
        const double length = vec2_distance(segment[0], segment[1]), end = cursor->vertex_distance + length;
        if (distance - cursor->distance <= fmin(snap, end - distance))
            break;
        if (end > distance + snap) {
            cursor->point = vec2_lerp(segment[0], segment[1], (distance - cursor->vertex_distance) / length);
            cursor->distance = distance;
        } else {
            cursor->point = segment[1];
            cursor->distance = cursor->vertex_distance = end;
            cursor->vertex++;
        }
        array_push(&part, cursor->point);
    }
    return part;
}
