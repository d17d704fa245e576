// The faces of a pitched roof: the surface of the union of its wings, with its eaves at height 0.
#pragma once

#include "extrude/buildings/roof/roof.h"
#include "extrude/buildings/style/element.h"

typedef enum { ROOF_PART_SLOPE, ROOF_PART_GABLE, ROOF_PART_VERGE, ROOF_PART_TRIM } RoofPart;

typedef struct {
    Element element;
    RoofPart part;
    EdgeKind side; // that a gable stands on
} RoofFace;
typedef ARRAY(RoofFace) RoofFaces;

// Appends the faces. They are open below only where the wings' walls are. `fine` adds the overhang of gables.
void roof_faces(const Roof *roof, bool fine, RoofFaces *faces);

// A roof on an element, which is taken as lying level, all in the element's finish.
void roof_mesh_small(RoofForm form, const Element *element, Mesh *mesh);
