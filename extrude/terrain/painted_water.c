// Levels for water that was painted by hand. A lake is level. Long, thin water that leaves the map or joins
// other water is a stream, which falls towards its outlet, and is level only where it widens into a pool.
#include "extrude/terrain/water.h"

#include <string.h>

static const Bed painted_bed = {.depth = 3, .shelf = 15, .bank_height = 1.2, .bank_width = 5, .valley = 10};

enum {
    LEAST_STREAM_THINNESS =
        50,            // shore squared over area: about 10 for a disc, and 4 for each width of length
    POOL_WIDENING = 3, // times a stream's usual width
    EVENING_ROUNDS = 120,
};

// One connected body of fresh water.
typedef struct {
    Waters *waters;
    Indices samples, shore;
    Indices contacts;         // its samples beside older water, which have that water's level
    int32_t lowest_on_border; // or -1
    int32_t *steps; // for the whole grid: from the outlet, counted from 1; -1 once found, and 0 before
} Body;

static void gather_body(Body *body, int32_t start) {
    const Terrain *terrain = body->waters->terrain;
    const float *ground = terrain->ground.samples;
    body->samples.count = body->shore.count = body->contacts.count = 0;
    body->lowest_on_border = -1;
    body->steps[start] = -1;
    array_push(&body->samples, start);
    for (int32_t at = 0; at < body->samples.count; at++) {
        const int32_t sample = body->samples.items[at];
        int32_t neighbours[8], of_kind[3] = {0};
        const int32_t count = relief_neighbours(&terrain->ground, sample, neighbours);
        for (int32_t i = 0; i < count; i++) {
            const int32_t next = neighbours[i];
            const Wetness wetness = body->waters->wetness[next];
            of_kind[wetness]++;
            if (wetness == WET)
                terrain->water_level.samples[sample] = terrain->water_level.samples[next];
            if (wetness == FRESH && !body->steps[next]) {
                body->steps[next] = -1;
                array_push(&body->samples, next);
            }
        }
        if (of_kind[DRY] > 1)
            array_push(&body->shore, sample);
        if (of_kind[WET])
            array_push(&body->contacts, sample);
        if (count < 8 && (body->lowest_on_border < 0 || ground[sample] < ground[body->lowest_on_border]))
            body->lowest_on_border = sample;
    }
}

