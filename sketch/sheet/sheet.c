#include "sketch/sheet/sheet.h"

#include "sketch/draw/lettering.h"
#include "sketch/draw/plan.h"

#include <string.h>

enum {
    GAP_PX = 10,
    CAPTION_PX = 26,
    HEADING_PX = 40,
    USUAL_WIDTH_PX = 2000,
    LARGEST_USUAL_CELL_PX = 640,
    LEAST_USUAL_CELL_PX = 200
};
enum { BACKGROUND = 0x24272D, TEXT = 0xE6E8EB };

const char *const sheet_view_names[] = {"map", "shaded", "graph", "parcels", "styles", "ages", NULL};

typedef struct {
    int32_t count, columns;
    Size cell_px;
} Layout;

typedef struct {
    Text caption;
    Canvas picture;
    Legend legend;
    Progress progress;
    Error error; // its message is empty when all went well
} Cell;

static bool lay_out(const SheetDef *def, Layout *layout, Size *size_px, Error *error) {
    int32_t count = 1;
    for (int32_t i = 0; i < def->sweep_count; i++)
        if ((count *= def->sweeps[i].values.count) > MOST_SHEET_CELLS)
            return fail(error, "a sheet holds at most %d maps; ask for fewer", MOST_SHEET_CELLS);
    const int32_t fastest = def->sweeps[def->sweep_count - 1].values.count;
    const int32_t suited =
        fastest > 1 && (fastest < count || count <= 5) ? fastest : (int32_t)ceil(sqrt(count));
    const int32_t columns = min_int(def->columns ? def->columns : suited, count),
                  rows = (count + columns - 1) / columns;
    const Size map = def->map_size_px;
    const double side = def->cell_px ? def->cell_px
                                     : clamp_int(USUAL_WIDTH_PX / columns - GAP_PX, LEAST_USUAL_CELL_PX,
                                                 LARGEST_USUAL_CELL_PX);
    const double zoom = side / max_int(map.width, map.height);
    *layout =
        (Layout){count,
                 columns,
                 {(int32_t)fmax(round(map.width * zoom), 16), (int32_t)fmax(round(map.height * zoom), 16)}};
    *size_px = (Size){GAP_PX + columns * (layout->cell_px.width + GAP_PX),
                      HEADING_PX + rows * (layout->cell_px.height + CAPTION_PX)};
    return max_int(size_px->width, size_px->height) <= MOST_SIDE_PX ||
           fail(error,
                "the sheet would be %d by %d px, and the limit is %d; lower --cell or change --columns",
                size_px->width, size_px->height, MOST_SIDE_PX);
}

static Project *open_cell(const SheetDef *def, const Layout *layout, int32_t index, Cell *cell) {
    DocumentDef source = def->source;
    Override *overrides = NEW(Override, source.override_count + def->sweep_count);
    for (int32_t i = 0; i < source.override_count; i++)
        overrides[i] = source.overrides[i];
    for (int32_t i = 0, stride = layout->count; i < def->sweep_count; i++) {
        const Sweep *sweep = &def->sweeps[i];
        stride /= sweep->values.count;
        const char *value = sweep->values.items[index / stride % sweep->values.count];
        const char *assignment = string_format("%s=%s", sweep->key, value);
        overrides[source.override_count++] = (Override){assignment, assignment};
        text_format(&cell->caption, "%s%s %s", i ? "  ·  " : "", sweep->label, value);
    }
    source.overrides = overrides;
    Project *project = project_open(&source, &cell->progress, &cell->error);
    text_free(&cell->progress.notes); // those of opening are the same for every cell
    for (int32_t i = def->source.override_count; i < source.override_count; i++)
        free((char *)overrides[i].assignment);
    free(overrides);
    return project;
}

static void draw_view(cairo_t *pen, const Project *project, SheetView view, Legend *legend) {
    const Canvas *map = &project->map.canvas;
    if (view == SHEET_SHADED) {
        Canvas shaded = canvas_copy(map);
        terrain_shade(&project->map.terrain, map, shaded.pixels);
        plan_draw_canvas(pen, &shaded);
        canvas_free(&shaded);
    } else if (view <= SHEET_GRAPH) {
        plan_draw_canvas(pen, map);
    }
    if (view == SHEET_GRAPH) {
        cairo_set_source_rgba(pen, 0, 0, 0, 0.7);
        cairo_paint(pen);
    }
    if (view >= SHEET_GRAPH) {
        const Plan plan = (Plan)(view - SHEET_GRAPH);
        plan_draw(pen, &project->city, plan);
        *legend = plan_legend(&project->city, plan);
    }
}

