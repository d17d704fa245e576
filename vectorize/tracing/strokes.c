#include "vectorize/tracing/network.h"

enum { MOST_STRIDE = 64 };

void strokes_free(Strokes *strokes) {
    for (int32_t i = 0; i < strokes->count; i++)
        array_free(&strokes->items[i].line);
    array_free(strokes);
}

static const Site *site_of(const Network *network, int32_t end) {
    return &network->sites[network->sites[end_node_index(network->skeleton, end)].leader];
}

static bool is_loose(const Network *network, int32_t end) {
    return end_node(network->skeleton, end)->degree == 1 && !site_of(network, end)->square;
}

// Ends the line at `junction`, in place of its last point if that leaves the last piece where it was.
static void lead_into(Path *line, Vec2 junction, double slack) {
    while (line->count > 2) {
        const Vec2 before = line->items[line->count - 2], piece = vec2_sub(array_last(line), before);
        if (vec2_dot(vec2_sub(junction, before), piece) > 0)
            break;
        line->count--; // the junction lies behind this whole piece
    }
    const Vec2 before = line->items[line->count - 2], last = array_last(line);
    if (segment_distance(before, junction, last) <= slack ||
        vec2_dot(vec2_sub(junction, last), vec2_unit(vec2_sub(last, before))) < slack)
        line->count--;
    array_push(line, junction);
}

static double distance_to_border(const Ink *ink, Vec2 from, Vec2 heading) {
    const double x = heading.x == 0 ? INFINITY : ((heading.x > 0 ? ink->width : 0) - from.x) / heading.x;
    const double y = heading.y == 0 ? INFINITY : ((heading.y > 0 ? ink->height : 0) - from.y) / heading.y;
    return fmin(x, y);
}

// Near its kerbs, a round end falls short of its middle by a quarter of its radius. A thin street's end is
// taken for round, since its pixels cannot tell.
static bool is_flat_end(const Ink *ink, Vec2 edge, Vec2 heading, double radius, double noise) {
    static const double lanes[] = {-0.3, -0.1, 0.1, 0.3, -0.75, -0.6, 0.6, 0.75};
    const Vec2 start = vec2_along(edge, heading, -radius - 1);
    double shortfall = 0;
    for (int i = 0; i < COUNT_OF(lanes) && radius > 2.4; i++)
        shortfall +=
            (i < 4 ? 0.25 : -0.25) *
            ink_reach(ink, vec2_along(start, vec2_left(heading), lanes[i] * radius), heading, 2 * radius);
    return radius > 2.4 && shortfall < 0.17 * radius - 0.7 * noise;
}

// Where a street that is heading on from `from` ends: on the border, at a flat end, or in the centre of a
// round one.
static Vec2 dead_end(const Ink *ink, Vec2 from, Vec2 heading, Vec2 skeleton_tip, double width, double noise) {
    const double radius = width / 2;
    const double reach = ink_reach(ink, from, heading, vec2_distance(from, skeleton_tip) + 2 * width + 2);
    const double to_border = distance_to_border(ink, from, heading);
    const Vec2 edge = vec2_along(from, heading, reach);
    if (to_border < reach + 1 || (ink_border_distance(ink, edge) < 0.75 && to_border < reach + 2 * width))
        return vec2_along(from, heading, to_border);
    return is_flat_end(ink, edge, heading, radius, noise) ? edge : vec2_along(edge, heading, -radius);
}

// Whether the way is on ink, and not along its very edge.
static bool is_clear_way(const Ink *ink, Vec2 from, Vec2 to, double width) {
    const Vec2 aside = vec2_scale(vec2_left(vec2_unit(vec2_sub(to, from))), 0.3 * width);
    const Vec2 near = vec2_lerp(from, to, 0.2), far = vec2_lerp(from, to, 0.8);
    return ink_covers(ink, from, to) && ink_covers(ink, vec2_add(near, aside), vec2_add(far, aside)) &&
           ink_covers(ink, vec2_sub(near, aside), vec2_sub(far, aside));
}

