#include "extrude/scene/window/minimap.h"

static const double WINDOW_SHARE = 0.3, MARGIN_PX = 12;
enum { MARK_PX = 44 };

static void fill_all(cairo_t *pen, const Polygons *polygons, uint32_t colour) {
    pen_set_colour(pen, colour);
    for (int32_t i = 0; i < polygons->count; i++) {
        pen_add_polygon(pen, &polygons->items[i]);
        cairo_fill(pen);
    }
}

static void paint_city(cairo_t *pen, const City *city, double scale) {
    pen_set_colour(pen, 0xB9C49A);
    cairo_paint(pen);
    pen_set_colour(pen, 0xB59A80);
    // Each building is about a pixel, so a square of its area will do.
    for (int32_t i = 0; i < city->buildings.list.count; i++) {
        const Path *outline = &city->buildings.list.items[i].footprint.outline;
        const Vec2 middle = ring_centroid(outline);
        const double half = 0.6 * sqrt(fabs(ring_area(outline)));
        cairo_rectangle(pen, middle.x - half, middle.y - half, 2 * half, 2 * half);
        cairo_fill(pen);
    }
    fill_all(pen, &city->land.parks, 0x86B070);
    fill_all(pen, &city->land.water, 0x6FA3C4);
    fill_all(pen, &city->graph.squares, 0xFFFBF0);
    for (int32_t i = 0; i < city->graph.streets.count; i++) {
        const Street *street = &city->graph.streets.items[i];
        cairo_set_line_width(pen, street->width * clamp(0.1 / scale, 1, 2));
        pen_add_path(pen, &street->line);
        cairo_stroke(pen);
    }
}

static void paint_map(Minimap *minimap, const City *city) {
    const Vec2 size = city->graph.size;
    minimap->scale = minimap->side_px / fmax(size.x, size.y);
    const Size size_px = {max_int(1, (int32_t)lrint(size.x * minimap->scale)),
                          max_int(1, (int32_t)lrint(size.y * minimap->scale))};
    cairo_t *pen = overlay_begin(&minimap->map, size_px);
    cairo_save(pen);
    cairo_translate(pen, 0, size_px.height);
    cairo_scale(pen, minimap->scale, -minimap->scale);
    paint_city(pen, city, minimap->scale);
    cairo_restore(pen);
    cairo_rectangle(pen, 0, 0, size_px.width, size_px.height);
    pen_set_colour(pen, 0x2A2D33);
    cairo_set_line_width(pen, 4);
    cairo_stroke(pen);
    overlay_end(&minimap->map, pen);
}

static void paint_mark(Overlay *mark, double yaw) {
    cairo_t *pen = overlay_begin(mark, (Size){MARK_PX, MARK_PX});
    cairo_translate(pen, MARK_PX / 2.0, MARK_PX / 2.0);
    cairo_move_to(pen, 0, 0);
    cairo_arc(pen, 0, 0, MARK_PX / 2.0, -yaw - 0.6, -yaw + 0.6);
    cairo_set_source_rgba(pen, 0.9, 0.15, 0.1, 0.45);
    cairo_fill(pen);
    cairo_arc(pen, 0, 0, 5, 0, 2 * M_PI);
    pen_set_colour(pen, 0xE0201A);
    cairo_fill_preserve(pen);
    pen_set_colour(pen, 0xFFFFFF);
    cairo_stroke(pen);
    overlay_end(mark, pen);
}

void minimap_draw(Minimap *minimap, const City *city, Vec2 position, double yaw, Programs *programs,
                  Size window_px) {
    // In steps, so that dragging the window's edge does not repaint it at every frame.
    const double side_px = 20 * ceil(WINDOW_SHARE * min_int(window_px.width, window_px.height) / 20);
    if (side_px != minimap->side_px) {
        minimap->side_px = side_px;
        paint_map(minimap, city);
    }
    const Size size_px = minimap->map.size_px;
    minimap->corner_px = (Vec2){window_px.width - size_px.width - MARGIN_PX, MARGIN_PX};
    overlay_draw(&minimap->map, programs, minimap->corner_px, window_px);
    const Vec2 within = {clamp(position.x * minimap->scale, 0, size_px.width) - MARK_PX / 2.0,
                         clamp(size_px.height - position.y * minimap->scale, 0, size_px.height) -
                             MARK_PX / 2.0};
    paint_mark(&minimap->mark, yaw);
    overlay_draw(&minimap->mark, programs, vec2_add(minimap->corner_px, within), window_px);
}

bool minimap_place(const Minimap *minimap, Vec2 point_px, Vec2 *position) {
    const Vec2 within = vec2_sub(point_px, minimap->corner_px);
    const Size size_px = minimap->map.size_px;
    if (!minimap->map.texture || !box_contains((Box){{0, 0}, {size_px.width, size_px.height}}, within))
        return false;
    *position = (Vec2){within.x / minimap->scale, (size_px.height - within.y) / minimap->scale};
    return true;
}

void minimap_free(Minimap *minimap) {
    overlay_free(&minimap->map);
    overlay_free(&minimap->mark);
    *minimap = (Minimap){0};
}
