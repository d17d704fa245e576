#include "tests/support/check.h"

#include "extrude/terrain/generators.h"
#include "tests/extrude/terrain/plot.h"

#include <omp.h>

// The mean bend between neighbouring samples.
static double roughness(const HeightGrid *grid) {
    double total = 0;
    for (int32_t row = 0; row < grid->rows; row++)
        for (int32_t column = 1; column + 1 < grid->columns; column++) {
            const float *at = heights_row(grid, row) + column;
            total += fabsf(at[-1] - 2 * at[0] + at[1]);
        }
    return total / (double)relief_count(grid);
}

static double roughness_of(const char *settings) {
    Plot plot = plot_new(800, 1, "[terrain]\nheight = 30\n%s", settings);
    const double found = roughness(&plot.terrain.ground);
    plot_free(&plot);
    return found;
}

TEST(flat_dry_ground_has_no_samples) {
    Plot plot = plot_new(800, 1, "[terrain]\n[river.none]\ncount = 0\n");
    terrain_carve_water(&plot.terrain, &plot.canvas);
    assert_null(plot.terrain.ground.samples);
    assert_null(plot.terrain.water_level.samples);
    plot_free(&plot);
}

TEST(every_generator_spans_its_height_on_any_shape_of_map) {
    const char *const methods[] = {"perlin", "diamond-square", "faults", "hillgrow", "sine-hills"};
    const Size sizes[] = {{64, 64}, {301, 17}, {16, 250}};
    for (int method = 0; method < COUNT_OF(methods); method++)
        for (int size = 0; size < COUNT_OF(sizes); size++) {
            Plot plot = plot_under(canvas_new(sizes[size].width, sizes[size].height, 3), 5,
                                   "[terrain]\nmethod = %s\nheight = -7 to 42\n", methods[method]);
            assert_near(relief_range(&plot.terrain.ground).low, -7, 1e-3);
            assert_near(relief_range(&plot.terrain.ground).high, 42, 1e-3);
            assert_near(relief_size(&plot.terrain.ground).x, 3 * sizes[size].width, 1e-6);
            assert_near(relief_size(&plot.terrain.ground).y, 3 * sizes[size].height, 1e-6);
            plot_free(&plot);
        }
}

TEST(the_seed_decides_the_ground_and_the_threads_do_not) {
    for (const char *const *recipe = generator_recipes; *recipe; recipe++) {
        Plot plots[3];
        for (int i = 0; i < 3; i++) {
            omp_set_num_threads(i == 1 ? 3 : 1);
            plots[i] = plot_new(1040, i == 2 ? 8 : 7, "%srivers = 1\n[sea.a]\ncoast = west\n", *recipe);
        }
        assert_true(grids_equal(&plots[0].terrain.ground, &plots[1].terrain.ground));
        assert_true(grids_equal(&plots[0].terrain.water_level, &plots[1].terrain.water_level));
        assert_false(grids_equal(&plots[0].terrain.ground, &plots[2].terrain.ground));
        for (int i = 0; i < 3; i++)
            plot_free(&plots[i]);
    }
}

TEST(a_variant_holds_the_ground_while_the_seed_changes) {
    Plot first = plot_new(400, 1, "[terrain]\nheight = 9\nvariant = 3\n");
    Plot second = plot_new(400, 2, "[terrain]\nheight = 9\nvariant = 3\n");
    assert_true(grids_equal(&first.terrain.ground, &second.terrain.ground));
    plot_free(&first);
    plot_free(&second);
}

TEST(each_setting_for_detail_roughens_the_ground) {
    const char *const pairs[][2] = {
        {"octaves = 2", "octaves = 6"},
        {"wavelength = 900", "wavelength = 150"},
        {"persistence = 0.3", "persistence = 0.7"},
        {"lacunarity = 1.5", "lacunarity = 2.5"},
        {"method = diamond-square\ndecay = 0.35", "method = diamond-square\ndecay = 0.6"},
        {"method = faults\nfault_width = 100", "method = faults\nfault_width = 0"},
    };
    for (int i = 0; i < COUNT_OF(pairs); i++)
        require(roughness_of(pairs[i][1]) > 2 * roughness_of(pairs[i][0]), "%s is no rougher", pairs[i][1]);
}

