// Line icons, 16 points square.
#pragma once

#include "core/vec2.h"

#include <cairo.h>

typedef enum {
    ICON_NONE,
    ICON_UP,
    ICON_DOWN,
    ICON_LEFT,
    ICON_RIGHT,
    ICON_PLUS,
    ICON_CROSS,
    ICON_UNDO,
    ICON_REDO,
    ICON_PLAY,
    ICON_PAUSE,
    ICON_STEP,
    ICON_FIT,
    ICON_DICE,
    ICON_PRESETS,
    ICON_FOLDER,
    ICON_FILE,
    ICON_SAVE,
    ICON_EXPORT,
    ICON_CUBE,
    ICON_HELP,
    ICON_POINTER,
    ICON_BRUSH,
    ICON_LINE,
    ICON_RECTANGLE,
    ICON_POLYGON,
    ICON_FILL,
    ICON_ERASER,
    ICON_COUNT
} Icon;

// Does nothing with no pen.
void icon_draw(cairo_t *pen, Icon icon, Vec2 centre, uint32_t colour);
