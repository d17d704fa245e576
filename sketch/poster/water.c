// Water: its depth of colour, its shoreline and the ripples that follow the shore.
#include "sketch/poster/easel.h"
#include "sketch/poster/isolines.h"

// Points from the shore at which the water has its deep colour.
static const double DEEP_WATER = 60;

static bool runs_along_border(const Easel *easel, Vec2 a, Vec2 b) {
    const double near = 0.05 * easel->point;
    return fmax(a.x, b.x) < near || fmax(a.y, b.y) < near || fmin(a.x, b.x) > easel->size.x - near ||
           fmin(a.y, b.y) > easel->size.y - near;
}

// The ring, less its sides that are only the map's edge.
static void add_shores(const Easel *easel, const Path *ring, Paths *shores) {
    bool open = false;
    for (int32_t i = 0; i < ring->count; i++) {
        const bool was_open = open;
        open = !runs_along_border(easel, ring->items[i], ring_next(ring, i));
        if (open && !was_open) {
            array_push(shores, (Path){0});
            array_push(&array_last(shores), ring->items[i]);
        }
        if (open)
            array_push(&array_last(shores), ring_next(ring, i));
    }
}

typedef struct {
    HeightGrid *grid; // squared distances, while they are being found
    Vec2 *nearest;    // for each sample, the nearest point of the shore so far
} Survey;

static void offer(Survey *survey, int32_t x, int32_t y, Vec2 shore) {
    const Vec2 gap = vec2_sub(shore, (Vec2){x * survey->grid->cell.x, y * survey->grid->cell.y});
    const int32_t index = y * survey->grid->columns + x;
    if (vec2_dot(gap, gap) < survey->grid->samples[index]) {
        survey->grid->samples[index] = (float)vec2_dot(gap, gap);
        survey->nearest[index] = shore;
    }
}

static void seed(Survey *survey, const Path *shore) {
    const HeightGrid *grid = survey->grid;
    Path points = line_resample(shore, fmax(grid->cell.x, grid->cell.y) / 3);
    for (int32_t i = 0; i < points.count; i++)
        for (int32_t near = 0; near < 16; near++)
            offer(survey,
                  clamp_int((int32_t)(points.items[i].x / grid->cell.x) + near % 4 - 1, 0, grid->columns - 1),
                  clamp_int((int32_t)(points.items[i].y / grid->cell.y) + near / 4 - 1, 0, grid->rows - 1),
                  points.items[i]);
    array_free(&points);
}

// Hands the nearest points on from neighbour to neighbour, northward when `way` is 1 and southward when -1.
static void spread(Survey *survey, int32_t way) {
    const int32_t columns = survey->grid->columns, rows = survey->grid->rows;
    for (int32_t y = way > 0 ? 0 : rows - 1; y >= 0 && y < rows; y += way) {
        const Vec2 *row = survey->nearest + (ptrdiff_t)y * columns;
        const Vec2 *before = survey->nearest + (ptrdiff_t)clamp_int(y - way, 0, rows - 1) * columns;
        for (int32_t x = 0; x < columns; x++) {
            offer(survey, x, y, row[max_int(x - 1, 0)]);
            for (int32_t from = max_int(x - 1, 0); from <= min_int(x + 1, columns - 1); from++)
                offer(survey, x, y, before[from]);
        }
        for (int32_t x = columns - 2; x >= 0; x--)
            offer(survey, x, y, row[x + 1]);
    }
}

static void flood(const Polygon *water, HeightGrid *grid) {
    Path ends = polygon_hatch(water, (Vec2){1, 0}, grid->cell.y);
    for (int32_t i = 0; i + 1 < ends.count; i += 2) {
        float *row =
            heights_row(grid, clamp_int((int32_t)lround(ends.items[i].y / grid->cell.y), 0, grid->rows - 1));
        const int32_t last = min_int((int32_t)(ends.items[i + 1].x / grid->cell.x + 1e-6), grid->columns - 1);
        for (int32_t x = max_int((int32_t)ceil(ends.items[i].x / grid->cell.x - 1e-6), 0); x <= last; x++)
            row[x] = fabsf(row[x]);
    }
    array_free(&ends);
}

