#include "core/text.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

static bool convert(Text *utf8, Bytes file, const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    char *in = (char *)file.data;
    size_t left = file.size;
    bool ok = true;
    while (ok && left) {
        char buffer[4096], *out = buffer;
        size_t room = sizeof buffer;
        ok = iconv(converter, &in, &left, &out, &room) != (size_t)-1 || errno == E2BIG;
        text_add_bytes(utf8, buffer, sizeof buffer - room);
    }
    iconv_close(converter);
    if (!ok)
        text_free(utf8);
    return ok;
}

// UTF-16 shows by its byte-order mark, or by the zero half of its first letter.
static const char *utf16_encoding(Bytes file) {
    if (file.size < 2)
        return NULL;
    const uint8_t first = file.data[0], second = file.data[1];
    if ((first == 0xFF && second == 0xFE) || (first && !second))
        return "UTF-16LE";
    return (first == 0xFE && second == 0xFF) || (!first && second) ? "UTF-16BE" : NULL;
}

static void add_with_plain_line_ends(Text *text, const char *string) {
    for (;;) {
        const size_t length = strcspn(string, "\r");
        text_add_bytes(text, string, length);
        if (!string[length])
            return;
        string += length + 1;
        if (*string != '\n')
            text_add(text, "\n");
    }
}

bool text_decode(Text *text, Bytes file, Error *error) {
    Text utf8 = {0};
    const char *utf16 = utf16_encoding(file);
    const bool converted = utf16 ? convert(&utf8, file, utf16)
                                 : convert(&utf8, file, "UTF-8") || convert(&utf8, file, "WINDOWS-1252");
    const char *string = text_string(&utf8);
    const bool is_text = converted && strlen(string) == utf8.length;
    if (is_text)
        add_with_plain_line_ends(text, strncmp(string, "\xEF\xBB\xBF", 3) == 0 ? string + 3 : string);
    text_free(&utf8);
    return is_text || fail(error, "this is not a text file; save it as UTF-8 text");
}
