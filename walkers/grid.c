#include "walkers/grid.h"

#include "walkers/route.h"

typedef struct {
    double offset;  // metres from the grid's origin, along the other family's direction
    int32_t number; // 0 through the origin
    int32_t lanes;
} Line;

typedef struct {
    Vec2 direction;
    ARRAY(Line) lines; // by offset; the first and last lie beyond the region
    bool painted;      // false at a density of 0, when the lines only end the other family's
} Family;

typedef struct {
    int32_t family, index, lanes, remoteness;
} Job;

typedef struct {
    const GridDef *def;
    const Workplace *place;
    Vec2 origin;
    Family families[2];
    ARRAY(Job) jobs;
    int32_t job, node; // the line in hand, and where on it the next run starts
    int32_t diagonals; // done
    Route route;
    Draft draft;
} Grid;

double grid_angle(const Workplace *place) {
    Random random = random_stream(place->key);
    return angle_or_any(((const GridDef *)place->section->def)->angle, &random);
}

// Steps of the golden ratio spread the wide streets evenly, where chance would bunch them.
static int32_t lanes_of(const NumberList *shares, int32_t number) {
    const double turns = number * 0.6180339887, *share = shares->items;
    const double pick = (turns - floor(turns)) * (share[0] + share[1] + share[2]);
    return pick < share[2] ? 3 : pick < share[2] + share[1] ? 2 : 1;
}

static int compare_offsets(const void *a, const void *b) {
    return ((const Line *)a)->number - ((const Line *)b)->number;
}

// Lines are drawn outwards from the origin, so that those near it do not depend on the size of the region.
static void lay_side(Grid *grid, int32_t which, int32_t sign, Range wanted, double slant) {
    const GridDef *def = grid->def;
    const double density = fmax(which ? def->cross_density : def->density, 0.1) / 100;
    Random random = random_stream(key_with(grid->place->key, 4 * (uint64_t)which + (sign > 0 ? 3 : 1)));
    Line line = {0};
    for (double gap_before = INFINITY;; line.number += sign) {
        const double drawn = random_in(&random, which ? def->cross_spacing : def->spacing) / density * slant;
        const double gap = clamp(drawn, 3 * grid->place->canvas->scale, fmax(wanted.high - wanted.low, 5));
        const double beyond = sign > 0 ? line.offset - wanted.high : wanted.low - line.offset;
        const double short_by = sign > 0 ? wanted.low - line.offset : line.offset - wanted.high;
        if (line.number != 0 && beyond > gap_before)
            return;
        line.lanes = lanes_of(which ? &def->cross_lanes : &def->lanes, line.number);
        if (short_by <= gap && (line.number != 0 || sign > 0))
            array_push(&grid->families[which].lines, line);
        line.offset += sign * gap;
        gap_before = gap;
    }
}

static void lay_lines(Grid *grid, int32_t which) {
    Family *family = &grid->families[which];
    const double slant = 1 / vec2_cross(family->direction, grid->families[!which].direction);
    const Box box = workplace_box(grid->place);
    const double middle =
        vec2_cross(family->direction, vec2_sub(vec2_lerp(box.low, box.high, 0.5), grid->origin)) * slant;
    const double radius = vec2_distance(box.low, box.high) / 2 * fabs(slant) + 1;
    family->painted = (which ? grid->def->cross_density : grid->def->density) > 0;
    for (int32_t sign = -1; sign <= 1; sign += 2)
        lay_side(grid, which, sign, (Range){middle - radius, middle + radius}, fabs(slant));
    array_sort(&family->lines, compare_offsets);
}

// The widest first, then outwards from the origin.
static int compare_jobs(const void *first, const void *second) {
    const Job *a = first, *b = second;
    if (a->lanes != b->lanes)
        return b->lanes - a->lanes;
    if (a->remoteness != b->remoteness)
        return a->remoteness - b->remoteness;
    return a->family != b->family ? a->family - b->family : a->index - b->index;
}

static void *begin(const void *settings, const Workplace *place) {
    const GridDef *def = settings;
    Grid *grid = NEW(Grid, 1);
    *grid = (Grid){
        .def = def, .place = place, .origin = workplace_point(place, def->at), .draft = {.place = place}};
    grid->families[0].direction = vec2_from_angle(grid_angle(place));
    grid->families[1].direction = vec2_from_angle(grid_angle(place) + radians(def->cross_angle));
    for (int32_t which = 0; which < 2; which++) {
        lay_lines(grid, which);
        const Family *family = &grid->families[which];
        for (int32_t i = 0; family->painted && i < family->lines.count; i++)
            array_push(&grid->jobs,
                       (Job){which, i, family->lines.items[i].lanes, abs(family->lines.items[i].number)});
    }
    array_sort(&grid->jobs, compare_jobs);
    return grid;
}

