#include "vectorize/blocks/faces.h"

#include "core/box_index.h"

static const double FRAME_MARGIN = 1;
static const double SAME_POINT = 1e-6;
// A tree of streets encloses nothing but rounding error.
static const double LEAST_FACE_AREA = 0.01;

// A street, a piece of the frame, or the spur that joins a street on the border to the frame.
typedef struct {
    int32_t nodes[2];
    const Path *line; // NULL when straight
    Vec2 ends[2];
    double inset;
    int32_t street;
} Link;

// Half 2i leaves the first node of link i, and half 2i + 1 the second.
typedef struct {
    int32_t node, half;
    double angle;
} Departure;

// A node on the frame. `order` grows anticlockwise round it.
typedef struct {
    double order;
    Vec2 position;
    int32_t node;
} Post;

typedef ARRAY(Link) Links;
typedef ARRAY(Post) Posts;

static int32_t point_count(const Link *link) {
    return link->line ? link->line->count : 2;
}

static Vec2 point_along(const Links *links, int32_t half, int32_t step) {
    const Link *link = &links->items[half / 2];
    const int32_t index = half % 2 ? point_count(link) - 1 - step : step;
    return link->line ? link->line->items[index] : link->ends[index];
}

static Post post_beside(Vec2 point, Vec2 size, double margin, int32_t node) {
    const double lap = size.x + size.y + 4 * margin;
    const double gaps[] = {point.y, size.x - point.x, size.y - point.y, point.x};
    const Post posts[] = {{point.x, {point.x, -margin}, node},
                          {lap + point.y, {size.x + margin, point.y}, node},
                          {3 * lap - point.x, {point.x, size.y + margin}, node},
                          {4 * lap - point.y, {-margin, point.y}, node}};
    int nearest = 0;
    for (int side = 1; side < 4; side++)
        if (gaps[side] < gaps[nearest])
            nearest = side;
    return posts[nearest];
}

static int compare_posts(const void *first, const void *second) {
    const Post *a = first, *b = second;
    return a->order < b->order ? -1 : a->order > b->order ? 1 : a->node - b->node;
}

// Wide enough to clear streets that stray over the border.
static double frame_margin(const RoadGraph *graph) {
    Box box = {{0, 0}, graph->size};
    for (int32_t i = 0; i < graph->streets.count; i++)
        for (int32_t k = 0; k < graph->streets.items[i].line.count; k++)
            box = box_add(box, graph->streets.items[i].line.items[k]);
    const Vec2 beyond = vec2_sub(box.high, graph->size);
    return FRAME_MARGIN + ceil(fmax(fmax(-box.low.x, -box.low.y), fmax(beyond.x, beyond.y)));
}

static void add_spurs(const RoadGraph *graph, double margin, Links *links, Posts *posts) {
    bool *done = NEW(bool, graph->junctions.count);
    for (int32_t end = 0; end < 2 * graph->streets.count; end++) {
        const Street *street = &graph->streets.items[end / 2];
        const int32_t node = end % 2 ? street->to : street->from;
        const Junction *junction = &graph->junctions.items[node];
        if (!junction->on_border || done[node])
            continue;
        done[node] = true;
        const Post post =
            post_beside(junction->position, graph->size, margin, graph->junctions.count + posts->count);
        array_push(posts, post);
        array_push(
            links,
            (Link){{node, post.node}, NULL, {junction->position, post.position}, street->width / 2, end / 2});
    }
    free(done);
}

static void add_frame(const RoadGraph *graph, Links *links) {
    const double margin = frame_margin(graph);
    Posts posts = {0};
    add_spurs(graph, margin, links, &posts);
    const Box frame = box_grow((Box){{0, 0}, graph->size}, margin);
    const Vec2 corners[] = {frame.low, {frame.high.x, frame.low.y}, frame.high, {frame.low.x, frame.high.y}};
    for (int i = 0; i < 4; i++)
        array_push(&posts,
                   post_beside(corners[i], graph->size, margin, graph->junctions.count + posts.count));
    array_sort(&posts, compare_posts);
    for (int32_t i = 0; i < posts.count; i++) {
        const Post *from = &posts.items[i], *to = &posts.items[(i + 1) % posts.count];
        array_push(links, (Link){{from->node, to->node}, NULL, {from->position, to->position}, margin, -1});
    }
    array_free(&posts);
}

static int compare_departures(const void *first, const void *second) {
    const Departure *a = first, *b = second;
    if (a->node != b->node)
        return a->node - b->node;
    return a->angle < b->angle ? -1 : a->angle > b->angle ? 1 : a->half - b->half;
}

