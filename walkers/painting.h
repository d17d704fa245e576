// Runs a recipe's painters, in the order written, on one canvas:
//
//     Painting *painting = painting_begin(&(PaintingDef){...}, &error);
//     while (painting_step(painting, 100))
//         show(canvas);
//     painting_free(painting);
//
// The finished pixels do not depend on how the work was cut into steps.
#pragma once

#include "core/canvas.h"
#include "core/era.h"
#include "core/heights.h"
#include "core/sections.h"
#include "walkers/habits.h"

// One table for each kind of painter, and one for tensor fields; ends with NULL. Each has an `enabled`
// switch.
extern const SettingsTable *const painter_tables[];

// The steepest street that any enabled painter may paint, as rise over run; 0 when there is none.
double painters_greatest_grade(const Sections *sections);

// Whether any enabled painter follows the eras of a history.
bool painters_take_eras(const Sections *sections);

// All of it must outlive the painting.
typedef struct {
    Canvas *canvas; // starts as the mask, with the terrain's water
    const HeightGrid *heights;
    const Sections *sections;
    uint64_t seed;
    const WalkerHabits *habits; // optional

    // For a history: eras[0] is tick 1. The other painters run first, in tick 1; then each growth painter
    // adds
    // each era's streets in its patterns. An era changes none before it.
    const Era *eras;
    int32_t era_count;
    Inkings *inkings; // optional: gets every change to a pixel, in order
} PaintingDef;

typedef struct Painting Painting;

Painting *painting_begin(const PaintingDef *def, Error *error);

// Paints about `strokes` short strokes. False once there is nothing left to paint.
bool painting_step(Painting *painting, int32_t strokes);

// What the user should know about the result, such as a budget that ran out; NULL when all is well.
const char *painting_warning(const Painting *painting);
void painting_free(Painting *painting);
