#include "tests/support/check.h"

#include "core/byte_order.h"
#include "extrude/terrain/trees.h"
#include "sketch/export/city_model.h"
#include "sketch/pipeline/project.h"
#include "tests/sketch/export/hamlet.h"
#include "tests/support/program.h"
#include "tests/support/town.h"

#include <cjson/cJSON.h>
#include <omp.h>
#include <unistd.h>

static const Box CORNER = {{0, 0}, {90, 70}};
static Project *project;

static const City *hamlet(void) {
    if (!project) {
        hamlet_write();
        Progress progress = {0};
        Error error;
        project = project_open(&(DocumentDef){.source = scratch_path("hamlet.ini")}, &progress, &error);
        require(project && project_run(project, STAGE_BUILDINGS, &progress, &error), "%s", error.message);
        progress_free(&progress);
    }
    return &project->city;
}

static void write_model(ModelDef def, ModelFormat format, const char *name) {
    def.city = hamlet();
    Error error;
    require(city_write_model(def, format, scratch_path(name), &(Progress){0}, &error), "%s", error.message);
}

static cJSON *json_of(const Text *glb) {
    return cJSON_ParseWithLength(glb->chars + 20, read_little((const uint8_t *)glb->chars + 12, 4));
}

static double number_in(const cJSON *object, const char *key) {
    return cJSON_GetNumberValue(cJSON_GetObjectItem(object, key));
}

static const cJSON *item_of(const cJSON *json, const char *list, const cJSON *owner, const char *key) {
    return cJSON_GetArrayItem(cJSON_GetObjectItem(json, list), (int)number_in(owner, key));
}

static const char *name_of(const cJSON *object) {
    return cJSON_GetStringValue(cJSON_GetObjectItem(object, "name"));
}

typedef struct {
    double faces, low[3], high[3];
} Summary;

static Summary assimp_summary(const char *name) {
    const char *out = run_ok("assimp info %s --raw --silent", name)->out;
    Summary summary = {.faces = number_after(out, "Faces:")};
    for (int end = 0; end < 2; end++) {
        const char *line = strstr(out, end ? "Maximum point" : "Minimum point");
        require(line, "assimp gave no bounds");
        char *at = strchr(line, '(') + 1;
        for (int axis = 0; axis < 3; axis++)
            (end ? summary.high : summary.low)[axis] = strtod(at, &at);
    }
    return summary;
}

TEST(the_khronos_validator_finds_no_fault_at_any_detail) {
    hamlet();
    run_ok("citysketch extrude hamlet.ini -o low.glb --trees merged --set 'names.town=\"\\' && "
           "citysketch extrude hamlet.ini -o high.glb --detail high --region 90,70,0,0 --trees instanced");
    write_model((ModelDef){.detail = DETAIL_INTERIORS, .region = CORNER, .split_buildings = true}, MODEL_GLB,
                "rooms.glb");
    char root[512];
    require(getcwd(root, sizeof root), "no working folder");
    const char *out =
        run_ok("NODE_PATH='%s/build/readers/node_modules' node '%s/tests/sketch/export/validate_glb.js' "
               "low.glb high.glb rooms.glb",
               root, root)
            ->out;
    assert_between(number_after(out, "low.glb: 0 faults,"), 1000, INFINITY);
    assert_between(number_after(out, "rooms.glb: 0 faults,"), number_after(out, "high.glb: 0 faults,") + 1000,
                   INFINITY);
}

TEST(assimp_reads_one_upright_city_from_glb_and_obj) {
    const ModelDef def = {.region = {{20, 30}, {150, 110}}, .trees = TREES_NONE};
    write_model(def, MODEL_GLB, "part.glb");
    write_model(def, MODEL_OBJ, "a part.obj");
    const Summary glb = assimp_summary("part.glb"), obj = assimp_summary("'a part.obj'");
    assert_near(obj.faces, glb.faces, 0);
    // Eaves may reach over the cut.
    const double low[] = {20, -5, -110}, high[] = {150, 35, -30}, slack[] = {1, 15, 1};
    for (int axis = 0; axis < 3; axis++) {
        assert_near(glb.low[axis], low[axis], slack[axis]);
        assert_near(glb.high[axis], high[axis], 2 * slack[axis]);
        assert_near(obj.low[axis], glb.low[axis], 0.001);
        assert_near(obj.high[axis], glb.high[axis], 0.001);
    }
    run_ok("grep -qx 'mtllib a_part.mtl' 'a part.obj' && sed -n 's/^map_Kd //p' a_part.mtl | xargs pngcheck "
           "-q && "
           "sed -n 's/^usemtl //p' 'a part.obj' | sort -u >used && sed -n 's/^newmtl //p' a_part.mtl | sort "
           "| cmp used");
}

