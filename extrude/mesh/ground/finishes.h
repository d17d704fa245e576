// What the streets and their works are made of.
#pragma once

#include "extrude/mesh/mesh.h"

static const Finish KERBSTONE = {MATERIAL_PLAIN, 0xB4B0A8};
static const Finish MASONRY = {MATERIAL_STONE, 0xBDB3A0};
static const Finish SOFFIT = {MATERIAL_STONE, 0x948C7E};
static const Finish IRONWORK = {MATERIAL_METAL, 0x39423F};
