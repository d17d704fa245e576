#include "extrude/mesh/ground/markings.h"

#include "extrude/terrain/site/stroke.h"

// Metres.
static const double LINE_HALF = 0.07, DOUBLE_LINE_OFFSET = 0.15;
static const double DASH_PERIOD = 8, DASH_LENGTH = 3;
static const double CROSSING_WIDTH = 2.6, STRIPE_PERIOD = 1.05, CROSSING_GAP = 1.2;
static const double LEAST_ROOM_FOR_CROSSING = 6, LEAST_ROOM_FOR_TWO = 22;
static const double LINE_GAP = 0.5; // short of a junction

typedef struct {
    const Street *street;
    Sheet *sheet;
    Box box; // beyond which nothing on the street's line can touch the sheet
    Spine spine, moved;
    Path ring;
} Brush;

// From `from` to `to` metres along the street, and `offset` metres to the left of its line.
static void paint_line(Brush *brush, double from, double to, double offset, double half) {
    spine_along(&brush->street->line, from, to, half, &brush->spine);
    const Knot *knots = brush->spine.items;
    const int32_t last = brush->spine.count - 1;
    Box box = EMPTY_BOX;
    brush->moved.count = 0;
    for (int32_t i = 0; i <= last; i++) {
        const Vec2 in = vec2_unit(vec2_sub(knots[i].at, knots[max_int(i - 1, 0)].at));
        const Vec2 out = vec2_unit(vec2_sub(knots[min_int(i + 1, last)].at, knots[i].at));
        array_push(&brush->moved,
                   (Knot){vec2_along(knots[i].at, vec2_left(corner_mitre(in, out)), offset), half});
        box = box_add(box, knots[i].at);
    }
    if (!box_overlaps(box, brush->box))
        return;
    stroke_spine(&brush->moved, 0, &brush->ring);
    sheet_add_inside(brush->sheet, &brush->ring, COVER_PAINT);
}

// Half a gap at each end, so that the rhythm runs on into the next street.
static void paint_dashes(Brush *brush, double from, double to, double offset) {
    const int32_t count = (int32_t)rint((to - from) / DASH_PERIOD);
    for (int32_t i = 0; i < count; i++) {
        const double middle = lerp(from, to, (i + 0.5) / count);
        paint_line(brush, middle - DASH_LENGTH / 2, middle + DASH_LENGTH / 2, offset, LINE_HALF);
    }
}

static void paint_lanes(Brush *brush, double from, double to) {
    const int32_t lanes = street_lanes(brush->street);
    const double width = street_roadway_width(brush->street);
    for (int32_t line = 1; line < lanes; line++) {
        const double offset = width * ((double)line / lanes - 0.5);
        if (lanes > 2 && 2 * line == lanes) {
            paint_line(brush, from, to, -DOUBLE_LINE_OFFSET, LINE_HALF);
            paint_line(brush, from, to, DOUBLE_LINE_OFFSET, LINE_HALF);
        } else {
            paint_dashes(brush, from, to, offset);
        }
    }
}

// The stripes are parallel, even where the street bends.
static void paint_crossing(Brush *brush, double from) {
    const Vec2 start = path_point_at(&brush->street->line, from, NULL);
    const Vec2 end = path_point_at(&brush->street->line, from + CROSSING_WIDTH, NULL);
    const Vec2 left = vec2_left(vec2_unit(vec2_sub(end, start)));
    const int32_t count = (int32_t)(street_roadway_width(brush->street) / STRIPE_PERIOD);
    for (int32_t i = 0; i < count; i++) {
        const double offset = (i - (count - 1) / 2.0) * STRIPE_PERIOD;
        Knot knots[] = {{vec2_along(start, left, offset), STRIPE_PERIOD / 4},
                        {vec2_along(end, left, offset), STRIPE_PERIOD / 4}};
        stroke_spine(&(Spine){knots, 2, 2}, 0, &brush->ring);
        sheet_add_inside(brush->sheet, &brush->ring, COVER_PAINT);
    }
}

// At a crossroads, and wherever a street meets one that is more than local.
static bool wants_crossing(const RoadGraph *graph, Arm arm) {
    const int32_t junction = arm_junction(graph, arm);
    int32_t roadways = 0;
    StreetClass greatest = STREET_ALLEY;
    for (int32_t turn = 0; turn < graph->junctions.items[junction].degree; turn++) {
        const Street *street = &graph->streets.items[junction_arm(graph, junction, turn).street];
        roadways += street_lanes(street) > 0;
        greatest = street->class > greatest ? street->class : greatest;
    }
    return roadways > 3 || (roadways == 3 && greatest > STREET_LOCAL);
}

// Metres from the arm's junction to where lines may start.
static double clear_of_junction(const Site *site, const RoadGraph *graph, Arm arm) {
    const Junction *junction = &graph->junctions.items[arm_junction(graph, arm)];
    if (junction->degree == 1 && !junction->on_border)
        return street_roadway_width(&graph->streets.items[arm.street]) / 2;
    return site_setback(site, arm) > 0 ? site_setback(site, arm) + LINE_GAP : 0;
}

void markings_paint(const Site *site, const RoadGraph *graph, int32_t street, Sheet *sheet) {
    Brush brush = {.street = &graph->streets.items[street], .sheet = sheet};
    if (!street_lanes(brush.street))
        return;
    brush.box = box_grow((Box){sheet->origin, sheet_position(sheet, sheet->size)}, brush.street->width);
    const Arm start = {street, true}, end = {street, false};
    double from = clear_of_junction(site, graph, start);
    double to = path_length(&brush.street->line) - clear_of_junction(site, graph, end);
    double needed = LEAST_ROOM_FOR_CROSSING;
    if (to - from > needed && wants_crossing(graph, start)) {
        paint_crossing(&brush, from);
        from += CROSSING_WIDTH + CROSSING_GAP;
        needed = LEAST_ROOM_FOR_TWO;
    }
    if (to - from > needed && wants_crossing(graph, end)) {
        paint_crossing(&brush, to - CROSSING_WIDTH);
        to -= CROSSING_WIDTH + CROSSING_GAP;
    }
    paint_lanes(&brush, from, to);
    array_free(&brush.spine);
    array_free(&brush.moved);
    array_free(&brush.ring);
}
