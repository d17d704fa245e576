#include "core/assets.h"
#include "core/file.h"
#include "sketch/cli/command.h"
#include "sketch/recipe/presets.h"

#include <string.h>

// Styles and word lists: the built-in files in the folders of presets/.
static const char *short_name(const Asset *asset) {
    static const char FOLDER[] = "presets/";
    const bool inside =
        strncmp(asset->path, FOLDER, strlen(FOLDER)) == 0 && strchr(asset->path + strlen(FOLDER), '/');
    return inside ? asset->path + strlen(FOLDER) : NULL;
}

// By "styles/modern.style", "modern.style" or "modern".
static bool is_called(const char *path, const char *name) {
    const char *file = path_file_name(path);
    return strcmp(path, name) == 0 || strcmp(file, name) == 0 ||
           (strcspn(file, ".") == strlen(name) && strncmp(file, name, strlen(name)) == 0);
}

static const char *find_text(const char *name) {
    Preset preset;
    if (preset_find(name, &preset))
        return preset.text;
    for (const Asset *asset = assets; asset->path; asset++)
        if (short_name(asset) && is_called(short_name(asset), name))
            return asset->text;
    return NULL;
}

static bool run(Call *call, Error *error) {
    Preset preset;
    if (call->operand) {
        const char *text = find_text(call->operand);
        if (!text)
            return fail(error, "there is no preset '%s'; the nearest is '%s'", call->operand,
                        preset_nearest(call->operand, &preset));
        fputs(text, stdout);
    } else if (call_flag(call, "--files")) {
        for (const Asset *asset = assets; asset->path; asset++)
            if (short_name(asset))
                puts(short_name(asset));
    } else {
        for (int32_t i = 0; preset_at(i, &preset); i++)
            printf("%-20s %s\n", preset.name, preset.description);
    }
    return true;
}

const Command presets_command = {
    .name = "presets",
    .usage = "[NAME]",
    .summary = "Lists the presets, or prints one to start from.",
    .operand = MAY_TAKE_WORD,
    .flags =
        (const Flag[]){
            {"--files", NULL, "Lists the built-in styles and word lists, which print by name too."}, {0}},
    .run = run,
};
