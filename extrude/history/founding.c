#include "extrude/history/founding.h"

#include "core/box_index.h"

// A part of the network that no street leads to is reached across country, which counts as this much further.
static const double DETOUR = 1.4;

typedef struct {
    double distance;
    int32_t index;
} Reach;

typedef ARRAY(Reach) Reaches;

static int by_distance(const void *first, const void *second) {
    const Reach *a = first, *b = second;
    return a->distance != b->distance ? (a->distance > b->distance) - (a->distance < b->distance)
                                      : a->index - b->index;
}

static void heap_push(Reaches *heap, Reach reach) {
    array_push(heap, reach);
    for (int32_t at = heap->count - 1; at > 0 && by_distance(&reach, &heap->items[(at - 1) / 2]) < 0;
         at = (at - 1) / 2) {
        heap->items[at] = heap->items[(at - 1) / 2];
        heap->items[(at - 1) / 2] = reach;
    }
}

static Reach heap_pop(Reaches *heap) {
    const Reach least = heap->items[0], moved = array_pop(heap);
    int32_t at = 0;
    for (int32_t child = 1; child < heap->count; at = child, child = 2 * child + 1) {
        child += child + 1 < heap->count && by_distance(&heap->items[child + 1], &heap->items[child]) < 0;
        if (by_distance(&moved, &heap->items[child]) < 0)
            break;
        heap->items[at] = heap->items[child];
    }
    heap->items[at] = moved;
    return least;
}

// Dijkstra's search. A junction that has not been reached has a negative distance.
static void reach_from(const RoadGraph *graph, Reach start, double *distances) {
    Reaches heap = {0};
    heap_push(&heap, start);
    while (heap.count > 0) {
        const Reach reach = heap_pop(&heap);
        if (distances[reach.index] >= 0)
            continue;
        distances[reach.index] = reach.distance;
        for (int32_t turn = 0; turn < graph->junctions.items[reach.index].degree; turn++) {
            const Arm arm = junction_arm(graph, reach.index, turn);
            const int32_t beyond = arm_junction(graph, arm_opposite(arm));
            if (distances[beyond] < 0)
                heap_push(&heap, (Reach){reach.distance + path_length(&graph->streets.items[arm.street].line),
                                         beyond});
        }
    }
    array_free(&heap);
}

// Junctions lie thickest in an old centre, and their median is not drawn off by roads to the country.
static Vec2 middle_of(const RoadGraph *graph) {
    Reaches xs = {0}, ys = {0};
    for (int32_t i = 0; i < graph->junctions.count; i++) {
        array_push(&xs, (Reach){graph->junctions.items[i].position.x, i});
        array_push(&ys, (Reach){graph->junctions.items[i].position.y, i});
    }
    array_sort(&xs, by_distance);
    array_sort(&ys, by_distance);
    const Vec2 middle =
        xs.count ? (Vec2){xs.items[xs.count / 2].distance, ys.items[ys.count / 2].distance} : (Vec2){0};
    array_free(&xs);
    array_free(&ys);
    return middle;
}

static double *junction_distances(const RoadGraph *graph, Vec2 founded) {
    double *distances = NEW(double, graph->junctions.count + 1);
    Reaches starts = {0};
    for (int32_t i = 0; i < graph->junctions.count; i++) {
        distances[i] = -1;
        array_push(&starts, (Reach){DETOUR * vec2_distance(founded, graph->junctions.items[i].position), i});
    }
    array_sort(&starts, by_distance);
    for (int32_t i = 0; i < starts.count; i++)
        if (distances[starts.items[i].index] < 0)
            reach_from(graph, starts.items[i], distances);
    array_free(&starts);
    return distances;
}

// By the distance to the nearer end, so that each street joins one that came before it.
static Reaches streets_in_order(const RoadGraph *graph, Vec2 founded) {
    double *distances = junction_distances(graph, isnan(founded.x) ? middle_of(graph) : founded);
    Reaches order = {0};
    for (int32_t i = 0; i < graph->streets.count; i++) {
        const Street *street = &graph->streets.items[i];
        array_push(&order, (Reach){fmin(distances[street->from], distances[street->to]), i});
    }
    array_sort(&order, by_distance);
    free(distances);
    return order;
}

static void date_stretch(Dates *dates, Vec2 from_px, Vec2 to_px, double radius_px, int32_t tick) {
    const Box box = box_grow(box_of_segment(from_px, to_px), radius_px);
    const int32_t left = (int32_t)fmax(box.low.x, 0), right = (int32_t)fmin(box.high.x, dates->width_px - 1);
    const int32_t top = (int32_t)fmax(box.low.y, 0), bottom = (int32_t)fmin(box.high.y, dates->height_px - 1);
    for (int32_t row = top; row <= bottom; row++)
        for (int32_t column = left; column <= right; column++) {
            PixelDate *date = &dates->pixels[(size_t)row * (size_t)dates->width_px + (size_t)column];
            if (date->ink && !date->born &&
                segment_distance(from_px, to_px, (Vec2){column + 0.5, row + 0.5}) <= radius_px)
                date->born = (uint16_t)tick;
        }
}

static void date_street(Dates *dates, const Canvas *canvas, const Street *street, int32_t tick) {
    static const double LONGEST_PX = 32; // of a stretch, so that its box holds little else
    for (int32_t i = 0; i + 1 < street->line.count; i++) {
        const Vec2 from = canvas_to_px(canvas, street->line.items[i]),
                   to = canvas_to_px(canvas, street->line.items[i + 1]);
        const int32_t parts = 1 + (int32_t)(vec2_distance(from, to) / LONGEST_PX);
        for (int32_t k = 0; k < parts; k++)
            date_stretch(dates, vec2_lerp(from, to, (double)k / parts),
                         vec2_lerp(from, to, (k + 1.0) / parts),
                         fmax(street->width / canvas->scale / 2, 0.75), tick);
    }
}

Dates dates_from_founding(const Canvas *canvas, const RoadGraph *graph, const Schedule *schedule) {
    Dates dates = dates_begin(canvas);
    Reaches order = streets_in_order(graph, schedule->def.founded);
    int32_t tick = 1;
    int64_t asked = schedule->eras[0].streets;
    for (int32_t rank = 0; rank < order.count; rank++) {
        while (tick <= schedule->def.ticks && rank * schedule->unsteered_streets >= asked * order.count)
            asked += ++tick <= schedule->def.ticks ? schedule->eras[tick - 1].streets : 0;
        date_street(&dates, canvas, &graph->streets.items[order.items[rank].index], tick);
    }
    dates_complete(&dates, canvas, tick);
    array_free(&order);
    return dates;
}
