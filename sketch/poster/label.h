// Text shaped by Pango and set along a line. Nothing in it is read as markup.
#pragma once

#include "core/geometry.h"
#include "sketch/poster/style.h"

#include <cairo.h>

// Fonts are shaped at this size and scaled, so that a poster is the same at any resolution.
enum { SHAPING_SIZE = 128 };

// Glyphs that move as one: a letter with its marks, or a ligature.
typedef struct {
    cairo_scaled_font_t *font;
    int32_t first_glyph, glyph_count;
    int32_t first_byte, byte_count;
    double left, width; // along the text, at SHAPING_SIZE
    bool right_to_left;
} Cluster;

typedef struct {
    char *text; // valid UTF-8
    const TextLook *look;
    double size;                 // metres to an em
    double spacing;              // ems between letters
    double width;                // ems
    double rise;                 // ems from the baseline to the middle of the letters
    ARRAY(Cluster) clusters;     // from left to right
    ARRAY(cairo_glyph_t) glyphs; // placed from the start of the baseline, at SHAPING_SIZE
    // Once set:
    Path spine; // through the middle of the letters, which are centred on it
    uint32_t colour, halo;
    bool heading; // not a part of the map
    cairo_path_t *outline;
    Box box; // of all that it draws
} Label;

typedef ARRAY(Label) Labels;

// Serves one thread. Labels outlive it.
typedef struct Typesetter Typesetter;

Typesetter *typesetter_new(void);

// Notes a character that no installed font has, if there was one.
void typesetter_free(Typesetter *setter, Text *notes);

Label label_shape(Typesetter *setter, const char *text, const TextLook *look, double size);

// Gives the label its place, and takes over the spine.
void label_set(Typesetter *setter, Label *label, Path spine);

// A level spine.
Path label_spine_at(const Label *label, Vec2 middle);
void label_free(Label *label);

// In metres.
static inline double label_width(const Label *label) {
    return label->width * label->size;
}

// Ems from the spine to where the backing has faded out. A faint backing spreads further.
static inline double label_reach(const Label *label) {
    return 0.5 + fmin(2.5 * (1 - label->look->backing), 0.5);
}

// In capitals, if the look has them. Released with free().
char *label_text_as_shown(const Label *label);

// The look's font, as the properties of a CSS rule.
void label_describe_font(const Label *label, Text *css);

typedef enum {
    LETTERS_AS_SHAPES,
    LETTERS_AS_TEXT,      // for PDF
    LETTERS_BUT_HEADINGS, // for SVG, whose writer adds those as text
} LetterMode;

void labels_paint(const Labels *labels, LetterMode mode, cairo_t *pen);

// Adds the glyphs of a set label to the pen's path, or with `as_text` shows them.
void label_lay_glyphs(const Label *label, bool as_text, cairo_t *pen);
