// The recipes built into the program.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define DEFAULT_PRESET "river-city"

typedef struct {
    char name[48];
    char description[160]; // the recipe's first line
    const char *text;
} Preset;

// In the order of their names. False past the last.
bool preset_at(int32_t index, Preset *preset);
bool preset_find(const char *name, Preset *preset);
const char *preset_nearest(const char *name, Preset *preset);
