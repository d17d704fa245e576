// Perlin noise, a row at a time: along a row, the noise in one lattice cell is a blend of two straight lines,
// so each sample costs a few multiplications and no hashing.
#include "extrude/terrain/generators.h"

#include "core/array.h"
#include "core/random.h"

enum { DIRECTIONS = 64, MOST_OCTAVES = 12 };

// The columns that lie in one lattice cell.
typedef struct {
    int32_t first, end;
    int64_t cell;
} Span;

typedef struct {
    uint64_t key;
    double wavelength, height;
    Vec2 shift;            // in cells, so that the octaves' lattices do not line up
    float *offset, *eased; // of each column within its cell
    ARRAY(Span) spans;
} Octave;

static double ease(double t) {
    return t * t * t * (t * (6 * t - 15) + 10);
}

static Octave octave_new(const HeightGrid *grid, uint64_t key, double wavelength, double height) {
    Octave octave = {.key = key, .wavelength = wavelength, .height = height};
    Random random = random_stream(key);
    octave.shift.x = random_unit(&random);
    octave.shift.y = random_unit(&random);
    octave.offset = NEW(float, grid->columns);
    octave.eased = NEW(float, grid->columns);
    for (int32_t column = 0; column < grid->columns; column++) {
        const double x = column * grid->cell.x / wavelength + octave.shift.x;
        const int64_t cell = (int64_t)x;
        octave.offset[column] = (float)(x - (double)cell);
        octave.eased[column] = (float)ease(x - (double)cell);
        if (column == 0 || array_last(&octave.spans).cell != cell)
            array_push(&octave.spans, (Span){column, column, cell});
        array_last(&octave.spans).end++;
    }
    return octave;
}

// The noise along a row near one lattice column: `rise` times the offset from the column, plus `base`.
typedef struct {
    float rise, base;
} Line;

static Line line_at(const Octave *octave, const Vec2 *directions, int64_t column, double y) {
    const int64_t row = (int64_t)y;
    const uint64_t key =
        octave->key + (uint64_t)column * 0x9e3779b97f4a7c15U + (uint64_t)row * 0xc2b2ae3d27d4eb4fU;
    const Vec2 south = directions[key_scramble(key) % DIRECTIONS];
    const Vec2 north = directions[key_scramble(key + 0xc2b2ae3d27d4eb4fU) % DIRECTIONS];
    const double offset = y - (double)row, blend = ease(offset);
    return (Line){(float)(octave->height * lerp(south.x, north.x, blend)),
                  (float)(octave->height * lerp(south.y * offset, north.y * (offset - 1), blend))};
}

static void add_to_row(const Octave *octave, const Vec2 *directions, double metres_north, float *heights) {
    const double y = metres_north / octave->wavelength + octave->shift.y;
    const float *offset = octave->offset, *eased = octave->eased;
    Line east = {0};
    for (int32_t i = 0; i < octave->spans.count; i++) {
        const Span span = octave->spans.items[i];
        const bool follows = i > 0 && octave->spans.items[i - 1].cell + 1 == span.cell;
        const Line west = follows ? east : line_at(octave, directions, span.cell, y);
        east = line_at(octave, directions, span.cell + 1, y);
        const Line gap = {east.rise - west.rise, east.base - east.rise - west.base};
#pragma omp simd
        for (int32_t x = span.first; x < span.end; x++)
            heights[x] += west.rise * offset[x] + west.base + (gap.rise * offset[x] + gap.base) * eased[x];
    }
}

void perlin_add(const NoiseDef *def, uint64_t key, HeightGrid *ground) {
    Vec2 directions[DIRECTIONS];
    for (int32_t i = 0; i < DIRECTIONS; i++) // this long, so that an octave stays within 1
        directions[i] = vec2_scale(vec2_from_angle(2 * M_PI * i / DIRECTIONS), M_SQRT2);
    double total = 0;
    for (int32_t i = 0; i < def->octaves; i++)
        total += pow(def->persistence, i);

    Octave octaves[MOST_OCTAVES];
    int32_t count = 0;
    for (; count < min_int(def->octaves, MOST_OCTAVES); count++) {
        const double wavelength = def->wavelength / pow(def->lacunarity, count);
        if (count > 0 && wavelength < 2 * relief_cell(ground))
            break; // too fine for the grid to hold
        octaves[count] = octave_new(ground, key_with(key, (uint64_t)count), wavelength,
                                    def->height * pow(def->persistence, count) / total);
    }
#pragma omp parallel for
    for (int32_t row = 0; row < ground->rows; row++)
        for (int32_t i = 0; i < count; i++)
            add_to_row(&octaves[i], directions, row * ground->cell.y, heights_row(ground, row));
    for (int32_t i = 0; i < count; i++) {
        free(octaves[i].offset);
        free(octaves[i].eased);
        array_free(&octaves[i].spans);
    }
}
