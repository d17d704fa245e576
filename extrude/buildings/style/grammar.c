#include "extrude/buildings/style/program.h"

#include "extrude/buildings/roof/roof_mesh.h"

// Metres. An element that is smaller vanishes, and one that strays farther is a fault.
static const double LEAST_SIZE = 1e-3, FARTHEST = 2000;

static void run(Grammar *grammar, int32_t statement, Element *element);

static const Node *node_at(const Grammar *grammar, int32_t node) {
    return &grammar->scope->style->nodes.items[node];
}

static double number(Grammar *grammar, int32_t node) {
    return evaluate_as(grammar->scope, node, TYPE_NUMBER);
}

static void run_on_copy(Grammar *grammar, int32_t statement, const Element *element) {
    Element copy = *element;
    run(grammar, statement, &copy);
}

// Runs it as one of several, which it can tell by `index` and `count`.
static void run_numbered(Grammar *grammar, int32_t statement, Element *element, int32_t index,
                         int32_t count) {
    double *variables = grammar->scope->variables;
    const double outer_index = variables[VARIABLE_INDEX], outer_count = variables[VARIABLE_COUNT];
    variables[VARIABLE_INDEX] = index;
    variables[VARIABLE_COUNT] = count;
    run(grammar, statement, element);
    variables[VARIABLE_INDEX] = outer_index;
    variables[VARIABLE_COUNT] = outer_count;
}

static bool spend_steps(Grammar *grammar, const Node *node, double steps) {
    Scope *scope = grammar->scope;
    if ((double)scope->steps_left < steps)
        scope_fail(scope, node,
                   "one building takes more than %d steps; look for a rule that runs away or a tiny repeat",
                   MOST_STEPS);
    else
        scope->steps_left -= (int64_t)steps;
    return !scope->failed;
}

// ---- operations

static void keep_beam(Element *element, const double *x) {
    const Vec2 from = vec2_add(element->box.low, (Vec2){x[0], x[1]}),
               to = vec2_add(element->box.low, (Vec2){x[2], x[3]});
    const HalfPlane left = half_plane_left_of(from, to), right = half_plane_opposite(left);
    convex_clip(&element->outline, (HalfPlane){left.normal, left.offset + x[4] / 2}, 0);
    convex_clip(&element->outline, (HalfPlane){right.normal, right.offset + x[4] / 2}, 0);
    element->box = convex_box(&element->outline);
}

static void set_rectangle(Element *element, const double *x) {
    const Vec2 low = vec2_add(element->box.low, (Vec2){x[0], x[1]});
    element->box = (Box){low, vec2_add(low, (Vec2){x[2], x[3]})};
    element->outline = convex_from_box(element->box, 0);
}

static void reshape(Element *element, Operation operation, const double *x) {
    switch (operation) {
    case OPERATION_EXTRUDE:
        element->near += fmin(x[0], 0);
        element->depth = fabs(x[0]) < LEAST_SIZE ? 0 : fabs(x[0]);
        break;
    case OPERATION_OFFSET: {
        const Convex grown = convex_grown(&element->outline, x[0]);
        element_set_outline(element, &grown);
        break;
    }
    case OPERATION_RECT:
        set_rectangle(element, x);
        break;
    case OPERATION_BEAM:
        keep_beam(element, x);
        break;
    case OPERATION_MOVE:
        element_move(element, (Vec3){x[0], x[1], x[2]});
        break;
    case OPERATION_SCALE:
        element_scale(element, (Vec3){x[0], x[1], x[2]});
        break;
    case OPERATION_ROTATE:
        element_rotate(element, (Vec3){radians(x[0]), radians(x[1]), radians(x[2])});
        break;
    default:
        element_stand_upright(element);
    }
}

static void run_reshaping(Grammar *grammar, const Node *node, Element *element) {
    double operands[5] = {0};
    for (int32_t i = 0, operand = node->first; operand != NO_NODE; operand = node_at(grammar, operand)->next)
        operands[i++] = number(grammar, operand);
    reshape(element, (Operation)node->which, operands);
    const Box limits = {{-FARTHEST, -FARTHEST}, {FARTHEST, FARTHEST}};
    if (element->outline.count &&
        !(box_contains(limits, element->box.low) && box_contains(limits, element->box.high) &&
          fabs(element->near) + element->depth < FARTHEST))
        scope_fail(grammar->scope, node, "this takes the shape more than %g m away; use smaller values",
                   FARTHEST);
}

