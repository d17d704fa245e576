#include "extrude/mesh/material.h"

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
    [MATERIAL_FACADE_TIMBER] = {"timber_facade", 0.9F, 0, 3, false, MATERIAL_PLASTER, {0.3F, 0.38F, 0.78F}},
    [MATERIAL_FACADE_RUBBLE] = {"rubble_facade", 1, 0, 3, false, MATERIAL_RUBBLE, {0.33F, 0.36F, 0.74F}},
    [MATERIAL_FACADE_STUCCO] = {"stucco_facade", 0.9F, 0, 3, false, MATERIAL_PLASTER, {0.3F, 0.22F, 0.78F}},
    [MATERIAL_FACADE_STONE] = {"stone_facade", 0.9F, 0, 3, false, MATERIAL_STONE, {0.3F, 0.22F, 0.78F}},
    [MATERIAL_FACADE_BRICK] = {"brick_facade", 0.9F, 0, 3, false, MATERIAL_BRICK, {0.3F, 0.26F, 0.78F}},
    [MATERIAL_FACADE_SHOP] = {"shop_facade", 0.7F, 0, 3, false, MATERIAL_PLASTER, {0.11F, 0.14F, 0.72F}},
    [MATERIAL_FACADE_SIDING] = {"siding_facade", 0.7F, 0, 3, false, MATERIAL_SIDING, {0.3F, 0.32F, 0.78F}},
    [MATERIAL_FACADE_PLASTER] =
        {"plaster_facade", 0.9F, 0, 3, false, MATERIAL_PLASTER, {0.28F, 0.32F, 0.78F}},
    [MATERIAL_FACADE_PANEL] = {"panel_facade", 0.85F, 0, 3, false, MATERIAL_CONCRETE, {0.18F, 0.24F, 0.84F}},
    [MATERIAL_FACADE_RIBBON] =
        {"ribbon_facade", 0.7F, 0, 3, false, MATERIAL_CONCRETE, {0.105F, 0.34F, 0.84F}},
    [MATERIAL_FACADE_CURTAIN] = {"curtain_facade", 0.3F, 0, 3, false, MATERIAL_METAL, {0.105F, 0.1F, 0.88F}},
};

const MaterialInfo *material_info(Material material) {
    return &materials[material];
}
