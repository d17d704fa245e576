// The man page, made from the commands' declarations.
#pragma once

void manual_print(void);
