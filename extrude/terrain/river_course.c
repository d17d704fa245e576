#include "extrude/terrain/river_course.h"

#include "core/noise.h"
#include "core/random.h"

static const double widths_per_meander = 11, least_fall = 0.0003;

enum { MOST_ROUNDINGS = 20 };

// Of a hollow in the river's way, this share is filled; the rest is made up by cutting the rise below it.
static const double filled_share = 0.2;

Range course_widths(double mouth_width, double spring_width, bool leaves_map) {
    const double spring = fmin(spring_width, mouth_width);
    return (Range){leaves_map ? fmax(0.65 * mouth_width, spring) : spring, mouth_width};
}

double course_width_at(const Course *course, int32_t point) {
    return lerp(course->width.high, course->width.low, (double)point / max_int(course->line.count - 1, 1));
}

static Path respace(const Path *line, double spacing) {
    Path spaced = {0};
    double next = 0; // along the segment in hand
    for (int32_t i = 0; i + 1 < line->count; i++) {
        const double length = vec2_distance(line->items[i], line->items[i + 1]);
        while (next < length) {
            array_push(&spaced, vec2_lerp(line->items[i], line->items[i + 1], next / length));
            next += spacing;
        }
        next -= length;
    }
    if (spaced.count < 2 && line->count > 0)
        array_push(&spaced, array_last(line));
    return spaced;
}

// Three boxes, which is nearly a Gaussian of deviation `radius`. The values are mirrored through their ends,
// so that the ends stay, and a series that only rises still does.
static void smooth(double *values, int32_t count, int32_t radius) {
    const int32_t last = count - 1, reach = min_int(radius, last);
    for (int32_t pass = 0; pass < 3; pass++) {
        double *old = memory_copy(values, (size_t)count, sizeof *values);
        for (int32_t i = 1; i < last; i++) {
            double sum = 0;
            for (int32_t j = i - reach; j <= i + reach; j++)
                sum += j < 0 ? 2 * old[0] - old[-j] : j > last ? 2 * old[last] - old[2 * last - j] : old[j];
            values[i] = sum / (2 * reach + 1);
        }
        free(old);
    }
}

// Replaces the line by a smoother one, evenly spaced.
static void round_corners(Path *line, double spacing, double radius) {
    Path spaced = respace(line, spacing);
    double *x = NEW(double, 2 * spaced.count), *y = x + spaced.count;
    for (int32_t i = 0; i < spaced.count; i++) {
        x[i] = spaced.items[i].x;
        y[i] = spaced.items[i].y;
    }
    smooth(x, spaced.count, (int32_t)ceil(radius / spacing));
    smooth(y, spaced.count, (int32_t)ceil(radius / spacing));
    for (int32_t i = 0; i < spaced.count; i++)
        spaced.items[i] = (Vec2){x[i], y[i]};
    array_free(line);
    *line = respace(&spaced, spacing);
    array_free(&spaced);
    free(x);
}

static double wavelength_at(const Course *course, int32_t point) {
    return widths_per_meander * course_width_at(course, point) + 80;
}

// Taken over half a meander: swung square to a tight bend of its own, the line would tie a knot.
static Vec2 heading_at(const Course *course, int32_t point) {
    const Path *line = &course->line;
    const int32_t reach = (int32_t)ceil(wavelength_at(course, point) / 4 / course->spacing);
    return vec2_unit(vec2_sub(line->items[min_int(point + reach, line->count - 1)],
                              line->items[max_int(point - reach, 0)]));
}

// How far the river may swing at each point: less between steep sides, near other water, and at its mouth.
static double *swings_new(const Course *course, const Valleys *valleys, double meander) {
    const Path *line = &course->line;
    double *swings = NEW(double, line->count);
    for (int32_t i = 0; i < line->count; i++) {
        const double wanted = 0.3 * meander * wavelength_at(course, i);
        const Vec2 at = line->items[i], side = vec2_scale(vec2_left(heading_at(course, i)), wanted);
        const double floor = heights_at(&valleys->heights, at);
        const double walls = (fabs(heights_at(&valleys->heights, vec2_add(at, side)) - floor) +
                              fabs(heights_at(&valleys->heights, vec2_sub(at, side)) - floor)) /
                             2;
        swings[i] =
            fmin(wanted / (1 + walls / (3 + 0.15 * wanted)), 0.4 * heights_at(&valleys->clearance, at));
    }
    smooth(swings, line->count, (int32_t)(wavelength_at(course, line->count / 2) / 8 / course->spacing));
    for (int32_t i = 0; i < line->count; i++) {
        const double from_end = course->spacing * (course->leaves_map ? min_int(i, line->count - 1 - i) : i);
        swings[i] *= smoothstep(0, wavelength_at(course, i) / 2, from_end - course->width.high);
    }
    return swings;
}

