#include "tests/support/check.h"

#include "extrude/mesh/material.h"

static uint32_t pixels[TEXTURE_SIDE_PX][TEXTURE_SIDE_PX];

static bool is_glass(double u, double v) {
    return pixels[(int)(v * TEXTURE_SIDE_PX)][(int)(u * TEXTURE_SIDE_PX)] >> 24 == 0;
}

// The geometry reads a window's place from the table, so the texture must agree with it.
TEST(each_facade_paints_its_glass_where_its_window_is) {
    for (Material facade = MATERIAL_FACADE_TIMBER; facade < MATERIAL_COUNT; facade++) {
        const WindowPlace place = material_info(facade)->window;
        const double in = place.bar + 0.01, out = 0.005;
        material_paint(facade, pixels[0]);
        assert_true(is_glass(place.pier + in, place.sill + in) &&
                    is_glass(1 - place.pier - in, place.head - in));
        assert_false(is_glass(0.4, place.sill - out) || is_glass(0.4, place.head + out));
        assert_int_equal(is_glass(place.pier - out, 0.5),
                         facade == MATERIAL_FACADE_RIBBON); // an unbroken band
    }
}

TEST_MAIN(RUN(each_facade_paints_its_glass_where_its_window_is))
