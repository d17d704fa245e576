// A solid is made from its top. Every edge of that with no twin gets a wall and a slice of the underside, so
// the solid is closed however the top's faces were rounded.
#include "extrude/mesh/files/solids.h"

#include "extrude/buildings/roof/roof.h"
#include "extrude/mesh/space.h"

enum { MOST_TOP_CORNERS = MOST_PLANES * MOST_CORNERS };
// Millimetres. Solids overlap by about this much, so that they fuse in print and share no edge in the file.
static const double OVERLAP = 0.01;
static const double SAME_CORNER = 0.002;

typedef struct {
    int32_t from, to;
} TopEdge;

typedef struct {
    const Building *building;
    const PrintFrame *frame;
    Facets *facets;
    Vec2 middle;   // in the building's frame
    double growth; // about the middle
    double lift;   // metres, so that level tops that overlap do not flicker in a viewer
    Vec3 corners[MOST_TOP_CORNERS];
    TopEdge edges[MOST_TOP_CORNERS];
    int32_t corner_count, edge_count;
} Top;

static Vec3 printed(const Top *top, Vec2 own, double height) {
    const Vec2 position = frame_to_map(top->building->form.frame, vec2_lerp(top->middle, own, top->growth));
    return print_position(top->frame, vec3_at(position, top->building->base + height + top->lift));
}

static void top_begin(Top *top, const Convex *outline, int32_t ordinal) {
    top->middle = convex_middle(outline);
    top->growth = 1 + OVERLAP * (2 + 0.3 * ordinal) / (top->frame->scale * sqrt(convex_area(outline)));
    top->lift = OVERLAP * 0.3 * ordinal / top->frame->scale;
    top->corner_count = top->edge_count = 0;
}

static int32_t corner_at(Top *top, Vec3 point) {
    for (int32_t i = 0; i < top->corner_count; i++)
        if (vec2_distance(plan_of(top->corners[i]), plan_of(point)) < SAME_CORNER)
            return i;
    top->corners[top->corner_count] = point;
    return top->corner_count++;
}

static void top_add_face(Top *top, const Convex *face, RoofPlane plane) {
    int32_t corners[MOST_CORNERS], count = 0;
    for (int32_t i = 0; i < face->count; i++) {
        const int32_t corner = corner_at(top, printed(top, face->at[i], plane_height(plane, face->at[i])));
        if (!count || (corner != corners[count - 1] && corner != corners[0]))
            corners[count++] = corner;
    }
    for (int32_t i = 0; count >= 3 && i < count; i++) {
        top->edges[top->edge_count++] = (TopEdge){corners[i], corners[(i + 1) % count]};
        if (i >= 2)
            facets_add(top->facets, top->corners[corners[0]], top->corners[corners[i - 1]],
                       top->corners[corners[i]]);
    }
}

static void top_close(const Top *top) {
    const Vec3 middle = vec3_at(plan_of(printed(top, top->middle, 0)), PLINTH_THICKNESS / 2);
    for (const TopEdge *edge = top->edges, *end = edge + top->edge_count; edge < end; edge++) {
        const TopEdge *twin = top->edges;
        while (twin < end && (twin->from != edge->to || twin->to != edge->from))
            twin++;
        if (twin == end)
            facets_add_skirt(top->facets, top->corners[edge->from], top->corners[edge->to], middle);
    }
}

static void add_wings(Top *top) {
    BuildingForm form = top->building->form;
    form.roof.overhang = 0;
    Roof roof;
    roof_of_form(&form, &roof);
    for (int32_t i = 0; i < roof.wing_count; i++) {
        const RoofWing *wing = &roof.wings[i];
        top_begin(top, &wing->eaves, MOST_MASSES + i);
        for (int32_t k = 0; k < wing->plane_count; k++) {
            const Convex face = roof_face(wing, k);
            top_add_face(top, &face,
                         (RoofPlane){wing->planes[k].gradient,
                                     wing->planes[k].height + form_level(&form, form.floors)});
        }
        top_close(top);
    }
}

void solids_add_building(const Building *building, const PrintFrame *frame, Facets *facets) {
    Top top = {building, frame, .facets = facets};
    const BuildingForm *form = &building->form;
    const bool pitched = form->roof.kind != ROOF_FLAT;
    for (int32_t i = 0; i < form->mass_count; i++) {
        const Convex shape = form_shape(form, i);
        if (!shape.count || (pitched && form->masses[i].floors == form->floors))
            continue;
        top_begin(&top, &shape, i);
        top_add_face(&top, &shape, (RoofPlane){.height = form_level(form, form->masses[i].floors) + PARAPET});
        top_close(&top);
    }
    if (pitched)
        add_wings(&top);
}
