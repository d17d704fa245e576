#include "extrude/scene/draw/woods.h"

#include "core/random.h"
#include "extrude/mesh/tree_mesh.h"
#include "extrude/scene/draw/globals.h"
#include "extrude/scene/draw/target.h"
#include "extrude/scene/draw/textures.h"
#include "extrude/scene/pieces/light_map.h"
#include "extrude/terrain/trees.h"

typedef enum { FORM_FINE, FORM_PLAIN, FORM_BILLBOARD, FORM_COUNT } Form;

// Each species has two layers of the texture: from the side, and from above.
enum { BILLBOARD_PX = 128, BILLBOARD_LAYERS = 2 * TREE_SPECIES_COUNT };
static const double BILLBOARD_HALF = 0.55; // of its side, in tree heights
static const double USUAL_HEIGHT = 12;     // metres; a smaller tree turns plain sooner

typedef struct {
    Instance instance;
    int32_t species;
} Planted;

// Trees that are culled together.
typedef struct {
    Bounds bounds;
    ARRAY(Planted) trees;
} Grove;

struct Woods {
    const CityIndex *index;
    Model models[TREE_SPECIES_COUNT][FORM_COUNT];
    Instances chosen[TREE_SPECIES_COUNT][FORM_COUNT];
    ARRAY(Grove) groves; // one for each tile, filled when first seen; then those beyond the map
    GLuint billboards, buffer;
};

static bool is_leaf(const Vertex *vertex) {
    return vertex->material != MATERIAL_BARK;
}

// A square seen from both sides. Its normals fan out from the middle, as those of a round crown would.
static void add_card(Mesh *mesh, Vec3 centre, Vec3 right, Vec3 up, int32_t layer) {
    for (int32_t side = -1; side <= 1; side += 2) {
        const uint32_t first = (uint32_t)mesh->vertices.count;
        for (int32_t corner = 0; corner < 4; corner++) {
            const Vec2 uv = {corner % 2, corner < 2 ? 0 : 1};
            const Vec3 out = space_along(space_scale(right, 2 * uv.x - 1), up, 2 * uv.y - 1);
            const Vec3 normal =
                space_along(space_along((Vec3){0, 0, 0.55}, out, 0.9), space_cross(right, up), 0.35 * side);
            mesh_add_vertex(mesh, space_along(centre, out, BILLBOARD_HALF), space_unit(normal), uv,
                            (Finish){(Material)layer, 0xFFFFFF});
        }
        mesh_add_triangle(mesh, first, first + (side > 0 ? 1 : 3), first + (side > 0 ? 3 : 1));
        mesh_add_triangle(mesh, first, first + (side > 0 ? 3 : 2), first + (side > 0 ? 2 : 3));
    }
}

static bool always(const Vertex *vertex) {
    return vertex != NULL;
}

static Model model_for(int32_t species, Form form) {
    Mesh mesh = {0};
    if (form == FORM_BILLBOARD) {
        const Vec3 east = {1, 0, 0}, north = {0, 1, 0}, up = {0, 0, 1};
        add_card(&mesh, (Vec3){0, 0, species == TREE_PINE ? 0.3 : 0.58}, east, north, 2 * species + 1);
        add_card(&mesh, (Vec3){0, 0, 0.5}, east, up, 2 * species);
        add_card(&mesh, (Vec3){0, 0, 0.5}, north, up, 2 * species);
    } else {
        tree_mesh(species, form == FORM_FINE ? DETAIL_HIGH : DETAIL_LOW, &mesh);
    }
    const Model model = model_of_mesh(&mesh, form == FORM_BILLBOARD ? always : is_leaf);
    mesh_free(&mesh);
    return model;
}

static void bake_billboards(Woods *woods, Programs *programs) {
    woods->billboards =
        texture_begin(UNIT_BILLBOARDS, GL_TEXTURE_2D_ARRAY, GL_LINEAR_MIPMAP_NEAREST, GL_CLAMP_TO_EDGE);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA8, BILLBOARD_PX, BILLBOARD_PX, BILLBOARD_LAYERS, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, NULL);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAX_LEVEL, 4); // any smaller, and thin trees vanish
    Target target = {0};
    Error unheeded; // a card that cannot give so small a picture fails at the first frame
    if (!target_fit(&target, (Size){BILLBOARD_PX, BILLBOARD_PX}, false, &unheeded))
        return;
    target_begin(&target);
    glClearColor(0, 0, 0, 0);
    programs_use(programs, SHADER_BAKE, 0);
    for (int32_t layer = 0; layer < BILLBOARD_LAYERS; layer++) {
        const Camera camera = {{0, 0, 0.5}, M_PI / 2, layer % 2 ? -M_PI / 2 : 0};
        const Frustum frustum = frustum_parallel(&camera, BILLBOARD_HALF, 1);
        const Model *model = &woods->models[layer / 2][FORM_FINE];
        Globals globals = {0};
        globals_set_frustum(&globals, &frustum);
        programs_set_globals(programs, &globals);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glBindVertexArray(model->array);
        glDrawElements(GL_TRIANGLES, model->index_count, GL_UNSIGNED_INT, NULL);
        glCopyTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, layer, 0, 0, BILLBOARD_PX, BILLBOARD_PX);
    }
    glGenerateMipmap(GL_TEXTURE_2D_ARRAY);
    target_free(&target);
}

