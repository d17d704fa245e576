// Runs this program again as a process of its own. No shell is involved, so every word stays one word.
#pragma once

#include "core/error.h"

#include <sys/types.h>

// `words` follow the program's name and end with NULL. What it prints goes to the file `log`.
bool child_start(const char *const *words, const char *log, pid_t *child, Error *error);

typedef enum { CHILD_RUNNING, CHILD_DONE, CHILD_FAILED } ChildState;

// A failure's message is the last line of the log.
ChildState child_check(pid_t child, bool wait, const char *log, Error *error);
