// The square or hexagonal grid, which starts from the map's top-left corner as tabletop programs expect.
#include "sketch/poster/easel.h"

#include <stdio.h>

// Points. A finer grid would be a grey wash, and references need more room.
static const double LEAST_CELL = 2, LEAST_NUMBERED_CELL = 18;

static double cell_size(const Easel *easel) {
    if (!isnan(easel->def->grid_size))
        return easel->def->grid_size;
    return round_number((easel->def->grid == POSTER_GRID_HEX ? 60 : 150) * easel->point);
}

static void add_squares(Vec2 size, double cell, Layer *layer) {
    for (int32_t i = 1; i * cell < size.x; i++)
        layer_add_segment(layer, (Vec2){i * cell, 0}, (Vec2){i * cell, size.y});
    for (int32_t i = 1; i * cell < size.y; i++)
        layer_add_segment(layer, (Vec2){0, size.y - i * cell}, (Vec2){size.x, size.y - i * cell});
}

// Flat-topped. Each hexagon draws its upper three sides, and its neighbours the rest.
static void add_hexagons(Vec2 size, double cell, Layer *layer) {
    const double side = cell / sqrt(3);
    for (int32_t column = -1; (1.5 * column - 1) * side < size.x; column++)
        for (int32_t row = -1; row * cell < size.y; row++) {
            const double x = (1.5 * column + 1) * side, y = size.y - (row + (column % 2 ? 1 : 0.5)) * cell;
            layer_add(
                layer, MARK_LINE,
                (Vec2[]){
                    {x - side, y}, {x - side / 2, y + cell / 2}, {x + side / 2, y + cell / 2}, {x + side, y}},
                4);
        }
}

void draw_grid(Easel *easel) {
    const double cell = cell_size(easel);
    if (easel->def->grid == POSTER_GRID_OFF)
        return;
    if (cell < LEAST_CELL * easel->point) {
        text_format(
            easel->notes,
            "the grid is too fine for this map and was left out; set poster.grid_size to %g or more\n",
            ceil(LEAST_CELL * easel->point));
        return;
    }
    Layer *layer = drawing_stroke(easel->drawing, easel->style->sheet.grid, easel->style->sheet.grid_strength,
                                  fmin(0.5 * easel->point, cell / 20));
    layer->flat_ends = true;
    (easel->def->grid == POSTER_GRID_HEX ? add_hexagons : add_squares)(easel->size, cell, layer);
}

static void put_reference(Easel *easel, const char *text, Vec2 middle) {
    Label label = easel_shape(easel, text, &easel->style->figures, 1);
    label.halo = UNSET_COLOUR;
    easel_put(easel, &label, middle);
}

void number_grid(Easel *easel) {
    const double cell = cell_size(easel), out = 17 * easel->point;
    const Vec2 size = easel->size;
    if (easel->def->grid != POSTER_GRID_SQUARE || !easel->def->margin ||
        cell < LEAST_NUMBERED_CELL * easel->point)
        return;
    for (int32_t i = 0; (i + 0.5) * cell < size.x; i++) {
        const char letters[] = {(char)('A' + i / 26 - 1), (char)('A' + i % 26), '\0'};
        put_reference(easel, letters + (i < 26), (Vec2){(i + 0.5) * cell, size.y + out});
        put_reference(easel, letters + (i < 26), (Vec2){(i + 0.5) * cell, -out});
    }
    for (int32_t i = 0; (i + 0.5) * cell < size.y; i++) {
        char digits[16];
        snprintf(digits, sizeof digits, "%d", i + 1);
        put_reference(easel, digits, (Vec2){-out, size.y - (i + 0.5) * cell});
        put_reference(easel, digits, (Vec2){size.x + out, size.y - (i + 0.5) * cell});
    }
}
