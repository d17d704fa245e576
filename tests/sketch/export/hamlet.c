#include "tests/support/check.h"

#include "tests/sketch/export/hamlet.h"

#include "tests/support/program.h"

void hamlet_write(void) {
    scratch_write("hamlet.ini", "[map]\n"
                                "size = 300x200\n"
                                "seed = 2\n"
                                "[terrain]\n"
                                "method = perlin\n"
                                "height = 12\n"
                                "rivers = 1\n"
                                "[grid.town]\n"
                                "spacing = 80 to 100\n"
                                "[parcels]\n"
                                "lot_width = 20 to 30\n");
}

double number_after(const char *text, const char *label) {
    const char *found = strstr(text, label);
    require(found, "\"%s\" lacks \"%s\"", text, label);
    return strtod(found + strlen(label), NULL);
}
