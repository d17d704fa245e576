#include "vectorize/tracing/planar.h"

#include "core/vec2.h"

#include <stdbool.h>

// Each round bends spans by under a step, which may bring them to other ends. Three are seldom needed.
enum { MOST_ROUNDS = 32 };

typedef struct {
    int32_t span;
    int64_t along;
    Spot spot;
} Split;
typedef ARRAY(Split) Splits;

typedef struct {
    int32_t cell, columns, rows;
    int32_t *starts, *members; // the spans near each cell
} Grid;

static int64_t side_of(const Span *span, Spot spot) {
    return (int64_t)(span->to.x - span->from.x) * (spot.y - span->from.y) -
           (int64_t)(span->to.y - span->from.y) * (spot.x - span->from.x);
}

static int64_t along_span(const Span *span, Spot spot) {
    return (int64_t)(span->to.x - span->from.x) * (spot.x - span->from.x) +
           (int64_t)(span->to.y - span->from.y) * (spot.y - span->from.y);
}

static void add_split(const Spans *spans, int32_t index, Spot spot, Splits *splits) {
    const Span *span = &spans->items[index];
    if (!spots_equal(spot, span->from) && !spots_equal(spot, span->to))
        array_push(splits, (Split){index, along_span(span, spot), spot});
}

// Whether the span goes through the inside of the lattice square round `spot`.
static bool passes(const Span *span, Spot spot) {
    const Spot a = span->from, b = span->to;
    return spot.x >= min_int(a.x, b.x) && spot.x <= max_int(a.x, b.x) && spot.y >= min_int(a.y, b.y) &&
           spot.y <= max_int(a.y, b.y) && 2 * llabs(side_of(span, spot)) < abs(b.x - a.x) + abs(b.y - a.y);
}

static bool straddles(const Span *line, const Span *span) {
    const int64_t from = side_of(line, span->from), to = side_of(line, span->to);
    return (from < 0 && to > 0) || (from > 0 && to < 0);
}

static void compare_spans(const Spans *spans, int32_t first, int32_t second, Splits *splits) {
    const Span *a = &spans->items[first], *b = &spans->items[second];
    const int32_t before = splits->count;
    const Spot ends[4] = {b->from, b->to, a->from, a->to};
    for (int i = 0; i < 4; i++)
        if (passes(i < 2 ? a : b, ends[i]))
            add_split(spans, i < 2 ? first : second, ends[i], splits);
    if (splits->count > before || !straddles(a, b) || !straddles(b, a))
        return;
    const double from = (double)side_of(b, a->from), share = from / (from - (double)side_of(b, a->to));
    const Spot crossing = {(int32_t)lround(lerp(a->from.x, a->to.x, share)),
                           (int32_t)lround(lerp(a->from.y, a->to.y, share))};
    add_split(spans, first, crossing, splits);
    add_split(spans, second, crossing, splits);
}

// Counts the span in every cell that it comes within a step of or, once there are `members`, files it there.
static void file_span(Grid *grid, const Span *span, int32_t index) {
    const Spot low = span->from.y < span->to.y ? span->from : span->to;
    const Spot high = span->from.y < span->to.y ? span->to : span->from;
    const double slope = high.y > low.y ? (double)(high.x - low.x) / (high.y - low.y) : 0;
    for (int32_t row = (low.y - 1) / grid->cell; row <= (high.y + 1) / grid->cell; row++) {
        const int32_t enter = low.x + (int32_t)(slope * max_int(row * grid->cell - 1 - low.y, 0));
        const int32_t leave = high.x - (int32_t)(slope * max_int(high.y - (row + 1) * grid->cell - 1, 0));
        const int32_t last = min_int((max_int(enter, leave) + 2) / grid->cell, grid->columns - 1);
        for (int32_t column = max_int(min_int(enter, leave) - 2, 0) / grid->cell; column <= last; column++)
            if (grid->members)
                grid->members[--grid->starts[row * grid->columns + column]] = index;
            else
                grid->starts[row * grid->columns + column]++;
    }
}

static Grid grid_of(const Spans *spans, Spot size) {
    Grid grid = {.cell =
                     (int32_t)clamp(sqrt((double)size.x * size.y / spans->count), 4 * LATTICE, 32 * LATTICE)};
    grid.columns = (size.x + 1) / grid.cell + 1;
    grid.rows = (size.y + 1) / grid.cell + 1;
    const int32_t cell_count = grid.columns * grid.rows;
    grid.starts = NEW(int32_t, cell_count + 1);
    for (int32_t i = 0; i < spans->count; i++)
        file_span(&grid, &spans->items[i], i);
    for (int32_t cell = 0; cell < cell_count; cell++)
        grid.starts[cell + 1] += grid.starts[cell];
    grid.members = NEW(int32_t, grid.starts[cell_count]);
    for (int32_t i = 0; i < spans->count; i++)
        file_span(&grid, &spans->items[i], i);
    return grid;
}

static Splits find_splits(const Spans *spans, Spot size) {
    Splits splits = {0};
    const Grid grid = grid_of(spans, size);
    for (int32_t cell = 0; cell < grid.columns * grid.rows; cell++)
        for (int32_t i = grid.starts[cell]; i < grid.starts[cell + 1]; i++)
            for (int32_t j = i + 1; j < grid.starts[cell + 1]; j++)
                compare_spans(spans, grid.members[i], grid.members[j], &splits);
    free(grid.starts);
    free(grid.members);
    return splits;
}

static int compare_splits(const void *a, const void *b) {
    const Split *first = a, *second = b;
    if (first->span != second->span)
        return first->span - second->span;
    if (first->along != second->along)
        return first->along < second->along ? -1 : 1;
    return first->spot.x != second->spot.x ? first->spot.x - second->spot.x : first->spot.y - second->spot.y;
}

static void apply_splits(Spans *spans, const Splits *splits) {
    Spans parts = {0};
    int32_t next = 0;
    for (int32_t i = 0; i < spans->count; i++) {
        Span rest = spans->items[i];
        for (; next < splits->count && splits->items[next].span == i; next++) {
            const Spot spot = splits->items[next].spot;
            if (!spots_equal(spot, rest.from))
                array_push(&parts, (Span){rest.from, spot, rest.owner});
            rest.from = spot;
        }
        array_push(&parts, rest);
    }
    array_free(spans);
    *spans = parts;
}

void spans_make_planar(Spans *spans, Spot size) {
    bool changed = spans->count > 0;
    for (int round = 0; round < MOST_ROUNDS && changed; round++) {
        Splits splits = find_splits(spans, size);
        changed = splits.count > 0;
        array_sort(&splits, compare_splits);
        if (changed)
            apply_splits(spans, &splits);
        array_free(&splits);
    }
}