// Adds what points of the skeleton the line needs to reach `target` over ink, from `steps` short of `end`.
static void follow_skeleton(const Network *network, int32_t end, int32_t steps, Vec2 target, double width,
                            Path *line) {
    const Ink *ink = network->ink;
    const int32_t least_stride = 1 + (int32_t)(width / 4);
    while (steps > least_stride && !is_clear_way(ink, array_last(line), target, width)) {
        int32_t stride = least_stride;
        while (2 * stride < steps && stride < MOST_STRIDE &&
               is_clear_way(ink, array_last(line),
                            pixel_centre(end_pixel(network->skeleton, end, max_int(steps - 3 * stride, 0))),
                            width))
            stride += (stride + 1) / 2;
        steps -= stride;
        array_push(line, pixel_centre(end_pixel(network->skeleton, end, steps)));
    }
}

static int32_t steps_to_pixel(const Skeleton *skeleton, int32_t end, Pixel pixel) {
    int32_t steps = 0;
    while (end_pixel(skeleton, end, steps).x != pixel.x || end_pixel(skeleton, end, steps).y != pixel.y)
        steps++;
    return steps;
}

// A dead end may turn too late for any cut to be trusted. Then the ink round the skeleton juts out beyond the
// kerb, and the line follows it.
static Vec2 follow_hook(const Network *network, int32_t end, const Cut *last, Vec2 straight_end, Path *line) {
    const Ink *ink = network->ink;
    const double width = course_end_width(&network->courses[end / 2], end);
    const int32_t steps = steps_to_pixel(network->skeleton, end, last->pixel);
    int32_t back = 0;
    while (back < steps && ink_clearance(ink, end_pixel(network->skeleton, end, back)) < 0.35 * width - 0.5)
        back++;
    const Vec2 tip = pixel_centre(end_pixel(network->skeleton, end, back));
    const Vec2 heading = vec2_unit(vec2_sub(straight_end, line->items[line->count - 2]));
    const double jut = fabs(vec2_cross(heading, vec2_sub(tip, straight_end))) +
                       ink_clearance(ink, end_pixel(network->skeleton, end, back)) - width / 2;
    if (back == steps || ink_border_distance(ink, tip) < width || jut < 1.1 + 0.05 * width)
        return straight_end;
    follow_skeleton(network, end, steps, tip, width, line);
    const Vec2 onward = vec2_unit(vec2_sub(tip, array_last(line)));
    return vec2_length(onward) > 0 ? dead_end(ink, tip, onward, tip, width, network->courses[end / 2].noise)
                                   : tip;
}

// Completes the line at its last point, which is on the side of `end`.
static void finish(const Network *network, int32_t end, double width, Path *line) {
    const Course *course = &network->courses[end / 2];
    const Cut *last =
        course->line.count > 0 ? &course->cuts.items[end % 2 ? course->cuts.count - 1 : 0] : NULL;
    const Vec2 heading = vec2_unit(vec2_sub(array_last(line), line->items[line->count - 2]));
    Vec2 target = site_of(network, end)->position;
    width = last ? course_end_width(course, end) : width;
    if (is_loose(network, end) && vec2_length(heading) > 0) {
        target = dead_end(network->ink, array_last(line), heading, target, width, course->noise);
        if (last)
            target = follow_hook(network, end, last, target, line);
    } else if (last && !ink_covers(network->ink, array_last(line), target)) {
        follow_skeleton(network, end, steps_to_pixel(network->skeleton, end, last->pixel), target, width,
                        line);
    }
    lead_into(line, target, 2 * course->tolerance);
}

