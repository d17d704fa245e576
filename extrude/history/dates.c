#include "extrude/history/dates.h"

static size_t area_of(const Dates *dates) {
    return (size_t)dates->width_px * (size_t)dates->height_px;
}

static uint8_t ground_of(uint32_t pixel) {
    const bool is_grey = ((pixel ^ pixel >> 8) & 0xFFFF) == 0;
    return (uint8_t)(is_grey && pixel_ink(pixel) < 128 ? GROUND_LAND : pixel_ground(pixel));
}

Dates dates_begin(const Canvas *canvas) {
    const Dates dates = {canvas->width_px, canvas->height_px,
                         .pixels = NEW(PixelDate, canvas_area_px(canvas))};
    for (size_t i = 0; i < area_of(&dates); i++)
        if (pixel_ink(canvas->pixels[i]))
            dates.pixels[i] = (PixelDate){0, pixel_ink(canvas->pixels[i]), GROUND_HIDDEN};
    return dates;
}

Dates dates_from_inkings(const Canvas *canvas, const Inkings *inkings) {
    Dates dates = dates_begin(canvas);
    for (const Inking *inking = inkings->items; inking && inking < inkings->items + inkings->count;
         inking++) {
        PixelDate *date = &dates.pixels[inking->index];
        const uint8_t before = pixel_ink(inking->before);
        if (!date->born) {
            date->born = before ? 1 : inking->tick;
            date->ground = ground_of(inking->before);
        }
        if (inking->tick > date->born)
            array_push(&dates.earlier, (EarlierInk){inking->index, inking->tick, before});
    }
    for (size_t i = 0; i < area_of(&dates); i++)
        if (dates.pixels[i].ink && !dates.pixels[i].born)
            dates.pixels[i].born = 1;
    dates_complete(&dates, canvas, 1);
    return dates;
}

// ---- filling in from neighbours

typedef struct {
    Dates *dates;
    const Canvas *canvas;
    bool (*is_wanting)(const PixelDate *date);
    // Whether the pixel at `from` had what the other wants, which then has it too.
    bool (*take)(const Dates *dates, const Canvas *canvas, size_t from, PixelDate *date);
} Filling;

static bool is_undated(const PixelDate *date) {
    return date->ink && !date->born;
}

static bool take_date(const Dates *dates, const Canvas *canvas, size_t from, PixelDate *date) {
    (void)canvas;
    date->born = dates->pixels[from].born;
    return date->born;
}

static bool is_hidden(const PixelDate *date) {
    return date->ground == GROUND_HIDDEN;
}

static bool take_ground(const Dates *dates, const Canvas *canvas, size_t from, PixelDate *date) {
    date->ground = dates->pixels[from].ink ? dates->pixels[from].ground : ground_of(canvas->pixels[from]);
    return !is_hidden(date);
}

// Gives how many there are.
static int find_neighbours(const Dates *dates, int32_t index, int32_t neighbours[4]) {
    const int32_t column = index % dates->width_px, row = index / dates->width_px;
    int count = 0;
    if (column > 0)
        neighbours[count++] = index - 1;
    if (column + 1 < dates->width_px)
        neighbours[count++] = index + 1;
    if (row > 0)
        neighbours[count++] = index - dates->width_px;
    if (row + 1 < dates->height_px)
        neighbours[count++] = index + dates->width_px;
    return count;
}

// Breadth first, from the pixels that want nothing.
static void fill(const Filling *filling) {
    PixelDate *pixels = filling->dates->pixels;
    Indices queue = {0};
    ARRAY(PixelDate) taken = {0};
    int32_t neighbours[4];
    for (int32_t i = 0; i < (int32_t)area_of(filling->dates); i++) {
        PixelDate date = pixels[i];
        int left =
            date.ink && filling->is_wanting(&date) ? find_neighbours(filling->dates, i, neighbours) : 0;
        while (left > 0 &&
               !filling->take(filling->dates, filling->canvas, (size_t)neighbours[left - 1], &date))
            left--;
        if (left > 0) {
            array_push(&queue, i);
            array_push(&taken, date);
        }
    }
    for (int32_t i = 0; i < taken.count; i++)
        pixels[queue.items[i]] = taken.items[i];
    for (int32_t next = 0; next < queue.count; next++)
        for (int k = find_neighbours(filling->dates, queue.items[next], neighbours); k-- > 0;)
            if (filling->is_wanting(&pixels[neighbours[k]]) &&
                filling->take(filling->dates, filling->canvas, (size_t)queue.items[next],
                              &pixels[neighbours[k]]))
                array_push(&queue, neighbours[k]);
    array_free(&queue);
    array_free(&taken);
}

