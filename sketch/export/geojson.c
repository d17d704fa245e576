#include "core/file.h"
#include "core/text_write.h"
#include "extrude/buildings/interior.h"
#include "sketch/export/projection.h"

#include <string.h>

enum { LENGTH_DECIMALS = 2 };

// Without it, readers take metres for degrees.
static const char LOCAL_CRS[] = ",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"LOCAL_CS["
                                "\\\"citysketch\\\",UNIT[\\\"metre\\\",1]]\"}}";

typedef struct {
    const City *city;
    Projection projection;
} Source;

// Every feature but the first, which is junction 0, follows a comma.
static void begin_feature(Text *text, const char *kind, int32_t id) {
    if (id || strcmp(kind, "junction") != 0)
        text_add(text, ",");
    text_add(text, "\n{\"type\":\"Feature\",\"properties\":{\"kind\":\"");
    text_add(text, kind);
    text_add(text, "\",\"id\":");
    text_add_int(text, id);
}

static void add_key(Text *text, const char *key) {
    text_add(text, ",\"");
    text_add(text, key);
    text_add(text, "\":");
}

static void add_number(Text *text, const char *key, double value) {
    add_key(text, key);
    text_add_decimal(text, value, LENGTH_DECIMALS);
}

static void add_switch(Text *text, const char *key, bool value) {
    add_key(text, key);
    text_add(text, value ? "true" : "false");
}

// NULL is written as null.
static void add_string(Text *text, const char *key, const char *value) {
    add_key(text, key);
    if (value)
        text_add_json_string(text, value);
    else
        text_add(text, "null");
}

static void add_positions(const Source *source, const Path *path, bool closed, Text *text) {
    for (int32_t i = 0; i < path->count + closed; i++) {
        text_add(text, i ? "],[" : "[[");
        projection_print(&source->projection, path->items[i < path->count ? i : 0], ",", text);
    }
    text_add(text, "]]");
}

static void end_with_point(const Source *source, Vec2 position, Text *text) {
    text_add(text, "},\"geometry\":{\"type\":\"Point\",\"coordinates\":[");
    projection_print(&source->projection, position, ",", text);
    text_add(text, "]}}");
}

static void end_with_polygon(const Source *source, const Polygon *polygon, Text *text) {
    text_add(text, "},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[");
    add_positions(source, &polygon->outline, true, text);
    for (int32_t i = 0; i < polygon->holes.count; i++) {
        text_add(text, ",");
        add_positions(source, &polygon->holes.items[i], true, text);
    }
    text_add(text, "]}}");
}

static void print_junction(const void *context, int32_t id, Text *text) {
    const Source *source = context;
    const Junction *junction = &source->city->graph.junctions.items[id];
    begin_feature(text, "junction", id);
    add_number(text, "degree", junction->degree);
    end_with_point(source, junction->position, text);
}

static void print_street(const void *context, int32_t id, Text *text) {
    const Source *source = context;
    const Street *street = &source->city->graph.streets.items[id];
    begin_feature(text, "street", id);
    add_number(text, "from", street->from);
    add_number(text, "to", street->to);
    add_number(text, "width", street->width);
    add_string(text, "class", street_class_names[street->class]);
    add_switch(text, "bridge", street->bridge);
    add_string(text, "name", source->city->graph.roads.items[street->road].name);
    add_number(text, "born", street->born);
    text_add(text, "},\"geometry\":{\"type\":\"LineString\",\"coordinates\":");
    add_positions(source, &street->line, false, text);
    text_add(text, "}}");
}

static void print_block(const void *context, int32_t id, Text *text) {
    const Source *source = context;
    const Block *block = &source->city->blocks.items[id];
    begin_feature(text, "block", id);
    add_string(text, "district", ground_is_district(block->district) ? ground_names[block->district] : NULL);
    end_with_polygon(source, &block->shape, text);
}

static void print_parcel(const void *context, int32_t id, Text *text) {
    const Source *source = context;
    const Parcel *parcel = &source->city->parcels.items[id];
    begin_feature(text, "parcel", id);
    add_number(text, "block", parcel->block);
    add_string(text, "use", parcel_use_names[parcel->use]);
    add_switch(text, "inner", parcel->inner);
    end_with_polygon(source, &parcel->shape, text);
}

static void print_building(const void *context, int32_t id, Text *text) {
    const Source *source = context;
    const Building *building = &source->city->buildings.list.items[id];
    begin_feature(text, "building", id);
    add_number(text, "parcel", building->parcel);
    add_number(text, "height", building->height);
    add_number(text, "floors", building->floors);
    add_string(text, "style", building->style);
    add_string(text, "roof", building->roof);
    add_number(text, "born", building->born);
    if (source->city->tick)
        add_number(text, "development", building->brief.development);
    end_with_polygon(source, &building->footprint, text);
}

static void print_tree(const void *context, int32_t id, Text *text) {
    const Source *source = context;
    const Tree *tree = &source->city->trees.items[id];
    begin_feature(text, "tree", id);
    add_number(text, "height", tree->height);
    end_with_point(source, tree->position, text);
}

typedef struct {
    const Source *source;
    const char *kind;
    const Polygons *polygons;
} Areas;

static void print_area(const void *context, int32_t id, Text *text) {
    const Areas *areas = context;
    begin_feature(text, areas->kind, id);
    end_with_polygon(areas->source, &areas->polygons->items[id], text);
}

// The ids that a building's rooms and doors start from.
typedef struct {
    int32_t room, door;
} FirstIds;

typedef struct {
    const Source *source;
    FirstIds *firsts; // of each building
} Interiors;

static FirstIds *number_interiors(const Buildings *buildings) {
    FirstIds *firsts = NEW(FirstIds, buildings->list.count + 1);
#pragma omp parallel
    {
        FloorPlan plan = {0};
#pragma omp for schedule(dynamic, 64)
        for (int32_t i = 0; i < buildings->list.count; i++) {
            building_floor_plan(&buildings->list.items[i], 0, &plan);
            firsts[i + 1] = (FirstIds){plan.rooms.count, plan.doors.count};
        }
        floor_plan_free(&plan);
    }
    for (int32_t i = 1; i < buildings->list.count; i++)
        firsts[i] = (FirstIds){firsts[i - 1].room + firsts[i].room, firsts[i - 1].door + firsts[i].door};
    return firsts;
}

static void print_interior(const void *context, int32_t building, Text *text) {
    const Interiors *interiors = context;
    const FirstIds first = interiors->firsts[building];
    FloorPlan plan = {0};
    building_floor_plan(&interiors->source->city->buildings.list.items[building], 0, &plan);
    for (int32_t i = 0; i < plan.rooms.count; i++) {
        Convex *outline = &plan.rooms.items[i].outline;
        begin_feature(text, "room", first.room + i);
        add_number(text, "building", building);
        end_with_polygon(interiors->source, &(Polygon){.outline = {outline->at, outline->count, 0}}, text);
    }
    for (int32_t i = 0; i < plan.doors.count; i++) {
        const Door *door = &plan.doors.items[i];
        begin_feature(text, "door", first.door + i);
        add_number(text, "building", building);
        if (door->from == OUTDOORS)
            add_string(text, "from", NULL);
        else
            add_number(text, "from", first.room + door->from);
        add_number(text, "to", first.room + door->to);
        add_number(text, "width", door->width);
        end_with_point(interiors->source, door->at, text);
    }
    floor_plan_free(&plan);
}

static void write_interiors(const Source *source, FILE *stream) {
    const Interiors interiors = {source, number_interiors(&source->city->buildings)};
    items_write(stream, source->city->buildings.list.count, print_interior, &interiors);
    free(interiors.firsts);
}

static void print_head(const Source *source, const CityDataDef *def, Text *text) {
    text_add(text, "{\"type\":\"FeatureCollection\"");
    if (def->title)
        add_string(text, "title", def->title);
    if (def->local)
        text_add(text, LOCAL_CRS);
    text_add(text, ",\"bbox\":[");
    projection_print(&source->projection, (Vec2){0, 0}, ",", text);
    text_add(text, ",");
    projection_print(&source->projection, source->city->graph.size, ",", text);
    text_add(text, "],\"features\":[");
}

static void write_features(const Source *source, FILE *stream) {
    const City *city = source->city;
    items_write(stream, city->graph.junctions.count, print_junction, source);
    items_write(stream, city->graph.streets.count, print_street, source);
    items_write(stream, city->blocks.count, print_block, source);
    items_write(stream, city->parcels.count, print_parcel, source);
    items_write(stream, city->buildings.list.count, print_building, source);
    const Areas areas[] = {{source, "water", &city->land.water},
                           {source, "park", &city->land.parks},
                           {source, "keep-out", &city->land.keep_out},
                           {source, "square", &city->graph.squares}};
    for (int i = 0; i < COUNT_OF(areas); i++)
        items_write(stream, areas[i].polygons->count, print_area, &areas[i]);
    items_write(stream, city->trees.count, print_tree, source);
}

bool city_write_geojson(const City *city, const CityDataDef *def, const char *path, Error *error) {
    if (!city->graph.junctions.count)
        return fail(error, "%s: the map has no streets to write; draw some first", path);
    Source source = {.city = city};
    Output output;
    if (!projection_make(def, city->graph.size, &source.projection, error) ||
        !output_open(&output, path, error))
        return false;
    Text head = {0};
    print_head(&source, def, &head);
    fputs(head.chars, output.stream);
    text_free(&head);
    write_features(&source, output.stream);
    if (def->rooms)
        write_interiors(&source, output.stream);
    fputs("\n]}\n", output.stream);
    return output_commit(&output, error);
}
