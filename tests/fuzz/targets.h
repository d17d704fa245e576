// The readers of other people's files, as functions of bytes. `make fuzz` searches them with libFuzzer, and
// the tests replay tests/fuzz/finds/, where each file's name starts with its target's.
#pragma once

#include "core/text.h"

typedef struct {
    const char *name;
    bool (*read)(Bytes file); // whether the file was accepted
} FuzzTarget;

// Ends with a zeroed one.
extern const FuzzTarget fuzz_targets[];
