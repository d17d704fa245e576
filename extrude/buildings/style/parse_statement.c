#include "extrude/buildings/style/parser.h"

#include <string.h>

static const char *const keywords[] = {"if",   "else", "split",   "choose", "faces",
                                       "attr", "rule", "extends", NULL};

static int32_t parse_statement(Parser *parser);

static int32_t operation_find(const char *name) {
    for (int32_t i = 0; i < OPERATION_COUNT; i++)
        if (strcmp(name, operation_signatures[i].name) == 0)
            return i;
    return -1;
}

bool is_statement_word(const char *name) {
    return operation_find(name) >= 0 || name_find(name, keywords, NULL) >= 0;
}

static int32_t add_linked(Parser *parser, NodeKind kind, int32_t which, int32_t first, int32_t body,
                          Place place) {
    const int32_t node = parser_add_node(parser, kind, which, place);
    parser->style->nodes.items[node].first = first;
    parser->style->nodes.items[node].body = body;
    return node;
}

// Up to the end of the block or of the branch.
static int32_t parse_statements(Parser *parser) {
    NodeList list = EMPTY_NODE_LIST;
    while (parser->token.kind != TOKEN_END && !parser_sees(parser, "}") && !parser_sees(parser, "|"))
        node_list_add(parser, &list, parse_statement(parser));
    return list.first;
}

int32_t parse_block(Parser *parser) {
    parser_expect(parser, "{");
    const int32_t body = parse_statements(parser);
    parser_expect(parser, "}");
    return body;
}

static int32_t parse_word(Parser *parser, const char *const *words, const char *wanted) {
    const int32_t index = parser->token.kind == TOKEN_NAME ? name_find(parser->token.text, words, NULL) : -1;
    if (index < 0)
        parser_fail_expecting(parser, wanted);
    parser_advance(parser);
    return index;
}

static int32_t parse_branch(Parser *parser, NodeKind owner) {
    const Place place = parser->token.place;
    int32_t which = SIZING_ABSOLUTE, amount = NO_NODE;
    if (owner == NODE_FACES) {
        which = parse_word(parser, facing_names, "front, back, side, top, bottom or rest");
    } else {
        if (owner == NODE_SPLIT && parser_takes(parser, "~"))
            which = SIZING_FLOATING;
        else if (owner == NODE_SPLIT && parser_takes(parser, "repeat"))
            which = SIZING_REPEATED;
        amount = parse_expression(parser);
    }
    parser_expect(parser, ":");
    const int32_t body = parse_statements(parser);
    return add_linked(parser, NODE_BRANCH, which, amount, body, place);
}

static int32_t parse_branches(Parser *parser, NodeKind kind, int32_t which, Place place) {
    NodeList list = EMPTY_NODE_LIST;
    parser_expect(parser, "{");
    do
        node_list_add(parser, &list, parse_branch(parser, kind));
    while (parser_takes(parser, "|"));
    parser_expect(parser, "}");
    if (list.count > MOST_OPERANDS)
        parser_fail(parser, place, "this has %d branches; the limit is %d", list.count, MOST_OPERANDS);
    return add_linked(parser, kind, which, NO_NODE, list.first, place);
}

static int32_t parse_if(Parser *parser, Place place) {
    const int32_t condition = parse_expression(parser);
    const int32_t body = parse_block(parser);
    const int32_t node = add_linked(parser, NODE_IF, 0, condition, body, place);
    if (parser_takes(parser, "else")) {
        const int32_t otherwise = parser_sees(parser, "if") ? parse_statement(parser) : parse_block(parser);
        parser->style->nodes.items[node].otherwise = otherwise;
    }
    return node;
}

// An operation, or a call of a rule.
static int32_t parse_named(Parser *parser) {
    const Token name = parser->token;
    if (name.kind != TOKEN_NAME || name_find(name.text, keywords, NULL) >= 0) {
        parser_fail_expecting(parser, "an operation, a rule's name, '|' or '}'");
        return parser_add_node(parser, NODE_BLOCK, 0, name.place);
    }
    parser_advance(parser);
    const int32_t operation = operation_find(name.text);
    const int32_t operands =
        parse_operands(parser, operation >= 0 ? &operation_signatures[operation] : NULL, name.place);
    if (operation >= 0)
        return add_linked(parser, NODE_OPERATION, operation, operands, NO_NODE, name.place);
    const int32_t rule = parser_definition(parser, &parser->style->rules, name.text, name.place);
    parser->style->rules.items[rule].used = true;
    return add_linked(parser, NODE_CALL, rule, operands, NO_NODE, name.place);
}

static int32_t parse_statement(Parser *parser) {
    static const char *const axes[] = {"x", "y", "z", NULL};
    const Place place = parser->token.place;
    parser_descend(parser);
    const int32_t fits_uses = parser->fits_uses;
    int32_t node;
    if (parser_sees(parser, "{"))
        node = add_linked(parser, NODE_BLOCK, 0, NO_NODE, parse_block(parser), place);
    else if (parser_takes(parser, "if"))
        node = parse_if(parser, place);
    else if (parser_takes(parser, "split"))
        node = parse_branches(parser, NODE_SPLIT, parse_word(parser, axes, "x, y or z"), place);
    else if (parser_takes(parser, "choose"))
        node = parse_branches(parser, NODE_CHOOSE, 0, place);
    else if (parser_takes(parser, "faces"))
        node = parse_branches(parser, NODE_FACES, 0, place);
    else
        node = parse_named(parser);
    parser->style->nodes.items[node].asks_fits = parser->fits_uses > fits_uses;
    parser->nesting--;
    return node;
}