static void draw_roof(Grammar *grammar, const Node *node, const Element *element) {
    const int32_t pitch = node_at(grammar, node->first)->next, overhang = node_at(grammar, pitch)->next;
    const int32_t ridge_node = node_at(grammar, overhang)->next;
    RoofForm form = {(RoofKind)evaluate_as(grammar->scope, node->first, TYPE_ROOF), RIDGE_LENGTHWISE, 0, 0};
    form.slope = tan(radians(clamp(number(grammar, pitch), 5, 80)));
    form.overhang = clamp(number(grammar, overhang), 0, 1.5);
    if (ridge_node != NO_NODE)
        form.ridge = (Ridge)evaluate_as(grammar->scope, ridge_node, TYPE_RIDGE);
    if (!grammar->scope->failed)
        roof_mesh_small(form, element, grammar->mesh);
}

static void run_drawing(Grammar *grammar, const Node *node, const Element *element) {
    Scope *scope = grammar->scope;
    const int32_t before = grammar->mesh->indices.count;
    if (node->which == OPERATION_DRAW) {
        element_draw(element, grammar->mitres, grammar->from_inside_too, grammar->mesh);
    } else if (node->which == OPERATION_ROOF) {
        spend_steps(grammar, node, 20);
        draw_roof(grammar, node, element);
    } else {
        const Part *part = &scope->style->parts.items[(int32_t)evaluate_as(scope, node->first, TYPE_PART)];
        if (element->depth == 0)
            scope_fail(scope, node, "a part needs a shape with depth; extrude it first");
        if (spend_steps(grammar, node, part->count / 3.0))
            element_draw_part(element, part, grammar->mesh);
    }
    grammar->drawn_triangles += (grammar->mesh->indices.count - before) / 3;
    if (grammar->drawn_triangles > MOST_DRAWN_TRIANGLES)
        scope_fail(scope, node, "one building has more than %d triangles; draw less", MOST_DRAWN_TRIANGLES);
}

static void run_operation(Grammar *grammar, const Node *node, Element *element) {
    switch ((Operation)node->which) {
    case OPERATION_COLOUR:
        element->finish.colour = (uint32_t)evaluate_as(grammar->scope, node->first, TYPE_COLOUR);
        break;
    case OPERATION_MATERIAL:
        element->finish.material = (Material)evaluate_as(grammar->scope, node->first, TYPE_MATERIAL);
        break;
    case OPERATION_DRAW:
    case OPERATION_ROOF:
    case OPERATION_INSERT:
        run_drawing(grammar, node, element);
        break;
    default:
        run_reshaping(grammar, node, element);
    }
}

// ---- branching

// Works out each branch's size or weight, and returns how many there are.
static int32_t branch_amounts(Grammar *grammar, const Node *node, const Node **branches, double *amounts) {
    int32_t count = 0;
    for (int32_t branch = node->body; branch != NO_NODE; branch = node_at(grammar, branch)->next) {
        branches[count] = node_at(grammar, branch);
        amounts[count] = fmax(number(grammar, branches[count]->first), 0);
        count++;
    }
    return count;
}

static void run_slices(Grammar *grammar, const Node *branch, const Element *element, int32_t axis, Vec2 reach,
                       double slices) {
    if (branch->body == NO_NODE || reach.y - reach.x < LEAST_SIZE || !spend_steps(grammar, branch, slices))
        return;
    for (int32_t i = 0; i < (int32_t)slices && !grammar->scope->failed; i++) {
        Element slice = *element;
        element_slice(&slice, axis, lerp(reach.x, reach.y, i / slices),
                      lerp(reach.x, reach.y, (i + 1) / slices));
        if (branch->which == SIZING_REPEATED)
            run_numbered(grammar, branch->body, &slice, i, (int32_t)slices);
        else
            run(grammar, branch->body, &slice);
    }
}

// Absolute sizes are served first. The others share what is left, in proportion.
static void run_split(Grammar *grammar, const Node *node, const Element *element) {
    const Node *branches[MOST_OPERANDS];
    double sizes[MOST_OPERANDS], absolute = 0, floating = 0, at = 0;
    const int32_t count = branch_amounts(grammar, node, branches, sizes);
    for (int32_t i = 0; i < count; i++)
        *(branches[i]->which == SIZING_ABSOLUTE ? &absolute : &floating) += sizes[i];
    const Vec2 size = box_size(element->box);
    const double extent = node->which == 0 ? size.x : node->which == 1 ? size.y : element->depth;
    for (int32_t i = 0; i < count; i++) {
        if (sizes[i] == 0)
            continue;
        const double length = branches[i]->which == SIZING_ABSOLUTE
                                  ? fmin(sizes[i], extent - at)
                                  : fmax(extent - absolute, 0) * sizes[i] / floating;
        const double slices = branches[i]->which == SIZING_REPEATED ? fmax(round(length / sizes[i]), 1) : 1;
        run_slices(grammar, branches[i], element, node->which, (Vec2){at, at + length}, slices);
        at += length;
    }
}

