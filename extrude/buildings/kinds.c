#include "extrude/buildings/kinds.h"

#include <stddef.h>

const char *const massing_names[] = {"auto", "terrace", "detached", "complex", "tower", NULL};
const char *const roof_names[] = {"auto", "flat", "gable", "hip", "pyramid", "shed", "mansard", NULL};
const char *const ridge_names[] = {"along", "across", "lengthwise", NULL};