void dates_complete(Dates *dates, const Canvas *canvas, int32_t fallback) {
    for (size_t i = 0; i < area_of(dates); i++)
        if (is_hidden(&dates->pixels[i]))
            dates->pixels[i].ground = ground_of(canvas->pixels[i]);
    fill(&(Filling){dates, canvas, is_undated, take_date});
    fill(&(Filling){dates, canvas, is_hidden, take_ground});
    for (PixelDate *date = dates->pixels; date < dates->pixels + area_of(dates); date++) {
        if (is_undated(date))
            date->born = (uint16_t)fallback;
        if (is_hidden(date))
            date->ground = GROUND_LAND;
    }
}

// ---- showing

void dates_show(const Dates *dates, int32_t tick, Canvas *canvas) {
    uint32_t mixes[GROUND_COUNT][256];
    for (Ground ground = 0; ground < GROUND_COUNT; ground++)
        for (int ink = 0; ink < 256; ink++)
            mixes[ground][ink] = pixel_mix(ground, (uint8_t)ink);
    const size_t area = area_of(dates);
#pragma omp parallel for schedule(static) if (area > 1 << 20)
    for (size_t i = 0; i < area; i++) {
        const PixelDate date = dates->pixels[i];
        if (date.born)
            canvas->pixels[i] = mixes[date.ground][date.born <= tick ? date.ink : 0];
    }
    for (int32_t i = dates->earlier.count - 1; i >= 0; i--) {
        const EarlierInk *earlier = &dates->earlier.items[i];
        const PixelDate date = dates->pixels[earlier->index];
        if (earlier->until > tick && date.born && date.born <= tick)
            canvas->pixels[earlier->index] = mixes[date.ground][earlier->ink];
    }
}

static bool is_retouched(const Canvas *canvas, const Canvas *written, const Dates *dates, size_t index) {
    return dates->pixels[index].born ? (canvas->pixels[index] ^ written->pixels[index]) & 0xFFFFFF
                                     : pixel_ink(canvas->pixels[index]);
}

void dates_follow_retouching(Dates *dates, int32_t tick, const Canvas *canvas) {
    Canvas written = canvas_copy(canvas);
    dates_show(dates, tick, &written);
    int32_t kept = 0;
    for (int32_t i = 0; i < dates->earlier.count; i++)
        if (!is_retouched(canvas, &written, dates, dates->earlier.items[i].index))
            dates->earlier.items[kept++] = dates->earlier.items[i];
    dates->earlier.count = kept;
    bool any = false;
    for (size_t i = 0; i < area_of(dates); i++) {
        if (!is_retouched(canvas, &written, dates, i))
            continue;
        PixelDate *date = &dates->pixels[i];
        const uint8_t ink = pixel_ink(canvas->pixels[i]);
        const bool was_shown = date->born && date->born <= tick;
        const uint8_t seen = ground_of(canvas->pixels[i]);
        *date = !ink ? (PixelDate){0}
                     : (PixelDate){was_shown ? date->born : (uint16_t)tick, ink,
                                   seen == GROUND_HIDDEN && date->born ? date->ground : seen};
        any = true;
    }
    if (any)
        dates_complete(dates, canvas, tick);
    canvas_free(&written);
}

int32_t dates_born_at(const Dates *dates, const Canvas *canvas, Vec2 metres) {
    const Vec2 point_px = canvas_to_px(canvas, metres);
    const int32_t column = (int32_t)clamp(point_px.x, 0, dates->width_px - 1);
    const int32_t row = (int32_t)clamp(point_px.y, 0, dates->height_px - 1);
    return dates->pixels[canvas_index(canvas, column, row)].born;
}

Dates dates_copy(const Dates *dates) {
    Dates copy = {dates->width_px, dates->height_px, .pixels = NULL};
    if (dates->pixels)
        copy.pixels = memory_copy(dates->pixels, area_of(dates), sizeof *dates->pixels);
    for (int32_t i = 0; i < dates->earlier.count; i++)
        array_push(&copy.earlier, dates->earlier.items[i]);
    return copy;
}

void dates_free(Dates *dates) {
    free(dates->pixels);
    array_free(&dates->earlier);
    *dates = (Dates){0};
}
