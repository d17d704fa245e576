#include "extrude/mesh/files/swatches.h"

#include "extrude/mesh/space.h"

// Colours are counted in bins of five bits a channel.
enum { BIN_COUNT = 1 << 15 };
// A colour nearer than this to a tint, in bins and squared, does not earn another.
enum { LEAST_DIFFERENCE = 5 };

struct Swatches {
    uint64_t areas[MATERIAL_COUNT][BIN_COUNT]; // whole numbers, whose sum is the same in any order
    uint8_t nearest[MATERIAL_COUNT][BIN_COUNT];
    int32_t tints[MATERIAL_COUNT][MOST_TINTS]; // bins
    int32_t counts[MATERIAL_COUNT];
};

Swatches *swatches_new(void) {
    return NEW(Swatches, 1);
}

void swatches_free(Swatches *swatches) {
    free(swatches);
}

static const Vertex *corner_of(const Mesh *mesh, int32_t index) {
    return &mesh->vertices.items[mesh->indices.items[index]];
}

static int32_t bin_of(const Mesh *mesh, int32_t first_index) {
    int32_t bin = 0;
    for (int channel = 0; channel < 3; channel++) {
        int32_t sum = 0;
        for (int32_t i = first_index; i < first_index + 3; i++)
            sum += corner_of(mesh, i)->colour[channel];
        bin = bin << 5 | sum / 24;
    }
    return bin;
}

static Vec3 position_of(const Mesh *mesh, int32_t index) {
    const float *position = corner_of(mesh, index)->position;
    return (Vec3){position[0], position[1], position[2]};
}

void swatches_see(Swatches *swatches, const Mesh *mesh) {
    for (int32_t i = 0; i < mesh->indices.count; i += 3) {
        const Vec3 corner = position_of(mesh, i);
        const Vec3 normal = space_cross(space_between(corner, position_of(mesh, i + 1)),
                                        space_between(corner, position_of(mesh, i + 2)));
        uint64_t *area = &swatches->areas[corner_of(mesh, i)->material][bin_of(mesh, i)];
        const uint64_t more = 1 + (uint64_t)space_length(normal);
#pragma omp atomic
        *area += more;
    }
}

static int32_t difference_of(int32_t a, int32_t b) {
    int32_t sum = 0;
    for (int shift = 0; shift < 15; shift += 5) {
        const int32_t difference = (a >> shift & 31) - (b >> shift & 31);
        sum += difference * difference;
    }
    return sum;
}

// Each new tint is the colour that is shown worst so far, by its error and its area.
static void choose_tints(Swatches *swatches, Material material) {
    const uint64_t *areas = swatches->areas[material];
    int32_t *tints = swatches->tints[material], *count = &swatches->counts[material];
    uint8_t *nearest = swatches->nearest[material];
    while (*count < MOST_TINTS) {
        double worst = 0;
        for (int32_t bin = 0; bin < BIN_COUNT; bin++) {
            if (!areas[bin])
                continue;
            const int32_t difference = *count ? difference_of(bin, tints[nearest[bin]]) : LEAST_DIFFERENCE;
            if (difference >= LEAST_DIFFERENCE && difference * sqrt((double)areas[bin]) > worst) {
                worst = difference * sqrt((double)areas[bin]);
                tints[*count] = bin;
            }
        }
        if (worst == 0)
            return;
        for (int32_t bin = 0; bin < BIN_COUNT; bin++)
            if (areas[bin] && difference_of(bin, tints[*count]) < difference_of(bin, tints[nearest[bin]]))
                nearest[bin] = (uint8_t)*count;
        ++*count;
    }
}

void swatches_choose(Swatches *swatches) {
    for (Material material = 0; material < MATERIAL_COUNT; material++)
        choose_tints(swatches, material);
}

int32_t swatch_of(const Swatches *swatches, const Mesh *mesh, int32_t first_index) {
    const uint8_t material = corner_of(mesh, first_index)->material;
    return material * MOST_TINTS + swatches->nearest[material][bin_of(mesh, first_index)];
}

bool swatch_tint(const Swatches *swatches, int32_t swatch, uint32_t *tint) {
    const uint32_t bin = (uint32_t)swatches->tints[swatch / MOST_TINTS][swatch % MOST_TINTS];
    *tint = (bin >> 10) << 19 | (bin >> 5 & 31) << 11 | (bin & 31) << 3 | 0x040404;
    return swatch % MOST_TINTS < swatches->counts[swatch / MOST_TINTS];
}
