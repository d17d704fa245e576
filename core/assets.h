// Text files built into the program: everything in presets/, and the shaders.
#pragma once

typedef struct {
    const char *path; // from the project's root, such as "presets/old-town.ini"
    const char *text;
} Asset;

// Sorted by path within each folder; ends with a NULL path.
extern const Asset assets[];

// NULL when there is none.
const char *asset_text(const char *path);
