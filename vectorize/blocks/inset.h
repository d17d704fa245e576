// A face less its streets. A street is a ribbon of its own width that ends flat at a junction; the outside of
// a bend and a dead end are rounded, in steps of up to 45 degrees that stay clear of the true arc.
#pragma once

#include "vectorize/blocks/faces.h"
#include "vectorize/blocks/kerbs.h"

// Appends what is left of the face that circuit `face` goes round: one piece, several or none. Not yet tidy.
void face_inset(const Faces *faces, int32_t face, const Kerbs *kerbs, Polygons *pieces);
