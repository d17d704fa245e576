// The title, the scale bar and the north arrow: below the map, or on plates in its emptiest corners.
#include "sketch/poster/easel.h"

#include <stdio.h>

// Points.
static const double LONGEST_BAR = 190, BAR_HEIGHT = 24, PLATE_PADDING = 14, PLATE_INSET = 16;

typedef struct {
    Label title, subtitle;
} Heading;

static void add_count(Text *text, int32_t count, const char *thing) {
    if (count >= 1000)
        text_format(text, "%d,%03d %ss", count / 1000, count % 1000, thing);
    else
        text_format(text, "%d %s%s", count, thing, count == 1 ? "" : "s");
}

static void write_subtitle(const Easel *easel, Text *text) {
    const char *wish = easel->def->subtitle.chars;
    if (!names_match(wish, "on")) {
        text_add(text, names_match(wish, "off") ? "" : wish);
        return;
    }
    double length = 0;
    for (int32_t i = 0; i < easel->routes.list.count; i++)
        length += easel->routes.list.items[i].length;
    text_format(text, "%.*f km of streets", length < 9950, length / 1000);
    if (easel->city->buildings.list.count > 0) {
        text_add(text, "  ·  ");
        add_count(text, easel->city->buildings.list.count, "building");
    }
}

static Label shape_within(const Easel *easel, const char *text, const TextLook *look, double scale,
                          double room) {
    Label label = easel_shape(easel, text, look, scale);
    label.size = fmin(label.size, room / fmax(label.width, 1));
    label.halo = UNSET_COLOUR;
    label.heading = true;
    return label;
}

static Heading shape_heading(const Easel *easel, double scale, double room) {
    Text subtitle = {0};
    write_subtitle(easel, &subtitle);
    const Heading heading = {
        shape_within(easel, easel->title, &easel->style->title, scale, room),
        shape_within(easel, text_string(&subtitle), &easel->style->subtitle, sqrt(scale), room)};
    text_free(&subtitle);
    return heading;
}

static Vec2 heading_size(const Heading *heading) {
    return (Vec2){fmax(label_width(&heading->title), label_width(&heading->subtitle)),
                  1.1 * heading->title.size +
                      (heading->subtitle.glyphs.count ? 2.2 * heading->subtitle.size : 0)};
}

static void put_heading(Easel *easel, Heading *heading, Vec2 middle) {
    const double half = heading_size(heading).y / 2;
    easel_put(easel, &heading->title, (Vec2){middle.x, middle.y + half - 0.5 * heading->title.size});
    easel_put(easel, &heading->subtitle, (Vec2){middle.x, middle.y - half + 0.6 * heading->subtitle.size});
}

static double bar_length(const Easel *easel, double room) {
    return round_number(fmin(1.06 * LONGEST_BAR * easel->point, room / 4.9));
}

static void put_figure(Easel *easel, double metres, double whole, Vec2 middle) {
    char figure[32];
    const bool long_way = whole >= 1000;
    snprintf(figure, sizeof figure, "%g%s", long_way ? metres / 1000 : metres,
             metres < whole ? ""
             : long_way     ? " km"
                            : " m");
    Label label = easel_shape(easel, figure, &easel->style->figures, 1);
    label.halo = UNSET_COLOUR;
    label.size = fmin(label.size, 0.45 * whole / fmax(label.width, 1));
    easel_put(easel, &label, middle);
}

static void draw_scale_bar(Easel *easel, Vec2 left, double length) {
    enum { PARTS = 4 };
    const double point = easel->point, foot = left.y - 8 * point, top = foot + 3.2 * point;
    Layer *dark = drawing_fill(easel->drawing, easel->style->sheet.ink, 1);
    Layer *outline = drawing_stroke(easel->drawing, easel->style->sheet.ink, 1, 0.5 * point);
    outline->sharp = true;
    layer_add_box(outline, (Box){{left.x, foot}, {left.x + length, top}});
    for (int part = 0; part <= PARTS; part += 2) {
        const double x = left.x + length * part / PARTS;
        if (part < PARTS)
            layer_add_box(dark, (Box){{x, foot}, {x + length / PARTS, top}});
        layer_add_segment(outline, (Vec2){x, top}, (Vec2){x, top + 2 * point});
        put_figure(easel, length * part / PARTS, length, (Vec2){x, top + 9 * point});
    }
}

