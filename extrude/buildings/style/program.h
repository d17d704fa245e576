// A compiled style: one array of nodes that refer to each other by index. Private to this folder.
#pragma once

#include "extrude/buildings/style/grammar.h"
#include "extrude/buildings/style/part.h"

enum { NO_NODE = -1, NAME_BYTES = 32, MOST_RULES = 200, MOST_SOURCES = 4, MOST_OPERANDS = 32 };

typedef enum {
    NODE_VALUE,     // value
    NODE_VARIABLE,  // which
    NODE_ARGUMENT,  // which
    NODE_ATTRIBUTE, // which
    NODE_FUNCTION,  // which Function, of the list `first`
    NODE_OPERATION, // which Operation, with the list `first`
    NODE_CALL,      // which rule, with the list `first`
    NODE_BLOCK,     // `body`, on a copy of the shape
    NODE_IF,        // `first` decides between `body` and `otherwise`
    NODE_SPLIT,     // along axis `which`, into the branches `body`
    NODE_CHOOSE,    // one of the branches `body`
    NODE_FACES,     // each face to one of the branches `body`
    NODE_BRANCH,    // which Sizing or Facing, with the size or weight `first`, leads to `body`
} NodeKind;

typedef enum {
    FUNCTION_ADD,
    FUNCTION_SUBTRACT,
    FUNCTION_MULTIPLY,
    FUNCTION_DIVIDE,
    FUNCTION_REMAINDER,
    FUNCTION_LESS,
    FUNCTION_AT_MOST,
    FUNCTION_MORE,
    FUNCTION_AT_LEAST,
    FUNCTION_EQUAL,
    FUNCTION_UNEQUAL,
    FUNCTION_AND,
    FUNCTION_OR,
    FUNCTION_NOT,
    FUNCTION_NEGATE,
    FUNCTION_EITHER,
    FUNCTION_MIN, // this and the rest are called by name
    FUNCTION_MAX,
    FUNCTION_ABS,
    FUNCTION_FLOOR,
    FUNCTION_ROUND,
    FUNCTION_RANDOM,
    FUNCTION_CHANCE,
    FUNCTION_PICK,
    FUNCTION_RGB,
    FUNCTION_SHADE,
    FUNCTION_WALL_OF,
    FUNCTION_COUNT,
} Function;

typedef enum {
    OPERATION_DRAW,
    OPERATION_COLOUR,
    OPERATION_MATERIAL,
    OPERATION_EXTRUDE,
    OPERATION_OFFSET,
    OPERATION_RECT,
    OPERATION_BEAM,
    OPERATION_MOVE,
    OPERATION_SCALE,
    OPERATION_ROTATE,
    OPERATION_UPRIGHT,
    OPERATION_ROOF,
    OPERATION_INSERT,
    OPERATION_COUNT,
} Operation;

typedef enum { SIZING_ABSOLUTE, SIZING_FLOATING, SIZING_REPEATED } Sizing;

typedef struct {
    int32_t source, line, column;
} Place;

typedef struct {
    NodeKind kind;
    int32_t which;
    int32_t first, body, otherwise;
    int32_t next; // in its list
    double value;
    Place place;
    bool asks_fits; // a statement that uses `fits`, which is too slow to work out for all
} Node;

// An attribute or a rule.
typedef struct {
    char name[NAME_BYTES];
    uint64_t key;
    int32_t node;
    int32_t parameter_count;
    bool defined, used;
    Place place; // of its definition, or else of its first use
} Definition;

typedef ARRAY(Definition) Definitions;

struct Style {
    char name[NAME_BYTES];
    char *sources[MOST_SOURCES];
    int32_t source_count;
    ARRAY(Node) nodes;
    Definitions attributes; // the program's own come first, in the order of Attribute
    Definitions rules;      // likewise, in the order of Entry
    ARRAY(Part) parts;      // likewise
};

// ---- the vocabulary

typedef struct {
    const char *name;
    int32_t least, most; // operands
} Signature;

typedef struct {
    const char *name;
    ValueType type;
    double min, max;
} AttributeInfo;

extern const AttributeInfo attribute_infos[ATTRIBUTE_COUNT];
extern const Signature function_signatures[FUNCTION_COUNT], operation_signatures[OPERATION_COUNT];
extern const char *const variable_names[VARIABLE_TOTAL + 1],
    *const entry_names[ENTRY_COUNT + 1], *const facing_names[], *const type_descriptions[];

static const double TYPE_STRIDE = 0x1p40;

static inline double typed_value(ValueType type, uint32_t index) {
    return type * TYPE_STRIDE + index;
}

// Looks among the materials, massings, roofs, ridges and parts. Each name passed over is offered to
// `nearest`, which may be NULL.
bool constant_find(const char *name, double *value, Nearest *nearest);

// -1 when it is none of `names`, which ends with NULL.
int32_t name_find(const char *name, const char *const *names, Nearest *nearest);

// ---- running

// Sets the scope's error, unless it has one.
void scope_fail(Scope *scope, const Node *node, const char *format, ...) PRINTF_LIKE(3);
double evaluate(Scope *scope, int32_t node);

// The value as scope_number() or scope_choice() would give it. Fails when it is of another type.
double evaluate_as(Scope *scope, int32_t node, ValueType type);
