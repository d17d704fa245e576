#include "extrude/history/schedule.h"

#include "core/random.h"

static double changed(double value, double change) {
    return isnan(change) ? value : change;
}

static void apply(TickDef *now, const TickDef *change) {
    *now = (TickDef){.streets = changed(now->streets, change->streets),
                     .major = change->major ? change->major : now->major,
                     .minor = change->minor ? change->minor : now->minor,
                     .style = change->style ? change->style % STYLE_COUNT : now->style,
                     .period = changed(now->period, change->period),
                     .preservation = changed(now->preservation, change->preservation),
                     .development = changed(now->development, change->development),
                     .reconstruction = changed(now->reconstruction, change->reconstruction)};
}

// A small count spreads no further than to nothing, so a pause is a pause. The first tick always has a
// street.
static int32_t with_spread(const HistoryDef *def, double streets, uint64_t seed, int32_t tick) {
    Random random = random_stream(key_with(key_named(seed, "spread"), (uint64_t)tick));
    const int32_t count = (int32_t)streets, spread = min_int(def->spread, count);
    return max_int(count + random_int(&random, -spread, spread), tick == 1);
}

static StreetPattern pattern_of(int32_t choice) {
    return choice ? (StreetPattern)(choice - 1) : PATTERN_OWN;
}

Schedule schedule_new(const Sections *sections, uint64_t seed) {
    const HistoryDef *def = history_of(sections);
    const TickDef *changes[MOST_TICKS + 1] = {0};
    for (int32_t i = 0; i < sections->count; i++)
        if (sections->items[i].table == &tick_table)
            changes[tick_of_name(sections->items[i].name)] = sections->items[i].def;
    Schedule schedule = {*def, NEW(Era, def->ticks), NEW(TickRules, def->ticks), 0};
    TickDef now = def->first;
    for (int32_t tick = 1; tick <= def->ticks; tick++) {
        if (changes[tick])
            apply(&now, changes[tick]);
        const bool founding = tick == 1 && !(changes[1] && !isnan(changes[1]->streets));
        schedule.eras[tick - 1] =
            (Era){with_spread(def, founding ? def->first_streets : now.streets, seed, tick),
                  pattern_of(now.major), pattern_of(now.minor)};
        schedule.rules[tick - 1] = (TickRules){
            (StyleChoice)now.style, now.period, {now.preservation, now.development, now.reconstruction}};
        schedule.unsteered_streets +=
            with_spread(def, tick == 1 ? def->first_streets : def->first.streets, seed, tick);
    }
    return schedule;
}

void schedule_free(Schedule *schedule) {
    free(schedule->eras);
    free(schedule->rules);
    *schedule = (Schedule){0};
}

uint64_t history_streets_key(const Sections *sections, uint64_t seed) {
    if (!history_of(sections))
        return 0;
    Schedule schedule = schedule_new(sections, seed);
    uint64_t key = key_with(1, (uint64_t)schedule.unsteered_streets);
    if (!isnan(schedule.def.founded.x))
        key = key_at(key, schedule.def.founded, 0.001);
    for (const Era *era = schedule.eras; era < schedule.eras + schedule.def.ticks; era++)
        key = key_with(key_with(key_with(key, (uint64_t)era->streets), era->major), era->minor);
    schedule_free(&schedule);
    return key;
}
