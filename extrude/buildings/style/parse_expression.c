#include "extrude/buildings/style/parser.h"

#include "core/file.h"

#include <stdio.h>
#include <string.h>

enum { NOT_BINDING = 3, SIGN_BINDING = 7 };

static const struct {
    const char *text;
    Function function;
    int32_t binding;
} operators[] = {
    {"or", FUNCTION_OR, 1},       {"and", FUNCTION_AND, 2},    {"<", FUNCTION_LESS, 4},
    {"<=", FUNCTION_AT_MOST, 4},  {">", FUNCTION_MORE, 4},     {">=", FUNCTION_AT_LEAST, 4},
    {"==", FUNCTION_EQUAL, 4},    {"!=", FUNCTION_UNEQUAL, 4}, {"+", FUNCTION_ADD, 5},
    {"-", FUNCTION_SUBTRACT, 5},  {"*", FUNCTION_MULTIPLY, 6}, {"/", FUNCTION_DIVIDE, 6},
    {"%", FUNCTION_REMAINDER, 6},
};

int32_t parser_add_node(Parser *parser, NodeKind kind, int32_t which, Place place) {
    array_push(&parser->style->nodes,
               (Node){kind, which, NO_NODE, NO_NODE, NO_NODE, NO_NODE, 0, place, false});
    return parser->style->nodes.count - 1;
}

void node_list_add(Parser *parser, NodeList *list, int32_t node) {
    if (list->count++)
        parser->style->nodes.items[list->last].next = node;
    else
        list->first = node;
    list->last = node;
}

int32_t parser_definition(Parser *parser, Definitions *definitions, const char *name, Place place) {
    for (int32_t i = 0; i < definitions->count; i++)
        if (strcmp(definitions->items[i].name, name) == 0)
            return i;
    const bool rules = definitions == &parser->style->rules;
    const int32_t most = rules ? MOST_RULES : MOST_ATTRIBUTES;
    if (definitions->count == most) {
        parser_fail(parser, place, "a style may have %d %s at most", most, rules ? "rules" : "attributes");
        return 0;
    }
    Definition definition = {.key = key_named(0, name), .node = NO_NODE, .place = place};
    snprintf(definition.name, sizeof definition.name, "%.*s", NAME_BYTES - 1, name);
    array_push(definitions, definition);
    return definitions->count - 1;
}

static int32_t add_value(Parser *parser, double value, Place place) {
    const int32_t node = parser_add_node(parser, NODE_VALUE, 0, place);
    parser->style->nodes.items[node].value = value;
    return node;
}

static int32_t add_function(Parser *parser, Function function, const int32_t *operands, int32_t count,
                            Place place) {
    NodeList list = EMPTY_NODE_LIST;
    for (int32_t i = 0; i < count; i++)
        node_list_add(parser, &list, operands[i]);
    const int32_t node = parser_add_node(parser, NODE_FUNCTION, (int32_t)function, place);
    parser->style->nodes.items[node].first = list.first;
    return node;
}

int32_t parse_operands(Parser *parser, const Signature *signature, Place place) {
    NodeList list = EMPTY_NODE_LIST;
    if (parser_takes(parser, "(") && !parser_takes(parser, ")")) {
        do
            node_list_add(parser, &list, parse_expression(parser));
        while (parser_takes(parser, ","));
        parser_expect(parser, ")");
    }
    if (!signature || (list.count >= signature->least && list.count <= signature->most))
        return list.first;
    if (signature->least == signature->most)
        parser_fail(parser, place, "%s takes %d value%s, not %d", signature->name, signature->least,
                    signature->least == 1 ? "" : "s", list.count);
    else
        parser_fail(parser, place, "%s takes %d to %d values, not %d", signature->name, signature->least,
                    signature->most, list.count);
    return list.first;
}

static int32_t parse_function(Parser *parser, const Token *name) {
    Nearest nearest = {.typed = name->text};
    for (int32_t i = FUNCTION_MIN; i < FUNCTION_COUNT; i++) {
        if (strcmp(name->text, function_signatures[i].name) != 0)
            continue;
        const int32_t operands = parse_operands(parser, &function_signatures[i], name->place);
        return add_function(parser, (Function)i, &operands, 1, name->place);
    }
    for (int32_t i = FUNCTION_MIN; i < FUNCTION_COUNT; i++)
        nearest_offer(&nearest, function_signatures[i].name);
    parser_fail_unknown(parser, name->place, "there is no function", &nearest);
    return add_value(parser, 0, name->place);
}

