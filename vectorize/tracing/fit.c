// Cuts to a polyline: split the middles into straight pieces, fit each by least squares, and put a vertex
// where two pieces' lines meet. That restores a sharp corner, which no cut measures well.
#include "vectorize/tracing/course.h"

enum {
    MOST_SPLIT_CUTS = 512, // a longer range is halved unseen, which keeps a spiral from taking quadratic time
    MOST_CORNER_PIECES = 4,
};

typedef struct {
    int32_t first, last; // cuts, both included
    Vec2 centre, direction;
} Piece;

typedef struct {
    const Ink *ink;
    const Cut *cuts;
    double tolerance;
    ARRAY(Piece) pieces;
} Fit;

static Piece fit_piece(const Cut *cuts, int32_t first, int32_t last) {
    const Vec2 origin = cuts[first].middle, chord = vec2_sub(cuts[last].middle, origin);
    Vec2 sum = {0, 0};
    double xx = 0, xy = 0, yy = 0;
    for (int32_t i = first; i <= last; i++) {
        const Vec2 point = vec2_sub(cuts[i].middle, origin);
        sum = vec2_add(sum, point);
        xx += point.x * point.x;
        xy += point.x * point.y;
        yy += point.y * point.y;
    }
    const Vec2 mean = vec2_scale(sum, 1.0 / (last - first + 1));
    xx -= mean.x * sum.x;
    xy -= mean.x * sum.y;
    yy -= mean.y * sum.y;
    // The scatter's longer axis.
    const double half = (xx - yy) / 2, root = sqrt(half * half + xy * xy);
    const Vec2 axis =
        root < 1e-12 ? (Vec2){1, 0} : vec2_unit(half > 0 ? (Vec2){half + root, xy} : (Vec2){xy, root - half});
    return (Piece){first, last, vec2_add(origin, mean), vec2_scale(axis, vec2_dot(axis, chord) < 0 ? -1 : 1)};
}

static double off_line(const Piece *piece, Vec2 point) {
    return fabs(vec2_cross(piece->direction, vec2_sub(point, piece->centre)));
}

static Vec2 onto_line(const Piece *piece, Vec2 point) {
    return vec2_along(piece->centre, piece->direction,
                      vec2_dot(piece->direction, vec2_sub(point, piece->centre)));
}

static bool is_straight(const Fit *fit, const Piece *piece) {
    for (int32_t i = piece->first; i <= piece->last; i++)
        if (off_line(piece, fit->cuts[i].middle) > fit->tolerance)
            return false;
    return true;
}

static int32_t farthest_from_chord(const Cut *cuts, int32_t first, int32_t last) {
    int32_t farthest = first + 1;
    double most = -1;
    for (int32_t i = first + 1; i < last; i++) {
        const double distance = segment_distance(cuts[first].middle, cuts[last].middle, cuts[i].middle);
        if (distance > most) {
            most = distance;
            farthest = i;
        }
    }
    return farthest;
}

// Neighbouring pieces share a cut.
static void split(Fit *fit, int32_t first, int32_t last) {
    const Piece piece = fit_piece(fit->cuts, first, last);
    if (last - first < 2 || is_straight(fit, &piece)) {
        array_push(&fit->pieces, piece);
        return;
    }
    const int32_t middle =
        last - first > MOST_SPLIT_CUTS ? (first + last) / 2 : farthest_from_chord(fit->cuts, first, last);
    split(fit, first, middle);
    split(fit, middle, last);
}

// Shares the cuts from `a` to `b` between the two, each to the line that suits it.
static void share(const Fit *fit, Piece *a, Piece *b) {
    double cost = 0, least = INFINITY;
    int32_t best = a->last;
    for (int32_t i = a->first + 1; i < b->last; i++) {
        const double off_a = off_line(a, fit->cuts[i].middle), off_b = off_line(b, fit->cuts[i].middle);
        const double gain = (off_a * off_a - off_b * off_b) / 2;
        if (cost + gain < least) {
            least = cost + gain;
            best = i;
        }
        cost += 2 * gain;
    }
    // The cut on the boundary is left to the line that it is on, if there is a gap between the pieces.
    const bool on_a = off_line(a, fit->cuts[best].middle) <= fit->tolerance || best - a->first < 2;
    const bool on_b = off_line(b, fit->cuts[best].middle) <= fit->tolerance || b->last - best < 2;
    *a = fit_piece(fit->cuts, a->first, on_a || !on_b ? best : best - 1);
    *b = fit_piece(fit->cuts, on_b || !on_a ? best : best + 1, b->last);
}

static void join_pieces(Fit *fit) {
    Piece *pieces = fit->pieces.items;
    int32_t kept = 1;
    for (int32_t i = 1; i < fit->pieces.count; i++) {
        const Piece both = fit_piece(fit->cuts, pieces[kept - 1].first, pieces[i].last);
        if (is_straight(fit, &both)) {
            pieces[kept - 1] = both;
            continue;
        }
        if (kept > 1) {
            Piece a = pieces[kept - 2], b = pieces[i];
            share(fit, &a, &b);
            if (is_straight(fit, &a) && is_straight(fit, &b)) {
                pieces[kept - 2] = a;
                pieces[kept - 1] = b;
                continue;
            }
        }
        pieces[kept++] = pieces[i];
    }
    fit->pieces.count = kept;
}

static bool pieces_meet(const Piece *a, const Piece *b, Vec2 *corner) {
    const double sine = vec2_cross(a->direction, b->direction);
    if (fabs(sine) < 1e-3)
        return false;
    *corner =
        vec2_along(a->centre, a->direction, vec2_cross(vec2_sub(b->centre, a->centre), b->direction) / sine);
    return vec2_dot(vec2_sub(*corner, a->centre), a->direction) > 0 &&
           vec2_dot(vec2_sub(b->centre, *corner), b->direction) > 0;
}

