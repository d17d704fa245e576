#include "tests/support/check.h"

#include "core/assets.h"
#include "core/file.h"
#include "extrude/buildings/style/program.h"
#include "tests/extrude/buildings/estate.h"
#include "tests/extrude/buildings/rays.h"
#include "tests/support/program.h"
#include "tests/support/town.h"

static const char WEDGE[] =
    "# a comment\nv 0 0 0\nv 2 0 0\nv 0 5 0\nv 0 0 3\nf 1/1 3/2 2/3\nf 1 2 4\nf -4 -1 -2\nf 2 3 4\n";

static StyleFile file_of(const char *path, const char *text) {
    return (StyleFile){path, string_bytes(text)};
}

typedef struct {
    bool ok;
    Error error;
    int32_t triangles;
    double area;
    Vec3 low, high;
    Vertex last;
} Drawn;

// Runs the rule Wall on a level surface 10 m by 4 m.
static Drawn draw_style(const char *text) {
    Drawn drawn = {.low = {1e9, 1e9, 1e9}, .high = {-1e9, -1e9, -1e9}};
    const StyleFile part = file_of("wedge.obj", WEDGE);
    Style *style = style_compile(file_of("test.style", text), &part, 1, &drawn.error);
    if (!style)
        return drawn;
    Scope scope;
    Mesh mesh = {0};
    scope_open(&scope, style, 1);
    const Element surface = element_from_face((Vec3[]){{0, 0, 0}, {10, 0, 0}, {10, 4, 0}, {0, 4, 0}}, 4,
                                              (Vec3){1, 0, 0}, (Finish){0});
    grammar_run(&(Grammar){.scope = &scope, .mesh = &mesh, .in_open_air = !strstr(text, "fits")}, ENTRY_WALL,
                &surface, 0);
    for (Attribute attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        scope_number(&scope, attribute);
    drawn.ok = !scope.failed;
    drawn.error = scope.failed ? scope.error : (Error){0};
    drawn.triangles = mesh.indices.count / 3;
    for (int32_t i = 0; i < mesh.indices.count; i++) {
        const Vec3 at = triangle_corner(&mesh, i / 3, i % 3);
        drawn.low = (Vec3){fmin(drawn.low.x, at.x), fmin(drawn.low.y, at.y), fmin(drawn.low.z, at.z)};
        drawn.high = (Vec3){fmax(drawn.high.x, at.x), fmax(drawn.high.y, at.y), fmax(drawn.high.z, at.z)};
        drawn.area += space_length(triangle_normal(&mesh, i / 3)) / 6;
        drawn.last = array_last(&mesh.vertices);
    }
    mesh_free(&mesh);
    style_free(style);
    return drawn;
}

static Drawn draw_wall(const char *statements) {
    char *text = string_format(
        "attr two = 2\nrule Strip(wide) { rect(0, 0, wide, height) draw }\nrule Wall { %s }", statements);
    const Drawn drawn = draw_style(text);
    free(text);
    require(drawn.ok, "%s", drawn.error.message);
    return drawn;
}

TEST(each_operation_makes_the_shape_it_should) {
    static const struct {
        const char *statements;
        int32_t triangles;
        Vec3 low, high;
    } cases[] = {
        {"draw", 2, {0, 0, 0}, {10, 4, 0}},
        {"extrude(3) draw", 12, {0, 0, 0}, {10, 4, 3}},
        {"extrude(-3) draw", 12, {0, 0, -3}, {10, 4, 0}},
        {"split x { 1: | ~1: draw | ~2: }", 2, {1, 0, 0}, {4, 4, 0}},
        {"split x { 1: | repeat 2: if index == count - 1 { draw } | 1: }", 2, {7, 0, 0}, {9, 4, 0}},
        {"split y { 3: | 3: draw | 3: draw }", 2, {0, 3, 0}, {10, 4, 0}},
        {"extrude(6) split z { repeat two: draw }", 36, {0, 0, 0}, {10, 4, 6}},
        {"extrude(2) faces { top: draw }", 2, {0, 0, 2}, {10, 4, 2}},
        {"extrude(2) faces { top: | bottom: | side: extrude(1) draw }", 48, {-1, -1, 0}, {11, 5, 2}},
        {"offset(-1) draw", 2, {1, 1, 0}, {9, 3, 0}},
        {"offset(0.5) move(1, 2, 3) draw", 2, {0.5, 1.5, 3}, {11.5, 6.5, 3}},
        {"scale(0.5, 2, 1) draw", 2, {2.5, -2, 0}, {7.5, 6, 0}},
        {"rotate(0, 0, 90) draw", 2, {3, -3, 0}, {7, 7, 0}},
        {"upright draw", 2, {0, 0, 0}, {10, 0, 4}},
        {"beam(0, 1, 10, 1, 0.5) draw", 2, {0, 0.75, 0}, {10, 1.25, 0}},
        {"{ rect(1, 1, 1, 1) } Strip(two * 3 - 1)", 2, {0, 0, 0}, {5, 4, 0}},
        {"if width < 5 or not two { draw } else if two % 2 == 0 { Strip(1) }", 2, {0, 0, 0}, {1, 4, 0}},
        {"choose { 0: draw | 5: Strip(2) }", 2, {0, 0, 0}, {2, 4, 0}},
        {"extrude(1) insert(\"wedge.obj\")", 4, {0, 0, 0}, {10, 4, 1}},
        {"extrude(2) insert(cone)", 16, {0, 0, 0}, {10, 4, 2}},
        {"roof(hip, 45, 0)", 14, {0, 0, 0}, {10, 4, 2.16}},
        {"roof(gable, 45, 0, across)", 14, {0, 0, 0}, {10, 4, 5.16}},
        {"split x { repeat 2: rect(0, 0, 5, 1) if fits { draw } }", 6, {0, 0, 0.03}, {9, 1, 0.03}},
    };
    for (int32_t i = 0; i < COUNT_OF(cases); i++) {
        const Drawn drawn = draw_wall(cases[i].statements);
        require(drawn.triangles == cases[i].triangles &&
                    space_distance(drawn.low, cases[i].low) + space_distance(drawn.high, cases[i].high) <
                        1e-4,
                "%s: %d triangles from %g, %g, %g to %g, %g, %g", cases[i].statements, drawn.triangles,
                drawn.low.x, drawn.low.y, drawn.low.z, drawn.high.x, drawn.high.y, drawn.high.z);
    }
    const Vertex painted = draw_wall("material(wall_of(brick_facade)) colour(shade(#804020, 0.5)) draw").last;
    assert_int_equal(painted.material, MATERIAL_BRICK);
    assert_memory_equal(painted.colour, "\x40\x20\x10", 3);
}

TEST(choices_follow_their_weights) {
    assert_near(draw_wall("split x { repeat 0.1: split y { repeat 0.1: choose { 1: draw | 3: } } }").area, 10,
                1);
}

TEST(a_fault_is_given_its_file_line_and_column) {
    static const char *const cases[][2] = {
        {"attr floors = 3\nattr pitch = 3 +\n", "test.style:3:1: expected a value"},
        {"rule Wall {\n  extrde(1)\n}",
         "test.style:2:3: there is no rule or operation 'extrde'; did you mean 'extrude'?"},
        {"attr flors = 3", "test.style:1:6: nothing uses 'flors'; did you mean 'floors'?"},
        {"rule Wall { move(1, 2) }", "test.style:1:13: move takes 3 values, not 2"},
        {"rule Wall { Band(1) }", "test.style:1:13: Band takes 3 values, not 1"},
        {"attr wall_colour = 7", "test.style:1:20: this must be a colour"},
        {"attr facade = brick", "test.style:1:15: this must be a facade"},
        {"attr pitch = 30deg", "test.style:1:14: '30deg' is not a number"},
        {"attr floors = height", "test.style:1:15: 'height' describes a shape"},
        {"attr floors = pitch attr pitch = floors", "depends on itself"},
        {"extends gothic", "test.style:1:9: expected medieval"},
        {"rule Wall { extrude(1) insert(\"lamp.obj\") }",
         "test.style:1:31: the recipe does not name this part"},
        {"rule Wall { Wall }", "test.style:1:13: rules are nested more than"},
        {"rule Wall { A(40) } rule A(n) { if n > 0 { A(n - 1) A(n - 1) } }", "steps"},
        {"rule Wall { split x { repeat 0.0000001: draw } }", "test.style:1:23: one building takes more than"},
        {"rule Wall { move(999999, 0, 0) draw }", "test.style:1:13: this takes the shape more than"},
    };
    for (int32_t i = 0; i < COUNT_OF(cases); i++) {
        const Drawn drawn = draw_style(cases[i][0]);
        assert_false(drawn.ok);
        assert_contains(drawn.error.message, cases[i][1]);
    }
}

TEST(a_broken_part_is_given_its_line) {
    Part part = {0};
    Error error;
    assert_false(part_read_obj("lamp.obj", "v 0 0 0\nv 1 0 0\nf 1 2 3\n", &part, &error));
    assert_contains(error.message, "lamp.obj:3: ");
    array_free(&part);
}

// Replaces a word or two by others from the language, or a stretch by another stretch.
static void mutate(Text *text, Random *random) {
    static const char *const words[] = {"{",
                                        "}",
                                        "(",
                                        ")",
                                        "|",
                                        ":",
                                        "~",
                                        ",",
                                        "-",
                                        "\"",
                                        "#",
                                        "0",
                                        "999999",
                                        "0.001",
                                        "-3",
                                        "1 / 0",
                                        "repeat",
                                        "split z",
                                        "faces",
                                        "if",
                                        "else",
                                        "rule",
                                        "attr",
                                        "Wall",
                                        "Window",
                                        "draw",
                                        "upright",
                                        "width",
                                        "fits",
                                        "brick",
                                        "hip",
                                        "#102030",
                                        "cone",
                                        "\xFF",
                                        "\n",
                                        "roof(pyramid, 80, 1.5)",
                                        "offset(40)",
                                        "rotate(90, 33, 0)",
                                        "beam(0, 0, 0, 0, 1)",
                                        "insert(\"wedge.obj\")",
                                        "extends modern"};
    const char *old = text_string(text);
    size_t start = (size_t)random_int(random, 0, (int32_t)text->length - 1);
    const bool by_word = random_chance(random, 0.85);
    start += by_word ? strcspn(old + start, " (") : 0;
    start += old[start] != '\0';
    const size_t removed = random_chance(random, 0.5) ? strcspn(old + start, by_word ? " ,)\n" : "\n") : 0;
    Text changed = {0};
    text_add_bytes(&changed, old, start);
    if (by_word)
        text_format(&changed, "%s ", words[random_int(random, 0, COUNT_OF(words) - 1)]);
    else
        text_format(&changed, "%.30s", old + random_int(random, 0, (int32_t)text->length - 1));
    text_add(&changed, old + start + removed);
    text_free(text);
    *text = changed;
}

// Returns whether it got as far as triangles.
static bool build_in_style(Estate *estate, const Text *text, int32_t lot) {
    Error error = {0};
    Buildings *buildings = &estate->city.buildings;
    const StyleFile part = file_of("wedge.obj", WEDGE);
    Style *style = style_compile((StyleFile){"fuzz.style", text_bytes(text)}, &part, 1, &error);
    Brief brief = estate->briefs.items[lot];
    brief.style = style;
    Building building;
    const DesignOutcome outcome = building_design(&brief, buildings->site, &building, &error);
    require((style && outcome != DESIGN_STYLE_FAULT) || strstr(error.message, ".style:"), "%s",
            error.message);
    if (outcome == DESIGN_BUILT) {
        Buildings one = *buildings;
        one.list.items = &building;
        Mesh mesh = {0};
        building_mesh(&one, 0, building.floors < 8 ? DETAIL_INTERIORS : DETAIL_LOW, NULL, &mesh);
        for (int32_t i = 0; i < mesh.vertices.count; i++)
            assert_true(isfinite(mesh.vertices.items[i].position[0] + mesh.vertices.items[i].position[2] +
                                 mesh.vertices.items[i].normal[2]));
        mesh_free(&mesh);
        polygon_free(&building.footprint);
    }
    style_free(style);
    return outcome == DESIGN_BUILT;
}

TEST(mutated_styles_build_or_are_refused) {

    const long rounds = 1200 * (1 + sweep_length());
    Estate *estate = estate_of_every_kind(16, 5, NULL);
    Random random = random_stream(1);
    int32_t built = 0;
    for (int32_t i = 0; i < rounds; i++) {
        char *path = string_format("presets/styles/%s.style", style_names[STYLE_MEDIEVAL + i % 4]);
        Text text = {0};
        text_add(&text, asset_text(path));
        for (int32_t edits = random_int(&random, 1, 2); edits > 0; edits--)
            mutate(&text, &random);
        built += build_in_style(estate, &text, random_int(&random, 0, 15));
        text_free(&text);
        free(path);
    }
    assert_in_range(built, rounds / 20, rounds / 2);
    estate_free(estate);
}

static Text manual(void) {
    Text text = {0};
    Error error;
    require(file_read("docs/styles.md", 1 << 20, &text, &error), "%s", error.message);
    return text;
}

static void assert_documented(const Text *page, const char *name) {
    char *quoted = string_format("`%s", name);
    require(strstr(page->chars, quoted), "docs/styles.md lacks %s", name);
    free(quoted);
}

TEST(the_manual_lists_the_whole_language) {
    Text page = manual();
    for (int32_t i = 0; i < OPERATION_COUNT; i++)
        assert_documented(&page, operation_signatures[i].name);
    for (int32_t i = FUNCTION_MIN; i < FUNCTION_COUNT; i++)
        assert_documented(&page, function_signatures[i].name);
    for (int32_t i = 0; i < ATTRIBUTE_COUNT; i++)
        assert_documented(&page, attribute_infos[i].name);
    for (Material i = 0; i < MATERIAL_COUNT; i++)
        assert_documented(&page, material_info(i)->name);
    const char *const *lists[] = {variable_names, entry_names, part_names, facing_names};
    for (int32_t i = 0; i < COUNT_OF(lists); i++)
        for (const char *const *name = lists[i]; *name; name++)
            assert_documented(&page, *name);
    text_free(&page);
}

// The worked example is every block fenced as `style`, in order.
TEST(the_manuals_example_builds_a_town_and_travels_in_its_map) {
    Text page = manual(), example = {0};
    for (const char *at = page.chars; (at = strstr(at, "```style\n"));) {
        at += strlen("```style\n");
        text_add_bytes(&example, at, (size_t)(strstr(at, "```") - at));
    }
    scratch_write("canal.style", text_string(&example));
    scratch_write("town.ini", small_town);
    run_ok("citysketch map town.ini --set buildings.style_file=canal.style -o town.png && rm canal.style");
    assert_true(stat_of("town.png", "buildings") > 20);
    assert_contains(run_ok("citysketch stats town.png")->out, "\"canal\"");
    text_free(&page);
    text_free(&example);
}

TEST(the_program_refuses_a_runaway_rule_and_odd_settings_in_one_line) {
    scratch_write("town.ini", small_town);
    scratch_write("loop.style", "extends classical\nrule Window { Window }\n");
    assert_refused("citysketch stats town.ini --set buildings.style_file=loop.style", 1, "loop.style:2:15: ");
    scratch_write("shares.ini", "[grid.a]\n[buildings]\nshares = 0, 0\n");
    assert_refused("citysketch stats shares.ini", 1, "shares needs");
}

TEST_MAIN(RUN(each_operation_makes_the_shape_it_should), RUN(choices_follow_their_weights),
          RUN(a_fault_is_given_its_file_line_and_column), RUN(a_broken_part_is_given_its_line),
          RUN(mutated_styles_build_or_are_refused), RUN(the_manual_lists_the_whole_language),
          RUN(the_manuals_example_builds_a_town_and_travels_in_its_map),
          RUN(the_program_refuses_a_runaway_rule_and_odd_settings_in_one_line))
