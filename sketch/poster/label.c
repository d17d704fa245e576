#include "sketch/poster/label.h"

#include <pango/pangocairo.h>

// Ems from the baseline to the middle of the letters, as the eye judges it.
static const double CAPITALS_RISE = 0.35, MIXED_RISE = 0.31;

struct Typesetter {
    PangoFontMap *fonts;
    PangoContext *context;
    cairo_t *pen; // for outlines
    gunichar missing;
};

Typesetter *typesetter_new(void) {
    Typesetter *setter = NEW(Typesetter, 1);
    setter->fonts = pango_cairo_font_map_new();
    setter->context = pango_font_map_create_context(setter->fonts);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(setter->context, options);
    pango_context_set_round_glyph_positions(setter->context, false);
    // The user's locale must not choose the fonts.
    pango_context_set_language(setter->context, pango_language_from_string("en"));
    // Unbounded, for Cairo drops the glyphs that lie far off a surface.
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_ALPHA, NULL);
    setter->pen = cairo_create(surface);
    cairo_set_font_options(setter->pen, options);
    cairo_surface_destroy(surface);
    cairo_font_options_destroy(options);
    return setter;
}

void typesetter_free(Typesetter *setter, Text *notes) {
    if (setter->missing)
        text_format(
            notes, "no installed font has the character U+%04X, so it shows as a box; install one that has\n",
            setter->missing);
    cairo_destroy(setter->pen);
    g_object_unref(setter->context);
    g_object_unref(setter->fonts);
    free(setter);
}

// Control characters, which XML forbids, become spaces.
static char *printable(const char *text) {
    char *valid = g_utf8_make_valid(text, -1);
    Text clean = {0};
    text_add(&clean, "");
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        const gunichar letter = g_utf8_get_char(at);
        if (g_unichar_iscntrl(letter) || letter == 0x2028 || letter == 0x2029 || (letter | 1) == 0xFFFF)
            text_add(&clean, " ");
        else
            text_add_bytes(&clean, at, (size_t)(g_utf8_next_char(at) - at));
    }
    g_free(valid);
    return clean.chars;
}

// Spacing would tear apart the scripts whose letters join.
static bool may_be_spaced(const char *text) {
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const gunichar letter = g_utf8_get_char(at);
        const GUnicodeScript script = g_unichar_get_script(letter);
        if (script > G_UNICODE_SCRIPT_INHERITED && script != G_UNICODE_SCRIPT_LATIN &&
            script != G_UNICODE_SCRIPT_GREEK && script != G_UNICODE_SCRIPT_CYRILLIC &&
            !g_unichar_iswide(letter))
            return false;
    }
    return true;
}

