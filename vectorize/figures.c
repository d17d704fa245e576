#include "vectorize/figures.h"

enum { BEARING_BINS = 36 };

typedef struct {
    ARRAY(double) lengths;
    double open_length, chord_length;
    int64_t bearings[BEARING_BINS];
} Tally;

// Adds the run of streets that starts with `arm` and goes on while there is no choice.
static void tally_run(const RoadGraph *graph, Arm arm, bool *seen, Tally *tally) {
    const Vec2 start = graph->junctions.items[arm_junction(graph, arm)].position;
    const Junction *end = NULL;
    double length = 0;
    do {
        seen[arm.street] = true;
        length += path_length(&graph->streets.items[arm.street].line);
        end = &graph->junctions.items[arm_junction(graph, arm_opposite(arm))];
        arm = arm_next_in_face(graph, arm);
    } while (end->degree == 2 && !seen[arm.street]);
    array_push(&tally->lengths, length);

    const Vec2 chord = vec2_sub(end->position, start);
    if (vec2_length(chord) == 0)
        return;
    tally->open_length += length;
    tally->chord_length += vec2_length(chord);
    // Bins are centred on the compass points, so that a grid does not fall on their edges.
    const int32_t bin = (int32_t)((degrees(vec2_angle(chord)) + 365) / 10);
    tally->bearings[bin % BEARING_BINS]++;
    tally->bearings[(bin + BEARING_BINS / 2) % BEARING_BINS]++;
}

// G. Boeing, "Urban spatial order: street network orientation, configuration, and entropy", 2019.
static double order_of(const int64_t *bearings) {
    double total = 0, entropy = 0;
    for (int bin = 0; bin < BEARING_BINS; bin++)
        total += (double)bearings[bin];
    if (total == 0)
        return 0;
    for (int bin = 0; bin < BEARING_BINS; bin++)
        if (bearings[bin] > 0)
            entropy -= (double)bearings[bin] / total * log((double)bearings[bin] / total);
    const double disorder = clamp((entropy - log(4)) / (log(BEARING_BINS) - log(4)), 0, 1);
    return 1 - disorder * disorder;
}

static int compare_lengths(const void *a, const void *b) {
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static void count_junctions(const RoadGraph *graph, NetworkFigures *figures) {
    int32_t all = 0, dead_ends = 0, four_way = 0;
    for (int32_t i = 0; i < graph->junctions.count; i++) {
        const Junction *junction = &graph->junctions.items[i];
        if (junction->on_border || junction->degree == 2)
            continue;
        all++;
        dead_ends += junction->degree == 1;
        four_way += junction->degree >= 4;
    }
    figures->dead_ends = (double)dead_ends / max_int(all, 1);
    figures->four_way = (double)four_way / max_int(all, 1);
}

NetworkFigures network_figures(const RoadGraph *graph) {
    Tally tally = {0};
    bool *seen = NEW(bool, graph->streets.count);
    for (int rings = 0; rings < 2; rings++) // what the first round leaves are rings with no junction
        for (int32_t i = 0; i < graph->arms.count; i++) {
            const Arm arm = graph->arms.items[i];
            if (!seen[arm.street] && (rings || graph->junctions.items[arm_junction(graph, arm)].degree != 2))
                tally_run(graph, arm, seen, &tally);
        }
    free(seen);

    NetworkFigures figures = {.order = order_of(tally.bearings)};
    count_junctions(graph, &figures);
    array_sort(&tally.lengths, compare_lengths);
    const int32_t count = tally.lengths.count;
    for (int32_t i = 0; i < count; i++)
        figures.total_length += tally.lengths.items[i];
    if (count > 0)
        figures.median_length = (tally.lengths.items[(count - 1) / 2] + tally.lengths.items[count / 2]) / 2;
    if (tally.chord_length > 0)
        figures.circuity = tally.open_length / tally.chord_length;
    array_free(&tally.lengths);
    return figures;
}
