// What the ink says of one chain of the skeleton: cuts across it, and the line fitted to their middles.
#pragma once

#include "vectorize/tracing/skeleton.h"

typedef struct {
    Vec2 middle;
    float width;
    float along;    // distance along the chain
    Pixel pixel;    // of the chain, where it was taken
    bool clipped;   // the border cuts it short
    bool soft;      // it met antialiasing
    bool trusted;   // it crosses this street alone
    int32_t search; // the search for a square that came to it, or 0
} Cut;
typedef ARRAY(Cut) Cuts;

typedef struct {
    Cuts cuts;        // in the chain's order; after course_fit(), only the trusted ones
    Path line;        // stops short of the junctions; empty when too little can be trusted
    double width;     // with no line, only the narrowest cut
    double noise;     // how far the pixels may put a middle from the truth
    double tolerance; // how far the line may stray from the middles
} Course;

// Takes the cuts, and judges which to trust.
void course_measure(const Ink *ink, const Skeleton *skeleton, int32_t chain, Course *course);

// Fits as few straight pieces as `tolerance` and the picture's own noise allow.
void course_fit(const Ink *ink, double tolerance, Course *course);

// The width at one end of a course that has a line.
double course_end_width(const Course *course, int32_t end);

// The median width of `count` cuts, refined by the mean of those that are near it.
double cuts_width(const Cut *cuts, int32_t count);
