#include "sketch/poster/placing.h"

#include <string.h>

// Ems: between the points of a spine, from it to the edge of its text, and from line to line.
static const double STEP = 0.5, HALF_HEIGHT = 0.68, LEADING = 1.22;
// Radians: the most that text may turn in a step, and in all.
static const double SHARPEST_TURN = 0.17, MOST_TURNING = 1.3;

typedef struct {
    int32_t first;
    double cost;
} Window;

static Label shape(const Easel *easel, const Caption *caption, const char *text) {
    Label label = easel_shape(easel, text, caption->look, caption->scale * easel->def->label_scale);
    if (label.halo == UNSET_COLOUR)
        label.halo = caption->under;
    return label;
}

static double clearance(const Label *label) {
    return (HALF_HEIGHT + label->look->halo_width / 2) * label->size;
}

static bool has_room(const Easel *easel, const Caption *caption, const Label *label, const Path *spine) {
    return crowd_line_is_clear(&easel->crowd, spine, clearance(label), CROWD_TEXT | caption->avoid);
}

static void settle(Easel *easel, Label *label, Path spine) {
    crowd_add_line(&easel->crowd, &spine, clearance(label), CROWD_TEXT);
    label_set(easel->setter, label, spine);
    array_push(easel->labels, *label);
}

// Infinite where the text would be hard to read.
static double bend_cost(const double *turns, int32_t first, int32_t count) {
    double sum = 0;
    for (int32_t i = first + 1; i + 1 < first + count; i++)
        sum += turns[i] > SHARPEST_TURN ? INFINITY : turns[i];
    return sum > MOST_TURNING ? INFINITY : sum;
}

static double *measure_turns(const Path *line) {
    double *turns = NEW(double, line->count);
    for (int32_t i = 1; i + 1 < line->count; i++) {
        const Vec2 in = vec2_sub(line->items[i], line->items[i - 1]),
                   out = vec2_sub(line->items[i + 1], line->items[i]);
        turns[i] = fabs(atan2(vec2_cross(in, out), vec2_dot(in, out)));
    }
    return turns;
}

// Runs from left to right, and is straight if it nearly is.
static Path make_spine(const Path *window, double size) {
    Path spine = path_copy(window);
    const Vec2 span = vec2_sub(array_last(&spine), spine.items[0]);
    if (span.x + 0.05 * span.y < 0)
        path_reverse(&spine);
    double sway = 0;
    for (int32_t i = 0; i < spine.count; i++)
        sway = fmax(sway, segment_distance(spine.items[0], array_last(&spine), spine.items[i]));
    if (sway < 0.1 * size) {
        spine.items[1] = array_last(&spine);
        spine.count = 2;
    }
    return spine;
}

static int compare_windows(const void *first, const void *second) {
    const Window *a = first, *b = second;
    return a->cost != b->cost ? (a->cost > b->cost) - (a->cost < b->cost) : a->first - b->first;
}

static bool has_twin_near(const Easel *easel, const Label *label, Vec2 at, double reach) {
    for (int32_t i = 0; i < easel->labels->count; i++) {
        const Label *other = &easel->labels->items[i];
        if (box_contains(box_grow(other->box, reach), at) && strcmp(other->text, label->text) == 0)
            return true;
    }
    return false;
}

// A line prepared for one text.
typedef struct {
    Path points;
    double *turns;
    int32_t span; // points under the text
    double apart; // metres from another label with that text
} Track;

// Tries the windows that start from `from` to before `to`. Takes over the label on success.
static bool place_between(Easel *easel, const Caption *caption, Label *label, const Track *track,
                          int32_t from, int32_t to) {
    ARRAY(Window) windows = {0};
    for (int32_t first = from; first < to; first++) {
        const double cost =
            bend_cost(track->turns, first, track->span) + fabs(first - (from + to - 1) / 2.0) / (to - from);
        if (isfinite(cost))
            array_push(&windows, (Window){first, cost});
    }
    array_sort(&windows, compare_windows);
    bool placed = false;
    for (int32_t i = 0; !placed && i < windows.count; i++) {
        const Path window = {track->points.items + windows.items[i].first, track->span, track->span};
        Path spine = make_spine(&window, label->size);
        placed = has_room(easel, caption, label, &spine) &&
                 !has_twin_near(easel, label, window.items[track->span / 2], track->apart);
        if (placed)
            settle(easel, label, spine);
        else
            array_free(&spine);
    }
    array_free(&windows);
    return placed;
}

