// Summing the coverage across a street gives its width, and the centre of that mass its middle, both to a
// small fraction of a pixel. Near a junction or a corner a cut runs into other ink, and shows it by being too
// wide.
#include "vectorize/tracing/course.h"

enum { MOST_MEDIAN_CUTS = 63, END_CUTS = 7, NICK_CUTS = 3 };

typedef struct {
    double mass, moment;
} Weight;

// Sums one side of a cut, until the ground is bare or the next street begins.
static inline Weight weigh_side(const Ink *ink, Vec2 at, Vec2 step, double level, int32_t most, Cut *cut) {
    Weight weight = {level / 2, 0};
    double peak = level;
    for (int32_t i = 1; i <= most; i++) {
        const Vec2 next = vec2_add(at, step);
        const double before = level;
        level = ink_near(ink, next);
        if (level < 1) {
            if (level < 0.02 || (level > before + 0.02 && before < 0.7 * peak))
                break;
            cut->soft |= (uint8_t)(*ink_level(ink, (int32_t)next.x, (int32_t)next.y) - 16) < 224;
        } else if (before < 0.7 * peak) {
            break;
        }
        peak = level > peak ? level : peak;
        weight.mass += level;
        weight.moment += level * i;
        at = next;
    }
    cut->clipped |= ink_border_distance(ink, at) < 0.75;
    return weight;
}

static Cut cut_across(const Ink *ink, Pixel pixel, Vec2 heading, int32_t most) {
    Cut cut = {.pixel = pixel};
    const Vec2 at = pixel_centre(pixel), across = vec2_left(heading);
    const double level = *ink_level(ink, pixel.x, pixel.y) / 255.0;
    const Weight left = weigh_side(ink, at, across, level, most, &cut);
    const Weight right = weigh_side(ink, at, vec2_scale(across, -1), level, most, &cut);
    const double mass = fmax(left.mass + right.mass, 0.1);
    cut.width = (float)mass;
    cut.middle = vec2_along(at, across, (left.moment - right.moment) / mass);
    return cut;
}

static void take_cuts(const Ink *ink, const Skeleton *skeleton, int32_t index, Cuts *cuts) {
    const Chain *chain = &skeleton->chains.items[index];
    const Pixel *pixels = &skeleton->pixels.items[chain->first];
    const double radii[2] = {end_node(skeleton, 2 * index)->radius,
                             end_node(skeleton, 2 * index + 1)->radius};
    double width = 2 * radii[0], along = 0;
    array_reserve(cuts, chain->count / 2);
    for (int32_t i = 0, before = 0; i < chain->count;) {
        const int32_t span = max_int(3, (int32_t)(width * 0.5));
        Vec2 heading = vec2_unit(vec2_sub(pixel_centre(pixels[min_int(i + span, chain->count - 1)]),
                                          pixel_centre(pixels[max_int(i - span, 0)])));
        if (heading.x == 0 && heading.y == 0)
            heading.x = 1;
        Cut cut = cut_across(ink, pixels[i], heading, (int32_t)(1.5 * width) + 6);
        along += fabs(vec2_dot(vec2_sub(pixel_centre(pixels[i]), pixel_centre(pixels[before])), heading));
        cut.along = (float)along;
        array_push(cuts, cut);
        // A cut that ran away down a side street must not lengthen the stride.
        width = cut.width < width ? cut.width : fmin(cut.width, 2 * ink_clearance(ink, pixels[i]) + 1);
        before = i;
        i += 1 + (int32_t)(width / 6);
        if (i >= chain->count && before < chain->count - 1)
            i = chain->count - 1;
    }
}

double cuts_width(const Cut *cuts, int32_t count) {
    float sorted[MOST_MEDIAN_CUTS] = {0};
    const int32_t taken = min_int(count, MOST_MEDIAN_CUTS);
    for (int32_t i = 0; i < taken; i++) {
        const float width = cuts[(int64_t)i * count / taken].width;
        int32_t slot = i;
        for (; slot > 0 && sorted[slot - 1] > width; slot--)
            sorted[slot] = sorted[slot - 1];
        sorted[slot] = width;
    }
    const double median = sorted[taken / 2];
    double sum = 0, near = 0;
    for (int32_t i = 0; i < count; i++)
        if (fabs(cuts[i].width - median) <= (cuts[i].soft ? 0.3 : 1.1) + 0.05 * median) {
            sum += cuts[i].width;
            near++;
        }
    return near > 0 ? sum / near : median;
}

double course_end_width(const Course *course, int32_t end) {
    const int32_t count = min_int(course->cuts.count, END_CUTS);
    return cuts_width(course->cuts.items + (end % 2 ? course->cuts.count - count : 0), count);
}

// The narrowest cut from `from` on, within `reach` in the direction of `step`.
static double narrowest(const Cuts *cuts, int32_t from, int32_t step, double reach) {
    float least = cuts->items[from].width;
    for (int32_t i = from + step;
         i >= 0 && i < cuts->count && fabsf(cuts->items[i].along - cuts->items[from].along) <= reach;
         i += step)
        if (cuts->items[i].trusted && cuts->items[i].width < least)
            least = cuts->items[i].width;
    return least;
}

static bool is_swollen(const Cut *cut, double usual, double noise) {
    return cut->width > 1.05 * usual + noise;
}

