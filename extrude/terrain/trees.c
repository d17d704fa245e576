// Trees are tried on a jittered lattice over each park and parcel, and at even steps beside avenues. Each is
// keyed by its place, so an edit elsewhere leaves it standing.
#include "extrude/terrain/trees.h"

#include "core/noise.h"
#include "core/random.h"
#include "extrude/terrain/obstacles.h"

typedef enum { AVENUES_NONE, AVENUES_ARTERIAL, AVENUES_COLLECTOR, AVENUES_LOCAL } Avenues;

typedef struct {
    double parks, gardens, empty_lots, country;
    Avenues avenues;
    double spacing;
    Range height;
    double pines;
} TreesDef;

static const char *const avenue_names[] = {"none", "arterial", "collector", "local", NULL};

static const Setting rows[] = {
    {SETTING(TreesDef, parks, NUMBER), .initial = "0.5", .min = 0, .max = 1,
     .help = "Share of a park that is wooded."},
    {SETTING(TreesDef, gardens, NUMBER), .initial = "0.3", .min = 0, .max = 1,
     .help = "Chance of a tree wherever a garden or courtyard has room for one."},
    {SETTING(TreesDef, empty_lots, NUMBER), .initial = "0.45", .min = 0, .max = 1,
     .help = "The same for empty lots, scraps and land too steep to build on."},
    {SETTING(TreesDef, country, NUMBER), .initial = "0.2", .min = 0, .max = 1,
     .help = "Share of the open country that is wooded."},
    {SETTING(TreesDef, avenues, CHOICE), .initial = "collector", .choices = avenue_names,
     .help = "The least class of street that is lined with trees, where the buildings leave room."},
    {SETTING(TreesDef, spacing, NUMBER), .initial = "10", .unit = "m", .min = 4, .max = 100, .usual_max = 30,
     .help = "Distance between trees; more on maps over 16 square kilometres."},
    {SETTING(TreesDef, height, RANGE), .initial = "8 to 17", .unit = "m", .min = 1, .max = 60,
     .usual_max = 30, .help = "Heights of trees; those near buildings are kept smaller."},
    {SETTING(TreesDef, pines, NUMBER), .initial = "0.2", .min = 0, .max = 1,
     .help = "Share of pines on level ground; slopes have more."},
};

const SettingsTable trees_table = {TABLE("trees", TreesDef, rows), .help = "Where trees stand."};

// Metres from a trunk.
static const double street_room = 0.7, water_room = 2, building_room = 2.6, post_room = 2.5;
static const double kerb_room = 0.6, kerbside_building_room = 1.6;
static const double avenue_crown = 2, planted_pavement = 2.5, path_half_width = 1;
static const double shading_reach = 7, poplar_reach = 14;
static const double steepest_wood = 0.9;

typedef struct {
    const City *city;
    TreesDef def;
    uint64_t key;
    Obstacles streets, roadways, water, buildings;
    Obstacles posts; // lamps, doors, and the trees of avenues
} Planting;

typedef struct {
    double share;  // of the lattice points that get a tree
    double size;   // of the trees, as a share of the usual
    bool in_woods; // clumped, with clearings between; otherwise scattered
} Cover;

static bool is_clear(const Obstacles *obstacles, Vec2 position, double room) {
    return obstacles_distance(obstacles, position, room) >= room && !obstacles_contain(obstacles, position);
}

// How tall a tree may grow there; 0 when none may stand.
static double headroom(const Planting *planting, Vec2 position, bool by_kerb) {
    if (!box_contains((Box){.high = planting->city->graph.size}, position) ||
        !is_clear(&planting->buildings, position, by_kerb ? kerbside_building_room : building_room) ||
        !is_clear(by_kerb ? &planting->roadways : &planting->streets, position,
                  by_kerb ? kerb_room : street_room) ||
        !is_clear(&planting->water, position, water_room) || !is_clear(&planting->posts, position, post_room))
        return 0;
    const double to_wall = obstacles_distance(&planting->buildings, position, shading_reach);
    return to_wall < shading_reach ? (by_kerb ? 3.4 : 2.6) * to_wall : INFINITY;
}

