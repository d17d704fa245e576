// OBJ cannot tint a texture, so each material is baked in a few swatches, chosen from the colours that it is
// seen in, and each triangle takes the nearest.
#pragma once

#include "extrude/mesh/mesh.h"

enum { MOST_TINTS = 12, SWATCH_COUNT = MATERIAL_COUNT * MOST_TINTS };

// Swatch `material * MOST_TINTS + i` has the material's tint i.
typedef struct Swatches Swatches;

Swatches *swatches_new(void);
void swatches_free(Swatches *swatches);

// Notes the mesh's colours. May be called on many threads at once, and their order does not matter.
void swatches_see(Swatches *swatches, const Mesh *mesh);
void swatches_choose(Swatches *swatches);

// Of the triangle that starts at `first_index`, in a mesh that was seen.
int32_t swatch_of(const Swatches *swatches, const Mesh *mesh, int32_t first_index);

// False when the swatch is not in use.
bool swatch_tint(const Swatches *swatches, int32_t swatch, uint32_t *tint);
