// Most pictures are drawn in this process, which spares each the start of a graphics driver.
#include "tests/support/check.h"

#include "extrude/scene/draw/offscreen.h"
#include "extrude/scene/draw/renderer.h"
#include "extrude/scene/viewpoints.h"
#include "tests/extrude/scene/picture.h"
#include "tests/extrude/scene/town.h"
#include "tests/support/display.h"
#include "tests/support/town.h"

static const char RECIPE[] =
    "[map]\nsize = 256\n[terrain]\nmethod = flat\n[river.main]\nwidth = 24\n[grid.town]\n"
    "[buildings]\nstyle = classical\n[trees]\navenues = local\n[scene]\ntraffic = 60\n";
static const Box SKY = {{0.45, 0}, {0.55, 0.1}}, DISTANCE = {{0.3, 0.17}, {0.7, 0.24}},
                 FEET = {{0, 0.9}, {1, 1}};

static Town town;
static Offscreen offscreen;
static Renderer *renderer;
static Traffic *traffic;
static ARRAY(Image) pictures;
static Look usual;
static FrameDef frame;

static Image shoot_from(Camera camera, Look look) {
    Error error;
    frame.camera = camera;
    frame.look = &look;
    require(renderer_draw(renderer, &frame, &error), "%s", error.message);
    frame.look = NULL;
    assert_int_equal(glGetError(), GL_NO_ERROR);
    array_push(&pictures, target_read(renderer_target(renderer)));
    return array_last(&pictures);
}

static Image shoot(ViewKind kind, Look look) {
    const Lens lens = lens_of(&look, frame.size_px);
    Camera camera;
    Error error;
    require(viewpoint_camera(town.index, &(Viewpoint){.kind = kind}, &lens, &camera, &error), "%s",
            error.message);
    return shoot_from(camera, look);
}

// The usual look with a change, such as look.hour = 3.
#define LOOK(...)                                                                                            \
    __extension__({                                                                                          \
        Look look = usual;                                                                                   \
        __VA_ARGS__;                                                                                         \
        look;                                                                                                \
    })

static bool is_blue(Tint tint) {
    return tint.blue > 120 && tint.blue > tint.red + 40;
}

static bool is_green(Tint tint) {
    return tint.green > tint.red + 8 && tint.green > tint.blue + 20;
}

static bool is_lamplit(Tint tint) {
    return tint.red > 180 && tint.red > tint.blue + 40;
}

static bool is_asphalt(Tint tint) {
    return tint.green < 125 && fabs(tint.red - tint.green) < 8 && fabs(tint.blue - tint.green) < 22;
}

static bool is_bright(Tint tint) {
    return tint.green > 90;
}

TEST(a_street_has_sky_above_and_road_below) {
    const Image street = shoot(VIEW_STREET, LOOK(look.clouds = 0, look.trees = false));
    assert_between(picture_share(&street, SKY, is_blue), 0.9, 1);
    assert_between(picture_share(&street, FEET, is_asphalt), 0.4, 1);
}

TEST(night_is_darker_and_has_lit_windows_and_stars) {
    const Image day = shoot(VIEW_STREET, usual), night = shoot(VIEW_STREET, LOOK(look.hour = 23));
    assert_between(picture_tones(&night, WHOLE_PICTURE).mean, 15,
                   0.6 * picture_tones(&day, WHOLE_PICTURE).mean);
    // From above the lamps, so that only windows can shine.
    Camera camera = street_camera(town.index);
    camera.eye.z += 9;
    camera.yaw += 0.6;
    const Box upper_floors = {{0, 0.3}, {1, 0.55}};
    const Image lit = shoot_from(camera, LOOK(look.hour = 23));
    const Image empty = shoot_from(camera, LOOK(look.hour = 23, look.buildings = false, look.clouds = 0));
    assert_between(picture_share(&lit, upper_floors, is_lamplit), 0.004, 0.15);
    assert_between(picture_share(&empty, upper_floors, is_lamplit), 0, 0.001);
    assert_between(picture_share(&empty, (Box){{0, 0}, {1, 0.4}}, is_bright), 0.0005, 0.05);
}

TEST(each_form_of_fog_lowers_far_contrast_and_spares_the_near) {
    // Over the roofs, where the top of the picture is far away whatever the streets do.
    const Camera camera = {{128, 0, 35}, M_PI / 2, -0.45};
    const Image clear = shoot_from(camera, LOOK(look.fog = FOG_OFF));
    const Image clear_street = shoot(VIEW_STREET, LOOK(look.fog = FOG_OFF));
    for (FogForm form = FOG_LINEAR; form < FOG_FORM_COUNT; form++) {
        const Look foggy = LOOK(look.fog = form, look.fog_density = 10);
        const Image roofs = shoot_from(camera, foggy), street = shoot(VIEW_STREET, foggy);
        assert_between(picture_tones(&roofs, DISTANCE).spread / picture_tones(&clear, DISTANCE).spread, 0,
                       0.6);
        assert_between(picture_tones(&street, FEET).spread / picture_tones(&clear_street, FEET).spread, 0.75,
                       1.05);
    }
}