TEST(each_building_and_tree_is_a_node_in_its_place) {
    const City *city = hamlet();
    write_model((ModelDef){.split_buildings = true, .trees = TREES_SHARED}, MODEL_GLB, "split.glb");
    Text glb = scratch_read("split.glb");
    cJSON *json = json_of(&glb);
    int32_t buildings = 0, trees = 0;
    const cJSON *node = NULL;
    cJSON_ArrayForEach(node, cJSON_GetObjectItem(json, "nodes")) {
        const cJSON *extras = cJSON_GetObjectItem(node, "extras"),
                    *place = cJSON_GetObjectItem(node, "translation");
        if (!place)
            continue;
        const Vec2 position = {cJSON_GetArrayItem(place, 0)->valuedouble,
                               -cJSON_GetArrayItem(place, 2)->valuedouble};
        if (extras) {
            const Building *building = &city->buildings.list.items[(int)number_in(extras, "id")];
            assert_near(number_in(extras, "height"), building->height, 0.0051);
            assert_near(vec2_distance(position, ring_centroid(&building->footprint.outline)), 0, 0.001);
            buildings++;
        } else {
            assert_near(vec2_distance(position,
                                      city->trees.items[(int)number_after(name_of(node), "tree_")].position),
                        0, 0.001);
            assert_non_null(strstr("oak lime poplar pine", name_of(item_of(json, "meshes", node, "mesh"))));
            trees++;
        }
    }
    assert_near(buildings, stat_of("hamlet.ini", "buildings"), 0);
    assert_int_equal(trees, city->trees.count);
    assert_true(buildings && trees);
    cJSON_Delete(json);
    text_free(&glb);
}

// In how many places the merged trees' `attribute` is stored.
static int32_t views_of_trees(const cJSON *json, const char *attribute) {
    bool *seen = NEW(bool, cJSON_GetArraySize(cJSON_GetObjectItem(json, "bufferViews")));
    int32_t count = 0;
    const cJSON *mesh = NULL, *primitive = NULL;
    cJSON_ArrayForEach(mesh, cJSON_GetObjectItem(json, "meshes")) {
        if (!strstr(name_of(mesh), "trees_"))
            continue;
        cJSON_ArrayForEach(primitive, cJSON_GetObjectItem(mesh, "primitives")) {
            const cJSON *accessor =
                item_of(json, "accessors", cJSON_GetObjectItem(primitive, "attributes"), attribute);
            const int view = (int)number_in(accessor, "bufferView");
            count += !seen[view];
            seen[view] = true;
        }
    }
    free(seen);
    return count;
}

TEST(a_forest_takes_few_nodes_and_stores_each_species_once) {
    scratch_write("forest.ini",
                  "[map]\nsize = 700\n[zone.wood]\nground = park\nregion = circle 350, 350, 320\n"
                  "[grid.roads]\nspacing = 60\n");
    assert_between(stat_of("forest.ini", "trees"), 1000, INFINITY);
    run_ok("citysketch extrude forest.ini -o forest.glb");
    Text glb = scratch_read("forest.glb");
    cJSON *json = json_of(&glb);
    assert_between(cJSON_GetArraySize(cJSON_GetObjectItem(json, "nodes")), 1, 325);
    assert_between(views_of_trees(json, "POSITION"), 25, INFINITY);
    const char *const shared[] = {"NORMAL", "TEXCOORD_0", "COLOR_0"};
    for (int i = 0; i < COUNT_OF(shared); i++)
        assert_between(views_of_trees(json, shared[i]), 1, TREE_SPECIES_COUNT);
    cJSON_Delete(json);
    text_free(&glb);
}

TEST(merged_trees_stand_where_the_data_has_them) {
    write_model((ModelDef){.trees = TREES_MERGED}, MODEL_GLB, "groves.glb");
    write_model((ModelDef){0}, MODEL_OBJ, "groves.obj");
    assert_near(assimp_summary("groves.glb").faces, assimp_summary("groves.obj").faces, 0);
    run_ok("assimp export groves.glb read.obj && "
           "awk '$1 == \"v\" { v[++n] = $2 \" \" (-$4) \" \" $3 } $1 == \"g\" { tree = /trees_/ } "
           "$1 == \"f\" && tree { for (i = 2; i <= 4; i++) print v[$i + 0] }' read.obj | sort -u >points");
    Text points = scratch_read("points");
    const City *city = hamlet();
    for (int32_t i = 0; i < city->trees.count; i++) {
        const Tree *tree = &city->trees.items[i];
        const double top = site_height(city->site, tree->position) + tree->height;
        bool topped = false;
        for (char *at = points.chars; at[0] && at[1] && !topped;) {
            Vec2 position;
            position.x = strtod(at, &at);
            position.y = strtod(at, &at);
            topped = fabs(strtod(at, &at) - top) < 0.002 &&
                     vec2_distance(position, tree->position) < tree->height / 4;
        }
        require(topped, "tree %d has no top at %g m", i, top);
    }
    assert_true(city->trees.count > 0);
    text_free(&points);
}

