// A(length, radius) is a growing tip and S a side shoot. F(length, from radius, to radius) is wood, L(radius,
// half height) a clump of leaves, and B starts a bough. + bends by so many degrees, and / rolls.
#include "extrude/mesh/tree_species.h"

#include "core/lsystem.h"

#include <cglm/cglm.h>

static const double GOLDEN_ANGLE = 137.5;

static double vary(Rewrite *rewrite, double value, double share) {
    return value * random_between(&rewrite->random, 1 - share, 1 + share);
}

static void emit_shoot(Rewrite *rewrite, double roll, double bend, double length, double radius) {
    EMIT(rewrite, '/', vary(rewrite, roll, 0.15));
    EMIT(rewrite, '[', 0);
    EMIT(rewrite, '+', vary(rewrite, bend, 0.2));
    EMIT(rewrite, 'S', vary(rewrite, length, 0.15), radius);
    EMIT(rewrite, ']', 0);
}

static void fork(const Module *shoot, Rewrite *rewrite, int32_t ways) {
    const double length = shoot->values[0], radius = shoot->values[1];
    EMIT(rewrite, 'F', length, radius, 0.7 * radius);
    EMIT(rewrite, '/', random_between(&rewrite->random, 0, 360));
    for (int32_t way = 0; way < ways; way++)
        emit_shoot(rewrite, 360.0 / ways, 22 + 7 * ways, 0.66 * length, 0.6 * radius);
}

static void fork_in_two(const Module *shoot, Rewrite *rewrite) {
    fork(shoot, rewrite, 2);
}

static void fork_in_three(const Module *shoot, Rewrite *rewrite) {
    fork(shoot, rewrite, 3);
}

static void leaf_out(const Module *shoot, Rewrite *rewrite) {
    const double length = shoot->values[0], radius = vary(rewrite, 0.62 + 0.5 * length, 0.15);
    EMIT(rewrite, 'F', 0.6 * length, shoot->values[1], 0.5 * shoot->values[1]);
    EMIT(rewrite, 'L', radius, 0.85 * radius);
}

static bool is_long(const Module *module, const void *context) {
    (void)context;
    return module->values[0] > 1.1;
}

static bool is_short(const Module *module, const void *context) {
    return !is_long(module, context);
}

// A short trunk that parts into spreading boughs.
static void grow_oak(const Module *tip, Rewrite *rewrite) {
    const double length = tip->values[0], radius = tip->values[1];
    EMIT(rewrite, 'F', length, radius, 0.72 * radius);
    for (int32_t bough = 0; bough < 5; bough++) {
        EMIT(rewrite, 'B', 0);
        emit_shoot(rewrite, bough ? 90 : 1, bough ? 42 : 5, (bough ? 0.66 : 0.92) * length, 0.45 * radius);
    }
}

// A leader that sheds ever shorter shoots in a spiral. Its third value is the shoots' bend.
static void grow_leader(const Module *tip, Rewrite *rewrite) {
    const double length = tip->values[0], radius = tip->values[1], bend = tip->values[2];
    const double rise = rewrite->generation == 0 ? tip->values[3] : 0.55 + 0.25 * length;
    EMIT(rewrite, 'F', rise, radius, 0.78 * radius);
    if (rewrite->generation % 2 == 0)
        EMIT(rewrite, 'B', 0);
    for (int32_t shoot = 0; shoot < 3; shoot++)
        emit_shoot(rewrite, GOLDEN_ANGLE, bend, length, 0.35 * radius);
    EMIT(rewrite, rewrite->generation < (bend < 40 ? 8 : 4) ? 'A' : 'S', (bend < 40 ? 0.93 : 0.85) * length,
         0.78 * radius, 0.92 * bend);
}

// Tiers of needles, each narrower than the last.
static void grow_pine(const Module *tip, Rewrite *rewrite) {
    const double spread = tip->values[0], radius = tip->values[1];
    EMIT(rewrite, 'F', rewrite->generation == 0 ? 3.3 : 0.55 + 0.25 * spread, radius, 0.8 * radius);
    if (rewrite->generation % 3 == 0)
        EMIT(rewrite, 'B', 0);
    EMIT(rewrite, 'L', vary(rewrite, spread, 0.06), 0.75 + 0.2 * spread);
    if (spread > 0.8)
        EMIT(rewrite, 'A', spread - 0.27, 0.8 * radius);
}

typedef struct {
    void (*grow_tip)(const Module *tip, Rewrite *rewrite);
    Module seedling;
    uint32_t bark_colour, leaf_colour;
} Species;

// In the order of TreeSpecies: oak, lime, poplar, pine.
static const Species all_species[] = {
    {grow_oak, {'A', {3.1, 0.36}, 0}, 0x6B5744, 0x5F8C3C},
    {grow_leader, {'A', {1.6, 0.24, 66, 3.5}, 0}, 0x6E6050, 0x7BA344},
    {grow_leader, {'A', {1.1, 0.26, 36, 2.4}, 0}, 0x8C8474, 0x86A550},
    {grow_pine, {'A', {2.7, 0.24}, 0}, 0x6E4E38, 0x3F6E45},
};

typedef struct {
    vec3 position, heading, side;
} Turtle;

static Vec3 place_of(const Turtle *turtle) {
    return (Vec3){turtle->position[0], turtle->position[1], turtle->position[2]};
}

static void obey(const Module *module, void *state, void *context) {
    Turtle *turtle = state;
    GrownTree *tree = context;
    const double *values = module->values;
    const Vec3 from = place_of(turtle);
    if (module->symbol == 'F') {
        glm_vec3_muladds(turtle->heading, (float)values[0], turtle->position);
        array_push(&tree->branches, (Branch){from, place_of(turtle), values[1], values[2]});
    } else if (module->symbol == '+') {
        glm_vec3_rotate(turtle->heading, (float)radians(values[0]), turtle->side);
    } else if (module->symbol == '/') {
        glm_vec3_rotate(turtle->side, (float)radians(values[0]), turtle->heading);
    } else if (module->symbol == 'B') {
        tree->bough_count++;
    } else if (module->symbol == 'L') {
        array_push(&tree->clumps, (Clump){from, values[0], values[1], tree->bough_count - 1, module->key});
    }
}

GrownTree tree_grow(int32_t species) {
    const Species *kind = &all_species[clamp_int(species, 0, COUNT_OF(all_species) - 1)];
    const Production rules[] = {{'A', 1, NULL, kind->grow_tip},
                                {'S', 1, is_long, fork_in_two},
                                {'S', 1.5, is_long, fork_in_three},
                                {'S', 1, is_short, leaf_out}};
    Modules word = lsystem_derive(&(LSystem){RULES(rules), .axiom = kind->seedling, .generations = 16,
                                             .most_modules = 5000, .key = key_with(1, (uint64_t)species)});
    GrownTree tree = {.conifer = kind->grow_tip == grow_pine,
                      .bark_colour = kind->bark_colour,
                      .leaf_colour = kind->leaf_colour};
    Turtle turtle = {.heading = {0, 0, 1}, .side = {1, 0, 0}};
    lsystem_walk(&word, &turtle, sizeof turtle, obey, &tree);
    array_free(&word);
    return tree;
}

void grown_tree_free(GrownTree *tree) {
    array_free(&tree->branches);
    array_free(&tree->clumps);
}
