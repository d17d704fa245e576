// Trees from above. Their outlines go under all the crowns, so that a clump has a single one.
#include "core/random.h"
#include "sketch/poster/easel.h"

enum { MOST_LOBES = 9 };
static const double RADIUS_TO_HEIGHT = 0.3;
// Points of radius. A smaller crown is a plain dot.
static const double LEAST_DETAILED = 1.3;
// Metres to a point, past which the trees on a street would hide it.
static const double COARSEST_FOR_AVENUES = 0.7;

static void add_crown(const Easel *easel, const Tree *tree, Vec2 centre, double radius, Layer *layer) {
    if (easel->style->trees.crown == CROWN_ROUND || radius < LEAST_DETAILED * easel->point) {
        layer_add_disc(layer, centre, radius);
        return;
    }
    Random random = random_stream(key_at(0, tree->position, 0.1));
    const int32_t lobes = random_int(&random, 6, MOST_LOBES);
    const double start = random_unit(&random);
    Vec2 notches[MOST_LOBES];
    for (int32_t i = 0; i < lobes; i++) {
        const Vec2 out = vec2_from_angle((start + i + random_between(&random, -0.2, 0.2)) * 2 * M_PI / lobes);
        notches[i] = vec2_along(centre, out, radius * random_between(&random, 0.72, 0.9));
    }
    layer_add(layer, MARK_CLOUD, notches, lobes);
}

void draw_trees(Easel *easel) {
    const TreesLook *look = &easel->style->trees;
    const BuildingsLook *shade = &easel->style->buildings;
    if (look->colour == UNSET_COLOUR && look->outline == UNSET_COLOUR)
        return;
    Layer *shadows = drawing_fill(easel->drawing, shade->shadow, 0.55 * shade->shadow_strength);
    Layer *outlines = drawing_stroke(easel->drawing, look->outline, 1, 0.5 * easel->fine_point);
    Layer *crowns = drawing_fill(easel->drawing, look->colour, 1);
    Layer *lights = drawing_fill(easel->drawing, look->light, 1);
    for (int32_t i = 0; i < easel->city->trees.count; i++) {
        const Tree *tree = &easel->city->trees.items[i];
        if (easel->point > COARSEST_FOR_AVENUES &&
            pixel_ink(canvas_pixel_at(easel->canvas, tree->position)) > 0)
            continue;
        const double radius = RADIUS_TO_HEIGHT * tree->height;
        add_crown(easel, tree, tree->position, radius, outlines);
        add_crown(easel, tree, tree->position, radius, crowns);
        if (radius < LEAST_DETAILED * easel->point)
            continue;
        layer_add_disc(shadows, vec2_along(tree->position, SHADOW_DIRECTION, 0.4 * radius), 0.95 * radius);
        add_crown(easel, tree, vec2_along(tree->position, SHADOW_DIRECTION, -0.2 * radius), 0.66 * radius,
                  lights);
    }
}
