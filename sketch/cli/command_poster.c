#include "core/file.h"
#include "sketch/cli/command.h"
#include "sketch/poster/poster.h"

#include <string.h>

static void override(Call *call, const char *flag, const char *key, const char *value) {
    array_push(&call->overrides,
               (Override){string_format("poster.%s=%s", key, value), string_format("%s", flag)});
}

// A flag that stands for the setting of its name.
static bool take_setting(Call *call, const char *flag, Error *error) {
    const char *key = flag + strlen("--"), *value = call_flag(call, flag);
    if (!value)
        return true;
    Setting setting = *settings_find(&poster_table, key);
    setting.name = flag;
    override(call, flag, key, value);
    return call_parse_flag(call, setting, &(PosterDef){0}, error);
}

static bool is_built_in(const char *style) {
    for (const char *const *name = poster_styles; *name; name++)
        if (names_match(style, *name))
            return true;
    return false;
}

static bool take_style(Call *call, Error *error) {
    const char *style = call_flag(call, "--style");
    if (!style)
        return true;
    const bool own = !is_built_in(style) && (strpbrk(style, "./") || file_exists(style));
    override(call, "--style", "style_file", own ? style : "");
    return own || take_setting(call, "--style", error);
}

static bool run(Call *call, Error *error) {
    static const char *const settings[] = {"--size", "--paper", "--dpi", "--title", "--grid"};
    for (int i = 0; i < COUNT_OF(settings); i++)
        if (!take_setting(call, settings[i], error))
            return false;
    Project *project = take_style(call, error) ? call_run(call, STAGE_READ, error) : NULL;
    if (!project)
        return false;
    Poster *poster = NULL;
    if (poster_check(project, error) && project_run(project, STAGE_BUILDINGS, &call->progress, error)) {
        progress_enter(&call->progress, STAGE_WRITE);
        poster = poster_new(project, &call->progress.notes, error);
    }
    const bool written = poster && poster_write(poster, project, call->output, error);
    poster_free(poster);
    project_free(project);
    return written;
}

const Command poster_command = {
    .name = "poster",
    .usage = "SOURCE -o poster.png|svg|pdf",
    .summary = "Draws the map as a cartographer would, to print.",
    .flags = (const Flag[]){{"--style", "NAME",
                             "atlas, night, parchment, blueprint, figure-ground, or a style file."},
                            {"--size", "PX", "The sheet's longer side, up to 16384."},
                            {"--paper", "NAME", "a4 to a0, letter, tabloid, 18x24 or 24x36."},
                            {"--dpi", "N", "Pixels to a printed inch; 300 unless given."},
                            {"--title", "TEXT", "In place of the town's name; 'off' for none."},
                            {"--grid", "square|hex", "Lays a grid over the map."},
                            {0}},
    .endings = poster_endings,
    .run = run,
};
