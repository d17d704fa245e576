// Weiler and Atherton's clipping: follow a rim until it crosses the cutter, then the cutter to the next
// crossing.
#include "vectorize/parcels/cut.h"

// Growing the cutter by a hair keeps corners off its edge when it was drawn through them.
static const double HAIR = 1e-7;
static const double SAME_CORNER = 0.005, LEAST_RIM_AREA = 0.01;

typedef struct {
    Vec2 position;
    double order; // anticlockwise round the cutter; the whole part is the side
    const Rim *rim;
    int32_t edge;
    int32_t next; // crossing along the rim
    int32_t rank; // by order
    bool enters, taken;
} Crossing;

typedef struct {
    Arena *arena;
    const Cutter *cutter;
    Vec2 sides[MOST_CUTTER_CORNERS];
    Crossing *crossings;
    int32_t count;
    Crossing **ranked;
    Rim draft; // with room for any piece
} Cutting;

Cutter cutter_beside(Vec2 from, Vec2 to, double depth) {
    const Vec2 back = vec2_scale(vec2_left(vec2_unit(vec2_sub(to, from))), depth);
    return (Cutter){{from, to, vec2_add(to, back), vec2_add(from, back)}, 4};
}

void cutter_trim(Cutter *cutter, Vec2 point, Vec2 direction) {
    const Cutter old = *cutter;
    cutter->count = 0;
    for (int32_t i = 0; i < old.count && cutter->count + 2 <= MOST_CUTTER_CORNERS; i++) {
        const Vec2 a = old.corners[i], b = old.corners[(i + 1) % old.count];
        const double left_a = vec2_cross(direction, vec2_sub(a, point));
        const double left_b = vec2_cross(direction, vec2_sub(b, point));
        if (left_a >= 0)
            cutter->corners[cutter->count++] = a;
        if (left_a * left_b < 0)
            cutter->corners[cutter->count++] = vec2_lerp(a, b, left_a / (left_a - left_b));
    }
}

static inline double depth_within(const Cutting *cutting, int32_t side, Vec2 point) {
    return vec2_cross(cutting->sides[side], vec2_sub(point, cutting->cutter->corners[side])) + HAIR;
}

// A bit for each side that the point is outside.
static inline uint32_t sides_outside(const Cutting *cutting, Vec2 point) {
    uint32_t sides = 0;
    for (int32_t side = 0; side < cutting->cutter->count; side++)
        sides |= (uint32_t)(depth_within(cutting, side, point) < 0) << side;
    return sides;
}

static void add_crossing(Cutting *cutting, const Rim *rim, int32_t edge, double share, int32_t side,
                         bool enters) {
    const Cutter *cutter = cutting->cutter;
    const Vec2 position = vec2_lerp(rim->ring.items[edge], ring_next(&rim->ring, edge), share);
    const double along =
        segment_nearest(cutter->corners[side], cutter->corners[(side + 1) % cutter->count], position);
    const int32_t index = cutting->count++;
    cutting->crossings[index] =
        (Crossing){position, side + along * (1 - 1e-12), rim, edge, index + 1, .enters = enters};
}

static void cross_edge(Cutting *cutting, const Rim *rim, int32_t edge) {
    double enter = -1, leave = 2;
    int32_t enter_side = -1, leave_side = -1;
    for (int32_t side = 0; side < cutting->cutter->count; side++) {
        const double from = depth_within(cutting, side, rim->ring.items[edge]);
        const double to = depth_within(cutting, side, ring_next(&rim->ring, edge));
        if ((from < 0) == (to < 0))
            continue;
        const double share = from / (from - to);
        if (from < 0 && share > enter) {
            enter = share;
            enter_side = side;
        } else if (to < 0 && share < leave) {
            leave = share;
            leave_side = side;
        }
    }
    if (enter_side >= 0 && enter < leave)
        add_crossing(cutting, rim, edge, enter, enter_side, true);
    if (leave_side >= 0 && enter < leave)
        add_crossing(cutting, rim, edge, leave, leave_side, false);
}

