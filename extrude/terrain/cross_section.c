#include "extrude/terrain/cross_section.h"

// Metres.
static const double LEAST_PAVEMENT = 1, MOST_PAVEMENT = 4.5;
static const double LEAST_TWO_LANES = 4.2, LANE_WIDTH = 3;

static const double PAVEMENT_SHARE = 0.19;
enum { MOST_LANES = 8 };

static bool is_alley(const Street *street) {
    return street_class_for_width(street->width) == STREET_ALLEY;
}

double street_pavement_width(const Street *street) {
    if (is_alley(street))
        return 0;
    return clamp(street->width * PAVEMENT_SHARE, LEAST_PAVEMENT, MOST_PAVEMENT);
}

double street_roadway_width(const Street *street) {
    return street->width - 2 * street_pavement_width(street);
}

int32_t street_lanes(const Street *street) {
    if (is_alley(street))
        return 0;
    const double roadway = street_roadway_width(street);
    if (roadway < LEAST_TWO_LANES)
        return 1;
    const int32_t lanes = (int32_t)clamp(roadway / LANE_WIDTH, 2, MOST_LANES);
    return lanes > 3 ? lanes - lanes % 2 : lanes;
}

double street_lane_offset(const Street *street) {
    const int32_t lanes = street_lanes(street);
    return lanes ? street_roadway_width(street) / 2 * (1 - 1.0 / lanes) : 0;
}
