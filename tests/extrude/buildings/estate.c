#include "tests/support/check.h"

#include "tests/extrude/buildings/estate.h"

Estate *estate_new(int32_t columns, double (*ground)(Vec2)) {
    Estate *estate = NEW(Estate, 1);
    City *city = &estate->city;
    estate->rules = sections_add(&estate->sections, &buildings_table, "");
    city->graph.size = (Vec2){columns * LOT_CELL, columns * LOT_CELL};
    road_graph_add_street(&city->graph, (Vec2[]){{1, 1}, {4, 1}}, 2, 2);
    road_graph_link(&city->graph);
    if (ground) {
        const int32_t samples = columns * LOT_CELL / 10 + 1;
        city->terrain.ground = heights_new(samples, samples, city->graph.size);
        for (int32_t row = 0; row < samples; row++)
            for (int32_t column = 0; column < samples; column++)
                heights_row(&city->terrain.ground, row)[column] =
                    (float)ground((Vec2){column * 10.0, row * 10.0});
    }
    city->site = site_new(&(SiteDef){.terrain = &city->terrain, .graph = &city->graph, .land = &city->land});
    return estate;
}

void estate_free(Estate *estate) {
    city_free(&estate->city);
    sections_free(&estate->sections);
    array_free(&estate->briefs);
    free(estate);
}

void estate_add_lot(Estate *estate, const Vec2 *outline, int32_t count, int32_t street_edges, double angle) {
    City *city = &estate->city;
    const int32_t index = city->parcels.count, columns = (int32_t)(city->graph.size.x / LOT_CELL),
                  row = index / columns;
    const Vec2 middle = {(index % columns + 0.5) * LOT_CELL, (row + 0.5) * LOT_CELL};
    Parcel parcel = {.block = index, .use = PARCEL_LOT, .inner = !street_edges, .key = key_with(1, index)};
    for (int32_t i = 0; i < count; i++) {
        array_push(&parcel.shape.outline, vec2_add(middle, vec2_rotate(outline[i], angle)));
        array_push(&parcel.frontage, i < street_edges ? 0 : NO_STREET);
    }
    array_push(&city->blocks, (Block){.shape = polygon_copy(&parcel.shape), .key = parcel.key});
    array_push(&city->parcels, parcel);
}

void estate_add_box(Estate *estate, double width, double depth) {
    estate_add_lot(estate, (Vec2[]){{0, 0}, {width, 0}, {width, depth}, {0, depth}}, 4, 1, 0);
}

static void add_random_lot(Estate *estate, Random *random) {
    const double width = 4 * pow(14, random_unit(random)), depth = 6 * pow(9, random_unit(random));
    const double skew = pow(10, random_between(random, -7, -0.3)); // down to edges that are all but parallel
    double shifts[3];
    for (int32_t i = 0; i < 3; i++)
        shifts[i] = random_between(random, -1, 1) * (random_chance(random, 0.5) ? skew : 0.45);
    Vec2 ring[24] = {{0, 0}};
    int32_t count = 1;
    const int32_t kind = random_int(random, 0, 5);
    for (; kind == 0 && count < 9; count++) // a curved street
        ring[count] = (Vec2){width * count / 9, shifts[0] * fmin(width, depth) * 0.6 * sin(M_PI * count / 9)};
    const int32_t front_edges = count;
    ring[count++] = (Vec2){width, 0};
    if (kind == 1) { // an L
        ring[count++] = (Vec2){width, depth * 0.5};
        ring[count++] = (Vec2){width * 0.6, depth * (0.5 + 0.3 * shifts[0])};
        ring[count++] = (Vec2){width * 0.6, depth};
    } else if (kind != 2) { // and otherwise a triangle
        ring[count++] = (Vec2){width + shifts[0] * fmin(width, depth), depth * (1 + shifts[1] / 2)};
    }
    const Vec2 back_right = ring[count - 1], back_left = {shifts[2] * fmin(width, depth), depth};
    for (int32_t i = 1; kind == 3 && i < 8; i++) // a ragged shore
        ring[count++] =
            vec2_add(vec2_lerp(back_right, back_left, i / 8.0), (Vec2){0, random_between(random, -1, 1)});
    ring[count++] = back_left;
    for (int32_t i = 0; i < count; i++)
        ring[i] = vec2_sub(ring[i], (Vec2){width / 2, depth / 2});
    const int32_t streets = random_int(random, 0, 9);
    estate_add_lot(estate, ring, count,
                   streets == 0   ? 0
                   : streets == 1 ? count
                                  : front_edges + (streets < 4),
                   random_between(random, 0, 2 * M_PI));
}

void estate_add_random_lots(Estate *estate, int32_t count, uint64_t seed) {
    Random random = random_stream(seed);
    for (int32_t i = 0; i < count; i++)
        add_random_lot(estate, &random);
}

BuildingsDef estate_def(Estate *estate) {
    City *city = &estate->city;
    return (BuildingsDef){&city->graph, &city->blocks, &city->parcels, city->site, &estate->sections, 1};
}

