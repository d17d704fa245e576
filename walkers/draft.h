// A street that is tried against the canvas before it is painted. A painter says where it would like to go;
// the draft keeps to the ground's rules and finds what is in the way:
//
//     draft_begin(&draft, &style, tip);
//     while ((outcome = draft_step(&draft, heading, step)) == OUTCOME_GOING)
//         heading = ...;
//     if (draft_settle(&draft, outcome))
//         draft_paint(&draft);
#pragma once

#include "walkers/painter.h"
#include "walkers/probe.h"

typedef enum {
    OUTCOME_GOING,
    OUTCOME_MET,     // ends on a street
    OUTCOME_CLOSED,  // ends on itself
    OUTCOME_OFF_MAP, // ends beyond the map's edge
    OUTCOME_BLOCKED, // by the ground, or by the region's edge
    OUTCOME_CROWDED, // by a street that runs alongside
} Outcome;

// The ink that a street may pass over, until it has first come clear of it.
typedef enum {
    LEAVING_NOTHING,
    LEAVING_KIN, // its parent's and its litter's
    LEAVING_OWN, // its painter's
    LEAVING_ANY,
} Leaving;

// A point of a street, with all that is needed to go on from it.
typedef struct {
    Vec2 at, heading;
    double along; // metres from the street's start
    Leaving leaving;
    int32_t street, parent, litter; // see Stroke
    bool bridge;                    // the piece that ends here is one
    bool junction;                  // it is on another street
} Tip;

// Lengths in metres. A rule is off at 0.
typedef struct {
    double width;
    double spacing;       // least gap to a street alongside
    double peer_spacing;  // least gap to one that is about as wide, or wider
    double meeting_angle; // least, in radians
    double snap;          // how far an end moves to line up with a street opposite
    double reach;         // how far a loose end is extended to a street
    double bend;          // radians that it may turn to get there
    double dead_end;      // the shortest loose end that is kept
    bool shuns_dead_ends; // keeps half its spacing from them
    bool bridges;
} StreetStyle;

typedef struct {
    const Workplace *place;
    StreetStyle style;
    ARRAY(Tip) tips;
    bool turned_aside;    // the ground has made it leave its heading
    StreetShape obstacle; // the street that it met, or that crowded it
} Draft;

// The start of a new street.
Tip tip_new(const Workplace *place, Vec2 at, Vec2 heading, Leaving leaving);

// Keeps the draft's place and memory.
void draft_begin(Draft *draft, const StreetStyle *style, Tip start);
void draft_free(Draft *draft);
Draft draft_copy(const Draft *draft);

// Uses the trial up: it takes the draft's place if it is `good`, which is returned.
bool draft_adopt_if(bool good, Draft *draft, Draft *trial);

static inline Tip *draft_tip(const Draft *draft) {
    return &array_last(&draft->tips);
}

static inline double draft_length(const Draft *draft) {
    return draft_tip(draft)->along - draft->tips.items[0].along;
}

// Goes about `length` that way, or as nearly that way as the ground allows.
Outcome draft_find_way(Draft *draft, Vec2 wish, double length);

// The same, and then checks its spacing (draft_spacing.c).
Outcome draft_step(Draft *draft, Vec2 heading, double length);

// Goes exactly that way or not at all, and minds no street alongside.
Outcome draft_go_straight(Draft *draft, Vec2 heading, double length);

// After OUTCOME_MET: goes on over that street, unless it was met at too small an angle.
bool draft_cross(Draft *draft, Leaving leaving);

// Takes back all that is more than `along` from the street's start, and any bridge that this would cut.
void draft_cut(Draft *draft, double along);

// Takes back all since the last street that it was on.
void draft_cut_to_junction(Draft *draft);

// Drafts a round street. False if it does not fit on the ground there.
bool draft_ring(Draft *draft, Vec2 centre, double radius, double width);

// Queues its strokes.
void draft_paint(const Draft *draft);

// ---- the ends of a street (draft_ends.c)

// Moves a start along the street that it is on, to line up with a street opposite. False if a street on its
// own side is too near. A street that is under way is not moved.
bool draft_fit_start(const Workplace *place, const StreetStyle *style, Tip *start);

// Squares and snaps an end that met a street; extends a loose one to a street, or cuts it back. False when
// nothing is left.
bool draft_settle(Draft *draft, Outcome outcome);

// Metres since the last street that it crossed, or since its start.
double draft_loose_length(const Draft *draft);
