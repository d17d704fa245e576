#include "extrude/mesh/ground/snap.h"

enum {
    CELL_STEPS = 1024,
    CELLS_A_SIDE = TILE_STEPS / CELL_STEPS + 1,
    CELL_COUNT = CELLS_A_SIDE * CELLS_A_SIDE
};

typedef struct {
    int32_t item, older;
} Entry;

// Lists of indices, one for each cell of the tile.
typedef struct {
    int32_t newest[CELL_COUNT]; // an entry's index plus one, or 0
    ARRAY(Entry) entries;
} Cells;

typedef struct {
    int64_t along;
    Spot spot;
} Stop;
typedef ARRAY(Stop) Stops;

void edges_of_sheet(const Sheet *sheet, Edges *edges) {
    for (int32_t i = 0; i < sheet->patches.count; i++) {
        const Patch *patch = &sheet->patches.items[i];
        const Spot *ring = sheet->spots.items + patch->first;
        for (int32_t to = 0, from = patch->count - 1; to < patch->count; from = to++)
            if (!spots_equal(ring[from], ring[to]))
                array_push(edges, (Edge){ring[from], ring[to], cover_bit(patch->cover), 0});
    }
}

static void cells_add(Cells *cells, int32_t cell, int32_t item) {
    array_push(&cells->entries, (Entry){item, cells->newest[cell]});
    cells->newest[cell] = cells->entries.count;
}

// Appends the cells that the edge passes through, and perhaps a few more. No square lies in two cells.
static void find_cells(Edge edge, Indices *found) {
    const Spot a = edge.from.x < edge.to.x ? edge.from : edge.to,
               b = edge.from.x < edge.to.x ? edge.to : edge.from;
    const double slope = a.x == b.x ? 0 : (double)(b.y - a.y) / (b.x - a.x);
    for (int32_t column = a.x / CELL_STEPS; column <= b.x / CELL_STEPS; column++) {
        const int32_t west = max_int(a.x, column * CELL_STEPS - 1),
                      east = min_int(b.x, (column + 1) * CELL_STEPS);
        const int32_t first = a.y + (int32_t)((west - a.x) * slope),
                      last = b.y - (int32_t)((b.x - east) * slope);
        const int32_t top = min_int((max_int(first, last) + 2) / CELL_STEPS, CELLS_A_SIDE - 1);
        for (int32_t row = (min_int(first, last) - 2) / CELL_STEPS; row <= top; row++)
            array_push(found, column + row * CELLS_A_SIDE);
    }
}

typedef struct {
    Spots spots;
    Cells cells;
} HotSpots;

// The middle of the spot's square.
static Spot middle_of(Spot spot) {
    return (Spot){spot.x | 1, spot.y | 1};
}

static void heat(HotSpots *hot, Spot near) {
    const Spot spot = middle_of(near);
    const int32_t cell = spot.x / CELL_STEPS + spot.y / CELL_STEPS * CELLS_A_SIDE;
    for (int32_t at = hot->cells.newest[cell]; at; at = hot->cells.entries.items[at - 1].older)
        if (spots_equal(hot->spots.items[hot->cells.entries.items[at - 1].item], spot))
            return;
    cells_add(&hot->cells, cell, hot->spots.count);
    array_push(&hot->spots, spot);
}

static bool opposite_signs(int64_t a, int64_t b) {
    return (a < 0 && b > 0) || (a > 0 && b < 0);
}

static void heat_crossing(HotSpots *hot, Edge a, Edge b) {
    const int64_t before = spot_turn(b.from, b.to, a.from), after = spot_turn(b.from, b.to, a.to);
    if (opposite_signs(before, after) &&
        opposite_signs(spot_turn(a.from, a.to, b.from), spot_turn(a.from, a.to, b.to)))
        heat(hot, (Spot){(int32_t)((before * a.to.x - after * a.from.x) / (before - after)),
                         (int32_t)((before * a.to.y - after * a.from.y) / (before - after))});
}

