#include "tests/support/check.h"

#include "core/random.h"
#include "extrude/terrain/heightmap.h"
#include "tests/extrude/terrain/plot.h"

static TerrainDef def_for(Bytes file, const char *name, Size size) {
    TerrainDef def;
    settings_reset(&terrain_table, &def);
    def.heightmap.contents = file;
    memcpy(def.heightmap.path, name, strlen(name) + 1);
    def.heightmap_size = size;
    return def;
}

// The greatest change in any height, as a share of the file's range.
static double round_trip_error(const HeightGrid *ground, HeightmapFormat format) {
    const Size size = {ground->columns, ground->rows};
    Text file = {0};
    const Range range = heightmap_encode(ground, size, format, &file);
    TerrainDef def = def_for(text_bytes(&file), "", size);
    def.stretch = false;
    HeightGrid back = relief_like(ground);
    Error error;
    require(heightmap_fill(&def, range, &back, &error), "%s", error.message);
    double worst = 0;
    for (size_t i = 0; i < relief_count(ground); i++)
        worst = fmax(worst, fabsf(back.samples[i] - ground->samples[i]));
    heights_free(&back);
    text_free(&file);
    return worst / (range.high - range.low);
}

TEST(a_heightmap_written_and_read_back_agrees_to_one_step) {
    for (const char *const *recipe = generator_recipes; *recipe; recipe++)
        for (uint64_t seed = 0; seed < 5; seed++) {
            Plot plot = plot_under(canvas_new(101, 66, 6), seed, "%srivers = 1\n", *recipe);
            assert_between(round_trip_error(&plot.terrain.ground, HEIGHTMAP_PNG), 0, 1.0 / 65535);
            assert_between(round_trip_error(&plot.terrain.ground, HEIGHTMAP_RAW), 0, 1.0 / 65535);
            assert_between(round_trip_error(&plot.terrain.ground, HEIGHTMAP_BMP), 0,
                           1.501 / 255); // rounded, then smoothed
            plot_free(&plot);
        }
}

TEST(a_raw_file_is_little_endian_and_starts_in_the_north_west) {
    const uint8_t bytes[] = {1, 0, 0, 1, 0, 0, 255, 255};
    TerrainDef def = def_for((Bytes){bytes, sizeof bytes}, "a.r16", (Size){0});
    HeightGrid ground = heights_new(2, 2, (Vec2){1, 1});
    Error error;
    assert_true(heightmap_fill(&def, (Range){0, 65535}, &ground, &error));
    assert_memory_equal(ground.samples, ((float[]){0, 65535, 1, 256}), 4 * sizeof(float));
    Text file = {0};
    heightmap_encode(&ground, (Size){2, 2}, HEIGHTMAP_RAW, &file);
    assert_int_equal(file.length, sizeof bytes);
    assert_memory_equal(file.chars, bytes, sizeof bytes);
    text_free(&file);
    heights_free(&ground);
}

// Twelve greys over 120 pixels: read as they are, nine tenths of the slope would be level.
TEST(eight_bits_show_no_terraces) {
    HeightGrid ramp = heights_new(121, 121, (Vec2){1, 1}), ground = heights_new(481, 481, (Vec2){480, 480});
    for (int32_t i = 0; i < 121 * 121; i++)
        ramp.samples[i] = 100 + (float)(i % 121) / 10;
    ramp.samples[0] = 0;
    ramp.samples[1] = 255;
    Text file = {0};
    const Range range = heightmap_encode(&ramp, (Size){121, 121}, HEIGHTMAP_BMP, &file);
    const TerrainDef def = def_for(text_bytes(&file), "a.bmp", (Size){0});
    Error error;
    assert_true(heightmap_fill(&def, range, &ground, &error));
    for (int x = 60; x < 420; x++)
        assert_near(heights_slope(&ground, (Vec2){x, 300}).x, 0.025, 0.005);
    text_free(&file);
    heights_free(&ramp);
    heights_free(&ground);
}

