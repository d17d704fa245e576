#include "extrude/terrain/generators.h"

#include "extrude/terrain/heightmap.h"

// For the generators that have no metres of their own.
static const Range usual_height = {0, 30};

bool ground_generate(const TerrainDef *def, uint64_t key, HeightGrid *ground, Error *error) {
    const TerrainMethod method = terrain_method(def);
    const bool has_height = !isnan(def->height.low);
    const Range height = has_height ? heights_from_zero(def->height) : usual_height;
    switch (method) {
    case METHOD_AUTO:
    case METHOD_FLAT:
        return true;
    case METHOD_IMAGE:
        return heightmap_fill(def, height, ground, error);
    case METHOD_PERLIN:
        perlin_add(&(NoiseDef){1, def->octaves, def->wavelength, def->persistence, def->lacunarity}, key,
                   ground);
        break;
    case METHOD_DIAMOND_SQUARE:
        diamond_square_fill(def, key, ground);
        break;
    case METHOD_FAULTS:
        faults_fill(def, key, ground);
        break;
    case METHOD_HILLGROW:
        gaussian_hills_add(def, key, ground);
        break;
    case METHOD_SINE_HILLS:
        sine_hills_add(def, key, ground);
        break;
    }
    if (has_height || method == METHOD_PERLIN || method == METHOD_FAULTS)
        relief_remap(ground, relief_range(ground), height);
    return true;
}
