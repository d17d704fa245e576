// Which part of the map a picture on screen shows.
#pragma once

#include "core/canvas.h"
#include "core/settings.h"

typedef struct {
    Vec2 centre; // metres
    double zoom; // pixels to a metre
    Size size_px;
} MapCamera;

Vec2 map_camera_to_metres(const MapCamera *camera, Vec2 point_px);
Vec2 map_camera_to_px(const MapCamera *camera, Vec2 metres);

// Makes a pen that drew in the picture's pixels draw in metres.
void map_camera_apply(const MapCamera *camera, cairo_t *pen);
void map_camera_fit(MapCamera *camera, Box metres);

// What is under `point_px` stays there. The zoom is held between a small map and large pixels.
void map_camera_zoom(MapCamera *camera, Vec2 point_px, double factor, const Canvas *map);
uint64_t map_camera_key(const MapCamera *camera);

// Fills `picture`, of the camera's size, with the map, and with `outside` beyond its edges. Several times
// faster than Cairo's own filter when shrinking, which a growing map needs at every frame.
void map_camera_sample(const MapCamera *camera, const Canvas *map, uint32_t outside, Canvas *picture);