int32_t place_along(Easel *easel, const Caption *caption, const Path *line, double spacing) {
    const double length = path_length(line),
                 size = caption->look->size * caption->scale * easel->def->label_scale * easel->point;
    // Shaping is dear, and most streets of a large map are too short for any name.
    if (size <= 0 || length < size * (1 + 0.2 * (double)strlen(caption->text)))
        return 0;
    Label label = shape(easel, caption, caption->text);
    Track track = {.points = line_resample(line, STEP * size), .apart = 0.45 * spacing * easel->point};
    line_smooth(&track.points, 8);
    track.turns = measure_turns(&track.points);
    track.span =
        2 + (int32_t)(label_width(&label) / path_length(&track.points) * (track.points.count - 1) + 0.5);
    // Text keeps a step from the line's ends, which lie in the middle of other streets.
    const int32_t starts = track.points.count - track.span - 1;
    const int32_t slots = max_int(1, (int32_t)lround(length / (spacing * easel->point)));
    int32_t placed = 0;
    for (int32_t slot = 0; slot < slots && starts > 0 && label.glyphs.count > 0; slot++)
        if (place_between(easel, caption, &label, &track, 1 + starts * slot / slots,
                          1 + starts * (slot + 1) / slots)) {
            label = shape(easel, caption, caption->text);
            placed++;
        }
    label_free(&label);
    array_free(&track.points);
    free(track.turns);
    return placed;
}

// Shapes one line, or two that break at the space nearest the middle. Returns how many.
static int shape_lines(const Easel *easel, const Caption *caption, double room, Label lines[2]) {
    const char *text = caption->text, *middle = text + strlen(text) / 2, *gap = NULL;
    for (const char *at = strchr(text, ' '); at; at = strchr(at + 1, ' '))
        if (at - text > 2 && (!gap || labs(at - middle) < labs(gap - middle)))
            gap = at;
    lines[0] = shape(easel, caption, text);
    if (!gap || label_width(&lines[0]) <= room)
        return 1;
    label_free(&lines[0]);
    char *first = string_format("%.*s", (int)(gap - text), text);
    lines[0] = shape(easel, caption, first);
    lines[1] = shape(easel, caption, gap + 1);
    free(first);
    return 2;
}

static Path line_spine(const Label *lines, int count, int line, Vec2 middle) {
    return label_spine_at(
        &lines[line], (Vec2){middle.x, middle.y + ((count - 1) / 2.0 - line) * LEADING * lines[line].size});
}

// How much of what it should avoid the text would hide there, buildings counting a little. Infinite for no
// room.
static double hiding_cost(const Easel *easel, const Caption *caption, const Label *lines, int count,
                          Vec2 middle) {
    double cost = 0;
    for (int i = 0; i < count; i++) {
        Path spine = line_spine(lines, count, i, middle);
        const Box box = box_grow(path_box(&spine), lines[i].size);
        cost += crowd_line_is_clear(&easel->crowd, &spine, clearance(&lines[i]), CROWD_TEXT)
                    ? 12 * crowd_share(&easel->crowd, box, caption->avoid) +
                          0.5 * crowd_share(&easel->crowd, box, CROWD_BUILT)
                    : INFINITY;
        array_free(&spine);
    }
    return cost / count;
}

void place_near(Easel *easel, const Caption *caption, Vec2 middle, double reach, double room) {
    enum { TRIES = 120 };
    static const double GOLDEN_ANGLE = 2.399963229728653;
    Label lines[2];
    const int count = shape_lines(easel, caption, room, lines);
    double least = INFINITY;
    Vec2 best = middle;
    for (int try = 0; try < TRIES && lines[0].glyphs.count > 0 && (double)try / TRIES < least; try++) {
        const double stray = (double)try / TRIES;
        const Vec2 at = vec2_along(middle, vec2_from_angle(try * GOLDEN_ANGLE), reach * sqrt(stray));
        const double cost = stray + hiding_cost(easel, caption, lines, count, at);
        if (cost < least) {
            least = cost;
            best = at;
        }
    }
    for (int i = 0; i < count; i++)
        if (isfinite(least))
            settle(easel, &lines[i], line_spine(lines, count, i, best));
        else
            label_free(&lines[i]);
}
