#include "extrude/terrain/site.h"

struct Site {
    SiteDef def;
    Rails rails;
    Lamps lamps;
};

Site *site_new(const SiteDef *def) {
    Site *site = NEW(Site, 1);
    site->def = *def;
    return site;
}

void site_free(Site *site) {
    free(site);
}

double site_height(const Site *site, Vec2 position) {
    return heights_at(&site->def.terrain->ground, position);
}

bool site_is_water(const Site *site, Vec2 position) {
    const Terrain *terrain = site->def.terrain;
    return terrain->water_level.samples &&
           heights_at(&terrain->water_level, position) > heights_at(&terrain->ground, position);
}

uint32_t site_ground_colour(const Site *site, Vec2 position, double height, double grade) {
    (void)height;
    return site_is_water(site, position) ? 0xD2C294 : grade > 0.7 ? 0x8E877C : 0x86A45C;
}

const Rails *site_rails(const Site *site) {
    return &site->rails;
}

const Lamps *site_lamps(const Site *site) {
    return &site->lamps;
}
