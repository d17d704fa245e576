#include "sketch/poster/parts.h"

#include <cairo-pdf.h>

enum { PDF_UNITS_TO_AN_INCH = 72 };

static cairo_status_t write_to_stream(void *stream, const unsigned char *bytes, unsigned int size) {
    fwrite(bytes, 1, size, stream);
    return CAIRO_STATUS_SUCCESS;
}

cairo_status_t poster_write_pdf(const Poster *poster, FILE *stream) {
    const Vec2 size = vec2_scale(poster->inches, PDF_UNITS_TO_AN_INCH);
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(write_to_stream, stream, size.x, size.y);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, poster->name.chars);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "citysketch");
    // With a date, no two runs would write the same bytes.
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
    return poster_paint_document(poster, size, LETTERS_AS_TEXT, surface);
}
