// The words that styles, settings and the geometry share.
#pragma once

enum { MOST_FLOORS = 120 };

// AUTO leaves the choice to the style.
typedef enum { MASSING_AUTO, MASSING_TERRACE, MASSING_DETACHED, MASSING_COMPLEX, MASSING_TOWER } Massing;
typedef enum { ROOF_AUTO, ROOF_FLAT, ROOF_GABLE, ROOF_HIP, ROOF_PYRAMID, ROOF_SHED, ROOF_MANSARD } RoofKind;

// How a ridge lies to the street.
typedef enum { RIDGE_ALONG, RIDGE_ACROSS, RIDGE_LENGTHWISE } Ridge;

// The tags of edges.
typedef enum {
    EDGE_STREET,
    EDGE_OPEN,  // on a garden or a yard
    EDGE_PARTY, // on the neighbour's boundary
    EDGE_JOIN,  // where two parts of one building meet
    EDGE_CUT,   // within one part: a ridge, a valley, a partition
} EdgeKind;

// Each ends with NULL.
extern const char *const massing_names[], *const roof_names[], *const ridge_names[];
