#include "extrude/history/cadastre.h"

#include "core/box_index.h"
#include "extrude/buildings/design/lot.h"
#include "extrude/history/corners.h"
#include "extrude/history/hosts.h"
#include "extrude/history/streets.h"

static const double TOUCHING = 1; // metres

static void set_count(Indices *indices, int32_t count) {
    array_reserve(indices, count + 1);
    indices->count = count;
}

void cadastre_date_streets(Cadastre *cadastre, const Dates *dates, const Canvas *canvas) {
    const Polygons *squares = &cadastre->graph.squares;
    graph_date(&cadastre->graph, dates, canvas);
    for (int32_t i = 0; i < squares->count; i++)
        array_push(&cadastre->square_ticks, square_born(&squares->items[i], dates, canvas));
}

// 0 for one that faces no street. A lot waits for the street at its front door; the rest for all of theirs.
static int32_t tick_of_frontage(const RoadGraph *graph, const Parcel *parcel) {
    const int32_t front = parcel->use == PARCEL_LOT ? lot_survey(parcel, 0).street : NO_STREET;
    if (front != NO_STREET)
        return graph->streets.items[front].born;
    int32_t tick = 0;
    for (int32_t i = 0; i < parcel->frontage.count; i++)
        if (parcel->frontage.items[i] != NO_STREET)
            tick = max_int(tick, graph->streets.items[parcel->frontage.items[i]].born);
    return tick;
}

// Open fields were always there. Anything else that no frontage touches waits for its whole block.
static int32_t tick_of_back_land(const Cadastre *cadastre, const int32_t *fronts, const BoxIndex *index,
                                 int32_t block_tick, int32_t parcel, Indices *found) {
    const Parcel *parcels = cadastre->parcels.items;
    if (parcels[parcel].use == PARCEL_FIELD)
        return 1;
    box_index_find(index, box_grow(index->boxes.items[parcel], TOUCHING), found);
    int32_t tick = 0;
    for (int32_t i = 0; i < found->count; i++)
        if (parcels[found->items[i]].block == parcels[parcel].block)
            tick = max_int(tick, fronts[found->items[i]]);
    return tick ? tick : max_int(block_tick, 1);
}

static void wait_for_corners(Cadastre *cadastre, const BoxIndex *index, Indices *found) {
    for (int32_t junction = 0; junction < cadastre->graph.junctions.count; junction++) {
        box_index_find(index, corner_reach(&cadastre->graph, junction), found);
        for (int32_t i = 0; i < found->count; i++) {
            const Polygon *shape = &cadastre->parcels.items[found->items[i]].shape;
            int32_t *tick = &cadastre->parcel_ticks.items[found->items[i]];
            for (int32_t ring = 0; ring < polygon_ring_count(shape); ring++)
                *tick =
                    max_int(*tick, corner_clear_from(&cadastre->graph, junction, polygon_ring(shape, ring)));
        }
    }
}

void cadastre_date_parcels(Cadastre *cadastre) {
    const Parcels *parcels = &cadastre->parcels;
    int32_t *fronts = NEW(int32_t, parcels->count + 1),
            *block_ticks = NEW(int32_t, cadastre->blocks.count + 1);
    BoxIndex index = {0};
    for (int32_t i = 0; i < parcels->count; i++) {
        const Parcel *parcel = &parcels->items[i];
        fronts[i] = tick_of_frontage(&cadastre->graph, parcel);
        block_ticks[parcel->block] = max_int(block_ticks[parcel->block], fronts[i]);
        array_push(&index.boxes, path_box(&parcel->shape.outline));
    }
    box_index_build(&index);
    Indices found = {0};
    for (int32_t i = 0; i < parcels->count; i++)
        array_push(&cadastre->parcel_ticks,
                   fronts[i] ? fronts[i]
                             : tick_of_back_land(cadastre, fronts, &index,
                                                 block_ticks[parcels->items[i].block], i, &found));
    wait_for_corners(cadastre, &index, &found);
    array_free(&found);
    box_index_free(&index);
    free(fronts);
    free(block_ticks);
}

RoadGraph cadastre_graph_at(Cadastre *cadastre, int32_t tick) {
    set_count(&cadastre->street_places, cadastre->graph.streets.count);
    RoadGraph graph = graph_at(&cadastre->graph, tick, cadastre->street_places.items);
    for (int32_t i = 0; i < cadastre->graph.squares.count; i++)
        if (cadastre->square_ticks.items[i] <= tick)
            array_push(&graph.squares, polygon_copy(&cadastre->graph.squares.items[i]));
    return graph;
}

static Parcel parcel_now(const Cadastre *cadastre, const Parcel *planned, int32_t block) {
    Parcel parcel = {polygon_copy(&planned->shape), .block = block, .use = planned->use, .inner = true,
                     .key = planned->key};
    for (int32_t i = 0; i < planned->frontage.count; i++) {
        const int32_t street = planned->frontage.items[i];
        array_push(&parcel.frontage, street == NO_STREET ? NO_STREET : cadastre->street_places.items[street]);
        parcel.inner &= array_last(&parcel.frontage) == NO_STREET;
    }
    return parcel;
}

static void fit_blocks(const Blocks *planned, const int32_t *hosts, const Parcels *parcels, Blocks *blocks) {
    bool *whole = NEW(bool, blocks->count + 1);
    for (int32_t i = 0; i < planned->count; i++)
        if (hosts[i] >= 0)
            whole[hosts[i]] |= fabs(ring_area(&planned->items[i].shape.outline) -
                                    ring_area(&blocks->items[hosts[i]].shape.outline)) < 1e-6 &&
                               planned->items[i].shape.holes.count == 0;
    hosts_take_in_parcels(blocks, whole, parcels);
    free(whole);
}

Parcels cadastre_parcels_at(Cadastre *cadastre, int32_t tick, Blocks *blocks) {
    const Parcels *planned = &cadastre->parcels;
    int32_t *hosts = hosts_find(&cadastre->blocks, blocks), *next = NEW(int32_t, blocks->count + 1);
    set_count(&cadastre->parcel_places, planned->count);
    int32_t *places = cadastre->parcel_places.items;
    // A counting sort by block, in which `places` first holds each parcel's block.
    for (int32_t i = 0; i < planned->count; i++) {
        places[i] = cadastre->parcel_ticks.items[i] <= tick ? hosts[planned->items[i].block] : -1;
        next[places[i] + 1] += places[i] >= 0;
    }
    for (int32_t i = 0; i < blocks->count; i++)
        next[i + 1] += next[i];
    Parcels parcels = {0};
    array_reserve(&parcels, next[blocks->count] + 1);
    parcels.count = next[blocks->count];
    for (int32_t i = 0; i < planned->count; i++)
        if (places[i] >= 0) {
            const int32_t block = places[i];
            places[i] = next[block]++;
            parcels.items[places[i]] = parcel_now(cadastre, &planned->items[i], block);
        }
    fit_blocks(&cadastre->blocks, hosts, &parcels, blocks);
    free(hosts);
    free(next);
    return parcels;
}

void cadastre_free(Cadastre *cadastre) {
    road_graph_free(&cadastre->graph);
    blocks_free(&cadastre->blocks);
    parcels_free(&cadastre->parcels);
    array_free(&cadastre->square_ticks);
    array_free(&cadastre->parcel_ticks);
    array_free(&cadastre->street_places);
    array_free(&cadastre->parcel_places);
}
