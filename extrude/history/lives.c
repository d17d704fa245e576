#include "extrude/history/lives.h"

#include "core/random.h"

double base_chance(double age, double peak, double alpha, double beta) {
    return age <= peak ? alpha * age / peak : alpha / (1 + beta * (age - peak));
}

double demolition_chance(const HistoryDef *def, double age, double peak, Controls controls) {
    const double base = base_chance(age, peak, def->demolish_alpha, def->demolish_beta);
    return clamp(base + controls.reconstruction - controls.preservation, 0, 1);
}

double development_chance(const HistoryDef *def, double age, double peak, Controls controls, double outgrown,
                          double draw) {
    const double base = base_chance(age, peak, def->develop_alpha, def->develop_beta);
    const double block = draw * base_chance(age, peak, 1, def->develop_beta) * outgrown;
    return clamp(base + controls.development - controls.preservation + block, 0, 1);
}

double life_peak(const Life *life, const Schedule *schedule, int32_t tick) {
    Random random = random_stream(life->key);
    const double spread = schedule->def.period_spread;
    return schedule->rules[tick - 1].period * random_between(&random, 1 - spread, 1 + spread);
}

// A block's buildings as a tick finds them, so that the order in which they are tried does not matter.
typedef struct {
    int32_t count, mean;
    int32_t above[MOST_DEVELOPMENT + 1]; // how many are more developed than each level
} Census;

static Census take_census(const Life *first, const Life *end) {
    Census census = {0};
    int64_t sum = 0;
    for (const Life *life = first; life < end; life++)
        if (life->built) {
            census.count++;
            sum += life->development;
            if (life->development > 0)
                census.above[life->development - 1]++;
        }
    for (int32_t level = MOST_DEVELOPMENT - 1; level >= 0; level--)
        census.above[level] += census.above[level + 1];
    census.mean = (int32_t)lround((double)sum / max_int(census.count, 1));
    return census;
}

static void try_changes(const Lives *lives, const Census *census, Life *life) {
    const HistoryDef *def = &lives->schedule->def;
    const TickRules *rules = &lives->schedule->rules[lives->tick - 1];
    const Controls controls = life->has_local ? life->local : rules->controls;
    const double age = lives->tick - life->changed, peak = life_peak(life, lives->schedule, lives->tick);
    const double outgrown = (double)census->above[life->development] / census->count;
    Random random = random_stream(key_with(life->key, (uint64_t)lives->tick));
    const double draw = random_unit(&random);
    if (random_chance(&random, demolition_chance(def, age, peak, controls))) {
        life->built = lives->tick;
        life->style = rules->style;
        life->development = census->mean;
    } else if (life->development < MOST_DEVELOPMENT &&
               random_chance(&random, development_chance(def, age, peak, controls, outgrown, draw))) {
        life->development++;
    } else {
        return;
    }
    life->changed = lives->tick;
    life->has_local = false;
}

static void give_order(Lives *lives, const Order *order) {
    for (int32_t i = 0; i < order->lots.count; i++) {
        Life *life = &lives->lots.items[order->lots.items[i]];
        if (life->built) {
            life->has_local = true;
            life->local = order->controls;
        }
    }
}

void lives_step(Lives *lives) {
    const int32_t tick = ++lives->tick;
    Life *lots = lives->lots.items;
    for (int32_t i = 0; i < lives->lots.count; i++)
        if (lots[i].appears == tick) {
            lots[i].built = lots[i].changed = tick;
            lots[i].style = lives->schedule->rules[tick - 1].style;
        }
    for (int32_t i = 0; i < lives->orders.count; i++)
        if (lives->orders.items[i].tick == tick)
            give_order(lives, &lives->orders.items[i]);
    for (int32_t first = 0, end = 0; first < lives->lots.count; first = end) {
        while (end < lives->lots.count && lots[end].block == lots[first].block)
            end++;
        const Census census = take_census(lots + first, lots + end);
        for (int32_t i = first; i < end; i++)
            if (lots[i].built && lots[i].built < tick)
                try_changes(lives, &census, &lots[i]);
    }
}

void lives_free(Lives *lives) {
    for (int32_t i = 0; i < lives->orders.count; i++)
        array_free(&lives->orders.items[i].lots);
    array_free(&lives->orders);
    array_free(&lives->lots);
}
