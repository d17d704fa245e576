// The longest front takes its strip first, and with it the corners. What is left is treated in the same way
// until it has no frontage.
#include "vectorize/parcels/division.h"
#include "vectorize/parcels/strips.h"

// Each strip costs a pass over the plot, so a plot with more corners is split first.
enum { MOST_CORNERS = 240, SPLIT_TRIALS = 7, SLICE_TRIALS = 3 };
static const double FRONT_TOLERANCE = 0.08; // of a lot's depth
// Back land is farmed if it has room for this many fields.
static const double LEAST_FIELDS = 2;

// Where the plot's frontage starts and ends along `axis`.
static Range frontage_span(const Plot *plot, Vec2 axis) {
    Range span = {INFINITY, -INFINITY};
    const Rim *rim = &plot->rims[0];
    for (int32_t i = 0; i < rim->ring.count; i++) {
        const double from = vec2_dot(axis, rim->ring.items[i]), to = vec2_dot(axis, ring_next(&rim->ring, i));
        if (rim->fronts[i] && to > from)
            span = (Range){from < span.low ? from : span.low, to > span.high ? to : span.high};
    }
    return span;
}

static bool all_allowed(const Division *division, const Cut *cut) {
    for (int32_t i = 0; i < cut->count; i++)
        if (!division_allows(division, &cut->pieces[i]))
            return false;
    return true;
}

// Slices a strip square to the street. A slice that would leave a scrap is moved, or left out.
static void slice(Division *division, const Plot *strip, Vec2 along, double width) {
    const Range span = frontage_span(strip, along);
    const double lots = round((span.high - span.low) / width), jitter = division->def->lot_jitter;
    for (int trial = 0; lots >= 2 && trial < SLICE_TRIALS; trial++) {
        const double place = floor(lots / 2) + (trial == 2 ? -0.5 : trial * 0.5) +
                             random_between(&division->random, -jitter, jitter) / 2;
        const Vec2 corner = strip->rims[0].ring.items[0];
        const Vec2 point =
            vec2_along(corner, along, lerp(span.low, span.high, place / lots) - vec2_dot(corner, along));
        Cut cut;
        if (!plot_split(&division->arena, strip, point, vec2_left(along), &cut) ||
            !all_allowed(division, &cut))
            continue;
        for (int32_t i = 0; i < cut.count; i++)
            slice(division, &cut.pieces[i], along, width);
        return;
    }
    division_keep(division, strip, division_allows(division, strip) ? PARCEL_LOT : PARCEL_GREEN);
}

// How much frontage lies so near the line that it would spoil the lots there.
static double frontage_near(const Plot *plot, Vec2 point, Vec2 normal, double depth) {
    double length = 0;
    for (const Rim *rim = plot->rims; rim < plot->rims + plot->rim_count; rim++)
        for (int32_t i = 0; i < rim->ring.count; i++) {
            const Vec2 a = rim->ring.items[i], b = ring_next(&rim->ring, i);
            const double from = vec2_dot(normal, vec2_sub(a, point)),
                         to = vec2_dot(normal, vec2_sub(b, point));
            const double near = fabs(clamp(to, -depth, depth) - clamp(from, -depth, depth));
            if (rim->fronts[i] && (near > 0 || fabs(from) < depth))
                length += fabs(vec2_cross(normal, vec2_sub(b, a))) * (near > 0 ? near / fabs(to - from) : 1);
        }
    return length;
}

static bool split_clear_of_streets(Division *division, const Plot *plot, double depth, Cut *cut) {
    const OrientedBox box = plot_box(&division->arena, plot);
    Vec2 best = box.centre;
    double least = INFINITY;
    for (int trial = 0; trial < SPLIT_TRIALS; trial++) {
        const Vec2 point =
            vec2_along(box.centre, box.axis, box.length * random_between(&division->random, -0.25, 0.25));
        const double harm = frontage_near(plot, point, box.axis, depth);
        if (harm < least) {
            least = harm;
            best = point;
        }
    }
    return plot_split(&division->arena, plot, best, vec2_left(box.axis), cut);
}

// Appends what is left of the plot to `rest`.
static void take_strip(Division *division, const Plot *plot, Front front, double depth, Plots *rest) {
    const Cutter cutter = strip_behind(plot, &front, depth);
    Cut cut;
    if (!plot_cut(&division->arena, plot, &cutter, &cut)) {
        const Path outline = {(Vec2 *)cutter.corners, cutter.count, 0};
        if (!ring_contains(&outline, plot->rims[0].ring.items[0]) || plot->area > ring_area(&outline)) {
            front_give_up(&front);
            array_push(rest, *plot);
            return;
        }
        cut = (Cut){(Plot *)plot, 1, 1};
    }
    const double width = division_draw(division, division->def->lot_width);
    for (int32_t i = 0; i < cut.count; i++)
        if (i < cut.inside_count)
            slice(division, &cut.pieces[i], vec2_unit(vec2_sub(front.to, front.from)), width);
        else
            array_push(rest, cut.pieces[i]);
}

void divide_by_perimeter(Division *division, const Plot *plot) {
    const ParcelsDef *def = division->def;
    const double depth = division_draw(division, def->lot_depth);
    Plots rest = {0};
    array_push(&rest, *plot);
    while (rest.count) {
        const Plot piece = array_pop(&rest);
        Cut cut;
        if (plot_corner_count(&piece) > MOST_CORNERS &&
            split_clear_of_streets(division, &piece, depth, &cut)) {
            for (int32_t i = 0; i < cut.count; i++)
                array_push(&rest, cut.pieces[i]);
            continue;
        }
        const Front front = longest_front(&piece, FRONT_TOLERANCE * depth, &division->found);
        if (front.length >= def->least_frontage && piece.area >= def->least_area)
            take_strip(division, &piece, front, depth, &rest);
        else if (piece.area >= LEAST_FIELDS * def->field_area)
            divide_into_fields(division, &piece);
        else
            division_keep(division, &piece, PARCEL_YARD);
    }
    array_free(&rest);
}
