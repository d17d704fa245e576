// Thinning pulls a T towards its stem, slides a fork along its arms and splits a skewed crossing in two. The
// arms themselves are measured well, so a junction goes where their lines meet, by least squares.
#include "vectorize/tracing/network.h"

enum { MOST_AIMS = 48, MOST_MERGED_NODES = 8 };

// An arm as it comes in.
typedef struct {
    Vec2 point, direction; // the last trusted point, and the heading towards the junction
    double span;           // of the straight piece behind it
    double width, tolerance;
} Aim;

typedef struct {
    Aim aims[MOST_AIMS];
    int32_t aim_count, node_count;
    Vec2 seat; // where the skeleton has it
    double radius;
} Meeting;

typedef struct {
    Network *network;
    int32_t *next; // links the nodes of one junction in a ring
} Merger;

static bool aim_of(const Network *network, int32_t end, Aim *aim) {
    const Course *course = &network->courses[end / 2];
    if (course->line.count < 2 || network->absorbed[end / 2])
        return false;
    const Vec2 *point = end % 2 ? &array_last(&course->line) : course->line.items;
    const Vec2 piece = vec2_sub(*point, point[end % 2 ? -1 : 1]);
    const double width = course->cuts.items[end % 2 ? course->cuts.count - 1 : 0].width;
    *aim = (Aim){*point, vec2_unit(piece), vec2_length(piece), width, course->tolerance};
    return aim->span > 0.5;
}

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
            if (end / 2 != left_out && aim_of(merger->network, end, &meeting->aims[meeting->aim_count]))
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

static double miss(const Aim *aim, Vec2 point) {
    return fabs(vec2_cross(aim->direction, vec2_sub(point, aim->point)));
}

// The point nearest to all the lines, each weighed by how well it is known so far from its trusted part, and
// held to within about `leash` of the seat along any direction that the lines leave open.
static Vec2 nearest_point(const Meeting *meeting, double leash) {
    double xx = 1 / (leash * leash), xy = 0, yy = xx;
    Vec2 pull = {0, 0};
    for (int32_t i = 0; i < meeting->aim_count; i++) {
        const Aim *aim = &meeting->aims[i];
        const Vec2 normal = vec2_left(aim->direction), offset = vec2_sub(aim->point, meeting->seat);
        const double drift = vec2_length(offset) * (0.015 + 2 * aim->tolerance / aim->span);
        const double weight = 1 / (aim->tolerance * aim->tolerance / 4 + drift * drift);
        xx += weight * normal.x * normal.x;
        xy += weight * normal.x * normal.y;
        yy += weight * normal.y * normal.y;
        pull = vec2_along(pull, normal, weight * vec2_dot(normal, offset));
    }
    const Vec2 move = {yy * pull.x - xy * pull.y, xx * pull.y - xy * pull.x};
    return vec2_along(meeting->seat, move, 1 / (xx * yy - xy * xy));
}

static bool is_reachable(const Ink *ink, const Meeting *meeting, Vec2 point) {
    for (int32_t i = 0; i < meeting->aim_count; i++) {
        const Aim *aim = &meeting->aims[i];
        if (vec2_dot(vec2_sub(aim->point, point), aim->direction) > aim->span + aim->width / 2 ||
            !ink_covers(ink, aim->point, point))
            return false;
    }
    return ink_covers(ink, meeting->seat, point);
}

// False when no point, not even the seat, can be reached from every arm over ink.
static bool locate(const Ink *ink, const Meeting *meeting, Vec2 *point) {
    static const double leashes[] = {4, 1, 0.25, 0.05};
    for (int i = 0; i < COUNT_OF(leashes); i++) {
        *point = nearest_point(meeting, leashes[i] * meeting->radius);
        if (is_reachable(ink, meeting, *point))
            return true;
    }
    *point = meeting->seat;
    return is_reachable(ink, meeting, *point);
}

static bool is_within_every_arm(const Meeting *meeting, Vec2 point) {
    for (int32_t i = 0; i < meeting->aim_count; i++)
        if (miss(&meeting->aims[i], point) > 0.35 * meeting->aims[i].width + 0.3)
            return false;
    return true;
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
    if (both.node_count > MOST_MERGED_NODES || !locate(network->ink, &both, &point))
        return;

    // How far apart the two lie when each is placed by itself; negative when they have passed each other.
    const Vec2 link = vec2_sub(pixel_centre(end_node(network->skeleton, 2 * chain + 1)->pixel),
                               pixel_centre(end_node(network->skeleton, 2 * chain)->pixel));
    const Vec2 between = vec2_sub(network->sites[b].position, network->sites[a].position);
    const double apart = copysign(vec2_length(between), vec2_dot(between, link)), width = widest_arm(&both);
    const bool each_is_sure = aims_of_a >= 2 && both.aim_count - aims_of_a >= 2;
    if (apart > 0.25 * width + 1 &&
        (apart > (each_is_sure ? 1 : 1.5) * width + 1 || !is_within_every_arm(&both, point)))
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

// The streets of a square join in one place if they can all see it; if not, they follow the skeleton.
static void join_square(Merger *merger, int32_t leader) {
    Network *network = merger->network;
    Meeting meeting;
    meeting_of(merger, leader, -1, &meeting);
    Vec2 point = nearest_point(&meeting, meeting.radius);
    if (!is_within_every_arm(&meeting, point) || vec2_distance(point, meeting.seat) > meeting.radius / 2)
        point = meeting.seat;
    bool visible = is_reachable(network->ink, &meeting, point);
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
    Network *network = merger->network;
    Indices leaders = {0}; // by square
    for (int32_t node = 0; node < network->skeleton->nodes.count; node++) {
        const int32_t square = network->sites[node].square;
        while (leaders.count <= square)
            array_push(&leaders, -1);
        if (square && leaders.items[square] < 0)
            leaders.items[square] = node;
        else if (square)
            unite(merger, leaders.items[square], node);
    }
    for (int32_t square = 1; square < leaders.count; square++)
        if (leaders.items[square] >= 0)
            join_square(merger, leaders.items[square]);
    array_free(&leaders);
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
            locate(network->ink, &meeting, &sites[node].position);
        }
    }
    join_squares(&merger);
    merge_forks(&merger);
    for (int32_t chain = 0; chain < skeleton->chains.count; chain++) {
        const int32_t *nodes = skeleton->chains.items[chain].nodes;
        if (sites[nodes[0]].leader == sites[nodes[1]].leader && network->courses[chain].line.count == 0)
            network->absorbed[chain] = true;
    }
    free(merger.next);
}