TEST(a_hidden_layer_is_gone) {
    const Box map = {{0.25, 0.05}, {0.75, 0.95}};
    const Image all = shoot(VIEW_TOP, usual), unbuilt = shoot(VIEW_TOP, LOOK(look.buildings = false));
    assert_between(picture_change(&all, &unbuilt), 0.15, 0.6);
    const Image bare = shoot(VIEW_TOP, LOOK(look.buildings = look.streets = look.trees = false));
    assert_between(picture_share(&unbuilt, map, is_asphalt), 0.04, 0.5);
    assert_between(picture_share(&bare, map, is_asphalt), 0, 0.002);
    const Image groundless = shoot(VIEW_TOP, LOOK(look.buildings = look.terrain = look.trees = false));
    assert_between(picture_share(&bare, WHOLE_PICTURE, is_green), 0.4, 1);
    assert_between(picture_share(&groundless, WHOLE_PICTURE, is_green), 0, 0.002);
    const Image wooded = shoot(VIEW_TOP, LOOK(look.buildings = look.terrain = false));
    assert_between(picture_share(&wooded, WHOLE_PICTURE, is_green), 0.005, 0.5);
    const Image carless = shoot(VIEW_TOP, LOOK(look.cars = false));
    assert_between(picture_change(&all, &carless), 0.0002, 0.05);
    const Image wires = shoot(VIEW_TOP, LOOK(look.wireframe = true));
    assert_between(picture_change(&all, &wires), 0.3, 1);
}

TEST(clouds_drift_and_water_moves) {
    Vec2 shore = {0, 128};
    while (!site_is_water(town.city->site, shore))
        shore = vec2_add(shore, (Vec2){1, 0.1});
    const Camera up = {{128, 128, 80}, 0, 0.7}, down = {vec3_at(vec2_add(shore, (Vec2){8, 0}), 3), 0, -1.2};
    const Image sky = shoot_from(up, usual), water = shoot_from(down, usual), again = shoot_from(down, usual);
    frame.seconds = 30;
    const Image later_sky = shoot_from(up, usual), later_water = shoot_from(down, usual);
    frame.seconds = 0;
    assert_between(picture_change(&sky, &later_sky), 0.03, 0.9);
    const size_t bytes = (size_t)water.width_px * (size_t)water.height_px * sizeof *water.pixels;
    assert_memory_equal(water.pixels, again.pixels, bytes);
    assert_memory_not_equal(water.pixels, later_water.pixels, bytes);
}

TEST(a_building_casts_its_shadow_away_from_the_sun) {
    const RoadGraph *graph = &town.city->graph;
    const Street *street = graph->streets.items;
    while (street->bridge || fabs(street->line.items[0].x - array_last(&street->line).x) > 2 ||
           built_up_share(town.index, path_point_at(&street->line, 30, NULL)) < 0.6)
        require(++street < graph->streets.items + graph->streets.count, "no built-up street runs north");
    const Camera camera = {vec3_at(path_point_at(&street->line, 30, NULL), 3), M_PI / 2, -M_PI / 2};
    for (Quality quality = QUALITY_LOW; quality <= QUALITY_HIGH; quality++) {
        const Look built = LOOK(look.hour = 15.5, look.quality = quality, look.trees = look.cars = false);
        Look open = built;
        open.buildings = false;
        const Image shaded = shoot_from(camera, built), sunlit = shoot_from(camera, open);
        assert_between(picture_tones(&shaded, WHOLE_PICTURE).mean /
                           picture_tones(&sunlit, WHOLE_PICTURE).mean,
                       0.5, 0.82);
    }
}

TEST(rooms_are_lit_by_day_and_by_night) {
    for (int32_t hour = 0; hour < 24; hour += 12) {
        const Image hall = shoot(VIEW_INTERIOR, LOOK(look.hour = hour));
        const Tones tones = picture_tones(&hall, WHOLE_PICTURE);
        assert_between(tones.mean, 100, 220);
        assert_between(tones.spread, 15, 100);
        assert_between(picture_share(&hall, WHOLE_PICTURE, is_blue), 0, 0.05);
    }
}

