#include "vectorize/tracing/meeting.h"

bool aim_from(const Course *course, int32_t end, Aim *aim) {
    if (course->line.count < 2)
        return false;
    const Vec2 *point = end % 2 ? &array_last(&course->line) : course->line.items;
    const ptrdiff_t back = end % 2 ? -1 : 1;
    const Vec2 piece = vec2_sub(*point, point[back]);
    const double width = course_end_width(course, end);
    *aim = (Aim){end, *point, vec2_unit(piece), vec2_length(piece), 0, width, course->tolerance, 0};
    if (course->line.count > 2) {
        // A short piece after a slight turn is a chord of a curve, which is likely to go on.
        const Vec2 before = vec2_sub(point[back], point[2 * back]);
        const double turn = vec2_cross(vec2_unit(before), aim->direction);
        if (aim->span < 2 * width + 4 && vec2_dot(vec2_unit(before), aim->direction) > 0.7)
            aim->curvature = turn / (aim->span + fmin(vec2_length(before), 2 * aim->span));
    }
    return aim->span > 0.5;
}

static double miss(const Aim *aim, Vec2 point) {
    return fabs(vec2_cross(aim->direction, vec2_sub(point, aim->point)));
}

// Each line is weighed by how well it is known so far from its trusted part.
Vec2 meeting_nearest_point(const Meeting *meeting, double leash) {
    double xx = 1 / (leash * leash), xy = 0, yy = xx;
    Vec2 pull = {0, 0};
    for (int32_t i = 0; i < meeting->aim_count; i++) {
        const Aim *aim = &meeting->aims[i];
        const Vec2 normal = vec2_left(aim->direction), offset = vec2_sub(aim->point, meeting->seat);
        const double drift = vec2_length(offset) * (0.015 + 2 * aim->tolerance / aim->span);
        const double weight = 1 / (aim->tolerance * aim->tolerance / 4 + drift * drift);
        xx += weight * normal.x * normal.x;
        xy += weight * normal.x * normal.y;
        yy += weight * normal.y * normal.y;
        pull = vec2_along(pull, normal, weight * vec2_dot(normal, offset));
    }
    const Vec2 move = {yy * pull.x - xy * pull.y, xx * pull.y - xy * pull.x};
    return vec2_along(meeting->seat, move, 1 / (xx * yy - xy * xy));
}

bool meeting_reaches(const Ink *ink, const Meeting *meeting, Vec2 point) {
    for (int32_t i = 0; i < meeting->aim_count; i++) {
        const Aim *aim = &meeting->aims[i];
        if (vec2_dot(vec2_sub(aim->point, point), aim->direction) > aim->span + aim->width / 2 ||
            !ink_covers(ink, aim->point, point))
            return false;
    }
    return ink_covers(ink, meeting->seat, point);
}

bool meeting_locate(const Ink *ink, const Meeting *meeting, Vec2 *point) {
    static const double leashes[] = {4, 1, 0.25, 0.05};
    for (int i = 0; i < COUNT_OF(leashes); i++) {
        *point = meeting_nearest_point(meeting, leashes[i] * meeting->radius);
        if (meeting_reaches(ink, meeting, *point))
            return true;
    }
    *point = meeting->seat;
    return meeting_reaches(ink, meeting, *point);
}

bool meeting_is_within_every_arm(const Meeting *meeting, Vec2 point) {
    for (int32_t i = 0; i < meeting->aim_count; i++)
        if (miss(&meeting->aims[i], point) > 0.35 * meeting->aims[i].width + 0.3)
            return false;
    return true;
}
