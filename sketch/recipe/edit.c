#include "sketch/recipe/edit.h"

#include "sketch/recipe/entries.h"

#include <string.h>

typedef struct {
    size_t start, end;
} Extent;

static Entries read_entries(Text *text) {
    if (text->length > 0 && text->chars[text->length - 1] != '\n')
        text_add(text, "\n");
    Entries entries = {0};
    entries_read("", text_string(text), &entries, &(Error){0});
    return entries;
}

static void replace(Text *text, Extent extent, const char *with) {
    Text changed = {0};
    text_add_bytes(&changed, text_string(text), extent.start);
    text_add(&changed, with);
    text_add(&changed, text_string(text) + extent.end);
    text_free(text);
    *text = changed;
}

static const Entry *last_of_section(const Entries *entries, const Entry *header) {
    const Entry *last = header;
    while (last + 1 < entries->items + entries->count && last[1].key)
        last++;
    return last;
}

void edit_add_section(Text *text, const char *section) {
    Entries entries = read_entries(text);
    const bool spaced = text->length < 2 || text->chars[text->length - 2] == '\n';
    if (!entries_find(&entries, section, NULL))
        text_format(text, "%s[%s]\n", spaced ? "" : "\n", section);
    entries_free(&entries);
}

void edit_set(Text *text, const char *section, const char *key, const char *value) {
    edit_add_section(text, section);
    Entries entries = read_entries(text);
    const Entry *entry = entries_find(&entries, section, key),
                *header = entries_find(&entries, section, NULL);
    Text written = {0};
    if (entry) {
        entry_write_value(&written, value);
        const char next = text_string(text)[entry->value_end];
        text_add(&written, next == ';' || next == '#' ? " " : "");
        replace(text, (Extent){entry->value_start, entry->value_end}, text_string(&written));
    } else if (header) {
        text_format(&written, "%s = ", key);
        entry_write_value(&written, value);
        text_add(&written, "\n");
        const size_t end = last_of_section(&entries, header)->end;
        replace(text, (Extent){end, end}, text_string(&written));
    }
    text_free(&written);
    entries_free(&entries);
}

void edit_remove_key(Text *text, const char *section, const char *key) {
    Entries entries = read_entries(text);
    const Entry *entry = entries_find(&entries, section, key);
    if (entry)
        replace(text, (Extent){entry->start, entry->end}, "");
    entries_free(&entries);
}

// The text's first line describes the whole recipe, so it belongs to no section.
static size_t comments_above(const char *text, size_t start) {
    while (start > 0) {
        size_t above = start - 1;
        while (above > 0 && text[above - 1] != '\n')
            above--;
        const char first = text[above + strspn(text + above, " \t")];
        if (above == 0 || (first != ';' && first != '#'))
            break;
        start = above;
    }
    return start;
}

// With the blank lines after it. Empty, at the text's end, when there is no such section.
static Extent find_section(Text *text, const char *section) {
    Entries entries = read_entries(text);
    const Entry *header = entries_find(&entries, section, NULL);
    Extent extent = {text->length, text->length};
    if (header) {
        const size_t end = last_of_section(&entries, header)->end;
        extent = (Extent){comments_above(text_string(text), header->start),
                          end + strspn(text_string(text) + end, "\n")};
    }
    entries_free(&entries);
    return extent;
}

void edit_remove_section(Text *text, const char *section) {
    replace(text, find_section(text, section), "");
}

void edit_move_section(Text *text, const char *section, const char *before_section) {
    const Extent from = find_section(text, section);
    Text moved = {0};
    text_add_bytes(&moved, text_string(text) + from.start, from.end - from.start);
    text_add(&moved, string_ends_with(text_string(&moved), "\n\n") ? "" : "\n");
    replace(text, from, "");
    const size_t to = find_section(text, before_section).start;
    replace(text, (Extent){to, to}, text_string(&moved));
    text_free(&moved);
}
