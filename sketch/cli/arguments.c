#include "sketch/cli/arguments.h"

#include "core/file.h"

#include <string.h>

static const Flag output_flag = {"-o", "FILE", "The file to write."};

// Flags that stand for a setting.
static const struct {
    const char *flag, *section, *key;
} shorthands[] = {{"--seed", "map", "seed"},
                  {"--scale", "map", "scale"},
                  {"--mask", "map", "mask"},
                  {"--ink", "map", "ink"},
                  {"--at", "history", "at"}};

static const Flag *find_among(const Flag *flags, const char *name, Nearest *nearest) {
    for (; flags && flags->name; flags++) {
        if (strcmp(flags->name, name) == 0)
            return flags;
        nearest_offer(nearest, flags->name);
    }
    return NULL;
}

static const Flag *find_flag(const Command *command, const char *typed, Error *error) {
    const char *name = strcmp(typed, "--output") == 0 ? output_flag.name : typed;
    if (command->endings && strcmp(name, output_flag.name) == 0)
        return &output_flag;
    Nearest nearest = {.typed = name};
    const Flag *flag = find_among(command->flags, name, &nearest);
    if (!flag && command->operand != MAY_TAKE_WORD)
        flag = find_among(source_flags, name, &nearest);
    if (!flag && nearest.name && nearest.edits <= 3 && name[1] == '-')
        error_set(error, "%s has no flag %s; the nearest is %s", command->name, name, nearest.name);
    else if (!flag)
        error_set(error, "%s has no flag %s; 'citysketch help %s' lists its flags", command->name, name,
                  command->name);
    return flag;
}

// Reads "--flag", "--flag value" or "--flag=value", and moves `at` to the last word used.
static bool take_flag(int count, char *const *words, int *at, Call *call, Error *error) {
    const char *word = words[*at], *sign = strchr(word, '=');
    char *name = string_format("%.*s", (int)strcspn(word, "="), word);
    const Flag *flag = find_flag(call->command, name, error);
    free(name);
    if (!flag)
        return false;
    if (!flag->value && sign)
        return fail(error, "%s takes no value; drop '%s'", flag->name, sign);
    const char *value = !flag->value ? "" : sign ? sign + 1 : *at + 1 < count ? words[++*at] : NULL;
    if (!value || (flag->value && (!*value || (!sign && strncmp(value, "--", 2) == 0))))
        return fail(error, "%s needs a value; write %s %s", flag->name, flag->name, flag->value);
    array_push(&call->arguments, (Argument){flag, value});
    return true;
}

static bool take_words(int count, char *const *words, Call *call, Error *error) {
    bool flags_ended = false;
    for (int at = 0; at < count; at++) {
        const char *word = words[at];
        if (!flags_ended && strcmp(word, "--") == 0) {
            flags_ended = true;
        } else if (!flags_ended && word[0] == '-' && word[1]) {
            if (!take_flag(count, words, &at, call, error))
                return false;
        } else if (call->operand) {
            return fail(error, "'%s' is one word too many; write citysketch %s %s", word, call->command->name,
                        call->command->usage);
        } else {
            call->operand = word;
        }
    }
    return call->operand || call->command->operand != NEEDS_SOURCE ||
           fail(error, "%s needs a SOURCE: a preset's name, a recipe or a picture; write citysketch %s %s",
                call->command->name, call->command->name, call->command->usage);
}

static bool find_ending(Call *call, Error *error) {
    const Command *command = call->command;
    call->output = call_flag(call, output_flag.name);
    if (!command->endings)
        return true;
    if (!call->output)
        return fail(error, "%s needs -o; write citysketch %s %s", command->name, command->name,
                    command->usage);
    return path_find_ending(call->output, command->endings, &call->ending, error);
}

static bool check_shorthand(const char *section, const char *key, const Argument *argument, Error *error) {
    Heading heading;
    const SettingsTable *table;
    const Setting *row =
        heading_parse(section, &heading, error) ? heading_find_key(&heading, key, &table, error) : NULL;
    if (!row)
        return fail_in(error, argument->flag->name);
    Setting renamed = *row;
    renamed.name = argument->flag->name;
    void *def = memory_zeroed(1, table->def_size);
    const bool parsed = setting_parse(&renamed, argument->value, def, error);
    free(def);
    return parsed;
}

static bool add_override(Call *call, const Argument *argument, Error *error) {
    const char *flag = argument->flag->name, *value = argument->value;
    if (strcmp(flag, "--set") == 0) {
        if (strcspn(value, ".") >= strcspn(value, "=") || !strchr(value, '='))
            return fail(error, "--set %s: write it as section.key=value", value);
        array_push(&call->overrides,
                   (Override){string_format("%s", value), string_format("--set %s", value)});
    }
    for (int i = 0; i < COUNT_OF(shorthands); i++) {
        if (strcmp(flag, shorthands[i].flag) != 0)
            continue;
        if (!check_shorthand(shorthands[i].section, shorthands[i].key, argument, error))
            return false;
        array_push(&call->overrides,
                   (Override){string_format("%s.%s=%s", shorthands[i].section, shorthands[i].key, value),
                              string_format("%s", flag)});
    }
    return true;
}

static bool asks_for_help(int count, char *const *words) {
    for (int i = 0; i < count && strcmp(words[i], "--") != 0; i++)
        if (strcmp(words[i], "--help") == 0 || strcmp(words[i], "-h") == 0)
            return true;
    return false;
}

bool arguments_parse(int count, char *const *words, Call *call, Error *error) {
    const bool named = count > 0 && words[0][0] != '-';
    if (asks_for_help(count, words)) {
        call->command = command_find("help", error);
        call->operand = named ? words[0] : NULL;
        return true;
    }
    call->command = command_find(named ? words[0] : "sketch", error);
    if (!call->command || !take_words(count - named, words + named, call, error) || !find_ending(call, error))
        return false;
    for (int32_t i = 0; i < call->arguments.count; i++)
        if (!add_override(call, &call->arguments.items[i], error))
            return false;
    return true;
}

void call_free(Call *call) {
    for (int32_t i = 0; i < call->overrides.count; i++) {
        free((char *)call->overrides.items[i].assignment);
        free((char *)call->overrides.items[i].origin);
    }
    array_free(&call->overrides);
    array_free(&call->arguments);
    progress_free(&call->progress);
}