// Ends on the border stay cold and where they are, as in the neighbouring tile: no edge can be bent across
// them.
static void find_hot_spots(const Edges *edges, Spot size, HotSpots *hot) {
    Cells filed = {0};
    array_reserve(&filed.entries, edges->count);
    Indices cells = {0};
    for (int32_t i = 0; i < edges->count; i++) {
        const Edge edge = edges->items[i];
        if (runs_along_border(edge.from, edge.to, size))
            continue;
        if (!spot_on_border(edge.from, size))
            heat(hot, edge.from);
        if (!spot_on_border(edge.to, size))
            heat(hot, edge.to);
        cells.count = 0;
        find_cells(edge, &cells);
        for (int32_t j = 0; j < cells.count; j++) {
            for (int32_t at = filed.newest[cells.items[j]]; at; at = filed.entries.items[at - 1].older)
                heat_crossing(hot, edge, edges->items[filed.entries.items[at - 1].item]);
            cells_add(&filed, cells.items[j], i);
        }
    }
    array_free(&cells);
    array_free(&filed.entries);
}

// Whether the edge passes through the spot's square. Of its corners, the square has only the south-west one.
static bool passes_through(Edge edge, Spot spot) {
    const int32_t dx = edge.to.x - edge.from.x, dy = edge.to.y - edge.from.y;
    const int64_t off = spot_turn(edge.from, edge.to, spot), reach = abs(dx) + abs(dy);
    if (llabs(off) > reach || (llabs(off) == reach && off != (int64_t)dx - dy))
        return false;
    const Spot a = middle_of(edge.from), b = middle_of(edge.to);
    return spot.x >= min_int(a.x, b.x) && spot.x <= max_int(a.x, b.x) && spot.y >= min_int(a.y, b.y) &&
           spot.y <= max_int(a.y, b.y);
}

static void add_stop(Stops *stops, Edge edge, Spot spot) {
    const Stop stop = {
        (int64_t)(edge.to.x - edge.from.x) * spot.x + (int64_t)(edge.to.y - edge.from.y) * spot.y, spot};
    int32_t slot = stops->count;
    array_push(stops, stop);
    for (; slot > 0 && stops->items[slot - 1].along > stop.along; slot--)
        stops->items[slot] = stops->items[slot - 1];
    stops->items[slot] = stop;
}

void edges_snap(const Edges *edges, Spot size, Edges *snapped) {
    HotSpots hot = {0};
    array_reserve(&hot.spots, edges->count);
    array_reserve(&hot.cells.entries, edges->count);
    find_hot_spots(edges, size, &hot);
    Indices cells = {0};
    Stops stops = {0};
    for (int32_t i = 0; i < edges->count; i++) {
        Edge edge = edges->items[i];
        cells.count = stops.count = 0;
        if (!runs_along_border(edge.from, edge.to, size))
            find_cells(edge, &cells);
        for (int32_t j = 0; j < cells.count; j++)
            for (int32_t at = hot.cells.newest[cells.items[j]]; at;
                 at = hot.cells.entries.items[at - 1].older) {
                const Spot spot = hot.spots.items[hot.cells.entries.items[at - 1].item];
                if (passes_through(edge, spot))
                    add_stop(&stops, edge, spot);
            }
        if (spot_on_border(edge.to, size))
            array_push(&stops, (Stop){.spot = edge.to});
        if (!spot_on_border(edge.from, size))
            edge.from = middle_of(edge.from);
        for (int32_t j = 0; j < stops.count; edge.from = edge.to, j++) {
            edge.to = stops.items[j].spot;
            if (!spots_equal(edge.from, edge.to))
                array_push(snapped, edge);
        }
    }
    array_free(&stops);
    array_free(&cells);
    array_free(&hot.spots);
    array_free(&hot.cells.entries);
}