// A sine whose length and height wander, with its bends fattened as a real river's are.
static void add_meanders(Course *course, const Valleys *valleys, double meander, uint64_t key) {
    double *swings = swings_new(course, valleys, meander);
    Path swung = {0};
    Random random = random_stream(key);
    double phase = random_between(&random, 0, 2 * M_PI);
    for (int32_t i = 0; i < course->line.count; i++) {
        const double stretch = exp(1.1 * noise_at(key, (Vec2){phase / 4.3, 0.4}));
        const double swing = swings[i] * fmin(stretch * (0.8 + noise_at(key, (Vec2){phase / 7, 7.6})), 1.5);
        const Vec2 heading = heading_at(course, i);
        const Vec2 aside = vec2_along(course->line.items[i], vec2_left(heading), swing * sin(phase));
        array_push(&swung, vec2_along(aside, heading, -0.2 * swing * sin(2 * phase)));
        phase += 2 * M_PI * course->spacing / (wavelength_at(course, i) * stretch);
    }
    free(swings);
    array_free(&course->line);
    course->line = swung;
}

// Whether it turns anywhere in less room than its own width.
static bool has_kink(const Course *course) {
    const Vec2 *at = course->line.items;
    for (int32_t i = 1; i + 1 < course->line.count; i++) {
        const double bend = vec2_distance(vec2_sub(at[i + 1], at[i]), vec2_sub(at[i], at[i - 1]));
        if (bend * course_width_at(course, i) > course->spacing * course->spacing)
            return true;
    }
    return false;
}

// Rounding a corner may have brought the line to other water: it ends before that.
static void stop_short_of_water(Course *course, const Valleys *valleys) {
    bool is_clear = false;
    for (int32_t i = 0; i < course->line.count; i++) {
        const double least = course_width_at(course, i) + relief_cell(&valleys->heights);
        const double clearance = heights_at(&valleys->clearance, course->line.items[i]);
        if (is_clear && clearance < least) {
            course->line.count = i + 1;
            course->leaves_map = false;
        }
        is_clear = is_clear || clearance > 1.5 * least;
    }
}

Course course_new(const Valleys *valleys, const Route *route, Range width, double meander, uint64_t key) {
    const double cell = relief_cell(&valleys->heights);
    Course course = {path_copy(&route->line), clamp(width.high / 6, cell / 8, cell / 2), width,
                     route->leaves_map};
    round_corners(&course.line, course.spacing, fmax(1.3 * cell, 1.5 * width.high));
    add_meanders(&course, valleys, meander, key);
    int32_t roundings = 0;
    do
        round_corners(&course.line, course.spacing, (width.low + width.high) / 4);
    while (has_kink(&course) && ++roundings < MOST_ROUNDINGS);
    stop_short_of_water(&course, valleys);
    return course;
}

// A bank's height under the ground, but never higher than anywhere upstream.
static double *falling_levels(const Course *course, const HeightGrid *ground, double bank_height) {
    const int32_t count = course->line.count;
    double *levels = NEW(double, count), *highest = NEW(double, count);
    for (int32_t i = 0; i < count; i++) {
        levels[i] = heights_at(ground, course->line.items[i]) - bank_height;
        highest[i] = i > 0 ? fmax(levels[i], highest[i - 1]) : levels[i];
    }
    double lowest = INFINITY;
    for (int32_t i = count - 1; i >= 0; i--) {
        lowest = fmin(lowest, levels[i]);
        levels[i] = lerp(lowest, highest[i], filled_share);
    }
    free(highest);
    smooth(levels, count, (int32_t)ceil(fmax(course->width.high, 15) / course->spacing));
    return levels;
}

River course_to_river(const Course *course, const HeightGrid *ground, const Outfall *outfall) {
    double *levels = falling_levels(course, ground, outfall->bank_height);
    const double base = isnan(outfall->level) ? levels[0] : outfall->level;
    // A tributary must come down the side of the valley that was cut for its river.
    const double descent =
        outfall->valley + 20 + carving_spread(fmax(levels[0] - base, 0), outfall->land_grade);
    River river = {.parent = NO_RIVER};
    for (int32_t i = 0; i < course->line.count; i++) {
        const double upstream = fmax(i * course->spacing - outfall->clear, 0);
        const double share = isnan(outfall->level) ? 1 : smoothstep(0, descent, upstream);
        const double level = base + share * fmax(levels[i] - base, 0);
        const double least =
            i > 0 ? array_last(&river.points).level + (upstream > 0) * least_fall * course->spacing : level;
        array_push(&river.points,
                   (RiverPoint){course->line.items[i], course_width_at(course, i), fmax(level, least)});
    }
    free(levels);
    return river;
}

void river_add_pool(River *river, int32_t point, int32_t reach) {
    RiverPoint *points = river->points.items;
    const int32_t first = max_int(point - reach, 0), last = point + reach, caught_up = last + 6 * reach;
    for (int32_t i = min_int(caught_up, river->points.count - 1); i > first; i--) {
        const double from = i <= last ? first : i - (last - first) * smoothstep(caught_up, last, i);
        const int32_t below = min_int((int32_t)from, i - 1);
        points[i].level = lerp(points[below].level, points[below + 1].level, from - below);
    }
}
