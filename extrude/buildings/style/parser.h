// The reading of a style's text. Private to this folder. After a fault every token is the end of the file, so
// the parser unwinds without a check at each call.
#pragma once

#include "extrude/buildings/style/program.h"

typedef enum { TOKEN_END, TOKEN_NAME, TOKEN_VALUE, TOKEN_STRING, TOKEN_SIGN } TokenKind;

typedef struct {
    TokenKind kind;
    char text[128];
    double value;
    Place place;
} Token;

typedef struct {
    Style *style;
    const StyleFile *parts;
    int32_t part_count;
    Error *error;
    bool failed;

    const char *cursor;
    Place place; // of the cursor
    Token token; // the next to be taken
    int32_t nesting, fits_uses;
    bool in_rule;
    char parameters[MOST_PARAMETERS][NAME_BYTES];
    int32_t parameter_count;
} Parser;

// ---- tokens.c

void parser_fail(Parser *parser, Place place, const char *format, ...) PRINTF_LIKE(3);

// "expected WANTED, not TOKEN".
void parser_fail_expecting(Parser *parser, const char *wanted);

// "MESSAGE 'NAME'", and the nearest name if there is one.
void parser_fail_unknown(Parser *parser, Place place, const char *what, const Nearest *nearest);
void parser_advance(Parser *parser);

// `text` is a name or a sign.
bool parser_sees(const Parser *parser, const char *text);
bool parser_takes(Parser *parser, const char *text);
void parser_expect(Parser *parser, const char *text);

// Counts one more level of nesting. False past the limit.
bool parser_descend(Parser *parser);

// ---- parse_expression.c

// A new node with no links.
int32_t parser_add_node(Parser *parser, NodeKind kind, int32_t which, Place place);

// Nodes being chained through `next`.
typedef struct {
    int32_t first, last, count;
} NodeList;
#define EMPTY_NODE_LIST ((NodeList){NO_NODE, NO_NODE, 0})
void node_list_add(Parser *parser, NodeList *list, int32_t node);

// The index of that attribute or rule, which is added if it is new.
int32_t parser_definition(Parser *parser, Definitions *definitions, const char *name, Place place);

int32_t parse_expression(Parser *parser);

// A bracketed list, if one follows. `signature` may be NULL.
int32_t parse_operands(Parser *parser, const Signature *signature, Place place);

// ---- parse_statement.c

// `{ statements }`
int32_t parse_block(Parser *parser);
bool is_statement_word(const char *name);
