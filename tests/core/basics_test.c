#include "tests/support/check.h"

#include "core/arena.h"
#include "core/canvas.h"
#include "core/file.h"
#include "core/random.h"
#include "core/watch.h"
#include "tests/support/program.h"

TEST(a_push_may_read_its_own_array) {
    Indices numbers = {0};
    array_push(&numbers, 1);
    for (int i = 0; i < 1000; i++)
        array_push(&numbers, array_last(&numbers) + 1);
    assert_int_equal(numbers.count, 1001);
    assert_int_equal(array_last(&numbers), 1001);
    array_free(&numbers);
}

TEST(an_arena_gives_zeroed_memory_after_a_reset) {
    Arena arena = {0};
    for (int round = 0; round < 3; round++, arena_reset(&arena))
        for (int count = 1; count < 100000; count *= 7) {
            double *numbers = ARENA_NEW(&arena, double, count);
            assert_true(numbers[0] == 0 && numbers[count - 1] == 0);
            numbers[0] = numbers[count - 1] = 1;
        }
    arena_free(&arena);
}

// Stored seeds must keep their maps, so the generator is pinned to SplitMix64's published output.
TEST(random_streams_never_change) {
    Random random = {1234567};
    assert_int_equal(random_bits(&random), 6457827717110365317U);
    assert_int_equal(random_bits(&random), 3203168211198807973U);
    assert_int_not_equal(key_with(1, 2), key_with(2, 1));
}

TEST(gaussians_have_unit_spread) {
    Random random = random_stream(key_named(1, "test"));
    double sum = 0, squares = 0;
    for (int i = 0; i < 40000; i++) {
        const double value = random_gaussian(&random);
        sum += value;
        squares += value * value;
    }
    assert_near(sum / 40000, 0, 0.02);
    assert_near(squares / 40000, 1, 0.03);
}

TEST(ink_over_every_ground_unmixes) {
    for (Ground ground = 0; ground < GROUND_COUNT; ground++)
        for (int ink = 0; ink < 256; ink++) {
            for (int shift = 0; shift < 24; shift += 8)
                assert_int_equal(pixel_mix(ground, (uint8_t)ink) >> shift & 255,
                                 ink + lround((ground_colours[ground] >> shift & 255) * (255 - ink) / 255.0));
            assert_int_equal(pixel_ink(pixel_mix(ground, (uint8_t)ink)), ink);
            if (ink < 200)
                assert_int_equal(pixel_ground(pixel_mix(ground, (uint8_t)ink)), ground);
        }
}

TEST(a_discarded_output_leaves_the_old_file) {
    scratch_write("kept.txt", "old");
    Output output;
    Error error;
    assert_true(output_open(&output, scratch_path("kept.txt"), &error));
    fputs("new", output.stream);
    output_discard(&output);
    assert_string_equal(run_ok("cat kept.txt; ls -A | grep -c part; true")->out, "old0\n");
}

TEST(writing_goes_through_links_and_keeps_permissions) {
    run_ok("echo old > real.txt && chmod 640 real.txt && ln -s real.txt link.txt");
    scratch_write("link.txt", "new");
    assert_string_equal(run_ok("test -L link.txt && stat -c %%a real.txt && cat real.txt")->out, "640\nnew");
}

TEST(a_watch_sees_saves_through_a_rename) {
    scratch_write("watched.ini", "1");
    Watch *watch = watch_new();
    watch_add(watch, scratch_path("watched.ini"));
    run_ok("echo 2 > other.ini");
    assert_false(watch_changed(watch));
    for (int i = 0; i < 2; i++) {
        run_ok("echo 3 > draft && mv draft watched.ini");
        assert_true(watch_changed(watch));
    }
    watch_free(watch);
}

TEST_MAIN(RUN(a_push_may_read_its_own_array), RUN(an_arena_gives_zeroed_memory_after_a_reset),
          RUN(random_streams_never_change), RUN(gaussians_have_unit_spread),
          RUN(ink_over_every_ground_unmixes), RUN(a_discarded_output_leaves_the_old_file),
          RUN(writing_goes_through_links_and_keeps_permissions), RUN(a_watch_sees_saves_through_a_rename))
