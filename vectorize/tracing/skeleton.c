#include "vectorize/tracing/skeleton.h"

typedef struct {
    Bits thin, unwalked;
    Skeleton *skeleton;
    int32_t *row_starts; // the first node of each row, as nodes are found in reading order
} Walk;

// Pixels x - 1, x and x + 1 as bits 0 to 2.
static inline unsigned three_bits(const uint64_t *row, int32_t x) {
    const uint64_t *word = &row[(x - 1) >> 6];
    const int shift = (x - 1) & 63;
    return (unsigned)(word[0] >> shift | word[1] << 1 << (63 - shift)) & 7;
}

// A bit for each direction in which the pixel is linked. A diagonal counts only where there is no way round
// by a side, and the bottom of a 2 x 2 block does not count, so every cycle goes round a real hole.
static inline unsigned links_of(const Bits *thin, Pixel pixel) {
    const uint64_t *row = bits_row(thin, pixel.y);
    const unsigned above = three_bits(row - thin->stride, pixel.x), level = three_bits(row, pixel.x);
    const unsigned below = three_bits(row + thin->stride, pixel.x);
    const unsigned n = above >> 1 & 1, e = level >> 2, s = below >> 1 & 1, w = level & 1;
    const unsigned ne = above >> 2, se = below >> 2, sw = below & 1, nw = above & 1;
    return n | (ne & ~n & ~e) << 1 | (e & ~(n & ne)) << 2 | (se & ~s & ~e) << 3 | s << 4 |
           (sw & ~s & ~w) << 5 | (w & ~(n & nw)) << 6 | (nw & ~n & ~w) << 7;
}

static inline bool has_two(unsigned links) {
    links &= links - 1;
    return links && !(links & (links - 1));
}