TEST(eight_bits_leave_no_grain_on_curved_ground) {
    HeightGrid bowl = heights_new(65, 65, (Vec2){64, 64});
    for (int32_t i = 0; i < 65 * 65; i++)
        bowl.samples[i] =
            (float)pow(vec2_distance(relief_position(&bowl, i), (Vec2){-8, 32}), 2) * 255 / 6208;
    Text file = {0};
    const Range range = heightmap_encode(&bowl, (Size){65, 65}, HEIGHTMAP_BMP, &file);
    const TerrainDef def = def_for(text_bytes(&file), "a.bmp", (Size){0});
    Error error;
    assert_true(heightmap_fill(&def, range, &bowl, &error));
    for (int32_t row = 8; row < 57; row++)
        for (int32_t column = 8; column < 57; column++) {
            const float *at = heights_row(&bowl, row) + column;
            assert_near(at[-1] - 2 * at[0] + at[1], 2 * 255.0 / 6208,
                        0.25); // rounding alone strays by up to 2
        }
    text_free(&file);
    heights_free(&bowl);
}

TEST(a_raw_file_of_the_wrong_length_is_named_with_its_cure) {
    const uint8_t bytes[12] = {0};
    HeightGrid ground = heights_new(2, 2, (Vec2){1, 1});
    Error error;
    for (int32_t side = 0; side <= 2; side += 2) {
        const TerrainDef def = def_for((Bytes){bytes, sizeof bytes}, "hills.r16", (Size){side, side});
        assert_false(heightmap_fill(&def, (Range){0, 1}, &ground, &error));
        assert_contains(error.message, "hills.r16");
        assert_contains(error.message, "terrain.heightmap_size");
    }
    heights_free(&ground);
}

// Exactly as long as it says, so that the sanitizers see any reading past its end.
static uint8_t *random_file(Random *random, size_t length) {
    const char *const signatures[] = {"", "", "BM", "\x89PNG\r\n\x1a\n", "\xff\xd8\xff"};
    const char *signature = signatures[random_int(random, 0, COUNT_OF(signatures) - 1)];
    const uint64_t bits = random_chance(random, 0.3) ? random_bits(random) & 0x81 : 0xFF;
    uint8_t *bytes = NEW(uint8_t, length);
    for (size_t i = 0; i < length; i++)
        bytes[i] = i < strlen(signature) ? (uint8_t)signature[i] : (uint8_t)(random_bits(random) & bits);
    return bytes;
}

TEST(any_bytes_give_heights_in_range_or_one_line_of_error) {
    int read = 0, refused = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Random random = random_stream(seed);
        Size size = {random_int(&random, 0, 24), 0};
        size.height = random_chance(&random, 0.5) ? size.width : random_int(&random, 0, 24);
        const int32_t slip = random_chance(&random, 0.3) ? random_int(&random, -3, 3) : 0;
        const size_t length = (size_t)max_int(2 * size.width * size.height + slip, 0);
        uint8_t *bytes = random_file(&random, length);
        const Size told[] = {size, {0, 0}, {MOST_SIDE_PX, MOST_SIDE_PX}, {size.height, 0}};
        const char *name = seed % 3 ? "a.r16" : "a";
        const TerrainDef def = def_for((Bytes){bytes, length}, name, told[random_int(&random, 0, 3)]);
        HeightGrid ground = heights_new(random_int(&random, 2, 30), 2 + (int32_t)seed % 17, (Vec2){100, 100});
        Error error = {""};
        if (heightmap_fill(&def, (Range){-5, 70}, &ground, &error)) {
            assert_true(length >= 2 && length % 2 == 0);
            for (size_t i = 0; i < relief_count(&ground); i++)
                assert_between(ground.samples[i], -5.001, 70.001);
            read++;
        } else {
            assert_true(error.message[0] == 'a' && !strchr(error.message, '\n'));
            refused++;
        }
        heights_free(&ground);
        free(bytes);
    }
    assert_true(read > 500 && refused > 500);
}

TEST_MAIN(RUN(a_heightmap_written_and_read_back_agrees_to_one_step),
          RUN(a_raw_file_is_little_endian_and_starts_in_the_north_west), RUN(eight_bits_show_no_terraces),
          RUN(eight_bits_leave_no_grain_on_curved_ground),
          RUN(a_raw_file_of_the_wrong_length_is_named_with_its_cure),
          RUN(any_bytes_give_heights_in_range_or_one_line_of_error))
