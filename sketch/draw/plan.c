#include "sketch/draw/plan.h"

#include "core/random.h"

#include <stdio.h>
#include <string.h>

enum {
    STREETS = 0xFFFFFF,
    LAND = 0xE9E5DA,
    WATER = 0x9CC3E0,
    PARK = 0xB7D6A4,
    KEEP_OUT = 0xE3B9B2,
    LINE = 0x9A9384
};
enum { FOOTPRINT = 0x6E6A63, OLDEST = 0x5B2A1B, NEWEST = 0xF2B632, JUNCTION = 0xFFFFFF, DEAD_END = 0xFF5C7A };

static const uint32_t class_colours[STREET_CLASS_COUNT] = {0x7FD1AE, 0x4FB3FF, 0xFFD24A, 0xFF7A45};
static const uint32_t use_colours[PARCEL_USE_COUNT] = {LAND, 0xD9E2C4, 0xE8E3B8, PARK};

typedef struct {
    cairo_t *pen;
    const City *city;
    Box visible;
    double pixel; // metres to one of the pen's device units
} Drawing;

static double metres_to_a_pixel(cairo_t *pen) {
    Vec2 step = {1, 0};
    cairo_device_to_user_distance(pen, &step.x, &step.y);
    return vec2_length(step);
}

static uint32_t colour_between(uint32_t from, uint32_t to, double t) {
    uint32_t colour = 0;
    for (int shift = 16; shift >= 0; shift -= 8)
        colour |= (uint32_t)lround(lerp(from >> shift & 255, to >> shift & 255, t)) << shift;
    return colour;
}

static uint32_t style_colour(const char *style) {
    static const struct {
        const char *style;
        uint32_t colour;
    } known[] = {
        {"medieval", 0xB5472F}, {"classical", 0xD9A028}, {"modern", 0x2F6FB5}, {"suburban", 0x4E9A5B}};
    static const uint32_t others[] = {0x8A56B8, 0x1F9A9A, 0xC2528F, 0x6B7A1F};
    for (int i = 0; i < COUNT_OF(known); i++)
        if (strcmp(style, known[i].style) == 0)
            return known[i].colour;
    return others[key_named(0, style) % COUNT_OF(others)];
}

static int32_t last_tick(const City *city) {
    int32_t last = 1;
    for (int32_t i = 0; i < city->buildings.list.count; i++)
        last = max_int(last, city->buildings.list.items[i].born);
    return last;
}

static uint32_t age_colour(int32_t born, int32_t last) {
    return colour_between(OLDEST, NEWEST, (born - 1.0) / max_int(last - 1, 1));
}

static void fill(const Drawing *drawing, const Polygon *shape, uint32_t colour, bool outlined) {
    if (!box_overlaps(drawing->visible, path_box(&shape->outline)))
        return;
    pen_add_polygon(drawing->pen, shape);
    pen_set_colour(drawing->pen, colour);
    cairo_fill_preserve(drawing->pen);
    if (outlined) {
        pen_set_colour(drawing->pen, LINE);
        cairo_stroke(drawing->pen);
    }
    cairo_new_path(drawing->pen);
}

static void fill_all(const Drawing *drawing, const Polygons *shapes, uint32_t colour) {
    for (int32_t i = 0; i < shapes->count; i++)
        fill(drawing, &shapes->items[i], colour, false);
}

static void stroke(const Drawing *drawing, const Street *street, uint32_t colour, double width) {
    if (!box_overlaps(box_grow(drawing->visible, width), path_box(&street->line)))
        return;
    pen_add_path(drawing->pen, &street->line);
    pen_set_colour(drawing->pen, colour);
    cairo_set_line_width(drawing->pen, width);
    cairo_stroke(drawing->pen);
}

static void draw_graph(const Drawing *drawing) {
    const RoadGraph *graph = &drawing->city->graph;
    for (int32_t i = 0; i < graph->streets.count; i++) {
        const Street *street = &graph->streets.items[i];
        stroke(drawing, street, class_colours[street->class],
               (1.2 + 0.4 * (int)street->class) * drawing->pixel);
    }
    const double radius = clamp(2.5, 1.2 * drawing->pixel, 4 * drawing->pixel);
    for (int32_t i = 0; i < graph->junctions.count; i++) {
        const Junction *junction = &graph->junctions.items[i];
        if (!box_contains(box_grow(drawing->visible, radius), junction->position))
            continue;
        cairo_arc(drawing->pen, junction->position.x, junction->position.y, radius, 0, 2 * M_PI);
        pen_set_colour(drawing->pen, junction->degree == 1 ? DEAD_END : JUNCTION);
        cairo_fill(drawing->pen);
    }
}

