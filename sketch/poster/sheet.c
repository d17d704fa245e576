// The sheet round the map: its size, its paper and its frame.
#include "core/noise.h"
#include "core/random.h"
#include "sketch/poster/easel.h"

// Points. The foot is the margin below the map.
static const double MARGIN = 48, TITLED_FOOT = 165, PLAIN_FOOT = 100, LEAST_WIDTH = 640, MOST_FOOT = 420;

// Grows the sheet to the paper's shape. Spare height goes to the foot first, where the title has use for it.
static Box fit_paper(const Easel *easel, Box sheet) {
    const Vec2 size = vec2_sub(sheet.high, sheet.low);
    const double ratio = paper_ratio(easel->def->paper), shape = size.x > size.y ? ratio : 1 / ratio;
    const Vec2 spare = {fmax(size.y * shape - size.x, 0), fmax(size.x / shape - size.y, 0)};
    const bool titled = easel->def->margin && *easel->title;
    const double below =
        fmax(spare.y / 2, titled ? fmin(spare.y, (MOST_FOOT - TITLED_FOOT) * easel->point) : 0);
    return (Box){{sheet.low.x - spare.x / 2, sheet.low.y - below},
                 {sheet.high.x + spare.x / 2, sheet.high.y + spare.y - below}};
}

Box sheet_measure(const Easel *easel) {
    const PosterDef *def = easel->def;
    Box sheet = {{0, 0}, easel->size};
    if (def->margin) {
        const double foot = *easel->title                        ? TITLED_FOOT
                            : def->scale_bar || def->north_arrow ? PLAIN_FOOT
                                                                 : MARGIN;
        const double side = MARGIN * easel->point + fmax(LEAST_WIDTH * easel->point - easel->size.x, 0) / 2;
        sheet = (Box){{-side, -foot * easel->point},
                      {easel->size.x + side, easel->size.y + MARGIN * easel->point}};
    }
    return def->paper == PAPER_FIT ? sheet : fit_paper(easel, sheet);
}

void draw_paper(Easel *easel) {
    layer_add_box(drawing_fill(easel->drawing, easel->style->sheet.paper, 1),
                  box_grow(easel->sheet, 100 * easel->point));
}

static void add_chequers(const Easel *easel, double depth, Layer *layer) {
    const double step = round_number(60 * easel->point);
    const Vec2 size = easel->size;
    for (int32_t i = 0; i * step < size.x; i += 2) {
        const double from = i * step, to = fmin(from + step, size.x);
        layer_add_box(layer, (Box){{from, -depth}, {to, 0}});
        layer_add_box(layer, (Box){{from, size.y}, {to, size.y + depth}});
    }
    for (int32_t i = 0; i * step < size.y; i += 2) {
        const double from = i * step, to = fmin(from + step, size.y);
        layer_add_box(layer, (Box){{-depth, from}, {0, to}});
        layer_add_box(layer, (Box){{size.x, from}, {size.x + depth, to}});
    }
}

static void add_rule(const Easel *easel, double out, double width, Layer *layer) {
    layer->width = width * easel->point;
    layer_add_box(layer, box_grow(easel->drawing->map, out * easel->point));
}

void draw_frame(Easel *easel) {
    const SheetLook *look = &easel->style->sheet;
    if (!easel->def->margin || look->frame == FRAME_NONE)
        return;
    Layer *rules = drawing_stroke(easel->drawing, look->ink, 1, 1);
    rules->sharp = true;
    add_rule(easel, 0, look->frame == FRAME_LINE ? 1.2 : 0.6, rules);
    if (look->frame == FRAME_CHEQUERED) {
        add_rule(easel, 3, 0.6, rules);
        add_chequers(easel, 3 * easel->point, drawing_fill(easel->drawing, look->ink, 1));
    }
    if (look->frame != FRAME_LINE)
        add_rule(easel, look->frame == FRAME_DOUBLE ? 5 : 7.5, 1.7, rules);
}

// Blotches, and edges darkened by handling.
void draw_stains(Easel *easel) {
    enum { SAMPLES = 420 };
    const SheetLook *look = &easel->style->sheet;
    if (look->stain == UNSET_COLOUR || look->stain_strength <= 0)
        return;
    const Vec2 size = vec2_scale(vec2_sub(easel->sheet.high, easel->sheet.low), 1 / easel->point);
    const uint64_t key = key_named(easel->city->seed, "stains");
    Image *wash = drawing_wash(easel->drawing, easel->sheet, SAMPLES, SAMPLES);
    for (int32_t y = 0; y < SAMPLES; y++)
        for (int32_t x = 0; x < SAMPLES; x++) {
            const Vec2 at = {size.x * x / (SAMPLES - 1), size.y * y / (SAMPLES - 1)};
            const double blotch = noise_fractal(key, at, 260, 4), grain = noise_fractal(key + 1, at, 22, 3);
            const double edge =
                exp(-at.x / 45) + exp((at.x - size.x) / 45) + exp(-at.y / 45) + exp((at.y - size.y) / 45);
            const double stain =
                0.12 + 0.3 * blotch + 0.09 * grain + edge * (0.5 + 0.6 * blotch + 0.25 * grain);
            wash->pixels[y * SAMPLES + x] = wash_pixel(look->stain, look->stain_strength * stain);
        }
}
