// The keys that do something once for each press. Those that are held down are in hands.h.
#pragma once

#include "extrude/scene/window/visit.h"

// `key` and `action` are GLFW's.
void keys_obey(Visit *visit, int key, int action);

// Appends a line for each key or group of them: its name, a tab, and what it does.
void keys_describe(Text *text);
