// Inside a junction each arm is taken for a parabola from its last trusted point to the junction. Its kerbs
// are drawn to the ink's edges wherever no other arm hides them, while its heading and curvature hold it
// back: a least-squares problem in the junction's position and one bow for each arm.
#include "vectorize/tracing/meeting.h"

enum { KERB_SAMPLES = 6, MOST_STEPS = 8 };

// How freely an arm may kink and bow, as shares of its length in the junction.
static const double kink_spread = 0.07, bow_spread = 0.03;
// A kerb this near to another arm's ink is blurred by it.
static const double hidden_margin = 0.3;

// Normal equations. An arm's bow is coupled only to the position, so it is eliminated arm by arm.
typedef struct {
    double xx, xy, yy, bb;
    Vec2 pull, coupling;
    double bow_pull;
} Equations;

typedef struct {
    Vec2 start, along, aside;
    double length, radius, bow;
} Lead;

// Asks that `by_move` . move + `by_bow` * (change of bow) be `wanted`, give or take `spread`. What is far out
// weighs less, since it is more likely a corner or another street than noise.
static void observe(Equations *sum, Vec2 by_move, double by_bow, double wanted, double spread) {
    const double weight = 1 / (spread * spread + 0.15 * wanted * wanted);
    sum->xx += weight * by_move.x * by_move.x;
    sum->xy += weight * by_move.x * by_move.y;
    sum->yy += weight * by_move.y * by_move.y;
    sum->bb += weight * by_bow * by_bow;
    sum->coupling = vec2_along(sum->coupling, by_move, weight * by_bow);
    sum->pull = vec2_along(sum->pull, by_move, weight * wanted);
    sum->bow_pull += weight * by_bow * wanted;
}

static bool lead_hides(const Lead *lead, Vec2 point) {
    const Vec2 offset = vec2_sub(point, lead->start);
    const double along = vec2_dot(offset, lead->along), t = clamp(along / lead->length, 0, 1);
    const double aside = vec2_dot(offset, lead->aside) - 4 * lead->bow * t * (1 - t);
    const double beyond = along > lead->length ? along - lead->length : 0;
    const double reach = lead->radius + hidden_margin;
    return aside * aside + beyond * beyond < reach * reach;
}

static bool is_hidden(const Lead *leads, int32_t count, int32_t own, Vec2 point) {
    for (int32_t i = 0; i < count; i++)
        if (i != own && lead_hides(&leads[i], point))
            return true;
    return false;
}

// How far out from `kerb` the ink's edge lies; NAN when it is not near.
static double edge_offset(const Ink *ink, Vec2 kerb, Vec2 outward, double radius) {
    if (ink_border_distance(ink, kerb) < radius + 2)
        return NAN;
    double before = ink_near(ink, kerb);
    const double step = before >= 0.5 ? 0.7 : -0.7, most = before >= 0.5 ? 0.6 * radius + 0.7 : radius;
    for (int32_t i = 1; i * 0.7 <= most; i++) {
        const double level = ink_near(ink, vec2_along(kerb, outward, i * step));
        if ((level >= 0.5) != (before >= 0.5))
            return (i - (0.5 - level) / (before - level)) * step;
        before = level;
    }
    return NAN;
}

// The kerb of a street that crosses is an edge too, but says nothing of this one.
static bool runs_along(const Ink *ink, Vec2 edge, Vec2 outward) {
    const Vec2 along = vec2_left(outward);
    const double across = ink_at(ink, vec2_sub(edge, outward)) - ink_at(ink, vec2_add(edge, outward));
    return fabs(ink_at(ink, vec2_add(edge, along)) - ink_at(ink, vec2_sub(edge, along))) < 1.1 * across;
}

static void observe_kerbs(const Ink *ink, const Lead *leads, int32_t count, int32_t own, double spread,
                          Equations *sum) {
    const Lead *lead = &leads[own];
    for (int i = 1; i <= KERB_SAMPLES; i++) {
        const double t = (double)i / KERB_SAMPLES, swell = 4 * t * (1 - t);
        const Vec2 middle = vec2_along(vec2_along(lead->start, lead->along, t * lead->length), lead->aside,
                                       swell * lead->bow);
        const Vec2 left =
            vec2_unit(vec2_along(lead->aside, lead->along, -4 * lead->bow * (1 - 2 * t) / lead->length));
        for (int side = -1; side <= 1; side += 2) {
            const Vec2 outward = vec2_scale(left, side), kerb = vec2_along(middle, outward, lead->radius);
            if (is_hidden(leads, count, own, kerb) && ink_at(ink, kerb) > 0.5)
                continue;
            const double offset = edge_offset(ink, kerb, outward, lead->radius);
            if (!isnan(offset) && runs_along(ink, vec2_along(kerb, outward, offset), outward))
                observe(sum, vec2_scale(outward, t), swell * vec2_dot(outward, lead->aside), offset, spread);
        }
    }
}

