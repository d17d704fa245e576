#include "tests/support/check.h"

#include "core/box_index.h"
#include "core/random.h"

// Whole numbers, so that many only touch.
static Box random_box(Random *random, int32_t reach) {
    Vec2 from, span;
    from.x = random_int(random, -100, 100);
    from.y = random_int(random, -100, 100);
    span.x = random_int(random, -reach, reach);
    span.y = random_int(random, -reach, reach);
    return box_of_segment(from, vec2_add(from, span));
}

TEST(it_finds_each_overlapping_box_once) {
    Random random = {0};
    Indices found = {0};
    for (int32_t count = 0; count < 2000; count = 3 * count + 1) {
        BoxIndex index = {0};
        for (int32_t i = 0; i < count; i++)
            array_push(&index.boxes, random_box(&random, i % 50 ? 6 : 150));
        box_index_build(&index);
        for (int32_t reach = 0; reach < 100; reach++) {
            const Box area = random_box(&random, reach);
            int32_t *hits = NEW(int32_t, count);
            box_index_find(&index, area, &found);
            for (int32_t k = 0; k < found.count; k++)
                hits[found.items[k]]++;
            for (int32_t i = 0; i < count; i++)
                assert_int_equal(hits[i], box_overlaps(index.boxes.items[i], area));
            free(hits);
        }
        box_index_free(&index);
    }
    array_free(&found);
}

TEST_MAIN(RUN(it_finds_each_overlapping_box_once))
