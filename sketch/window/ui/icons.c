#include "sketch/window/ui/icons.h"

#include "core/canvas.h"

// M moves, L draws a line, C a curve, and Z closes, as in SVG.
static const char *const outlines[ICON_COUNT] = {
    [ICON_NONE] = "",
    [ICON_UP] = "M4 10 L8 6 L12 10",
    [ICON_DOWN] = "M4 6 L8 10 L12 6",
    [ICON_LEFT] = "M10 4 L6 8 L10 12",
    [ICON_RIGHT] = "M6 4 L10 8 L6 12",
    [ICON_PLUS] = "M8 3 L8 13 M3 8 L13 8",
    [ICON_CROSS] = "M4.5 4.5 L11.5 11.5 M11.5 4.5 L4.5 11.5",
    [ICON_UNDO] = "M5.5 2.5 L2.5 5.5 L5.5 8.5 M2.5 5.5 L9.5 5.5 C15 5.5 15 13 9.5 13 L6 13",
    [ICON_REDO] = "M10.5 2.5 L13.5 5.5 L10.5 8.5 M13.5 5.5 L6.5 5.5 C1 5.5 1 13 6.5 13 L10 13",
    [ICON_PLAY] = "M4.5 3 L13 8 L4.5 13 Z",
    [ICON_PAUSE] = "M5.5 3.5 L5.5 12.5 M10.5 3.5 L10.5 12.5",
    [ICON_STEP] = "M3.5 3.5 L10 8 L3.5 12.5 Z M12.5 3.5 L12.5 12.5",
    [ICON_FIT] = "M2 6 L2 2 L6 2 M10 2 L14 2 L14 6 M14 10 L14 14 L10 14 M6 14 L2 14 L2 10",
    [ICON_DICE] = ("M2 2 L14 2 L14 14 L2 14 Z M5 5 L5.4 5.4 M7.8 7.8 L8.2 8.2 M10.6 10.6 L11 11 M11 5 L10.6 "
                   "5.4 M5 11 L5.4 10.6"),
    [ICON_PRESETS] = ("M2 2 L6.5 2 L6.5 6.5 L2 6.5 Z M9.5 2 L14 2 L14 6.5 L9.5 6.5 Z M2 9.5 L6.5 9.5 L6.5 14 "
                      "L2 14 Z M9.5 9.5 L14 9.5 L14 14 L9.5 14 Z"),
    [ICON_FOLDER] = "M1.5 3 L6 3 L7.5 5 L14.5 5 L14.5 13 L1.5 13 Z",
    [ICON_FILE] = "M3.5 1.5 L9 1.5 L12.5 5 L12.5 14.5 L3.5 14.5 Z M9 1.5 L9 5 L12.5 5",
    [ICON_SAVE] = "M2 2 L11.5 2 L14 4.5 L14 14 L2 14 Z M5 14 L5 9 L11 9 L11 14 M5 2 L5 5.5 L9.5 5.5",
    [ICON_EXPORT] = "M8 10 L8 2 M5 5 L8 2 L11 5 M2.5 10 L2.5 14 L13.5 14 L13.5 10",
    [ICON_CUBE] = "M8 1.5 L14 4.7 L14 11.3 L8 14.5 L2 11.3 L2 4.7 Z M2 4.7 L8 8 L14 4.7 M8 8 L8 14.5",
    [ICON_HELP] = "M5 5.5 C5 1.5 11 1.5 11 5.5 C11 8 8 7.5 8 10.2 M8 13.2 L8 13.5",
    [ICON_POINTER] = "M3.5 1.5 L13 9 L8.5 9.7 L5 13.5 Z",
    [ICON_BRUSH] = "M14.5 1.5 L9 9.5 L6.5 7 Z M6 9.5 C2.5 9 4 13 1.5 14 C6 15 8 12 6 9.5",
    [ICON_LINE] = "M2.5 13.5 L13.5 2.5",
    [ICON_RECTANGLE] = "M2 3.5 L14 3.5 L14 12.5 L2 12.5 Z",
    [ICON_POLYGON] = "M7 1.5 L14.5 5.5 L12 14 L4 13 L1.5 6.5 Z",
    [ICON_FILL] =
        "M7 2.5 L12.5 8 L7 13.5 L1.5 8 Z M1.5 8 L12.5 8 M7 2.5 L5.5 1 M14 11 C12 14.8 16 14.8 14 11",
    [ICON_ERASER] = "M9.5 2 L14.5 7 L8 13.5 L4.5 13.5 L1.5 10 Z M5.5 6 L10.5 11 M8 13.5 L14 13.5",
};

static void add_outline(cairo_t *pen, const char *outline) {
    while (*outline) {
        const char verb = *outline++;
        double v[6];
        for (int i = 0; i < COUNT_OF(v); i++) {
            char *end;
            v[i] = strtod(outline, &end);
            outline = end;
        }
        if (verb == 'M')
            cairo_move_to(pen, v[0], v[1]);
        else if (verb == 'L')
            cairo_line_to(pen, v[0], v[1]);
        else if (verb == 'C')
            cairo_curve_to(pen, v[0], v[1], v[2], v[3], v[4], v[5]);
        else if (verb == 'Z')
            cairo_close_path(pen);
    }
}

void icon_draw(cairo_t *pen, Icon icon, Vec2 centre, uint32_t colour) {
    if (!pen)
        return;
    cairo_save(pen);
    cairo_translate(pen, round(centre.x) - 8, round(centre.y) - 8);
    add_outline(pen, outlines[icon]);
    pen_set_colour(pen, colour);
    cairo_set_line_width(pen, 1.5);
    cairo_set_line_cap(pen, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(pen, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke(pen);
    cairo_restore(pen);
}
