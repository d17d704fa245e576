// The covers of the land between the streets: parks, fields, lawns, and paving where buildings stand close.
#pragma once

#include "extrude/city.h"
#include "extrude/terrain/site/plan.h"

SitePlan land_use_plan(const City *city);
