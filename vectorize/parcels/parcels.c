#include "vectorize/parcels.h"

#include "vectorize/parcels/division.h"

const char *const parcel_use_names[PARCEL_USE_COUNT] = {"lot", "yard", "field", "green"};

static const char *const division_names[] = {"box", "perimeter", "quadrants", NULL};

static const Setting rows[] = {
    {SETTING(ParcelsDef, division, CHOICE), .initial = "perimeter", .choices = division_names,
     .help =
         "How a block is divided: halved again and again, lined with lots round a yard, or cut into cells."},
    {SETTING(ParcelsDef, lot_area, RANGE), .initial = "400 to 800", .unit = "m²", .min = 40, .max = 1e6,
     .usual_max = 5000,
     .help = "Size of the lots that box and quadrants aim for; box halves what is larger."},
    {SETTING(ParcelsDef, lot_width, RANGE), .initial = "12 to 20", .unit = "m", .min = 4, .max = 500,
     .usual_max = 60, .help = "Width of perimeter lots along the street."},
    {SETTING(ParcelsDef, lot_depth, RANGE), .initial = "20 to 28", .unit = "m", .min = 6, .max = 500,
     .usual_max = 80, .help = "Depth of perimeter lots, where the block has room."},
    {SETTING(ParcelsDef, quadrants, RANGE), .initial = "1 to 5", .min = 1, .max = 5,
     .help = "Cells each way in a block that is cut into quadrants."},
    {SETTING(ParcelsDef, least_area, NUMBER), .initial = "60", .unit = "m²", .min = 10, .max = 1e5,
     .usual_max = 1000, .help = "Smallest lot; a smaller scrap becomes green space."},
    {SETTING(ParcelsDef, least_frontage, NUMBER), .initial = "5", .unit = "m", .min = 1, .max = 200,
     .usual_max = 30, .help = "Least length of street that a box or perimeter lot must face."},
    {SETTING(ParcelsDef, least_depth, NUMBER), .initial = "0", .unit = "m", .min = 0, .max = 200,
     .usual_max = 30,
     .help = "A shallower lot, such as the bank between a quay and its river, becomes green space."},
    {SETTING(ParcelsDef, lot_aspect, NUMBER), .initial = "4", .min = 1.5, .max = 20, .usual_max = 8,
     .help = "Greatest ratio of length to width that box may give a lot."},
    {SETTING(ParcelsDef, lot_jitter, NUMBER), .initial = "0.3", .min = 0, .max = 0.5,
     .help = "How unevenly lots are cut; 0 gives equal ones."},
    {SETTING(ParcelsDef, large_block, NUMBER), .initial = "40000", .unit = "m²", .min = 100, .max = 1e7,
     .usual_max = 200000, .help = "A larger block is always lined with perimeter lots."},
    {SETTING(ParcelsDef, field_area, NUMBER), .initial = "12000", .unit = "m²", .min = 1000, .max = 1e8,
     .usual_max = 100000, .help = "Usual size of a field; back land with room for two becomes fields."},
};

const SettingsTable parcels_table = {TABLE("parcels", ParcelsDef, rows), .by_district = true,
                                     .help = "How blocks are divided into lots, yards and fields."};

static void divide_block(Division *division, const Block *block) {
    const Plot plot = division_plot_of(division, &block->shape);
    const ParcelsDef *def = division->def;
    if (def->division == DIVISION_PERIMETER || plot.area > def->large_block ||
        plot_frontage(&plot) < def->least_frontage)
        divide_by_perimeter(division, &plot);
    else if (def->division == DIVISION_BOX)
        divide_by_box(division, &plot);
    else
        divide_by_quadrants(division, &plot);
    arena_reset(&division->arena);
    geos_clear(division->geos);
}

void parcels_divide(const RoadGraph *graph, const Blocks *blocks, const Sections *sections, uint64_t seed,
                    Parcels *parcels) {
    Kerbs kerbs;
    kerbs_build(graph, &kerbs);
    Parcels *of_block = NEW(Parcels, blocks->count);
#pragma omp parallel
    {
        Division division = {.kerbs = &kerbs, .geos = geos_new()};
#pragma omp for schedule(dynamic, 4)
        for (int32_t i = 0; i < blocks->count; i++) {
            const Block *block = &blocks->items[i];
            division.def = sections_for_ground(sections, &parcels_table, block->district);
            division.block = i;
            division.key = key_with(key_named(seed, "parcels"), block->key);
            division.random = random_stream(division.key);
            division.parcels = &of_block[i];
            divide_block(&division, block);
        }
        geos_free(division.geos);
        arena_free(&division.arena);
        array_free(&division.found);
    }
    *parcels = (Parcels){0};
    for (int32_t i = 0; i < blocks->count; i++) {
        for (int32_t k = 0; k < of_block[i].count; k++)
            array_push(parcels, of_block[i].items[k]);
        array_free(&of_block[i]);
    }
    free(of_block);
    kerbs_free(&kerbs);
}

void parcels_free(Parcels *parcels) {
    for (int32_t i = 0; i < parcels->count; i++) {
        polygon_free(&parcels->items[i].shape);
        array_free(&parcels->items[i].frontage);
    }
    array_free(parcels);
}
