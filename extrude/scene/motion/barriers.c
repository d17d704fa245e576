#include "extrude/scene/motion/barriers.h"

#include <string.h>

enum { SPARE_SOLIDS = 16 };
static const double TRUNK_SHARE = 0.022,
                    THICKEST_TRUNK = 0.6; // a radius: of the tree's height, and in metres

// Own solids are kept in the order of their last use.
static const Solid *solid_for(Barriers *barriers, PieceId id) {
    const Solid *lent = barriers->borrow ? barriers->borrow(barriers->lender, id) : NULL;
    if (lent)
        return lent;
    for (int32_t i = 0; i < barriers->own.count; i++) {
        const OwnSolid own = barriers->own.items[i];
        if (piece_is(own.id, id)) {
            memmove(&barriers->own.items[i], &barriers->own.items[i + 1],
                    (size_t)(barriers->own.count - 1 - i) * sizeof own);
            array_last(&barriers->own) = own;
            return own.solid;
        }
    }
    if (!barriers->geos)
        barriers->geos = geos_new();
    array_push(&barriers->own, (OwnSolid){id, piece_make_solid(barriers->index, id, barriers->geos)});
    return array_last(&barriers->own).solid;
}

void barriers_gather(Barriers *barriers, Box box) {
    const CityIndex *index = barriers->index;
    barriers->near.count = barriers->buildings.count = barriers->trees.count = 0;
    if (!barriers->no_buildings)
        city_index_buildings(index, box, &barriers->buildings);
    if (!barriers->no_trees)
        city_index_trees(index, box_grow(box, THICKEST_TRUNK), &barriers->trees);
    for (int32_t i = 0; i < barriers->buildings.count; i++)
        array_push(&barriers->near,
                   solid_for(barriers, (PieceId){PIECE_INTERIOR, barriers->buildings.items[i]}));
    Indices tiles = {0};
    city_index_tiles(index, box, &tiles);
    for (int32_t i = 0; i < tiles.count; i++)
        if (box_overlaps(box_grow(box, 1), tile_box(&index->tiles, tiles.items[i])))
            array_push(&barriers->near, solid_for(barriers, (PieceId){PIECE_NEAR_GROUND, tiles.items[i]}));
    array_free(&tiles);
    while (barriers->own.count > barriers->near.count + SPARE_SOLIDS) {
        solid_free(barriers->own.items[0].solid);
        memmove(barriers->own.items, barriers->own.items + 1,
                (size_t)--barriers->own.count * sizeof(OwnSolid));
    }
}

void barriers_free(Barriers *barriers) {
    for (int32_t i = 0; i < barriers->own.count; i++)
        solid_free(barriers->own.items[i].solid);
    array_free(&barriers->own);
    array_free(&barriers->near);
    array_free(&barriers->buildings);
    array_free(&barriers->trees);
    if (barriers->geos)
        geos_free(barriers->geos);
    barriers->geos = NULL;
}

Contact barriers_touch(const Barriers *barriers, const Cylinder *cylinder) {
    Contact contact = {0};
    for (int32_t i = 0; i < barriers->near.count; i++)
        solid_touch(barriers->near.items[i], cylinder, &contact);
    for (int32_t i = 0; i < barriers->trees.count; i++) {
        const Tree *tree = &barriers->index->city->trees.items[barriers->trees.items[i]];
        const Vec2 away = vec2_sub(cylinder->axis, tree->position);
        const double depth =
            cylinder->radius + fmin(TRUNK_SHARE * tree->height, THICKEST_TRUNK) - vec2_length(away);
        if (depth > contact.depth)
            contact = (Contact){depth, vec2_unit(away)};
    }
    return contact;
}

static const Building *building_at(const Barriers *barriers, Vec2 position) {
    for (int32_t i = 0; i < barriers->buildings.count; i++) {
        const Building *building = &barriers->index->city->buildings.list.items[barriers->buildings.items[i]];
        if (polygon_contains(&building->footprint, position))
            return building;
    }
    return NULL;
}

bool barriers_indoors(const Barriers *barriers, Vec2 position) {
    return building_at(barriers, position) != NULL;
}

double barriers_floor(const Barriers *barriers, const Cylinder *cylinder) {
    const Building *building = building_at(barriers, cylinder->axis);
    // A ground floor may be cut into a slope.
    double floor =
        fmin(city_index_ground(barriers->index, cylinder->axis), building ? building->base : INFINITY);
    for (int32_t i = 0; i < barriers->near.count; i++)
        floor = fmax(floor, solid_floor(barriers->near.items[i], cylinder));
    return floor;
}
