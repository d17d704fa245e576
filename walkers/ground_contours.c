// A signed distance on a coarse grid, and marching squares.
#include "walkers/ground_contours.h"

// Cells beyond each edge of the map.
enum { MARGIN = 2, MOST_CELLS_A_SIDE = 700 };

typedef struct {
    int32_t columns, rows;
    double cell;    // metres
    float *levels;  // negative within the line
    uint8_t *taken; // for each cell, a bit for each side that a line has entered it by
} Plane;

static Vec2 node_position(const Plane *plane, int32_t column, int32_t row) {
    return (Vec2){(column - MARGIN) * plane->cell, (row - MARGIN) * plane->cell};
}

static inline float lesser(float a, float b) {
    return a < b ? a : b;
}

// From the corner `node` to the opposite one, taking each distance from the nodes already passed.
static void sweep(const Plane *plane, float *node, ptrdiff_t way) {
    for (int32_t row = 0; row < plane->rows; row++) {
        float last = INFINITY;
        for (int32_t column = 0; column < plane->columns; column++, node += way) {
            float least = *node;
            if (row > 0) {
                const float *before = node - way * plane->columns;
                const float slanting =
                    lesser(before[column > 0 ? -way : 0], before[column + 1 < plane->columns ? way : 0]);
                least = lesser(least, lesser(*before + 1, slanting + (float)M_SQRT2));
            }
            *node = last = lesser(least, last + 1); // last of all, since each node waits on it
        }
    }
}

// Two sweeps of a chamfer distance, in cells, to the nearest node whose `inside` is `wanted`.
static float *distances_to(const Plane *plane, const bool *inside, bool wanted) {
    const int32_t count = plane->columns * plane->rows;
    float *distances = NEW(float, count);
    for (int32_t i = 0; i < count; i++)
        distances[i] = inside[i] == wanted ? 0 : 1e6F;
    sweep(plane, distances, 1);
    sweep(plane, distances + count - 1, -1);
    return distances;
}

static void find_levels(Plane *plane, const Canvas *canvas, Ground ground, double offset) {
    const int32_t count = plane->columns * plane->rows;
    bool *inside = NEW(bool, count);
#pragma omp parallel for schedule(static)
    for (int32_t row = 0; row < plane->rows; row++)
        for (int32_t column = 0, i = row * plane->columns; column < plane->columns; column++, i++) {
            const Ground seen = pixel_ground(canvas_pixel_at(canvas, node_position(plane, column, row)));
            // Under a street, the ground beside it is taken to run on.
            inside[i] = seen == GROUND_HIDDEN ? column > 0 && inside[i - 1] : seen == ground;
        }
    float *distances[2];
#pragma omp parallel for schedule(static)
    for (int side = 0; side < 2; side++)
        distances[side] = distances_to(plane, inside, side == 0);
    float *outward = distances[0], *inward = distances[1];
    for (int32_t i = 0; i < count; i++)
        outward[i] = (inside[i] ? 0.5F - inward[i] : outward[i] - 0.5F) - (float)(offset / plane->cell);
    plane->levels = outward;
    free(inward);
    free(inside);
}

// A cell's corners and sides go anticlockwise from its south-west corner; side i starts at corner i.
static const int32_t corner_columns[] = {0, 1, 1, 0}, corner_rows[] = {0, 0, 1, 1};
static const int32_t side_columns[] = {0, 1, 0, -1}, side_rows[] = {-1, 0, 1, 0};

static float corner_level(const Plane *plane, int32_t column, int32_t row, int32_t corner) {
    return plane
        ->levels[(row + corner_rows[corner % 4]) * plane->columns + column + corner_columns[corner % 4]];
}

// A line has the inside on its left, so it enters a cell where a side runs from inside to outside.
static bool is_entry(const Plane *plane, int32_t column, int32_t row, int32_t side) {
    return corner_level(plane, column, row, side) < 0 && corner_level(plane, column, row, side + 1) >= 0;
}

static Vec2 crossing_on(const Plane *plane, int32_t column, int32_t row, int32_t side) {
    const float from = corner_level(plane, column, row, side),
                to = corner_level(plane, column, row, side + 1);
    const int32_t next = (side + 1) % 4;
    return vec2_lerp(node_position(plane, column + corner_columns[side], row + corner_rows[side]),
                     node_position(plane, column + corner_columns[next], row + corner_rows[next]),
                     from / (from - to));
}

static bool has_cell(const Plane *plane, int32_t column, int32_t row) {
    return column >= 0 && row >= 0 && column + 1 < plane->columns && row + 1 < plane->rows;
}

// True if the line closes.
static bool march(const Plane *plane, int32_t column, int32_t row, int32_t side, Path *line) {
    while (has_cell(plane, column, row)) {
        uint8_t *taken = &plane->taken[row * plane->columns + column];
        if (*taken >> side & 1)
            return true;
        *taken |= (uint8_t)(1 << side);
        array_push(line, crossing_on(plane, column, row, side));
        do
            side = (side + 1) % 4;
        while (corner_level(plane, column, row, side + 1) >= 0);
        column += side_columns[side];
        row += side_rows[side];
        side = (side + 2) % 4;
    }
    return false;
}

// Takes out the grid's steps, and keeps every other point.
static void smooth(Path *line, bool closed) {
    for (int32_t pass = 0; pass < 8; pass++) {
        const Vec2 first = line->items[0];
        Vec2 before = closed ? array_last(line) : first;
        for (int32_t i = !closed; i < line->count - !closed; i++) {
            const Vec2 here = line->items[i], after = i + 1 < line->count ? line->items[i + 1] : first;
            line->items[i] = vec2_lerp(here, vec2_lerp(before, after, 0.5), 0.5);
            before = here;
        }
    }
    const Vec2 last = closed ? line->items[0] : array_last(line);
    int32_t kept = 0;
    for (int32_t i = 0; i + 1 < line->count; i += 2)
        line->items[kept++] = line->items[i];
    line->count = kept;
    array_push(line, last);
}

static void add_lines_from(const Plane *plane, int32_t column, int32_t row, bool border_only, Paths *lines) {
    enum { LEAST_POINTS = 16 };
    for (int32_t side = 0; side < 4; side++) {
        if ((border_only && has_cell(plane, column + side_columns[side], row + side_rows[side])) ||
            !is_entry(plane, column, row, side))
            continue;
        Path line = {0};
        const bool closes = march(plane, column, row, side, &line);
        if (line.count < LEAST_POINTS) {
            array_free(&line);
            continue;
        }
        smooth(&line, closes);
        array_push(lines, line);
    }
}

Paths ground_contours(const Canvas *canvas, Ground ground, double offset) {
    const Vec2 size = canvas_size(canvas);
    Plane plane = {.cell = fmax(fmax(6, 2 * canvas->scale), fmax(size.x, size.y) / MOST_CELLS_A_SIDE)};
    plane.columns = (int32_t)(size.x / plane.cell) + 2 * MARGIN + 2;
    plane.rows = (int32_t)(size.y / plane.cell) + 2 * MARGIN + 2;
    plane.taken = NEW(uint8_t, plane.columns * plane.rows);
    find_levels(&plane, canvas, ground, offset);
    Paths lines = {0};
    // Those that come in from the border go first, so that none is started halfway.
    for (int32_t closed = 0; closed < 2; closed++)
        for (int32_t row = 0; row + 1 < plane.rows; row++)
            for (int32_t column = 0; column + 1 < plane.columns; column++)
                add_lines_from(&plane, column, row, !closed, &lines);
    free(plane.levels);
    free(plane.taken);
    return lines;
}
