#include "vectorize/tracing/network.h"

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

// Where a street that is heading on from `from` ends: on the border, at a flat end, or in the centre of a
// round one.
static Vec2 dead_end(const Ink *ink, Vec2 from, Vec2 heading, Vec2 skeleton_tip, double width) {
    const double radius = width / 2;
    const double reach = ink_reach(ink, from, heading, vec2_distance(from, skeleton_tip) + 2 * width + 2);
    const double to_border = distance_to_border(ink, from, heading);
    const Vec2 edge = vec2_along(from, heading, reach);
    if (to_border < reach + 1 || (ink_border_distance(ink, edge) < 0.75 && to_border < reach + 2 * width))
        return vec2_along(from, heading, to_border);
    const Vec2 back = vec2_along(edge, heading, -1), aside = vec2_scale(vec2_left(heading), radius - 1);
    const double corners = ink_at(ink, vec2_add(back, aside)) + ink_at(ink, vec2_sub(back, aside));
    return radius > 2.4 && corners > (radius > 4.5 ? 1.2 : 1.7) ? edge : vec2_along(edge, heading, -radius);
}

// Completes the line at its last point, which is on the side of `end`.
static void finish(const Network *network, int32_t end, double width, Path *line) {
    const Course *course = &network->courses[end / 2];
    Vec2 target = site_of(network, end)->position;
    if (is_loose(network, end)) {
        const Vec2 heading = vec2_unit(vec2_sub(array_last(line), line->items[line->count - 2]));
        if (course->line.count > 0)
            width = course->cuts.items[end % 2 ? course->cuts.count - 1 : 0].width;
        if (vec2_length(heading) > 0)
            target = dead_end(network->ink, array_last(line), heading, target, width);
    }
    lead_into(line, target, 2 * course->tolerance);
}

// For a chain with no line of its own: straight if the ink allows, or else round by the skeleton.
static void add_link(const Network *network, int32_t chain, Path *line) {
    const Vec2 from = site_of(network, 2 * chain)->position, to = site_of(network, 2 * chain + 1)->position;
    const int32_t steps = network->skeleton->chains.items[chain].count - 1;
    array_push(line, from);
    for (int32_t i = 1; i < steps && !ink_covers(network->ink, array_last(line), to);) {
        int32_t stride = 1;
        while (i + 2 * stride < steps &&
               ink_covers(network->ink, array_last(line),
                          pixel_centre(end_pixel(network->skeleton, 2 * chain, i + 4 * stride))))
            stride *= 2;
        i += stride;
        array_push(line, pixel_centre(end_pixel(network->skeleton, 2 * chain, i)));
    }
    array_push(line, to);
}

// The cuts of a short link cross other streets too, so it takes the width of the arm that it best continues.
static double link_width(const Network *network, int32_t chain, const Path *line) {
    const Skeleton *skeleton = network->skeleton;
    const double measured = network->courses[chain].width;
    const Vec2 heading = vec2_unit(vec2_sub(array_last(line), line->items[0]));
    double width = measured, best = network->courses[chain].in_square ? -1 : 0.7;
    for (int32_t end = 2 * chain; end < 2 * chain + 2; end++) {
        const Node *node = end_node(skeleton, end);
        if (is_loose(network, end))
            return fmax(fmin(measured, 2 * node->radius), fmin(2 * node->radius - 1, 1));
        for (int32_t i = 0; i < node->degree; i++) {
            const int32_t other = skeleton->ends.items[node->first_end + i];
            const Course *course = &network->courses[other / 2];
            if (course->line.count < 2 || course->width > 1.1 * measured + 0.5)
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

// Thinning leaves a tail on a hairpin, which shrinks to nothing once the junction is in place. A dot has no
// length to begin with.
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
    return length < 0.5 * stroke->width + 0.5 || (length < 2 * stroke->width && vec2_dot(chord, drawn) < 0);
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
