// The values of expressions and attributes.
#include "extrude/buildings/style/program.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MOST_VALUE_NESTING = 400 };
enum { NOT_BEGUN, UNDER_WAY, KNOWN };

static const double LARGEST_NUMBER = 1e6;

void scope_open(Scope *scope, const Style *style, uint64_t key) {
    scope->style = style;
    scope->key = key;
    scope->failed = false;
    scope->random = (Random){key};
    scope->arguments = NULL;
    scope->nesting = 0;
    scope->steps_left = MOST_STEPS;
    memset(scope->variables, 0, sizeof scope->variables);
    memset(scope->progress, NOT_BEGUN, sizeof scope->progress);
}

void scope_fail(Scope *scope, const Node *node, const char *format, ...) {
    if (scope->failed)
        return;
    scope->failed = true;
    char message[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    error_set(&scope->error, "%s:%d:%d: %s", scope->style->sources[node->place.source], node->place.line,
              node->place.column, message);
}

static const Node *node_at(const Scope *scope, int32_t node) {
    return &scope->style->nodes.items[node];
}

static double value_as(Scope *scope, int32_t node, double value, ValueType type) {
    const uint32_t counts[] = {[TYPE_COLOUR] = 1 << 24,
                               [TYPE_MATERIAL] = MATERIAL_COUNT,
                               [TYPE_MASSING] = MASSING_TOWER + 1,
                               [TYPE_ROOF] = ROOF_MANSARD + 1,
                               [TYPE_RIDGE] = RIDGE_LENGTHWISE + 1,
                               [TYPE_PART] = (uint32_t)scope->style->parts.count};
    const double index = value - typed_value(type, 0);
    if (type == TYPE_NUMBER ? fabs(value) <= LARGEST_NUMBER : index >= 0 && index < counts[type])
        return index;
    scope_fail(scope, node_at(scope, node), "this must be %s", type_descriptions[type]);
    return 0;
}

double evaluate_as(Scope *scope, int32_t node, ValueType type) {
    return value_as(scope, node, evaluate(scope, node), type);
}

// What the program reads is checked and held to its range, so that rules see the value that was built with.
static double checked(Scope *scope, Attribute attribute, int32_t node, double value) {
    const AttributeInfo *info = &attribute_infos[attribute];
    const double plain = value_as(scope, node, value, info->type);
    if (info->type == TYPE_NUMBER)
        return clamp(attribute == ATTRIBUTE_FLOORS ? floor(plain) : plain, info->min, info->max);
    if ((attribute == ATTRIBUTE_FACADE || attribute == ATTRIBUTE_GROUND_FACADE) &&
        !material_is_facade((Material)plain)) {
        scope_fail(scope, node_at(scope, node), "this must be a facade, such as brick_facade");
        return typed_value(TYPE_MATERIAL, MATERIAL_FACADE_PLASTER);
    }
    return typed_value(info->type, (uint32_t)plain);
}

// Each attribute draws from a stream of its own, so that editing one leaves the others as they were.
static double attribute_value(Scope *scope, int32_t attribute) {
    if (scope->progress[attribute] == KNOWN)
        return scope->values[attribute];
    const Definition *definition = &scope->style->attributes.items[attribute];
    if (scope->progress[attribute] == UNDER_WAY) {
        scope_fail(scope, node_at(scope, definition->node), "%s depends on itself; break the circle",
                   definition->name);
        return 0;
    }
    const Random interrupted = scope->random;
    scope->random = (Random){scope->key ^ definition->key};
    scope->progress[attribute] = UNDER_WAY;
    const double value = evaluate(scope, definition->node);
    scope->random = interrupted;
    scope->progress[attribute] = KNOWN;
    return scope->values[attribute] = attribute < ATTRIBUTE_COUNT
                                          ? checked(scope, (Attribute)attribute, definition->node, value)
                                          : value;
}

double scope_number(Scope *scope, Attribute attribute) {
    return attribute_value(scope, (int32_t)attribute);
}

uint32_t scope_choice(Scope *scope, Attribute attribute) {
    return (uint32_t)(scope_number(scope, attribute) - typed_value(attribute_infos[attribute].type, 0));
}

void scope_fix(Scope *scope, Attribute attribute, double value) {
    scope->values[attribute] = typed_value(attribute_infos[attribute].type, 0) + value;
    scope->progress[attribute] = KNOWN;
}

static double colour_of(double red, double green, double blue) {
    return typed_value(TYPE_COLOUR, (uint32_t)clamp(red + 0.5, 0, 255) << 16 |
                                        (uint32_t)clamp(green + 0.5, 0, 255) << 8 |
                                        (uint32_t)clamp(blue + 0.5, 0, 255));
}

static double pick(Scope *scope, int32_t operand) {
    int32_t count = 0;
    for (int32_t each = operand; each != NO_NODE; each = node_at(scope, each)->next)
        count++;
    for (int32_t skipped = random_int(&scope->random, 0, count - 1); skipped > 0; skipped--)
        operand = node_at(scope, operand)->next;
    return evaluate(scope, operand);
}

static double arithmetic(Scope *scope, Function function, const double *x) {
    switch (function) {
    case FUNCTION_ADD:
        return x[0] + x[1];
    case FUNCTION_SUBTRACT:
        return x[0] - x[1];
    case FUNCTION_MULTIPLY:
        return x[0] * x[1];
    case FUNCTION_DIVIDE:
        return x[1] != 0 ? x[0] / x[1] : 0;
    case FUNCTION_REMAINDER:
        return x[1] != 0 ? x[0] - x[1] * floor(x[0] / x[1]) : 0;
    case FUNCTION_LESS:
        return x[0] < x[1];
    case FUNCTION_AT_MOST:
        return x[0] <= x[1];
    case FUNCTION_MORE:
        return x[0] > x[1];
    case FUNCTION_AT_LEAST:
        return x[0] >= x[1];
    case FUNCTION_NOT:
        return x[0] == 0;
    case FUNCTION_NEGATE:
        return -x[0];
    case FUNCTION_MIN:
        return fmin(x[0], x[1]);
    case FUNCTION_MAX:
        return fmax(x[0], x[1]);
    case FUNCTION_ABS:
        return fabs(x[0]);
    case FUNCTION_FLOOR:
        return floor(x[0]);
    case FUNCTION_ROUND:
        return round(x[0]);
    case FUNCTION_RANDOM:
        return random_between(&scope->random, x[0], x[1]);
    case FUNCTION_CHANCE:
        return random_chance(&scope->random, x[0]);
    default:
        return colour_of(x[0], x[1], x[2]);
    }
}

static bool holds(Scope *scope, int32_t node) {
    return evaluate_as(scope, node, TYPE_NUMBER) != 0;
}

static double apply(Scope *scope, Function function, int32_t first) {
    const int32_t second = node_at(scope, first)->next;
    switch (function) {
    case FUNCTION_AND:
        return holds(scope, first) && holds(scope, second);
    case FUNCTION_OR:
        return holds(scope, first) || holds(scope, second);
    case FUNCTION_EITHER:
        return evaluate(scope, holds(scope, first) ? second : node_at(scope, second)->next);
    case FUNCTION_PICK:
        return pick(scope, first);
    case FUNCTION_EQUAL:
    case FUNCTION_UNEQUAL: {
        const double left = evaluate(scope, first);
        return (left == evaluate(scope, second)) == (function == FUNCTION_EQUAL);
    }
    case FUNCTION_SHADE: {
        const uint32_t colour = (uint32_t)evaluate_as(scope, first, TYPE_COLOUR);
        const double factor = evaluate_as(scope, second, TYPE_NUMBER);
        return colour_of((colour >> 16) * factor, (colour >> 8 & 255) * factor, (colour & 255) * factor);
    }
    case FUNCTION_WALL_OF: {
        const Material material = (Material)evaluate_as(scope, first, TYPE_MATERIAL);
        return typed_value(TYPE_MATERIAL,
                           material_is_facade(material) ? material_info(material)->wall : material);
    }
    default: {
        double operands[3] = {0};
        for (int32_t i = 0; i < 3 && first != NO_NODE; i++, first = node_at(scope, first)->next)
            operands[i] = evaluate_as(scope, first, TYPE_NUMBER);
        return arithmetic(scope, function, operands);
    }
    }
}

double evaluate(Scope *scope, int32_t node) {
    const Node *at = node_at(scope, node);
    if (at->kind == NODE_VALUE)
        return at->value;
    if (at->kind == NODE_VARIABLE)
        return scope->variables[at->which];
    if (at->kind == NODE_ARGUMENT)
        return scope->arguments[at->which];
    if (scope->nesting >= MOST_VALUE_NESTING)
        scope_fail(scope, at, "this is worked out more than %d levels deep; simplify it", MOST_VALUE_NESTING);
    if (scope->failed)
        return 0;
    scope->steps_left--;
    scope->nesting++;
    const double value = at->kind == NODE_ATTRIBUTE ? attribute_value(scope, at->which)
                                                    : apply(scope, (Function)at->which, at->first);
    scope->nesting--;
    return value;
}