static void draw_cell(const SheetDef *def, const Layout *layout, int32_t index, Cell *cell) {
    Project *project = open_cell(def, layout, index, cell);
    const Stage last = def->view < SHEET_GRAPH    ? STAGE_PAINT
                       : def->view == SHEET_GRAPH ? STAGE_TRACE
                                                  : STAGE_BUILDINGS;
    if (project && project_run(project, last, &cell->progress, &cell->error)) {
        const Vec2 size = canvas_size(&project->map.canvas);
        cell->picture = canvas_new(layout->cell_px.width, layout->cell_px.height,
                                   fmax(size.x / layout->cell_px.width, size.y / layout->cell_px.height));
        cairo_t *pen = canvas_pen(&cell->picture);
        draw_view(pen, project, def->view, &cell->legend);
        cairo_destroy(pen);
    }
    project_free(project);
}

// The legend goes as far as there is room.
static void draw_heading(cairo_t *pen, const char *source, const Legend *legend, double width) {
    const Lettering style = {.size = 13, .colour = TEXT};
    double x = GAP_PX + lettering_draw_line(pen, source, (Vec2){GAP_PX, HEADING_PX / 2.0},
                                            &(Lettering){.size = 16, .colour = TEXT, .bold = true});
    for (int32_t i = 0;
         i < legend->count && x + 42 + lettering_size(pen, legend->items[i].name, &style).x < width; i++) {
        pen_set_colour(pen, legend->items[i].colour);
        cairo_rectangle(pen, x + 24, HEADING_PX / 2.0 - 6, 12, 12);
        cairo_fill(pen);
        x += 42 + lettering_draw_line(pen, legend->items[i].name, (Vec2){x + 42, HEADING_PX / 2.0}, &style);
    }
}

static void paste(Canvas *sheet, const Canvas *picture, int32_t left, int32_t top) {
    for (int32_t row = 0; row < picture->height_px; row++)
        memcpy(&sheet->pixels[canvas_index(sheet, left, top + row)],
               &picture->pixels[canvas_index(picture, 0, row)],
               (size_t)picture->width_px * sizeof *picture->pixels);
}

static void assemble(const SheetDef *def, const Layout *layout, const Cell *cells, Canvas *sheet) {
    cairo_t *pen = canvas_pen(sheet);
    cairo_identity_matrix(pen);
    pen_set_colour(pen, BACKGROUND);
    cairo_paint(pen);
    const Legend *fullest = &cells->legend;
    for (int32_t i = 0; i < layout->count; i++) {
        const int32_t left = GAP_PX + i % layout->columns * (layout->cell_px.width + GAP_PX);
        const int32_t top = HEADING_PX + i / layout->columns * (layout->cell_px.height + CAPTION_PX);
        cairo_surface_flush(cairo_get_target(pen));
        paste(sheet, &cells[i].picture, left, top);
        cairo_surface_mark_dirty(cairo_get_target(pen));
        lettering_draw_line(pen, text_string(&cells[i].caption),
                            (Vec2){left, top + layout->cell_px.height + CAPTION_PX / 2.0 - 1},
                            &(Lettering){.size = 13, .colour = TEXT, .width = layout->cell_px.width});
        fullest = cells[i].legend.count > fullest->count ? &cells[i].legend : fullest;
    }
    const char *slash = strrchr(def->source.source, '/');
    draw_heading(pen, slash ? slash + 1 : def->source.source, fullest, sheet->width_px);
    cairo_destroy(pen);
}

bool sheet_draw(const SheetDef *def, Canvas *sheet, Text *notes, Error *error) {
    Layout layout;
    Size size_px;
    if (!lay_out(def, &layout, &size_px, error))
        return false;
    Cell *cells = NEW(Cell, layout.count);
#pragma omp parallel for schedule(dynamic) if (layout.count > 1)
    for (int32_t i = 0; i < layout.count; i++)
        draw_cell(def, &layout, i, &cells[i]);
    bool drawn = true;
    for (int32_t i = 0; drawn && i < layout.count; i++)
        drawn = cells[i].picture.pixels || fail(error, "%s", cells[i].error.message);
    if (drawn) {
        *sheet = canvas_new(size_px.width, size_px.height, 1);
        assemble(def, &layout, cells, sheet);
    }
    for (Cell *cell = cells; cell < cells + layout.count; cell++) {
        if (cell->progress.notes.length > 0)
            text_format(notes, "%s: %s", text_string(&cell->caption), text_string(&cell->progress.notes));
        text_free(&cell->caption);
        canvas_free(&cell->picture);
        progress_free(&cell->progress);
    }
    free(cells);
    return drawn;
}
