#include "extrude/buildings/roof/roof_mesh.h"

static const double TOUCHING = 1e-4;

// The points for which dot(normal, point) <= offset.
typedef struct {
    Vec3 normal;
    double offset;
} HalfSpace;

static HalfSpace below(RoofPlane plane) {
    return (HalfSpace){{-plane.gradient.x, -plane.gradient.y, 1}, plane.height};
}

static HalfSpace wing_bound(const RoofWing *wing, int32_t index) {
    if (index < wing->plane_count)
        return below(wing->planes[index]);
    const HalfPlane side = convex_side(&wing->eaves, index - wing->plane_count);
    return (HalfSpace){vec3_at(side.normal, 0), side.offset};
}

// Parts the element at the half-space's boundary: it keeps what is inside, and what is outside is returned. A
// element on the boundary itself is inside if it faces in, or if it `yields` to the face that is already
// there.
static Convex part_at(Element *element, HalfSpace bound, bool yields) {
    const Vec2 normal = {space_dot(bound.normal, element->x), space_dot(bound.normal, element->y)};
    const double size = vec2_length(normal), offset = bound.offset - space_dot(bound.normal, element->origin);
    Convex outside = element->outline;
    if (size > 1e-6) {
        const HalfPlane keep = {vec2_scale(normal, 1 / size), offset / size};
        convex_clip(&element->outline, keep, 0);
        convex_clip(&outside, half_plane_opposite(keep), 0);
    } else if (fabs(offset) < TOUCHING ? yields || space_dot(bound.normal, element->z) < 0 : offset > 0) {
        outside.count = 0;
    } else {
        element->outline.count = 0;
    }
    return outside;
}

// Takes from the faces after `first` what lies within a wing.
static void subtract_wing(RoofFaces *faces, int32_t first, const RoofWing *wing, bool yields) {
    for (int32_t i = faces->count - 1; i >= first; i--) {
        RoofFace rest = faces->items[i];
        const int32_t before = faces->count;
        for (int32_t j = 0; j < wing->plane_count + wing->eaves.count && rest.element.outline.count; j++) {
            const Convex outside = part_at(&rest.element, wing_bound(wing, j), yields);
            if (outside.count) {
                array_push(faces, rest);
                element_set_outline(&array_last(faces).element, &outside);
            }
        }
        if (rest.element.outline.count)
            faces->items[i] = faces->items[--faces->count];
        else
            faces->count = before;
    }
}

static void add_face(RoofFaces *faces, const Vec3 *corners, int32_t count, RoofPart part) {
    const Element element = element_from_face(corners, count, (Vec3){1, 0, 0}, (Finish){0});
    if (element.outline.count)
        array_push(faces, (RoofFace){element, part, EDGE_OPEN});
}

static void add_slopes(const RoofWing *wing, RoofFaces *faces) {
    for (int32_t i = 0; i < wing->plane_count; i++) {
        const Convex face = roof_face(wing, i);
        Vec3 corners[MOST_CORNERS];
        for (int32_t j = 0; j < face.count; j++)
            corners[j] = vec3_at(face.at[j], plane_height(wing->planes[i], face.at[j]));
        if (face.count)
            add_face(faces, corners, face.count, ROOF_PART_SLOPE);
    }
}

static void add_sides(const RoofWing *wing, RoofFaces *faces) {
    static const double SKY = 1000;
    for (int32_t i = 0; i < wing->eaves.count; i++) {
        const Vec2 from = wing->eaves.at[i], edge = vec2_sub(convex_next(&wing->eaves, i), from);
        const Convex upright = convex_from_box((Box){{0, 0}, {vec2_length(edge), SKY}}, 0);
        Element element = element_on_wall(from, vec2_unit(edge), &upright, (Finish){0});
        for (int32_t j = 0; j < wing->plane_count; j++)
            part_at(&element, below(wing->planes[j]), true);
        element.box = convex_box(&element.outline);
        const EdgeKind side = (EdgeKind)wing->eaves.tag[i];
        if (element.outline.count)
            array_push(faces, (RoofFace){element, side == EDGE_CUT ? ROOF_PART_TRIM : ROOF_PART_GABLE, side});
    }
}