static HeightGrid measure_offshore(const Easel *easel, const Paths *shores) {
    HeightGrid grid = easel_grid(easel, 1.25);
    const int32_t count = grid.columns * grid.rows;
    Survey survey = {&grid, NEW(Vec2, count)};
    for (int32_t i = 0; i < count; i++) {
        grid.samples[i] = INFINITY;
        survey.nearest[i] = (Vec2){-3000 * easel->point, 0};
    }
    for (int32_t i = 0; i < shores->count; i++)
        seed(&survey, &shores->items[i]);
    spread(&survey, 1);
    spread(&survey, -1);
    free(survey.nearest);
    for (int32_t i = 0; i < count; i++)
        grid.samples[i] = -sqrtf(grid.samples[i]);
    for (int32_t i = 0; i < easel->city->land.water.count; i++)
        flood(&easel->city->land.water.items[i], &grid);
    // The first and last rows lie on the outlines themselves.
    for (int32_t x = 0; x < grid.columns; x++) {
        float *south = heights_row(&grid, 0) + x, *north = heights_row(&grid, grid.rows - 1) + x;
        *south = copysignf(*south, south[grid.columns]);
        *north = copysignf(*north, north[-grid.columns]);
    }
    return grid;
}

static double deepness(const Easel *easel, double offshore) {
    const double shallowness = 1 - clamp(offshore / (DEEP_WATER * easel->point), 0, 1);
    return 1 - shallowness * shallowness * shallowness;
}

uint32_t water_colour(const Easel *easel, double offshore) {
    return tone_between(easel->style->water.colour, easel->style->water.deep, deepness(easel, offshore));
}

static void draw_depth(Easel *easel) {
    const HeightGrid *grid = &easel->offshore;
    Image *wash = drawing_wash(easel->drawing, easel->drawing->map, grid->columns, grid->rows);
    for (int32_t i = 0; i < grid->columns * grid->rows; i++)
        wash->pixels[i] = wash_pixel(easel->style->water.deep, deepness(easel, grid->samples[i]));
}

// Each ripple lies further from the last, and is fainter.
static void draw_ripples(Easel *easel) {
    const WaterLook *look = &easel->style->water;
    for (int32_t ripple = 0; ripple < look->ripples && look->ripple != UNSET_COLOUR; ripple++) {
        Layer *layer = drawing_stroke(easel->drawing, look->ripple, 1 - (double)ripple / look->ripples,
                                      0.3 * easel->point);
        Paths lines = {0};
        isolines_trace(&easel->offshore, (1.7 + 1.6 * ripple + 0.32 * ripple * ripple) * easel->point,
                       &lines);
        for (int32_t i = 0; i < lines.count; i++) {
            if (path_length(&lines.items[i]) < 12 * easel->point)
                continue;
            line_smooth(&lines.items[i], 2 + 2 * ripple);
            line_simplify(&lines.items[i], 0.04 * easel->point);
            layer_add(layer, MARK_LINE, lines.items[i].items, lines.items[i].count);
        }
        paths_free(&lines);
    }
}

void draw_water(Easel *easel) {
    const WaterLook *look = &easel->style->water;
    const Polygons *waters = &easel->city->land.water;
    if (waters->count == 0)
        return;
    Layer *fill = drawing_fill(easel->drawing, look->colour, 1);
    Paths shores = {0};
    for (int32_t i = 0; i < waters->count; i++) {
        layer_add_polygon(fill, &waters->items[i]);
        crowd_add_polygon(&easel->crowd, &waters->items[i], CROWD_WATER);
        add_shores(easel, &waters->items[i].outline, &shores);
        for (int32_t hole = 0; hole < waters->items[i].holes.count; hole++)
            add_shores(easel, &waters->items[i].holes.items[hole], &shores);
    }
    easel->offshore = measure_offshore(easel, &shores);
    if (look->deep != UNSET_COLOUR)
        draw_depth(easel);
    draw_ripples(easel);
    Layer *line = drawing_stroke(easel->drawing, look->shore, 1, look->shore_width * easel->point);
    for (int32_t i = 0; i < shores.count; i++)
        layer_add_long_line(line, &shores.items[i]);
    paths_free(&shores);
}
