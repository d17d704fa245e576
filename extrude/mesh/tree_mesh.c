#include "extrude/mesh/tree_mesh.h"

#include "core/random.h"
#include "extrude/mesh/space.h"
#include "extrude/mesh/tree_species.h"

static const double ROOT_DEPTH = 0.6, THINNEST_BRANCH = 0.045; // metres

typedef struct {
    const GrownTree *tree;
    Clump crown; // round all the leaves
    Mesh *mesh;
} Carving;

// Joins two rings of `sides` + 1 vertices, anticlockwise from above, the lower starting at `first`.
static void join_rings(Mesh *mesh, uint32_t first, uint32_t sides) {
    for (uint32_t i = first; i < first + sides; i++) {
        mesh_add_triangle(mesh, i, i + 1, i + sides + 2);
        mesh_add_triangle(mesh, i, i + sides + 2, i + sides + 1);
    }
}

static void add_branch(const Carving *carving, Branch branch, uint32_t sides) {
    const Vec3 along = space_unit(space_between(branch.from, branch.to));
    const Vec3 side = space_unit(space_cross(along, (Vec3){0.6, 0.8, 0})), other = space_cross(along, side);
    const uint32_t first = (uint32_t)carving->mesh->vertices.count;
    for (int32_t end = 0; end < 2; end++)
        for (uint32_t i = 0; i <= sides; i++) {
            const Vec2 turn = vec2_from_angle(2 * M_PI * i / sides);
            const Vec3 out = space_along(space_scale(side, turn.x), other, turn.y);
            const Vec3 at = end ? space_along(space_along(branch.to, along, 0.05), out, branch.to_radius)
                                : space_along(branch.from, out, branch.from_radius);
            mesh_add_vertex(carving->mesh, at, out,
                            (Vec2){(double)i / sides, end * space_distance(branch.from, at)},
                            (Finish){MATERIAL_BARK, carving->tree->bark_colour});
        }
    join_rings(carving->mesh, first, sides);
}

// Leaves are lit partly as their clump and partly as the whole crown, and are darker low and deep in it.
static uint32_t add_leaf(const Carving *carving, const Clump *clump, Vec3 offset, Vec3 outward) {
    const Clump *crown = &carving->crown;
    const Vec3 at = space_along(
        clump->centre,
        (Vec3){offset.x * clump->radius, offset.y * clump->radius, offset.z * clump->half_height}, 1);
    const Vec3 from_middle = space_between(crown->centre, at);
    const Vec3 place = {from_middle.x / crown->radius, from_middle.y / crown->radius,
                        from_middle.z / crown->half_height};
    Random random = random_stream(clump->key);
    const double tone = random_between(&random, 0.9, 1.06) *
                        (0.72 + 0.1 * offset.z + 0.1 * place.z + 0.26 * fmin(space_length(place), 1));
    uint32_t colour = 0;
    for (int shift = 0; shift < 24; shift += 8)
        colour |= (uint32_t)clamp((carving->tree->leaf_colour >> shift & 255) * tone, 0, 255) << shift;
    // The texture is laid from both poles.
    const double from_pole =
        carving->tree->conifer ? vec2_length(plan_of(offset)) : acos(fmin(fabs(outward.z), 1));
    const Vec2 uv = vec2_scale(vec2_unit(plan_of(offset)),
                               from_pole * clump->radius / material_info(MATERIAL_LEAVES)->repeat);
    return mesh_add_vertex(carving->mesh, at, space_unit(space_along(outward, place, 0.6)), uv,
                           (Finish){MATERIAL_LEAVES, colour});
}

// A lumpy ball: two poles, and rings that are each turned half a step from the last.
static void add_ball(const Carving *carving, const Clump *clump, uint32_t sides, uint32_t rings) {
    Random random = random_stream(key_with(clump->key, 1));
    const double spin = random_unit(&random);
    const uint32_t bottom = add_leaf(carving, clump, (Vec3){0, 0, -0.85}, (Vec3){0, 0, -1}),
                   first = bottom + 1;
    for (uint32_t ring = 0; ring < rings; ring++)
        for (uint32_t i = 0; i < sides; i++) {
            const double rise = M_PI * ((ring + 0.9) / (rings + 0.8) - 0.5);
            const Vec2 way = vec2_from_angle(2 * M_PI * (i + spin + ring / 2.0) / sides);
            const Vec3 out = vec3_at(vec2_scale(way, cos(rise)), sin(rise));
            add_leaf(carving, clump, space_scale(out, random_between(&random, 0.9, 1.14)), out);
        }
    const uint32_t top = add_leaf(carving, clump, (Vec3){0, 0, 1}, (Vec3){0, 0, 1});
    for (uint32_t i = 0; i < sides; i++) {
        const uint32_t next = (i + 1) % sides;
        mesh_add_triangle(carving->mesh, bottom, first + next, first + i);
        mesh_add_triangle(carving->mesh, top, top - sides + i, top - sides + next);
        for (uint32_t low = first; low + sides < top; low += sides) {
            mesh_add_triangle(carving->mesh, low + i, low + next, low + sides + i);
            mesh_add_triangle(carving->mesh, low + next, low + sides + next, low + sides + i);
        }
    }
}

