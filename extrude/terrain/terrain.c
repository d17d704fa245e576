#include "extrude/terrain/terrain.h"

#include "core/random.h"
#include "extrude/terrain/generators.h"
#include "extrude/terrain/zones.h"

#include <string.h>

// Metres above the water at which land that was painted over it stands.
static const double reclaimed_height = 1.2;

typedef struct {
    Terrain *terrain;
    Canvas *canvas;
    Waters waters;          // has no `wetness` until the first water
    bool has_painted_water; // in the mask or from a zone, and not carved yet
    uint8_t *zoned;         // of each pixel, from the first zone on
} Making;

static Waters *waters_of(Making *making) {
    if (!making->waters.wetness)
        making->waters = waters_begin(making->terrain, making->canvas);
    return &making->waters;
}

static HeightGrid *ground_of(Making *making) {
    if (!making->terrain->ground.samples)
        making->terrain->ground = terrain_grid_new(making->terrain, making->canvas);
    return &making->terrain->ground;
}

// As late as can be, so that a lake takes its level from the finished ground; but rivers must know of it.
static void carve_mask_water(Making *making) {
    if (making->has_painted_water)
        waters_add_painted(waters_of(making), making->canvas);
    making->has_painted_water = false;
}

static void add_rivers(Making *making, const RiverDef *def, uint64_t key) {
    if (def->count == 0)
        return;
    carve_mask_water(making);
    waters_add_rivers(waters_of(making), def, key, making->canvas);
}

static void add_zone(Making *making, const ZoneDef *def, uint64_t key) {
    if (!isnan(def->shore))
        carve_mask_water(making);
    if (!making->zoned)
        making->zoned = NEW(uint8_t, canvas_area_px(making->canvas));
    zone_paint(def, key, &making->waters, making->canvas, making->zoned);
    making->has_painted_water |= def->ground == GROUND_WATER;
}

// Passes over the sections that are not filters.
static void run_filter(Making *making, const Section *section, uint64_t terrain_key) {
    const uint64_t key = key_named(key_named(terrain_key, section->table->section), section->name);
    if (section->table == &noise_table) {
        perlin_add(section->def, key, ground_of(making));
    } else if (section->table == &hill_table) {
        hill_add(section->def, ground_of(making));
    } else if (section->table == &zone_table) {
        add_zone(making, section->def, key);
    } else if (section->table == &blur_table) {
        const BlurDef *blur = section->def;
        relief_blur(ground_of(making), blur->kernel / 2, blur->repeat);
    } else if (section->table == &sea_table) {
        waters_add_sea(waters_of(making), section->def, key, making->canvas);
    } else if (section->table == &river_table) {
        add_rivers(making, section->def, key);
    }
}

bool terrain_make(const Sections *sections, uint64_t seed, Canvas *canvas, Terrain *terrain, Error *error) {
    TerrainDef defaults;
    settings_reset(&terrain_table, &defaults);
    const TerrainDef *found = sections_find(sections, &terrain_table, ""), *def = found ? found : &defaults;
    const uint64_t key = key_named(def->variant ? (uint64_t)def->variant : seed, "terrain");
    *terrain = (Terrain){.cell = def->cell};
    Making making = {terrain, canvas, .waters.terrain = terrain,
                     .has_painted_water = canvas_shows_water(canvas)};
    if (terrain_method(def) != METHOD_FLAT && !ground_generate(def, key, ground_of(&making), error)) {
        terrain_free(terrain);
        return false;
    }
    for (int32_t i = 0; i < sections->count; i++)
        run_filter(&making, &sections->items[i], key);

    RiverDef rivers;
    settings_reset(&river_table, &rivers);
    rivers.count = def->rivers;
    add_rivers(&making, &rivers, key_named(key, "rivers"));
    carve_mask_water(&making);
    if (making.waters.wetness)
        waters_end(&making.waters);
    free(making.zoned);
    return true;
}

void terrain_carve_water(Terrain *terrain, const Canvas *map) {
    const bool had_water = terrain->water_level.samples;
    if (!had_water && !canvas_shows_water(map))
        return;
    Waters waters = waters_begin(terrain, map);
    const size_t count = relief_count(&terrain->ground);
    uint8_t *before = memory_copy(waters.wetness, count, 1);
    if (had_water)
        waters_fill_erased(&waters, map, reclaimed_height);
    waters_add_painted(&waters, map);
    if (had_water && memcmp(before, waters.wetness, count) == 0)
        free(waters.wetness);
    else
        waters_end(&waters);
    free(before);
}

Terrain terrain_copy(const Terrain *terrain) {
    Terrain copy = {heights_copy(&terrain->ground), heights_copy(&terrain->water_level),
                    .cell = terrain->cell};
    for (int32_t i = 0; i < terrain->rivers.count; i++) {
        River river = terrain->rivers.items[i];
        river.points.items = memory_copy(river.points.items, (size_t)river.points.count, sizeof(RiverPoint));
        river.points.capacity = river.points.count;
        array_push(&copy.rivers, river);
    }
    return copy;
}

void terrain_free(Terrain *terrain) {
    heights_free(&terrain->ground);
    heights_free(&terrain->water_level);
    for (int32_t i = 0; i < terrain->rivers.count; i++)
        array_free(&terrain->rivers.items[i].points);
    array_free(&terrain->rivers);
    *terrain = (Terrain){0};
}
