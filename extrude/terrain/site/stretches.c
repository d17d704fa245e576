#include "extrude/terrain/site/stretches.h"

static const double LEAST_CELL = 8; // metres
enum { MOST_CELLS_A_SIDE = 2048 };

void stretches_add(Stretches *stretches, Vec2 from, Vec2 to, double half, double from_height,
                   double to_height) {
    const double length = vec2_distance(from, to);
    if (length > 1e-6)
        array_push(&stretches->list, (Stretch){from, vec2_scale(vec2_sub(to, from), 1 / length), length, half,
                                               from_height, (to_height - from_height) / length});
}

static double distance_squared(const Stretch *stretch, Vec2 position) {
    const Vec2 offset = vec2_sub(position, stretch->from);
    const Vec2 away =
        vec2_along(offset, stretch->onward, -clamp(vec2_dot(offset, stretch->onward), 0, stretch->length));
    return vec2_dot(away, away);
}

static int32_t cell_index(double metres, double cell, int32_t count) {
    return (int32_t)clamp(metres / cell, 0, count - 1);
}

static void find_cells(const Stretches *stretches, const Stretch *stretch, Indices *cells) {
    const double cell = stretches->cell, reach = stretch->half + STRETCH_REACH;
    const double from_centre = reach + cell * M_SQRT1_2;
    const Vec2 to = vec2_along(stretch->from, stretch->onward, stretch->length);
    const Box box = box_grow(box_add((Box){to, to}, stretch->from), reach);
    const int32_t west = cell_index(box.low.x, cell, stretches->columns);
    const int32_t east = cell_index(box.high.x, cell, stretches->columns);
    const int32_t north = cell_index(box.high.y, cell, stretches->rows);
    for (int32_t row = cell_index(box.low.y, cell, stretches->rows); row <= north; row++)
        for (int32_t column = west; column <= east; column++)
            if (distance_squared(stretch, (Vec2){(column + 0.5) * cell, (row + 0.5) * cell}) <
                from_centre * from_centre)
                array_push(cells, column + row * stretches->columns);
}

void stretches_file(Stretches *stretches, Vec2 map_size) {
    if (!stretches->list.count)
        return;
    stretches->cell = fmax(LEAST_CELL, fmax(map_size.x, map_size.y) / MOST_CELLS_A_SIDE);
    stretches->columns = (int32_t)(map_size.x / stretches->cell) + 1;
    stretches->rows = (int32_t)(map_size.y / stretches->cell) + 1;
    const int32_t cell_count = stretches->columns * stretches->rows;
    Indices cells = {0}, owners = {0};
    for (int32_t i = 0; i < stretches->list.count; i++) {
        find_cells(stretches, &stretches->list.items[i], &cells);
        while (owners.count < cells.count)
            array_push(&owners, i);
    }
    int32_t *starts = stretches->starts = NEW(int32_t, cell_count + 1);
    for (int32_t i = 0; i < cells.count; i++)
        starts[cells.items[i]]++;
    for (int32_t i = 0; i < cell_count; i++)
        starts[i + 1] += starts[i];
    stretches->entries = NEW(int32_t, cells.count);
    for (int32_t i = 0; i < owners.count; i++)
        stretches->entries[--starts[cells.items[i]]] = owners.items[i];
    array_free(&cells);
    array_free(&owners);
}

void stretches_free(Stretches *stretches) {
    array_free(&stretches->list);
    free(stretches->starts);
    free(stretches->entries);
    *stretches = (Stretches){0};
}

int32_t stretches_near(const Stretches *stretches, Vec2 position, const int32_t **found) {
    if (!stretches->starts)
        return 0;
    const int32_t *start =
        &stretches->starts[cell_index(position.x, stretches->cell, stretches->columns) +
                           cell_index(position.y, stretches->cell, stretches->rows) * stretches->columns];
    *found = stretches->entries + start[0];
    return start[1] - start[0];
}

double stretches_distance(const Stretches *stretches, Vec2 position) {
    const int32_t *found = NULL;
    const int32_t count = stretches_near(stretches, position, &found);
    double least = STRETCH_REACH * STRETCH_REACH;
    for (int32_t i = 0; i < count; i++) {
        const double squared = distance_squared(&stretches->list.items[found[i]], position);
        least = squared < least ? squared : least;
    }
    return sqrt(least);
}
