#include "sketch/export/projection.h"

#include "core/text_write.h"

// WGS 84
static const double EQUATOR_RADIUS = 6378137, ECCENTRICITY_SQUARED = 6.69437999014e-3;

bool projection_make(const CityDataDef *def, Vec2 map_size, Projection *projection, Error *error) {
    if (def->local) {
        *projection = (Projection){.per_metre = {1, 1}, .decimals = 4};
        return true;
    }
    const double latitude = radians(def->origin.y);
    const double flattened = 1 - ECCENTRICITY_SQUARED * sin(latitude) * sin(latitude);
    const double east_radius = EQUATOR_RADIUS / sqrt(flattened);
    const Vec2 per_metre = {degrees(1 / (east_radius * cos(latitude))),
                            degrees(flattened / (east_radius * (1 - ECCENTRICITY_SQUARED)))};
    const Vec2 half = {map_size.x * per_metre.x / 2, map_size.y * per_metre.y / 2};
    *projection = (Projection){vec2_sub(def->origin, half), per_metre, 9};
    return (fabs(def->origin.x) + half.x <= 180 && fabs(def->origin.y) + half.y <= 90) ||
           fail(error,
                "about %g, %g the map would reach over a pole or the 180th meridian; move map.origin, or "
                "use --crs local",
                def->origin.x, def->origin.y);
}

void projection_print(const Projection *projection, Vec2 position, const char *between, Text *text) {
    text_add_decimal(text, projection->corner.x + position.x * projection->per_metre.x, projection->decimals);
    text_add(text, between);
    text_add_decimal(text, projection->corner.y + position.y * projection->per_metre.y, projection->decimals);
}