static void add_soffits(const Roof *roof, int32_t wing, RoofFaces *faces) {
    Convexes pieces = {0};
    array_push(&pieces, roof->wings[wing].eaves);
    convexes_subtract(&pieces, &roof->wings[wing].walls, 0);
    for (int32_t i = 0; i < roof->wing_count; i++)
        if (i != wing)
            convexes_subtract(&pieces, i < wing ? &roof->wings[i].eaves : &roof->wings[i].walls, 0);
    for (int32_t i = 0; i < pieces.count; i++) {
        const Convex *soffit = &pieces.items[i];
        Vec3 corners[MOST_CORNERS];
        for (int32_t j = 0; j < soffit->count; j++)
            corners[j] = vec3_at(soffit->at[soffit->count - 1 - j], 0);
        add_face(faces, corners, soffit->count, ROOF_PART_TRIM);
    }
    array_free(&pieces);
}

// A closed slab that carries the roof on past a gable, from the stretch of its top between two points.
static void add_verge(Vec3 from, Vec3 to, Vec3 out, RoofFaces *faces) {
    const Vec3 top[] = {from, to, space_along(to, out, 1), space_along(from, out, 1)};
    Vec3 under[4];
    for (int32_t i = 0; i < 4; i++)
        under[3 - i] = (Vec3){top[i].x, top[i].y, top[i].z - FASCIA};
    add_face(faces, top, 4, ROOF_PART_VERGE);
    add_face(faces, under, 4, ROOF_PART_TRIM);
    for (int32_t i = 0; i < 4; i++)
        add_face(faces, (Vec3[]){under[3 - i], under[3 - (i + 1) % 4], top[(i + 1) % 4], top[i]}, 4,
                 ROOF_PART_TRIM);
}

static void add_verges(const RoofWing *wing, const Element *gable, double overhang, RoofFaces *faces) {
    const Vec2 outward = plan_of(gable->z);
    for (int32_t i = 0; i < gable->outline.count; i++) {
        const Vec3 from = element_point(gable, gable->outline.at[i], 0),
                   to = element_point(gable, convex_next(&gable->outline, i), 0);
        for (int32_t j = 0; j < wing->plane_count; j++) {
            const RoofPlane plane = wing->planes[j];
            if (fabs(plane_height(plane, plan_of(from)) - from.z) > 1e-3 ||
                fabs(plane_height(plane, plan_of(to)) - to.z) > 1e-3)
                continue;
            // It runs out level, so that the slabs of two slopes meet at the ridge.
            const Vec2 level = vec2_unit(vec2_left(plane.gradient));
            const double square = vec2_dot(level, outward);
            if (fabs(square) > 0.7)
                add_verge(from, to, vec3_at(vec2_scale(level, copysign(overhang, square)), 0), faces);
            break;
        }
    }
}

void roof_faces(const Roof *roof, bool fine, RoofFaces *faces) {
    for (int32_t i = 0; i < roof->wing_count; i++) {
        const int32_t first = faces->count;
        add_slopes(&roof->wings[i], faces);
        add_sides(&roof->wings[i], faces);
        for (int32_t j = 0; j < roof->wing_count; j++)
            if (j != i)
                subtract_wing(faces, first, &roof->wings[j], j < i);
        for (int32_t j = first, end = faces->count; j < end && fine && roof->overhang > 0; j++) {
            const RoofFace face = faces->items[j];
            if (face.part == ROOF_PART_GABLE && face.side < EDGE_PARTY)
                add_verges(&roof->wings[i], &face.element, roof->overhang, faces);
        }
        add_soffits(roof, i, faces);
    }
}

void roof_mesh_small(RoofForm form, const Element *element, Mesh *mesh) {
    Convex walls = element->outline;
    for (int32_t i = 0; i < walls.count; i++)
        walls.tag[i] = EDGE_OPEN;
    Roof roof;
    roof.wing_count = 0;
    double rise;
    if (form.kind != ROOF_FLAT)
        roof_add_wing(&roof, &walls, form);
    if (form.kind == ROOF_FLAT || !roof_is_sound(&roof, &rise)) {
        element_draw(element, NULL, false, mesh);
        return;
    }
    RoofFaces faces = {0};
    roof_faces(&roof, false, &faces);
    for (int32_t i = 0; i < faces.count; i++) {
        const Element *face = &faces.items[i].element;
        Vec3 corners[MOST_CORNERS];
        for (int32_t j = 0; j < face->outline.count; j++) {
            const Vec3 own = element_point(face, face->outline.at[j], 0);
            corners[j] = element_point(element, plan_of(own), element->near + element->depth + own.z);
        }
        mesh_add_face(mesh, corners, NULL, face->outline.count, element->finish);
    }
    array_free(&faces);
}
