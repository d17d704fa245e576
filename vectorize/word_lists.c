#include "vectorize/word_lists.h"

#include <string.h>

enum { MOST_LISTS = 200, LIST_NAME_BYTES = 40 };

static int32_t find_list(const WordLists *lists, const char *name) {
    for (int32_t i = 0; i < lists->lists.count; i++)
        if (lists->lists.items[i].name[0] == name[0] && strcmp(lists->lists.items[i].name, name) == 0)
            return i;
    return -1;
}

static void fold_case(char *name) {
    for (; *name; name++)
        if (*name >= 'A' && *name <= 'Z')
            *name = (char)(*name - 'A' + 'a');
}

// The list that the pattern at `*text` names, or -1. `*text` moves past the pattern.
static int32_t take_pattern(const WordLists *lists, const char **text, char name[LIST_NAME_BYTES]) {
    const size_t length = strcspn(*text + 1, "}"),
                 kept = length < LIST_NAME_BYTES ? length : LIST_NAME_BYTES - 1;
    const bool closed = (*text)[1 + length] == '}';
    memcpy(name, *text + 1, kept);
    name[kept] = '\0';
    fold_case(name);
    *text += 1 + length + closed;
    return closed && kept == length ? find_list(lists, name) : -1;
}

static char *trim(char *text) {
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length > 0 && (text[length - 1] == ' ' || text[length - 1] == '\t'))
        text[--length] = '\0';
    return text;
}

// Ends the text at the first `separator`, and returns what follows it, or NULL.
static char *cut_at(char *text, char separator) {
    char *at = strchr(text, separator);
    if (at)
        *at++ = '\0';
    return at;
}

static bool start_list(WordLists *lists, char *heading, int32_t line, int32_t file_start, int32_t *current,
                       Error *error) {
    const char *rest = cut_at(heading, ']');
    char *name = trim(heading + 1);
    fold_case(name);
    if (!rest || *rest || !*name || strlen(name) >= LIST_NAME_BYTES)
        return fail(error, "line %d: a list starts with a short [name] on a line of its own", line);
    *current = find_list(lists, name);
    if (*current >= 0 && lists->lists.items[*current].first >= file_start)
        return fail(error, "line %d: [%s] is already on line %d; keep one", line, name,
                    lists->lists.items[*current].line);
    if (*current < 0 && lists->lists.count == MOST_LISTS)
        return fail(error, "line %d: there are over %d lists; join some", line, MOST_LISTS);
    if (*current < 0) {
        *current = lists->lists.count;
        array_push(&lists->lists, (WordList){0});
    }
    lists->lists.items[*current] = (WordList){name, lists->entries.count, 0, line};
    return true;
}

static bool read_lines(WordLists *lists, char *text, Error *error) {
    const int32_t file_start = lists->entries.count;
    int32_t current = -1;
    for (int32_t line = 1; text; line++) {
        char *next_line = cut_at(text, '\n');
        cut_at(text, ';');
        text = trim(text);
        if (*text == '[') {
            if (!start_list(lists, text, line, file_start, &current, error))
                return false;
            text = NULL;
        } else if (*text && current < 0) {
            return fail(error, "line %d: words need a list to go in; start one above, such as [local]", line);
        }
        for (char *next = NULL; text; text = next) {
            next = cut_at(text, ',');
            text = trim(text);
            if (*text) {
                array_push(&lists->entries, (WordEntry){text, line});
                lists->lists.items[current].count++;
            }
        }
        text = next_line;
    }
    return true;
}

typedef enum { UNCHECKED, CHECKING, SOUND } Verdict;

// Every pattern must name a list, and none may lead back to its own.
static bool check_list(const WordLists *lists, int32_t index, Verdict *verdicts, Error *error) {
    const WordList *list = &lists->lists.items[index];
    if (verdicts[index] == SOUND)
        return true;
    if (list->count == 0)
        return fail(error, "line %d: [%s] has no words; add some or remove it", list->line, list->name);
    verdicts[index] = CHECKING;
    for (int32_t i = 0; i < list->count; i++) {
        const WordEntry *entry = &lists->entries.items[list->first + i];
        for (const char *text = strchr(entry->text, '{'); text; text = strchr(text, '{')) {
            char name[LIST_NAME_BYTES];
            const int32_t used = take_pattern(lists, &text, name);
            if (used < 0)
                return fail(error, "line %d: '{%s' names no list; add [%s] and write {%s}", entry->line, name,
                            name, name);
            if (verdicts[used] == CHECKING)
                return fail(error, "[%s] uses {%s}, which leads back to it; break the circle", list->name,
                            name);
            if (!check_list(lists, used, verdicts, error))
                return false;
        }
    }
    verdicts[index] = SOUND;
    return true;
}

bool word_lists_read(WordLists *lists, const char *text, Error *error) {
    array_push(&lists->files, memory_copy(text, strlen(text) + 1, 1));
    if (!read_lines(lists, array_last(&lists->files), error))
        return false;
    Verdict verdicts[MOST_LISTS] = {UNCHECKED};
    for (int32_t i = 0; i < lists->lists.count; i++)
        if (!check_list(lists, i, verdicts, error))
            return false;
    return true;
}

void word_lists_free(WordLists *lists) {
    for (int32_t i = 0; i < lists->files.count; i++)
        free(lists->files.items[i]);
    array_free(&lists->files);
    array_free(&lists->lists);
    array_free(&lists->entries);
}

// Every entry adds at least a byte, so stopping when `words` is full bounds the work.
static void expand(const WordLists *lists, int32_t index, Random *random, Words *words, size_t *length) {
    const WordList *list = &lists->lists.items[index];
    const char *text = lists->entries.items[list->first + random_int(random, 0, list->count - 1)].text;
    while (*text && *length < WORDS_BYTES) {
        char name[LIST_NAME_BYTES];
        if (*text == '{')
            expand(lists, take_pattern(lists, &text, name), random, words, length);
        else
            words->chars[(*length)++] = *text++;
    }
}

void words_cut(Words *words, size_t bytes) {
    size_t end = strnlen(words->chars, bytes - 1);
    while (end > 0 && (words->chars[end] & 0xC0) == 0x80)
        end--;
    words->chars[end] = '\0';
}

Words word_lists_draw(const WordLists *lists, const char *name, Random *random) {
    Words words = {""};
    size_t length = 0;
    const int32_t index = find_list(lists, name);
    if (index >= 0)
        expand(lists, index, random, &words, &length);
    words_cut(&words, WORDS_BYTES);
    return words;
}
