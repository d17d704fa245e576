#include "core/file.h"
#include "sketch/poster/easel.h"
#include "sketch/poster/parts.h"

enum { POINTS_TO_A_SIDE = 1000 };

const char *const poster_endings[] = {".png", ".svg", ".pdf", NULL};

static bool compose(Easel *easel, Error *error) {
    draw_paper(easel);
    easel->drawing->on_map = true;
    draw_land(easel);
    draw_relief(easel);
    draw_water(easel);
    // Streets that are lit take no shadows, and their light falls on the roofs.
    const bool lit = easel->style->streets.glow != UNSET_COLOUR;
    if (!lit)
        draw_streets(easel);
    draw_buildings(easel);
    draw_trees(easel);
    if (lit)
        draw_streets(easel);
    draw_grid(easel);
    easel->drawing->on_map = false;
    draw_frame(easel);
    draw_furniture(easel);
    draw_stains(easel);
    number_grid(easel);
    return !easel->def->labels || name_places(easel, error);
}

static void easel_free(Easel *easel) {
    typesetter_free(easel->setter, easel->notes);
    crowd_free(&easel->crowd);
    routes_free(&easel->routes);
    heights_free(&easel->offshore);
    for (int32_t i = 0; i < easel->index_contours.count; i++)
        array_free(&easel->index_contours.items[i].line);
    array_free(&easel->index_contours);
}

static void set_size(Poster *poster, const PosterDef *def) {
    const Vec2 span = vec2_sub(poster->sheet.high, poster->sheet.low);
    const Vec2 shape = vec2_scale(span, 1 / fmax(span.x, span.y));
    const int32_t length_px = poster_length_px(def);
    poster->size_px = (Size){max_int(1, (int32_t)lround(shape.x * length_px)),
                             max_int(1, (int32_t)lround(shape.y * length_px))};
    poster->on_paper = def->paper != PAPER_FIT;
    poster->inches = vec2_scale(shape, poster_length_inches(def));
}

static const PosterDef *find_def(const Project *project) {
    return sections_find(&project->document.recipe.sections, &poster_table, "");
}

bool poster_check(const Project *project, Error *error) {
    return poster_style_load(find_def(project), &(PosterStyle){0}, error);
}

Poster *poster_new(const Project *project, Text *notes, Error *error) {
    const City *city = &project->city;
    const PosterDef *def = find_def(project);
    Poster *poster = NEW(Poster, 1);
    if (!poster_style_load(def, &poster->style, error)) {
        poster_free(poster);
        return NULL;
    }
    const bool untitled = names_match(def->title.chars, "off") || !*def->title.chars;
    poster->name = untitled || names_match(def->title.chars, "on") ? project_title(project) : def->title;
    const Vec2 size = city->graph.size;
    const double point = fmax(size.x, size.y) / POINTS_TO_A_SIDE;
    poster->drawing.map = (Box){{0, 0}, size};
    Easel easel = {.city = city,
                   .canvas = &project->map.canvas,
                   .def = def,
                   .style = &poster->style,
                   .title = untitled || poster->style.title.size <= 0 ? "" : poster->name.chars,
                   .size = size,
                   .point = point,
                   .fine_point = clamp(point, fmin(3 * point, 0.6), 1.7),
                   .drawing = &poster->drawing,
                   .labels = &poster->labels,
                   .setter = typesetter_new(),
                   .notes = notes,
                   .crowd = crowd_new(size, point),
                   .routes = routes_find(&city->graph)};
    poster->sheet = easel.sheet = sheet_measure(&easel);
    set_size(poster, def);
    const bool composed = compose(&easel, error);
    easel_free(&easel);
    if (composed)
        return poster;
    poster_free(poster);
    return NULL;
}

void poster_free(Poster *poster) {
    if (!poster)
        return;
    drawing_free(&poster->drawing);
    for (int32_t i = 0; i < poster->labels.count; i++)
        label_free(&poster->labels.items[i]);
    array_free(&poster->labels);
    free(poster);
}

Box poster_sheet(const Poster *poster) {
    return poster->sheet;
}

static void paint(const Poster *poster, LetterMode mode, cairo_t *pen) {
    drawing_paint(&poster->drawing, pen);
    labels_paint(&poster->labels, mode, pen);
}

void poster_draw(const Poster *poster, cairo_t *pen) {
    cairo_save(pen);
    pen_clip_to(pen, poster->sheet);
    paint(poster, LETTERS_AS_SHAPES, pen);
    cairo_restore(pen);
}

void poster_paint_page(const Poster *poster, Vec2 size, LetterMode mode, cairo_t *pen) {
    const Box sheet = poster->sheet;
    cairo_scale(pen, size.x / (sheet.high.x - sheet.low.x), size.y / (sheet.low.y - sheet.high.y));
    cairo_translate(pen, -sheet.low.x, -sheet.high.y);
    paint(poster, mode, pen);
}

cairo_status_t poster_paint_document(const Poster *poster, Vec2 size, LetterMode mode,
                                     cairo_surface_t *surface) {
    cairo_t *pen = cairo_create(surface);
    poster_paint_page(poster, size, mode, pen);
    const cairo_status_t drawn = cairo_status(pen);
    cairo_destroy(pen);
    cairo_surface_finish(surface);
    const cairo_status_t finished = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return drawn != CAIRO_STATUS_SUCCESS ? drawn : finished;
}

bool poster_write(const Poster *poster, const Project *project, const char *path, Error *error) {
    if (string_ends_with(path, ".png"))
        return poster_write_png(poster, project, path, error);
    const bool svg = string_ends_with(path, ".svg");
    if (!svg && !string_ends_with(path, ".pdf"))
        return fail(error, "%s: the ending picks the format; end the name with .png, .svg or .pdf", path);
    Output output;
    if (!output_open(&output, path, error))
        return false;
    const cairo_status_t status = (svg ? poster_write_svg : poster_write_pdf)(poster, output.stream);
    if (status == CAIRO_STATUS_SUCCESS)
        return output_commit(&output, error);
    output_discard(&output);
    return fail(error, "%s: could not be drawn (%s); try another format", path,
                cairo_status_to_string(status));
}