static PangoLayout *lay_out(const Typesetter *setter, const Label *label) {
    PangoLayout *layout = pango_layout_new(setter->context);
    PangoFontDescription *font = pango_font_description_from_string(label->look->font.chars);
    pango_font_description_set_absolute_size(font, SHAPING_SIZE * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    PangoAttrList *attributes = pango_attr_list_new();
    if (label->spacing > 0)
        pango_attr_list_insert(
            attributes, pango_attr_letter_spacing_new((int)(label->spacing * SHAPING_SIZE * PANGO_SCALE)));
    if (label->look->capitals)
        pango_attr_list_insert(attributes, pango_attr_text_transform_new(PANGO_TEXT_TRANSFORM_UPPERCASE));
    pango_layout_set_attributes(layout, attributes);
    pango_attr_list_unref(attributes);
    pango_layout_set_text(layout, label->text, -1);
    return layout;
}

static void add_glyph(Typesetter *setter, Label *label, const PangoGlyphInfo *info, double left) {
    if (info->glyph == PANGO_GLYPH_EMPTY)
        return;
    const bool unknown = info->glyph & PANGO_GLYPH_UNKNOWN_FLAG;
    if (unknown && !setter->missing)
        setter->missing = info->glyph & ~PANGO_GLYPH_UNKNOWN_FLAG;
    array_push(&label->glyphs, (cairo_glyph_t){unknown ? 0 : info->glyph,
                                               left + pango_units_to_double(info->geometry.x_offset),
                                               pango_units_to_double(info->geometry.y_offset)});
}

// Returns where the run ends.
static double add_run(Typesetter *setter, Label *label, const PangoGlyphItem *run, double left) {
    const PangoGlyphString *string = run->glyphs;
    const int *starts = string->log_clusters;
    PangoFont *font = run->item->analysis.font;
    cairo_scaled_font_t *scaled = font ? pango_cairo_font_get_scaled_font(PANGO_CAIRO_FONT(font)) : NULL;
    const bool backward = run->item->analysis.level % 2;
    for (int first = 0, next = 0; scaled && first < string->num_glyphs; first = next) {
        Cluster cluster = {.font = cairo_scaled_font_reference(scaled),
                           .first_glyph = label->glyphs.count,
                           .first_byte = run->item->offset + starts[first],
                           .left = left,
                           .right_to_left = backward};
        for (; next < string->num_glyphs && starts[next] == starts[first]; next++) {
            add_glyph(setter, label, &string->glyphs[next], left);
            left += pango_units_to_double(string->glyphs[next].geometry.width);
        }
        const int following = backward ? first - 1 : next;
        const bool is_last = following < 0 || following == string->num_glyphs;
        cluster.byte_count = (is_last ? run->item->length : starts[following]) - starts[first];
        cluster.glyph_count = label->glyphs.count - cluster.first_glyph;
        cluster.width = left - cluster.left;
        array_push(&label->clusters, cluster);
    }
    return left;
}

Label label_shape(Typesetter *setter, const char *text, const TextLook *look, double size) {
    Label label = {.text = printable(text),
                   .look = look,
                   .size = size,
                   .colour = look->colour,
                   .halo = look->halo,
                   .rise = look->capitals ? CAPITALS_RISE : MIXED_RISE};
    label.spacing = may_be_spaced(label.text) ? look->spacing : 0;
    PangoLayout *layout = lay_out(setter, &label);
    double right = 0;
    for (const GSList *run = pango_layout_get_line_readonly(layout, 0)->runs; run; run = run->next)
        right = add_run(setter, &label, run->data, right);
    label.width = right / SHAPING_SIZE;
    g_object_unref(layout);
    return label;
}

Path label_spine_at(const Label *label, Vec2 middle) {
    const double half = fmax(label_width(label), label->size) / 2;
    return path_copy(&(Path){(Vec2[]){{middle.x - half, middle.y}, {middle.x + half, middle.y}}, 2, 2});
}

void label_set(Typesetter *setter, Label *label, Path spine) {
    label->spine = spine;
    // Cairo's paths are in 256ths of a device unit, so the device is made fine and brought near.
    cairo_identity_matrix(setter->pen);
    cairo_scale(setter->pen, SHAPING_SIZE / label->size, SHAPING_SIZE / label->size);
    cairo_translate(setter->pen, -spine.items[0].x, -spine.items[0].y);
    label_lay_glyphs(label, false, setter->pen);
    label->outline = cairo_copy_path(setter->pen);
    Box *box = &label->box;
    cairo_path_extents(setter->pen, &box->low.x, &box->low.y, &box->high.x, &box->high.y);
    for (int32_t i = 0; i < spine.count; i++)
        *box = box_add(*box, spine.items[i]);
    *box = box_grow(*box, fmax(label_reach(label), label->look->halo_width) * label->size);
    cairo_new_path(setter->pen);
}

void label_free(Label *label) {
    for (int32_t i = 0; i < label->clusters.count; i++)
        cairo_scaled_font_destroy(label->clusters.items[i].font);
    array_free(&label->clusters);
    array_free(&label->glyphs);
    array_free(&label->spine);
    cairo_path_destroy(label->outline);
    free(label->text);
}

char *label_text_as_shown(const Label *label) {
    Text shown = {0};
    text_add(&shown, "");
    for (const char *at = label->text; *at; at = g_utf8_next_char(at)) {
        const gunichar letter = g_utf8_get_char(at);
        char bytes[6];
        text_add_bytes(
            &shown, bytes,
            (size_t)g_unichar_to_utf8(label->look->capitals ? g_unichar_toupper(letter) : letter, bytes));
    }
    return shown.chars;
}

void label_describe_font(const Label *label, Text *css) {
    static const char *const generics[] = {"serif", "sans-serif", "monospace", NULL};
    PangoFontDescription *font = pango_font_description_from_string(label->look->font.chars);
    const char *list = pango_font_description_get_family(font);
    char *clean = printable(list ? list : "sans-serif");
    char **families = g_strsplit(g_strdelimit(clean, "'\\", ' '), ",", -1);
    text_add(css, "font-family:");
    for (char **family = families; *family; family++) {
        const char *quote = g_strv_contains(generics, g_strstrip(*family)) ? "" : "'";
        text_format(css, "%s%s%s%s", family == families ? "" : ",", quote, *family, quote);
    }
    text_format(css, ";font-weight:%d;font-style:%s",
                (pango_font_description_get_weight(font) + 50) / 100 * 100,
                pango_font_description_get_style(font) == PANGO_STYLE_NORMAL ? "normal" : "italic");
    g_strfreev(families);
    free(clean);
    pango_font_description_free(font);
}
