#include "sketch/cli/command.h"
#include "sketch/window/window.h"

static bool run(Call *call, Error *error) {
    WindowDef def = {.source = call_document(call)};
    if (!call_parse_flag(call, (Setting){"--size", SETTING_SIZE, .min = 620, .max = 8192}, &def.size,
                         error) ||
        !call_parse_flag(call, (Setting){"--ui-scale", SETTING_NUMBER, .min = 0.5, .max = 4}, &def.ui_scale,
                         error))
        return false;
    call_settle(call);
    SketchWindow *window = window_open(&def, error);
    if (!window)
        return false;
    while (window_turn(window)) {
    }
    window_close(window);
    return true;
}

const Command sketch_command = {
    .name = "sketch",
    .usage = "[SOURCE]",
    .summary = "Opens the sketch window, to tweak, paint, export and walk. F1 lists its keys.",
    .operand = MAY_TAKE_SOURCE,
    .flags = (const Flag[]){{"--size", "WxH", "The window's size."},
                            {"--ui-scale", "FACTOR",
                             "Enlarges the controls, where the screen's own density is misjudged."},
                            {0}},
    .repaints = true,
    .run = run,
};