static TreeSpecies species_at(const Planting *planting, Vec2 position, bool in_woods, double grade,
                              Random *random) {
    const double stand = 0.5 + noise_at(key_with(planting->key, 1), vec2_scale(position, 1.0 / 90));
    const double draw = lerp(random_unit(random), clamp(stand, 0, 0.999), in_woods ? 0.6 : 0);
    if (obstacles_distance(&planting->water, position, poplar_reach) < poplar_reach &&
        random_chance(random, 0.4))
        return TREE_POPLAR;
    if (draw < planting->def.pines * (1 + 6 * grade))
        return TREE_PINE;
    return random_chance(random, in_woods ? 0.75 : 0.4) ? TREE_OAK : TREE_LIME;
}

// The chance of a tree. Woods are where a broad noise is low, thinning at their edges, with strays between.
static double chance_at(const Planting *planting, Cover cover, Vec2 position) {
    if (!cover.in_woods || cover.share <= 0 || cover.share >= 1)
        return cover.share;
    const double rank = 0.5 + 0.5 * erf(noise_fractal(planting->key, position, 190, 3) / 0.32);
    return lerp(0.08 * cover.share, 0.9, smoothstep(cover.share + 0.08, cover.share - 0.08, rank));
}

static void plant_area(const Planting *planting, const Polygon *shape, Cover cover, Trees *trees) {
    const double spacing = planting->def.spacing;
    const Box box = path_box(&shape->outline);
    Band band = {0};
    for (int32_t row = (int32_t)floor(box.low.y / spacing); row * spacing < box.high.y; row++) {
        band_set(&band, shape, row * spacing, (row + 1) * spacing);
        for (int32_t column = (int32_t)floor(box.low.x / spacing); column * spacing < box.high.x; column++) {
            Random random = random_stream(key_with(key_with(planting->key, (uint64_t)column), (uint64_t)row));
            Vec2 at = {spacing * (column + random_between(&random, 0.12, 0.88)), 0};
            at.y = spacing * (row + random_between(&random, 0.12, 0.88));
            if (!band_contains(&band, at) || !random_chance(&random, chance_at(planting, cover, at)))
                continue;
            const double room = headroom(planting, at, false),
                         grade = vec2_length(heights_slope(&planting->city->terrain.ground, at));
            const double height =
                random_between(&random, planting->def.height.low, planting->def.height.high);
            if (room > 0 && grade < steepest_wood)
                array_push(trees, (Tree){at, fmin(height * cover.size, room),
                                         species_at(planting, at, cover.in_woods, grade, &random)});
        }
    }
    array_free(&band);
}

// An avenue's trees stand by the kerb of a broad pavement, or else just behind it, and stop short of
// crossings.
static void plant_avenue(Planting *planting, int32_t index, Trees *trees) {
    const City *city = planting->city;
    const Street *street = &city->graph.streets.items[index];
    const bool by_kerb = street_pavement_width(street) >= planted_pavement;
    const double offset = by_kerb ? street_roadway_width(street) / 2 + 0.75 : street->width / 2 + 1.2;
    const double start = site_setback(city->site, (Arm){index, true});
    const double length = path_length(&street->line) - start - site_setback(city->site, (Arm){index, false});
    const double height = lerp(planting->def.height.low, planting->def.height.high, 0.3);
    const int32_t pairs = (int32_t)(length / (1.2 * planting->def.spacing));
    for (int32_t pair = 0; pair < pairs; pair++)
        for (int32_t side = -1; side <= 1; side += 2) {
            Vec2 heading;
            const Vec2 centre = path_point_at(&street->line, start + length * (pair + 0.5) / pairs, &heading);
            const Vec2 at = vec2_along(centre, vec2_left(heading), side * offset);
            const double room = headroom(planting, at, by_kerb);
            if (room == 0)
                continue;
            Random random = random_stream(key_at(planting->key, at, 1));
            array_push(trees, (Tree){at, fmin(height * random_between(&random, 0.9, 1.1), room), TREE_LIME});
            obstacles_add_segment(&planting->posts, at, at, avenue_crown);
        }
}

