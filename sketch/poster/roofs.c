// The roofs that the buildings really have, seen from above: ridges, valleys, shaded slopes and upper
// storeys.
#include "extrude/buildings/roof/roof.h"
#include "sketch/poster/easel.h"

enum { SHADES = 3 };
// Tags of a face's edges, beside the EDGE_CUT of its ridges and hips.
enum { UNDRAWN = EDGE_CUT + 1, VALLEY };

typedef struct {
    Layer *shades[SHADES], *hatch, *lines;
    double hatch_spacing;
    LocalFrame frame;
    Convexes pieces;
} Roofer;

static Path on_map(const Roofer *roofer, const Convex *convex, Vec2 corners[MOST_CORNERS]) {
    for (int32_t i = 0; i < convex->count; i++)
        corners[i] = frame_to_map(roofer->frame, convex->at[i]);
    return (Path){corners, convex->count, convex->count};
}

// Two faces share each line and run along it in opposite ways, so only one draws it.
static void add_lines(const Roofer *roofer, const Convex *face, uint8_t tag) {
    for (int32_t i = 0; i < face->count; i++) {
        const Vec2 from = face->at[i], to = convex_next(face, i);
        if (face->tag[i] == tag && vec2_dot(vec2_sub(to, from), (Vec2){1, 0.3}) > 0)
            layer_add_segment(roofer->lines, frame_to_map(roofer->frame, from),
                              frame_to_map(roofer->frame, to));
    }
}

// The part of the face that the wing rises over. Of two that are level, the one that `wins_ties` does.
static Convex part_under(Convex face, RoofPlane plane, const RoofWing *wing, bool wins_ties) {
    convex_intersect(&face, &wing->eaves, UNDRAWN);
    for (int32_t i = 0; i < wing->plane_count; i++) {
        const Vec2 gain = vec2_sub(plane.gradient, wing->planes[i].gradient);
        const double size = vec2_length(gain), lead = wing->planes[i].height - plane.height;
        if (size > 1e-9)
            convex_clip(&face, (HalfPlane){vec2_scale(gain, 1 / size), lead / size}, VALLEY);
        else if (lead < (wins_ties ? -1e-6 : 1e-6))
            face.count = 0;
    }
    return face;
}

static void add_slope(const Roofer *roofer, const Convex *piece, RoofPlane plane) {
    add_lines(roofer, piece, EDGE_CUT);
    const Vec2 down = frame_turn(roofer->frame, vec2_unit(vec2_scale(plane.gradient, -1)));
    const double darkness = vec2_dot(down, SHADOW_DIRECTION);
    Vec2 corners[MOST_CORNERS];
    const Polygon slope = {.outline = on_map(roofer, piece, corners)};
    if (darkness > -0.35 && vec2_length(down) > 0)
        layer_add_polygon(roofer->shades[(darkness > 0) + (darkness > 0.6)], &slope);
    if (darkness > 0.05)
        layer_add_hatching(roofer->hatch, &slope, down, roofer->hatch_spacing);
}

static void add_face(Roofer *roofer, const Roof *roof, int32_t wing, int32_t plane) {
    const RoofPlane own = roof->wings[wing].planes[plane];
    const Convex face = roof_face(&roof->wings[wing], plane);
    if (face.count == 0)
        return;
    roofer->pieces.count = 0;
    array_push(&roofer->pieces, face);
    for (int32_t other = 0; other < roof->wing_count; other++) {
        const Convex hidden =
            other == wing ? (Convex){0} : part_under(face, own, &roof->wings[other], other < wing);
        if (hidden.count == 0)
            continue;
        add_lines(roofer, &hidden, VALLEY);
        convexes_subtract(&roofer->pieces, &hidden, UNDRAWN);
    }
    for (int32_t i = 0; i < roofer->pieces.count; i++)
        add_slope(roofer, &roofer->pieces.items[i], own);
}

static void add_pitched(Roofer *roofer, BuildingForm form) {
    Roof roof;
    form.roof.overhang = 0;
    roof_of_form(&form, &roof);
    for (int32_t wing = 0; wing < roof.wing_count; wing++) {
        for (int32_t edge = 0; edge < MOST_CORNERS; edge++)
            roof.wings[wing].eaves.tag[edge] = UNDRAWN;
        for (int32_t plane = 0; plane < roof.wings[wing].plane_count; plane++)
            add_face(roofer, &roof, wing, plane);
    }
}

// Outlines what rises over the building's lowest part.
static void add_storeys(const Roofer *roofer, const BuildingForm *form) {
    int32_t lowest = form->floors;
    for (int32_t i = 0; i < form->mass_count; i++)
        lowest = min_int(lowest, form->masses[i].floors);
    for (int32_t i = 0; i < form->mass_count; i++) {
        const Convex shape = form_shape(form, i);
        Vec2 corners[MOST_CORNERS];
        const Path ring = on_map(roofer, &shape, corners);
        if (form->masses[i].floors > lowest)
            layer_add(roofer->lines, MARK_RING, ring.items, ring.count);
    }
}

void draw_roofs(Easel *easel) {
    const BuildingsLook *look = &easel->style->buildings;
    Roofer roofer = {.hatch_spacing = 0.85 * easel->fine_point};
    for (int i = 0; i < SHADES; i++)
        roofer.shades[i] = drawing_fill(easel->drawing, look->shadow, look->roof_shade * (i + 1) / SHADES);
    roofer.hatch = drawing_stroke(easel->drawing, look->roof_hatch, 1, 0.17 * easel->fine_point);
    roofer.lines =
        drawing_stroke(easel->drawing, look->roof_line, 1, 0.7 * look->outline_width * easel->fine_point);
    roofer.hatch->flat_ends = roofer.lines->flat_ends = true;
    for (int32_t i = 0; i < easel->city->buildings.list.count; i++) {
        const BuildingForm *form = &easel->city->buildings.list.items[i].form;
        roofer.frame = form->frame;
        add_storeys(&roofer, form);
        if (form->roof.kind != ROOF_FLAT)
            add_pitched(&roofer, *form);
    }
    array_free(&roofer.pieces);
}
