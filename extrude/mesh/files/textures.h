// The materials' textures as PNG files, the right way up: v = 0 is the bottom row.
#pragma once

#include "core/text.h"
#include "extrude/mesh/material.h"

enum { NO_TINT = 0xFFFFFF };
static const double CLEAR_GLASS_OPACITY = 0.3;

// From 0 to 1.
double srgb_to_linear(uint8_t level);

// As material_paint() gives them. Released with free().
uint32_t *texture_paint(Material material);

// Window glass takes no tint.
void texture_encode(const uint32_t *pixels, uint32_t tint, Text *png);

// glTF's metallic-roughness picture, in which window glass is smooth and the rest is as its factors say.
void texture_encode_gloss(const uint32_t *pixels, Text *png);