// Whether there are any.
static bool find_crossings(Cutting *cutting, const Rim *rim) {
    const int32_t first = cutting->count;
    uint32_t from = sides_outside(cutting, rim->ring.items[0]);
    for (int32_t edge = 0; edge < rim->ring.count; edge++) {
        const uint32_t to = sides_outside(cutting, ring_next(&rim->ring, edge));
        if ((from | to) && !(from & to))
            cross_edge(cutting, rim, edge);
        from = to;
    }
    if (cutting->count > first)
        cutting->crossings[cutting->count - 1].next = first;
    return cutting->count > first;
}

static int compare_crossings(const void *first, const void *second) {
    const Crossing *a = *(Crossing *const *)first, *b = *(Crossing *const *)second;
    return a->order != b->order ? (a->order > b->order) - (a->order < b->order) : (a > b) - (a < b);
}

// False unless they enter and leave by turns, as they must.
static bool rank_crossings(Cutting *cutting) {
    Crossing **ranked = cutting->ranked = ARENA_NEW(cutting->arena, Crossing *, cutting->count);
    for (int32_t i = 0; i < cutting->count; i++)
        ranked[i] = &cutting->crossings[i];
    if (cutting->count > 2)
        qsort(ranked, (size_t)cutting->count, sizeof(Crossing *), compare_crossings);
    for (int32_t i = 0; i < cutting->count; i++) {
        ranked[i]->rank = i;
        if (ranked[i]->enters == ranked[(i + 1) % cutting->count]->enters)
            return false;
    }
    return cutting->count > 0;
}

static bool is_same_corner(Vec2 a, Vec2 b) {
    return fabs(a.x - b.x) < SAME_CORNER && fabs(a.y - b.y) < SAME_CORNER;
}

static void draft_add(Rim *draft, Vec2 corner, bool fronts) {
    if (!draft->ring.count || !is_same_corner(corner, array_last(&draft->ring)))
        draft->ring.items[draft->ring.count++] = corner;
    draft->fronts[draft->ring.count - 1] = fronts;
}

// To the next crossing, which it returns.
static Crossing *follow_rim(Cutting *cutting, const Crossing *from) {
    Crossing *to = &cutting->crossings[from->next];
    const Rim *rim = from->rim;
    const int32_t corners = to->edge - from->edge + (to <= from ? rim->ring.count : 0);
    draft_add(&cutting->draft, from->position, rim->fronts[from->edge]);
    for (int32_t i = 0, corner = from->edge; i < corners; i++) {
        corner = corner + 1 < rim->ring.count ? corner + 1 : 0;
        draft_add(&cutting->draft, rim->ring.items[corner], rim->fronts[corner]);
    }
    return to;
}

// Anticlockwise for an inside piece and clockwise for an outside one.
static Crossing *follow_cutter(Cutting *cutting, const Crossing *from, bool inside) {
    const int32_t sides = cutting->cutter->count, step = inside ? 1 : -1;
    Crossing *to = cutting->ranked[(from->rank + step + cutting->count) % cutting->count];
    const bool wraps = inside ? to->order < from->order : to->order > from->order;
    const int32_t side = (int32_t)from->order,
                  corners = step * ((int32_t)to->order - side) + (wraps ? sides : 0);
    draft_add(&cutting->draft, from->position, false);
    for (int32_t i = 0; i < corners; i++)
        draft_add(&cutting->draft,
                  cutting->cutter->corners[(inside ? side + 1 + i : side + sides - i) % sides], false);
    return to;
}

static Rim follow_piece(Cutting *cutting, Crossing *at) {
    Rim *draft = &cutting->draft;
    draft->ring.count = 0;
    while (!at->taken) {
        at->taken = true;
        at = follow_cutter(cutting, follow_rim(cutting, at), at->enters);
    }
    if (draft->ring.count > 1 && is_same_corner(draft->ring.items[0], array_last(&draft->ring)))
        draft->ring.count--;
    Rim rim = rim_new(cutting->arena, draft->ring.count);
    for (; rim.ring.count < draft->ring.count; rim.ring.count++) {
        rim.ring.items[rim.ring.count] = draft->ring.items[rim.ring.count];
        rim.fronts[rim.ring.count] = draft->fronts[rim.ring.count];
    }
    return rim;
}

