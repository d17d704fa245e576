// The land from the map's border to the horizon. Water and main roads that meet the border run on.
#pragma once

#include "extrude/city.h"
#include "extrude/mesh/mesh.h"

typedef struct {
    Tree tree;
    double ground;
} WildTree;
typedef ARRAY(WildTree) WildTrees;

typedef struct {
    Mesh terrain, water, streets;
    ARRAY(WildTrees) groves; // of trees that stand near each other
    uint32_t *country;       // see country.h
} Outskirts;

Outskirts outskirts_new(const City *city);
void outskirts_free(Outskirts *outskirts);
