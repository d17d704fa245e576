// The whole map in the window's top right corner, north up, with a mark where one is.
#pragma once

#include "extrude/city.h"
#include "extrude/scene/window/overlay.h"

// A zeroed Minimap is ready. Free it when the city changes.
typedef struct {
    Overlay map, mark;
    double side_px; // that it was painted to fit
    double scale;   // pixels to a metre
    Vec2 corner_px; // where it was last drawn
} Minimap;

void minimap_draw(Minimap *minimap, const City *city, Vec2 position, double yaw, Programs *programs,
                  Size window_px);

// The place on the map under a point of the window. False when that is outside the minimap.
bool minimap_place(const Minimap *minimap, Vec2 point_px, Vec2 *position);
void minimap_free(Minimap *minimap);
