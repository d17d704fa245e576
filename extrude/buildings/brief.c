#include "extrude/buildings/brief.h"

#include "vectorize/figures.h"

// Where the lots of a district lie. Both are rounded coarsely, so that an edit elsewhere seldom moves them.
typedef struct {
    Vec2 centre;
    double radius;
} Extent;

typedef struct {
    const BuildingsDef *def;
    const Buildings *buildings;
    const BuildingRules *rules[GROUND_COUNT];
    Extent extents[GROUND_COUNT];
    Box *boxes;          // of each parcel that is to be built on; otherwise empty
    double *prominences; // about 0 to 1
    Brief *briefs;
    bool has_downtown;
} Town;

static Ground district_of(const Town *town, int32_t parcel) {
    return town->def->blocks->items[town->def->parcels->items[parcel].block].district;
}

static bool is_built_on(const Town *town, int32_t parcel) {
    return town->boxes[parcel].low.x <= town->boxes[parcel].high.x;
}

// Plain land is measured with all the districts in it.
static Extent measure_district(const Town *town, Ground district) {
    Vec2 sum = {0};
    double squares = 0, count = 1e-9;
    for (int32_t i = 0; i < town->def->parcels->count; i++)
        if (is_built_on(town, i) && (district == GROUND_LAND || district_of(town, i) == district)) {
            const Vec2 middle = box_middle(town->boxes[i]);
            sum = vec2_add(sum, middle);
            squares += vec2_dot(middle, middle);
            count++;
        }
    const Vec2 mean = vec2_scale(sum, 1 / count);
    const double disc_radius = sqrt(fmax(2 * (squares / count - vec2_dot(mean, mean)), 2500));
    const double radius = exp2(round(3 * log2(disc_radius)) / 3), step = radius / 6;
    const Vec2 chosen = town->rules[district]->centre, middle = vec2_scale(town->def->graph->size, 0.5);
    const Vec2 rounded = {middle.x + step * round((mean.x - middle.x) / step),
                          middle.y + step * round((mean.y - middle.y) / step)};
    return (Extent){isnan(chosen.x) ? rounded : chosen, radius};
}

// The edges of a parcel that have no lot of its block, from `first` to `end`, across them.
static uint64_t find_open_edges(const Town *town, int32_t index, int32_t first, int32_t end) {
    const Parcel *parcels = town->def->parcels->items;
    const Path *ring = &parcels[index].shape.outline;
    uint64_t open = 0;
    for (int32_t edge = 0; edge < min_int(ring->count, 64); edge++) {
        if (parcels[index].frontage.items[edge] != NO_STREET)
            continue;
        const Vec2 from = ring->items[edge], to = ring_next(ring, edge);
        const Vec2 across = vec2_along(vec2_lerp(from, to, 0.5), half_plane_left_of(from, to).normal, 0.5);
        int32_t other = first;
        while (other < end && !(box_contains(town->boxes[other], across) &&
                                ring_contains(&parcels[other].shape.outline, across)))
            other++;
        open |= (uint64_t)(other == end) << edge;
    }
    return open;
}

// 1 at the centre, 0 at the edge and beyond.
static double centrality(Extent extent, Vec2 position) {
    return fmax(1 - vec2_distance(position, extent.centre) / extent.radius, 0);
}

// Rings with ragged edges, a whole block at a time.
static StyleChoice mixed_style(const Town *town, const Brief *brief) {
    const Block *block = &town->def->blocks->items[brief->lot.parcel->block];
    Random random = random_stream(key_named(block->key, "style"));
    const Extent extent = town->extents[GROUND_LAND];
    const bool large_block = block->shape.outline.count > 100;
    const Vec2 position = large_block ? brief->lot.frame.origin : box_middle(path_box(&block->shape.outline));
    const double central = centrality(extent, position) + random_between(&random, -0.08, 0.08);
    if ((central > 0.8 && town->has_downtown) || (central > 0.3 && brief->lot.area > 1200) ||
        town->rules[block->district]->heights)
        return STYLE_MODERN;
    return central > 0.25 ? STYLE_CLASSICAL : STYLE_SUBURBAN;
}

static void write_brief(Town *town, int32_t index, int32_t first, int32_t end) {
    const Parcel *parcel = &town->def->parcels->items[index];
    const Ground district = district_of(town, index);
    const BuildingRules *rules = town->rules[district];
    Brief *brief = &town->briefs[index];
    *brief = (Brief){.lot = lot_survey(parcel, find_open_edges(town, index, first, end)),
                     .massing = rules->massing,
                     .roof = rules->roof,
                     .steepest = rules->steepest,
                     .born = 1,
                     .key = key_with(parcel->key, town->def->seed)};
    brief->style = town->buildings->custom[district];
    if (!brief->style)
        brief->style = town->buildings->built_in[rules->style ? rules->style : mixed_style(town, brief)];

    Random random = random_stream(key_with(brief->key, 2));
    const StreetClass road = brief->lot.street == NO_STREET
                                 ? STREET_ALLEY
                                 : town->def->graph->streets.items[brief->lot.street].class;
    const double pull = 0.8 * centrality(town->extents[district], box_middle(town->boxes[index])) +
                        0.25 * road / STREET_ARTERIAL;
    const double prominence = lerp(random_unit(&random), pull, rules->skyline);
    brief->development = (int32_t)lround(
        lerp(rules->development.low, rules->development.high, clamp(1.5 * prominence - 0.2, 0, 1)));
    // A tall class wants a lot with room for a tower.
    town->prominences[index] = prominence + 0.25 * rules->skyline * smoothstep(100, 700, brief->lot.area);
}

