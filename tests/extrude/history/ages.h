// Cities with histories, to test.
#pragma once

#include "sketch/pipeline/project.h"

// 520 m square, with a district, a river and eight ticks, of which the fifth changes the style and the
// pattern. It is written to the scratch folder, with its mask, and its path there is returned.
const char *small_history(void);

// The rest fail the test on an error.
void jump_to(Project *project, int32_t tick);

// Changes whenever anything in the streets, blocks, parcels, buildings or trees does.
uint64_t city_key(const City *city);
int32_t count_style(const City *city, const char *style);
