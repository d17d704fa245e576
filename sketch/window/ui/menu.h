#pragma once

#include "sketch/window/ui/ui.h"

// Runs the open menu, if any. True when an item was picked.
bool menu_run(Ui *ui);
