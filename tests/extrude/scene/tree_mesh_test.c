#include "tests/support/check.h"

#include "extrude/mesh/space.h"
#include "extrude/mesh/tree_mesh.h"
#include "extrude/terrain/trees.h"

static Vec3 corner_of(const Mesh *mesh, int32_t index) {
    const float *at = mesh->vertices.items[mesh->indices.items[index]].position;
    return (Vec3){at[0], at[1], at[2]};
}

// Gives the crown's radius.
static double check_tree(int32_t species, Detail detail, int32_t least_triangles, int32_t most_triangles) {
    Mesh mesh = {0};
    tree_mesh(species, detail, &mesh);
    assert_between(mesh.indices.count, 3 * least_triangles, 3 * most_triangles);
    double top = 0, bottom = 0, radius = 0;
    for (int32_t i = 0; i < mesh.indices.count; i += 3) {
        const Vec3 first = corner_of(&mesh, i);
        const Vec3 facing = space_cross(space_between(first, corner_of(&mesh, i + 1)),
                                        space_between(first, corner_of(&mesh, i + 2)));
        assert_between(space_length(facing), 1e-7, 1);
        for (int32_t corner = i; corner < i + 3; corner++) {
            top = fmax(top, corner_of(&mesh, corner).z);
            bottom = fmin(bottom, corner_of(&mesh, corner).z);
            radius = fmax(radius, vec2_length(plan_of(corner_of(&mesh, corner))));
        }
    }
    assert_near(top, 1, 1e-6);
    assert_between(bottom, -0.1, -0.02);
    mesh_free(&mesh);
    return radius;
}

TEST(each_species_has_its_own_shape_at_both_levels_of_detail) {
    double radii[TREE_SPECIES_COUNT];
    for (int32_t species = 0; species < TREE_SPECIES_COUNT; species++) {
        radii[species] = check_tree(species, DETAIL_HIGH, 200, 2500);
        assert_between(radii[species], 0.08, 0.55);
        assert_near(check_tree(species, DETAIL_LOW, 30, 130), radii[species], 0.07);
    }
    assert_true(radii[TREE_OAK] > radii[TREE_LIME] && radii[TREE_LIME] > 1.5 * radii[TREE_POPLAR]);
}

TEST_MAIN(RUN(each_species_has_its_own_shape_at_both_levels_of_detail))
