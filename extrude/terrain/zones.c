#include "extrude/terrain/zones.h"

#include "core/noise.h"
#include "core/random.h"
#include "extrude/terrain/spread.h"

enum { MOST_PATCHES = 200, PLACES_TRIED = 12, MOST_TILE_PX = 8 };

static const Setting rows[] = {
    {SETTING(ZoneDef, ground, CHOICE), .initial = "park", .choices = ground_names,
     .help = "What it paints; land rubs out earlier zones."},
    {SETTING(ZoneDef, region, REGION), .initial = "none", .help = "Where it paints; none for the whole map."},
    {SETTING(ZoneDef, ragged, NUMBER), .initial = "0", .unit = "m", .max = 10000, .usual_max = 200,
     .help = "How far its outline wanders."},
    {SETTING(ZoneDef, patches, INT), .initial = "0", .max = MOST_PATCHES, .usual_max = 20,
     .help = "Other than 0, it paints only this many patches, spread over the region's dry land."},
    {SETTING(ZoneDef, patch_radius, RANGE), .initial = "50 to 100", .unit = "m", .min = 1, .max = 100000,
     .usual_max = 300, .help = "Radius of each patch."},
    {SETTING(ZoneDef, shore, NUMBER), .initial = "any", .unset = "any", .unit = "m", .max = 100000,
     .usual_max = 200, .help = "It paints only this near to the water made before it."},
    {SETTING(ZoneDef, above, NUMBER), .initial = "any", .unset = "any", .unit = "m", .min = -20000,
     .max = 65535, .usual_min = -10, .usual_max = 300, .help = "It paints only ground higher than this."},
};

const SettingsTable zone_table = {
    TABLE("zone", ZoneDef, rows), .named = true,
    .help = "A terrain filter that paints a district, a park or a lake, as a mask would."};

typedef struct {
    Vec2 centre;
    double radius;
} Patch;

typedef struct {
    const ZoneDef *def;
    uint64_t key;
    const HeightGrid *ground;
    Canvas *canvas;
    HeightGrid to_water; // no samples when it is not needed, or there is no water
    ARRAY(Patch) patches;
} Zone;

static Box region_box(const Region *region, Vec2 size) {
    if (region->kind == REGION_UNSET || region->kind == REGION_GROUND)
        return (Box){.high = size};
    Box box = EMPTY_BOX;
    for (int32_t i = 0; i < region->point_count; i++)
        box = box_add(box, region->points[i]);
    return box_grow(box, region->kind == REGION_CIRCLE ? region->radius : 0);
}

static bool is_allowed(const Zone *zone, Vec2 position) {
    const ZoneDef *def = zone->def;
    if (!isnan(def->shore) && (!zone->to_water.samples || heights_at(&zone->to_water, position) > def->shore))
        return false;
    return isnan(def->above) || heights_at(zone->ground, position) > def->above;
}

// A region that is a colour is left to the pixels themselves.
static bool is_in_shape(const Region *region, Vec2 position) {
    return region->kind == REGION_UNSET || region_contains(region, position, region->ground);
}

static bool is_on_colour(const Region *region, Ground ground) {
    return region->kind != REGION_GROUND || region->ground == ground;
}

// Metres to the nearest patch, or twice those to the edge; negative where no patch may lie.
static double room_at(const Zone *zone, Vec2 at) {
    const Vec2 size = canvas_size(zone->canvas);
    const Ground ground = pixel_ground(canvas_pixel_at(zone->canvas, at));
    if (ground == GROUND_WATER || !is_on_colour(&zone->def->region, ground) ||
        !is_in_shape(&zone->def->region, at) || !is_allowed(zone, at))
        return -1;
    double room = 2 * fmin(fmin(at.x, size.x - at.x), fmin(at.y, size.y - at.y));
    for (int32_t i = 0; i < zone->patches.count; i++)
        room = fmin(room, vec2_distance(at, zone->patches.items[i].centre));
    return room;
}

// Each is the roomiest of a few places, which spreads them more evenly than chance would.
static void place_patches(Zone *zone, Box box) {
    Random random = random_stream(zone->key);
    for (int32_t i = 0; i < zone->def->patches; i++) {
        Patch patch = {
            .radius = random_between(&random, zone->def->patch_radius.low, zone->def->patch_radius.high)};
        double most_room = 0;
        for (int32_t tried = 0, found = 0; found < PLACES_TRIED && tried < 100 * PLACES_TRIED; tried++) {
            Vec2 at = {random_between(&random, box.low.x, box.high.x), 0};
            at.y = random_between(&random, box.low.y, box.high.y);
            const double room = room_at(zone, at);
            found += room > 0;
            if (room > most_room) {
                most_room = room;
                patch.centre = at;
            }
        }
        if (most_room > 0)
            array_push(&zone->patches, patch);
    }
}

