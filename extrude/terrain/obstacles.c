#include "extrude/terrain/obstacles.h"

Obstacles obstacles_new(Vec2 size) {
    Obstacles obstacles = {.side = fmax(12, fmax(size.x, size.y) / 1024)};
    obstacles.columns = (int32_t)(size.x / obstacles.side) + 1;
    obstacles.rows = (int32_t)(size.y / obstacles.side) + 1;
    obstacles.first = NEW(int32_t, obstacles.columns * obstacles.rows);
    obstacles.edges = NEW(Indices, obstacles.rows);
    obstacles.first_run = NEW(int32_t, obstacles.columns * obstacles.rows);
    return obstacles;
}

void obstacles_free(Obstacles *obstacles) {
    for (int32_t row = 0; row < obstacles->rows; row++)
        array_free(&obstacles->edges[row]);
    free(obstacles->edges);
    free(obstacles->first);
    free(obstacles->first_run);
    array_free(&obstacles->runs);
    array_free(&obstacles->links);
    array_free(&obstacles->segments);
}

typedef struct {
    int32_t west, south, east, north;
} Squares;

static Squares squares_near(const Obstacles *obstacles, Vec2 a, Vec2 b, double reach) {
    const double side = obstacles->side, last_column = obstacles->columns - 1, last_row = obstacles->rows - 1;
    return (Squares){(int32_t)clamp(((a.x < b.x ? a.x : b.x) - reach) / side, 0, last_column),
                     (int32_t)clamp(((a.y < b.y ? a.y : b.y) - reach) / side, 0, last_row),
                     (int32_t)clamp(((a.x < b.x ? b.x : a.x) + reach) / side, 0, last_column),
                     (int32_t)clamp(((a.y < b.y ? b.y : a.y) + reach) / side, 0, last_row)};
}

void obstacles_add_segment(Obstacles *obstacles, Vec2 from, Vec2 to, double radius) {
    const Squares squares = squares_near(obstacles, from, to, radius);
    const bool is_long = squares.east - squares.west > 2 && squares.north - squares.south > 2;
    for (int32_t row = squares.south; row <= squares.north; row++)
        for (int32_t column = squares.west; column <= squares.east; column++) {
            const Vec2 centre = vec2_scale((Vec2){column + 0.5, row + 0.5}, obstacles->side);
            if (is_long && segment_distance(from, to, centre) > radius + obstacles->side)
                continue;
            int32_t *first = &obstacles->first[row * obstacles->columns + column];
            array_push(&obstacles->links, (ObstacleLink){obstacles->segments.count, *first});
            *first = obstacles->links.count;
        }
    array_push(&obstacles->segments, (Obstacle){from, to, radius});
}

static const Path *ring_of(const Polygon *polygon, int32_t index) {
    return index == 0 ? &polygon->outline : &polygon->holes.items[index - 1];
}

// Lists, in each square of the polygon's box, the edges that it has just added to that square's row.
static void add_runs(Obstacles *obstacles, const Polygon *polygon, int32_t first_segment) {
    const Box box = path_box(&polygon->outline);
    const Squares squares = squares_near(obstacles, box.low, box.high, 0);
    for (int32_t row = squares.south; row <= squares.north; row++) {
        const Indices *edges = &obstacles->edges[row];
        int32_t start = edges->count;
        while (start > 0 && edges->items[start - 1] >= first_segment)
            start--;
        for (int32_t column = squares.west; column <= squares.east; column++) {
            int32_t *first = &obstacles->first_run[row * obstacles->columns + column];
            array_push(&obstacles->runs, (EdgeRun){start, edges->count, *first});
            *first = obstacles->runs.count;
        }
    }
}

void obstacles_add_polygon(Obstacles *obstacles, const Polygon *polygon) {
    const int32_t first_segment = obstacles->segments.count;
    for (int32_t index = 0; index <= polygon->holes.count; index++) {
        const Path *ring = ring_of(polygon, index);
        for (int32_t i = 0; i < ring->count; i++) {
            const Squares squares = squares_near(obstacles, ring->items[i], ring_next(ring, i), 0);
            for (int32_t row = squares.south; row <= squares.north; row++)
                array_push(&obstacles->edges[row], obstacles->segments.count);
            obstacles_add_segment(obstacles, ring->items[i], ring_next(ring, i), 0);
        }
    }
    add_runs(obstacles, polygon, first_segment);
}

double obstacles_distance(const Obstacles *obstacles, Vec2 position, double reach) {
    const Squares squares = squares_near(obstacles, position, position, reach);
    double least = reach;
    for (int32_t row = squares.south; row <= squares.north; row++)
        for (int32_t column = squares.west; column <= squares.east; column++)
            for (int32_t link = obstacles->first[row * obstacles->columns + column]; link;
                 link = obstacles->links.items[link - 1].next) {
                const Obstacle *near = &obstacles->segments.items[obstacles->links.items[link - 1].obstacle];
                least = fmin(least, segment_distance(near->from, near->to, position) - near->radius);
            }
    return least;
}

// 1 when the edge passes east of the point going north, -1 going south, and otherwise 0.
static inline int32_t winding(const Obstacle *edge, Vec2 point) {
    const bool starts_south = edge->from.y <= point.y;
    if (starts_south == (edge->to.y <= point.y))
        return 0;
    const bool is_left = vec2_cross(vec2_sub(edge->to, edge->from), vec2_sub(point, edge->from)) > 0;
    return is_left != starts_south ? 0 : starts_south ? 1 : -1;
}

bool obstacles_contain(const Obstacles *obstacles, Vec2 position) {
    const Squares square = squares_near(obstacles, position, position, 0);
    const Indices *edges = &obstacles->edges[square.south];
    int32_t turns = 0;
    for (int32_t link = obstacles->first_run[square.south * obstacles->columns + square.west]; link;) {
        const EdgeRun *run = &obstacles->runs.items[link - 1];
        for (int32_t i = run->start; i < run->end; i++)
            turns += winding(&obstacles->segments.items[edges->items[i]], position);
        link = run->next;
    }
    return turns != 0;
}

void band_set(Band *band, const Polygon *polygon, double south, double north) {
    band->count = 0;
    for (int32_t index = 0; index <= polygon->holes.count; index++) {
        const Path *ring = ring_of(polygon, index);
        for (int32_t i = 0; i < ring->count; i++) {
            const Vec2 from = ring->items[i], to = ring_next(ring, i);
            if ((from.y >= south || to.y >= south) && (from.y <= north || to.y <= north))
                array_push(band, (Obstacle){from, to, 0});
        }
    }
}

bool band_contains(const Band *band, Vec2 position) {
    int32_t turns = 0;
    for (int32_t i = 0; i < band->count; i++)
        turns += winding(&band->items[i], position);
    return turns != 0;
}