static void run_choose(Grammar *grammar, const Node *node, Element *element) {
    const Node *branches[MOST_OPERANDS];
    double weights[MOST_OPERANDS], total = 0;
    const int32_t count = branch_amounts(grammar, node, branches, weights);
    for (int32_t i = 0; i < count; i++)
        total += weights[i];
    double ticket = random_between(&grammar->scope->random, 0, total);
    for (int32_t i = 0; i < count && ticket >= 0; i++) {
        ticket -= weights[i];
        if (ticket < 0)
            run(grammar, branches[i]->body, element);
    }
}

static void run_faces(Grammar *grammar, const Node *node, const Element *element) {
    const int32_t count = element_face_count(element);
    for (int32_t i = 0; i < count && spend_steps(grammar, node, 1); i++) {
        Vec3 corners[MOST_CORNERS];
        Element face = element_from_face(corners, element_face_corners(element, i, grammar->mitres, corners),
                                         element->x, element->finish);
        const int32_t facing = face.z.z > 0.7    ? FACING_TOP
                               : face.z.z < -0.7 ? FACING_BOTTOM
                                                 : min_int(i, FACING_SIDE);
        for (int32_t branch = node->body; branch != NO_NODE; branch = node_at(grammar, branch)->next) {
            const Node *taker = node_at(grammar, branch);
            if (taker->which == facing || taker->which == FACING_REST) {
                run_numbered(grammar, taker->body, &face, i, count);
                break;
            }
        }
    }
}

static void run_call(Grammar *grammar, const Node *node, const Element *element) {
    Scope *scope = grammar->scope;
    double arguments[MOST_PARAMETERS];
    for (int32_t i = 0, operand = node->first; operand != NO_NODE; operand = node_at(grammar, operand)->next)
        arguments[i++] = evaluate(scope, operand);
    const double *outer = scope->arguments;
    scope->arguments = arguments;
    run_on_copy(grammar, scope->style->rules.items[node->which].node, element);
    scope->arguments = outer;
}

// ---- statements

static bool fits_surface(const Grammar *grammar, const Element *element) {
    bool fits = element->in_place;
    for (int32_t i = 0; fits && i < element->outline.count; i++)
        fits = convex_clearance(grammar->surface, element->outline.at[i]) > -LEAST_SIZE;
    return fits;
}

// Shows the element to the statement's expressions. False when nothing is left of it.
static bool measure(Grammar *grammar, const Element *element) {
    double *variables = grammar->scope->variables;
    const Vec2 size = box_size(element->box);
    variables[VARIABLE_WIDTH] = size.x;
    variables[VARIABLE_HEIGHT] = size.y;
    variables[VARIABLE_DEPTH] = element->depth;
    return element->outline.count > 0 && size.x >= LEAST_SIZE && size.y >= LEAST_SIZE;
}

static void run(Grammar *grammar, int32_t statement, Element *element) {
    if (statement != NO_NODE && grammar->nesting >= MOST_RULE_NESTING)
        scope_fail(
            grammar->scope, node_at(grammar, statement),
            "rules are nested more than %d deep here; give the rule that calls itself an 'if' to end it",
            MOST_RULE_NESTING);
    grammar->nesting++;
    for (; statement != NO_NODE; statement = node_at(grammar, statement)->next) {
        const Node *node = node_at(grammar, statement);
        if (!spend_steps(grammar, node, 1) || !measure(grammar, element))
            break;
        if (node->asks_fits)
            grammar->scope->variables[VARIABLE_FITS] = fits_surface(grammar, element);
        switch (node->kind) {
        case NODE_OPERATION:
            run_operation(grammar, node, element);
            break;
        case NODE_CALL:
            run_call(grammar, node, element);
            break;
        case NODE_IF:
            run(grammar, number(grammar, node->first) != 0 ? node->body : node->otherwise, element);
            break;
        case NODE_SPLIT:
            run_split(grammar, node, element);
            break;
        case NODE_CHOOSE:
            run_choose(grammar, node, element);
            break;
        case NODE_FACES:
            run_faces(grammar, node, element);
            break;
        default:
            run_on_copy(grammar, node->body, element);
        }
    }
    grammar->nesting--;
}

bool grammar_has(const Grammar *grammar, Entry entry) {
    return grammar->scope->style->rules.items[entry].node != NO_NODE;
}

void grammar_run(Grammar *grammar, Entry entry, const Element *surface, uint64_t key) {
    Scope *scope = grammar->scope;
    scope->random = (Random){scope->key + key_with(key, entry)};
    grammar->surface = &surface->outline;
    Element element = *surface;
    element.in_place = !grammar->in_open_air;
    run(grammar, scope->style->rules.items[entry].node, &element);
}