TEST(diamond_square_keeps_its_corners) {
    Plot plot =
        plot_under(canvas_new(90, 50, 2), 3, "[terrain]\nmethod = diamond-square\ncorners = 1, 20, -3, 40");
    assert_near(heights_at(&plot.terrain.ground, (Vec2){0, 0}), 1, 1e-4);
    assert_near(heights_at(&plot.terrain.ground, (Vec2){180, 0}), 20, 1e-4);
    assert_near(heights_at(&plot.terrain.ground, (Vec2){180, 100}), -3, 1e-4);
    assert_near(heights_at(&plot.terrain.ground, (Vec2){0, 100}), 40, 1e-4);
    plot_free(&plot);
}

// Both sides of a line are convex: half way between two samples of one side lies a third.
TEST(one_fault_parts_two_levels_along_a_straight_line) {
    int parted = 0;
    for (uint64_t seed = 0; seed < 12; seed++) {
        Plot plot =
            plot_new(160, seed, "[terrain]\nmethod = faults\nfaults = 1\nfault_width = 0\nheight = 2");
        const HeightGrid *ground = &plot.terrain.ground;
        parted += relief_range(ground).high == 2;
        for (int32_t a = 0; a < ground->columns * ground->rows; a += 3) {
            assert_true(ground->samples[a] == 0 || ground->samples[a] == 2);
            for (int32_t b = a; b < ground->columns * ground->rows; b += 2)
                if ((a % ground->columns + b % ground->columns) % 2 == 0 &&
                    ground->samples[a] == ground->samples[b])
                    assert_true(ground->samples[(a + b) / 2] == ground->samples[a]);
        }
        plot_free(&plot);
    }
    assert_in_range(parted, 6, 12);
}

static double sine_profile(double share) {
    return share < 1 ? (1 + cos(M_PI * share)) / 2 : 0;
}

static double gaussian_profile(double share) {
    return pow(0.05, share * share);
}

static void assert_one_hill(const char *method, double (*profile)(double share)) {
    Plot plot = plot_under(
        canvas_new(400, 400, 1), 2,
        "[terrain]\ncell = 1\nmethod = %s\nhills = 1\nhill_height = 9.999 to 10\nhill_radius = 90", method);
    const HeightGrid *ground = &plot.terrain.ground;
    int32_t top = 0;
    for (int32_t i = 0; i < ground->columns * ground->rows; i++)
        top = ground->samples[i] > ground->samples[top] ? i : top;
    for (int32_t i = 0; i < ground->columns * ground->rows; i++) {
        const double distance = vec2_distance(relief_position(ground, i), relief_position(ground, top));
        assert_near(ground->samples[i], 10 * profile(distance / 90), 0.15);
    }
    plot_free(&plot);
}

TEST(hills_have_their_height_radius_and_shape) {
    assert_one_hill("sine-hills", sine_profile);
    assert_one_hill("hillgrow", gaussian_profile);
}

TEST(noise_moves_the_ground_by_no_more_than_its_height) {
    Plot plot = plot_new(800, 1, "[noise.a]\nheight = 3\n");
    assert_between(relief_range(&plot.terrain.ground).low, -3, -1);
    assert_between(relief_range(&plot.terrain.ground).high, 1, 3);
    plot_free(&plot);
}

TEST(filters_run_in_the_order_written) {
    const char *noise = "[noise.a]\nwavelength = 20\n", *blur = "[blur.a]\nkernel = 15\n";
    Plot smooth = plot_new(400, 1, "%s%s", noise, blur), rough = plot_new(400, 1, "%s%s", blur, noise);
    assert_true(roughness(&rough.terrain.ground) > 20 * roughness(&smooth.terrain.ground));
    plot_free(&smooth);
    plot_free(&rough);
}

TEST(an_even_kernel_is_refused) {
    Error error;
    assert_false(blur_table.check(&(BlurDef){4, 1}, &error));
    assert_contains(error.message, "3 or 5");
}

TEST_MAIN(RUN(flat_dry_ground_has_no_samples), RUN(every_generator_spans_its_height_on_any_shape_of_map),
          RUN(the_seed_decides_the_ground_and_the_threads_do_not),
          RUN(a_variant_holds_the_ground_while_the_seed_changes),
          RUN(each_setting_for_detail_roughens_the_ground), RUN(diamond_square_keeps_its_corners),
          RUN(one_fault_parts_two_levels_along_a_straight_line),
          RUN(hills_have_their_height_radius_and_shape),
          RUN(noise_moves_the_ground_by_no_more_than_its_height), RUN(filters_run_in_the_order_written),
          RUN(an_even_kernel_is_refused))
