// The city's parts by kind, number and property, named as in the GeoJSON.
#include "sketch/library/library.h"

#include <string.h>

typedef enum { JUNCTION, STREET, BLOCK, PARCEL, BUILDING, TREE, KIND_COUNT } Kind;

enum { MOST_PROPERTIES = 8 };

static const char *const kind_names[KIND_COUNT] = {"junction", "street",   "block",
                                                   "parcel",   "building", "tree"};

typedef struct {
    const char *name;
    double number;
    const char *text; // NULL for a number
} Property;

typedef struct {
    const Vec2 *points;
    int32_t point_count;
    Property properties[MOST_PROPERTIES];
} Feature;

_Static_assert(sizeof(Vec2) == 2 * sizeof(double), "points are handed out as pairs of doubles");

#define NUMBER(item, field)                                                                                  \
    { .name = #field, .number = (item)->field }
#define OUTLINE(polygon) (polygon).outline.items, (polygon).outline.count

static int32_t count_of(const City *city, Kind kind) {
    const int32_t counts[KIND_COUNT] = {city->graph.junctions.count, city->graph.streets.count,
                                        city->blocks.count,          city->parcels.count,
                                        city->buildings.list.count,  city->trees.count};
    return counts[kind];
}

static Feature street_feature(const RoadGraph *graph, const Street *street) {
    return (Feature){street->line.items,
                     street->line.count,
                     {NUMBER(street, from),
                      NUMBER(street, to),
                      NUMBER(street, width),
                      NUMBER(street, bridge),
                      NUMBER(street, born),
                      {"class", .text = street_class_names[street->class]},
                      {"name", .text = graph->roads.items[street->road].name}}};
}

static Feature building_feature(const Building *building) {
    return (Feature){OUTLINE(building->footprint),
                     {NUMBER(building, parcel),
                      NUMBER(building, height),
                      NUMBER(building, floors),
                      NUMBER(building, born),
                      {"style", .text = building->style},
                      {"roof", .text = building->roof}}};
}

static Feature feature_of(const City *city, Kind kind, int32_t id) {
    switch (kind) {
    case JUNCTION:
        return (Feature){
            &city->graph.junctions.items[id].position, 1, {NUMBER(&city->graph.junctions.items[id], degree)}};
    case STREET:
        return street_feature(&city->graph, &city->graph.streets.items[id]);
    case BLOCK:
        return (Feature){OUTLINE(city->blocks.items[id].shape),
                         {{"district", .text = ground_names[city->blocks.items[id].district]}}};
    case PARCEL:
        return (Feature){OUTLINE(city->parcels.items[id].shape),
                         {NUMBER(&city->parcels.items[id], block),
                          {"use", .text = parcel_use_names[city->parcels.items[id].use]}}};
    case BUILDING:
        return building_feature(&city->buildings.list.items[id]);
    default:
        return (Feature){&city->trees.items[id].position, 1, {NUMBER(&city->trees.items[id], height)}};
    }
}

// NULL on failure.
static const City *city_for(CitySketch *sketch, const char *name, Kind *kind) {
    for (*kind = 0; *kind < KIND_COUNT; ++*kind)
        if (strcmp(name, kind_names[*kind]) == 0) {
            // Building turns some lots green, so parcels wait for it.
            const Project *project = library_run(sketch, *kind <= STREET ? STAGE_TRACE : STAGE_BUILDINGS);
            return project ? &project->city : NULL;
        }
    error_set(&sketch->error, "there is no kind '%s'; use junction, street, block, parcel, building or tree",
              name);
    return NULL;
}

static bool find_feature(CitySketch *sketch, const char *name, int id, Feature *feature) {
    Kind kind;
    const City *city = city_for(sketch, name, &kind);
    if (!city)
        return false;
    if (id < 0 || id >= count_of(city, kind))
        return fail(&sketch->error, "there is no %s %d; they are numbered from 0, and there are %d", name, id,
                    count_of(city, kind));
    *feature = feature_of(city, kind, id);
    return true;
}

static bool find_property(CitySketch *sketch, const char *kind, int id, Property *wanted) {
    Feature feature;
    if (!find_feature(sketch, kind, id, &feature))
        return false;
    for (const Property *property = feature.properties; property->name; property++)
        if (strcmp(property->name, wanted->name) == 0 && !property->text == !wanted->text) {
            *wanted = *property;
            return true;
        }
    return fail(&sketch->error, "a %s has no %s called '%s'", kind, wanted->text ? "text" : "number",
                wanted->name);
}

int citysketch_count(CitySketch *city, const char *kind) {
    Kind found;
    const City *built = city_for(city, kind, &found);
    return built ? count_of(built, found) : -1;
}

const double *citysketch_points(CitySketch *city, const char *kind, int id, int *count) {
    Feature feature = {0};
    const bool found = find_feature(city, kind, id, &feature);
    *count = feature.point_count;
    return found ? (const double *)feature.points : NULL;
}

double citysketch_number(CitySketch *city, const char *kind, int id, const char *property) {
    Property wanted = {.name = property};
    return find_property(city, kind, id, &wanted) ? wanted.number : NAN;
}

const char *citysketch_text(CitySketch *city, const char *kind, int id, const char *property) {
    Property wanted = {.name = property, .text = ""};
    return find_property(city, kind, id, &wanted) ? wanted.text : NULL;
}
