#include "core/byte_order.h"
#include "core/file.h"
#include "extrude/mesh/files/plinth.h"
#include "extrude/mesh/files/region.h"
#include "extrude/mesh/space.h"

enum { HEADER_BYTES = 80, FACET_BYTES = 50 };
// Millimetres. Neighbours overlap by about this much, so that they fuse in print and share no edge in the
// file.
static const double OVERLAP = 0.01;

static Vec3 grown(Vec2 point, Vec2 middle, double growth, double z) {
    return vec3_at(vec2_lerp(middle, point, growth), z);
}

static void add_building(const Building *building, const PrintFrame *frame, Geos *geos, Facets *facets) {
    Path corners = {0};
    const Polygon *footprint = &building->footprint;
    if (shape_triangulate(geos, shape_of_polygon(geos, footprint), &corners)) {
        const Vec2 middle = ring_centroid(&footprint->outline);
        const double growth = 1 + 2 * OVERLAP / (frame->scale * sqrt(polygon_area(footprint)));
        const double top = building->base + building->height;
        const double bottom = frame->datum + PLINTH_THICKNESS / 2 / frame->scale;
        const int32_t first = facets->count;
        for (const Vec2 *at = corners.items; at < corners.items + corners.count; at += 3) {
            facets_add(facets, grown(at[0], middle, growth, top), grown(at[1], middle, growth, top),
                       grown(at[2], middle, growth, top));
            facets_add(facets, grown(at[2], middle, growth, bottom), grown(at[1], middle, growth, bottom),
                       grown(at[0], middle, growth, bottom));
        }
        for (int32_t r = -1; r < footprint->holes.count; r++) {
            const Path *ring = r < 0 ? &footprint->outline : &footprint->holes.items[r];
            for (int32_t i = 0; i < ring->count; i++) {
                const Vec3 a = grown(ring->items[i], middle, growth, bottom);
                const Vec3 b = grown(ring_next(ring, i), middle, growth, bottom);
                facets_add(facets, a, b, (Vec3){b.x, b.y, top});
                facets_add(facets, a, (Vec3){b.x, b.y, top}, (Vec3){a.x, a.y, top});
            }
        }
        for (int32_t i = first; i < facets->count; i++)
            facets->items[i] = print_position(frame, facets->items[i]);
    }
    array_free(&corners);
    geos_clear(geos);
}

static void write_facet(const Vec3 *corners, FILE *stream) {
    const Vec3 normal =
        space_unit(space_cross(space_between(corners[0], corners[1]), space_between(corners[0], corners[2])));
    uint8_t bytes[FACET_BYTES] = {0};
    for (size_t i = 0; i < 4; i++) {
        const Vec3 point = i ? corners[i - 1] : normal;
        write_little_floats(bytes + 12 * i, (float[]){(float)point.x, (float)point.y, (float)point.z}, 3);
    }
    fwrite(bytes, 1, sizeof bytes, stream);
}

static void write_facets(const Facets *facets, double scale, FILE *stream) {
    uint8_t header[HEADER_BYTES + 4] = {0};
    snprintf((char *)header, HEADER_BYTES, "citysketch, in millimetres, at 1:%.0f", 1000 / scale);
    write_little32(header + HEADER_BYTES, (uint32_t)facets->count / 3);
    fwrite(header, 1, sizeof header, stream);
    for (int32_t i = 0; i < facets->count; i += 3)
        write_facet(&facets->items[i], stream);
}

bool model_write_stl(const ModelDef *def, const char *path, Error *error) {
    PrintFrame frame = {0};
    if (!model_region(def, &frame.region, error))
        return false;
    const Vec2 size = vec2_sub(frame.region.high, frame.region.low);
    frame.scale = (def->print_size > 0 ? def->print_size : USUAL_PRINT_SIZE) / fmax(size.x, size.y);
    Facets facets = {0};
    plinth_make(def->city, &frame, &facets);
    Geos *geos = geos_new();
    for (int32_t i = 0; i < def->city->buildings.list.count; i++)
        if (region_has_building(frame.region, &def->city->buildings.list.items[i]))
            add_building(&def->city->buildings.list.items[i], &frame, geos, &facets);
    geos_free(geos);
    model_report_meshed(def);
    Output output;
    const bool opened = model_may_go_on(def, error) && output_open(&output, path, error);
    if (opened)
        write_facets(&facets, frame.scale, output.stream);
    array_free(&facets);
    return opened && output_commit(&output, error);
}
