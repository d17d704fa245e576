#include "extrude/mesh/ground/overlay.h"

typedef struct {
    int16_t times[16]; // for each cover
} Winding;
_Static_assert(COVER_COUNT <= 16, "a cover needs a bit in Covers and a place in Winding");

// By HalfEdge.fence: what is gained by crossing into the side's triangle.
typedef ARRAY(Winding) Gains;

static void gain(Winding *winding, Covers more, Covers less) {
    for (uint32_t rest = more; rest; rest &= rest - 1)
        winding->times[__builtin_ctz(rest)]++;
    for (uint32_t rest = less; rest; rest &= rest - 1)
        winding->times[__builtin_ctz(rest)]--;
}

static void fence_side(Triangulation *net, int32_t side, Covers left, Covers right, Gains *gains) {
    if (!net->sides.items[side].fence) {
        net->sides.items[side].fence = gains->count;
        array_push(gains, (Winding){{0}});
    }
    gain(&gains->items[net->sides.items[side].fence], left, right);
}

static void fence_edge(Triangulation *net, int32_t from, int32_t to, Edge edge, Gains *gains) {
    while (from != to) {
        const int32_t side = triangulation_connect(net, from, to);
        fence_side(net, side, edge.left, edge.right, gains);
        fence_side(net, net->sides.items[side].twin, edge.right, edge.left, gains);
        from = side_end(net, side);
        triangulation_relax(net);
    }
}

static Covers covers_seen(const Winding *winding) {
    Covers covers = 0;
    for (Cover cover = 0; cover < COVER_COUNT; cover++)
        covers |= winding->times[cover] > 0 ? cover_bit(cover) : 0;
    if (!covers_have(covers, COVER_GRASS))
        return 0;
    if (!covers_have(covers, COVER_PAVEMENT))
        covers &= (Covers)~cover_bit(COVER_KERB);
    if (!covers_have(covers, COVER_ROADWAY))
        covers &= (Covers)~cover_bit(COVER_PAINT);
    const Cover top = covers_top(covers);
    const Covers deck = cover_bit(COVER_WATER) | cover_bit(COVER_SPAN);
    const Covers seen = cover_bit(COVER_GRASS) | cover_bit(top);
    return top > COVER_WATER && (covers & deck) == deck ? seen | deck : seen;
}

// Spreads the windings inwards from the frame, where they are all 0.
static void flood(Triangulation *net, const Gains *gains) {
    Winding *windings = NEW(Winding, net->covers.count);
    bool *reached = NEW(bool, net->covers.count);
    Indices open = {0};
    array_push(&open, net->leaving.items[0] / 3);
    reached[open.items[0]] = true;
    while (open.count) {
        const int32_t triangle = array_pop(&open);
        for (int32_t side = 3 * triangle; side < 3 * triangle + 3; side++) {
            const int32_t twin = net->sides.items[side].twin, beyond = twin / 3;
            if (twin == NO_TWIN || reached[beyond])
                continue;
            const int32_t fence = net->sides.items[twin].fence;
            Winding winding = windings[triangle];
            for (int32_t i = 0; i < COUNT_OF(winding.times); i++)
                winding.times[i] = (int16_t)(winding.times[i] + gains->items[fence].times[i]);
            windings[beyond] = winding;
            net->covers.items[beyond] = fence ? covers_seen(&winding) : net->covers.items[triangle];
            reached[beyond] = true;
            array_push(&open, beyond);
        }
    }
    array_free(&open);
    free(reached);
    free(windings);
}

Triangulation overlay_edges(const Edges *edges, Spot size) {
    Edges snapped = {0};
    edges_snap(edges, size, &snapped);
    Triangulation net = triangulation_new(size);
    Indices ends = {0};
    for (int32_t i = 0; i < snapped.count; i++) {
        const Edge *edge = &snapped.items[i];
        const bool runs_on = i && spots_equal(edge[-1].to, edge->from);
        array_push(&ends, runs_on ? array_last(&ends) : triangulation_insert(&net, edge->from, net.recent));
        array_push(&ends, triangulation_insert(&net, edge->to, net.recent));
    }
    Gains gains = {0};
    array_push(&gains, (Winding){{0}});
    for (int32_t i = 0; i + 1 < ends.count; i += 2)
        fence_edge(&net, ends.items[i], ends.items[i + 1], snapped.items[i / 2], &gains);
    flood(&net, &gains);
    array_free(&gains);
    array_free(&ends);
    array_free(&snapped);
    return net;
}

// ---- boundaries

typedef struct {
    const Triangulation *net;
    bool *is_end;   // for each vertex
    bool *followed; // for each side
} Tracer;

// Of a boundary's two directions, only one is followed.
static bool leads(const Triangulation *net, int32_t side) {
    return covers_left_of(net, side) > covers_right_of(net, side);
}

