#include "core/noise.h"
#include "walkers/growth.h"

double growth_angle(const Workplace *place) {
    Random random = random_stream(place->key);
    return angle_or_any(((const GrowthDef *)place->section->def)->angle, &random);
}

Goals goals_new(const Workplace *place, Vec2 centre) {
    const GrowthDef *def = place->section->def;
    Goals goals = {.def = def,
                   .key = key_named(place->key, "people"),
                   .centre = centre,
                   .axis = vec2_from_angle(growth_angle(place)),
                   .map_size = canvas_size(place->canvas)};
    Error ignored;
    if (def->population.contents.data &&
        !image_decode_grey(def->population.contents, &goals.picture, &ignored))
        goals.picture = (GreyImage){0};
    return goals;
}

void goals_free(Goals *goals) {
    grey_image_free(&goals->picture);
}

double goals_population(const Goals *goals, Vec2 position) {
    const GreyImage *picture = &goals->picture;
    if (picture->levels) {
        const size_t column =
            (size_t)clamp(position.x / goals->map_size.x * picture->width_px, 0, picture->width_px - 1);
        const size_t row = (size_t)clamp((1 - position.y / goals->map_size.y) * picture->height_px, 0,
                                         picture->height_px - 1);
        return picture->levels[row * (size_t)picture->width_px + column] / 65535.0;
    }
    const GrowthDef *def = goals->def;
    const double distance = vec2_distance(position, goals->centre);
    const double founders =
        exp2(-pow(2 * distance / def->population_size, 2)); // so that the centre is never empty
    const double noise =
        0.55 + 0.9 * noise_fractal(goals->key, position, def->population_size, 2) + 0.6 * founders;
    return clamp(noise, 0, 1) * (isnan(def->radius) ? 1 : exp2(-pow(distance / def->radius, 2)));
}

Vec2 goals_towards_people(const Goals *goals, Vec2 position, Vec2 heading, double arc) {
    enum { RAYS = 2, SAMPLES = 4 };
    Vec2 best = heading;
    double most = -1;
    for (int32_t ray = 0; ray <= 2 * RAYS; ray++) {
        const int32_t size = (ray + 1) / 2;
        const Vec2 tried = vec2_rotate(heading, arc * size / RAYS * (ray % 2 ? 1 : -1));
        double people = -0.004 * size; // a straight road is worth a few
        for (int32_t i = 1; i <= SAMPLES; i++)
            people += goals_population(goals, vec2_along(position, tried, i * goals->def->block)) / i;
        if (people > most) {
            most = people;
            best = tried;
        }
    }
    return best;
}

Vec2 goals_heading(const Goals *goals, StreetPattern pattern, Vec2 position, Vec2 heading) {
    const Vec2 outward = vec2_sub(position, goals->centre);
    if (pattern == PATTERN_ORGANIC || (pattern == PATTERN_RADIAL && vec2_length(outward) < 1))
        return heading;
    return nearest_of_four(pattern == PATTERN_RASTER ? goals->axis : vec2_unit(outward), heading);
}

// From `offset` to the next multiple of `period` that is not too near.
static double to_next_line(double offset, double period) {
    return (floor(offset / period + 0.45) + 1) * period - offset;
}

double goals_length(const Goals *goals, StreetPattern pattern, Vec2 position, Vec2 heading, Random *random) {
    const GrowthDef *def = goals->def;
    const Vec2 outward = vec2_sub(position, goals->centre);
    if (pattern == PATTERN_RASTER) {
        const bool lengthwise = fabs(vec2_dot(heading, goals->axis)) > M_SQRT1_2;
        return to_next_line(vec2_dot(outward, heading), def->block * (lengthwise ? def->stretch : 1));
    }
    if (pattern == PATTERN_RADIAL && fabs(vec2_dot(heading, outward)) >= M_SQRT1_2 * vec2_length(outward))
        return to_next_line(vec2_dot(outward, heading), def->block);
    return def->block * random_between(random, pattern == PATTERN_RADIAL ? 1 : 0.8, def->stretch);
}
