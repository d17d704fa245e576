#include "extrude/mesh/material.h"

#define FACADE(name, roughness, wall, ...)                                                                   \
    {                                                                                                        \
        name "_facade", roughness, 0, 3, false, MATERIAL_##wall, {                                           \
            __VA_ARGS__                                                                                      \
        }                                                                                                    \
    }

static const MaterialInfo materials[MATERIAL_COUNT] = {
    [MATERIAL_PLAIN] = {"plain", 0.8F, 0, 1},
    [MATERIAL_GROUND] = {"ground", 1, 0, 12},
    [MATERIAL_WATER] = {"water", 0.1F, 0, 16},
    [MATERIAL_ASPHALT] = {"asphalt", 0.9F, 0, 6},
    [MATERIAL_PAVING] = {"paving", 0.9F, 0, 3},
    [MATERIAL_COBBLES] = {"cobbles", 0.85F, 0, 2.4F},
    [MATERIAL_STONE] = {"stone", 0.9F, 0, 3.2F},
    [MATERIAL_METAL] = {"metal", 0.45F, 0.3F, 2},
    [MATERIAL_LAMP] = {"lamp", 0.4F, 0, 1},
    [MATERIAL_BARK] = {"bark", 1, 0, 1},
    [MATERIAL_LEAVES] = {"leaves", 0.9F, 0, 2},
    [MATERIAL_PLASTER] = {"plaster", 0.9F, 0, 4},
    [MATERIAL_BRICK] = {"brick", 0.9F, 0, 3},
    [MATERIAL_RUBBLE] = {"rubble", 1, 0, 3},
    [MATERIAL_TIMBERING] = {"timbering", 0.9F, 0, 2.9F},
    [MATERIAL_SIDING] = {"siding", 0.7F, 0, 2.8F},
    [MATERIAL_CONCRETE] = {"concrete", 0.85F, 0, 3.4F},
    [MATERIAL_WOOD] = {"wood", 0.8F, 0, 1.5F},
    [MATERIAL_TILES] = {"tiles", 0.8F, 0, 3.6F},
    [MATERIAL_SLATES] = {"slates", 0.6F, 0, 3.6F},
    [MATERIAL_THATCH] = {"thatch", 1, 0, 3},
    [MATERIAL_GRAVEL] = {"gravel", 1, 0, 8},
    [MATERIAL_BOARDS] = {"boards", 0.6F, 0, 2.4F, true},
    [MATERIAL_PAINT] = {"paint", 0.9F, 0, 4, true},
    [MATERIAL_DOOR] = {"door", 0.5F, 0, 1},
    [MATERIAL_GLASS] = {"glass", 0.1F, 0, 3},
    [MATERIAL_CLEAR_GLASS] = {"clear_glass", 0.05F, 0, 3},
    [MATERIAL_FACADE_TIMBER] =
        FACADE("timber", 0.9F, TIMBERING, 0.3F, 0.38F, 0.78F, 0.016F, 0.66F, OAK_COLOUR),
    [MATERIAL_FACADE_RUBBLE] = FACADE("rubble", 1, RUBBLE, 0.33F, 0.36F, 0.74F, 0.016F, 0.66F, OAK_COLOUR),
    [MATERIAL_FACADE_STUCCO] = FACADE("stucco", 0.9F, PLASTER, 0.3F, 0.22F, 0.78F, 0.016F, 0.7F, 0xFFFFFF),
    [MATERIAL_FACADE_STONE] = FACADE("stone", 0.9F, STONE, 0.3F, 0.22F, 0.78F, 0.016F, 0.7F, 0xFFFFFF),
    [MATERIAL_FACADE_BRICK] = FACADE("brick", 0.9F, BRICK, 0.3F, 0.26F, 0.78F, 0.018F, 0.66F, 0xFFFFFF),
    [MATERIAL_FACADE_SHOP] = FACADE("shop", 0.7F, PLASTER, 0.11F, 0.14F, 0.72F, 0.012F, 0.8F, STEEL_COLOUR),
    [MATERIAL_FACADE_SIDING] = FACADE("siding", 0.7F, SIDING, 0.3F, 0.32F, 0.78F, 0.02F, 0.5F, 0xFFFFFF),
    [MATERIAL_FACADE_PLASTER] = FACADE("plaster", 0.9F, PLASTER, 0.28F, 0.32F, 0.78F, 0.018F, 0, 0xFFFFFF),
    [MATERIAL_FACADE_PANEL] = FACADE("panel", 0.85F, CONCRETE, 0.18F, 0.24F, 0.84F, 0.008F, 0, STEEL_COLOUR),
    [MATERIAL_FACADE_RIBBON] =
        FACADE("ribbon", 0.7F, CONCRETE, 0.105F, 0.34F, 0.84F, 0.008F, 0, STEEL_COLOUR),
    [MATERIAL_FACADE_CURTAIN] = FACADE("curtain", 0.3F, METAL, 0.105F, 0.1F, 0.88F, 0.008F, 0, STEEL_COLOUR),
};

const MaterialInfo *material_info(Material material) {
    return &materials[material];
}