static int32_t resolve_name(Parser *parser, const Token *name) {
    for (int32_t i = 0; i < parser->parameter_count; i++)
        if (strcmp(parser->parameters[i], name->text) == 0)
            return parser_add_node(parser, NODE_ARGUMENT, i, name->place);
    const int32_t variable = name_find(name->text, variable_names, NULL);
    if (variable >= VARIABLE_WIDTH && !parser->in_rule)
        parser_fail(parser, name->place, "'%s' describes a shape, so only a rule can use it", name->text);
    parser->fits_uses += variable == VARIABLE_FITS;
    if (variable >= 0)
        return parser_add_node(parser, NODE_VARIABLE, variable, name->place);
    double constant;
    if (constant_find(name->text, &constant, NULL))
        return add_value(parser, constant, name->place);
    const int32_t attribute = parser_definition(parser, &parser->style->attributes, name->text, name->place);
    parser->style->attributes.items[attribute].used = true;
    return parser_add_node(parser, NODE_ATTRIBUTE, attribute, name->place);
}

// The attached parts follow the built-in ones in the style's list.
static int32_t resolve_part(Parser *parser, const Token *name) {
    for (int32_t i = 0; i < parser->part_count; i++)
        if (strcmp(path_file_name(parser->parts[i].path), path_file_name(name->text)) == 0)
            return add_value(parser, typed_value(TYPE_PART, (uint32_t)(BUILT_IN_PARTS + i)), name->place);
    parser_fail(parser, name->place,
                "the recipe does not name this part; add 'part_%d = %s' beside style_file",
                parser->part_count + 1, name->text);
    return add_value(parser, 0, name->place);
}

static int32_t parse_term(Parser *parser) {
    if (parser_takes(parser, "(")) {
        const int32_t inner = parse_expression(parser);
        parser_expect(parser, ")");
        return inner;
    }
    const Token token = parser->token;
    if (token.kind == TOKEN_END || token.kind == TOKEN_SIGN || parser_sees(parser, "attr") ||
        parser_sees(parser, "rule")) {
        parser_fail_expecting(parser, "a value");
        return add_value(parser, 0, token.place);
    }
    parser_advance(parser);
    if (token.kind == TOKEN_VALUE)
        return add_value(parser, token.value, token.place);
    if (token.kind == TOKEN_STRING)
        return resolve_part(parser, &token);
    return parser_sees(parser, "(") ? parse_function(parser, &token) : resolve_name(parser, &token);
}

static int32_t parse_bound(Parser *parser, int32_t binding);

static int32_t parse_signed(Parser *parser) {
    const Place place = parser->token.place;
    const bool negated = parser_takes(parser, "-");
    if (!negated && !parser_takes(parser, "not"))
        return parse_term(parser);
    const int32_t operand = parse_bound(parser, negated ? SIGN_BINDING : NOT_BINDING);
    return add_function(parser, negated ? FUNCTION_NEGATE : FUNCTION_NOT, &operand, 1, place);
}

// Takes the operators that bind at least as tightly as `binding`.
static int32_t parse_bound(Parser *parser, int32_t binding) {
    if (!parser_descend(parser))
        return add_value(parser, 0, parser->token.place);
    int32_t left = parse_signed(parser);
    for (int32_t i = 0; i < COUNT_OF(operators); i++) {
        const Place place = parser->token.place;
        if (operators[i].binding < binding || !parser_takes(parser, operators[i].text))
            continue;
        const int32_t right = parse_bound(parser, operators[i].binding + 1);
        left = add_function(parser, operators[i].function, (int32_t[]){left, right}, 2, place);
        i = -1;
    }
    parser->nesting--;
    return left;
}

int32_t parse_expression(Parser *parser) {
    const int32_t condition = parse_bound(parser, 0);
    const Place place = parser->token.place;
    if (!parser_takes(parser, "?") || !parser_descend(parser))
        return condition;
    const int32_t then = parse_expression(parser);
    parser_expect(parser, ":");
    const int32_t otherwise = parse_expression(parser);
    parser->nesting--;
    return add_function(parser, FUNCTION_EITHER, (int32_t[]){condition, then, otherwise}, 3, place);
}
