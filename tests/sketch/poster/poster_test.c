// What a poster shows, on a town drawn here.
#include "tests/support/check.h"

#include "core/file.h"
#include "sketch/document/map_png.h"
#include "sketch/poster/parts.h"
#include "tests/support/program.h"
#include "tests/support/town.h"

static const Vec2 LAKE = {140, 330}, PARK = {330, 250};
static const double RIVER_Y = 140, COAST_X = 470;

static void add_line(cairo_t *pen, double width, Vec2 from, Vec2 to) {
    cairo_set_line_width(pen, width);
    pen_add_path(pen, &(Path){(Vec2[]){from, to}, 2, 2});
    cairo_stroke(pen);
}

static void write_mask(void) {
    Canvas mask = canvas_new(600, 420, 1);
    cairo_t *pen = canvas_pen(&mask);
    pen_set_colour(pen, ground_colours[GROUND_WATER]);
    add_line(pen, 22, (Vec2){0, RIVER_Y}, (Vec2){600, RIVER_Y});
    add_line(pen, 70, LAKE, LAKE);
    add_line(pen, 200, (Vec2){COAST_X + 100, 0}, (Vec2){COAST_X + 100, 420});
    pen_set_colour(pen, ground_colours[GROUND_PARK]);
    add_line(pen, 60, PARK, PARK);
    pen_set_colour(pen, STREET_COLOUR);
    for (int i = 0; i < 4; i++) {
        const double x = (double[]){40, 220, 280, 400}[i], y = (double[]){40, 90, 200, 390}[i];
        add_line(pen, i == 1 ? 16 : 7, (Vec2){x, 0}, (Vec2){x, 420});
        add_line(pen, 7, (Vec2){0, y}, (Vec2){400, y});
    }
    cairo_arc_negative(pen, 130, 110, 170, radians(122), radians(58));
    cairo_stroke(pen);
    cairo_destroy(pen);
    Text file = {0};
    mask_png_encode(&mask, &file);
    assert_true(file_write(scratch_path("mask.png"), text_bytes(&file), &(Error){0}));
    text_free(&file);
    canvas_free(&mask);
}

static Project *town;

static Project *open_town(void) {
    if (town)
        return town;
    write_mask();
    scratch_write("words.txt", "[river]\nRiver\n[lake]\nLake\n[sea]\nSea\n[park]\nPark\n");
    scratch_write("town.ini",
                  "[map]\nsize = 600x420\nmask = mask.png\n[names]\nwords = words.txt\ntown = Ham\n");
    Progress progress = {0};
    Error error;
    town = project_open(&(DocumentDef){.source = scratch_path("town.ini")}, &progress, &error);
    require(town && project_run(town, STAGE_BUILDINGS, &progress, &error), "%s", error.message);
    progress_free(&progress);
    return town;
}

// Of the town, with these keys and values, and the defaults otherwise.
#define POSTER(...) make_poster((const char *const[]){__VA_ARGS__, NULL})

static Poster *make_poster(const char *const *settings) {
    PosterDef *def = (PosterDef *)sections_find(open_town()->city.sections, &poster_table, "");
    settings_reset(&poster_table, def);
    Error error;
    for (; *settings; settings += 2)
        require(setting_parse(settings_find(&poster_table, settings[0]), settings[1], def, &error), "%s",
                error.message);
    Text notes = {0};
    Poster *poster = poster_new(town, &notes, &error);
    require(poster, "%s", error.message);
    assert_string_equal(text_string(&notes), "");
    return poster;
}

static const Label *find_label(const Poster *poster, const char *text) {
    for (int32_t i = 0; i < poster->labels.count; i++)
        if (strcmp(poster->labels.items[i].text, text) == 0)
            return &poster->labels.items[i];
    return NULL;
}

static Vec2 middle_of(const Poster *poster, const char *text) {
    const Label *label = find_label(poster, text);
    require(label, "no label says '%s'", text);
    return path_point_at(&label->spine, path_length(&label->spine) / 2, NULL);
}

// The mean colour of a square metre.
static uint32_t colour_at(const Poster *poster, Vec2 position) {
    Canvas dot = canvas_new(1, 1, 1);
    cairo_t *pen = canvas_pen(&dot);
    cairo_translate(pen, 0.5 - position.x, 0.5 - position.y);
    poster_draw(poster, pen);
    cairo_destroy(pen);
    const uint32_t colour = dot.pixels[0] & 0xFFFFFF;
    canvas_free(&dot);
    return colour;
}