// For a chain with no line of its own.
static void add_link(const Network *network, int32_t chain, Path *line) {
    const Vec2 to = site_of(network, 2 * chain + 1)->position;
    const double radius = fmin(end_node(network->skeleton, 2 * chain)->radius,
                               end_node(network->skeleton, 2 * chain + 1)->radius);
    array_push(line, site_of(network, 2 * chain)->position);
    follow_skeleton(network, 2 * chain + 1, network->skeleton->chains.items[chain].count - 1, to,
                    fmin(network->courses[chain].width, 1.5 * radius), line);
    array_push(line, to);
}

// The cuts of a short link cross other streets too, so it takes the width of the arm that it best continues.
// Side streets can pull a link in an avenue into line with themselves, so an arm must also fill most of its
// ink.
static double link_width(const Network *network, int32_t chain, const Path *line) {
    const Skeleton *skeleton = network->skeleton;
    const double measured = network->courses[chain].width;
    const Vec2 heading = vec2_unit(vec2_sub(array_last(line), line->items[0]));
    const bool in_square = site_of(network, 2 * chain)->square;
    const double room = chain_room(skeleton, network->ink, chain), least = in_square ? 0 : 0.6 * room;
    double width = fmin(measured, 1.2 * room + 1), best = in_square ? -1 : 0.7;
    for (int32_t end = 2 * chain; end < 2 * chain + 2; end++) {
        const Node *node = end_node(skeleton, end);
        if (is_loose(network, end))
            return 2 * ink_clearance(network->ink,
                                     end_pixel(skeleton, end, skeleton->chains.items[chain].count / 3));
        for (int32_t i = 0; i < node->degree; i++) {
            const int32_t other = skeleton->ends.items[node->first_end + i];
            const Course *course = &network->courses[other / 2];
            if (course->line.count < 2 || course->width < least || course->width > 1.1 * measured + 0.5)
                continue;
            const Vec2 *piece = &course->line.items[other % 2 ? course->line.count - 2 : 0];
            const double alignment = fabs(vec2_dot(heading, vec2_unit(vec2_sub(piece[1], piece[0]))));
            if (alignment > best) {
                best = alignment;
                width = course->width;
            }
        }
    }
    return width;
}

// A bump on a street shrinks to nothing once its junction is in place. A dot has no length to begin with.
static bool is_stub(const Network *network, int32_t chain, const Stroke *stroke) {
    const bool loose[2] = {is_loose(network, 2 * chain), is_loose(network, 2 * chain + 1)};
    if (!loose[0] && !loose[1])
        return false;
    const Skeleton *skeleton = network->skeleton;
    const Vec2 chord = vec2_sub(array_last(&stroke->line), stroke->line.items[0]);
    const Vec2 drawn = vec2_sub(pixel_centre(end_node(skeleton, 2 * chain + 1)->pixel),
                                pixel_centre(end_node(skeleton, 2 * chain)->pixel));
    const double length = path_length(&stroke->line);
    if (loose[0] && loose[1])
        return length < 1.2 * stroke->width + 1;
    return length < fmax(0.5 * stroke->width + 0.5, 2) ||
           (length < 2 * stroke->width && vec2_dot(chord, drawn) < 0);
}

void draw_strokes(const Network *network, Strokes *strokes) {
    for (int32_t chain = 0; chain < network->skeleton->chains.count; chain++) {
        const Course *course = &network->courses[chain];
        if (network->absorbed[chain])
            continue;
        Stroke stroke = {path_copy(&course->line), course->width, false};
        if (course->line.count == 0) {
            add_link(network, chain, &stroke.line);
            stroke.width = link_width(network, chain, &stroke.line);
        }
        for (int32_t end = 2 * chain; end < 2 * chain + 2; end++) {
            path_reverse(&stroke.line);
            if (course->line.count > 0 || is_loose(network, end))
                finish(network, end, stroke.width, &stroke.line);
        }
        if (!is_stub(network, chain, &stroke))
            add_by_width(&stroke, &course->cuts, strokes);
        array_free(&stroke.line);
    }
}
