// The loose ends of a skeleton: false ones go, and those that stop just short of a street are led on to it.
#include "vectorize/tracing/skeleton.h"

enum { MOST_PRUNINGS = 6 };

static double distance_from_end(const Skeleton *skeleton, int32_t end, int32_t steps) {
    return vec2_distance(pixel_centre(end_pixel(skeleton, end, 0)),
                         pixel_centre(end_pixel(skeleton, end, steps)));
}

// The first pixel that is at least `distance` from the end, or the last.
static Pixel pixel_beyond(const Skeleton *skeleton, int32_t end, double distance) {
    int32_t steps = (int32_t)(distance / M_SQRT2);
    while (steps < skeleton->chains.items[end / 2].count &&
           distance_from_end(skeleton, end, steps) < distance)
        steps++;
    return end_pixel(skeleton, end, steps);
}

static bool is_prong(const Skeleton *skeleton, int32_t root_end) {
    const Node *root = end_node(skeleton, root_end), *tip = end_node(skeleton, root_end ^ 1);
    return tip->degree == 1 && tip->radius < 0.5 * root->radius &&
           distance_from_end(skeleton, root_end, INT32_MAX) < 2 * root->radius + 1;
}

// A flat end forks into its two corners.
static bool has_second_prong(const Skeleton *skeleton, int32_t root_end) {
    const Node *root = end_node(skeleton, root_end);
    const int32_t *ends = &skeleton->ends.items[root->first_end];
    return root->degree == 3 &&
           is_prong(skeleton, ends[0]) + is_prong(skeleton, ends[1]) + is_prong(skeleton, ends[2]) == 2;
}

// A spur hardly leaves the ink round its root, or narrows all the way, as into a mitred corner.
static bool is_spur(const Skeleton *skeleton, const Ink *ink, int32_t root_end) {
    const Node *root = end_node(skeleton, root_end), *tip = end_node(skeleton, root_end ^ 1);
    if (root->degree < 3 || tip->degree != 1)
        return false;
    const int32_t steps = skeleton->chains.items[root_end / 2].count - 1;
    const double length = fmax(distance_from_end(skeleton, root_end, steps), steps);
    const double jut = length + tip->radius - root->radius;
    if (jut < fmax(2.1, 0.5 * root->radius))
        return true;
    if (is_prong(skeleton, root_end) && has_second_prong(skeleton, root_end))
        return true;
    if (jut > 2.5 * root->radius || root->radius < 2.5 || tip->radius > 0.3 * root->radius + 0.25)
        return false;
    for (int quarter = 2; quarter <= 3; quarter++) {
        const double share = quarter / 4.0, on_cone = lerp(root->radius, tip->radius, share);
        if (ink_clearance(ink, end_pixel(skeleton, root_end, (int32_t)(share * steps))) <
            0.85 * on_cone - 0.4)
            return false;
    }
    return true;
}

void skeleton_prune(Skeleton *skeleton, const Ink *ink) {
    bool any = true;
    for (int round = 0; round < MOST_PRUNINGS && any; round++) {
        bool *dropped = NEW(bool, skeleton->chains.count);
        any = false;
        for (int32_t end = 0; end < 2 * skeleton->chains.count; end++)
            if (is_spur(skeleton, ink, end))
                any = dropped[end / 2] = true;
        if (any)
            skeleton_drop(skeleton, dropped);
        free(dropped);
    }
}

typedef struct {
    Vec2 from, to;
    double gap, radius;
} Patch;

// A ray that only grazes the steps of a kerb has ink beside it.
static bool is_open_ground(const Ink *ink, Vec2 at, Vec2 direction) {
    return !ink_masks(ink, vec2_add(at, vec2_left(direction))) &&
           !ink_masks(ink, vec2_sub(at, vec2_left(direction)));
}

// The bare stretch ahead, with an infinite `gap` unless ink follows it within `most_gap`.
static Patch look_ahead(const Ink *ink, const Canvas *canvas, Patch patch, Vec2 direction, double most_gap) {
    const double step = 0.25;
    patch.gap = 0;
    for (int32_t i = 0; i * step < 3 * patch.radius + 2 + patch.gap && patch.gap <= most_gap; i++) {
        patch.to = vec2_along(patch.from, direction, i * step);
        if (ink_border_distance(ink, patch.to) <= 0)
            break;
        if (ink_masks(ink, patch.to)) {
            if (patch.gap > 0 &&
                is_open_ground(ink, vec2_along(patch.to, direction, -(patch.gap + step) / 2), direction))
                return patch;
            patch.gap = 0;
            continue;
        }
        const Ground ground = pixel_ground(canvas_pixel_at(canvas, canvas_to_metres(canvas, patch.to)));
        if (ground == GROUND_WATER || ground == GROUND_KEEP_OUT)
            break;
        patch.gap += step;
    }
    patch.gap = INFINITY;
    return patch;
}

static Patch find_patch(const Skeleton *skeleton, const Canvas *canvas, const Ink *ink, int32_t end,
                        double gap) {
    // A tip may hook into a corner of a flat end, so the aim is taken from further back.
    const Node *tip = end_node(skeleton, end);
    const int32_t steps = skeleton->chains.items[end / 2].count - 1;
    const double radius =
        fmax(tip->radius, ink_clearance(ink, end_pixel(skeleton, end, min_int(steps / 2, 24))));
    const Pixel near = pixel_beyond(skeleton, end, fmin(radius - tip->radius, steps / 3.0));
    const Vec2 behind = pixel_centre(pixel_beyond(skeleton, end, 4 * radius + 10));
    const Patch start = {
        .from = pixel_centre(near), .gap = INFINITY, .radius = fmax(ink_clearance(ink, near) - 0.25, 0.5)};
    const Vec2 ahead = vec2_unit(vec2_sub(start.from, behind));
    static const double turns[] = {0, -20, 20, -40, 40};
    for (int i = 0; i < COUNT_OF(turns); i++) {
        const Patch patch = look_ahead(ink, canvas, start, vec2_rotate(ahead, radians(turns[i])), gap);
        if (isfinite(patch.gap))
            return patch;
    }
    return start;
}

bool close_gaps(const Skeleton *skeleton, const Canvas *canvas, double gap, Ink *ink) {
    ARRAY(Patch) patches = {0};
    for (int32_t end = 0; end < 2 * skeleton->chains.count && gap > 0; end++) {
        if (end_node(skeleton, end)->degree != 1)
            continue;
        const Patch patch = find_patch(skeleton, canvas, ink, end, gap);
        if (isfinite(patch.gap))
            array_push(&patches, patch);
    }
    for (int32_t i = 0; i < patches.count; i++)
        ink_draw(ink, patches.items[i].from, patches.items[i].to, patches.items[i].radius);
    const bool any = patches.count > 0;
    array_free(&patches);
    return any;
}