static Vec2 wandered(const Zone *zone, Vec2 position) {
    const double ragged = zone->def->ragged;
    if (ragged == 0)
        return position;
    const Vec2 shift = {noise_fractal(zone->key, position, 4 * ragged, 2),
                        noise_fractal(zone->key + 1, position, 4 * ragged, 2)};
    return vec2_along(position, shift, 1.3 * ragged);
}

static bool covers(const Zone *zone, int32_t column, int32_t row) {
    const Vec2 position = canvas_to_metres(zone->canvas, (Vec2){column + 0.5, row + 0.5});
    if (!is_allowed(zone, position))
        return false;
    if (zone->def->patches == 0)
        return is_in_shape(&zone->def->region, wandered(zone, position));
    for (int32_t i = 0; i < zone->patches.count; i++) {
        const Patch *patch = &zone->patches.items[i];
        if (vec2_distance(position, patch->centre) < patch->radius + 2 * zone->def->ragged &&
            vec2_distance(wandered(zone, position), patch->centre) < patch->radius)
            return true;
    }
    return false;
}

// Only a tile that the outline crosses is asked pixel by pixel.
static void paint_tile(const Zone *zone, int32_t west, int32_t top, int32_t side, int32_t corners,
                       uint8_t *zoned) {
    Canvas *canvas = zone->canvas;
    const ZoneDef *def = zone->def;
    uint32_t last_pixel = UINT32_MAX, painted = 0;
    Ground ground = GROUND_LAND;
    for (int32_t row = top; row < min_int(top + side, canvas->height_px); row++)
        for (int32_t column = west; column < min_int(west + side, canvas->width_px); column++) {
            const size_t i = canvas_index(canvas, column, row);
            if ((canvas->pixels[i] & 0xFFFFFF) != last_pixel) {
                last_pixel = canvas->pixels[i] & 0xFFFFFF;
                ground = pixel_ground(last_pixel);
                painted = pixel_mix(def->ground, pixel_ink(last_pixel));
            }
            const bool is_open = def->region.kind == REGION_GROUND
                                     ? def->region.ground == ground
                                     : ground == GROUND_LAND || (zoned[i] && ground != GROUND_WATER);
            if (is_open && (corners == 4 || covers(zone, column, row))) {
                canvas->pixels[i] = painted;
                zoned[i] = 1;
            }
        }
}

static void paint_box(const Zone *zone, Box box, double finest, uint8_t *zoned) {
    const Canvas *canvas = zone->canvas;
    const int32_t side = (int32_t)clamp(finest / 8 / canvas->scale, 1, MOST_TILE_PX);
    const Vec2 low = canvas_to_px(canvas, box.low), high = canvas_to_px(canvas, box.high);
    const int32_t west = (int32_t)clamp(low.x, 0, canvas->width_px),
                  east = (int32_t)clamp(high.x + 1, 0, canvas->width_px);
    const int32_t top = (int32_t)clamp(high.y, 0, canvas->height_px),
                  bottom = (int32_t)clamp(low.y + 1, 0, canvas->height_px);
#pragma omp parallel for schedule(dynamic, 4)
    for (int32_t row = top; row < bottom; row += side) {
        int32_t behind = covers(zone, west, row) + covers(zone, west, row + side);
        for (int32_t column = west; column < east; column += side) {
            const int32_t ahead = covers(zone, column + side, row) + covers(zone, column + side, row + side);
            if (behind + ahead > 0)
                paint_tile(zone, column, row, side, behind + ahead, zoned);
            behind = ahead;
        }
    }
}

static HeightGrid distance_to_water(const Waters *waters) {
    if (!waters->wetness)
        return (HeightGrid){0};
    HeightGrid distances = relief_like(&waters->terrain->ground);
    int32_t *nearest = spread_nearest(&distances, waters->wetness, distances.samples);
    if (!nearest)
        heights_free(&distances);
    free(nearest);
    return distances;
}

void zone_paint(const ZoneDef *def, uint64_t key, const Waters *waters, Canvas *canvas, uint8_t *zoned) {
    Zone zone = {def, key, &waters->terrain->ground, .canvas = canvas};
    if (!isnan(def->shore))
        zone.to_water = distance_to_water(waters);
    const Box box = region_box(&def->region, canvas_size(canvas));
    place_patches(&zone, box);
    const double reach = 2 * def->ragged + (def->patches ? def->patch_radius.high : 0);
    const double finest = fmin(fmin(box.high.x - box.low.x, box.high.y - box.low.y),
                               fmin(def->patches ? 2 * def->patch_radius.low : INFINITY, 4 * def->shore));
    paint_box(&zone, box_grow(box, reach), finest, zoned);
    heights_free(&zone.to_water);
    array_free(&zone.patches);
}
