#include "walkers/painting.h"

#include "walkers/grid.h"
#include "walkers/growth.h"
#include "walkers/obstacles.h"
#include "walkers/outline.h"
#include "walkers/tensor.h"
#include "walkers/walkers.h"

static const PainterKind *const kinds[] = {&walkers_kind, &tensor_kind, &grid_kind, &growth_kind,
                                           &outline_kind};
const SettingsTable *const painter_tables[] = {&walkers_table, &tensor_table,  &field_table, &grid_table,
                                               &growth_table,  &outline_table, NULL};

typedef struct {
    const PainterKind *kind;
    Workplace place;
    void *state; // NULL before its turn and after it
    int32_t strokes;
    bool takes_eras, resting; // until the next tick
} Painter;

struct Painting {
    Brush brush;
    ARRAY(Painter) painters;
    int32_t first, after; // the painters that are running together
    int32_t turn;         // which of them advances next
    const Era *eras;
    int32_t era_count, eras_begun;
    Error warning;
};

static const PainterKind *kind_of(const Section *section) {
    for (int32_t i = 0; i < COUNT_OF(kinds); i++)
        if (kinds[i]->table == section->table)
            return kinds[i];
    return NULL;
}

double painters_greatest_grade(const Sections *sections) {
    double greatest = 0;
    for (int32_t i = 0; i < sections->count; i++) {
        const PainterRules *rules = sections->items[i].def;
        if (kind_of(&sections->items[i]) && rules->enabled)
            greatest = fmax(greatest, rules->max_grade);
    }
    return greatest;
}

bool painters_take_eras(const Sections *sections) {
    for (int32_t i = 0; i < sections->count; i++) {
        const PainterKind *kind = kind_of(&sections->items[i]);
        if (kind && kind->begin_era && ((const PainterRules *)sections->items[i].def)->enabled)
            return true;
    }
    return false;
}

static bool add_painters(Painting *painting, const PaintingDef *def, bool takes_eras, Error *error) {
    for (int32_t i = 0; i < def->sections->count; i++) {
        const Section *section = &def->sections->items[i];
        const PainterKind *kind = kind_of(section);
        const PainterRules *rules = section->def;
        if (!kind || !rules->enabled || (def->eras && kind->begin_era) != takes_eras)
            continue;
        if (kind->check && !kind->check(section->def, error))
            return fail(error, "[%s.%s]: %s", kind->table->section, section->name, error->message);
        array_push(&painting->painters, (Painter){.kind = kind,
                                                  .place = workplace_new(def, section, &painting->brush),
                                                  .takes_eras = takes_eras,
                                                  .resting = takes_eras});
    }
    return true;
}

Painting *painting_begin(const PaintingDef *def, Error *error) {
    Painting *painting = NEW(Painting, 1);
    *painting = (Painting){.brush = brush_new(def->canvas), .eras = def->eras, .era_count = def->era_count};
    painting->brush.inkings = def->inkings;
    // Those that take eras go last and together, so that no tick depends on a later one.
    if (add_painters(painting, def, false, error) && add_painters(painting, def, true, error))
        return painting;
    painting_free(painting);
    return NULL;
}

static void end_painter(Painter *painter) {
    if (painter->state)
        painter->kind->end(painter->state);
    painter->state = NULL;
}

// Begins the next painter, and those that run together with it.
static bool begin_next_group(Painting *painting) {
    if (painting->after == painting->painters.count)
        return false;
    painting->first = painting->turn = painting->after;
    const int32_t first_stroke = painting->brush.strokes.count;
    for (; painting->after < painting->painters.count; painting->after++) {
        Painter *painter = &painting->painters.items[painting->after];
        if (painting->after > painting->first &&
            !(painter->takes_eras ? painter[-1].takes_eras : painter->place.rules->together))
            break;
        painter->place.first_stroke = first_stroke;
        painter->state = painter->kind->begin(painter->place.section->def, &painter->place);
    }
    return true;
}

static bool begin_next_era(Painting *painting) {
    if (painting->eras_begun >= painting->era_count)
        return false;
    const Era era = painting->eras[painting->eras_begun++];
    painting->brush.tick = (uint16_t)painting->eras_begun;
    for (int32_t i = painting->first; i < painting->after; i++) {
        Painter *painter = &painting->painters.items[i];
        if (painter->state && painter->takes_eras)
            painter->kind->begin_era(painter->state, era);
        painter->resting = false;
    }
    return true;
}

// Whether all that has been painted is less than a village: 5 km of street to the square kilometre.
static bool is_sparse(const Brush *brush) {
    const Vec2 size = canvas_size(brush->canvas);
    const double village = 0.005 * size.x * size.y; // metres of street
    double length = 0;
    for (int32_t i = 0; i < brush->strokes.count && length < village; i++)
        length += vec2_distance(brush->strokes.items[i].from, brush->strokes.items[i].to);
    return length < village;
}

static void advance_painter(Painting *painting, Painter *painter) {
    const int32_t before = painting->brush.strokes.count;
    const bool going = painter->kind->advance(painter->state);
    painter->strokes += painting->brush.strokes.count - before;
    const bool spent = going && painter->strokes >= painter->place.rules->budget;
    if (spent && !painting_warning(painting))
        error_set(&painting->warning,
                  "[%s.%s] stopped at its budget of %d strokes; raise `budget`, or ask for fewer streets",
                  painter->kind->table->section, painter->place.section->name, painter->place.rules->budget);
    painter->resting = !going && painter->takes_eras;
    if (painter->resting)
        return;
    if (!going && !painting_warning(painting) && is_sparse(&painting->brush) &&
        obstacles_are_steep(&painter->place))
        error_set(&painting->warning,
                  "[%s.%s] found little ground under its max_grade of %g; raise that, or lower the terrain's "
                  "height",
                  painter->kind->table->section, painter->place.section->name,
                  painter->place.rules->max_grade);
    if (!going || spent)
        end_painter(painter);
}

// Gives the next running painter its turn.
static bool advance(Painting *painting) {
    for (int32_t tried = painting->first; tried < painting->after; tried++) {
        Painter *painter = &painting->painters.items[painting->turn];
        painting->turn = painting->turn + 1 < painting->after ? painting->turn + 1 : painting->first;
        if (painter->state && !painter->resting) {
            advance_painter(painting, painter);
            return true;
        }
    }
    return begin_next_group(painting) || begin_next_era(painting);
}

bool painting_step(Painting *painting, int32_t strokes) {
    for (int32_t i = 0; i < strokes; i++)
        if (!brush_paint_next(&painting->brush) && !advance(painting))
            return false;
    return true;
}

const char *painting_warning(const Painting *painting) {
    return painting->warning.message[0] ? painting->warning.message : NULL;
}

void painting_free(Painting *painting) {
    if (!painting)
        return;
    for (int32_t i = 0; i < painting->painters.count; i++)
        end_painter(&painting->painters.items[i]);
    array_free(&painting->painters);
    brush_free(&painting->brush);
    free(painting);
}
