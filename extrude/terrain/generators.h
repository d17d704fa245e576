// The generators. Each fills a level grid of any shape. Their features are placed in metres, so a finer grid
// shows the same land.
#pragma once

#include "extrude/terrain/relief.h"
#include "extrude/terrain/terrain_settings.h"

// Runs the one that `def` names, and fits it to `def->height`.
bool ground_generate(const TerrainDef *def, uint64_t key, HeightGrid *ground, Error *error);

void perlin_add(const NoiseDef *def, uint64_t key, HeightGrid *ground);
void diamond_square_fill(const TerrainDef *def, uint64_t key, HeightGrid *ground);

// In steps of one fault.
void faults_fill(const TerrainDef *def, uint64_t key, HeightGrid *ground);
void gaussian_hills_add(const TerrainDef *def, uint64_t key, HeightGrid *ground);
void sine_hills_add(const TerrainDef *def, uint64_t key, HeightGrid *ground);
void hill_add(const HillDef *def, HeightGrid *ground);
