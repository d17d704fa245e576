#include "core/text_write.h"

#include "core/vec2.h"

#include <glib.h>
#include <string.h>

enum { BATCH_ITEMS = 256 };
static const char REPLACEMENT[] = "\xEF\xBF\xBD";

// `units` of the last decimal place.
static void add_units(Text *text, int64_t units, int decimals) {
    char digits[32], *const end = digits + sizeof digits, *first = end;
    uint64_t rest = units < 0 ? -(uint64_t)units : (uint64_t)units;
    for (; decimals > 0; decimals--, rest /= 10)
        if (first < end || rest % 10)
            *--first = (char)('0' + rest % 10);
    if (first < end)
        *--first = '.';
    do
        *--first = (char)('0' + rest % 10);
    while (rest /= 10);
    if (units < 0)
        *--first = '-';
    text_add_bytes(text, first, (size_t)(end - first));
}

void text_add_int(Text *text, int64_t value) {
    add_units(text, value, 0);
}

void text_add_decimal(Text *text, double value, int decimals) {
    static const double powers[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
    const double units = value * powers[decimals];
    if (fabs(units) < 1e18)
        add_units(text, llrint(units), decimals);
    else
        text_format(text, "%.0f", isfinite(value) ? value : 0);
}

// `escape` appends the characters that it will not have as they are, and says whether it did.
static void add_escaped(Text *text, const char *string, bool (*escape)(Text *, uint32_t)) {
    while (*string) {
        const uint32_t character = g_utf8_get_char_validated(string, -1);
        const bool valid = character <= 0x10FFFF;
        const char *next = valid ? g_utf8_next_char(string) : string + 1;
        if (!valid)
            text_add(text, REPLACEMENT);
        else if (!escape(text, character))
            text_add_bytes(text, string, (size_t)(next - string));
        string = next;
    }
}

static bool escape_json(Text *text, uint32_t character) {
    if (character == '"' || character == '\\')
        text_format(text, "\\%c", (char)character);
    else if (character < ' ')
        text_format(text, "\\u%04x", character);
    else
        return false;
    return true;
}

static bool escape_xml(Text *text, uint32_t character) {
    if (character < 128 && strchr("<>&\"'\t\n\r", (int)character))
        text_format(text, "&#%u;", character);
    else if (character < ' ' || character == 0xFFFE || character == 0xFFFF)
        text_add(text, REPLACEMENT);
    else
        return false;
    return true;
}

void text_add_json_string(Text *text, const char *string) {
    text_add(text, "\"");
    add_escaped(text, string, escape_json);
    text_add(text, "\"");
}

void text_add_xml(Text *text, const char *string) {
    add_escaped(text, string, escape_xml);
}

void items_write(FILE *stream, int32_t count, ItemPrinter *print, const void *context) {
#pragma omp parallel if (count > BATCH_ITEMS)
    {
        Text batch = {0};
#pragma omp for ordered schedule(dynamic)
        for (int32_t first = 0; first < count; first += BATCH_ITEMS) {
            batch.length = 0;
            for (int32_t item = first; item < min_int(count, first + BATCH_ITEMS); item++)
                print(context, item, &batch);
#pragma omp ordered
            fwrite(text_string(&batch), 1, batch.length, stream);
        }
        text_free(&batch);
    }
}
