// Sums of hills: Gaussian bells for hillgrow, and round sine bumps.
#include "extrude/terrain/generators.h"

#include "core/random.h"

// A Gaussian hill's foot, where it is a twentieth as high as its top, and where it ends, in deviations.
static const double foot_deviations = 2.45, end_deviations = 4.5;

typedef struct {
    Vec2 top;
    double height, radius;
} Hill;

typedef struct {
    int32_t first, end;
} Columns;

static Hill *hills_new(const TerrainDef *def, uint64_t key, Vec2 size) {
    const Range height = heights_from_zero(def->hill_height);
    Hill *hills = NEW(Hill, def->hills);
    for (int32_t i = 0; i < def->hills; i++) {
        Random random = random_stream(key_with(key, (uint64_t)i));
        hills[i].top.x = size.x * random_between(&random, -0.05, 1.05);
        hills[i].top.y = size.y * random_between(&random, -0.05, 1.05);
        hills[i].height = random_between(&random, height.low, height.high);
        hills[i].radius = random_between(&random, def->hill_radius.low, def->hill_radius.high);
    }
    return hills;
}

static Columns columns_within(const HeightGrid *grid, double x, double reach) {
    return (Columns){(int32_t)clamp(ceil((x - reach) / grid->cell.x), 0, grid->columns),
                     (int32_t)clamp(floor((x + reach) / grid->cell.x) + 1, 0, grid->columns)};
}

// Lowered to end at exactly 0, so that a hill leaves no step where it is cut off.
static double bell(const Hill *hill, double distance) {
    const double deviations = distance * foot_deviations / hill->radius;
    return fmax(exp(-deviations * deviations / 2) - exp(-end_deviations * end_deviations / 2), 0);
}

// A Gaussian is a bell along the row times a bell across it, so each hill's row is worked out once.
void gaussian_hills_add(const TerrainDef *def, uint64_t key, HeightGrid *ground) {
    Hill *hills = hills_new(def, key, relief_size(ground));
    HeightGrid bells = heights_new(ground->columns, def->hills + 1, (Vec2){1, 1});
    for (int32_t i = 0; i < def->hills; i++)
        for (int32_t column = 0; column < ground->columns; column++)
            heights_row(&bells, i)[column] = (float)bell(&hills[i], column * ground->cell.x - hills[i].top.x);
#pragma omp parallel for
    for (int32_t row = 0; row < ground->rows; row++)
        for (int32_t i = 0; i < def->hills; i++) {
            const double reach = hills[i].radius * end_deviations / foot_deviations;
            const double north = row * ground->cell.y - hills[i].top.y;
            if (fabs(north) >= reach)
                continue;
            const Columns columns = columns_within(ground, hills[i].top.x, reach);
            const float height = (float)(hills[i].height * bell(&hills[i], north)),
                        *along = heights_row(&bells, i);
            float *heights = heights_row(ground, row);
#pragma omp simd
            for (int32_t column = columns.first; column < columns.end; column++)
                heights[column] += height * along[column];
        }
    heights_free(&bells);
    free(hills);
}

// (1 + cos(pi r)) / 2 from r squared: the square of the series for cos(pi r / 2), which needs no root.
static inline float sine_bump(float squared) {
    const float root =
        1 + squared * (-1.2337006F +
                       squared * (0.2536695F +
                                  squared * (-0.0208635F + squared * (0.0009193F - squared * 0.0000247F))));
    return root * root;
}

void sine_hills_add(const TerrainDef *def, uint64_t key, HeightGrid *ground) {
    Hill *hills = hills_new(def, key, relief_size(ground));
#pragma omp parallel for
    for (int32_t row = 0; row < ground->rows; row++)
        for (int32_t i = 0; i < def->hills; i++) {
            const Hill *hill = &hills[i];
            const float north = (float)((row * ground->cell.y - hill->top.y) / hill->radius);
            if (fabsf(north) >= 1)
                continue;
            const Columns columns =
                columns_within(ground, hill->top.x, hill->radius * sqrtf(1 - north * north));
            const float step = (float)(ground->cell.x / hill->radius),
                        top = (float)(hill->top.x / hill->radius);
            const float height = (float)hill->height;
            float *heights = heights_row(ground, row);
#pragma omp simd
            for (int32_t column = columns.first; column < columns.end; column++) {
                const float east = (float)column * step - top;
                heights[column] += height * sine_bump(east * east + north * north);
            }
        }
    free(hills);
}

void hill_add(const HillDef *def, HeightGrid *ground) {
    const Vec2 middle = isnan(def->at.x) ? vec2_scale(relief_size(ground), 0.5) : def->at;
    const Columns columns = columns_within(ground, middle.x, def->radius);
#pragma omp parallel for
    for (int32_t row = 0; row < ground->rows; row++)
        for (int32_t column = columns.first; column < columns.end; column++) {
            const double out =
                vec2_distance((Vec2){column * ground->cell.x, row * ground->cell.y}, middle) / def->radius;
            heights_row(ground, row)[column] += (float)(def->height * smoothstep(1, def->top, out));
        }
}
