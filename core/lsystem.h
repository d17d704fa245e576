// Bracketed, stochastic, parametric L-systems. A word is a row of modules, each a symbol with numbers. Every
// generation rewrites all of them, each by one of the rules that fit it; a module with no rule stays.
//
//     static void fork(const Module *apex, Rewrite *rewrite) { // A(l) -> F(l) [ +(a) A(0.7 l) ] A(0.9 l)
//         const double length = apex->values[0], angle = random_between(&rewrite->random, 20, 50);
//         EMIT(rewrite, 'F', length);
//         EMIT(rewrite, '[', 0);
//         EMIT(rewrite, '+', angle);
//         EMIT(rewrite, 'A', 0.7 * length);
//         EMIT(rewrite, ']', 0);
//         EMIT(rewrite, 'A', 0.9 * length);
//     }
//     const Production rules[] = {{'A', .weight = 3, .produce = fork}, {'A', .weight = 1}};
//     Modules word = lsystem_derive(&(LSystem){RULES(rules), .axiom = {'A', {1}}, .generations = 6,
//                                              .most_modules = 10000, .key = key});
//     lsystem_walk(&word, &turtle, sizeof turtle, draw, mesh);
//     array_free(&word);
#pragma once

#include "core/array.h"
#include "core/random.h"

enum { MODULE_VALUES = 4 };

typedef struct {
    char symbol; // '[' starts a branch and ']' ends it; the rest mean what their user likes
    double values[MODULE_VALUES];
    uint64_t key; // from its ancestry, so that pruning one branch leaves the others as they were
} Module;

typedef ARRAY(Module) Modules;

// What a rule is handed.
typedef struct {
    Random random;      // the module's own stream
    int32_t generation; // from 0
    void *context;
    Modules *word; // being written
} Rewrite;

typedef struct {
    char symbol;
    double weight; // its share of the chance, among the rules that fit; 0 for never
    bool (*fits)(const Module *module, const void *context); // NULL for always
    void (*produce)(const Module *module, Rewrite *rewrite); // NULL erases the module
} Production;

typedef struct {
    const Production *rules;
    int32_t rule_count;
    Module axiom;
    int32_t generations;  // fewer when nothing is left to rewrite
    int32_t most_modules; // once the word is this long, no further module is rewritten
    uint64_t key;
    void *context;
} LSystem;

#define RULES(rules_) .rules = (rules_), .rule_count = COUNT_OF(rules_)

// Appends a module to the successor: a symbol, and one to MODULE_VALUES numbers.
#define EMIT(rewrite, symbol_, ...)                                                                          \
    lsystem_emit(rewrite, (Module){.symbol = (symbol_), .values = {__VA_ARGS__}})
void lsystem_emit(Rewrite *rewrite, Module module);

Modules lsystem_derive(const LSystem *system);

// Calls `visit` on each module but the brackets, in order. The turtle, any plain struct, is saved at '[' and
// put back at the matching ']'.
void lsystem_walk(const Modules *word, void *turtle, size_t turtle_size,
                  void (*visit)(const Module *module, void *turtle, void *context), void *context);
