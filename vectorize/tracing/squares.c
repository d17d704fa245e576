// From each deep place in the ink, deepest first, the skeleton is followed for as long as it stays nearly
// half as deep. If every way out soon narrows, the place is a square. If one goes on and on, it is a wide
// street.
#include "vectorize/tracing/blob.h"
#include "vectorize/tracing/network.h"

// As shares of the deepest place's clearance. Streets that cross, however sharply, are half as deep as their
// crossing or more, but a blob of twice the least width is too large to be a crossing.
static const double least_share = 0.42, least_share_if_large = 0.62, most_length = 7;

typedef struct {
    int32_t chain, cut;
    double depth;
} Seed;
typedef ARRAY(Seed) Seeds;

// A way along a chain: from cut `cut` towards the end `end`.
typedef struct {
    int32_t end, cut;
} Way;
typedef ARRAY(Way) Ways;

typedef struct {
    Network *network;
    int32_t number;      // of this search, from 1
    int32_t *node_marks; // the search that came to each node, or 0
    double depth, share;
    Box box, bounds; // of the deep cuts, and of the whole square
    Indices nodes;
    ARRAY(Cut *) cuts;
    Ways pending, exits;
} Search;

static int compare_seeds(const void *a, const void *b) {
    const Seed *first = a, *second = b;
    if (first->depth != second->depth)
        return first->depth > second->depth ? -1 : 1;
    return first->chain != second->chain ? first->chain - second->chain : first->cut - second->cut;
}

static Seeds find_seeds(const Network *network, double least_width) {
    Seeds seeds = {0};
    for (int32_t chain = 0; chain < network->skeleton->chains.count; chain++) {
        const Cuts *cuts = &network->courses[chain].cuts;
        for (int32_t i = 0; i < cuts->count; i++) {
            const double depth =
                cuts->items[i].width < least_width ? 0 : ink_clearance(network->ink, cuts->items[i].pixel);
            if (2 * depth >= least_width)
                array_push(&seeds, (Seed){chain, i, depth});
        }
    }
    array_sort(&seeds, compare_seeds);
    return seeds;
}

static int32_t way_step(Way way) {
    return way.end % 2 ? 1 : -1;
}

static bool has_cut(const Cuts *cuts, int32_t index) {
    return index >= 0 && index < cuts->count;
}

// False when an earlier search has been there.
static bool enter_node(Search *search, int32_t by_end) {
    const Skeleton *skeleton = search->network->skeleton;
    const int32_t index = end_node_index(skeleton, by_end);
    const Node *node = &skeleton->nodes.items[index];
    if (search->node_marks[index])
        return search->node_marks[index] == search->number;
    search->node_marks[index] = search->number;
    array_push(&search->nodes, index);
    for (int32_t i = 0; i < node->degree; i++) {
        const int32_t end = skeleton->ends.items[node->first_end + i];
        if (end != by_end)
            array_push(&search->pending,
                       (Way){end ^ 1, end % 2 ? search->network->courses[end / 2].cuts.count - 1 : 0});
    }
    return true;
}

// False when the deep ink goes on too far, or into what an earlier search found to.
static bool follow_way(Search *search, Way way) {
    const Cuts *cuts = &search->network->courses[way.end / 2].cuts;
    for (; has_cut(cuts, way.cut); way.cut += way_step(way)) {
        Cut *cut = &cuts->items[way.cut];
        if (cut->search == search->number)
            return true;
        if (ink_clearance(search->network->ink, cut->pixel) < search->share * search->depth) {
            array_push(&search->exits, way);
            return true;
        }
        search->box = box_add(search->box, pixel_centre(cut->pixel));
        if (cut->search || vec2_distance(search->box.low, search->box.high) > most_length * search->depth)
            return false;
        cut->search = search->number;
        array_push(&search->cuts, cut);
    }
    return enter_node(search, way.end);
}

static bool search_from(Search *search, Seed seed, double share) {
    search->share = share;
    search->number++;
    search->depth = seed.depth;
    search->box = EMPTY_BOX;
    search->nodes.count = search->cuts.count = search->pending.count = search->exits.count = 0;
    array_push(&search->pending, (Way){2 * seed.chain, seed.cut - 1});
    array_push(&search->pending, (Way){2 * seed.chain + 1, seed.cut});
    while (search->pending.count > 0)
        if (!follow_way(search, array_pop(&search->pending)))
            return false;
    return true;
}