static void furnish_foot(Easel *easel) {
    const PosterDef *def = easel->def;
    const double point = easel->point, foot = fmin(-easel->sheet.low.y, 420 * point);
    const double width = fmax(easel->size.x, 640 * point), west = (easel->size.x - width) / 2;
    const double bar = bar_length(easel, width), radius = (*easel->title ? 36 : 26) * point;
    // A deep foot has room for a row of instruments above a larger title.
    const bool deep = *easel->title && foot > 290 * point;
    const double row = deep ? -68 * point : -fmin(foot / 2, 85 * point) - 2 * point;
    if (def->scale_bar)
        draw_scale_bar(easel, (Vec2){west + 2 * point, row}, bar);
    if (def->north_arrow)
        draw_compass(easel, (Vec2){west + width - 0.8 * radius, row}, radius);
    if (!*easel->title)
        return;
    const double beside = deep ? 0 : def->scale_bar ? bar + 40 * point : def->north_arrow ? 2.5 * radius : 0;
    Heading heading = shape_heading(easel, deep ? 1.7 : 1,
                                    width - 2 * fmax(beside, deep ? 0 : def->north_arrow * 2.5 * radius));
    put_heading(easel, &heading, (Vec2){easel->size.x / 2, deep ? -0.53 * foot : row});
}

// Draws a plate in the free corner that hides least, and gives its middle. False when no corner has room.
static bool draw_plate(Easel *easel, const char *name, Vec2 contents, Vec2 *middle) {
    const double point = easel->point, inset = PLATE_INSET * point;
    const Vec2 size = {contents.x + 2 * PLATE_PADDING * point, contents.y + 2 * PLATE_PADDING * point};
    Box best = EMPTY_BOX;
    double least = INFINITY;
    for (int corner = 0; corner < 4; corner++) {
        const Vec2 low = {corner % 2 ? easel->size.x - inset - size.x : inset,
                          corner < 2 ? easel->size.y - inset - size.y : inset};
        const Box box = {low, vec2_add(low, size)};
        const double hidden = crowd_share(&easel->crowd, box, CROWD_BUILT);
        if (hidden < least && size.x + inset < easel->size.x && size.y + inset < easel->size.y &&
            crowd_share(&easel->crowd, box, CROWD_TEXT) == 0) {
            least = hidden;
            best = box;
        }
    }
    if (!isfinite(least)) {
        text_format(easel->notes, "the map is too narrow to hold its %s; set poster.margin=on\n", name);
        return false;
    }
    Layer *plate = drawing_layer(easel->drawing, easel->style->sheet.paper, easel->style->sheet.ink, point);
    plate->sharp = true;
    layer_add_box(plate, best);
    plate->width = 0.35 * point;
    layer_add_box(plate, box_grow(best, -2.5 * point));
    crowd_add_box(&easel->crowd, box_grow(best, 2 * point), CROWD_TEXT);
    *middle = vec2_lerp(best.low, best.high, 0.5);
    return true;
}

static void furnish_corners(Easel *easel) {
    const double point = easel->point, bar = bar_length(easel, easel->size.x), radius = 24 * point;
    Vec2 middle;
    if (*easel->title) {
        Heading heading = shape_heading(easel, 0.65, 0.5 * easel->size.x);
        if (draw_plate(easel, "title", vec2_add(heading_size(&heading), (Vec2){16 * point, 0}), &middle)) {
            put_heading(easel, &heading, middle);
        } else {
            label_free(&heading.title);
            label_free(&heading.subtitle);
        }
    }
    if (easel->def->scale_bar &&
        draw_plate(easel, "scale bar", (Vec2){bar + 20 * point, 0.5 * BAR_HEIGHT * point}, &middle))
        draw_scale_bar(easel, (Vec2){middle.x - bar / 2 - 4 * point, middle.y}, bar);
    if (easel->def->north_arrow &&
        draw_plate(easel, "north arrow", (Vec2){1.3 * radius, 1.6 * radius}, &middle))
        draw_compass(easel, middle, radius);
}

void draw_furniture(Easel *easel) {
    (easel->def->margin ? furnish_foot : furnish_corners)(easel);
}