static void draw_ground(const Drawing *drawing) {
    const City *city = drawing->city;
    cairo_rectangle(drawing->pen, 0, 0, city->graph.size.x, city->graph.size.y);
    pen_set_colour(drawing->pen, LAND);
    cairo_fill(drawing->pen);
    fill_all(drawing, &city->land.parks, PARK);
    fill_all(drawing, &city->land.keep_out, KEEP_OUT);
    fill_all(drawing, &city->land.water, WATER);
    for (int32_t i = 0; i < city->graph.streets.count; i++)
        stroke(drawing, &city->graph.streets.items[i], STREETS, city->graph.streets.items[i].width);
    fill_all(drawing, &city->graph.squares, STREETS);
}

static void draw_parcels(const Drawing *drawing) {
    const City *city = drawing->city;
    cairo_set_line_width(drawing->pen, fmin(drawing->pixel, 0.7));
    for (int32_t i = 0; i < city->parcels.count; i++)
        fill(drawing, &city->parcels.items[i].shape, use_colours[city->parcels.items[i].use], true);
}

static void draw_buildings(const Drawing *drawing, Plan plan) {
    const int32_t last = last_tick(drawing->city);
    for (int32_t i = 0; i < drawing->city->buildings.list.count; i++) {
        const Building *building = &drawing->city->buildings.list.items[i];
        const uint32_t colour = plan == PLAN_STYLES ? style_colour(building->style)
                                : plan == PLAN_AGES ? age_colour(building->born, last)
                                                    : FOOTPRINT;
        cairo_set_line_width(drawing->pen, 0.4);
        fill(drawing, &building->footprint, colour, drawing->pixel < 1);
    }
}

void plan_draw(cairo_t *pen, const City *city, Plan plan) {
    Drawing drawing = {pen, city, .pixel = metres_to_a_pixel(pen)};
    cairo_save(pen);
    cairo_rectangle(pen, 0, 0, city->graph.size.x, city->graph.size.y);
    cairo_clip(pen);
    cairo_clip_extents(pen, &drawing.visible.low.x, &drawing.visible.low.y, &drawing.visible.high.x,
                       &drawing.visible.high.y);
    cairo_set_line_cap(pen, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(pen, CAIRO_LINE_JOIN_ROUND);
    if (plan == PLAN_GRAPH) {
        draw_graph(&drawing);
    } else {
        draw_ground(&drawing);
        if (plan == PLAN_PARCELS)
            draw_parcels(&drawing);
        draw_buildings(&drawing, plan);
    }
    cairo_restore(pen);
}

void pen_paint_pixels(cairo_t *pen, const Canvas *canvas, cairo_filter_t filter) {
    cairo_surface_t *pixels =
        cairo_image_surface_create_for_data((unsigned char *)canvas->pixels, CAIRO_FORMAT_RGB24,
                                            canvas->width_px, canvas->height_px, canvas->width_px * 4);
    cairo_save(pen);
    cairo_set_source_surface(pen, pixels, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(pen), filter);
    cairo_pattern_set_extend(cairo_get_source(pen), CAIRO_EXTEND_PAD);
    cairo_rectangle(pen, 0, 0, canvas->width_px, canvas->height_px);
    cairo_fill(pen);
    cairo_restore(pen);
    cairo_surface_destroy(pixels);
}

void plan_draw_canvas(cairo_t *pen, const Canvas *canvas) {
    const bool enlarged = metres_to_a_pixel(pen) < canvas->scale / 2;
    cairo_save(pen);
    cairo_translate(pen, 0, canvas_size(canvas).y);
    cairo_scale(pen, canvas->scale, -canvas->scale);
    pen_paint_pixels(pen, canvas, enlarged ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_GOOD);
    cairo_restore(pen);
}

static void legend_add(Legend *legend, const char *name, uint32_t colour) {
    for (int32_t i = 0; i < legend->count; i++)
        if (strcmp(legend->items[i].name, name) == 0)
            return;
    if (legend->count == MOST_LEGEND_ITEMS)
        return;
    snprintf(legend->items[legend->count].name, sizeof legend->items[0].name, "%s", name);
    legend->items[legend->count++].colour = colour;
}

Legend plan_legend(const City *city, Plan plan) {
    Legend legend = {0};
    for (int i = 0; plan == PLAN_GRAPH && i < STREET_CLASS_COUNT; i++)
        legend_add(&legend, street_class_names[i], class_colours[i]);
    if (plan == PLAN_GRAPH)
        legend_add(&legend, "dead end", DEAD_END);
    for (int i = 0; plan == PLAN_PARCELS && i < PARCEL_USE_COUNT; i++)
        legend_add(&legend, parcel_use_names[i], use_colours[i]);
    for (int32_t i = 0; plan == PLAN_STYLES && i < city->buildings.list.count; i++)
        legend_add(&legend, city->buildings.list.items[i].style,
                   style_colour(city->buildings.list.items[i].style));
    if (plan == PLAN_AGES) {
        legend_add(&legend, "oldest", OLDEST);
        legend_add(&legend, "newest", NEWEST);
    }
    return legend;
}