TEST(vertex_colours_are_linear) {
    write_model((ModelDef){0}, MODEL_GLB, "city.glb");
    Text glb = scratch_read("city.glb");
    cJSON *json = json_of(&glb);
    const cJSON *mesh = cJSON_GetObjectItem(json, "meshes")->child;
    while (mesh && strncmp(name_of(mesh), "water", strlen("water")) != 0)
        mesh = mesh->next;
    const cJSON *attributes =
        cJSON_GetObjectItem(cJSON_GetArrayItem(cJSON_GetObjectItem(mesh, "primitives"), 0), "attributes");
    const cJSON *accessor = item_of(json, "accessors", attributes, "COLOR_0");
    require(accessor, "there is no water");
    const double offset = number_in(item_of(json, "bufferViews", accessor, "bufferView"), "byteOffset") +
                          number_in(accessor, "byteOffset");
    const uint8_t *file = (const uint8_t *)glb.chars,
                  *colour = file + 28 + read_little(file + 12, 4) + (size_t)offset;
    for (size_t channel = 0; channel < 3; channel++)
        assert_near(read_little(colour + 2 * channel, 2) / 65535.0,
                    pow((WATER_COLOUR >> (16 - 8 * channel) & 255) / 255.0, 2.2), 0.01);
    cJSON_Delete(json);
    text_free(&glb);
}

TEST(a_print_is_closed_solids_on_a_base) {
    const City *city = hamlet();
    run_ok("citysketch extrude hamlet.ini -o city.stl --size 45");
    const Summary stl = assimp_summary("city.stl");
    assert_near(stl.high[0], 45, 0.05);
    assert_near(stl.high[1], 30, 0.05);
    assert_near(stl.low[2], 0, 0);
    const char *out = run_ok("admesh --exact --normal-directions city.stl")->out;
    assert_near(number_after(out, "Number of facets                 :"), stl.faces, 0);
    assert_near(number_after(out, "Total disconnected facets        :"), 0, 0);
    assert_near(number_after(out, "Degenerate facets     :"), 0, 0);
    assert_near(number_after(out, "Facets reversed       :"), 0, 0);
    assert_between(number_after(out, "Number of parts       :"), 1 + city->buildings.list.count,
                   1 + MOST_MASSES * city->buildings.list.count);
    assert_between(number_after(out, "Volume   :"), 45 * 30 * 3, 45 * 30 * stl.high[2]);
}

TEST(threads_change_no_byte) {
    for (ModelFormat format = 0; format < MODEL_FORMAT_COUNT; format++) {
        const ModelDef def = {.region = {{100, 100}, {160, 150}}, .print_size = 20, .trees = TREES_MERGED};
        omp_set_num_threads(3);
        write_model(def, format, "model");
        run_ok("mv model threaded");
        omp_set_num_threads(1);
        write_model(def, format, "model");
        assert_true(scratch_files_equal("model", "threaded"));
    }
}

TEST(a_refused_or_cancelled_model_leaves_the_old_file) {
    run_ok("mkdir kept && echo old >kept/model");
    Error error;
    assert_false(
        model_write_glb(&(ModelDef){hamlet(), .most_bytes = 100000}, scratch_path("kept/model"), &error));
    assert_contains(error.message, "--region");
    for (ModelFormat format = 0; format < MODEL_FORMAT_COUNT; format++)
        assert_false(city_write_model((ModelDef){hamlet(), .print_size = 10}, format,
                                      scratch_path("kept/model"), &(Progress){.cancelled = true}, &error));
    assert_string_equal(run_ok("ls -A kept; cat kept/model")->out, "model\nold\n");
}

TEST(a_failed_obj_leaves_the_old_textures) {
    hamlet();
    const char *const sums = "find late.obj late_textures -type f | sort | xargs cksum";
    run_ok("citysketch extrude hamlet.ini -o late.obj && %s >before && rm late.mtl && mkdir late.mtl", sums);
    assert_refused("citysketch extrude hamlet.ini --seed 5 -o late.obj", 1, "late.mtl");
    run_ok("%s | cmp before", sums);
}

TEST(bad_flags_are_refused) {
    hamlet();
    assert_refused("citysketch extrude hamlet.ini -o x.glb --region 1,2,3", 2, "two opposite corners");
    assert_refused("citysketch extrude hamlet.ini -o x.glb --region 400,0,500,100", 1, "0,0,300,200");
    assert_refused("citysketch extrude hamlet.ini -o x.glb --size 100", 2, ".stl");
    assert_refused("citysketch extrude hamlet.ini -o x.stl --detail high", 2, "--detail");
    assert_refused("citysketch extrude hamlet.ini -o x.obj --trees instanced", 2, ".glb");
}

TEST_MAIN(RUN(the_khronos_validator_finds_no_fault_at_any_detail),
          RUN(assimp_reads_one_upright_city_from_glb_and_obj),
          RUN(each_building_and_tree_is_a_node_in_its_place),
          RUN(a_forest_takes_few_nodes_and_stores_each_species_once),
          RUN(merged_trees_stand_where_the_data_has_them), RUN(vertex_colours_are_linear),
          RUN(a_print_is_closed_solids_on_a_base), RUN(threads_change_no_byte),
          RUN(a_refused_or_cancelled_model_leaves_the_old_file), RUN(a_failed_obj_leaves_the_old_textures),
          RUN(bad_flags_are_refused))