static Instance instance_of(const CityIndex *index, const Tree *tree, double ground) {
    Random random = random_stream(key_at(index->city->seed, tree->position, 0.1));
    const Vec2 way = vec2_from_angle(random_between(&random, 0, 2 * M_PI));
    const Vec2 heading = vec2_scale(way, tree->height * random_between(&random, 0.85, 1.08));
    const double shade = random_between(&random, 0.86, 1), yellowing = random_between(&random, 0.8, 1);
    return (Instance){.position = {(float)tree->position.x, (float)tree->position.y, (float)ground},
                      .height = (float)tree->height,
                      .heading = {(float)heading.x, (float)heading.y},
                      .tint = {(uint8_t)(255 * yellowing), (uint8_t)(255 * shade), (uint8_t)(240 * shade)},
                      .lamplight = (uint8_t)(255 * lamplight_at(index, tree->position))};
}

static Bounds bounds_of_tree(const Instance *tree) {
    const float *foot = tree->position, reach = tree->height / 2;
    return (Bounds){{foot[0] - reach, foot[1] - reach, foot[2]},
                    {foot[0] + reach, foot[1] + reach, foot[2] + tree->height}};
}

static void plant(Grove *grove, const CityIndex *index, const Tree *tree, double ground) {
    array_push(&grove->trees, (Planted){instance_of(index, tree, ground), tree->species});
    const Bounds bounds = bounds_of_tree(&array_last(&grove->trees).instance);
    bounds_join(&grove->bounds, &bounds);
}

Woods *woods_new(const CityIndex *index, const Outskirts *outskirts, Programs *programs) {
    Woods *woods = NEW(Woods, 1);
    woods->index = index;
    for (int32_t i = -index->tile_count; i < outskirts->groves.count; i++) {
        array_push(&woods->groves, (Grove){.bounds = EMPTY_BOUNDS});
        for (int32_t j = 0; i >= 0 && j < outskirts->groves.items[i].count; j++) {
            const WildTree *wild = &outskirts->groves.items[i].items[j];
            plant(&array_last(&woods->groves), index, &wild->tree, wild->ground);
        }
    }
    glGenBuffers(1, &woods->buffer);
    for (int32_t species = 0; species < TREE_SPECIES_COUNT; species++)
        for (int form = 0; form < FORM_COUNT; form++)
            woods->models[species][form] = model_for(species, (Form)form);
    bake_billboards(woods, programs);
    return woods;
}

void woods_free(Woods *woods) {
    if (!woods)
        return;
    for (int32_t species = 0; species < TREE_SPECIES_COUNT; species++)
        for (int form = 0; form < FORM_COUNT; form++) {
            model_free(&woods->models[species][form]);
            array_free(&woods->chosen[species][form]);
        }
    for (int32_t i = 0; i < woods->groves.count; i++)
        array_free(&woods->groves.items[i].trees);
    array_free(&woods->groves);
    glDeleteTextures(1, &woods->billboards);
    glDeleteBuffers(1, &woods->buffer);
    free(woods);
}

static void choose_in_grove(Woods *woods, const Sight *sight, const Grove *grove) {
    for (int32_t i = 0; i < grove->trees.count; i++) {
        const Planted *tree = &grove->trees.items[i];
        const Bounds bounds = bounds_of_tree(&tree->instance);
        const double distance = bounds_distance(&bounds, sight->eye) * USUAL_HEIGHT / tree->instance.height;
        if (distance > sight->ranges.trees || !sight_sees(sight, &bounds))
            continue;
        const Form form = distance < sight->ranges.fine_trees    ? FORM_FINE
                          : distance < sight->ranges.plain_trees ? FORM_PLAIN
                                                                 : FORM_BILLBOARD;
        array_push(&woods->chosen[tree->species][form], tree->instance);
    }
}

static void choose(Woods *woods, const Sight *sight) {
    const CityIndex *index = woods->index;
    Indices tiles = {0};
    sight_tiles(sight, &tiles);
    for (int32_t i = 0; i < tiles.count; i++) {
        const Indices *members = &index->tile_trees[tiles.items[i]];
        Grove *grove = &woods->groves.items[tiles.items[i]];
        while (grove->trees.count < members->count) {
            const Tree *tree = &index->city->trees.items[members->items[grove->trees.count]];
            plant(grove, index, tree, city_index_ground(index, tree->position));
        }
        choose_in_grove(woods, sight, grove);
    }
    array_free(&tiles);
    for (int32_t i = index->tile_count; i < woods->groves.count; i++)
        if (woods->groves.items[i].trees.count && sight_sees(sight, &woods->groves.items[i].bounds))
            choose_in_grove(woods, sight, &woods->groves.items[i]);
}

void woods_draw(Woods *woods, const Sight *sight, Programs *programs, Shader shader, uint32_t features) {
    choose(woods, sight);
    for (int form = 0; form < FORM_COUNT; form++)
        for (int32_t species = 0; species < TREE_SPECIES_COUNT; species++) {
            Instances *chosen = &woods->chosen[species][form];
            if (!chosen->count)
                continue;
            programs_use(programs, shader,
                         features | FEATURE_INSTANCED | (form == FORM_BILLBOARD ? FEATURE_BILLBOARD : 0));
            model_draw_instances(&woods->models[species][form], woods->buffer, chosen);
            chosen->count = 0;
        }
}
