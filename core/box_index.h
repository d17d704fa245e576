// Finds, among many boxes, those that overlap another. Once built it may be searched from any thread.
//
//     BoxIndex index = {0};
//     array_push(&index.boxes, box);
//     box_index_build(&index);
//     box_index_find(&index, area, &found);
#pragma once

#include "core/geometry.h"

typedef struct {
    ARRAY(Box) boxes;
    Vec2 origin;
    double cells_per_metre;
    int32_t columns, rows;
    int32_t *starts;  // of each cell's entries; NULL when the boxes are few enough to try them all
    int32_t *entries; // indices into `boxes`
} BoxIndex;

static inline Box box_of_segment(Vec2 a, Vec2 b) {
    return (Box){{a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y},
                 {a.x < b.x ? b.x : a.x, a.y < b.y ? b.y : a.y}};
}

// The boxes must be finite and not empty.
void box_index_build(BoxIndex *index);

// Replaces `found` with the index of every box that overlaps `area`, each once, in no promised order.
void box_index_find(const BoxIndex *index, Box area, Indices *found);
void box_index_free(BoxIndex *index);