// Whether the street turns sharply from `a` to `b`, whatever the cuts between them say. If it does, its ink
// reaches half a width beyond the corner, which a curve's does not.
static bool is_corner(const Fit *fit, const Piece *a, const Piece *b, Vec2 *corner) {
    if (!pieces_meet(a, b, corner))
        return false;
    const Cut *before = &fit->cuts[a->last], *after = &fit->cuts[b->first];
    const double radius =
        fmin(fit->cuts[(a->first + a->last) / 2].width, fit->cuts[(b->first + b->last) / 2].width) / 2;
    const double half_turn = vec2_distance(a->direction, b->direction) /
                             fmax(vec2_length(vec2_add(a->direction, b->direction)), 0.2);
    const double zone = radius * (1.5 + 1.2 * half_turn) + 2.5;
    if (vec2_distance(before->middle, *corner) > zone || vec2_distance(after->middle, *corner) > zone)
        return false;
    const Vec2 outward = vec2_unit(vec2_sub(a->direction, b->direction));
    return ink_covers(fit->ink, before->middle, *corner) && ink_covers(fit->ink, *corner, after->middle) &&
           ink_reach(fit->ink, *corner, outward, radius) >=
               radius - 0.25 - fit->tolerance * fmax(half_turn, 1);
}

static double piece_length(const Fit *fit, const Piece *piece) {
    return vec2_distance(fit->cuts[piece->first].middle, fit->cuts[piece->last].middle);
}

// The farthest piece that `from` can turn straight into, past shorter ones.
static int32_t next_piece(const Fit *fit, int32_t from) {
    const Piece *pieces = fit->pieces.items;
    int32_t next = from + 1;
    double longest = 0;
    for (int32_t to = from + 2; to < fit->pieces.count && to <= from + 1 + MOST_CORNER_PIECES; to++) {
        Vec2 corner;
        longest = fmax(longest, piece_length(fit, &pieces[to - 1]));
        if (longest < fmin(piece_length(fit, &pieces[from]), piece_length(fit, &pieces[to])) &&
            is_corner(fit, &pieces[from], &pieces[to], &corner))
            next = to;
    }
    return next;
}

static void add_turn(const Fit *fit, const Piece *a, const Piece *b, Path *line) {
    const Vec2 leave = onto_line(a, fit->cuts[a->last].middle),
               enter = onto_line(b, fit->cuts[b->first].middle);
    Vec2 corner;
    if (pieces_meet(a, b, &corner) &&
        (segment_distance(leave, enter, corner) < 2 * fit->tolerance ||
         (off_line(a, enter) < fit->tolerance && off_line(b, leave) < fit->tolerance) ||
         is_corner(fit, a, b, &corner))) {
        array_push(line, corner);
    } else if (vec2_distance(leave, enter) < 2 + 2 * fit->tolerance) {
        array_push(line, vec2_lerp(leave, enter, 0.5));
    } else {
        array_push(line, leave);
        // Cuts were left out here, so the short way across may not be street.
        if (!ink_covers(fit->ink, leave, enter) && pieces_meet(a, b, &corner) &&
            ink_covers(fit->ink, leave, corner) && ink_covers(fit->ink, corner, enter))
            array_last(line) = corner;
        else
            array_push(line, enter);
    }
}

// A scrap at either end is more likely the pull of a junction than a bend, and would aim the arm badly.
static bool is_scrap(const Fit *fit, const Piece *end, const Piece *inner) {
    const double length = piece_length(fit, end), width = fit->cuts[inner->first].width;
    return (length < 1.5 + 0.3 * width || (end->last - end->first < 2 && length < width + 2)) &&
           piece_length(fit, inner) > 3 * length;
}

void course_fit(const Ink *ink, double tolerance, Course *course) {
    Cuts *cuts = &course->cuts;
    int32_t kept = 0;
    for (int32_t i = 0; i < cuts->count; i++)
        if (cuts->items[i].trusted)
            cuts->items[kept++] = cuts->items[i];
    cuts->count = kept;
    course->tolerance = fmax(course->noise, tolerance);
    if (kept == 0)
        return;
    course->width = cuts_width(cuts->items, kept);
    if (kept < 3 || array_last(cuts).along - cuts->items[0].along < fmax(2.5, 0.4 * course->width))
        return;

    Fit fit = {ink, cuts->items, course->tolerance, {0}};
    split(&fit, 0, kept - 1);
    join_pieces(&fit);
    for (int32_t i = 1; i < fit.pieces.count; i++)
        share(&fit, &fit.pieces.items[i - 1], &fit.pieces.items[i]);
    join_pieces(&fit);

    const Piece *pieces = fit.pieces.items;
    int32_t at = fit.pieces.count > 1 && is_scrap(&fit, pieces, pieces + 1);
    if (fit.pieces.count > at + 1 && is_scrap(&fit, &array_last(&fit.pieces), &array_last(&fit.pieces) - 1))
        fit.pieces.count--;
    array_push(&course->line, onto_line(&pieces[at], cuts->items[pieces[at].first].middle));
    while (at + 1 < fit.pieces.count) {
        const int32_t next = next_piece(&fit, at);
        add_turn(&fit, &pieces[at], &pieces[next], &course->line);
        at = next;
    }
    array_push(&course->line, onto_line(&pieces[at], cuts->items[pieces[at].last].middle));
    array_free(&fit.pieces);
}