// Where line `index` of one family crosses line `other` of the other.
static Vec2 crossing(const Grid *grid, int32_t which, int32_t index, int32_t other) {
    const Family *family = &grid->families[which], *across = &grid->families[!which];
    return vec2_along(vec2_along(grid->origin, across->direction, family->lines.items[index].offset),
                      family->direction, across->lines.items[other].offset);
}

// Whether the job's street is left out from crossing `node` to the next.
static bool is_in_superblock(const Grid *grid, const Job *job, int32_t node) {
    const int32_t size = grid->def->superblock_size;
    const int32_t number = grid->families[job->family].lines.items[job->index].number;
    if (job->lanes > 1 || number % size == 0)
        return false;
    int64_t cell[2];
    cell[job->family] = (int64_t)floor((double)number / size);
    cell[!job->family] = (int64_t)floor((double)grid->families[!job->family].lines.items[node].number / size);
    Random random = random_stream(key_with(key_with(grid->place->key, (uint64_t)cell[0]), (uint64_t)cell[1]));
    return random_chance(&random, grid->def->superblocks);
}

// Half the least block: its own streets never crowd each other, but another painter's may.
static double least_gap(const GridDef *def) {
    const double least = fmin(def->spacing.low * 100 / fmax(def->density, 1),
                              def->cross_spacing.low * 100 / fmax(def->cross_density, 1));
    return clamp((least - def->widths.items[2]) / 2, 0, 30);
}

// The next stretch of the line in hand, up to a superblock.
static void plan_run(Grid *grid) {
    const Job *job = &grid->jobs.items[grid->job];
    const int32_t nodes = grid->families[!job->family].lines.count;
    route_begin(&grid->route,
                &(StreetStyle){.width = grid->def->widths.items[job->lanes - 1],
                               .spacing = least_gap(grid->def),
                               .meeting_angle = radians(22),
                               .bridges = job->lanes > 1},
                grid->families[!job->family].painted);
    do
        array_push(&grid->route.points, crossing(grid, job->family, job->index, grid->node++));
    while (grid->node < nodes && !is_in_superblock(grid, job, grid->node - 1));
    if (grid->node == nodes) {
        grid->job++;
        grid->node = 0;
    }
}

static int32_t nearest_line(const Family *family, double offset) {
    int32_t nearest = 0;
    for (int32_t i = 1; i < family->lines.count; i++)
        if (fabs(family->lines.items[i].offset - offset) < fabs(family->lines.items[nearest].offset - offset))
            nearest = i;
    return nearest;
}

// It meets each line of the sparser family at a crossing, so that it cuts no slivers off the corners.
static void plan_diagonal(Grid *grid, int32_t number) {
    const int32_t sparse = grid->families[1].lines.count < grid->families[0].lines.count;
    const Family *coarse = &grid->families[sparse], *fine = &grid->families[!sparse];
    const int32_t stride =
        (int32_t)lround((double)fine->lines.count / coarse->lines.count) * (number % 2 ? -1 : 1);
    Random random = random_stream(key_with(key_named(grid->place->key, "diagonal"), (uint64_t)number));
    const int32_t spread = number < 2 ? fine->lines.count / 8 : fine->lines.count / 3;
    const int32_t middle =
        nearest_line(fine, (fine->lines.items[0].offset + array_last(&fine->lines).offset) / 2) +
        random_int(&random, -spread, spread);
    route_begin(&grid->route,
                &(StreetStyle){.width = (grid->def->widths.items[1] + grid->def->widths.items[2]) / 2,
                               .bridges = true},
                true);
    for (int32_t i = 0; i < coarse->lines.count; i++) {
        const int32_t other = middle + stride * (i - coarse->lines.count / 2);
        if (other >= 0 && other < fine->lines.count)
            array_push(&grid->route.points, crossing(grid, sparse, i, other));
    }
}

static bool advance(void *painter) {
    Grid *grid = painter;
    if (route_advance(&grid->route, &grid->draft))
        return true;
    if (grid->job < grid->jobs.count)
        plan_run(grid);
    else if (grid->diagonals < grid->def->diagonals)
        plan_diagonal(grid, grid->diagonals++);
    else
        return false;
    return true;
}

static void end(void *painter) {
    Grid *grid = painter;
    array_free(&grid->families[0].lines);
    array_free(&grid->families[1].lines);
    array_free(&grid->jobs);
    route_free(&grid->route);
    draft_free(&grid->draft);
    free(grid);
}

const PainterKind grid_kind = {.table = &grid_table, .begin = begin, .advance = advance, .end = end};
