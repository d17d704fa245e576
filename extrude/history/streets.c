#include "extrude/history/streets.h"

// Metres: the shortest stage of a street, and the most by which the widths of two that are joined may differ.
static const double SHORTEST_STAGE = 8, MOST_WIDTH_STEP = 0.8;

// A length of one street that was painted in one tick.
typedef struct {
    double start, end; // metres along it
    int32_t born;
} Stage;

typedef ARRAY(Stage) Stages;

// How far from a junction the ink may be that of the other streets there.
static double reach_of_others(const RoadGraph *graph, Arm own) {
    const int32_t junction = arm_junction(graph, own);
    double reach = 0;
    for (int32_t turn = 0; turn < graph->junctions.items[junction].degree; turn++) {
        const Arm arm = junction_arm(graph, junction, turn);
        const Vec2 mine = arm_direction(graph, own), other = arm_direction(graph, arm);
        const double sine = vec2_dot(mine, other) > 0 ? fmax(fabs(vec2_cross(mine, other)), 0.4) : 1;
        if (arm.street != own.street)
            reach = fmax(reach, graph->streets.items[arm.street].width / 2 / sine);
    }
    return reach;
}

static void merge_equal_stages(Stages *stages) {
    int32_t kept = 0;
    for (int32_t i = 0; i < stages->count; i++)
        if (kept > 0 && stages->items[kept - 1].born == stages->items[i].born)
            stages->items[kept - 1].end = stages->items[i].end;
        else
            stages->items[kept++] = stages->items[i];
    stages->count = kept;
}

// A short stage is taken into the later of its neighbours.
static void absorb_short_stages(Stages *stages, double shortest) {
    for (int32_t i = 0; i < stages->count && stages->count > 1; i++) {
        Stage *stage = &stages->items[i];
        if (stage->end - stage->start >= shortest)
            continue;
        stage->born = max_int(i > 0 ? stage[-1].born : 0, i + 1 < stages->count ? stage[1].born : 0);
        merge_equal_stages(stages);
        i--;
    }
}

static void find_stages(const RoadGraph *graph, int32_t index, const Dates *dates, const Canvas *canvas,
                        Stages *stages) {
    const Street *street = &graph->streets.items[index];
    const double length = path_length(&street->line), step = fmax(canvas->scale, 1);
    const double first = fmin(reach_of_others(graph, (Arm){index, true}) + step, length / 2),
                 last = fmax(length - reach_of_others(graph, (Arm){index, false}) - step, length / 2);
    stages->count = 0;
    for (int32_t i = 0; i <= (int32_t)((last - first) / step); i++) {
        const double along = first + i * step;
        const int32_t born = dates_born_at(dates, canvas, path_point_at(&street->line, along, NULL));
        if (born && stages->count && array_last(stages).born == born)
            array_last(stages).end = along;
        else if (born)
            array_push(stages, (Stage){along, along, born});
    }
    absorb_short_stages(stages, fmax(SHORTEST_STAGE, 1.2 * street->width));
}

// The points of the line between two distances along it, which are its first and last.
static Path line_between(const Path *line, double start, double end, Vec2 first, Vec2 last) {
    static const double NEAREST = 0.05;
    Path part = {0};
    array_push(&part, first);
    double along = 0;
    for (int32_t i = 1; i + 1 < line->count; i++) {
        along += vec2_distance(line->items[i - 1], line->items[i]);
        if (along > start + NEAREST && along < end - NEAREST)
            array_push(&part, line->items[i]);
    }
    array_push(&part, last);
    return part;
}

static void add_in_stages(RoadGraph *graph, const Street *street, const Stages *stages, RoadGraph *dated) {
    Street part = *street;
    part.to = street->from;
    double end = 0;
    for (int32_t i = 0; i < stages->count; i++) {
        const Stage *stage = &stages->items[i];
        const double start = end;
        part.from = part.to;
        part.to = street->to;
        end = INFINITY;
        if (i + 1 < stages->count) {
            // The older stage's ink runs on past its end, in a round cap.
            end = (stage->end + stage[1].start + (stage->born < stage[1].born ? -1 : 1) * street->width) / 2;
            part.to = graph->junctions.count;
            array_push(&graph->junctions, (Junction){.position = path_point_at(&street->line, end, NULL)});
        }
        part.born = stage->born;
        part.line = line_between(&street->line, start, end, graph->junctions.items[part.from].position,
                                 graph->junctions.items[part.to].position);
        array_push(&dated->streets, part);
    }
}

// A street with no ink under it, such as one that closes a gap, comes with the last of those that it joins.
static int32_t born_with_neighbours(const RoadGraph *graph, const Street *street) {
    int32_t born = 1;
    for (int32_t end = 0; end < 2; end++) {
        const int32_t junction = end ? street->to : street->from;
        int32_t first = END_OF_TIME;
        for (int32_t turn = 0; turn < graph->junctions.items[junction].degree; turn++) {
            const int32_t other = graph->streets.items[junction_arm(graph, junction, turn).street].born;
            first = other ? min_int(first, other) : first;
        }
        born = first < END_OF_TIME ? max_int(born, first) : born;
    }
    return born;
}

