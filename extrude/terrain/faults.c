// Faults. Along one row a fault is a step at one column, or two for a circle, so a row is the running sum of
// its steps: the cost is rows times faults, not samples times faults.
#include "extrude/terrain/generators.h"

#include "core/random.h"

// In columns and rows of the grid.
typedef struct {
    Vec2 point;   // on the line, or the circle's centre
    double lean;  // a line's columns for each row
    Vec2 radius;  // a circle's
    int32_t step; // 1 or -1: up or down to the east of the line, or inside the circle
} Fault;

// Every place is as likely to be crossed as any other, the borders included.
static Fault fault_new(const HeightGrid *grid, FaultShape shape, uint64_t key) {
    Random random = random_stream(key);
    const Vec2 size = relief_size(grid);
    const double reach = vec2_length(size) / 2;
    Fault fault = {.step = random_chance(&random, 0.5) ? 1 : -1};
    if (shape == FAULT_LINES) {
        const Vec2 normal = vec2_from_angle(random_between(&random, -1.57, 1.57));
        fault.point = vec2_along(vec2_scale(size, 0.5), normal, random_between(&random, -reach, reach));
        fault.lean = -normal.y / normal.x * grid->cell.y / grid->cell.x;
    } else {
        const double radius = reach * random_between(&random, 0.08, 0.5);
        fault.point.x = random_between(&random, -radius, size.x + radius);
        fault.point.y = random_between(&random, -radius, size.y + radius);
        fault.radius = (Vec2){radius / grid->cell.x, radius / grid->cell.y};
    }
    fault.point = (Vec2){fault.point.x / grid->cell.x, fault.point.y / grid->cell.y};
    return fault;
}

// The first column east of `x`; `columns` when there is none.
static inline int32_t column_after(double x, int32_t columns) {
    return (int32_t)clamp(x + 1, 0, columns);
}

static void add_steps(const Fault *faults, const TerrainDef *def, int32_t row, int32_t columns,
                      int32_t *steps) {
    for (int32_t i = 0; i < def->faults; i++) {
        const Fault *fault = &faults[i];
        const double rise = row - fault->point.y;
        if (def->fault_shape == FAULT_LINES) {
            steps[column_after(fault->point.x + fault->lean * rise, columns)] += fault->step;
        } else if (fabs(rise) < fault->radius.y) {
            const double share = rise / fault->radius.y,
                         half_chord = fault->radius.x * sqrt(1 - share * share);
            steps[column_after(fault->point.x - half_chord, columns)] += fault->step;
            steps[column_after(fault->point.x + half_chord, columns)] -= fault->step;
        }
    }
}

void faults_fill(const TerrainDef *def, uint64_t key, HeightGrid *ground) {
    Fault *faults = NEW(Fault, def->faults);
    for (int32_t i = 0; i < def->faults; i++)
        faults[i] = fault_new(ground, def->fault_shape, key_with(key, (uint64_t)i));
#pragma omp parallel for
    for (int32_t row = 0; row < ground->rows; row++) {
        int32_t *steps = NEW(int32_t, ground->columns + 1);
        add_steps(faults, def, row, ground->columns, steps);
        float *heights = heights_row(ground, row);
        for (int32_t column = 0, sum = 0; column < ground->columns; column++) {
            sum += steps[column];
            heights[column] = (float)sum;
        }
        free(steps);
    }
    free(faults);
    relief_blur(ground, (int32_t)lround(fmin(def->fault_width / 4 / relief_cell(ground), 2048)), 2);
}
