// One tile of ground, water and streets as a single triangulation, with as few vertices as its detail allows.
// Nothing in it overlaps, so nothing can show through or flicker.
#pragma once

#include "extrude/mesh/ground/overlay.h"
#include "extrude/mesh/mesh.h"
#include "extrude/terrain/site/survey.h"

// Metres from the top of a bridge's pavement to the underside of its deck.
static const double DECK_THICKNESS = 0.5;

typedef struct {
    const Site *site;
    const Sheet *sheet; // the site's, for this tile
    Detail detail;
    Triangulation net;
    ARRAY(Relief) reliefs; // of each vertex
} Surface;

// `land_use` and `paint` are more covers for the tile. The border does not depend on the detail or the paint.
Surface surface_new(const Site *site, int32_t tile, const Sheet *land_use, const Sheet *paint, Detail detail);
void surface_free(Surface *surface);

static inline Vec2 surface_position(const Surface *surface, int32_t vertex) {
    return sheet_position(surface->sheet, surface->net.vertices.items[vertex]);
}

static inline bool covers_are_street(Covers covers) {
    return covers >= cover_bit(COVER_ALLEY);
}

static inline bool covers_are_deck(Covers covers) {
    return covers_have(covers, COVER_SPAN);
}

static inline bool covers_are_open_water(Covers covers) {
    return covers_have(covers, COVER_WATER) && !covers_are_deck(covers);
}
