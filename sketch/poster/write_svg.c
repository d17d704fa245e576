// Cairo draws the SVG, but writes all text as shapes. So its file is copied here with the words added: the
// headings as text to be seen and edited, and the labels as unseen text over their shapes, to be searched.
#include "core/text_write.h"
#include "sketch/poster/parts.h"

#include <cairo-svg.h>
#include <ctype.h>
#include <string.h>

enum { VIEW_LENGTH = 4000 }; // the longer side of the view box

static cairo_status_t write_to_text(void *text, const unsigned char *bytes, unsigned int size) {
    text_add_bytes(text, bytes, size);
    return CAIRO_STATUS_SUCCESS;
}

static void add_header(const Poster *poster, Vec2 view, Text *svg) {
    text_add(svg, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
                  "xmlns:xlink=\"http://www.w3.org/1999/xlink\" version=\"1.1\" ");
    if (poster->on_paper)
        text_format(svg, "width=\"%gin\" height=\"%gin\"", poster->inches.x, poster->inches.y);
    else
        text_format(svg, "width=\"%d\" height=\"%d\"", poster->size_px.width, poster->size_px.height);
    text_format(svg, " viewBox=\"0 0 %g %g\">\n<title>", view.x, view.y);
    text_add_xml(svg, poster->name.chars);
    text_add(svg, "</title>");
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

// Cairo writes whole positions to six decimals. Steps, rounded, take half the room. Its commands are M, L, C
// and Z. Returns where the path data ends.
static const char *copy_path_data(const char *at, int decimals, Text *svg) {
    const double grain = pow(10, -decimals);
    double from[2] = {0}, start[2] = {0};
    for (at += strspn(at, " "); *at != '"'; at += strspn(at, " ")) {
        const char command = *at++;
        const int count = command == 'C' ? 6 : command == 'Z' ? 0 : 2;
        double to[2] = {start[0], start[1]};
        text_add_bytes(svg, &(char){(char)tolower(command)}, 1);
        for (int i = 0; i < count; i++) {
            char *end;
            to[i % 2] = round(strtod(at, &end) / grain) * grain;
            at = end;
            text_add(svg, i > 0 && to[i % 2] >= from[i % 2] ? " " : "");
            text_add_decimal(svg, to[i % 2] - from[i % 2], decimals);
        }
        memcpy(from, to, sizeof from);
        if (command == 'M')
            memcpy(start, to, sizeof start);
    }
    return at;
}

// Cairo numbers surfaces across the whole process, which would make the file depend on what ran before.
static const char *copy_serial(const char *at, Indices *seen, Text *svg) {
    char *end;
    const int32_t serial = (int32_t)strtol(at, &end, 10);
    int32_t index = 0;
    while (index < seen->count && seen->items[index] != serial)
        index++;
    if (index == seen->count)
        array_push(seen, serial);
    text_add_int(svg, index);
    return end;
}

// What stands inside the root element.
static void copy_body(const char *drawn, int decimals, FILE *stream) {
    const char *at = strchr(strstr(drawn, "<svg"), '>') + 1, *end = strrchr(at, '<');
    Indices serials = {0};
    Text piece = {0};
    while (at < end) {
        const char *next = at;
        while (next < end && !strchr("\"#", *next++))
            continue;
        if (starts_with(next, "image") || starts_with(next, "surface")) {
            next += strcspn(next, "0123456789");
            text_add_bytes(&piece, at, (size_t)(next - at));
            at = copy_serial(next, &serials, &piece);
        } else {
            text_add_bytes(&piece, at, (size_t)(next - at));
            at = starts_with(next - 4, " d=\"") ? copy_path_data(next, decimals, &piece) : next;
        }
        fwrite(text_string(&piece), 1, piece.length, stream);
        piece.length = 0;
    }
    text_free(&piece);
    array_free(&serials);
}

static void add_label(const Poster *poster, const Label *label, double scale, Text *svg) {
    const Vec2 span = vec2_sub(array_last(&label->spine), label->spine.items[0]);
    const Vec2 middle = path_point_at(&label->spine, path_length(&label->spine) / 2, NULL);
    const double size = label->size * scale;
    Text css = {0};
    label_describe_font(label, &css);
    text_format(&css, ";font-size:%.2fpx;letter-spacing:%.2fpx;fill:#%06x%s", size, label->spacing * size,
                label->colour, label->heading ? "" : ";fill-opacity:0");
    text_format(svg,
                "<text transform=\"translate(%.2f %.2f) rotate(%.1f)\" y=\"%.2f\" text-anchor=\"middle\" "
                "xml:space=\"preserve\" style=\"",
                (middle.x - poster->sheet.low.x) * scale, (poster->sheet.high.y - middle.y) * scale,
                0 - degrees(vec2_angle(span)), label->rise * size);
    text_add_xml(svg, text_string(&css));
    text_add(svg, "\">");
    char *shown = label_text_as_shown(label);
    text_add_xml(svg, label->heading ? shown : label->text);
    text_add(svg, "</text>\n");
    free(shown);
    text_free(&css);
}

static cairo_status_t draw(const Poster *poster, Vec2 view, Text *drawn) {
    cairo_surface_t *surface = cairo_svg_surface_create_for_stream(write_to_text, drawn, view.x, view.y);
    return poster_paint_document(poster, view, LETTERS_BUT_HEADINGS, surface);
}

cairo_status_t poster_write_svg(const Poster *poster, FILE *stream) {
    const Vec2 span = vec2_sub(poster->sheet.high, poster->sheet.low);
    const double scale = VIEW_LENGTH / fmax(span.x, span.y);
    Text drawn = {0}, header = {0}, words = {0};
    const cairo_status_t status = draw(poster, vec2_scale(span, scale), &drawn);
    if (status == CAIRO_STATUS_SUCCESS) {
        add_header(poster, vec2_scale(span, scale), &header);
        for (int32_t i = 0; i < poster->labels.count; i++)
            add_label(poster, &poster->labels.items[i], scale, &words);
        fputs(text_string(&header), stream);
        // Fills are in the view's units and strokes in metres. Either is kept to a 100,000th of the sheet.
        const int decimals = (int)fmax(2, ceil(5 - log10(fmax(span.x, span.y))));
        copy_body(text_string(&drawn), decimals, stream);
        fprintf(stream, "<g id=\"words\">\n%s</g>\n</svg>\n", text_string(&words));
    }
    text_free(&drawn);
    text_free(&header);
    text_free(&words);
    return status;
}
