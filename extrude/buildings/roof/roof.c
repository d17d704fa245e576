#include "extrude/buildings/roof/roof.h"

static const double MANSARD_SLOPE = 2.4, MANSARD_RISE = 2.9; // rise over run; metres

static Vec2 edge_direction(const Convex *convex, int32_t edge) {
    return vec2_unit(vec2_sub(convex_next(convex, edge), convex->at[edge]));
}

// The unit direction square to the ridge. A ridge that runs back from the street follows the side walls.
static Vec2 across_ridge(const Convex *walls, Ridge ridge) {
    const Vec2 size = box_size(convex_box(walls));
    if (ridge == RIDGE_ALONG || (ridge == RIDGE_LENGTHWISE && size.x >= size.y))
        return (Vec2){0, 1};
    Vec2 sides = {0, 1e-6};
    for (int32_t i = 0; i < walls->count; i++) {
        const Vec2 edge = vec2_sub(convex_next(walls, i), walls->at[i]);
        if (fabs(edge.y) > fabs(edge.x))
            sides = vec2_along(sides, edge, edge.y > 0 ? 1 : -1);
    }
    return vec2_left(vec2_unit(sides));
}

static bool edge_slopes(const Convex *walls, int32_t edge, RoofKind kind, Vec2 across) {
    const Vec2 normal = convex_side(walls, edge).normal;
    if (walls->tag[edge] == EDGE_JOIN)
        return false;
    if (kind == ROOF_GABLE)
        return fabs(vec2_dot(normal, across)) > 0.8;
    if (kind == ROOF_SHED)
        return vec2_dot(normal, across) < -0.8;
    return kind == ROOF_PYRAMID || walls->tag[edge] != EDGE_PARTY || fabs(vec2_dot(normal, across)) > 0.8;
}

// It rises inwards from the line.
static void add_plane(RoofWing *wing, HalfPlane line, double slope) {
    if (wing->plane_count < MOST_PLANES)
        wing->planes[wing->plane_count++] =
            (RoofPlane){vec2_scale(line.normal, -slope), FASCIA + slope * line.offset};
}

// A side with no edge to slope from, such as the tip of a wedge, slopes from its farthest corner.
static void close_side(RoofWing *wing, Vec2 outward, double slope) {
    for (int32_t i = 0; i < wing->plane_count; i++)
        if (vec2_dot(wing->planes[i].gradient, outward) < -0.5 * slope)
            return;
    double farthest = -INFINITY;
    for (int32_t i = 0; i < wing->eaves.count; i++)
        farthest = fmax(farthest, vec2_dot(outward, wing->eaves.at[i]));
    add_plane(wing, (HalfPlane){outward, farthest}, slope);
}

void roof_add_wing(Roof *roof, const Convex *walls, RoofForm form) {
    RoofWing *wing = &roof->wings[roof->wing_count++];
    const Vec2 across = across_ridge(walls, form.ridge);
    const double slope = form.kind == ROOF_MANSARD ? MANSARD_SLOPE : form.slope;
    double overhangs[MOST_CORNERS] = {0};
    Convex marked = *walls;
    for (int32_t i = 0; i < walls->count; i++)
        if (edge_slopes(walls, i, form.kind, across)) {
            overhangs[i] = walls->tag[i] == EDGE_PARTY ? 0 : form.overhang;
            marked.tag[i] = EDGE_CUT;
        }
    roof->overhang = form.overhang;
    wing->walls = *walls;
    wing->eaves = convex_moved_edges(&marked, overhangs);
    // Between walls that are nearly in line, one's eaves would run far along the other.
    for (int32_t i = 0; i < walls->count; i++) {
        const int32_t before = (i + walls->count - 1) % walls->count;
        const int32_t jutting = overhangs[i] > overhangs[before] ? i : before;
        const Vec2 end = vec2_scale(edge_direction(walls, jutting), jutting == i ? -1 : 1);
        HalfPlane stop = {end, vec2_dot(end, walls->at[i]) + form.overhang};
        for (int32_t j = 0; j < walls->count; j++)
            stop.offset = fmax(stop.offset, vec2_dot(end, walls->at[j]));
        if (overhangs[i] != overhangs[before])
            convex_clip(&wing->eaves, stop, EDGE_PARTY);
    }
    wing->plane_count = 0;
    const Vec2 apex = convex_middle(&wing->eaves);
    const double apex_rise = slope * convex_clearance(&wing->eaves, apex);
    for (int32_t i = 0; i < wing->eaves.count; i++) {
        const HalfPlane side = convex_side(&wing->eaves, i);
        if (wing->eaves.tag[i] == EDGE_CUT)
            add_plane(wing, side,
                      form.kind == ROOF_PYRAMID ? apex_rise / -half_plane_excess(side, apex) : slope);
    }
    if (form.kind != ROOF_PYRAMID)
        close_side(wing, vec2_scale(across, -1), slope);
    if (form.kind != ROOF_PYRAMID && form.kind != ROOF_SHED)
        close_side(wing, across, slope);
    if (form.kind == ROOF_MANSARD && wing->plane_count < MOST_PLANES)
        wing->planes[wing->plane_count++] = (RoofPlane){{0, 0}, MANSARD_RISE};
}

