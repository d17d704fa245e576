#include "core/lsystem.h"

#include <string.h>

void lsystem_emit(Rewrite *rewrite, Module module) {
    array_push(rewrite->word, module);
}

// NULL when no rule fits. Each in turn takes over with its share of the weight so far, so that every
// condition is asked once.
static const Production *choose_rule(const LSystem *system, const Module *module, Random *random) {
    const Production *chosen = NULL;
    double total = 0;
    for (int32_t i = 0; i < system->rule_count; i++) {
        const Production *rule = &system->rules[i];
        if (rule->symbol != module->symbol || rule->weight <= 0 ||
            (rule->fits && !rule->fits(module, system->context)))
            continue;
        total += rule->weight;
        if (random_chance(random, rule->weight / total))
            chosen = rule;
    }
    return chosen;
}

// False when the module stays as it is, and nothing was written.
static bool rewrite_module(const LSystem *system, const Module *module, int32_t generation, Modules *next) {
    Rewrite rewrite = {random_stream(module->key), generation, system->context, next};
    const Production *rule = choose_rule(system, module, &rewrite.random);
    if (!rule)
        return false;
    const int32_t first = next->count;
    if (rule->produce)
        rule->produce(module, &rewrite);
    for (int32_t i = first; i < next->count; i++)
        next->items[i].key = key_with(module->key, (uint64_t)(i - first));
    return true;
}

Modules lsystem_derive(const LSystem *system) {
    Modules word = {0}, next = {0};
    array_push(&word, system->axiom);
    word.items[0].key = system->key;
    bool changed = true;
    for (int32_t generation = 0; changed && generation < system->generations; generation++) {
        changed = false;
        next.count = 0;
        for (int32_t i = 0; i < word.count; i++) {
            const bool has_room = next.count + (word.count - i) < system->most_modules;
            if (has_room && rewrite_module(system, &word.items[i], generation, &next))
                changed = true;
            else
                array_push(&next, word.items[i]);
        }
        const Modules old = word;
        word = next;
        next = old;
    }
    array_free(&next);
    return word;
}

void lsystem_walk(const Modules *word, void *turtle, size_t turtle_size,
                  void (*visit)(const Module *module, void *turtle, void *context), void *context) {
    ARRAY(uint8_t) saved = {0};
    for (int32_t i = 0; i < word->count; i++) {
        const Module *module = &word->items[i];
        if (module->symbol == '[') {
            array_reserve(&saved, saved.count + (int64_t)turtle_size);
            memcpy(saved.items + saved.count, turtle, turtle_size);
            saved.count += (int32_t)turtle_size;
        } else if (module->symbol != ']') {
            visit(module, turtle, context);
        } else if (saved.count > 0) {
            saved.count -= (int32_t)turtle_size;
            memcpy(turtle, saved.items + saved.count, turtle_size);
        }
    }
    array_free(&saved);
}