typedef struct {
    double prominence;
    int32_t parcel;
} Ranked;

static int by_prominence(const void *a, const void *b) {
    const Ranked *first = a, *second = b;
    if (first->prominence != second->prominence)
        return first->prominence < second->prominence ? -1 : 1;
    return first->parcel - second->parcel;
}

static int32_t next_taller_class(const BuildingRules *rules, bool *taken) {
    int32_t lowest = -1;
    for (int32_t i = 0; i < rules->shares.count; i++)
        if (!taken[i] && (lowest < 0 || rules->floors[i].low + rules->floors[i].high <
                                            rules->floors[lowest].low + rules->floors[lowest].high))
            lowest = i;
    taken[lowest] = true;
    return lowest;
}

// Deals the classes out by rank, the tallest to the most prominent, so that each gets its exact share.
static void deal_height_classes(Town *town, Ground district) {
    const BuildingRules *rules = town->rules[district];
    ARRAY(Ranked) ranks = {0};
    for (int32_t i = 0; i < town->def->parcels->count; i++)
        if (is_built_on(town, i) && district_of(town, i) == district)
            array_push(&ranks, (Ranked){town->prominences[i], i});
    array_sort(&ranks, by_prominence);
    double total = 0, dealt = 0;
    for (int32_t i = 0; i < rules->shares.count; i++)
        total += rules->shares.items[i];
    bool taken[HEIGHT_CLASSES] = {0};
    for (int32_t i = 0, rank = 0; i < rules->shares.count; i++) {
        const int32_t class = next_taller_class(rules, taken);
        dealt += rules->shares.items[class];
        for (; rank < ranks.count && rank + 0.5 < ranks.count * dealt / total; rank++) {
            Brief *brief = &town->briefs[ranks.items[rank].parcel];
            Random random = random_stream(key_with(brief->key, 3));
            brief->floors = random_int(&random, (int32_t)lround(rules->floors[class].low),
                                       (int32_t)lround(rules->floors[class].high));
        }
    }
    array_free(&ranks);
}

// Where the parcels of each block start, and last, where they end.
static Indices block_starts(const Parcels *parcels) {
    Indices starts = {0};
    for (int32_t i = 0; i < parcels->count; i++)
        if (i == 0 || parcels->items[i].block != parcels->items[i - 1].block)
            array_push(&starts, i);
    array_push(&starts, parcels->count);
    return starts;
}

void briefs_write(const BuildingsDef *def, const Buildings *buildings, Briefs *briefs) {
    const Parcels *parcels = def->parcels;
    array_reserve(briefs, parcels->count + 1);
    briefs->count = parcels->count;
    Town town = {def, buildings, .boxes = NEW(Box, parcels->count + 1),
                 .prominences = NEW(double, parcels->count + 1), .briefs = briefs->items};
    for (Ground ground = 0; ground < GROUND_COUNT; ground++)
        town.rules[ground] = sections_for_ground(def->sections, &buildings_table, ground);
    for (int32_t i = 0; i < parcels->count; i++) {
        Random random = random_stream(key_with(parcels->items[i].key, 4));
        const bool built_on = parcels->items[i].use == PARCEL_LOT &&
                              random_chance(&random, town.rules[district_of(&town, i)]->density);
        town.boxes[i] = built_on ? path_box(&parcels->items[i].shape.outline) : EMPTY_BOX;
        town.briefs[i] = (Brief){0};
    }
    for (Ground ground = 0; ground < GROUND_COUNT; ground++)
        if (ground_is_buildable(ground))
            town.extents[ground] = measure_district(&town, ground);
    const double radius = town.extents[GROUND_LAND].radius;
    town.has_downtown = radius > 1300 || (radius > 450 && network_figures(def->graph).order > 0.5);
    Indices starts = block_starts(parcels);
#pragma omp parallel for schedule(dynamic, 16)
    for (int32_t block = 0; block < starts.count - 1; block++)
        for (int32_t i = starts.items[block]; i < starts.items[block + 1]; i++)
            if (is_built_on(&town, i))
                write_brief(&town, i, starts.items[block], starts.items[block + 1]);
    for (Ground ground = 0; ground < GROUND_COUNT; ground++)
        if (town.rules[ground]->heights == HEIGHTS_BY_CLASS)
            deal_height_classes(&town, ground);
    array_free(&starts);
    free(town.boxes);
    free(town.prominences);
}