static bool is_square(Search *search, Seed seed, double least_width) {
    if (search_from(search, seed, least_share))
        return true;
    if (seed.depth < least_width)
        return false;
    for (int32_t i = 0; i < search->cuts.count; i++)
        search->cuts.items[i]->search = 0;
    for (int32_t i = 0; i < search->nodes.count; i++)
        search->node_marks[search->nodes.items[i]] = 0;
    return search_from(search, seed, least_share_if_large);
}

// Whether the cut goes straight across one street, which does not narrow beyond it.
static bool is_mouth(const Search *search, Way way) {
    const Cuts *cuts = &search->network->courses[way.end / 2].cuts;
    const Cut *cut = &cuts->items[way.cut];
    if (cut->width > 2.3 * ink_clearance(search->network->ink, cut->pixel) + 1.5)
        return false;
    for (int32_t i = way.cut; has_cut(cuts, i); i += way_step(way)) {
        if (fabsf(cuts->items[i].along - cut->along) >= cut->width + 1)
            return true;
        if (cut->width > 1.1 * cuts->items[i].width + 1)
            return false;
    }
    return end_node(search->network->skeleton, way.end)->degree > 1 || cut->clipped;
}

// Goes on to where the way has become a street. What it passes before that belongs to the square.
static void take_exit(Search *search, Way way, Mouths *mouths) {
    const Cuts *cuts = &search->network->courses[way.end / 2].cuts;
    for (; has_cut(cuts, way.cut); way.cut += way_step(way)) {
        Cut *cut = &cuts->items[way.cut];
        if (!box_contains(search->bounds, cut->middle) || cut->search == search->number)
            return;
        if (is_mouth(search, way)) {
            const Cut *before = &cuts->items[max_int(way.cut - 2, 0)],
                      *after = &cuts->items[min_int(way.cut + 2, cuts->count - 1)];
            const Vec2 heading = vec2_unit(vec2_sub(pixel_centre(after->pixel), pixel_centre(before->pixel)));
            array_push(mouths, (Mouth){cut->middle, vec2_left(heading), cut->width});
            return;
        }
        cut->search = search->number;
        array_push(&search->cuts, cut);
    }
    enter_node(search, way.end);
}

static void make_square(Search *search, Seed seed, const Canvas *canvas, Polygons *squares) {
    Network *network = search->network;
    Mouths mouths = {0};
    search->bounds = box_grow(search->box, 2 * seed.depth);
    for (int32_t i = 0; i < search->exits.count; i++)
        take_exit(search, search->exits.items[i], &mouths);
    while (search->pending.count > 0)
        take_exit(search, array_pop(&search->pending), &mouths);
    for (int32_t i = 0; i < search->cuts.count; i++)
        search->cuts.items[i]->trusted = false;
    for (int32_t i = 0; i < search->nodes.count; i++)
        network->sites[search->nodes.items[i]].square = search->number;
    blob_outline(network->ink, canvas, network->courses[seed.chain].cuts.items[seed.cut].pixel, &mouths,
                 search->bounds, squares);
    array_free(&mouths);
}

void find_squares(Network *network, const Canvas *canvas, double least_width, Polygons *squares) {
    const Skeleton *skeleton = network->skeleton;
    Search search = {.network = network, .node_marks = NEW(int32_t, skeleton->nodes.count)};
    Seeds seeds = find_seeds(network, least_width);
    for (const Seed *seed = seeds.items; seed && seed < seeds.items + seeds.count; seed++)
        if (!network->courses[seed->chain].cuts.items[seed->cut].search &&
            is_square(&search, *seed, least_width))
            make_square(&search, *seed, canvas, squares);
    for (int32_t i = 0; i < skeleton->nodes.count; i++) {
        const Node *blot = &skeleton->nodes.items[i];
        if (blot->degree == 0 && 2 * blot->radius >= least_width)
            blob_outline(network->ink, canvas, blot->pixel, &(Mouths){0},
                         box_grow(box_add(EMPTY_BOX, pixel_centre(blot->pixel)), 3 * blot->radius), squares);
    }
    array_free(&seeds);
    array_free(&search.nodes);
    array_free(&search.cuts);
    array_free(&search.pending);
    array_free(&search.exits);
    free(search.node_marks);
}
