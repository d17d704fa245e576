#include "core/region.h"

#include "core/geometry.h"

const char *const region_kind_names[] = {"none", "", "circle", "rectangle", "polygon"};

bool region_contains(const Region *region, Vec2 position, Ground ground) {
    switch (region->kind) {
    case REGION_GROUND:
        return ground == region->ground;
    case REGION_CIRCLE:
        return vec2_distance(position, region->points[0]) <= region->radius;
    case REGION_RECTANGLE:
        return box_contains((Box){region->points[0], region->points[1]}, position);
    case REGION_POLYGON:
        return ring_contains(&(Path){(Vec2 *)region->points, region->point_count, 0}, position);
    default:
        return false;
    }
}
