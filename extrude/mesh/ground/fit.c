#include "extrude/mesh/ground/fit.h"

static const Fit LOW_FIT = {0.25, 0.4, 0.12, 0.4, 0.15, 0.6, 4};
static const Fit HIGH_FIT = {0.02, 0.05, 0.025, 0.1, 0.08, 0.25, 2};
const Fit BORDER_FIT = {0, 0, 0.025, 0.1, 0.08, 0.25, 2};

const Fit *fit_of(const Surface *surface) {
    return surface->detail == DETAIL_LOW ? &LOW_FIT : &HIGH_FIT;
}

double misfit(const Fit *fit, Covers covers, Relief truth, Relief meshed) {
    const double water = covers_have(covers, COVER_WATER) ? fabs(truth.water - meshed.water) / fit->water : 0;
    const double land = fabs(truth.land - meshed.land);
    if (covers_are_street(covers))
        return fmax(water, land / fit->street);
    return covers_have(covers, COVER_WATER)
               ? water
               : fmax(land / fit->land, fabs(truth.sand - meshed.sand) / fit->sand);
}

Relief relief_at(const Surface *surface, Spot spot) {
    return site_relief(surface->site, sheet_position(surface->sheet, spot));
}
