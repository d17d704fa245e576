// inih reads the headers and keys. It is given one line at a time and never a value, because it cuts long
// lines without a word, joins indented ones, and knows nothing of quotes.
#include "sketch/recipe/entries.h"

#include <ini.h>
#include <string.h>

// inih cuts a section's name at 49 bytes.
enum { MOST_HEAD_BYTES = 48, MOST_QUOTED_LETTERS = 40 };

typedef struct {
    const char *start, *end;
} Span;

typedef struct {
    const char *open, *close;
} Quotes;

static const Quotes quotes[] = {{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}};
static const char *const blanks[] = {" ", "\t", "\f", "\u00A0", "\u200B", "\u202F", "\u3000", "\uFEFF"};

static int span_length(Span span) {
    return (int)(span.end - span.start);
}

static bool starts_with(Span span, const char *part) {
    return (size_t)span_length(span) >= strlen(part) && memcmp(span.start, part, strlen(part)) == 0;
}

static Span trimmed(Span span) {
    for (int before = -1; before != span_length(span);) {
        before = span_length(span);
        for (int i = 0; i < COUNT_OF(blanks); i++) {
            const int size = (int)strlen(blanks[i]);
            if (starts_with(span, blanks[i]))
                span.start += size;
            if (span_length(span) >= size && starts_with((Span){span.end - size, span.end}, blanks[i]))
                span.end -= size;
        }
    }
    return span;
}

static bool is_blank_or_comment(Span span) {
    span = trimmed(span);
    return span.start == span.end || *span.start == ';' || *span.start == '#';
}

// "Town #2" and "#FF0000" are values, so a '#' needs a space on both sides.
static Span before_comment(Span span) {
    for (const char *at = span.start; at < span.end; at++) {
        const bool space_before = at == span.start || at[-1] == ' ' || at[-1] == '\t';
        const bool space_after = at + 1 == span.end || at[1] == ' ' || at[1] == '\t';
        if (space_before && (*at == ';' || (*at == '#' && space_after)))
            return trimmed((Span){span.start, at});
    }
    return span;
}

// Inside quotes, a doubled quote stands for one. Narrows `span` to the closing quote.
static bool read_quoted(Span *span, Quotes pair, Text *value) {
    const size_t size = strlen(pair.close);
    for (const char *at = span->start + strlen(pair.open); at < span->end; at++) {
        if (starts_with((Span){at, span->end}, pair.close)) {
            at += size;
            if (!starts_with((Span){at, span->end}, pair.close)) {
                const bool alone = is_blank_or_comment((Span){at, span->end});
                span->end = alone ? at : span->end;
                return alone;
            }
        }
        text_add_bytes(value, at, 1);
    }
    return false;
}

static char *read_value(Span *span) {
    *span = trimmed(*span);
    for (int i = 0; i < COUNT_OF(quotes); i++) {
        Text value = {0};
        text_add(&value, "");
        if (starts_with(*span, quotes[i].open) && read_quoted(span, quotes[i], &value))
            return value.chars;
        text_free(&value);
    }
    *span = before_comment(*span);
    return string_format("%.*s", span_length(*span), span->start);
}

static int take_names(void *user, const char *section, const char *key, const char *value) {
    (void)value;
    Entry *entry = user;
    const Span name = trimmed((Span){section, section + strlen(section)});
    free(entry->section);
    free(entry->key);
    entry->section = string_format("%.*s", span_length(name), name.start);
    entry->key = string_format("%s", key);
    return 1;
}

// inih reports only keys, so a header is followed by one that is then dropped.
static bool read_header(Span line, Entry *entry) {
    const char *close = memchr(line.start, ']', (size_t)span_length(line));
    if (!close || close - line.start > MOST_HEAD_BYTES + 1 ||
        !is_blank_or_comment((Span){close + 1, line.end}))
        return false;
    char *head = string_format("%.*s\nkey=", (int)(close + 1 - line.start), line.start);
    const bool read = ini_parse_string(head, take_names, entry) == 0 && entry->section;
    free(head);
    free(entry->key);
    entry->key = NULL;
    return read;
}

static bool read_key(const char *text, Span line, const char *section, Entry *entry) {
    const char *sign = line.start + strcspn(line.start, "=:\n");
    const Span key = trimmed((Span){line.start, sign < line.end ? sign : line.start});
    if (span_length(key) == 0 || span_length(key) > MOST_HEAD_BYTES)
        return false;
    char *head = string_format("[%s]\n%.*s=", section, span_length(key), key.start);
    const bool read = ini_parse_string(head, take_names, entry) == 0 && entry->key;
    free(head);
    Span value = {sign + 1, line.end};
    entry->value = read_value(&value);
    entry->value_start = (size_t)(value.start - text);
    entry->value_end = (size_t)(value.end - text);
    return read;
}

static void entry_free(Entry *entry) {
    free(entry->section);
    free(entry->key);
    free(entry->value);
}

static bool read_entry(const char *text, Span line, const char *section, Entry *entry, Error *error) {
    const int shown = span_length(line) < MOST_QUOTED_LETTERS ? span_length(line) : MOST_QUOTED_LETTERS;
    if (*line.start == '[')
        return read_header(line, entry) ||
               fail(error, "'%.*s' is not a header; write [section] alone on its line, in at most %d letters",
                    shown, line.start, MOST_HEAD_BYTES);
    if (!read_key(text, line, section ? section : "", entry))
        return fail(error, "'%.*s' is not a setting; write key = value, or start a comment with ;", shown,
                    line.start);
    return section || fail(error, "%s is in no section; put a header such as [map] above it", entry->key);
}

bool entries_read(const char *name, const char *text, Entries *entries, Error *error) {
    Entry place = {0};
    while (text[place.end]) {
        const char *start = text + place.end, *end = start + strcspn(start, "\n");
        place =
            (Entry){.line = place.line + 1, .start = place.end, .end = (size_t)(end - text) + (*end != '\0')};
        const Span line = trimmed((Span){start, end});
        if (is_blank_or_comment(line))
            continue;
        Entry entry = place;
        if (!read_entry(text, line, entries->count ? array_last(entries).section : NULL, &entry, error)) {
            entry_free(&entry);
            return fail(error, "%s:%d: %s", name, place.line, error->message);
        }
        array_push(entries, entry);
    }
    return true;
}

void entries_free(Entries *entries) {
    for (int32_t i = 0; i < entries->count; i++)
        entry_free(&entries->items[i]);
    array_free(entries);
}

const Entry *entries_find(const Entries *entries, const char *section, const char *key) {
    for (int32_t i = 0; i < entries->count; i++) {
        const Entry *entry = &entries->items[i];
        if ((key ? entry->key && names_match(entry->key, key) : !entry->key) &&
            names_match(entry->section, section))
            return entry;
    }
    return NULL;
}

void entry_write_value(Text *text, const char *value) {
    char *read_back = read_value(&(Span){value, value + strlen(value)});
    const bool plain = *value && *value != '"' && *value != '\'' && strcmp(read_back, value) == 0;
    free(read_back);
    if (plain) {
        text_add(text, value);
        return;
    }
    text_add(text, "\"");
    for (const char *at = value; *at; at++)
        text_format(text, *at == '"' ? "%c\"" : "%c", *at);
    text_add(text, "\"");
}
