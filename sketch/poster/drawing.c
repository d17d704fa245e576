#include "sketch/poster/drawing.h"

#include "sketch/poster/lines.h"

enum { PIECE_POINTS = 48 };
// How far a mitred corner may reach, in line widths.
static const double MITRE_REACH = 2;

Layer *drawing_layer(Drawing *drawing, uint32_t fill, uint32_t line, double width) {
    Layer *layer = NEW(Layer, 1);
    *layer = (Layer){.fill = fill,
                     .line = width > 0 ? line : UNSET_COLOUR,
                     .opacity = 1,
                     .width = width,
                     .on_map = drawing->on_map};
    array_push(&drawing->layers, layer);
    return layer;
}

Layer *drawing_fill(Drawing *drawing, uint32_t colour, double opacity) {
    Layer *layer = drawing_layer(drawing, colour, UNSET_COLOUR, 0);
    layer->opacity = opacity;
    return layer;
}

Layer *drawing_stroke(Drawing *drawing, uint32_t colour, double opacity, double width) {
    Layer *layer = drawing_layer(drawing, UNSET_COLOUR, colour, width);
    layer->opacity = opacity;
    return layer;
}

Image *drawing_wash(Drawing *drawing, Box box, int32_t columns, int32_t rows) {
    Layer *layer = drawing_fill(drawing, UNSET_COLOUR, 1);
    layer->wash = (Image){columns, rows, NEW(uint32_t, columns * rows)};
    layer->wash_box = box;
    return &layer->wash;
}

uint32_t tone_between(uint32_t from, uint32_t to, double share) {
    if (from == UNSET_COLOUR || to == UNSET_COLOUR)
        return from;
    uint32_t mixed = 0;
    for (int shift = 0; shift < 24; shift += 8)
        mixed |= (uint32_t)(lerp(from >> shift & 255, to >> shift & 255, share) + 0.5) << shift;
    return mixed;
}

uint32_t wash_pixel(uint32_t colour, double opacity) {
    const uint32_t alpha = colour == UNSET_COLOUR ? 0 : (uint32_t)(255 * clamp(opacity, 0, 1) + 0.5);
    return alpha << 24 | tone_between(0, colour, alpha / 255.0);
}

void drawing_free(Drawing *drawing) {
    for (int32_t i = 0; i < drawing->layers.count; i++) {
        Layer *layer = drawing->layers.items[i];
        array_free(&layer->marks);
        array_free(&layer->dots);
        image_free(&layer->wash);
        free(layer);
    }
    array_free(&drawing->layers);
}

bool layer_shows(const Layer *layer) {
    return layer->opacity > 0 && (layer->fill != UNSET_COLOUR || layer->line != UNSET_COLOUR);
}

static Dot dot_at(Vec2 point) {
    return (Dot){(float)point.x, (float)point.y};
}

void layer_add(Layer *layer, MarkKind kind, const Vec2 *points, int32_t count) {
    if (count < 2 || !layer_shows(layer))
        return;
    Box box = EMPTY_BOX;
    for (int32_t i = 0; i < count; i++) {
        box = box_add(box, points[i]);
        array_push(&layer->dots, dot_at(points[i]));
    }
    const double bulge = kind == MARK_CLOUD ? vec2_distance(box.low, box.high) / 4 : 0;
    box = box_grow(box, bulge + layer->width * (layer->sharp ? MITRE_REACH : 0.5));
    array_push(&layer->marks, (Mark){kind, layer->dots.count - count, count, (float)layer->width,
                                     dot_at(box.low), dot_at(box.high)});
}

void layer_add_segment(Layer *layer, Vec2 from, Vec2 to) {
    layer_add(layer, MARK_LINE, (Vec2[]){from, to}, 2);
}

void layer_add_box(Layer *layer, Box box) {
    layer_add(layer, MARK_RING, (Vec2[]){box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}},
              4);
}

void layer_add_disc(Layer *layer, Vec2 centre, double radius) {
    const Box box = box_grow((Box){centre, centre}, radius);
    layer_add(layer, MARK_DISC, (Vec2[]){box.low, box.high}, 2);
}

void layer_add_polygon(Layer *layer, const Polygon *polygon) {
    layer_add(layer, MARK_RING, polygon->outline.items, polygon->outline.count);
    for (int32_t i = 0; i < polygon->holes.count; i++)
        layer_add(layer, MARK_HOLE, polygon->holes.items[i].items, polygon->holes.items[i].count);
}

void layer_add_long_line(Layer *layer, const Path *line) {
    for (int32_t first = 0; first + 1 < line->count; first += PIECE_POINTS - 1)
        layer_add(layer, MARK_LINE, line->items + first, min_int(PIECE_POINTS, line->count - first));
}

void layer_add_hatching(Layer *layer, const Polygon *polygon, Vec2 direction, double spacing) {
    if (!layer_shows(layer))
        return;
    Path ends = polygon_hatch(polygon, direction, spacing);
    for (int32_t i = 0; i + 1 < ends.count; i += 2)
        layer_add_segment(layer, ends.items[i], ends.items[i + 1]);
    array_free(&ends);
}
