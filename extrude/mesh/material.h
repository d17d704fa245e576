// What surfaces are made of. Each material has one repeating texture, made by code, which a vertex's colour
// tints. Textures are nearly white, but for brick and the timber of facades, which have colours of their own.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { TEXTURE_SIDE_PX = 256 };
enum { OAK_COLOUR = 0x4A3626, STEEL_COLOUR = 0x3D4247 };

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
    MATERIAL_PLASTER,
    MATERIAL_BRICK,
    MATERIAL_RUBBLE,
    MATERIAL_TIMBERING, // plaster in an oak frame
    MATERIAL_SIDING,
    MATERIAL_CONCRETE,
    MATERIAL_WOOD,
    MATERIAL_TILES,
    MATERIAL_SLATES,
    MATERIAL_THATCH,
    MATERIAL_GRAVEL,
    MATERIAL_BOARDS,        // floors
    MATERIAL_PAINT,         // walls and ceilings of rooms
    MATERIAL_DOOR,          // one repeat is one door
    MATERIAL_GLASS,         // a pane with nothing behind it; its uv is that of the facade
    MATERIAL_CLEAR_GLASS,   // the same with a room behind it, to be seen through from either side
    MATERIAL_FACADE_TIMBER, // this and the rest are facades: a bay of wall with its window
    MATERIAL_FACADE_RUBBLE,
    MATERIAL_FACADE_STUCCO,
    MATERIAL_FACADE_STONE,
    MATERIAL_FACADE_BRICK,
    MATERIAL_FACADE_SHOP,
    MATERIAL_FACADE_SIDING,
    MATERIAL_FACADE_PLASTER,
    MATERIAL_FACADE_PANEL,
    MATERIAL_FACADE_RIBBON,
    MATERIAL_FACADE_CURTAIN,
    MATERIAL_COUNT,
} Material;

// Where a facade's window is, in shares of the bay's width and of the floor's height.
typedef struct {
    float pier; // the wall left on either side
    float sill, head;
    float bar;       // the width of its frame
    float transom;   // the share of its own height at which a bar crosses it, or 0
    uint32_t colour; // of the frame, before it is tinted
} WindowPlace;

typedef struct {
    const char *name;
    float roughness, metallic; // 0 to 1, as in glTF
    float repeat;              // metres that the texture spans, where it is laid by position
    bool indoor;               // used only inside buildings
    Material wall;             // of a facade: what its wall is made of
    WindowPlace window;        // of a facade
} MaterialInfo;

static inline bool material_is_facade(Material material) {
    return material >= MATERIAL_FACADE_TIMBER;
}

const MaterialInfo *material_info(Material material);

// Fills TEXTURE_SIDE_PX squared pixels of 0xAARRGGBB in sRGB, the row for v = 0 first. Alpha is not opacity:
// it is 255 on ordinary surface and 0 on window glass, which takes no tint, reflects the sky and is lit at
// night. In a facade, one repeat is one bay of one floor, so the whole parts of u and v tell windows apart.
void material_paint(Material material, uint32_t *pixels);
