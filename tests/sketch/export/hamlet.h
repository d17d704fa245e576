// The smallest town that has every layer, so that it can be written and read many times over.
#pragma once

// Writes hamlet.ini in the scratch folder. The map is 300 by 200 m.
void hamlet_write(void);

// The number after `label` in the text. Fails the test when the label is not there.
double number_after(const char *text, const char *label);
