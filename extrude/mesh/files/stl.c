#include "core/byte_order.h"
#include "core/file.h"
#include "extrude/mesh/files/region.h"
#include "extrude/mesh/files/solids.h"
#include "extrude/mesh/space.h"

enum { HEADER_BYTES = 80, FACET_BYTES = 50 };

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
    for (int32_t i = 0; i < def->city->buildings.list.count; i++)
        if (region_has_building(frame.region, &def->city->buildings.list.items[i]))
            solids_add_building(&def->city->buildings.list.items[i], &frame, &facets);
    model_report_meshed(def);
    Output output;
    const bool opened = model_may_go_on(def, error) && output_open(&output, path, error);
    if (opened)
        write_facets(&facets, frame.scale, output.stream);
    array_free(&facets);
    return opened && output_commit(&output, error);
}
