#include "sketch/cli/command.h"

#include <string.h>

extern const Command sketch_command, map_command, sheet_command, poster_command, vectorize_command,
    terrain_command, extrude_command, walk_command, stats_command, presets_command, help_command;

const Command *const commands[] = {
    &sketch_command,  &map_command,  &sheet_command, &poster_command,  &vectorize_command, &terrain_command,
    &extrude_command, &walk_command, &stats_command, &presets_command, &help_command,      NULL,
};

const Flag source_flags[] = {
    {"--seed", "N", "Decides every random choice."},
    {"--scale", "METRES_PER_PIXEL", "The size of a pixel on the ground."},
    {"--mask", "FILE", "A picture that the canvas starts as."},
    {"--ink", "RRGGBB", "The colour of the streets in a picture or mask."},
    {"--at", "TICK", "The city as it stands at that tick of its history."},
    {"--set", "section.key=value", "Changes a setting; may be repeated. See 'help settings'."},
    {"--threads", "N", "How many threads to use. The result does not depend on it."},
    {"--timings", NULL, "Prints each stage's milliseconds on standard error."},
    {0},
};

const Command *command_find(const char *name, Error *error) {
    Nearest nearest = {.typed = name};
    for (const Command *const *command = commands; *command; command++) {
        if (strcmp(name, (*command)->name) == 0)
            return *command;
        nearest_offer(&nearest, (*command)->name);
    }
    if (strpbrk(name, "./"))
        error_set(error, "'%s' is not a command; to open it, run 'citysketch sketch %s'", name, name);
    else
        error_set(error, "there is no command '%s'; the nearest is '%s'", name, nearest.name);
    return NULL;
}