void graph_date(RoadGraph *graph, const Dates *dates, const Canvas *canvas) {
    RoadGraph dated = {0};
    Stages stages = {0};
    Paths replaced = {0};
    for (int32_t i = 0; i < graph->streets.count; i++) {
        Street street = graph->streets.items[i];
        find_stages(graph, i, dates, canvas, &stages);
        street.born = stages.count ? stages.items[0].born : 0;
        if (stages.count > 1) {
            add_in_stages(graph, &street, &stages, &dated);
            array_push(&replaced, street.line);
        } else {
            array_push(&dated.streets, street);
        }
    }
    paths_free(&replaced);
    array_free(&stages);
    array_free(&graph->streets);
    graph->streets = dated.streets;
    road_graph_link(graph);
    for (int32_t i = 0; i < graph->streets.count; i++)
        if (!graph->streets.items[i].born)
            graph->streets.items[i].born = born_with_neighbours(graph, &graph->streets.items[i]);
}

int32_t square_born(const Polygon *square, const Dates *dates, const Canvas *canvas) {
    const Vec2 middle = ring_centroid(&square->outline);
    int32_t born = 1;
    for (int32_t i = 0; i < square->outline.count; i++)
        born = max_int(born, dates_born_at(dates, canvas, vec2_lerp(middle, square->outline.items[i], 0.5)));
    return born;
}

// ---- one tick's part

// The arm by which the street that comes in along `arm` goes on through its far junction; street -1 for none.
static Arm onward_arm(const RoadGraph *all, int32_t tick, Arm arm) {
    const Arm back = arm_opposite(arm), none = {-1, false};
    const int32_t junction = arm_junction(all, back), degree = all->junctions.items[junction].degree;
    Arm onward = none;
    int32_t others = 0;
    for (int32_t turn = 0; turn < degree; turn++) {
        const Arm other = junction_arm(all, junction, turn);
        if (all->streets.items[other.street].born <= tick &&
            (other.street != back.street || other.outgoing != back.outgoing)) {
            onward = other;
            others++;
        }
    }
    if (others != 1 || degree == 2)
        return none;
    const Street *in = &all->streets.items[arm.street], *out = &all->streets.items[onward.street];
    return in->born == out->born && in->bridge == out->bridge &&
                   fabs(in->width - out->width) < MOST_WIDTH_STEP
               ? onward
               : none;
}

// The first arm of the run of streets that `street` is in. A ring starts anywhere.
static Arm start_of_run(const RoadGraph *all, int32_t tick, int32_t street) {
    Arm backward = {street, false};
    for (Arm next; (next = onward_arm(all, tick, backward)).street >= 0 && next.street != street;)
        backward = next;
    return arm_opposite(backward);
}

static int32_t junction_in(RoadGraph *part, const RoadGraph *all, int32_t junction,
                           int32_t *junction_places) {
    if (!junction_places[junction]) {
        array_push(&part->junctions, all->junctions.items[junction]);
        junction_places[junction] = part->junctions.count;
    }
    return junction_places[junction] - 1;
}

// The run is as wide as its narrowest street, so that it keeps clear of every parcel along it.
static Street join_run(const RoadGraph *all, int32_t tick, Arm arm, int32_t place, int32_t *places) {
    Street joined = all->streets.items[arm.street];
    joined.from = arm_junction(all, arm);
    joined.line = (Path){0};
    for (; arm.street >= 0 && places[arm.street] < 0; arm = onward_arm(all, tick, arm)) {
        const Street *street = &all->streets.items[arm.street];
        places[arm.street] = place;
        for (int32_t i = joined.line.count > 0; i < street->line.count; i++)
            array_push(&joined.line, street->line.items[arm.outgoing ? i : street->line.count - 1 - i]);
        joined.to = arm_junction(all, arm_opposite(arm));
        joined.width = fmin(joined.width, street->width);
    }
    return joined;
}

RoadGraph graph_at(const RoadGraph *all, int32_t tick, int32_t *places) {
    RoadGraph part = {.size = all->size};
    int32_t *junction_places = NEW(int32_t, all->junctions.count + 1); // 1 + the index in `part`
    int32_t *road_places = NEW(int32_t, all->roads.count + 1);
    for (int32_t i = 0; i < all->streets.count; i++)
        places[i] = -1;
    for (int32_t i = 0; i < all->streets.count; i++) {
        if (all->streets.items[i].born > tick || places[i] >= 0)
            continue;
        Street street = join_run(all, tick, start_of_run(all, tick, i), part.streets.count, places);
        street.from = junction_in(&part, all, street.from, junction_places);
        street.to = junction_in(&part, all, street.to, junction_places);
        if (!road_places[street.road]) {
            array_push(&part.roads, all->roads.items[street.road]);
            road_places[street.road] = part.roads.count;
        }
        street.road = road_places[street.road] - 1;
        array_push(&part.streets, street);
    }
    free(junction_places);
    free(road_places);
    road_graph_link(&part);
    return part;
}
