#include "extrude/terrain/site/paving.h"

#include "core/geos.h"
#include "extrude/terrain/cross_section.h"
#include "extrude/terrain/site/corners.h"

// Metres.
static const double SPAN_MARGIN = 1.5; // so that the whole of a bridge's deck is within its span
static const double SQUARE_CORNER_RADIUS = 2;

static double half_alley(const Street *street) {
    return street_lanes(street) ? 0 : street->width / 2;
}

static double half_pavement(const Street *street) {
    return street_lanes(street) ? street->width / 2 : 0;
}

static double half_roadway(const Street *street) {
    return street_lanes(street) ? street_roadway_width(street) / 2 : 0;
}

static double half_span(const Street *street) {
    return street->bridge ? street->width / 2 + SPAN_MARGIN : 0;
}

static void pave(const RoadGraph *graph, double (*half_width)(const Street *), Cover cover, SitePlan *plan) {
    Network network = network_new(graph, half_width);
    network_pave(&network, cover, plan);
    network_free(&network);
}

// For the arms that have no rounded corner to go by.
static void set_back_by_widths(const Network *roadways, double *setbacks) {
    const RoadGraph *graph = &roadways->graph;
    for (int32_t junction = 0; junction < graph->junctions.count; junction++) {
        const int32_t degree = graph->junctions.items[junction].degree;
        for (int32_t turn = 0; degree > 2 && turn < degree; turn++) {
            const Arm arm = junction_arm(graph, junction, turn);
            double *setback = &setbacks[arm_slot((Arm){roadways->sources.items[arm.street], arm.outgoing})];
            for (int32_t other = 1; other < degree; other++)
                *setback = fmax(*setback,
                                network_knot(roadways, junction_arm(graph, junction, turn + other), 0).half);
        }
    }
}

static void pave_squares(const Polygons *squares, SitePlan *plan) {
    Geos *geos = geos_new();
    Polygons insides = {0};
    for (int32_t i = 0; i < squares->count; i++) {
        site_plan_add_polygon(plan, &squares->items[i], COVER_PAVEMENT);
        const Shape *core = shape_buffer(geos, shape_of_polygon(geos, &squares->items[i]),
                                         -SQUARE_RIM - SQUARE_CORNER_RADIUS, JOIN_ROUND);
        shape_to_polygons(geos, shape_buffer(geos, core, SQUARE_CORNER_RADIUS, JOIN_ROUND), &insides);
    }
    for (int32_t i = 0; i < insides.count; i++)
        site_plan_add_polygon(plan, &insides.items[i], COVER_SQUARE);
    polygons_free(&insides);
    geos_free(geos);
}

void paving_lay(const RoadGraph *graph, SitePlan *plan, double *setbacks) {
    pave(graph, half_alley, COVER_ALLEY, plan);
    pave(graph, half_pavement, COVER_PAVEMENT, plan);
    pave(graph, half_span, COVER_SPAN, plan);
    pave_squares(&graph->squares, plan);

    Network roadways = network_new(graph, half_roadway);
    network_taper(&roadways);
    network_pave(&roadways, COVER_ROADWAY, plan);
    set_back_by_widths(&roadways, setbacks);
    corners_round(&roadways, plan, setbacks);
    network_free(&roadways);
}