// Runs a wing on to the middle of each block that it butts against with the whole of one end.
static Convex extended_wing(const BuildingForm *form, int32_t mass, Ridge *ridge) {
    const Box own = form->masses[mass].box;
    Convex walls = form->envelope;
    HalfPlane ends[2] = {{{0, -1}, -own.low.y}, {{0, 1}, own.high.y}};
    uint8_t tags[2] = {EDGE_OPEN, EDGE_OPEN};
    for (int32_t i = 0; i < mass; i++) {
        const Box other = form->masses[i].box;
        const int32_t end = other.low.y == own.high.y;
        if (form->masses[i].floors == form->floors && (end || other.high.y == own.low.y) &&
            other.low.x <= own.low.x && own.high.x <= other.high.x) {
            ends[end].offset += box_size(other).y / 2;
            tags[end] = EDGE_JOIN;
            *ridge = RIDGE_ACROSS;
        }
    }
    Vec2 sides = {own.low.x, own.high.x};
    uint8_t side_tags[2] = {EDGE_OPEN, EDGE_OPEN};
    for (int32_t i = 1; i < mass && form->massing == MASSING_TERRACE; i++) {
        const Box other = form->masses[i].box;
        if (other.high.x == own.low.x) {
            sides.x -= form->bay.x;
            side_tags[0] = EDGE_JOIN;
        } else if (other.low.x == own.high.x) {
            sides.y += form->bay.x;
            side_tags[1] = EDGE_JOIN;
        }
    }
    convex_clip(&walls, ends[0], tags[0]);
    convex_clip(&walls, ends[1], tags[1]);
    convex_clip(&walls, (HalfPlane){{-1, 0}, -sides.x}, side_tags[0]);
    convex_clip(&walls, (HalfPlane){{1, 0}, sides.y}, side_tags[1]);
    return walls;
}

void roof_of_form(const BuildingForm *form, Roof *roof) {
    roof->wing_count = 0;
    for (int32_t i = 0; i < form->mass_count; i++) {
        if (form->masses[i].floors < form->floors)
            continue;
        RoofForm own = form->roof;
        if (roof->wing_count) {
            own.ridge = RIDGE_LENGTHWISE;
            own.kind = own.kind == ROOF_PYRAMID ? ROOF_HIP : own.kind == ROOF_SHED ? ROOF_GABLE : own.kind;
        }
        const Convex walls = extended_wing(form, i, &own.ridge);
        roof_add_wing(roof, &walls, own);
    }
}

Convex roof_face(const RoofWing *wing, int32_t plane) {
    Convex face = wing->eaves;
    const RoofPlane own = wing->planes[plane];
    for (int32_t i = 0; i < wing->plane_count && face.count; i++) {
        const Vec2 gain = vec2_sub(own.gradient, wing->planes[i].gradient);
        const double size = vec2_length(gain), lead = wing->planes[i].height - own.height;
        if (size > 1e-9)
            convex_clip(&face, (HalfPlane){vec2_scale(gain, 1 / size), lead / size}, EDGE_CUT);
        else if (lead < -1e-9 || (lead < 1e-9 && i < plane))
            face.count = 0;
    }
    return face;
}

static bool wing_is_sound(const RoofWing *wing, double overhang, double *rise) {
    double covered = 0;
    bool sound = wing->eaves.count > 0;
    for (int32_t i = 0; i < wing->plane_count; i++) {
        const Convex face = roof_face(wing, i);
        covered += convex_area(&face);
        for (int32_t j = 0; j < face.count; j++) {
            const double height = plane_height(wing->planes[i], face.at[j]);
            sound &= height > 0;
            *rise = fmax(*rise, height);
        }
    }
    for (int32_t i = 0; i < wing->walls.count; i++) {
        const HalfPlane side = convex_side(&wing->walls, i);
        for (int32_t j = 0; j < wing->eaves.count; j++)
            sound &= half_plane_excess(side, wing->eaves.at[j]) < overhang + 1e-3;
    }
    Convex sheltered = wing->walls;
    convex_intersect(&sheltered, &wing->eaves, 0);
    return sound && fabs(covered - convex_area(&wing->eaves)) < 0.01 &&
           convex_area(&sheltered) > convex_area(&wing->walls) - 0.01;
}

bool roof_is_sound(const Roof *roof, double *rise) {
    *rise = 0;
    for (int32_t i = 0; i < roof->wing_count; i++)
        if (!wing_is_sound(&roof->wings[i], roof->overhang, rise))
            return false;
    return true;
}

double roof_settle(BuildingForm *form, double most_rise) {
    RoofForm *own = &form->roof;
    for (; own->kind != ROOF_FLAT; own->kind = own->kind == ROOF_GABLE ? ROOF_FLAT : ROOF_GABLE) {
        Roof roof;
        double rise;
        roof_of_form(form, &roof);
        if (!roof_is_sound(&roof, &rise))
            continue;
        if (own->kind == ROOF_MANSARD || rise <= most_rise)
            return rise;
        own->slope *= (most_rise - FASCIA) / (rise - FASCIA);
        return most_rise;
    }
    return PARAPET;
}