void estate_brief(Estate *estate) {
    const BuildingsDef def = estate_def(estate);
    Error error;
    buildings_free(&estate->city.buildings);
    require(buildings_brief(&def, &estate->city.buildings, &estate->briefs, &error), "%s", error.message);
}

void estate_design(Estate *estate) {
    const BuildingsDef def = estate_def(estate);
    Error error;
    require(buildings_design(&def, &estate->briefs, &estate->city.buildings, &error), "%s", error.message);
}

// Every attribute of the form anywhere in its range.
static const char WILD_STYLE[] =
    "attr floor_height = random(2, 7) attr ground_height = random(2, 7) attr bay_width = pick(2, random(2, "
    "9))\n"
    "attr building_width = random(4, 60) attr building_depth = random(4, 40) attr setback = pick(0, "
    "random(0, 9))\n"
    "attr side_gap = random(0, 4) attr wing_chance = 0.9 attr room_area = pick(8, 30, 900) attr door_width = "
    "random(0, 3)\n"
    "attr ridge = pick(along, across, lengthwise) attr pitch = random(0, 90) attr roof_rise = random(0, 20)\n"
    "attr overhang = random(-0.5, 2) attr window_depth = random(0, 0.3)\n"
    "attr facade = pick(curtain_facade, rubble_facade) attr ground_facade = pick(shop_facade, timber_facade)";

Estate *estate_of_every_kind(int32_t count, uint64_t seed, double (*ground)(Vec2)) {
    Estate *estate = estate_new((int32_t)ceil(sqrt(count)), ground);
    estate_add_random_lots(estate, count, seed);
    estate_brief(estate);
    Style *wild = estate->city.buildings.built_in[STYLE_MIXED] = style_of(WILD_STYLE);
    Random random = random_stream(seed + 1);
    for (int32_t i = 0; i < count; i++) {
        Brief *brief = &estate->briefs.items[i];
        brief->lot = lot_survey(brief->lot.parcel, random_bits(&random));
        brief->key = random_bits(&random);
        brief->style = estate->city.buildings.built_in[random_int(&random, STYLE_MEDIEVAL, STYLE_SUBURBAN)];
        if (random_chance(&random, 0.25))
            brief->style = wild;
        brief->massing = (Massing)random_int(&random, MASSING_AUTO, MASSING_TOWER);
        brief->roof = (RoofKind)random_int(&random, ROOF_AUTO, ROOF_MANSARD);
        if (brief->massing >= MASSING_COMPLEX && brief->lot.area > 400)
            brief->floors = random_int(&random, 2, random_chance(&random, 0.2) ? 24 : 8);
    }
    estate_design(estate);
    return estate;
}

double rolling_hills(Vec2 position) {
    return 60 + 22 * sin(position.x / 61) * sin(position.y / 83) + 2 * sin((position.x + position.y) / 17);
}

Project *town_of(const char *preset, const char *const *settings) {
    Override overrides[8];
    DocumentDef def = {.source = preset, .overrides = overrides};
    for (; settings && settings[def.override_count]; def.override_count++)
        overrides[def.override_count] = (Override){settings[def.override_count], "the test"};
    Progress progress = {0};
    Error error;
    Project *project = project_open(&def, &progress, &error);
    require(project && project_run(project, STAGE_BUILDINGS, &progress, &error), "%s", error.message);
    text_free(&progress.notes);
    return project;
}

static void check_some(const Buildings *buildings, int32_t stride,
                       void (*check)(const Buildings *, int32_t)) {
    require(buildings->list.count > 500, "only %d buildings", buildings->list.count);
    for (int32_t i = 0; i < buildings->list.count; i += stride)
        check(buildings, i);
    Error error;
    require(buildings_meshed_well(buildings, &error), "%s", error.message);
}

long sweep_length(void) {
    const char *sweep = getenv("SWEEP");
    return sweep ? strtol(sweep, NULL, 10) : 0;
}

void for_many_buildings(int32_t stride, void (*check)(const Buildings *buildings, int32_t index)) {
    static Estate *flat, *hilly; // kept for the program's other tests
    static Project *town;
    if (!town) {
        const char *source = getenv("TOWN");
        flat = estate_of_every_kind(1200, 0, NULL);
        hilly = estate_of_every_kind(1200, 2, rolling_hills);
        town = town_of(source ? source : "old-town", NULL);
    }
    check_some(&flat->city.buildings, stride, check);
    check_some(&hilly->city.buildings, stride, check);
    check_some(&town->city.buildings, stride, check);
    for (long seed = 2; seed < 2 + sweep_length(); seed++) {
        Estate *estate = estate_of_every_kind(1500, 2 * (uint64_t)seed, seed % 2 ? rolling_hills : NULL);
        check_some(&estate->city.buildings, stride, check);
        estate_free(estate);
    }
}

Style *style_of(const char *text) {
    Error error;
    Style *style = style_compile((StyleFile){"test.style", string_bytes(text)}, NULL, 0, &error);
    require(style, "%s", error.message);
    return style;
}