// Inks each label alone, halo and all, and looks for a pixel that another has inked.
static void assert_apart(const Poster *poster) {
    const Box sheet = poster_sheet(poster);
    Canvas page = canvas_new((int32_t)(2 * (sheet.high.x - sheet.low.x)),
                             (int32_t)(2 * (sheet.high.y - sheet.low.y)), 0.5);
    cairo_t *pen = canvas_pen(&page);
    cairo_translate(pen, -sheet.low.x, -sheet.low.y);
    cairo_set_antialias(pen, CAIRO_ANTIALIAS_NONE);
    cairo_set_operator(pen, CAIRO_OPERATOR_ADD);
    for (int32_t i = 0; i < poster->labels.count; i++) {
        const Label *label = &poster->labels.items[i];
        cairo_append_path(pen, label->outline);
        cairo_set_line_width(pen, 0.1 * label->size);
        pen_set_colour(pen, 0x010000);
        cairo_fill_preserve(pen);
        pen_set_colour(pen, 0x000100);
        cairo_stroke(pen);
    }
    size_t inked = 0;
    for (size_t i = 0; i < canvas_area_px(&page); i++) {
        require((page.pixels[i] & 0xFEFE00) == 0, "two labels share pixel %zu", i);
        inked += (page.pixels[i] & 0xFFFF00) != 0;
    }
    assert_true(inked > 2000);
    cairo_destroy(pen);
    canvas_free(&page);
}

TEST(labels_never_collide) {
    for (const char *const *style = poster_styles; *style; style++) {
        Poster *poster = POSTER("style", *style, "label_scale", "3", "margin",
                                style == poster_styles ? "off" : "on", "grid", "square");
        assert_apart(poster);
        poster_free(poster);
    }
}

static double distance_to_road(const RoadGraph *graph, const char *name, Vec2 point) {
    double least = INFINITY;
    for (int32_t i = 0; i < graph->streets.count; i++) {
        const Street *street = &graph->streets.items[i];
        for (int32_t k = 1; k < street->line.count && !strcmp(graph->roads.items[street->road].name, name);
             k++)
            least = fmin(least, segment_distance(street->line.items[k - 1], street->line.items[k], point));
    }
    return least;
}

TEST(street_names_follow_their_streets_the_right_way_up) {
    Poster *poster = POSTER("label_scale", "1.5");
    int32_t named = 0, curved = 0;
    for (int32_t i = 0; i < poster->labels.count; i++) {
        const Label *label = &poster->labels.items[i];
        if (label->look != &poster->style.street_names && label->look != &poster->style.main_names)
            continue;
        named++;
        curved += label->spine.count > 2;
        for (int32_t k = 0; k < label->spine.count; k++)
            assert_between(distance_to_road(&town->city.graph, label->text, label->spine.items[k]), 0, 2);
        assert_between(vec2_unit(vec2_sub(array_last(&label->spine), label->spine.items[0])).x, -0.06, 1);
    }
    assert_between(named, 9, 30);
    assert_true(curved > 0);
    poster_free(poster);
}

TEST(each_water_and_park_is_named_for_what_it_is) {
    Poster *poster = POSTER("style", "atlas");
    assert_between(vec2_distance(middle_of(poster, "Lake"), LAKE), 0, 12);
    assert_between(vec2_distance(middle_of(poster, "Park"), PARK), 0, 12);
    assert_near(middle_of(poster, "River").y, RIVER_Y, 4);
    assert_between(middle_of(poster, "Sea").x, COAST_X + 20, 580);
    poster_free(poster);
}

TEST(things_are_drawn_where_they_are_on_the_map) {
    Poster *poster = POSTER("labels", "off");
    const PosterStyle *style = &poster->style;
    assert_int_equal(colour_at(poster, (Vec2){220, RIVER_Y}), style->streets.arterial);
    assert_int_equal(colour_at(poster, (Vec2){280, RIVER_Y}), style->streets.local);
    assert_int_equal(colour_at(poster, (Vec2){570, 300}), style->water.deep);
    assert_int_equal(colour_at(poster, (Vec2){-10, 300}), style->sheet.paper);
    // No casing crosses the mouth of a side street. Shadows may fall there, but figure-ground has none.
    poster_free(poster);
    poster = POSTER("labels", "off", "style", "figure-ground");
    for (int x = 200; x < 240; x++)
        assert_int_equal(colour_at(poster, (Vec2){x, 90}), poster->style.streets.local);
    poster_free(poster);
}

TEST(the_scale_bar_is_true_and_each_part_has_its_switch) {
    Poster *poster = POSTER("style", "atlas");
    assert_near(middle_of(poster, "100 m").x - middle_of(poster, "0").x, 100, 1e-6);
    assert_true(middle_of(poster, "N").y < 0 && middle_of(poster, "Ham").y < 0);
    poster_free(poster);
    static const char *const switches[][2] = {
        {"title", "Ham"}, {"scale_bar", "100 m"}, {"north_arrow", "N"}, {"labels", "Lake"}};
    for (int off = 0; off < COUNT_OF(switches); off++) {
        poster = POSTER(switches[off][0], "off");
        for (int i = 0; i < COUNT_OF(switches); i++)
            assert_int_equal(find_label(poster, switches[i][1]) == NULL, i == off);
        poster_free(poster);
    }
}

