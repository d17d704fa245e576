#include "core/file.h"
#include "core/text_write.h"
#include "sketch/export/projection.h"

typedef struct {
    const RoadGraph *graph;
    Projection projection;
} Source;

static const struct {
    const char *owner, *name, *type;
} keys[] = {
    {"graph", "title", "string"}, {"graph", "crs", "string"},     {"node", "x", "double"},
    {"node", "y", "double"},      {"edge", "length", "double"},   {"edge", "width", "double"},
    {"edge", "class", "string"},  {"edge", "bridge", "boolean"},  {"edge", "name", "string"},
    {"edge", "born", "int"},      {"edge", "geometry", "string"},
};

static void begin_data(Text *text, const char *key) {
    text_add(text, "<data key=\"");
    text_add(text, key);
    text_add(text, "\">");
}

static void add_string(Text *text, const char *key, const char *value) {
    begin_data(text, key);
    text_add_xml(text, value);
    text_add(text, "</data>");
}

static void add_number(Text *text, const char *key, double value) {
    begin_data(text, key);
    text_add_decimal(text, value, 3);
    text_add(text, "</data>");
}

static void print_node(const void *context, int32_t id, Text *text) {
    const Source *source = context;
    text_format(text, "<node id=\"%d\">", id);
    begin_data(text, "x");
    projection_print(&source->projection, source->graph->junctions.items[id].position,
                     "</data><data key=\"y\">", text);
    text_add(text, "</data></node>\n");
}

static void print_edge(const void *context, int32_t id, Text *text) {
    const Source *source = context;
    const Street *street = &source->graph->streets.items[id];
    text_format(text, "<edge id=\"%d\" source=\"%d\" target=\"%d\">", id, street->from, street->to);
    add_number(text, "length", path_length(&street->line));
    add_number(text, "width", street->width);
    add_string(text, "class", street_class_names[street->class]);
    add_string(text, "bridge", street->bridge ? "true" : "false");
    add_string(text, "name", source->graph->roads.items[street->road].name);
    add_number(text, "born", street->born);
    begin_data(text, "geometry");
    for (int32_t i = 0; i < street->line.count; i++) {
        text_add(text, i ? ", " : "LINESTRING (");
        projection_print(&source->projection, street->line.items[i], " ", text);
    }
    text_add(text, ")</data></edge>\n");
}

static void write_head(const CityDataDef *def, FILE *stream) {
    Text head = {0};
    text_add(&head, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                    "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    for (int i = 0; i < COUNT_OF(keys); i++)
        text_format(&head, "<key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n", keys[i].name,
                    keys[i].owner, keys[i].name, keys[i].type);
    text_add(&head, "<graph edgedefault=\"undirected\">\n");
    if (def->title)
        add_string(&head, "title", def->title);
    add_string(&head, "crs", def->local ? "local" : "epsg:4326");
    fprintf(stream, "%s\n", head.chars);
    text_free(&head);
}

bool city_write_graphml(const City *city, const CityDataDef *def, const char *path, Error *error) {
    Source source = {.graph = &city->graph};
    Output output;
    if (!projection_make(def, city->graph.size, &source.projection, error) ||
        !output_open(&output, path, error))
        return false;
    write_head(def, output.stream);
    items_write(output.stream, city->graph.junctions.count, print_node, &source);
    items_write(output.stream, city->graph.streets.count, print_edge, &source);
    fputs("</graph>\n</graphml>\n", output.stream);
    return output_commit(&output, error);
}
