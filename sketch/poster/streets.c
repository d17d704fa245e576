// Streets. All the casings go under all the surfaces, which opens every junction, and greater roads go over
// lesser ones.
#include "sketch/poster/easel.h"

// Points. On a very large map, streets are drawn wider than they are.
static const double least_widths[STREET_CLASS_COUNT] = {0.5, 0.8, 1.3, 2};

// Metres. A square is cased like a street of this width.
static const double SQUARE_KERB = 7;

uint32_t street_colour(const StreetsLook *look, StreetClass class) {
    return (uint32_t[]){look->alley, look->local, look->collector, look->arterial}[class];
}

static double drawn_width(const Easel *easel, const Route *route) {
    return fmax(route->width * easel->style->streets.fullness, least_widths[route->class] * easel->point);
}

static double casing_width(const Easel *easel, double width) {
    return fmin(easel->style->streets.casing_width * fmax(easel->point, easel->fine_point), 0.16 * width);
}

// How far a route stops short, so that its round end does not poke through a narrower road that it meets.
static double setback(const Easel *easel, const Route *route, Arm end) {
    const RoadGraph *graph = &easel->city->graph;
    const int32_t junction = arm_junction(graph, end), degree = graph->junctions.items[junction].degree;
    double widest = 0;
    for (int32_t turn = 0; turn < degree; turn++) {
        const Arm arm = junction_arm(graph, junction, turn);
        if (arm.street == end.street && arm.outgoing == end.outgoing)
            continue;
        const Route *other = &easel->routes.list.items[easel->routes.of_street[arm.street]];
        widest = fmax(widest, drawn_width(easel, other->road == route->road ? route : other));
    }
    return degree <= 2 ? 0 : fmax(drawn_width(easel, route) - widest, 0) / 2;
}

// A route that leaves the map runs on past its edge.
static void add_route(const Easel *easel, const Route *route, double inset, Layer *layer) {
    const RoadGraph *graph = &easel->city->graph;
    const double width = drawn_width(easel, route);
    Path line =
        line_trim(&route->line, setback(easel, route, route->ends[0]), setback(easel, route, route->ends[1]));
    for (int end = 1; end >= 0; end--) {
        const Junction *junction = &graph->junctions.items[arm_junction(graph, route->ends[end])];
        if (junction->on_border && junction->degree == 1)
            array_push(&line,
                       vec2_along(junction->position, arm_direction(graph, route->ends[end]), -2 * width));
        path_reverse(&line);
    }
    layer->width = width - 2 * inset;
    layer_add(layer, MARK_LINE, line.items, line.count);
    array_free(&line);
}

static void draw_glow(Easel *easel) {
    enum { RINGS = 8 };
    for (int ring = 1; ring <= RINGS; ring++) {
        // One width to a class, since a stroke does not brighten where it crosses itself.
        for (StreetClass class = STREET_COLLECTOR; class <= STREET_ARTERIAL; class ++) {
            const double own = fmax((class == STREET_ARTERIAL ? 15 : 10) * easel->style->streets.fullness,
                                    least_widths[class] * easel->point);
            Layer *layer = drawing_stroke(easel->drawing, easel->style->streets.glow,
                                          class == STREET_ARTERIAL ? 0.035 : 0.022,
                                          own * (1 + 0.05 * ring * (ring + 2)));
            for (int32_t i = 0; i < easel->routes.list.count; i++) {
                const Route *route = &easel->routes.list.items[i];
                if (route->class == class)
                    layer_add(layer, MARK_LINE, route->line.items, route->line.count);
            }
        }
    }
}

// The flared ends of the parapets, by which maps show a bridge.
static void add_wings(const Easel *easel, Arm arm, double width, Layer *wings) {
    const RoadGraph *graph = &easel->city->graph;
    const int32_t junction = arm_junction(graph, arm);
    for (int32_t turn = 0; turn < graph->junctions.items[junction].degree; turn++) {
        const int32_t street = junction_arm(graph, junction, turn).street;
        if (street != arm.street && graph->streets.items[street].bridge)
            return;
    }
    const Vec2 inward = arm_direction(graph, arm);
    for (int side = -1; side <= 1; side += 2) {
        const Vec2 out = vec2_scale(vec2_left(inward), side);
        const Vec2 root = vec2_along(graph->junctions.items[junction].position, out, width / 2);
        layer_add_segment(wings, root,
                          vec2_along(root, vec2_sub(out, inward), fmin(0.3 * width, 2.5 * easel->point)));
    }
}

