#include "vectorize/blocks/winding.h"

#include "core/box_index.h"
#include "core/random.h"

// Shaking every point leaves no three in a line, so curves either cross or miss. It is far above rounding
// error and far below anything that shows.
static const double SHAKE = 1e-6;
static const double LEAST_LOOP_AREA = 0.01;

typedef struct {
    Vec2 from, to;
} Segment;

// One segment's passage over another. The two passages of a crossing have ids that differ in the last bit.
typedef struct {
    Vec2 position;
    double along;
    int32_t segment, id;
    int32_t rise; // of the winding number
} Passage;

// A corner or a passage, and the piece of curve that leaves it.
typedef struct {
    Vec2 position;
    int32_t next;
    int32_t passage; // its id, or -1 at a corner
    int32_t winding; // on the piece's left
    bool taken;
} Node;

typedef struct {
    ARRAY(Segment) segments;
    BoxIndex index;
    Indices found;
    ARRAY(Passage) passages;
    ARRAY(Node) nodes;
    int32_t *passage_nodes; // by id
} Tangle;

static Vec2 shaken(Vec2 point, Random *random) {
    point.x += random_between(random, -SHAKE, SHAKE);
    point.y += random_between(random, -SHAKE, SHAKE);
    return point;
}

static void add_segments(Tangle *tangle, const Path *curve, Random *random) {
    const Vec2 first = shaken(curve->items[0], random);
    Vec2 from = first;
    for (int32_t i = 1; i <= curve->count; i++) {
        const Vec2 to = i < curve->count ? shaken(curve->items[i], random) : first;
        array_push(&tangle->segments, (Segment){from, to});
        array_push(&tangle->index.boxes, box_of_segment(from, to));
        from = to;
    }
}

static inline double leftness(const Segment *segment, Vec2 point) {
    return vec2_cross(vec2_sub(segment->to, segment->from), vec2_sub(point, segment->from));
}

// Neighbours share a point exactly, which makes a product zero: they do not cross.
static void add_crossing(Tangle *tangle, int32_t first, int32_t second) {
    const Segment *a = &tangle->segments.items[first], *b = &tangle->segments.items[second];
    const double a_from = leftness(b, a->from), a_to = leftness(b, a->to);
    if (a_from * a_to >= 0)
        return;
    const double b_from = leftness(a, b->from), b_to = leftness(a, b->to);
    if (b_from * b_to >= 0)
        return;
    const double along = a_from / (a_from - a_to);
    const Vec2 position = vec2_lerp(a->from, a->to, along);
    const int32_t id = tangle->passages.count, rise = a_to > 0 ? 1 : -1;
    array_push(&tangle->passages, (Passage){position, along, first, id, rise});
    array_push(&tangle->passages, (Passage){position, b_from / (b_from - b_to), second, id + 1, -rise});
}

static int compare_passages(const void *first, const void *second) {
    const Passage *a = first, *b = second;
    if (a->segment != b->segment)
        return a->segment - b->segment;
    return a->along < b->along ? -1 : a->along > b->along ? 1 : a->id - b->id;
}

static void find_passages(Tangle *tangle) {
    box_index_build(&tangle->index);
    for (int32_t i = 0; i < tangle->segments.count; i++) {
        box_index_find(&tangle->index, tangle->index.boxes.items[i], &tangle->found);
        for (int32_t k = 0; k < tangle->found.count; k++)
            if (tangle->found.items[k] > i)
                add_crossing(tangle, i, tangle->found.items[k]);
    }
    array_sort(&tangle->passages, compare_passages);
    tangle->passage_nodes = NEW(int32_t, tangle->passages.count);
}

// The winding number just left of `point`, which lies on segment `own`, by a ray to the east.
static int32_t winding_beside(Tangle *tangle, int32_t own, Vec2 point) {
    const Segment *segments = tangle->segments.items;
    int32_t winding = segments[own].to.y > segments[own].from.y;
    box_index_find(&tangle->index, (Box){point, {INFINITY, point.y}}, &tangle->found);
    for (int32_t k = 0; k < tangle->found.count; k++) {
        const Segment *other = &segments[tangle->found.items[k]];
        const bool rising = other->to.y > point.y;
        if (other != &segments[own] && rising != (other->from.y > point.y) &&
            rising == (leftness(other, point) > 0))
            winding += rising ? 1 : -1;
    }
    return winding;
}

