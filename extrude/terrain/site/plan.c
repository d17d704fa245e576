#include "extrude/terrain/site/plan.h"

enum {
    LEAST_SHEET_STEPS = 4,
    MAP_EDGE_STEPS = 2, // a point this near the map's edge is on it
};

typedef struct {
    int64_t x, y;
} FarSpot;

Cover covers_top(Covers covers) {
    Cover top = COVER_SQUARE;
    while (top > COVER_GRASS && !covers_have(covers, top))
        top--;
    return top;
}

// The whole number nearest to the fraction. Halves go up, whatever the signs.
static int64_t divide_rounding(int64_t numerator, int64_t denominator) {
    const int64_t over = 2 * llabs(denominator);
    const int64_t raised = 2 * (denominator < 0 ? -numerator : numerator) + over / 2;
    return raised / over - (raised % over < 0);
}

// ---- cutting a ring to a box: what lies outside is pressed onto the sides, which keeps the winding inside

typedef struct {
    Spots *spots;
    int32_t first;
    Spot low, high;
} Press;

static bool on_one_side(const Press *press, Spot a, Spot b, Spot c) {
    return (a.x == b.x && b.x == c.x && (a.x == press->low.x || a.x == press->high.x)) ||
           (a.y == b.y && b.y == c.y && (a.y == press->low.y || a.y == press->high.y));
}

static int32_t held(int64_t value, int32_t low, int32_t high) {
    return value < low ? low : value > high ? high : (int32_t)value;
}

static void press_point(const Press *press, FarSpot point) {
    Spots *spots = press->spots;
    const Spot spot = {held(point.x, press->low.x, press->high.x),
                       held(point.y, press->low.y, press->high.y)};
    if (spots->count - press->first >= 2 &&
        on_one_side(press, spots->items[spots->count - 2], array_last(spots), spot))
        spots->count--;
    if (spots->count == press->first || !spots_equal(array_last(spots), spot))
        array_push(spots, spot);
}

static void press_edge(const Press *press, FarSpot a, FarSpot b) {
    struct Crossing {
        double share;
        FarSpot at;
    } crossings[4];
    int32_t count = 0;
    const int64_t lines[] = {press->low.x, press->high.x, press->low.y, press->high.y};
    for (int32_t side = 0; side < 4; side++) {
        const bool upright = side < 2;
        const int64_t line = lines[side], from = upright ? a.x : a.y, to = upright ? b.x : b.y;
        if ((from < line) == (to < line))
            continue;
        const int64_t other = (upright ? a.y : a.x) +
                              divide_rounding((line - from) * (upright ? b.y - a.y : b.x - a.x), to - from);
        const struct Crossing crossing = {(double)(line - from) / (double)(to - from),
                                          upright ? (FarSpot){line, other} : (FarSpot){other, line}};
        int32_t slot = count++;
        for (; slot > 0 && crossings[slot - 1].share > crossing.share; slot--)
            crossings[slot] = crossings[slot - 1];
        crossings[slot] = crossing;
    }
    for (int32_t i = 0; i < count; i++)
        press_point(press, crossings[i].at);
    press_point(press, b);
}

static FarSpot corner_of(const Sheet *sheet) {
    return (FarSpot){llrint(sheet->origin.x * STEPS_PER_METRE), llrint(sheet->origin.y * STEPS_PER_METRE)};
}

static void add_patch(Sheet *sheet, const FarSpot *ring, int32_t count, Cover cover, int32_t margin) {
    const Press press = {&sheet->spots,
                         sheet->spots.count,
                         {margin, margin},
                         {sheet->size.x - margin, sheet->size.y - margin}};
    const FarSpot corner = corner_of(sheet);
    FarSpot from = {ring[count - 1].x - corner.x, ring[count - 1].y - corner.y};
    for (int32_t i = 0; i < count; i++) {
        const FarSpot to = {ring[i].x - corner.x, ring[i].y - corner.y};
        press_edge(&press, from, to);
        from = to;
    }
    Patch patch = {cover, press.first, sheet->spots.count - press.first, press.high, press.low};
    const Spot *spots = sheet->spots.items + patch.first;
    int64_t area = 0;
    for (int32_t i = 0; i < patch.count; i++) {
        area += i ? spot_turn(spots[0], spots[i - 1], spots[i]) : 0;
        patch.low = (Spot){min_int(patch.low.x, spots[i].x), min_int(patch.low.y, spots[i].y)};
        patch.high = (Spot){max_int(patch.high.x, spots[i].x), max_int(patch.high.y, spots[i].y)};
    }
    if (area)
        array_push(&sheet->patches, patch);
    else
        sheet->spots.count = patch.first;
}

// No point is left on a tile's border, so that an edge either crosses it or keeps clear of it.
static int64_t steps_off_borders(double metres, double map_side) {
    const int64_t steps = llrint(metres * STEPS_PER_METRE), side = llrint(map_side * STEPS_PER_METRE);
    if (llabs(steps) <= MAP_EDGE_STEPS)
        return -MAP_EDGE_STEPS;
    if (llabs(steps - side) <= MAP_EDGE_STEPS)
        return side + MAP_EDGE_STEPS + LEAST_SHEET_STEPS;
    return steps + (steps % TILE_STEPS == 0);
}