static void observe_course(const Aim *aim, const Lead *lead, Equations *sum) {
    const Vec2 heading =
        vec2_unit(vec2_along(aim->direction, vec2_left(aim->direction), aim->curvature * aim->span / 2));
    const double kink = lead->length * vec2_cross(lead->along, heading) - 4 * lead->bow;
    observe(sum, lead->aside, 4, kink,
            0.5 * aim->tolerance + lead->length * (kink_spread + 2 * aim->tolerance / aim->span));
    const double usual_bow = -aim->curvature * lead->length * lead->length / 8;
    observe(sum, (Vec2){0, 0}, 1, usual_bow - lead->bow, lead->length * bow_spread + 0.5 * fabs(usual_bow));
}

// One step of Gauss and Newton. Returns the largest change.
static double step_once(const Ink *ink, Meeting *meeting, Vec2 home, Vec2 *point) {
    Lead leads[MOST_AIMS];
    Equations arms[MOST_AIMS], all = {0};
    for (int32_t i = 0; i < meeting->aim_count; i++) {
        const Aim *aim = &meeting->aims[i];
        // A junction that has come up to the trusted part is approached from further back.
        const double short_by = 2 - vec2_dot(vec2_sub(*point, aim->point), aim->direction);
        const Vec2 start = vec2_along(aim->point, aim->direction, short_by > 0 ? -short_by : 0);
        const Vec2 along = vec2_unit(vec2_sub(*point, start));
        leads[i] =
            (Lead){start, along, vec2_left(along), vec2_distance(*point, start), aim->width / 2, aim->bow};
    }
    const Vec2 homeward = vec2_sub(home, *point);
    observe(&all, (Vec2){1, 0}, 0, homeward.x, meeting->radius);
    observe(&all, (Vec2){0, 1}, 0, homeward.y, meeting->radius);
    for (int32_t i = 0; i < meeting->aim_count; i++) {
        Equations *arm = &arms[i];
        *arm = (Equations){0};
        observe_course(&meeting->aims[i], &leads[i], arm);
        observe_kerbs(ink, leads, meeting->aim_count, i, 0.7 * meeting->aims[i].tolerance, arm);
        all.xx += arm->xx - arm->coupling.x * arm->coupling.x / arm->bb;
        all.xy += arm->xy - arm->coupling.x * arm->coupling.y / arm->bb;
        all.yy += arm->yy - arm->coupling.y * arm->coupling.y / arm->bb;
        all.pull = vec2_add(all.pull, vec2_along(arm->pull, arm->coupling, -arm->bow_pull / arm->bb));
    }
    const Vec2 move = vec2_scale(
        (Vec2){all.yy * all.pull.x - all.xy * all.pull.y, all.xx * all.pull.y - all.xy * all.pull.x},
        1 / (all.xx * all.yy - all.xy * all.xy));
    *point = vec2_add(*point, move);
    double largest = vec2_length(move);
    for (int32_t i = 0; i < meeting->aim_count; i++) {
        const double change = (arms[i].bow_pull - vec2_dot(arms[i].coupling, move)) / arms[i].bb;
        meeting->aims[i].bow = clamp(leads[i].bow + change, -leads[i].length / 3, leads[i].length / 3);
        largest = fmax(largest, fabs(change));
    }
    return largest;
}

static bool are_straight(const Meeting *meeting) {
    for (int32_t i = 0; i < meeting->aim_count; i++)
        if (meeting->aims[i].span < 3 * meeting->aims[i].width + 10)
            return false;
    return true;
}

void meeting_fit_kerbs(const Ink *ink, Meeting *meeting, Vec2 *point) {
    Vec2 moved = *point;
    for (int step = 0; step < MOST_STEPS && meeting->aim_count >= 2; step++)
        if (step_once(ink, meeting, *point, &moved) < 0.1)
            break;
    // Where they nearly agree, long straight arms are more exact than their short kerbs.
    if ((vec2_distance(*point, moved) > 1 || !are_straight(meeting)) && ink_covers(ink, *point, moved)) {
        *point = moved;
        return;
    }
    for (int32_t i = 0; i < meeting->aim_count; i++)
        meeting->aims[i].bow = 0;
}
