// Parts a street where its width changes.
#include "vectorize/tracing/network.h"

// A stretch must be this many widths long to have a width of its own.
static const double least_stretch = 2, far_wider = 1.7;

typedef struct {
    const Cuts *cuts;
    double *sums;  // of the widths before each cut
    Indices steps; // the first cut of each stretch but the first
} Profile;

static double mean_width(const Profile *profile, int32_t first, int32_t end) {
    return (profile->sums[end] - profile->sums[first]) / (end - first);
}

// A short stretch will do when it is far wider than the rest: as part of a narrow street, its ink would be
// built on.
static bool is_stretch(double length, double width, double other_width) {
    return length > (width > far_wider * other_width ? 0.6 * width : least_stretch * width) + 4;
}

// Splits where two levels explain the widths best, for as long as the levels differ.
static void find_steps(Profile *profile, int32_t first, int32_t end, int depth) {
    const Cut *cuts = profile->cuts->items;
    int32_t best = -1;
    double most = 0;
    for (int32_t i = first + 1; i < end && depth > 0; i++) {
        const double before = mean_width(profile, first, i), after = mean_width(profile, i, end);
        const double gain = (before - after) * (before - after) * (i - first) * (end - i);
        if (gain > most && is_stretch(cuts[i - 1].along - cuts[first].along, before, after) &&
            is_stretch(cuts[end - 1].along - cuts[i].along, after, before)) {
            most = gain;
            best = i;
        }
    }
    // A wide stretch between two narrow ones hides in the means, so a small difference is followed up too.
    if (best < 0 || fabs(mean_width(profile, first, best) - mean_width(profile, best, end)) < 0.25)
        return;
    find_steps(profile, first, best, depth - 1);
    array_push(&profile->steps, best);
    find_steps(profile, best, end, depth - 1);
}

static void drop_small_steps(Profile *profile) {
    int32_t *steps = profile->steps.items, kept = 0;
    for (int32_t i = 0; i < profile->steps.count; i++) {
        const int32_t end = i + 1 < profile->steps.count ? steps[i + 1] : profile->cuts->count;
        if (!widths_agree(mean_width(profile, kept ? steps[kept - 1] : 0, steps[i]),
                          mean_width(profile, steps[i], end)))
            steps[kept++] = steps[i];
    }
    profile->steps.count = kept;
}

// The wider street's round end lies over the narrower one, so they meet at its last cut of full width.
static Vec2 step_position(const Cuts *cuts, int32_t step, double before, double after) {
    const int32_t way = before > after ? -1 : 1;
    const double full = fmax(before, after);
    int32_t i = before > after ? step - 1 : step;
    while (i + way >= 0 && i + way < cuts->count && cuts->items[i].width < 0.97 * full - 0.1 &&
           fabsf(cuts->items[i].along - cuts->items[step].along) < full / 2)
        i += way;
    return cuts->items[i].middle;
}

// How far along the line it comes nearest to `point`, within `ahead` of the cursor.
static double distance_along(const PathCursor *cursor, Vec2 point, double ahead) {
    const Vec2 *points = cursor->line->items;
    double along = cursor->vertex_distance, least = INFINITY, best = along;
    for (int32_t i = cursor->vertex; i + 1 < cursor->line->count && along <= cursor->distance + ahead; i++) {
        const double length = vec2_distance(points[i], points[i + 1]);
        const double distance = segment_distance(points[i], points[i + 1], point);
        if (distance < least) {
            least = distance;
            best = along + length * segment_nearest(points[i], points[i + 1], point);
        }
        along += length;
    }
    return best;
}

void add_by_width(const Stroke *stroke, const Cuts *cuts, Strokes *strokes) {
    Profile profile = {cuts, NEW(double, cuts->count + 1), {0}};
    for (int32_t i = 0; i < cuts->count; i++)
        profile.sums[i + 1] = profile.sums[i] + cuts->items[i].width;
    find_steps(&profile, 0, cuts->count, 12);
    drop_small_steps(&profile);

    PathCursor cursor = path_cursor(&stroke->line);
    double width = profile.steps.count ? cuts_width(cuts->items, profile.steps.items[0]) : stroke->width;
    for (int32_t i = 0; i < profile.steps.count; i++) {
        const int32_t step = profile.steps.items[i];
        const int32_t end = i + 1 < profile.steps.count ? profile.steps.items[i + 1] : cuts->count;
        const double after = cuts_width(cuts->items + step, end - step);
        const double ahead =
            2 * (cuts->items[step].along - (i ? cuts->items[profile.steps.items[i - 1]].along : 0)) +
            4 * width;
        const double distance = distance_along(&cursor, step_position(cuts, step, width, after), ahead);
        array_push(strokes,
                   (Stroke){path_cursor_take(&cursor, distance, fmax(width, after) / 2), width, false});
        width = after;
    }
    array_push(strokes, (Stroke){path_cursor_take(&cursor, INFINITY, 0), width, false});
    free(profile.sums);
    array_free(&profile.steps);
}