static void distrust_near(Cuts *cuts, int32_t from, int32_t step, double distance) {
    for (int32_t i = from;
         i >= 0 && i < cuts->count && fabsf(cuts->items[i].along - cuts->items[from].along) < distance;
         i += step)
        cuts->items[i].trusted = false;
}

// Where a street leaves the picture at a slant, its skeleton veers off along the border.
static void distrust_clipped(Cuts *cuts, int32_t from, int32_t step) {
    int32_t clear = from;
    while (clear >= 0 && clear < cuts->count && (cuts->items[clear].clipped || !cuts->items[clear].trusted))
        clear += step;
    for (int32_t i = from; i != clear && clear >= 0 && clear < cuts->count; i += step)
        cuts->items[i].trusted = false;
}

// Whether the width holds from this cut on, for long enough that no wedge would.
static bool holds_width(const Cuts *cuts, int32_t from, int32_t step, double noise) {
    const Cut *first = &cuts->items[from];
    for (int32_t i = from + step; i >= 0 && i < cuts->count; i += step) {
        if (fabsf(cuts->items[i].width - first->width) > noise)
            return false;
        if (fabsf(cuts->items[i].along - first->along) > 0.4 * first->width + 4)
            return true;
    }
    return false;
}

// The wedge where two arms have not yet parted narrows steadily.
static void distrust_wedge(Cuts *cuts, int32_t from, int32_t step, double noise) {
    for (int32_t i = from; i >= 0 && i < cuts->count; i += step) {
        Cut *cut = &cuts->items[i];
        if (cut->trusted && (!is_swollen(cut, narrowest(cuts, i, step, 2 * cut->width), noise) ||
                             holds_width(cuts, i, step, noise)))
            return;
        cut->trusted = false;
    }
}

// A nick in the kerb is narrower than the street on both sides of it.
static void distrust_nicks(Cuts *cuts, double noise) {
    for (int32_t i = NICK_CUTS; i + NICK_CUTS < cuts->count; i++)
        if (is_swollen(&cuts->items[i - NICK_CUTS], cuts->items[i].width, noise) &&
            is_swollen(&cuts->items[i + NICK_CUTS], cuts->items[i].width, noise) &&
            fabsf(cuts->items[i - NICK_CUTS].width - cuts->items[i + NICK_CUTS].width) <= noise)
            cuts->items[i].trusted = false;
}

// A corner is wider than the street on both sides of it; a change of width, on only one.
static void distrust_bulges(Cuts *cuts, double noise) {
    for (int32_t i = 0; i < cuts->count; i++) {
        Cut *cut = &cuts->items[i];
        const double reach = 1.5 * cut->width + 2;
        if (cut->trusted && is_swollen(cut, narrowest(cuts, i, 1, reach), noise) &&
            is_swollen(cut, narrowest(cuts, i, -1, reach), noise))
            cut->trusted = false;
    }
}

// How far a ragged kerb, as of a pencil or a scan, throws the middles. The widths' second differences show
// it, and pass over a steady taper.
static double raggedness(const Cuts *cuts) {
    enum { BINS = 14, LAG = 3, LEAST_CUTS = 20 };
    if (cuts->count < LEAST_CUTS)
        return 0;
    int32_t counts[BINS] = {0}, median = 0;
    for (const Cut *cut = cuts->items + LAG; cut + LAG < cuts->items + cuts->count; cut++)
        counts[min_int((int32_t)(10 * fabsf(cut[-LAG].width - 2 * cut->width + cut[LAG].width)), BINS - 1)]++;
    for (int32_t below = counts[0]; 2 * below < cuts->count - 2 * LAG; below += counts[median])
        median++;
    return 0.1 * median;
}

void course_measure(const Ink *ink, const Skeleton *skeleton, int32_t chain, Course *course) {
    Cuts *cuts = &course->cuts;
    take_cuts(ink, skeleton, chain, cuts);
    int32_t soft = 0;
    course->width = INFINITY;
    for (int32_t i = 0; i < cuts->count; i++) {
        cuts->items[i].trusted = true;
        soft += cuts->items[i].soft;
        course->width = fmin(course->width, cuts->items[i].width);
    }
    // Without antialiasing each edge is a staircase, up to half a pixel from the truth.
    const bool stepped = 4 * soft < cuts->count;
    const double ragged = fmin(raggedness(cuts) - (stepped ? 0.2 : 0), 0.9);
    const double noise = fmax(stepped ? 1 : 0.25, 1.4 * ragged);
    course->noise = fmax(stepped ? 0.7 : 0.2, ragged);

    const int32_t starts[2] = {0, cuts->count - 1}, steps[2] = {1, -1};
    for (int side = 0; side < 2; side++) {
        const Node *node = end_node(skeleton, 2 * chain + side);
        if (node->degree > 1) {
            distrust_near(cuts, starts[side], steps[side], 0.7 * node->radius + 0.5);
            continue;
        }
        const double width = cuts_width(cuts->items, cuts->count);
        distrust_near(cuts, starts[side], steps[side],
                      clamp(1.6 * (width / 2 - node->radius), 0, width) + 1.5);
        distrust_clipped(cuts, starts[side], steps[side]);
    }
    for (int side = 0; side < 2; side++)
        distrust_wedge(cuts, starts[side], steps[side], noise);
    distrust_nicks(cuts, noise);
    distrust_bulges(cuts, noise);
}
