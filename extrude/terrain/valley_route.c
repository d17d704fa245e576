// The easiest way upstream from a mouth, by Dijkstra's search. Water cannot fall on its way upstream, so
// ground lower than the highest already passed means a cutting through that height, and costs most.
#include "extrude/terrain/valleys.h"

typedef struct {
    double cost, length;
    double crest; // the highest ground on the way here
    double cut;   // the deepest that the way has dipped under its crest
    double falls; // metres climbed too steeply for a river
    int32_t from;
    bool reached, done;
} Step;

typedef struct {
    double cost;
    int32_t sample;
} Entry;

typedef ARRAY(Entry) Heap;

typedef struct {
    const Valleys *valleys;
    const RouteDef *def;
    Step *steps;
    Heap heap;
} Search;

static const double steepest_river = 0.14;

static void heap_push(Heap *heap, Entry entry) {
    array_push(heap, entry);
    int32_t at = heap->count - 1;
    for (; at > 0 && heap->items[(at - 1) / 2].cost > entry.cost; at = (at - 1) / 2)
        heap->items[at] = heap->items[(at - 1) / 2];
    heap->items[at] = entry;
}

static Entry heap_pop(Heap *heap) {
    const Entry first = heap->items[0], last = array_pop(heap);
    int32_t at = 0;
    for (int32_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        child += child + 1 < heap->count && heap->items[child + 1].cost < heap->items[child].cost;
        if (heap->items[child].cost >= last.cost)
            break;
        heap->items[at] = heap->items[child];
    }
    heap->items[at] = last;
    return first;
}

// A route heads inland, and draws away from other water until it is a gap from it.
static bool is_open(const Search *search, int32_t sample, Vec2 position) {
    const RouteDef *def = search->def;
    const Vec2 offset = vec2_sub(position, def->mouth.position);
    const double distance = vec2_length(offset), cell = relief_cell(&search->valleys->heights);
    if (isnan(def->source.x) && vec2_dot(offset, def->mouth.inland) < 0.1 * distance - cell)
        return false;
    return search->valleys->clearance.samples[sample] >= fmin(def->gap, 0.6 * distance - cell);
}

static void step_to(Search *search, int32_t from, Vec2 from_position, int32_t to) {
    const Valleys *valleys = search->valleys;
    const Step *before = &search->steps[from];
    Step *step = &search->steps[to];
    if (step->done)
        return;
    const Vec2 position = relief_position(&valleys->heights, to);
    const double run = vec2_distance(from_position, position), height = valleys->heights.samples[to];
    const double dip = fmax(before->crest - height, 0), rise = fmax(height - before->crest, 0);
    const double steepness = rise / run / valleys->usual_grade;
    const double crowding = fmax(1 - valleys->clearance.samples[to] / (2 * search->def->gap), 0);
    const double cost =
        before->cost + run * (valleys->toll.samples[to] + steepness * steepness + 4 * crowding +
                              dip / (valleys->usual_grade * 2 * relief_cell(&valleys->heights)));
    if ((step->reached && step->cost <= cost) || !is_open(search, to, position))
        return;
    *step = (Step){cost,
                   before->length + run,
                   before->crest + rise,
                   fmax(before->cut, dip),
                   before->falls + fmax(rise - steepest_river * run, 0),
                   from,
                   .reached = true};
    heap_push(&search->heap, (Entry){cost, to});
}

static bool is_on_border(const HeightGrid *grid, int32_t sample) {
    const int32_t column = sample % grid->columns, row = sample / grid->columns;
    return column == 0 || row == 0 || column == grid->columns - 1 || row == grid->rows - 1;
}

// How good a source the sample makes: far from the mouth and from other water, and reached with little harm
// to the land. A river that comes from beyond the map is best of all.
static double merit_of(const Search *search, int32_t sample) {
    const Valleys *valleys = search->valleys;
    const RouteDef *def = search->def;
    const Step *step = &search->steps[sample];
    const Vec2 position = relief_position(&valleys->heights, sample), size = relief_size(&valleys->heights);
    if (!isnan(def->source.x))
        return -vec2_distance(position, def->source);
    const double span = fmin(def->length, fmax(size.x, size.y));
    const Vec2 offset = vec2_sub(position, def->mouth.position);
    const double reach = fmin((vec2_length(offset) + vec2_dot(offset, def->mouth.inland)) / (2 * span), 1);
    const double room = fmin(valleys->clearance.samples[sample] / span, 0.5);
    const double gorge = step->cut / (span * (0.012 + 0.025 * valleys->usual_grade));
    const double harm =
        gorge * gorge +
        (step->cut + step->crest - valleys->heights.samples[sample] + step->falls / 4) / (0.045 * span);
    return reach * (is_on_border(&valleys->heights, sample) ? 1.4 : 1) + 0.5 * room - harm -
           (0.02 * step->cost + 0.25 * (step->length - vec2_length(offset))) / span;
}

// Returns the best source, or the start when nothing else can be reached.
static int32_t explore(Search *search, int32_t start, double *best_merit) {
    const HeightGrid *grid = &search->valleys->heights;
    const double least_length = fmin(2 * search->def->gap, search->def->length / 2);
    int32_t best = start;
    search->steps[start] = (Step){.crest = grid->samples[start], .from = -1, .reached = true};
    heap_push(&search->heap, (Entry){0, start});
    while (search->heap.count > 0) {
        const int32_t sample = heap_pop(&search->heap).sample;
        Step *step = &search->steps[sample];
        if (step->done)
            continue;
        step->done = true;
        const double merit = step->length >= least_length ? merit_of(search, sample) : -INFINITY;
        if (merit > *best_merit) {
            *best_merit = merit;
            best = sample;
        }
        if (step->length >= search->def->length || (sample != start && is_on_border(grid, sample)))
            continue;
        const Vec2 position = relief_position(grid, sample);
        int32_t neighbours[8];
        for (int32_t i = relief_neighbours(grid, sample, neighbours); i-- > 0;)
            step_to(search, sample, position, neighbours[i]);
    }
    return best;
}

Route valleys_route(const Valleys *valleys, const RouteDef *def) {
    const HeightGrid *grid = &valleys->heights;
    Search search = {valleys, def, .steps = NEW(Step, relief_count(grid))};
    Route route = {.merit = -INFINITY};
    const int32_t start = relief_sample_at(grid, def->mouth.position),
                  source = explore(&search, start, &route.merit);
    if (source != start) {
        for (int32_t sample = source; sample != start; sample = search.steps[sample].from)
            array_push(&route.line, relief_position(grid, sample));
        array_push(&route.line, def->mouth.position);
        path_reverse(&route.line);
        route.leaves_map = is_on_border(grid, source);
    }
    array_free(&search.heap);
    free(search.steps);
    return route;
}