static int32_t node_at(const Walk *walk, Pixel pixel) {
    int32_t low = walk->row_starts[pixel.y], high = walk->row_starts[pixel.y + 1] - 1;
    while (low < high) {
        const int32_t middle = (low + high) / 2;
        if (walk->skeleton->nodes.items[middle].pixel.x < pixel.x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void walk_chain(Walk *walk, int32_t node, int direction) {
    Skeleton *skeleton = walk->skeleton;
    const Pixel start = skeleton->nodes.items[node].pixel;
    Pixel at = pixel_step(start, direction);
    if (!bits_get(&walk->unwalked, at.x, at.y) &&
        (has_two(links_of(&walk->thin, at)) || node_at(walk, at) < node))
        return; // walked from its other end
    const int32_t first = skeleton->pixels.count;
    array_push(&skeleton->pixels, start);
    for (; bits_get(&walk->unwalked, at.x, at.y); at = pixel_step(at, direction)) {
        bits_put(&walk->unwalked, at.x, at.y, false);
        array_push(&skeleton->pixels, at);
        direction = __builtin_ctz(links_of(&walk->thin, at) & ~(1U << (direction ^ 4)));
    }
    array_push(&skeleton->pixels, at);
    const int32_t last = at.x == start.x && at.y == start.y ? node : node_at(walk, at);
    array_push(&skeleton->chains, (Chain){{node, last}, first, skeleton->pixels.count - first});
}

static void add_node(Walk *walk, Pixel pixel) {
    array_push(&walk->skeleton->nodes, (Node){.pixel = pixel});
    bits_put(&walk->unwalked, pixel.x, pixel.y, false);
}

static bool find_nodes(Walk *walk, int32_t most_nodes) {
    for (int32_t y = 0; y < walk->thin.height; y++) {
        for (int32_t x = 0; x < walk->thin.width; x += 64)
            for (uint64_t word = bits_row(&walk->thin, y)[x >> 6]; word; word &= word - 1) {
                const Pixel pixel = {(int16_t)(x + __builtin_ctzll(word)), (int16_t)y};
                if (!has_two(links_of(&walk->thin, pixel)))
                    add_node(walk, pixel);
            }
        walk->row_starts[y + 1] = walk->skeleton->nodes.count;
        if (walk->skeleton->nodes.count > most_nodes)
            return false;
    }
    return true;
}

static void walk_from(Walk *walk, int32_t node) {
    for (unsigned links = links_of(&walk->thin, walk->skeleton->nodes.items[node].pixel); links;
         links &= links - 1)
        walk_chain(walk, node, __builtin_ctz(links));
}

// What no node leads to.
static void walk_rings(Walk *walk) {
    for (int32_t y = 0; y < walk->thin.height; y++)
        for (int32_t x = 0; x < walk->thin.width; x += 64)
            for (const uint64_t *word = &bits_row(&walk->unwalked, y)[x >> 6]; *word;) {
                add_node(walk, (Pixel){(int16_t)(x + __builtin_ctzll(*word)), (int16_t)y});
                walk_from(walk, walk->skeleton->nodes.count - 1);
            }
}

// Lists the ends at each node. `dropped` may be NULL.
static void link_ends(Skeleton *skeleton, const bool *dropped) {
    Node *nodes = skeleton->nodes.items;
    const int32_t end_count = 2 * skeleton->chains.count;
    for (int32_t i = 0; i < skeleton->nodes.count; i++)
        nodes[i].degree = 0;
    for (int32_t end = 0; end < end_count; end++)
        nodes[end_node_index(skeleton, end)].degree += !dropped || !dropped[end / 2];
    skeleton->ends.count = 0;
    for (int32_t i = 0; i < skeleton->nodes.count; i++)
        nodes[i].first_end = skeleton->ends.count += nodes[i].degree;
    array_reserve(&skeleton->ends, end_count);
    for (int32_t end = end_count - 1; end >= 0; end--)
        if (!dropped || !dropped[end / 2])
            skeleton->ends.items[--nodes[end_node_index(skeleton, end)].first_end] = end;
}

bool skeleton_find(const Ink *ink, int32_t most_nodes, Skeleton *skeleton) {
    *skeleton = (Skeleton){0};
    Walk walk = {bits_copy(&ink->mask), {0}, skeleton, NEW(int32_t, ink->height + 1)};
    bits_thin(&walk.thin);
    walk.unwalked = bits_copy(&walk.thin);
    const bool fits = find_nodes(&walk, most_nodes);
    if (fits) {
        for (int32_t node = 0; node < skeleton->nodes.count; node++)
            walk_from(&walk, node);
        walk_rings(&walk);
        for (int32_t node = 0; node < skeleton->nodes.count; node++)
            skeleton->nodes.items[node].radius = ink_clearance(ink, skeleton->nodes.items[node].pixel);
        link_ends(skeleton, NULL);
    } else {
        skeleton_free(skeleton);
    }
    free(walk.thin.words);
    free(walk.unwalked.words);
    free(walk.row_starts);
    return fits;
}

void skeleton_free(Skeleton *skeleton) {
    array_free(&skeleton->nodes);
    array_free(&skeleton->chains);
    array_free(&skeleton->pixels);
    array_free(&skeleton->ends);
}

// Copies the chains from `end` on, as one, as far as the next node that `renumbered` keeps.
static void copy_run(const Skeleton *old, int32_t end, const int32_t *renumbered, bool *copied,
                     Skeleton *new) {
    Chain run = {.nodes[0] = renumbered[end_node_index(old, end)], .first = new->pixels.count};
    array_push(&new->pixels, end_pixel(old, end, 0));
    for (;;) {
        copied[end / 2] = true;
        for (int32_t i = 1; i < old->chains.items[end / 2].count; i++)
            array_push(&new->pixels, end_pixel(old, end, i));
        run.nodes[1] = renumbered[end_node_index(old, end ^ 1)];
        if (run.nodes[1] >= 0)
            break;
        const int32_t *pair = &old->ends.items[end_node(old, end ^ 1)->first_end];
        end = pair[pair[0] == (end ^ 1)];
    }
    run.count = new->pixels.count - run.first;
    array_push(&new->chains, run);
}

void skeleton_drop(Skeleton *skeleton, const bool *dropped) {
    Skeleton new = {0};
    int32_t *renumbered = NEW(int32_t, skeleton->nodes.count);
    for (int32_t i = 0; i < skeleton->nodes.count; i++)
        renumbered[i] = skeleton->nodes.items[i].degree;
    link_ends(skeleton, dropped);
    for (int32_t i = 0; i < skeleton->nodes.count; i++) {
        const Node node = skeleton->nodes.items[i];
        const bool spur_tip = renumbered[i] == 1 && node.degree == 0;
        renumbered[i] = spur_tip || node.degree == 2 ? -1 : new.nodes.count;
        if (renumbered[i] >= 0)
            array_push(&new.nodes, node);
    }
    bool *copied = memory_copy(dropped, (size_t)skeleton->chains.count, sizeof *dropped);
    for (int rings = 0; rings < 2; rings++)
        for (int32_t end = 0; end < 2 * skeleton->chains.count; end++) {
            int32_t *start = &renumbered[end_node_index(skeleton, end)];
            if (copied[end / 2] || (*start < 0 && !rings))
                continue;
            if (*start < 0) {
                *start = new.nodes.count;
                array_push(&new.nodes, *end_node(skeleton, end));
            }
            copy_run(skeleton, end, renumbered, copied, &new);
        }
    free(copied);
    free(renumbered);
    link_ends(&new, NULL);
    skeleton_free(skeleton);
    *skeleton = new;
}

double chain_room(const Skeleton *skeleton, const Ink *ink, int32_t chain) {
    const int32_t count = skeleton->chains.items[chain].count;
    double least = INFINITY;
    for (int32_t step = 0; step < count; step += 1 + count / 8)
        least = fmin(least, ink_clearance(ink, end_pixel(skeleton, 2 * chain, step)));
    return 2 * least;
}