static FarSpot *ring_in_steps(const Path *ring, Vec2 map_size) {
    FarSpot *steps = NEW(FarSpot, ring->count);
    for (int32_t i = 0; i < ring->count; i++)
        steps[i] = (FarSpot){steps_off_borders(ring->items[i].x, map_size.x),
                             steps_off_borders(ring->items[i].y, map_size.y)};
    return steps;
}

void sheet_add_inside(Sheet *sheet, const Path *ring, Cover cover) {
    if (ring->count < 3)
        return;
    FarSpot *steps = ring_in_steps(ring, (Vec2){0});
    add_patch(sheet, steps, ring->count, cover, 1);
    free(steps);
}

void sheet_free(Sheet *sheet) {
    array_free(&sheet->spots);
    array_free(&sheet->patches);
}

// ---- the whole map

// Even, as snap rounding needs.
static int32_t sheet_steps(double metres_left) {
    return (int32_t)clamp(2 * rint(metres_left * STEPS_PER_METRE / 2), LEAST_SHEET_STEPS, TILE_STEPS);
}

SitePlan site_plan_new(Vec2 size) {
    SitePlan plan = {.size = size,
                     .columns = max_int(1, (int32_t)ceil(size.x / TILE_SIDE)),
                     .rows = max_int(1, (int32_t)ceil(size.y / TILE_SIDE))};
    plan.sheets = NEW(Sheet, (size_t)plan.columns * (size_t)plan.rows);
    for (int32_t row = 0; row < plan.rows; row++)
        for (int32_t column = 0; column < plan.columns; column++) {
            const Vec2 origin = {column * TILE_SIDE, row * TILE_SIDE};
            plan.sheets[column + row * plan.columns] = (Sheet){
                .origin = origin, .size = {sheet_steps(size.x - origin.x), sheet_steps(size.y - origin.y)}};
        }
    return plan;
}

void site_plan_free(SitePlan *plan) {
    for (int32_t i = 0; i < plan->columns * plan->rows; i++)
        sheet_free(&plan->sheets[i]);
    free(plan->sheets);
    *plan = (SitePlan){0};
}

int32_t site_plan_tile_at(const SitePlan *plan, Vec2 position) {
    return (int32_t)clamp(position.x / TILE_SIDE, 0, plan->columns - 1) +
           (int32_t)clamp(position.y / TILE_SIDE, 0, plan->rows - 1) * plan->columns;
}

void site_plan_tiles_in(const SitePlan *plan, Box box, Indices *tiles) {
    const int32_t low = site_plan_tile_at(plan, box.low), high = site_plan_tile_at(plan, box.high);
    for (int32_t row = low / plan->columns; row <= high / plan->columns; row++)
        for (int32_t column = low % plan->columns; column <= high % plan->columns; column++)
            array_push(tiles, column + row * plan->columns);
}

void site_plan_add(SitePlan *plan, const Path *ring, Cover cover) {
    if (ring->count < 3)
        return;
    FarSpot *steps = ring_in_steps(ring, plan->size);
    Indices tiles = {0};
    site_plan_tiles_in(plan, box_grow(path_box(ring), 2.0 / STEPS_PER_METRE), &tiles);
    for (int32_t i = 0; i < tiles.count; i++)
        add_patch(&plan->sheets[tiles.items[i]], steps, ring->count, cover, 0);
    array_free(&tiles);
    free(steps);
}

void site_plan_add_polygon(SitePlan *plan, const Polygon *polygon, Cover cover) {
    site_plan_add(plan, &polygon->outline, cover);
    for (int32_t i = 0; i < polygon->holes.count; i++)
        site_plan_add(plan, &polygon->holes.items[i], cover);
}

static int32_t winding_round(const Spot *ring, int32_t count, Spot spot) {
    int32_t winding = 0;
    for (int32_t i = 0, before = count - 1; i < count; before = i++) {
        const Spot a = ring[before], b = ring[i];
        if (a.y <= spot.y && b.y > spot.y)
            winding += spot_turn(a, b, spot) > 0;
        else if (a.y > spot.y && b.y <= spot.y)
            winding -= spot_turn(a, b, spot) < 0;
    }
    return winding;
}

Covers site_plan_covers_at(const SitePlan *plan, Vec2 position) {
    const Sheet *sheet = &plan->sheets[site_plan_tile_at(plan, position)];
    const Vec2 steps = vec2_scale(vec2_sub(position, sheet->origin), STEPS_PER_METRE);
    const Spot spot = {(int32_t)clamp(steps.x, 0, sheet->size.x - 1),
                       (int32_t)clamp(steps.y, 0, sheet->size.y - 1)};
    int32_t windings[COVER_COUNT] = {[COVER_GRASS] = 1};
    for (int32_t i = 0; i < sheet->patches.count; i++) {
        const Patch *patch = &sheet->patches.items[i];
        if ((spot.x >= patch->low.x) & (spot.x < patch->high.x) & (spot.y >= patch->low.y) &
            (spot.y < patch->high.y))
            windings[patch->cover] += winding_round(sheet->spots.items + patch->first, patch->count, spot);
    }
    Covers covers = 0;
    for (Cover cover = 0; cover < COVER_COUNT; cover++)
        if (windings[cover] > 0)
            covers |= cover_bit(cover);
    return covers;
}
