#include "tests/support/check.h"

#include "core/lsystem.h"
#include "core/text.h"

static void a_to_ab(const Module *module, Rewrite *rewrite) {
    EMIT(rewrite, 'A', module->values[0]);
    EMIT(rewrite, 'B', module->values[0]);
}

static void to_a(const Module *module, Rewrite *rewrite) {
    EMIT(rewrite, 'A', module->values[0]);
}

static const Production algae[] = {{'A', 1, .produce = a_to_ab}, {'B', 1, .produce = to_a}};

static void assert_spells(const LSystem *system, const char *wanted) {
    Modules word = lsystem_derive(system);
    Text text = {0};
    for (int32_t i = 0; i < word.count; i++)
        text_add_bytes(&text, &word.items[i].symbol, 1);
    assert_string_equal(text_string(&text), wanted);
    text_free(&text);
    array_free(&word);
}

TEST(every_module_is_rewritten_in_each_generation) {
    assert_spells(&(LSystem){RULES(algae), .axiom = {'A'}, .generations = 4, .most_modules = 99}, "ABAABABA");
}

TEST(growth_stops_at_the_limit) {
    Modules word =
        lsystem_derive(&(LSystem){RULES(algae), .axiom = {'A'}, .generations = 99, .most_modules = 50});
    assert_int_equal(word.count, 50);
    array_free(&word);
}

static bool is_long(const Module *module, const void *context) {
    return module->values[0] > *(const double *)context;
}

static void branch(const Module *module, Rewrite *rewrite) {
    const double length = module->values[0];
    EMIT(rewrite, 'F', length);
    EMIT(rewrite, '[', 0);
    EMIT(rewrite, 'A', length / 4);
    EMIT(rewrite, ']', 0);
    EMIT(rewrite, 'A', length / 2);
}

static void advance(const Module *module, void *turtle, void *reached) {
    double *distance = turtle;
    if (module->symbol == 'F')
        *distance += module->values[0];
    else
        text_format(reached, "%g ", *distance);
}

TEST(conditions_read_parameters_and_brackets_restore_the_turtle) {
    const Production rules[] = {{'A', 1, is_long, branch}};
    const LSystem system = {RULES(rules), .axiom = {'A', {8}}, .generations = 99, .most_modules = 99,
                            .context = &(double){1}};
    assert_spells(&system, "F[F[A]A]F[A]F[A]A");
    Modules word = lsystem_derive(&system);
    Text reached = {0};
    lsystem_walk(&word, &(double){0}, sizeof(double), advance, &reached);
    assert_string_equal(text_string(&reached), "10 10 12 14 14 ");
    text_free(&reached);
    array_free(&word);
}

TEST(rules_are_chosen_by_weight) {
    const Production rules[] = {
        {'S', 1, .produce = NULL}, {'S', 6, .produce = to_a}, {'S', 3, .produce = a_to_ab}};
    int32_t of_length[3] = {0};
    for (uint64_t key = 0; key < 5000; key++) {
        Modules word = lsystem_derive(
            &(LSystem){RULES(rules), .axiom = {'S'}, .generations = 1, .most_modules = 9, .key = key});
        of_length[word.count]++;
        array_free(&word);
    }
    assert_near(of_length[0], 500, 80);
    assert_near(of_length[1], 3000, 130);
    assert_near(of_length[2], 1500, 120);
}

TEST_MAIN(RUN(every_module_is_rewritten_in_each_generation), RUN(growth_stops_at_the_limit),
          RUN(conditions_read_parameters_and_brackets_restore_the_turtle), RUN(rules_are_chosen_by_weight))
