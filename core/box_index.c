#include "core/box_index.h"

enum { MOST_UNINDEXED_BOXES = 48 };

typedef struct {
    int32_t left, bottom, right, top;
} Cells;

static inline bool overlap(const Box *a, const Box *b) {
    return (a->low.x <= b->high.x) & (b->low.x <= a->high.x) & (a->low.y <= b->high.y) &
           (b->low.y <= a->high.y);
}

static inline int32_t column_at(const BoxIndex *index, double x) {
    return (int32_t)clamp((x - index->origin.x) * index->cells_per_metre, 0, index->columns - 1);
}

static inline int32_t row_at(const BoxIndex *index, double y) {
    return (int32_t)clamp((y - index->origin.y) * index->cells_per_metre, 0, index->rows - 1);
}

static Cells cells_under(const BoxIndex *index, Box box) {
    return (Cells){column_at(index, box.low.x), row_at(index, box.low.y), column_at(index, box.high.x),
                   row_at(index, box.high.y)};
}

// Cells are large enough that neither they nor their entries much outnumber the boxes.
static void choose_cells(BoxIndex *index) {
    const int32_t count = index->boxes.count;
    Box all = EMPTY_BOX;
    double areas = 0, sides = 0;
    for (int32_t i = 0; i < count; i++) {
        const Box box = index->boxes.items[i];
        const Vec2 size = vec2_sub(box.high, box.low);
        all = box_add(box_add(all, box.low), box.high);
        areas += size.x * size.y;
        sides += size.x + size.y;
    }
    const Vec2 size = vec2_sub(all.high, all.low);
    const double cell = fmax(sqrt((size.x * size.y + areas) / count), (size.x + size.y + sides / 2) / count);
    index->origin = all.low;
    index->cells_per_metre = cell > 0 ? 1 / cell : 1;
    index->columns = (int32_t)(size.x * index->cells_per_metre) + 1;
    index->rows = (int32_t)(size.y * index->cells_per_metre) + 1;
}

// Counts each cell's entries into `starts`, or with `entries` there, fills them in from the back.
static void enter_boxes(BoxIndex *index) {
    for (int32_t i = index->boxes.count - 1; i >= 0; i--) {
        const Cells cells = cells_under(index, index->boxes.items[i]);
        for (int32_t row = cells.bottom; row <= cells.top; row++)
            for (int32_t column = cells.left; column <= cells.right; column++) {
                int32_t *start = &index->starts[row * index->columns + column];
                if (index->entries)
                    index->entries[--*start] = i;
                else
                    ++*start;
            }
    }
}

void box_index_build(BoxIndex *index) {
    if (index->boxes.count <= MOST_UNINDEXED_BOXES)
        return;
    choose_cells(index);
    const int32_t cells = index->columns * index->rows;
    index->starts = NEW(int32_t, cells + 1);
    enter_boxes(index);
    for (int32_t cell = 1; cell <= cells; cell++)
        index->starts[cell] += index->starts[cell - 1];
    index->entries = NEW(int32_t, index->starts[cells]);
    enter_boxes(index);
}

void box_index_find(const BoxIndex *index, Box area, Indices *found) {
    found->count = 0;
    if (!index->starts) {
        for (int32_t i = 0; i < index->boxes.count; i++)
            if (overlap(&index->boxes.items[i], &area))
                array_push(found, i);
        return;
    }
    const Cells cells = cells_under(index, area);
    for (int32_t row = cells.bottom; row <= cells.top; row++)
        for (int32_t column = cells.left; column <= cells.right; column++) {
            const int32_t *start = &index->starts[row * index->columns + column];
            for (int32_t entry = start[0]; entry < start[1]; entry++) {
                const Box *box = &index->boxes.items[index->entries[entry]];
                // A box is reported from the first cell that it shares with the area.
                if (overlap(box, &area) && (column == cells.left || column == column_at(index, box->low.x)) &&
                    (row == cells.bottom || row == row_at(index, box->low.y)))
                    array_push(found, index->entries[entry]);
            }
        }
}

void box_index_free(BoxIndex *index) {
    array_free(&index->boxes);
    free(index->starts);
    free(index->entries);
    *index = (BoxIndex){0};
}