static void add_obstacles(Planting *planting) {
    const City *city = planting->city;
    Obstacles *all[] = {&planting->streets, &planting->roadways, &planting->water, &planting->buildings,
                        &planting->posts};
    for (int32_t i = 0; i < COUNT_OF(all); i++)
        *all[i] = obstacles_new(city->graph.size);
    for (int32_t i = 0; i < city->graph.streets.count; i++) {
        const Street *street = &city->graph.streets.items[i];
        for (int32_t at = 0; at + 1 < street->line.count; at++) {
            const Vec2 from = street->line.items[at], to = street->line.items[at + 1];
            obstacles_add_segment(&planting->streets, from, to, street->width / 2);
            obstacles_add_segment(&planting->roadways, from, to, street_roadway_width(street) / 2);
        }
    }
    for (int32_t i = 0; i < city->graph.squares.count; i++)
        obstacles_add_polygon(&planting->streets, &city->graph.squares.items[i]);
    const Lamps *lamps = site_lamps(city->site);
    for (int32_t i = 0; i < lamps->count; i++)
        obstacles_add_segment(&planting->posts, lamps->items[i].foot, lamps->items[i].foot, 0);
    for (int32_t i = 0; i < city->land.water.count; i++)
        obstacles_add_polygon(&planting->water, &city->land.water.items[i]);
    for (int32_t i = 0; i < city->buildings.list.count; i++) {
        const Building *building = &city->buildings.list.items[i];
        obstacles_add_polygon(&planting->buildings, &building->footprint);
        obstacles_add_segment(&planting->posts, building->door, building->door, 0);
        obstacles_add_segment(&planting->streets, building->door,
                              vec2_along(building->door, building->door_facing, building->form.approach),
                              path_half_width);
    }
}

static Cover cover_of(const TreesDef *def, const Parcel *parcel, bool is_built) {
    if (parcel->use == PARCEL_FIELD)
        return (Cover){def->country, 1, true};
    return is_built || parcel->use == PARCEL_YARD ? (Cover){def->gardens, 0.75, false}
                                                  : (Cover){def->empty_lots, 0.9, false};
}

static void plant_parcels(const Planting *planting, Trees *trees) {
    const City *city = planting->city;
    bool *is_built = NEW(bool, city->parcels.count + 1);
    for (int32_t i = 0; i < city->buildings.list.count; i++)
        is_built[city->buildings.list.items[i].parcel] = true;
    enum { BATCHES = 64 };
    Trees batches[BATCHES] = {0};
    const int32_t size = city->parcels.count / BATCHES + 1;
#pragma omp parallel for schedule(dynamic)
    for (int32_t batch = 0; batch < BATCHES; batch++)
        for (int32_t i = batch * size; i < min_int((batch + 1) * size, city->parcels.count); i++)
            plant_area(planting, &city->parcels.items[i].shape,
                       cover_of(&planting->def, &city->parcels.items[i], is_built[i]), &batches[batch]);
    for (Trees *batch = batches; batch < batches + BATCHES; batch++) {
        for (int32_t i = 0; i < batch->count; i++)
            array_push(trees, batch->items[i]);
        array_free(batch);
    }
    free(is_built);
}

void trees_plant(City *city) {
    Planting planting = {city, .key = key_named(city->seed, "trees")};
    const TreesDef *def = sections_find(city->sections, &trees_table, "");
    if (def)
        planting.def = *def;
    else
        settings_reset(&trees_table, &planting.def);
    planting.def.spacing *= fmax(sqrt(city->graph.size.x * city->graph.size.y) / 4000, 1);
    add_obstacles(&planting);
    city->trees.count = 0;
    const int32_t least_class = STREET_CLASS_COUNT - (int32_t)planting.def.avenues;
    for (int32_t i = 0; i < city->graph.streets.count; i++) {
        const Street *street = &city->graph.streets.items[i];
        if (!street->bridge && (int32_t)street->class >= least_class)
            plant_avenue(&planting, i, &city->trees);
    }
    for (int32_t i = 0; i < city->land.parks.count; i++)
        plant_area(&planting, &city->land.parks.items[i], (Cover){planting.def.parks, 1, true}, &city->trees);
    plant_parcels(&planting, &city->trees);
    obstacles_free(&planting.streets);
    obstacles_free(&planting.water);
    obstacles_free(&planting.buildings);
    obstacles_free(&planting.roadways);
    obstacles_free(&planting.posts);
}
