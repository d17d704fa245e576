// What the program writes on standard error, and how it ends when it is interrupted.
#pragma once

#include "sketch/pipeline/stage.h"

// One line, whatever characters the message has.
void terminal_say(const char *prefix, const char *message);

// On a terminal, shows the stage once the work has taken a second.
void terminal_begin_progress(const Progress *progress);
void terminal_end_progress(void);

// From here on, Ctrl-C and running out of memory remove unfinished files and say so, and a closed pipe or a
// file-size limit is a failed write like any other.
void terminal_guard(void);
