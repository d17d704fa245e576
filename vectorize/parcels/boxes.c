// The divisions that follow a plot's least-area bounding box.
#include "vectorize/parcels/division.h"

enum { MOST_CELLS_EACH_WAY = 5 };
// A plot that cannot be halved, yet is this many times the largest lot, is lined with lots instead.
static const double OVERSIZE = 2.5;
// Radians off square, for each unit of jitter.
static const double HEDGE_SKEW = 0.6;

// Across the long side, or else along it, somewhat off centre.
static bool halve(Division *division, const Plot *plot, OrientedBox box, bool across, Cut *cut) {
    const double jitter = division->def->lot_jitter / 2;
    const double shift =
        random_between(&division->random, -jitter, jitter) * (across ? box.length : box.width);
    const Vec2 normal = across ? box.axis : vec2_left(box.axis);
    return plot_split(&division->arena, plot, vec2_along(box.centre, normal, shift), vec2_left(normal), cut);
}

// The boxes of the pieces, or NULL unless all are fit for lots. A plot past the aspect limit may give pieces
// that are nearer to it.
static const OrientedBox *boxes_if_fit(Division *division, const Cut *cut, OrientedBox whole) {
    for (int32_t i = 0; i < cut->count; i++)
        if (!division_allows(division, &cut->pieces[i]))
            return NULL;
    const double limit = fmax(division->def->lot_aspect, whole.length / whole.width);
    OrientedBox *boxes = ARENA_NEW(&division->arena, OrientedBox, cut->count);
    for (int32_t i = 0; i < cut->count; i++) {
        boxes[i] = plot_box(&division->arena, &cut->pieces[i]);
        if (boxes[i].length > limit * boxes[i].width)
            return NULL;
    }
    return boxes;
}

static void divide_boxed(Division *division, const Plot *plot, OrientedBox box) {
    const ParcelsDef *def = division->def;
    const bool too_large =
        plot->area > division_draw(division, def->lot_area) || box.length > def->lot_aspect * box.width;
    for (int attempt = 0; too_large && attempt < 2; attempt++) {
        Cut cut;
        const OrientedBox *boxes =
            halve(division, plot, box, attempt == 0, &cut) ? boxes_if_fit(division, &cut, box) : NULL;
        if (!boxes)
            continue;
        for (int32_t i = 0; i < cut.count; i++)
            divide_boxed(division, &cut.pieces[i], boxes[i]);
        return;
    }
    if (plot->area > OVERSIZE * def->lot_area.high || plot->rim_count > 1)
        divide_by_perimeter(division, plot);
    else
        division_keep(division, plot, PARCEL_LOT);
}

void divide_by_box(Division *division, const Plot *plot) {
    divide_boxed(division, plot, plot_box(&division->arena, plot));
}

void divide_into_fields(Division *division, const Plot *plot) {
    OrientedBox box = plot_box(&division->arena, plot);
    box.axis = vec2_rotate(box.axis, division->def->lot_jitter *
                                         random_between(&division->random, -HEDGE_SKEW, HEDGE_SKEW));
    Cut cut;
    if (plot->area > division->def->field_area * random_between(&division->random, 1, 2) &&
        halve(division, plot, box, true, &cut))
        for (int32_t i = 0; i < cut.count; i++)
            divide_into_fields(division, &cut.pieces[i]);
    else
        division_keep(division, plot, PARCEL_FIELD);
}

// Lines across `normal`, as distances along it from the box's centre.
typedef struct {
    Vec2 centre, normal;
    double offsets[MOST_CELLS_EACH_WAY];
    int32_t count;
} Rulings;

static Rulings draw_rulings(Division *division, Vec2 centre, Vec2 normal, double span) {
    const ParcelsDef *def = division->def;
    const double fitting = round(span / sqrt(division_draw(division, def->lot_area)));
    const int32_t cells = (int32_t)round(clamp(fitting, def->quadrants.low, def->quadrants.high));
    Rulings rulings = {centre, normal, .count = cells - 1};
    for (int32_t i = 0; i < rulings.count; i++) {
        const double shift = random_between(&division->random, -def->lot_jitter, def->lot_jitter);
        rulings.offsets[i] = span * ((i + 1 + 0.9 * shift) / cells - 0.5);
    }
    return rulings;
}

// Cuts by one set's rulings from `first` on, and then by the next set's.
static void rule(Division *division, const Plot *plot, const Rulings *sets, int32_t set_count,
                 int32_t first) {
    if (!set_count) {
        division_keep(division, plot, PARCEL_LOT);
        return;
    }
    Cut cut;
    if (first == sets->count)
        rule(division, plot, sets + 1, set_count - 1, 0);
    else if (plot_split(&division->arena, plot, vec2_along(sets->centre, sets->normal, sets->offsets[first]),
                        vec2_left(sets->normal), &cut))
        for (int32_t i = 0; i < cut.count; i++)
            rule(division, &cut.pieces[i], sets, set_count, i < cut.inside_count ? sets->count : first + 1);
    else
        rule(division, plot, sets, set_count, first + 1);
}

void divide_by_quadrants(Division *division, const Plot *plot) {
    const OrientedBox box = plot_box(&division->arena, plot);
    Rulings sets[2];
    sets[0] = draw_rulings(division, box.centre, box.axis, box.length);
    sets[1] = draw_rulings(division, box.centre, vec2_left(box.axis), box.width);
    rule(division, plot, sets, COUNT_OF(sets), 0);
}