// Strings the corners and passages of one curve together. `*passage` moves on past those of the curve.
static void add_nodes(Tangle *tangle, int32_t first_segment, int32_t count, int32_t *passage) {
    const int32_t first = tangle->nodes.count;
    int32_t winding = 0;
    for (int32_t segment = first_segment; segment < first_segment + count; segment++) {
        const Vec2 corner = tangle->segments.items[segment].from;
        array_push(&tangle->nodes, (Node){corner, tangle->nodes.count + 1, -1, winding, false});
        for (; *passage < tangle->passages.count && tangle->passages.items[*passage].segment == segment;
             ++*passage) {
            const Passage *over = &tangle->passages.items[*passage];
            winding += over->rise;
            tangle->passage_nodes[over->id] = tangle->nodes.count;
            array_push(&tangle->nodes,
                       (Node){over->position, tangle->nodes.count + 1, over->id, winding, false});
        }
    }
    Node *nodes = tangle->nodes.items;
    array_last(&tangle->nodes).next = first;
    const Vec2 start = vec2_lerp(nodes[first].position, nodes[first + 1].position, 0.5);
    const int32_t at_start = winding_beside(tangle, first_segment, start);
    for (int32_t i = first; i < tangle->nodes.count; i++)
        nodes[i].winding += at_start;
}

// Changing curves at every crossing gives loops that cross nothing, each with one winding number on its left.
static Path follow_loop(Tangle *tangle, int32_t at) {
    Path loop = {0};
    for (Node *nodes = tangle->nodes.items; !nodes[at].taken;) {
        nodes[at].taken = true;
        array_push(&loop, nodes[at].position);
        at = nodes[at].next;
        if (nodes[at].passage >= 0)
            at = tangle->passage_nodes[nodes[at].passage ^ 1];
    }
    return loop;
}

// Each hole goes to the smallest outline round it, from `first` on.
static void place_holes(Paths *holes, Polygons *region, int32_t first) {
    const int32_t count = region->count - first;
    double *areas = NEW(double, count);
    BoxIndex index = {0};
    for (int32_t i = 0; i < count; i++) {
        areas[i] = ring_area(&region->items[first + i].outline);
        array_push(&index.boxes, path_box(&region->items[first + i].outline));
    }
    box_index_build(&index);
    Indices found = {0};
    for (int32_t i = 0; i < holes->count; i++) {
        const Vec2 point = holes->items[i].items[0];
        box_index_find(&index, (Box){point, point}, &found);
        int32_t best = -1;
        for (int32_t k = 0; k < found.count; k++) {
            const int32_t outline = found.items[k];
            if ((best < 0 || areas[outline] < areas[best]) &&
                (found.count == 1 || ring_contains(&region->items[first + outline].outline, point)))
                best = outline;
        }
        if (best >= 0)
            array_push(&region->items[first + best].holes, holes->items[i]);
        else
            array_free(&holes->items[i]);
    }
    array_free(&found);
    box_index_free(&index);
    free(areas);
}

static void collect_loops(Tangle *tangle, Polygons *region) {
    const int32_t first = region->count;
    Paths holes = {0};
    for (int32_t i = 0; i < tangle->nodes.count; i++) {
        if (tangle->nodes.items[i].taken || tangle->nodes.items[i].winding != 1)
            continue;
        Path loop = follow_loop(tangle, i);
        const double area = ring_area(&loop);
        if (area > LEAST_LOOP_AREA)
            array_push(region, (Polygon){.outline = loop});
        else if (area < -LEAST_LOOP_AREA)
            array_push(&holes, loop);
        else
            array_free(&loop);
    }
    if (holes.count)
        place_holes(&holes, region, first);
    array_free(&holes);
}

void winding_region(const Paths *curves, Polygons *region) {
    Tangle tangle = {0};
    Random random = {0};
    int64_t points = 0;
    for (int32_t i = 0; i < curves->count; i++)
        points += curves->items[i].count;
    array_reserve(&tangle.segments, points);
    array_reserve(&tangle.index.boxes, points);
    for (int32_t i = 0; i < curves->count; i++)
        if (curves->items[i].count >= 3)
            add_segments(&tangle, &curves->items[i], &random);
    find_passages(&tangle);
    array_reserve(&tangle.nodes, points + tangle.passages.count);
    for (int32_t i = 0, segment = 0, passage = 0; i < curves->count; i++)
        if (curves->items[i].count >= 3) {
            add_nodes(&tangle, segment, curves->items[i].count, &passage);
            segment += curves->items[i].count;
        }
    collect_loops(&tangle, region);
    array_free(&tangle.segments);
    box_index_free(&tangle.index);
    array_free(&tangle.found);
    array_free(&tangle.passages);
    array_free(&tangle.nodes);
    free(tangle.passage_nodes);
}
