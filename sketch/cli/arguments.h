// From the command line's words to a Call.
#pragma once

#include "sketch/cli/command.h"

// `words` are those after the program's name. Every failure is one of usage. Free the call even then.
bool arguments_parse(int count, char *const *words, Call *call, Error *error);
void call_free(Call *call);
