#include "core/canvas.h"

Canvas canvas_new(int32_t width_px, int32_t height_px, double scale) {
    Canvas canvas = {.width_px = width_px, .height_px = height_px, .scale = scale};
    canvas.pixels = NEW(uint32_t, canvas_area_px(&canvas));
    return canvas;
}

Canvas canvas_copy(const Canvas *canvas) {
    Canvas copy = *canvas;
    copy.pixels = memory_copy(canvas->pixels, canvas_area_px(canvas), sizeof *canvas->pixels);
    return copy;
}

void canvas_free(Canvas *canvas) {
    free(canvas->pixels);
    *canvas = (Canvas){0};
}

cairo_t *canvas_pen(Canvas *canvas) {
    cairo_surface_t *surface =
        cairo_image_surface_create_for_data((unsigned char *)canvas->pixels, CAIRO_FORMAT_RGB24,
                                            canvas->width_px, canvas->height_px, 4 * canvas->width_px);
    cairo_t *pen = cairo_create(surface);
    cairo_surface_destroy(surface);
    if (cairo_status(pen) == CAIRO_STATUS_NO_MEMORY)
        memory_exhausted();
    cairo_translate(pen, 0, canvas->height_px);
    cairo_scale(pen, 1 / canvas->scale, -1 / canvas->scale);
    cairo_set_line_cap(pen, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(pen, CAIRO_LINE_JOIN_ROUND);
    pen_set_colour(pen, STREET_COLOUR);
    return pen;
}

void pen_set_colour(cairo_t *pen, uint32_t colour) {
    cairo_set_source_rgb(pen, (colour >> 16 & 255) / 255.0, (colour >> 8 & 255) / 255.0,
                         (colour & 255) / 255.0);
}

void pen_set_paint(cairo_t *pen, uint32_t colour) {
    pen_set_colour(pen, colour);
    cairo_set_antialias(pen, colour == STREET_COLOUR ? CAIRO_ANTIALIAS_DEFAULT : CAIRO_ANTIALIAS_NONE);
}

void pen_add_path(cairo_t *pen, const Path *path) {
    cairo_new_sub_path(pen);
    for (int32_t i = 0; i < path->count; i++)
        cairo_line_to(pen, path->items[i].x, path->items[i].y);
}

void pen_add_polygon(cairo_t *pen, const Polygon *polygon) {
    for (int32_t i = -1; i < polygon->holes.count; i++) {
        pen_add_path(pen, i < 0 ? &polygon->outline : &polygon->holes.items[i]);
        cairo_close_path(pen);
    }
}
