// Thinning pulls a T towards its stem, slides a fork along its arms and splits a skewed crossing in two. The
// arms themselves are measured well, so a junction goes where their lines meet, by least squares.
#include "vectorize/tracing/meeting.h"
#include "vectorize/tracing/network.h"

enum { MOST_MERGED_NODES = 8 };

typedef struct {
    Network *network;
    int32_t *next; // links the nodes of one junction in a ring
} Merger;

// Adds the nodes of one junction and their arms, but for the chain `left_out`.
static void gather(const Merger *merger, int32_t leader, int32_t left_out, Meeting *meeting) {
    const Skeleton *skeleton = merger->network->skeleton;
    int32_t index = leader;
    do {
        const Node *node = &skeleton->nodes.items[index];
        meeting->seat = vec2_lerp(meeting->seat, pixel_centre(node->pixel), 1.0 / ++meeting->node_count);
        meeting->radius = fmax(meeting->radius, node->radius);
        for (int32_t i = 0; i < node->degree && meeting->aim_count < MOST_AIMS; i++) {
            const int32_t end = skeleton->ends.items[node->first_end + i];
            if (end / 2 != left_out && !merger->network->absorbed[end / 2] &&
                aim_from(&merger->network->courses[end / 2], end, &meeting->aims[meeting->aim_count]))
                meeting->aim_count++;
        }
        index = merger->next[index];
    } while (index != leader);
}

static void meeting_of(const Merger *merger, int32_t leader, int32_t left_out, Meeting *meeting) {
    meeting->aim_count = meeting->node_count = 0;
    meeting->seat = (Vec2){0, 0};
    meeting->radius = 0;
    gather(merger, leader, left_out, meeting);
}

static void unite(Merger *merger, int32_t leader, int32_t other) {
    Site *sites = merger->network->sites;
    for (int32_t node = other; sites[node].leader != leader; node = merger->next[node])
        sites[node].leader = leader;
    const int32_t after = merger->next[leader];
    merger->next[leader] = merger->next[other];
    merger->next[other] = after;
}

static double widest_arm(const Meeting *meeting) {
    double widest = 0;
    for (int32_t i = 0; i < meeting->aim_count; i++)
        widest = fmax(widest, meeting->aims[i].width);
    return widest > 0 ? widest : 2 * meeting->radius;
}

// Between crowded side streets an avenue has no line of its own, and only the depth of its ink shows it.
static double widest_street(const Network *network, int32_t link, const Meeting *meeting) {
    const double arm = widest_arm(meeting), room = chain_room(network->skeleton, network->ink, link);
    return room > 2 * arm ? room : arm;
}

static void try_merge(Merger *merger, int32_t chain) {
    Network *network = merger->network;
    const int32_t *nodes = network->skeleton->chains.items[chain].nodes;
    const int32_t a = network->sites[nodes[0]].leader, b = network->sites[nodes[1]].leader;
    if (a == b || network->sites[a].square || network->sites[b].square)
        return;
    Meeting both;
    meeting_of(merger, a, chain, &both);
    const int32_t aims_of_a = both.aim_count;
    gather(merger, b, chain, &both);
    Vec2 point;
    if (both.node_count > MOST_MERGED_NODES || !meeting_locate(network->ink, &both, &point))
        return;

    // How far apart the two lie when each is placed by itself; negative when they have passed each other.
    const Vec2 link = vec2_sub(pixel_centre(end_node(network->skeleton, 2 * chain + 1)->pixel),
                               pixel_centre(end_node(network->skeleton, 2 * chain)->pixel));
    const Vec2 between = vec2_sub(network->sites[b].position, network->sites[a].position);
    const double apart = copysign(vec2_length(between), vec2_dot(between, link)),
                 width = widest_street(network, chain, &both);
    const bool each_is_sure = aims_of_a >= 2 && both.aim_count - aims_of_a >= 2;
    if (apart > 0.65 * width + 1 &&
        (apart > (each_is_sure ? 1 : 1.5) * width + 1 || !meeting_is_within_every_arm(&both, point)))
        return;
    unite(merger, a, b);
    network->absorbed[chain] = true;
    network->sites[a].position = point;
}

typedef struct {
    int32_t chain, steps;
} Link;

static int compare_links(const void *a, const void *b) {
    const Link *first = a, *second = b;
    return first->steps != second->steps ? first->steps - second->steps : first->chain - second->chain;
}

static void merge_forks(Merger *merger) {
    const Skeleton *skeleton = merger->network->skeleton;
    ARRAY(Link) links = {0};
    for (int32_t chain = 0; chain < skeleton->chains.count; chain++) {
        const Node *from = end_node(skeleton, 2 * chain), *to = end_node(skeleton, 2 * chain + 1);
        const int32_t steps = skeleton->chains.items[chain].count - 1;
        // The forks of a crossing at 12 degrees are about this far apart.
        if (from->degree > 2 && to->degree > 2 && steps < 5 * (from->radius + to->radius) + 4)
            array_push(&links, (Link){chain, steps});
    }
    array_sort(&links, compare_links);
    for (int round = 0; round < 2; round++)
        for (int32_t i = 0; i < links.count; i++)
            try_merge(merger, links.items[i].chain);
    array_free(&links);
}

