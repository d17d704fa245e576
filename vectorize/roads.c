#include "vectorize/roads.h"

#include "vectorize/word_lists.h"

#include <string.h>

// Degrees. Where there is no other way to go, a road bends further.
static const double most_turn = 40, most_lone_turn = 100;
static const double most_width_ratio = 1.9;
// Metres. A road keeps its name while its ends stay in the same squares of this size.
static const double name_cell = 16;

static int32_t arm_number(Arm arm) {
    return 2 * arm.street + !arm.outgoing;
}

// Taken some way out, past any kink at the junction.
static Vec2 arm_heading(const RoadGraph *graph, Arm arm) {
    const Street *street = &graph->streets.items[arm.street];
    const Path *line = &street->line;
    const Vec2 start = graph->junctions.items[arm_junction(graph, arm)].position;
    Vec2 offset = {0, 0};
    for (int32_t i = 1; i < line->count && vec2_length(offset) < 1.5 * street->width; i++)
        offset = vec2_sub(line->items[arm.outgoing ? i : line->count - 1 - i], start);
    return vec2_unit(offset);
}

// Lower for a better continuation, and infinite for none.
static double pairing_cost(const RoadGraph *graph, const Vec2 *headings, Arm a, Arm b, bool lone) {
    const double straightness = -vec2_dot(headings[arm_number(a)], headings[arm_number(b)]);
    const double first = graph->streets.items[a.street].width, second = graph->streets.items[b.street].width;
    const double ratio = fmax(first, second) / fmin(first, second);
    if (straightness < cos(radians(lone ? most_lone_turn : most_turn)) || (!lone && ratio > most_width_ratio))
        return INFINITY;
    return 1 - straightness + 0.3 * (ratio - 1);
}

// Pairs the best two arms that are still free. False when there are none.
static bool pair_best(const RoadGraph *graph, const Junction *junction, const Vec2 *headings,
                      int32_t *partners) {
    const Arm *arms = &graph->arms.items[junction->first_arm];
    double least = INFINITY;
    int32_t first = 0, second = 0;
    for (int32_t i = 0; i < junction->degree; i++)
        for (int32_t j = i + 1; j < junction->degree && partners[arm_number(arms[i])] < 0; j++) {
            if (partners[arm_number(arms[j])] >= 0)
                continue;
            const double cost = pairing_cost(graph, headings, arms[i], arms[j], junction->degree == 2);
            if (cost < least) {
                least = cost;
                first = arm_number(arms[i]);
                second = arm_number(arms[j]);
            }
        }
    if (!isfinite(least))
        return false;
    partners[first] = second;
    partners[second] = first;
    return true;
}

void roads_chain(RoadGraph *graph) {
    Street *streets = graph->streets.items;
    Vec2 *headings = NEW(Vec2, graph->arms.count);
    int32_t *partners = NEW(int32_t, graph->arms.count);
    for (int32_t i = 0; i < graph->arms.count; i++) {
        headings[arm_number(graph->arms.items[i])] = arm_heading(graph, graph->arms.items[i]);
        partners[i] = streets[i / 2].road = -1;
    }
    for (int32_t i = 0; i < graph->junctions.count; i++)
        while (pair_best(graph, &graph->junctions.items[i], headings, partners))
            continue;
    graph->roads.count = 0;
    for (int32_t street = 0; street < graph->streets.count; street++) {
        if (streets[street].road >= 0)
            continue;
        streets[street].road = graph->roads.count;
        for (int32_t start = 2 * street; start < 2 * street + 2; start++)
            for (int32_t arm = partners[start]; arm >= 0 && streets[arm / 2].road < 0;
                 arm = partners[arm ^ 1])
                streets[arm / 2].road = graph->roads.count;
        array_push(&graph->roads, (Road){""});
    }
    free(headings);
    free(partners);
}

typedef struct {
    double length, area;
    Box box;
} Extent;

void roads_name(RoadGraph *graph, Namer *namer) {
    Extent *extents = NEW(Extent, graph->roads.count);
    for (int32_t i = 0; i < graph->roads.count; i++)
        extents[i].box = EMPTY_BOX;
    for (int32_t i = 0; i < graph->streets.count; i++) {
        const Street *street = &graph->streets.items[i];
        Extent *extent = &extents[street->road];
        const double length = path_length(&street->line);
        extent->length += length;
        extent->area += length * street->width;
        extent->box = box_add(box_add(extent->box, street->line.items[0]), array_last(&street->line));
    }
    for (int32_t i = 0; i < graph->roads.count; i++) {
        const StreetClass class = street_class_for_width(extents[i].area / extents[i].length);
        const uint64_t key = key_at(key_at(0, extents[i].box.low, name_cell), extents[i].box.high, name_cell);
        Words name = place_name(namer, (PlaceKind)(PLACE_ALLEY + class), key);
        words_cut(&name, sizeof graph->roads.items[i].name);
        memcpy(graph->roads.items[i].name, name.chars, strlen(name.chars) + 1);
    }
    free(extents);
}