static void draw_bridges(Easel *easel) {
    const RoadGraph *graph = &easel->city->graph;
    const BuildingsLook *shade = &easel->style->buildings;
    Layer *shadows = drawing_stroke(easel->drawing, shade->shadow, fmin(shade->shadow_strength, 0.25), 1);
    Layer *parapets = drawing_stroke(easel->drawing, easel->style->streets.bridge, 1, 1);
    Layer *wings = drawing_stroke(easel->drawing, easel->style->streets.bridge, 1, 1);
    shadows->flat_ends = parapets->flat_ends = true;
    for (int32_t i = 0; i < graph->streets.count; i++) {
        const Street *street = &graph->streets.items[i];
        if (!street->bridge)
            continue;
        const double width = drawn_width(easel, &easel->routes.list.items[easel->routes.of_street[i]]);
        wings->width = fmin(0.9 * easel->point, 0.2 * width);
        shadows->width = parapets->width = width + 2 * wings->width;
        layer_add(parapets, MARK_LINE, street->line.items, street->line.count);
        for (int end = 0; end < 2 && path_length(&street->line) > width; end++)
            add_wings(easel, (Arm){i, end}, width + wings->width, wings);
        Path shadow = path_copy(&street->line);
        for (int32_t k = 0; k < shadow.count; k++)
            shadow.items[k] = vec2_along(shadow.items[k], SHADOW_DIRECTION, 2.5 * wings->width);
        layer_add(shadows, MARK_LINE, shadow.items, shadow.count);
        array_free(&shadow);
        crowd_add_line(&easel->crowd, &street->line, width / 2, CROWD_BRIDGE);
    }
}

static void draw_squares(Easel *easel, uint32_t fill, uint32_t line, double width) {
    Layer *layer = drawing_layer(easel->drawing, fill, line, width);
    for (int32_t i = 0; i < easel->city->graph.squares.count; i++)
        layer_add_polygon(layer, &easel->city->graph.squares.items[i]);
}

static void draw_class(Easel *easel, StreetClass class, bool casing) {
    const StreetsLook *look = &easel->style->streets;
    const uint32_t casing_colour = class >= STREET_COLLECTOR ? look->main_casing : look->casing;
    Layer *layer = drawing_stroke(easel->drawing, casing ? casing_colour : street_colour(look, class), 1, 1);
    for (int32_t i = 0; i < easel->routes.list.count; i++) {
        const Route *route = &easel->routes.list.items[i];
        const bool inset = !casing && casing_colour != UNSET_COLOUR;
        if (route->class == class)
            add_route(easel, route, inset ? casing_width(easel, drawn_width(easel, route)) : 0, layer);
    }
}

void draw_streets(Easel *easel) {
    const StreetsLook *look = &easel->style->streets;
    draw_glow(easel);
    draw_bridges(easel);
    draw_squares(easel, UNSET_COLOUR, look->casing, 2 * casing_width(easel, SQUARE_KERB));
    for (StreetClass class = STREET_ALLEY; class < STREET_CLASS_COUNT; class ++)
        draw_class(easel, class, true);
    for (StreetClass class = STREET_ALLEY; class < STREET_CLASS_COUNT; class ++) {
        if (class == STREET_COLLECTOR)
            draw_squares(easel, look->square, UNSET_COLOUR, 0);
        draw_class(easel, class, false);
    }
    Layer *centres = drawing_stroke(easel->drawing, look->centre_line, 1, 0.25 * easel->point);
    centres->dash = 5 * easel->point;
    centres->gap = 2.5 * easel->point;
    for (int32_t i = 0; i < easel->routes.list.count; i++) {
        const Route *route = &easel->routes.list.items[i];
        const bool main = route->class >= STREET_COLLECTOR;
        if (main && route->width > 4 * easel->point)
            layer_add(centres, MARK_LINE, route->line.items, route->line.count);
        crowd_add_line(&easel->crowd, &route->line, route->width / 2,
                       CROWD_BUILT | (main ? CROWD_MAIN_ROAD : 0));
    }
}
