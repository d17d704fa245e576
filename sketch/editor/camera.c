#include "sketch/editor/camera.h"

#include "core/random.h"

#include <string.h>

enum { MOST_SAMPLES = 4, LARGEST_PIXEL_PX = 48, SMALLEST_MAP_PX = 100 };

Vec2 map_camera_to_metres(const MapCamera *camera, Vec2 point_px) {
    return (Vec2){camera->centre.x + (point_px.x - camera->size_px.width / 2.0) / camera->zoom,
                  camera->centre.y - (point_px.y - camera->size_px.height / 2.0) / camera->zoom};
}

Vec2 map_camera_to_px(const MapCamera *camera, Vec2 metres) {
    return (Vec2){camera->size_px.width / 2.0 + (metres.x - camera->centre.x) * camera->zoom,
                  camera->size_px.height / 2.0 - (metres.y - camera->centre.y) * camera->zoom};
}

void map_camera_apply(const MapCamera *camera, cairo_t *pen) {
    const Vec2 origin = map_camera_to_px(camera, (Vec2){0, 0});
    cairo_translate(pen, origin.x, origin.y);
    cairo_scale(pen, camera->zoom, -camera->zoom);
}

void map_camera_fit(MapCamera *camera, Box metres) {
    const Vec2 size = vec2_sub(metres.high, metres.low);
    camera->centre = vec2_lerp(metres.low, metres.high, 0.5);
    camera->zoom = 0.96 * fmin(camera->size_px.width / size.x, camera->size_px.height / size.y);
}

void map_camera_zoom(MapCamera *camera, Vec2 point_px, double factor, const Canvas *map) {
    const Vec2 before = map_camera_to_metres(camera, point_px), size = canvas_size(map);
    const double least = SMALLEST_MAP_PX / fmax(size.x, size.y);
    camera->zoom = clamp(camera->zoom * factor, least, fmax(LARGEST_PIXEL_PX / map->scale, camera->zoom));
    camera->centre = vec2_add(camera->centre, vec2_sub(before, map_camera_to_metres(camera, point_px)));
}

uint64_t map_camera_key(const MapCamera *camera) {
    const double parts[] = {camera->centre.x, camera->centre.y, camera->zoom, camera->size_px.width,
                            camera->size_px.height};
    uint64_t key = 0, bits;
    for (int i = 0; i < COUNT_OF(parts); i++) {
        memcpy(&bits, &parts[i], sizeof bits);
        key = key_with(key, bits);
    }
    return key;
}

// Along one axis: the map's pixels that each of the picture's takes its samples from.
typedef struct {
    int32_t first, end; // the picture's pixels that are on the map
    int32_t *sources;
} Axis;

static Axis axis_new(double start_px, double step_px, int32_t count, int32_t samples, int32_t map_count) {
    Axis axis = {(int32_t)clamp(round(-start_px / step_px), 0, count),
                 (int32_t)clamp(round((map_count - start_px) / step_px), 0, count),
                 NEW(int32_t, count * samples)};
    for (int32_t i = axis.first * samples; i < axis.end * samples; i++)
        axis.sources[i] = (int32_t)clamp(start_px + (i + 0.5) * step_px / samples, 0, map_count - 1);
    return axis;
}

static inline void sample_row(const Canvas *map, const int32_t *rows, const Axis *across, int32_t samples,
                              uint32_t *line) {
    const uint32_t count = (uint32_t)(samples * samples);
    for (int32_t column = across->first; column < across->end; column++) {
        uint32_t red_blue = 0, green = 0;
        for (int32_t j = 0; j < samples; j++)
            for (int32_t i = 0; i < samples; i++) {
                const uint32_t pixel =
                    map->pixels[canvas_index(map, across->sources[column * samples + i], rows[j])];
                red_blue += pixel & 0xFF00FF;
                green += pixel & 0xFF00;
            }
        line[column] =
            (red_blue >> 16) / count << 16 | (green / count & 0xFF00) | (red_blue & 0xFFFF) / count;
    }
}

void map_camera_sample(const MapCamera *camera, const Canvas *map, uint32_t outside, Canvas *picture) {
    const Vec2 corner_px = canvas_to_px(map, map_camera_to_metres(camera, (Vec2){0, 0}));
    const double step_px = 1 / (camera->zoom * map->scale);
    const int32_t samples = (int32_t)clamp(ceil(step_px - 0.2), 2, MOST_SAMPLES);
    const Axis across = axis_new(corner_px.x, step_px, picture->width_px, samples, map->width_px);
    const Axis down = axis_new(corner_px.y, step_px, picture->height_px, samples, map->height_px);
    // Not in parallel: the other cores are painting, and waiting for one would hold up the input.
    for (int32_t row = 0; row < picture->height_px; row++) {
        uint32_t *line = &picture->pixels[canvas_index(picture, 0, row)];
        const int32_t *rows = &down.sources[(size_t)row * (size_t)samples];
        for (int32_t column = 0; column < picture->width_px; column++)
            line[column] = outside;
        if (row < down.first || row >= down.end)
            continue;
        // With a constant count the loops unroll and the divisions go.
        if (samples == 2)
            sample_row(map, rows, &across, 2, line);
        else if (samples == 3)
            sample_row(map, rows, &across, 3, line);
        else
            sample_row(map, rows, &across, MOST_SAMPLES, line);
    }
    free(across.sources);
    free(down.sources);
}
