// Cuts a polyline into parts, from its start to its end. Parts that adjoin share a point exactly.
#pragma once

#include "core/geometry.h"

typedef struct {
    const Path *line;
    Vec2 point;
    double distance;        // of `point`, along the line
    int32_t vertex;         // the last one at or before it
    double vertex_distance; // along the line
} PathCursor;

static inline PathCursor path_cursor(const Path *line) {
    return (PathCursor){.line = line, .point = line->items[0]};
}

// A new path from the cursor to `distance` along the line, or to a vertex within `snap` of there, and the
// cursor moves on. It has a single point if that is no way at all.
Path path_cursor_take(PathCursor *cursor, double distance, double snap);