// The streets of a square join in one place if they are few and can all see it; if not, they follow the
// skeleton.
static void join_square(Merger *merger, int32_t leader) {
    Network *network = merger->network;
    Meeting meeting;
    meeting_of(merger, leader, -1, &meeting);
    Vec2 point = meeting_nearest_point(&meeting, meeting.radius);
    if (!meeting_is_within_every_arm(&meeting, point) ||
        vec2_distance(point, meeting.seat) > meeting.radius / 2)
        point = meeting.seat;
    bool visible = meeting.node_count <= MOST_AIMS && meeting_reaches(network->ink, &meeting, point);
    for (int32_t node = merger->next[leader]; node != leader && visible; node = merger->next[node])
        visible = ink_covers(network->ink, pixel_centre(network->skeleton->nodes.items[node].pixel), point);
    if (visible) {
        network->sites[leader].position = point;
        return;
    }
    for (int32_t node = leader, next = -1; next != leader; node = next) {
        next = merger->next[node];
        merger->next[node] = network->sites[node].leader = node;
    }
}

static void join_squares(Merger *merger) {
    const Site *sites = merger->network->sites;
    const int32_t node_count = merger->network->skeleton->nodes.count;
    int32_t last_square = 0;
    for (int32_t node = 0; node < node_count; node++)
        last_square = max_int(last_square, sites[node].square);
    int32_t *leaders = NEW(int32_t, last_square + 1); // by square: a node, from 1
    for (int32_t node = 0; node < node_count; node++) {
        int32_t *leader = &leaders[sites[node].square];
        if (*leader == 0)
            *leader = node + 1;
        else if (sites[node].square)
            unite(merger, *leader - 1, node);
    }
    for (int32_t square = 1; square <= last_square; square++)
        if (leaders[square])
            join_square(merger, leaders[square] - 1);
    free(leaders);
}

static void add_to_end(Path *line, int32_t end, Vec2 point) {
    if (end % 2 == 0)
        path_reverse(line);
    array_push(line, point);
    if (end % 2 == 0)
        path_reverse(line);
}

// Arms that curve after their last trusted cut miss the junction, but their kerbs still show the way.
static void fit_kerbs(const Merger *merger) {
    Network *network = merger->network;
    const int32_t end_count = 2 * network->skeleton->chains.count;
    Vec2 *bends = NEW(Vec2, end_count);
    bool *bent = NEW(bool, end_count);
#pragma omp parallel for schedule(dynamic, 32) if (end_count > 64)
    for (int32_t node = 0; node < network->skeleton->nodes.count; node++) {
        Site *site = &network->sites[node];
        if (site->leader != node || site->square || network->skeleton->nodes.items[node].degree < 2)
            continue;
        Meeting meeting;
        meeting_of(merger, node, -1, &meeting);
        meeting_fit_kerbs(network->ink, &meeting, &site->position);
        for (const Aim *aim = meeting.aims; aim < meeting.aims + meeting.aim_count; aim++) {
            const Vec2 aside = vec2_left(vec2_unit(vec2_sub(site->position, aim->point)));
            bends[aim->end] = vec2_along(vec2_lerp(aim->point, site->position, 0.5), aside, aim->bow);
            bent[aim->end] = fabs(aim->bow) > 1.5 * aim->tolerance;
        }
    }
    for (int32_t end = 0; end < end_count; end++)
        if (bent[end])
            add_to_end(&network->courses[end / 2].line, end, bends[end]);
    free(bends);
    free(bent);
}

// Thinning leaves a tail on a sharp corner, which ends where the corner's two sides meet, or in their mitre.
static void absorb_tail(Merger *merger, int32_t root_end) {
    Network *network = merger->network;
    const Node *tip = end_node(network->skeleton, root_end ^ 1);
    if (tip->degree != 1 || end_node(network->skeleton, root_end)->degree != 3)
        return;
    const int32_t root = end_node_index(network->skeleton, root_end);
    Meeting sides;
    meeting_of(merger, root, root_end / 2, &sides);
    if (sides.aim_count != 2 || network->sites[root].square)
        return;
    const Vec2 corner = meeting_nearest_point(&sides, 100 * sides.radius);
    const Vec2 outward = vec2_unit(vec2_add(sides.aims[0].direction, sides.aims[1].direction));
    const double sine = vec2_distance(sides.aims[0].direction, sides.aims[1].direction) / 2;
    const double radius = widest_arm(&sides) / 2,
                 mitre = tip->radius < 0.5 * radius + 0.3 ? radius / fmax(sine, 0.1) : 0;
    const Vec2 offset = vec2_sub(pixel_centre(tip->pixel), corner);
    if (sine > 0.95 || vec2_dot(offset, outward) > fmax(mitre, 0.5 * radius) + 1.5 ||
        fabs(vec2_cross(offset, outward)) > 0.5 * radius + 1.5 ||
        !meeting_reaches(network->ink, &sides, corner))
        return;
    network->absorbed[root_end / 2] = true;
    network->sites[root].position = corner;
}

void place_junctions(Network *network) {
    const Skeleton *skeleton = network->skeleton;
    Site *sites = network->sites;
    Merger merger = {network, NEW(int32_t, skeleton->nodes.count)};
    for (int32_t node = 0; node < skeleton->nodes.count; node++) {
        merger.next[node] = sites[node].leader = node;
        sites[node].position = pixel_centre(skeleton->nodes.items[node].pixel);
        if (skeleton->nodes.items[node].degree > 1 && !sites[node].square) {
            Meeting meeting;
            meeting_of(&merger, node, -1, &meeting);
            meeting_locate(network->ink, &meeting, &sites[node].position);
        }
    }
    for (int32_t end = 0; end < 2 * skeleton->chains.count; end++)
        absorb_tail(&merger, end);
    join_squares(&merger);
    merge_forks(&merger);
    for (int32_t chain = 0; chain < skeleton->chains.count; chain++) {
        const int32_t *nodes = skeleton->chains.items[chain].nodes;
        if (sites[nodes[0]].leader == sites[nodes[1]].leader && network->courses[chain].line.count == 0)
            network->absorbed[chain] = true;
    }
    fit_kerbs(&merger);
    free(merger.next);
}
