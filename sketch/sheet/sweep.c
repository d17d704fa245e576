#include "sketch/sheet/sweep.h"

#include "core/text.h"

#include <ctype.h>
#include <string.h>

static bool has_room(const Sweep *sweep, Error *error) {
    return sweep->values.count < MOST_SHEET_CELLS ||
           fail(error, "a sheet holds at most %d maps; ask for fewer", MOST_SHEET_CELLS);
}

static bool read_number(const char **at, long *number) {
    *at += strspn(*at, " ");
    if (!isdigit((unsigned char)**at))
        return false;
    char *end;
    *number = strtol(*at, &end, 10);
    *at = end + strspn(end, " ");
    return *number <= INT32_MAX;
}

static bool read_range(const char **at, long *first, long *last) {
    if (!read_number(at, first))
        return false;
    *last = *first;
    if (**at != '-')
        return true;
    ++*at;
    return read_number(at, last) && *last >= *first;
}

bool sweep_numbers(Sweep *sweep, const char *key, const char *label, const char *list, Error *error) {
    *sweep = (Sweep){.key = string_format("%s", key), .label = string_format("%s", label)};
    for (const char *at = list;; at++) {
        long first, last;
        if (!read_range(&at, &first, &last) || (*at && *at != ','))
            return fail(error, "'%s' is not a list of %ss; write it as 1-16 or 3,8,20-25", list, label);
        for (long number = first; number <= last; number++) {
            if (!has_room(sweep, error))
                return false;
            array_push(&sweep->values, string_format("%ld", number));
        }
        if (!*at)
            return true;
    }
}

bool sweep_setting(Sweep *sweep, const char *assignment, Error *error) {
    const char *sign = strchr(assignment, '=');
    *sweep = (Sweep){.key = string_format("%.*s", (int)strcspn(assignment, "="), assignment)};
    const char *dot = strrchr(sweep->key, '.');
    if (!sign || !dot || !sign[1])
        return fail(error, "write it as section.key=a,b,c");
    sweep->label = string_format("%s", dot + 1);
    const char *separator = strchr(sign, '|') ? "|" : ",";
    for (const char *at = sign; *at && at[1];) {
        at += 1 + strspn(at + 1, " ");
        if (!has_room(sweep, error))
            return false;
        const size_t length = strcspn(at, separator);
        array_push(&sweep->values, string_format("%.*s", (int)length, at));
        at += length;
    }
    return true;
}

void sweep_free(Sweep *sweep) {
    for (int32_t i = 0; i < sweep->values.count; i++)
        free(sweep->values.items[i]);
    array_free(&sweep->values);
    free(sweep->key);
    free(sweep->label);
}