TEST(detail_arrives_off_the_drawing_thread_and_is_freed_behind) {
    const Camera street = street_camera(town.index), aloft = {{128, 128, 900}, 0, M_PI / 2};
    const Image whole = shoot_from(street, usual);
    Indices near = {0};
    city_index_buildings(town.index, box_around(plan_of(street.eye), 20), &near);
    const PieceId facade = {PIECE_FACADE, near.items[0]};
    array_free(&near);
    frame.size_px = (Size){16, 9};
    for (int32_t i = 0; i < 100; i++)
        shoot_from(aloft, usual);
    assert_null(stream_get(renderer_stream(renderer), facade));
    frame.patient = false;
    shoot_from(street, usual);
    assert_null(stream_get(renderer_stream(renderer), facade));
    frame.size_px = (Size){whole.width_px, whole.height_px};
    Image now;
    wait_until((now = shoot_from(street, usual),
                stream_get(renderer_stream(renderer), facade) && picture_change(&now, &whole) < 0.01),
               "the detail never came");
    frame.patient = true;
}

TEST(the_command_writes_shots_and_tours_with_no_display) {
    const char *walk = "env -u DISPLAY citysketch walk town.ini --size 96x54 --quality low";
    run_ok("%s --shot night.png --hour 23 --camera street", walk);
    const Ran *ran = run_ok(" %s --tour --frames 3 -o frames/%%03d.png | tail -1", walk);
    assert_true(strncmp(ran->out, "frame_ms ", 9) == 0 && strtod(ran->out + 9, NULL) > 0);
    assert_string_equal(run_ok("ls frames")->out, "000.png\n001.png\n002.png\n");
    Image night = scratch_image("night.png"), first = scratch_image("frames/000.png"),
          last = scratch_image("frames/002.png");
    assert_int_equal(night.width_px, 96);
    assert_int_equal(night.height_px, 54);
    assert_between(picture_tones(&night, WHOLE_PICTURE).mean, 15,
                   0.6 * picture_tones(&first, WHOLE_PICTURE).mean);
    assert_between(picture_change(&first, &last), 0.02, 0.7);
    image_free(&night);
    image_free(&first);
    image_free(&last);
}

TEST(each_mistake_gets_one_line_and_no_file) {
    static const struct {
        const char *before, *flags;
        int status;
        const char *says;
    } cases[] = {
        {"", "--shot bad.png --camera 1,2,3", 2, "X,Y,Z,YAW,PITCH"},
        {"", "--shot bad.png --hour 25", 2, "0 to 24"},
        {"", "--shot bad.png --size 99999x9", 2, "--size"},
        {"", "--shot bad.jpg", 2, ".png"},
        {"", "--tour -o bad%s.png", 2, "%04d"},
        {"", "--frames 3", 2, "--tour"},
        {"", "--shot missing/bad.png", 1, "missing"},
        {"", "--shot bad.png --camera interior --set buildings.density=0", 1, "no building"},
        {"MESA_GL_VERSION_OVERRIDE=2.1", "--shot bad.png", 1, "citysketch extrude"},
        {"-u DISPLAY -u WAYLAND_DISPLAY", "", 1, "--shot"},
    };
    for (int32_t i = 0; i < COUNT_OF(cases); i++) {
        char *line = string_format("env %s citysketch walk town.ini %s", cases[i].before, cases[i].flags);
        assert_refused(line, cases[i].status, cases[i].says);
        free(line);
    }
    assert_string_equal(run_shell("ls | grep bad")->out, "");
}

static int set_up(void **state) {
    (void)state;
    Error error;
    town = town_from_recipe(RECIPE);
    require(offscreen_open(&offscreen, &error), "%s", error.message);
    usual = look_of(town.city->sections);
    usual.quality = QUALITY_LOW;
    traffic = traffic_new(town.index, &usual, plan_of(street_camera(town.index).eye));
    renderer = renderer_new();
    renderer_set_city(renderer, town.index);
    frame = (FrameDef){.size_px = {240, 135}, .traffic = traffic, .patient = true};
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    for (int32_t i = 0; i < pictures.count; i++)
        image_free(&pictures.items[i]);
    array_free(&pictures);
    traffic_free(traffic);
    renderer_free(renderer);
    offscreen_close(&offscreen);
    town_free(&town);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {RUN(a_street_has_sky_above_and_road_below),
                                       RUN(night_is_darker_and_has_lit_windows_and_stars),
                                       RUN(each_form_of_fog_lowers_far_contrast_and_spares_the_near),
                                       RUN(a_hidden_layer_is_gone),
                                       RUN(clouds_drift_and_water_moves),
                                       RUN(a_building_casts_its_shadow_away_from_the_sun),
                                       RUN(rooms_are_lit_by_day_and_by_night),
                                       RUN(detail_arrives_off_the_drawing_thread_and_is_freed_behind),
                                       RUN(the_command_writes_shots_and_tours_with_no_display),
                                       RUN(each_mistake_gets_one_line_and_no_file)};
    return cmocka_run_group_tests(tests, set_up, tear_down) != 0;
}