static void find_ends(const Tracer *tracer, Spot size) {
    const Triangulation *net = tracer->net;
    int32_t *degrees = NEW(int32_t, net->vertices.count);
    for (int32_t side = 0; side < net->sides.count; side++)
        degrees[side_start(net, side)] += covers_left_of(net, side) != covers_right_of(net, side);
    for (int32_t i = 0; i < net->vertices.count; i++) {
        const Spot spot = net->vertices.items[i];
        tracer->is_end[i] =
            degrees[i] != 2 || ((spot.x == 0 || spot.x == size.x) && (spot.y == 0 || spot.y == size.y));
    }
    free(degrees);
}

static Boundary follow(const Tracer *tracer, int32_t side) {
    const Triangulation *net = tracer->net;
    Boundary boundary = {.left = covers_left_of(net, side), .right = covers_right_of(net, side)};
    array_push(&boundary.line, side_spot(net, side));
    while (!tracer->followed[side]) {
        tracer->followed[side] = true;
        side = side_next(side);
        array_push(&boundary.line, side_spot(net, side));
        if (tracer->is_end[side_start(net, side)])
            break;
        while (!leads(net, side))
            side = side_next(net->sides.items[side].twin);
    }
    return boundary;
}

static void move_ends_inside(const Boundaries *boundaries, Spot spot, Spot size) {
    const Spot inside = {clamp_int(spot.x, 1, size.x - 1), clamp_int(spot.y, 1, size.y - 1)};
    for (int32_t i = 0; i < boundaries->count; i++) {
        const Spots *line = &boundaries->items[i].line;
        for (int32_t j = 0; j < line->count && boundaries->items[i].right; j++)
            if (spots_equal(line->items[j], spot))
                line->items[j] = inside;
    }
}

// The neighbouring tile has no vertex where an area touches the border at one point only.
static void unpinch_border(Boundaries *boundaries, Spot size) {
    for (int32_t i = 0; i < boundaries->count; i++) {
        Boundary *first = &boundaries->items[i];
        for (int32_t j = 0; !first->right && j < boundaries->count; j++) {
            Boundary *next = &boundaries->items[j];
            if (next->right || next->left != first->left ||
                !spots_equal(array_last(&first->line), next->line.items[0]) ||
                !runs_along_border(first->line.items[0], array_last(&next->line), size))
                continue;
            move_ends_inside(boundaries, next->line.items[0], size);
            array_last(&first->line) = array_last(&next->line);
            array_free(&next->line);
            *next = array_pop(boundaries);
            i = -1; // the list has changed
            break;
        }
    }
}

void boundaries_find(const Sheet *lower, const Sheet *upper, Boundaries *boundaries) {
    const Spot size = lower->size, corners[] = {{0, 0}, {size.x, 0}, size, {0, size.y}};
    Edges edges = {0};
    for (int32_t i = 0; i < 4; i++)
        array_push(&edges, (Edge){corners[i], corners[(i + 1) % 4], cover_bit(COVER_GRASS), 0});
    edges_of_sheet(lower, &edges);
    edges_of_sheet(upper, &edges);
    Triangulation net = overlay_edges(&edges, size);
    const Tracer tracer = {&net, NEW(bool, net.vertices.count), NEW(bool, net.sides.count)};
    find_ends(&tracer, size);
    for (int32_t rings = 0; rings < 2; rings++) // what is left after the lines with ends
        for (int32_t side = 0; side < net.sides.count; side++)
            if (!tracer.followed[side] && leads(&net, side) &&
                (rings || tracer.is_end[side_start(&net, side)]))
                array_push(boundaries, follow(&tracer, side));
    unpinch_border(boundaries, size);
    free(tracer.is_end);
    free(tracer.followed);
    triangulation_free(&net);
    array_free(&edges);
}

void boundaries_free(Boundaries *boundaries) {
    for (int32_t i = 0; i < boundaries->count; i++)
        array_free(&boundaries->items[i].line);
    array_free(boundaries);
}

static Vec2 as_vector(Spot spot) {
    return (Vec2){spot.x, spot.y};
}

// Douglas and Peucker's method. Appends what is kept after `first`, up to and with `last`.
static void keep_farthest(const Spot *first, const Spot *last, Spot size, double tolerance, Spots *kept) {
    const Spot *farthest = NULL;
    double greatest = runs_along_border(*first, *last, size) ? 0.5 : tolerance;
    for (const Spot *spot = first + 1; spot < last; spot++) {
        const double distance = segment_distance(as_vector(*first), as_vector(*last), as_vector(*spot));
        if (distance > greatest) {
            greatest = distance;
            farthest = spot;
        }
    }
    if (farthest) {
        keep_farthest(first, farthest, size, tolerance, kept);
        keep_farthest(farthest, last, size, tolerance, kept);
    } else {
        array_push(kept, *last);
    }
}

void boundary_simplify(Boundary *boundary, Spot size, double tolerance) {
    Spots kept = {0};
    array_push(&kept, boundary->line.items[0]);
    keep_farthest(boundary->line.items, &array_last(&boundary->line), size, tolerance * STEPS_PER_METRE,
                  &kept);
    array_free(&boundary->line);
    boundary->line = kept;
}