// Makes a plot of each outline, with the holes that lie in it.
static void gather_pieces(Arena *arena, Rim *rims, int32_t count, Cut *cut) {
    double *areas = ARENA_NEW(arena, double, count);
    int32_t holes = 0;
    for (int32_t i = 0; i < count; i++) {
        areas[i] = ring_area(&rims[i].ring);
        holes += areas[i] < -LEAST_RIM_AREA;
    }
    for (int32_t i = 0; i < count; i++) {
        if (areas[i] < LEAST_RIM_AREA)
            continue;
        Plot piece = {holes ? ARENA_NEW(arena, Rim, 1 + holes) : &rims[i], 1, areas[i]};
        piece.rims[0] = rims[i];
        const Box box = holes ? path_box(&rims[i].ring) : EMPTY_BOX;
        for (int32_t k = 0; holes && k < count; k++)
            if (areas[k] < -LEAST_RIM_AREA && box_contains(box, rims[k].ring.items[0]) &&
                ring_contains(&rims[i].ring, rims[k].ring.items[0])) {
                piece.rims[piece.rim_count++] = rims[k];
                piece.area += areas[k];
            }
        cut->pieces[cut->count++] = piece;
    }
}

static void add_pieces(Cutting *cutting, const Plot *plot, const bool *crossed, bool inside, Cut *cut) {
    Rim *rims = ARENA_NEW(cutting->arena, Rim, plot->rim_count + cutting->count / 2);
    int32_t count = 0;
    for (int32_t i = 0; i < cutting->count; i++)
        if (cutting->crossings[i].enters == inside && !cutting->crossings[i].taken)
            rims[count++] = follow_piece(cutting, &cutting->crossings[i]);
    for (int32_t r = 0; r < plot->rim_count; r++)
        if (!crossed[r] && (sides_outside(cutting, plot->rims[r].ring.items[0]) == 0) == inside)
            rims[count++] = plot->rims[r];
    gather_pieces(cutting->arena, rims, count, cut);
}

static bool cut_with(Cutting *cutting, const Plot *plot, Cut *cut) {
    const Cutter *cutter = cutting->cutter;
    for (int32_t i = 0; i < cutter->count; i++)
        cutting->sides[i] = vec2_unit(vec2_sub(cutter->corners[(i + 1) % cutter->count], cutter->corners[i]));
    bool *crossed = ARENA_NEW(cutting->arena, bool, plot->rim_count);
    for (int32_t r = 0; r < plot->rim_count; r++)
        crossed[r] = find_crossings(cutting, &plot->rims[r]);
    if (!rank_crossings(cutting))
        return false;
    *cut = (Cut){.pieces = ARENA_NEW(cutting->arena, Plot, cutting->count + 1)};
    add_pieces(cutting, plot, crossed, true, cut);
    cut->inside_count = cut->count;
    add_pieces(cutting, plot, crossed, false, cut);
    return cut->inside_count > 0;
}

bool plot_cut(Arena *arena, const Plot *plot, const Cutter *cutter, Cut *cut) {
    // An edge crosses a convex cutter twice at most.
    const size_t corners = (size_t)plot_corner_count(plot), longest = 3 * corners + MOST_CUTTER_CORNERS;
    Crossing *crossings =
        memory_resize(NULL, 2 * corners * sizeof(Crossing) + longest * (sizeof(Vec2) + sizeof(bool)), 1);
    Vec2 *draft = (Vec2 *)(crossings + 2 * corners);
    Cutting cutting = {arena, cutter, .crossings = crossings,
                       .draft = {{.items = draft}, (bool *)(draft + longest)}};
    const bool done = cutter->count >= 3 && cut_with(&cutting, plot, cut);
    free(crossings);
    return done;
}

bool plot_split(Arena *arena, const Plot *plot, Vec2 point, Vec2 direction, Cut *cut) {
    double reach = 1;
    for (int32_t i = 0; i < plot->rims[0].ring.count; i++) {
        const Vec2 span = vec2_sub(plot->rims[0].ring.items[i], point);
        reach = fabs(span.x) + fabs(span.y) + 1 > reach ? fabs(span.x) + fabs(span.y) + 1 : reach;
    }
    const Cutter half =
        cutter_beside(vec2_along(point, direction, -reach), vec2_along(point, direction, reach), reach);
    return plot_cut(arena, plot, &half, cut) && cut->count > cut->inside_count;
}