TEST(grid_lines_start_from_the_top_left_corner) {
    Poster *square = POSTER("grid", "square", "grid_size", "50"),
           *hex = POSTER("grid", "hex", "grid_size", "60");
    const uint32_t sea = square->style.water.deep;
    assert_int_not_equal(colour_at(square, (Vec2){575, 370}), sea);
    assert_int_equal(colour_at(square, (Vec2){575, 350}), sea);
    assert_near(middle_of(square, "B").x, 75, 1e-6);
    const double column = (1.5 * 10 + 1) * 60 / sqrt(3);
    assert_int_not_equal(colour_at(hex, (Vec2){column, 360}), sea);
    assert_int_equal(colour_at(hex, (Vec2){column, 390}), sea);
    poster_free(square);
    poster_free(hex);
}

TEST(a_long_title_is_shrunk_to_the_sheet_and_loses_no_letter) {
    Poster *poster = POSTER("title", "The Free and Hanseatic City of Ham, with its Liberties and Suburbs");
    const Label *title = &poster->labels.items[0];
    while (!title->heading)
        title++;
    double left = INFINITY, right = -INFINITY;
    for (const cairo_path_data_t *at = title->outline->data;
         at < title->outline->data + title->outline->num_data; at += at->header.length)
        if (at->header.type == CAIRO_PATH_LINE_TO) {
            left = fmin(left, at[1].point.x);
            right = fmax(right, at[1].point.x);
        }
    assert_near(right - left, label_width(title), title->size);
    assert_true(left > middle_of(poster, "100 m").x && right < middle_of(poster, "N").x);
    poster_free(poster);
}

TEST(hills_are_lit_from_the_north_west_and_their_contours_are_true) {
    const Terrain kept = open_town()->city.terrain;
    const Vec2 top = {135, 260};
    HeightGrid hill = heights_new(151, 106, (Vec2){600, 420});
    for (int32_t y = 0; y < hill.rows; y++)
        for (int32_t x = 0; x < hill.columns; x++)
            heights_row(&hill, y)[x] = (float)fmax(0, 30 - 0.15 * vec2_distance(top, (Vec2){4 * x, 4 * y}));
    town->city.terrain = (Terrain){.ground = hill};
    Poster *shaded = POSTER("contours", "off", "labels", "off"), *plain = POSTER("hill_shading", "off");
    town->city.terrain = kept;
    int32_t numbered = 0, gain[2] = {0};
    for (int32_t i = 0; i < plain->labels.count; i++) {
        const Label *label = &plain->labels.items[i];
        if (label->colour == plain->style.relief.contour) {
            assert_near(heights_at(&hill, label->spine.items[0]), strtod(label->text, NULL), 0.2);
            numbered++;
        }
    }
    for (int i = 0; i < 40; i++) {
        const Vec2 at = vec2_along(top, (Vec2){1, -1}, (i % 2 ? 1 : -1) * (20 + i));
        gain[i % 2] += (int)(colour_at(shaded, at) >> 16) - (int)(colour_at(plain, at) >> 16);
    }
    require(numbered > 0 && gain[0] > 0 && gain[1] < -100, "%d numbers; gains %d, %d", numbered, gain[0],
            gain[1]);
    poster_free(shaded);
    poster_free(plain);
    heights_free(&hill);
}

TEST(bands_meet_without_a_seam) {
    Poster *poster = POSTER("style", "parchment", "size", "1700");
    Error error;
    require(poster_write(poster, town, scratch_path("bands.png"), &error), "%s", error.message);
    Image banded = scratch_image("bands.png");
    Canvas whole = canvas_new(banded.width_px, banded.height_px, 1);
    cairo_t *pen = canvas_pen(&whole);
    cairo_identity_matrix(pen);
    poster_paint_page(poster, (Vec2){whole.width_px, whole.height_px}, LETTERS_AS_SHAPES, pen);
    cairo_destroy(pen);
    for (int32_t row = 0; row < whole.height_px; row++) {
        int32_t difference = 0;
        for (size_t i = canvas_index(&whole, 0, row); i < canvas_index(&whole, 0, row + 1); i++)
            difference += abs((int)(whole.pixels[i] >> 8 & 255) - (int)(banded.pixels[i] >> 8 & 255));
        require(difference < whole.width_px / 5, "row %d differs by %d", row, difference);
    }
    canvas_free(&whole);
    image_free(&banded);
    poster_free(poster);
}

TEST_MAIN(RUN(labels_never_collide), RUN(street_names_follow_their_streets_the_right_way_up),
          RUN(each_water_and_park_is_named_for_what_it_is), RUN(things_are_drawn_where_they_are_on_the_map),
          RUN(the_scale_bar_is_true_and_each_part_has_its_switch),
          RUN(grid_lines_start_from_the_top_left_corner),
          RUN(a_long_title_is_shrunk_to_the_sheet_and_loses_no_letter),
          RUN(hills_are_lit_from_the_north_west_and_their_contours_are_true), RUN(bands_meet_without_a_seam))