static double departure_angle(const Links *links, int32_t half) {
    const Vec2 start = point_along(links, half, 0);
    Vec2 heading = {0};
    for (int32_t step = 1; step < point_count(&links->items[half / 2]) && vec2_length(heading) < SAME_POINT;
         step++)
        heading = vec2_sub(point_along(links, half, step), start);
    return vec2_angle(heading);
}

// For each half, the one that follows it round the face on its left: the next clockwise from the way back.
static int32_t *successors_of(const Links *links) {
    const int32_t count = 2 * links->count;
    Departure *departures = NEW(Departure, count);
    for (int32_t half = 0; half < count; half++)
        departures[half] =
            (Departure){links->items[half / 2].nodes[half % 2], half, departure_angle(links, half)};
    qsort(departures, (size_t)count, sizeof *departures, compare_departures);
    int32_t *successors = NEW(int32_t, count);
    for (int32_t first = 0, end = 0; first < count; first = end) {
        while (end < count && departures[end].node == departures[first].node)
            end++;
        for (int32_t i = first; i < end; i++)
            successors[departures[i].half ^ 1] = departures[i > first ? i - 1 : end - 1].half;
    }
    free(departures);
    return successors;
}

// Marks the halves that it walks with a successor of -1.
static void add_circuit(const Links *links, int32_t *successors, int32_t half, Faces *faces) {
    Circuit circuit = {.first_side = faces->sides.count, .next_island = -1};
    const Vec2 origin = point_along(links, half, 0);
    while (successors[half] >= 0) {
        const Link *link = &links->items[half / 2];
        for (int32_t step = 0; step + 1 < point_count(link); step++) {
            const Vec2 from = point_along(links, half, step), to = point_along(links, half, step + 1);
            if (vec2_distance(from, to) >= SAME_POINT)
                array_push(&faces->sides, (Side){from, link->inset, link->street});
            circuit.area += vec2_cross(vec2_sub(from, origin), vec2_sub(to, origin)) / 2;
        }
        const int32_t next = successors[half];
        successors[half] = -1;
        half = next;
    }
    circuit.side_count = faces->sides.count - circuit.first_side;
    if (circuit.area < LEAST_FACE_AREA)
        circuit.area = fmin(circuit.area, 0);
    if (circuit.side_count)
        array_push(&faces->circuits, circuit);
}

static Vec2 just_west_of(const Path *ring) {
    Vec2 west = ring->items[0];
    for (int32_t i = 1; i < ring->count; i++)
        if (ring->items[i].x < west.x)
            west = ring->items[i];
    return (Vec2){west.x - 1000 * SAME_POINT, west.y};
}

// An island lies in the smallest face that holds a point just outside it. The frame's own outside is in none.
static void place_islands(Faces *faces) {
    Circuit *circuits = faces->circuits.items;
    Vec2 *points = NEW(Vec2, faces->sides.count);
    for (int32_t i = 0; i < faces->sides.count; i++)
        points[i] = faces->sides.items[i].from;
    Path *rings = NEW(Path, faces->circuits.count);
    BoxIndex index = {0};
    for (int32_t i = 0; i < faces->circuits.count; i++) {
        rings[i] = (Path){points + circuits[i].first_side, circuits[i].side_count, 0};
        array_push(&index.boxes, path_box(&rings[i]));
    }
    box_index_build(&index);
    Indices found = {0};
    for (int32_t island = 0; island < faces->circuits.count; island++) {
        if (circuits[island].area > 0)
            continue;
        const Vec2 point = just_west_of(&rings[island]);
        box_index_find(&index, (Box){point, point}, &found);
        Circuit *face = NULL;
        for (int32_t k = 0; k < found.count; k++) {
            Circuit *other = &circuits[found.items[k]];
            if (other->area > 0 && (!face || other->area < face->area) &&
                ring_contains(&rings[found.items[k]], point))
                face = other;
        }
        if (face) {
            circuits[island].next_island = face->next_island;
            face->next_island = island;
        }
    }
    array_free(&found);
    box_index_free(&index);
    free(rings);
    free(points);
}

void faces_find(const RoadGraph *graph, Faces *faces) {
    *faces = (Faces){0};
    Links links = {0};
    for (int32_t i = 0; i < graph->streets.count; i++) {
        const Street *street = &graph->streets.items[i];
        array_push(
            &links,
            (Link){{street->from, street->to}, &street->line, .inset = street->width / 2, .street = i});
    }
    add_frame(graph, &links);
    int32_t *successors = successors_of(&links);
    for (int32_t half = 0; half < 2 * links.count; half++)
        if (successors[half] >= 0)
            add_circuit(&links, successors, half, faces);
    free(successors);
    array_free(&links);
    place_islands(faces);
}

void faces_free(Faces *faces) {
    array_free(&faces->sides);
    array_free(&faces->circuits);
}
