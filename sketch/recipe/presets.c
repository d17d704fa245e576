#include "sketch/recipe/presets.h"

#include "core/assets.h"
#include "core/text.h"

#include <stdio.h>
#include <string.h>

static const char FOLDER[] = "presets/", ENDING[] = ".ini";

static bool is_recipe(const char *path) {
    return strncmp(path, FOLDER, strlen(FOLDER)) == 0 && !strchr(path + strlen(FOLDER), '/') &&
           string_ends_with(path, ENDING);
}

bool preset_at(int32_t index, Preset *preset) {
    for (const Asset *asset = assets; asset->path; asset++) {
        if (!is_recipe(asset->path) || index-- > 0)
            continue;
        const char *name = asset->path + strlen(FOLDER),
                   *description = asset->text + strspn(asset->text, "; ");
        snprintf(preset->name, sizeof preset->name, "%.*s", (int)(strlen(name) - strlen(ENDING)), name);
        snprintf(preset->description, sizeof preset->description, "%.*s", (int)strcspn(description, "\n"),
                 description);
        preset->text = asset->text;
        return true;
    }
    return false;
}

bool preset_find(const char *name, Preset *preset) {
    for (int32_t i = 0; preset_at(i, preset); i++)
        if (names_match(name, preset->name))
            return true;
    return false;
}

const char *preset_nearest(const char *name, Preset *preset) {
    *preset = (Preset){0};
    int32_t least_edits = INT32_MAX;
    Preset candidate;
    for (int32_t i = 0; preset_at(i, &candidate); i++) {
        Nearest nearest = {.typed = name};
        nearest_offer(&nearest, candidate.name);
        if (nearest.edits < least_edits) {
            least_edits = nearest.edits;
            *preset = candidate;
        }
    }
    return preset->name;
}
