// What surfaces are made of. Each material has one repeating texture, made by code, which a vertex's colour
// tints.
#pragma once

#include <stdint.h>

enum { TEXTURE_SIDE_PX = 256 };

typedef enum {
    MATERIAL_PLAIN,
    MATERIAL_GROUND, // nearly white: the vertex colour makes it grass, sand, rock or snow
    MATERIAL_WATER,
    MATERIAL_ASPHALT,
    MATERIAL_PAVING,
    MATERIAL_COBBLES,
    MATERIAL_STONE,
    MATERIAL_METAL,
    MATERIAL_LAMP, // glows at night
    MATERIAL_BARK,
    MATERIAL_LEAVES,
    MATERIAL_COUNT,
} Material;

typedef struct {
    const char *name;
    float roughness, metallic; // 0 to 1, as in glTF
    float repeat;              // metres that the texture spans, where it is laid by position
} MaterialInfo;

const MaterialInfo *material_info(Material material);

// Fills TEXTURE_SIDE_PX squared pixels of 0xAARRGGBB in sRGB, the row for v = 0 first. Alpha is not opacity:
// it is 255 on ordinary surface and 0 on window glass, which reflects the sky and is lit at night. In a
// facade, one repeat is one bay of one floor, so the whole parts of u and v tell windows apart.
void material_paint(Material material, uint32_t *pixels);
