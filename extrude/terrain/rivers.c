// Rivers grow upstream as an L-system. An apex A(branch, distance) becomes, by chance, one of
//
//     F A              a segment, and goes on
//     F [ A ] A        a segment, and forks
//     F                a last segment
//
// The relief steers it: each new branch surveys the easiest way up its valley, and its segments follow that.
#include "core/lsystem.h"
#include "extrude/terrain/river_course.h"

enum { MOUTHS_TRIED = 4, MOST_SEGMENTS = 4000 };
enum { BRANCH, DISTANCE }; // a module's values; an F's distance is that of its upstream end

typedef struct {
    Course course;
    int32_t parent, fork; // the branch that it joins, and at which point; NO_RIVER for the trunk
    int32_t depth;        // forks from the mouth
    double side;          // of its last tributary: 1 for left
    double grown;         // metres
} Branch;

typedef struct {
    RiverDef def; // with every `auto` settled
    double span;  // the side of a square as large as the map
    Valleys valleys;
    ARRAY(Branch) branches; // of the river in hand
} Basin;

static double gap_beside(const Basin *basin, double width) {
    return fmax(2.5 * width, 4 * relief_cell(&basin->valleys.heights));
}

static double branch_length(const Branch *branch) {
    return branch->course.spacing * (branch->course.line.count - 1);
}

// Runs the route on past the map's edge, so that the river does not end at it in a round cap.
static void lead_off_map(Route *route, Vec2 size, double distance) {
    const Vec2 end = array_last(&route->line);
    const Vec2 outward = {(end.x > size.x - 0.01) - (end.x < 0.01), (end.y > size.y - 0.01) - (end.y < 0.01)};
    array_push(&route->line, vec2_along(end, vec2_unit(outward), distance));
}

// Takes the route.
static void add_branch(Basin *basin, Route *route, double width, Branch branch, uint64_t key) {
    if (route->leaves_map)
        lead_off_map(route, relief_size(&basin->valleys.heights),
                     1.5 * width + relief_cell(&basin->valleys.heights));
    branch.course =
        course_new(&basin->valleys, route, course_widths(width, basin->def.source_width, route->leaves_map),
                   basin->def.meander, key);
    array_free(&route->line);
    valleys_take(&basin->valleys, &branch.course.line);
    array_push(&basin->branches, branch);
}

static bool add_trunk(Basin *basin, Vec2 near, Vec2 source, uint64_t key) {
    const double width = basin->def.width, gap = gap_beside(basin, width);
    Mouth mouths[MOUTHS_TRIED], mouth = {0};
    Route routes[MOUTHS_TRIED], best = {.merit = -INFINITY};
    const int32_t count = valleys_find_mouths(&basin->valleys, near, gap, key, mouths, MOUTHS_TRIED);
#pragma omp parallel for
    for (int32_t i = 0; i < count; i++)
        routes[i] = valleys_route(&basin->valleys, &(RouteDef){mouths[i], source, basin->def.length, gap});
    for (int32_t i = 0; i < count; i++) {
        Route loser = routes[i];
        if (routes[i].merit > best.merit) {
            loser = best;
            best = routes[i];
            mouth = mouths[i];
        }
        array_free(&loser.line);
    }
    if (best.line.count == 0)
        return false;
    path_reverse(&best.line);
    array_push(&best.line,
               vec2_along(mouth.position, mouth.inland, -1.2 * width - relief_cell(&basin->valleys.heights)));
    path_reverse(&best.line);
    add_branch(basin, &best, width, (Branch){.parent = NO_RIVER, .side = key % 2 ? 1 : -1}, key);
    return true;
}

static double tributary_width(const Basin *basin, const Course *parent, int32_t fork) {
    const double there = course_width_at(parent, fork);
    return fmax(basin->def.tributary_width * there, fmin(basin->def.source_width, there));
}