// With `jagged`, every other point of the hem is drawn in.
static void add_cone(const Carving *carving, const Clump *clump, uint32_t sides, bool jagged) {
    Random random = random_stream(key_with(clump->key, 1));
    const double spin = random_unit(&random);
    const uint32_t top = add_leaf(carving, clump, (Vec3){0, 0, 1}, (Vec3){0, 0, 1});
    const uint32_t under = add_leaf(carving, clump, (Vec3){0, 0, -0.6}, (Vec3){0, 0, -1});
    for (uint32_t i = 0; i < sides; i++) {
        const Vec2 way = vec2_from_angle(2 * M_PI * (i + spin) / sides);
        const double reach = random_between(&random, 0.9, 1.05) * (jagged && i % 2 ? 0.72 : 1);
        add_leaf(carving, clump, vec3_at(vec2_scale(way, reach), -reach), vec3_at(way, 0.55));
        const uint32_t own = under + 1 + i, next = under + 1 + (i + 1) % sides;
        mesh_add_triangle(carving->mesh, top, own, next);
        mesh_add_triangle(carving->mesh, under, next, own);
    }
}

// One clump that stands for all those of the bough, or of the whole tree when that is negative.
static Clump merged(const GrownTree *tree, int32_t bough) {
    Box plan = EMPTY_BOX;
    double bottom = INFINITY, top = -INFINITY;
    for (int32_t i = 0; i < tree->clumps.count; i++) {
        const Clump *clump = &tree->clumps.items[i];
        if (bough >= 0 && clump->bough != bough)
            continue;
        const Box own = box_grow((Box){plan_of(clump->centre), plan_of(clump->centre)}, clump->radius);
        plan = box_add(box_add(plan, own.low), own.high);
        bottom = fmin(bottom, clump->centre.z - clump->half_height);
        top = fmax(top, clump->centre.z + clump->half_height);
    }
    return (Clump){.centre = vec3_at(vec2_lerp(plan.low, plan.high, 0.5), (bottom + top) / 2),
                   .radius = (plan.high.x - plan.low.x + plan.high.y - plan.low.y) / 4 *
                             (tree->conifer ? 0.95 : 1.06),
                   .half_height = (top - bottom) / 2,
                   .key = (uint64_t)bough};
}

static void carve(const Carving *carving, Detail detail) {
    const GrownTree *tree = carving->tree;
    const bool fine = detail > DETAIL_LOW;
    Branch trunk = tree->branches.items[0];
    trunk.from.z = -ROOT_DEPTH;
    trunk.to.z = fine ? trunk.to.z : carving->crown.centre.z;
    add_branch(carving, trunk, fine ? 8 : 4);
    for (int32_t i = 1; fine && i < tree->branches.count; i++)
        if (tree->branches.items[i].from_radius > THINNEST_BRANCH)
            add_branch(carving, tree->branches.items[i], tree->branches.items[i].from_radius > 0.12 ? 5 : 3);
    for (int32_t i = 0; i < (fine ? tree->clumps.count : tree->bough_count); i++) {
        const Clump clump = fine ? tree->clumps.items[i] : merged(tree, i);
        if (tree->conifer)
            add_cone(carving, &clump, fine ? 18 : 7, fine);
        else
            add_ball(carving, &clump, fine ? 7 : 5, fine || tree->bough_count < 5 ? 3 : 2);
    }
}

void tree_mesh(int32_t species, Detail detail, Mesh *mesh) {
    GrownTree tree = tree_grow(species);
    const int32_t first = mesh->vertices.count;
    carve(&(Carving){&tree, merged(&tree, -1), mesh}, detail);
    float height = 0;
    for (int32_t i = first; i < mesh->vertices.count; i++)
        height = fmaxf(height, mesh->vertices.items[i].position[2]);
    for (int32_t i = first; i < mesh->vertices.count; i++)
        for (int axis = 0; axis < 3; axis++)
            mesh->vertices.items[i].position[axis] /= height;
    grown_tree_free(&tree);
}
