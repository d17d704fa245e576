#include "extrude/history/standing.h"

#include "core/random.h"
#include "extrude/history/lives.h"

bool local_covers(const LocalDef *local, const Parcel *parcel, Ground district) {
    const Path *ring = &parcel->shape.outline;
    const NumberList *points = &local->buildings;
    for (int32_t i = 0; i + 1 < points->count; i += 2)
        if (ring_contains(ring, (Vec2){points->items[i], points->items[i + 1]}))
            return true;
    return local->where.kind == REGION_UNSET ? points->count == 0
                                             : region_contains(&local->where, ring_centroid(ring), district);
}

// `lots` has the parcel of each life.
static void add_order(Lives *lives, const LocalDef *local, const Cadastre *cadastre, const Indices *lots) {
    Order order = {local->tick, {local->preserve, local->develop, local->demolish}, {0}};
    for (int32_t i = 0; i < lots->count; i++) {
        const Parcel *parcel = &cadastre->parcels.items[lots->items[i]];
        if (local_covers(local, parcel, cadastre->blocks.items[parcel->block].district))
            array_push(&order.lots, i);
    }
    array_push(&lives->orders, order);
}

static Brief brief_of(const Life *life, const Brief *planned, const Cadastre *cadastre,
                      const Buildings *buildings) {
    Brief brief = *planned;
    if (life->style != STYLE_MIXED)
        brief.style = buildings->built_in[life->style];
    if (brief.floors)
        brief.floors = clamp_int(brief.floors + life->development - brief.development, 1, MOST_FLOORS);
    if (life->built > life->appears)
        brief.key = key_with(brief.key, (uint64_t)life->built);
    if (brief.lot.street != NO_STREET)
        brief.lot.street = cadastre->street_places.items[brief.lot.street];
    brief.development = life->development;
    brief.born = life->built;
    return brief;
}

// Turns the briefs of the cadastre's parcels into those of the parcels at that tick.
static Briefs live_until(const BuildingsDef *def, const Cadastre *cadastre, const Briefs *planned,
                         int32_t tick, const Buildings *buildings) {
    Schedule schedule = schedule_new(def->sections, def->seed);
    Lives lives = {.schedule = &schedule};
    Indices lots = {0};
    for (int32_t i = 0; i < planned->count; i++)
        if (planned->items[i].style) {
            array_push(&lots, i);
            array_push(&lives.lots, (Life){.key = key_named(planned->items[i].key, "life"),
                                           .block = cadastre->parcels.items[i].block,
                                           .appears = cadastre->parcel_ticks.items[i],
                                           .development = planned->items[i].development});
        }
    for (int32_t i = 0; i < def->sections->count; i++)
        if (def->sections->items[i].table == &local_table)
            add_order(&lives, def->sections->items[i].def, cadastre, &lots);
    while (lives.tick < tick)
        lives_step(&lives);
    Briefs briefs = {NEW(Brief, def->parcels->count + 1), def->parcels->count, def->parcels->count + 1};
    for (int32_t i = 0; i < lots.count; i++) {
        const int32_t place = cadastre->parcel_places.items[lots.items[i]];
        if (place >= 0)
            briefs.items[place] =
                brief_of(&lives.lots.items[i], &planned->items[lots.items[i]], cadastre, buildings);
    }
    array_free(&lots);
    lives_free(&lives);
    schedule_free(&schedule);
    return briefs;
}

// Every tick briefs the whole plan, so that a building stays as it is when its neighbours arrive.
bool buildings_at(const BuildingsDef *def, Cadastre *cadastre, int32_t tick, Buildings *buildings,
                  Error *error) {
    BuildingsDef whole = *def;
    whole.graph = &cadastre->graph;
    whole.blocks = &cadastre->blocks;
    whole.parcels = &cadastre->parcels;
    Briefs planned = {0};
    bool built = buildings_brief(&whole, buildings, &planned, error);
    if (built) {
        Briefs briefs = live_until(def, cadastre, &planned, tick, buildings);
        built = buildings_design(def, &briefs, buildings, error);
        array_free(&briefs);
    }
    array_free(&planned);
    return built;
}