// Tributaries come from alternate sides where both have room. False when neither has.
static bool add_tributary(Basin *basin, int32_t parent_index, double distance, Random *random) {
    Branch *parent = &basin->branches.items[parent_index];
    const Path *line = &parent->course.line;
    const int32_t fork = clamp_int((int32_t)(distance / parent->course.spacing), 0, line->count - 2);
    const Vec2 upstream = vec2_unit(vec2_sub(line->items[fork + 1], line->items[fork]));
    const double width = tributary_width(basin, &parent->course, fork);
    RouteDef def = {.source = {NAN, NAN},
                    .gap = gap_beside(basin, width) + course_width_at(&parent->course, fork)};
    def.length =
        fmin(basin->def.length, basin->span) * pow(0.5, parent->depth + 1) * random_between(random, 0.8, 1.4);
    // From near the map's edge, a tributary could only run along it.
    const Vec2 size = relief_size(&basin->valleys.heights);
    if (!box_contains(box_grow((Box){.high = size}, -0.12 * fmin(size.x, size.y)), line->items[fork]))
        return false;
    for (int32_t attempt = 0; attempt < 2; attempt++) {
        parent->side = -parent->side;
        def.mouth = (Mouth){line->items[fork], vec2_rotate(upstream, parent->side * radians(60))};
        Route route = valleys_route(&basin->valleys, &def);
        if (route.merit > 0.1 && path_length(&route.line) > 2 * def.gap) {
            const Branch branch = {
                .parent = parent_index, .fork = fork, .depth = parent->depth + 1, .side = parent->side};
            add_branch(basin, &route, width, branch, random_bits(random));
            return true;
        }
        array_free(&route.line);
    }
    return false;
}

static const Branch *branch_of(const Module *module, const Basin *basin) {
    return &basin->branches.items[(int32_t)module->values[BRANCH]];
}

// Emits the F, and returns where it ends.
static double emit_segment(const Module *apex, Rewrite *rewrite) {
    const Basin *basin = rewrite->context;
    const double end =
        apex->values[DISTANCE] + basin->def.segment * random_between(&rewrite->random, 0.7, 1.3);
    EMIT(rewrite, 'F', apex->values[BRANCH], end);
    return end;
}

static void end(const Module *apex, Rewrite *rewrite) {
    emit_segment(apex, rewrite);
}

static void go_on(const Module *apex, Rewrite *rewrite) {
    const double reached = emit_segment(apex, rewrite);
    if (reached < branch_length(branch_of(apex, rewrite->context)))
        EMIT(rewrite, 'A', apex->values[BRANCH], reached);
}

// Tributaries are allowed as the trunk grows, or all would crowd round the mouth. It has the first claim.
static bool may_fork(const Basin *basin, const Branch *branch, int32_t generation) {
    const double trunk_grown = (generation + 1) * basin->def.segment / branch_length(basin->branches.items);
    const double allowed = basin->def.tributaries * trunk_grown + (branch->parent == NO_RIVER ? 1 : 0);
    return branch->depth < basin->def.fork_depth &&
           basin->branches.count <= fmin(allowed, basin->def.tributaries);
}

static void fork_off(const Module *apex, Rewrite *rewrite) {
    Basin *basin = rewrite->context;
    const double reached = emit_segment(apex, rewrite),
                 left = branch_length(branch_of(apex, basin)) - reached;
    if (left > basin->def.segment / 2 && may_fork(basin, branch_of(apex, basin), rewrite->generation) &&
        add_tributary(basin, (int32_t)apex->values[BRANCH], reached, &rewrite->random)) {
        EMIT(rewrite, '[', 0);
        EMIT(rewrite, 'A', basin->branches.count - 1, 0);
        EMIT(rewrite, ']', 0);
    }
    if (left > 0)
        EMIT(rewrite, 'A', apex->values[BRANCH], reached);
}

static bool may_end(const Module *apex, const void *basin) {
    return branch_of(apex, basin)->parent != NO_RIVER && apex->values[DISTANCE] > 0;
}

static bool may_not_end(const Module *apex, const void *basin) {
    return !may_end(apex, basin);
}

static void grow(Basin *basin, uint64_t key) {
    const double forks = basin->def.fork_chance, ends = basin->def.end_chance;
    const Production rules[] = {
        {'A', 1 - forks, may_not_end, go_on},
        {'A', forks, may_not_end, fork_off},
        {'A', (1 - forks) * (1 - ends), may_end, go_on},
        {'A', forks * (1 - ends), may_end, fork_off},
        {'A', ends, may_end, end},
    };
    Modules word =
        lsystem_derive(&(LSystem){RULES(rules), .axiom = {'A'}, .generations = MOST_SEGMENTS,
                                  .most_modules = 8 * MOST_SEGMENTS, .key = key, .context = basin});
    for (int32_t i = 0; i < word.count; i++)
        if (word.items[i].symbol == 'F')
            basin->branches.items[(int32_t)word.items[i].values[BRANCH]].grown =
                word.items[i].values[DISTANCE];
    array_free(&word);
}