static int by_size(const void *a, const void *b) {
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

// The value that `share` of them lie under. Sorts them.
static float quantile(float *values, int32_t count, double share) {
    qsort(values, (size_t)count, sizeof *values, by_size);
    return values[(int32_t)(share * (count - 1))];
}

// Near the low side of its shore: the high side is cut back, and the lowest part is banked up.
static void level_lake(const Body *body) {
    const Terrain *terrain = body->waters->terrain;
    const Indices *rim = body->shore.count ? &body->shore : &body->samples;
    float *heights = NEW(float, rim->count);
    for (int32_t i = 0; i < rim->count; i++)
        heights[i] = terrain->ground.samples[rim->items[i]];
    const float level = quantile(heights, rim->count, 0.2) - (float)painted_bed.bank_height;
    for (int32_t i = 0; i < body->samples.count; i++)
        terrain->water_level.samples[body->samples.items[i]] = level;
    free(heights);
}

// Counts the steps from the contacts, and hands each contact's level on. Returns the most steps.
static int32_t flow_from_contacts(Body *body) {
    const Terrain *terrain = body->waters->terrain;
    Indices *queue = &body->samples;
    queue->count = 0;
    for (int32_t i = 0; i < body->contacts.count; i++) {
        body->steps[body->contacts.items[i]] = 1;
        array_push(queue, body->contacts.items[i]);
    }
    for (int32_t at = 0; at < queue->count; at++) {
        const int32_t sample = queue->items[at];
        int32_t neighbours[8];
        for (int32_t i = relief_neighbours(&terrain->ground, sample, neighbours); i-- > 0;)
            if (body->steps[neighbours[i]] < 0 && body->waters->wetness[neighbours[i]] == FRESH) {
                body->steps[neighbours[i]] = body->steps[sample] + 1;
                terrain->water_level.samples[neighbours[i]] = terrain->water_level.samples[sample];
                array_push(queue, neighbours[i]);
            }
    }
    return body->steps[array_last(queue)];
}

// Evens the surface out across the stream, where counting steps on a grid has left it askew.
static void even_out(const Body *body, const Indices *running) {
    const Terrain *terrain = body->waters->terrain;
    float *level = terrain->water_level.samples;
    for (int32_t round = 0; round < min_int(EVENING_ROUNDS, 20000000 / (running->count + 1)); round++)
        for (int32_t at = 0; at < running->count; at++) {
            const int32_t sample = running->items[at];
            int32_t neighbours[8], count = 1;
            float rise = 0;
            for (int32_t i = relief_neighbours(&terrain->ground, sample, neighbours); i-- > 0;)
                if (body->waters->wetness[neighbours[i]] != DRY) {
                    rise += level[neighbours[i]] - level[sample];
                    count++;
                }
            level[sample] += rise / (float)count;
        }
}

// At each step from the outlet, the water lies a bank's height under all the ground that is further upstream.
static void level_stream(const Body *body, int32_t most_steps) {
    const Terrain *terrain = body->waters->terrain;
    float *lowest = NEW(float, most_steps + 1), *widths = NEW(float, most_steps + 1);
    for (int32_t at = 0; at < body->samples.count; at++) {
        const int32_t sample = body->samples.items[at], step = body->steps[sample];
        const float level = terrain->ground.samples[sample] - (float)painted_bed.bank_height;
        lowest[step] = widths[step]++ > 0 ? fminf(lowest[step], level) : level;
    }
    float *sorted = memory_copy(widths + 1, (size_t)most_steps, sizeof *widths);
    const float pool_width = POOL_WIDENING * quantile(sorted, most_steps, 0.4);
    for (int32_t step = most_steps - 1; step >= 1; step--)
        lowest[step] = fminf(lowest[step], lowest[step + 1]);
    for (int32_t step = 2; step <= most_steps; step++)
        if (widths[step] > pool_width)
            lowest[step] = lowest[step - 1];

    Indices running = {0};
    for (int32_t at = 0; at < body->samples.count; at++) {
        const int32_t sample = body->samples.items[at], step = body->steps[sample];
        float *level = &terrain->water_level.samples[sample];
        *level = fmaxf(*level, lowest[step]);
        if (widths[step] <= pool_width && lowest[1] < lowest[most_steps])
            array_push(&running, sample);
    }
    even_out(body, &running);
    array_free(&running);
    free(sorted);
    free(widths);
    free(lowest);
}

static void level_body(Body *body) {
    const double shore = body->shore.count;
    const bool is_thin = shore * shore > LEAST_STREAM_THINNESS * (double)body->samples.count;
    if (body->contacts.count == 0 && is_thin && body->lowest_on_border >= 0) {
        array_push(&body->contacts, body->lowest_on_border);
        body->waters->terrain->water_level.samples[body->lowest_on_border] = -INFINITY; // nothing holds it up
    }
    if (body->contacts.count == 0) {
        level_lake(body);
        return;
    }
    const int32_t most_steps = flow_from_contacts(body);
    if (is_thin)
        level_stream(body, most_steps);
}

void waters_add_painted(Waters *waters, const Canvas *canvas) {
    waters_find_painted(waters, canvas);
    const size_t count = relief_count(&waters->terrain->ground);
    if (!memchr(waters->wetness, FRESH, count))
        return;
    Body body = {.waters = waters, .steps = NEW(int32_t, count)};
    for (int32_t i = 0; i < (int32_t)count; i++)
        if (waters->wetness[i] == FRESH && !body.steps[i]) {
            gather_body(&body, i);
            level_body(&body);
        }
    array_free(&body.samples);
    array_free(&body.shore);
    array_free(&body.contacts);
    free(body.steps);
    waters_carve(waters, &painted_bed);
}