static Outfall outfall_of_trunk(const Basin *basin, const Course *course, const Waters *waters) {
    const Terrain *terrain = waters->terrain;
    Outfall outfall = {NAN, 0, basin->def.bank_height, basin->def.valley, basin->valleys.usual_grade};
    for (int32_t i = 0;
         i < course->line.count && i * course->spacing < 2 * gap_beside(basin, course->width.high); i++) {
        const int32_t sample = relief_sample_at(&terrain->ground, course->line.items[i]);
        if (waters->wetness[sample] == WET) {
            outfall.level = terrain->water_level.samples[sample];
            outfall.clear = i * course->spacing + course->width.high / 2;
        }
    }
    return outfall;
}

static void pool_confluences(const Basin *basin, int32_t parent, River *river) {
    for (int32_t i = parent + 1; i < basin->branches.count; i++) {
        const Branch *tributary = &basin->branches.items[i];
        if (tributary->parent != parent)
            continue;
        const double reach = river->points.items[tributary->fork].width + tributary->course.width.high;
        river_add_pool(river, tributary->fork,
                       (int32_t)ceil(reach / basin->branches.items[parent].course.spacing));
    }
}

// Cuts each branch to what grew of it, and appends it to the terrain's rivers.
static void harvest(Basin *basin, Waters *waters) {
    Rivers *rivers = &waters->terrain->rivers;
    const int32_t first = rivers->count;
    for (int32_t i = 0; i < basin->branches.count; i++) {
        Branch *branch = &basin->branches.items[i];
        Course *course = &branch->course;
        if (branch->grown < branch_length(branch)) {
            course->line.count = max_int((int32_t)(branch->grown / course->spacing) + 2, 2);
            course->leaves_map = false;
        }
        Outfall outfall = outfall_of_trunk(basin, course, waters);
        if (branch->parent != NO_RIVER) {
            const RiverPoint fork = rivers->items[first + branch->parent].points.items[branch->fork];
            outfall.level = fork.level;
            outfall.clear = fork.width + course->width.high;
            course->width.high =
                tributary_width(basin, &basin->branches.items[branch->parent].course, branch->fork);
        }
        course->width = course_widths(course->width.high, basin->def.source_width, course->leaves_map);
        array_push(rivers, course_to_river(course, &waters->terrain->ground, &outfall));
        array_last(rivers).parent = branch->parent == NO_RIVER ? NO_RIVER : first + branch->parent;
        pool_confluences(basin, i, &array_last(rivers));
    }
    while (basin->branches.count > 0) {
        Branch done = array_pop(&basin->branches);
        array_free(&done.course.line);
    }
}

static Basin basin_new(const RiverDef *def, const Waters *waters, const Canvas *canvas, uint64_t key) {
    const Vec2 size = canvas_size(canvas);
    Basin basin = {.def = *def, .span = sqrt(size.x * size.y)};
    const double least_width = fmax(3 * canvas->scale, 1.5 * relief_cell(&waters->terrain->ground));
    basin.def.source_width = fmax(def->source_width, least_width);
    basin.def.width = fmax(isnan(def->width) ? clamp(basin.span / 40, 6, 120) : def->width, least_width);
    basin.def.length = isnan(def->length) ? INFINITY : def->length;
    basin.def.segment = fmax(isnan(def->segment) ? basin.span / 8 : def->segment, vec2_length(size) / 500);
    basin.valleys = valleys_new(waters, basin.def.width, key);
    return basin;
}

void waters_add_rivers(Waters *waters, const RiverDef *def, uint64_t key, Canvas *canvas) {
    Basin basin = basin_new(def, waters, canvas, key);
    const int32_t first = waters->terrain->rivers.count;
    for (int32_t i = 0; i < def->count; i++) {
        const uint64_t river_key = key_with(key, (uint64_t)i);
        const Vec2 anywhere = {NAN, NAN};
        if (!add_trunk(&basin, i ? anywhere : def->mouth, i ? anywhere : def->source, river_key))
            break;
        grow(&basin, river_key);
        harvest(&basin, waters);
    }
    waters_flood_rivers(waters, first, key, canvas);
    waters_carve(waters, &(Bed){.depth = def->depth,
                                .shelf = basin.def.width / 2,
                                .bank_height = def->bank_height,
                                .bank_width = 5,
                                .valley = def->valley,
                                .land_grade = basin.valleys.usual_grade});
    valleys_free(&basin.valleys);
    array_free(&basin.branches);
}
