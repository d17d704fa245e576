// What gets a label, and in what order: those that come first have the pick of the room.
#include "core/random.h"
#include "sketch/poster/places.h"
#include "sketch/poster/placing.h"
#include "vectorize/names.h"

#include <stdio.h>

// Points between the repeats of a name.
static const double ROAD_SPACING = 430, RIVER_SPACING = 620, CONTOUR_SPACING = 520;
// Points of radius. Smaller areas go nameless.
static const double LEAST_NAMED_AREA = 11;
static const double LEAST_RIVER_SCALE = 0.65;
// A side street that would hold its name only at less than this scale goes without: it would be hidden by it.
static const double LEAST_FIT = 0.2;

static Words name_at(Namer *namer, PlaceKind kind, Vec2 position) {
    return place_name(namer, kind, key_at(0, position, 64));
}

// A stream too narrow to hold its name has it on one bank or the other.
static void name_stream(Easel *easel, const Words *name, const Path *course, double width) {
    const Caption caption = {name->chars, &easel->style->water_names, LEAST_RIVER_SCALE,
                             easel->style->land.colour, CROWD_BRIDGE | CROWD_MAIN_ROAD | CROWD_WATER};
    const double size = caption.look->size * caption.scale * easel->def->label_scale * easel->point;
    for (int tries = 0, placed = 0; tries < 4 && !placed; tries++) {
        Path bank = line_offset(course, (tries % 2 ? -1 : 1) * (width / 2 + (tries < 2 ? 1.1 : 1.6) * size));
        placed = place_along(easel, &caption, &bank, RIVER_SPACING);
        array_free(&bank);
    }
}

static void name_river(Easel *easel, const Words *name, const Path *course, double width) {
    const TextLook *look = &easel->style->water_names;
    Path line = line_resample(course, fmax(width / 2, 4 * easel->point));
    line_smooth(&line, 8);
    const double fitted = width / (fmax(look->size * easel->def->label_scale, 1) * easel->point);
    Caption caption = {name->chars, look, clamp(0.55 * fitted, LEAST_RIVER_SCALE, 1.15),
                       water_colour(easel, width / 3), CROWD_BRIDGE};
    if (fitted < LEAST_RIVER_SCALE)
        name_stream(easel, name, &line, width);
    else
        for (int shrunk = 0; shrunk < 3 && place_along(easel, &caption, &line, RIVER_SPACING) == 0; shrunk++)
            caption.scale *= 0.85;
    array_free(&line);
}

// The longest stretch of a grown river that is on the map, and neither painted out nor lost in a lake or sea.
static Path open_reach(const Easel *easel, const River *river, double *width) {
    int32_t best_first = 0, best_count = 0;
    for (int32_t i = 0, first = 0; i < river->points.count; i++) {
        const RiverPoint *point = &river->points.items[i];
        const double depth = heights_at(&easel->offshore, point->position);
        if (!box_contains(easel->drawing->map, point->position) || depth < -easel->point ||
            depth > point->width + 2 * easel->point)
            first = i + 1;
        if (i + 1 - first > best_count)
            best_first = first, best_count = i + 1 - first;
    }
    Path reach = {0};
    *width = 0;
    for (int32_t i = best_first; i < best_first + best_count; i++) {
        array_push(&reach, river->points.items[i].position);
        *width += river->points.items[i].width / best_count;
    }
    return reach;
}

static void name_area(Easel *easel, Namer *namer, PlaceKind kind, Spot heart, Caption caption) {
    if (heart.radius < LEAST_NAMED_AREA * easel->point)
        return;
    const Words name = name_at(namer, kind, heart.middle);
    caption.text = name.chars;
    caption.scale = clamp(0.6 + heart.radius / (110 * easel->point), 0.7, 1.5);
    place_near(easel, &caption, heart.middle, 0.7 * heart.radius, 2 * heart.radius);
}

// Open water that runs off the map, as against a lake that a river leaves.
static bool is_sea(const Easel *easel, const Polygon *water, Spot heart) {
    const Box inland = box_grow(easel->drawing->map, -easel->point);
    double border = 0;
    for (int32_t i = 0; i < water->outline.count; i++) {
        const Vec2 from = water->outline.items[i], to = ring_next(&water->outline, i);
        border += box_contains(inland, vec2_lerp(from, to, 0.5)) ? 0 : vec2_distance(from, to);
    }
    return border > 2 * heart.radius;
}

static void name_water(Easel *easel, Namer *namer, const Polygon *water, const Paths *reaches) {
    double widest_river = 0;
    for (int32_t i = 0; i < reaches->count; i++) {
        const Vec2 middle = reaches->items[i].items[reaches->items[i].count / 2];
        if (polygon_contains(water, middle))
            widest_river = fmax(widest_river, fmax(2 * heights_at(&easel->offshore, middle), easel->point));
    }
    const Spot heart = polygon_heart(water);
    const bool compact = polygon_area(water) < 4 * M_PI * heart.radius * heart.radius;
    Path channel = widest_river > 0 || compact ? (Path){0} : water_channel(easel, water);
    if (channel.count > 1) {
        for (int32_t i = 0; i < channel.count; i++)
            widest_river += 2 * heights_at(&easel->offshore, channel.items[i]) / channel.count;
        const Words name = name_at(namer, PLACE_RIVER, channel.items[0]);
        name_river(easel, &name, &channel, widest_river);
    }
    array_free(&channel);
    if (heart.radius > 1.3 * widest_river)
        name_area(easel, namer, is_sea(easel, water, heart) ? PLACE_SEA : PLACE_LAKE, heart,
                  (Caption){.look = &easel->style->water_names,
                            .avoid = CROWD_BRIDGE,
                            .under = water_colour(easel, heart.radius)});
}

static void name_waters(Easel *easel, Namer *namer) {
    const Rivers *rivers = &easel->city->terrain.rivers;
    Paths reaches = {0};
    for (int32_t i = 0; i < rivers->count && easel->offshore.samples; i++) {
        double width;
        Path reach = open_reach(easel, &rivers->items[i], &width);
        if (reach.count < 2) {
            array_free(&reach);
            continue;
        }
        const Words name = place_name(namer, PLACE_RIVER, (uint64_t)i);
        name_river(easel, &name, &reach, width);
        array_push(&reaches, reach);
    }
    const Polygons *waters = &easel->city->land.water;
    for (int32_t i = 0; i < waters->count; i++)
        if (polygon_area(&waters->items[i]) > pow(LEAST_NAMED_AREA * easel->point, 2))
            name_water(easel, namer, &waters->items[i], &reaches);
    paths_free(&reaches);
}

static void name_quarters(Easel *easel, Namer *namer) {
    Spots quarters = find_quarters(easel);
    for (int32_t i = 0; i < quarters.count; i++) {
        const Spot *spot = &quarters.items[i];
        const Words name = name_at(namer, PLACE_DISTRICT, spot->middle);
        const Caption caption = {name.chars, &easel->style->district_names, 1, easel->style->land.colour,
                                 CROWD_MAIN_ROAD | CROWD_WATER | CROWD_PARK};
        place_near(easel, &caption, spot->middle, fmax(0.6 * spot->radius, 60 * easel->point),
                   120 * easel->point);
    }
    array_free(&quarters);
}

static void name_areas(Easel *easel, Namer *namer, PlaceKind kind, const Polygons *areas, uint32_t colour) {
    const Caption caption = {.look =
                                 kind == PLACE_PARK ? &easel->style->park_names : &easel->style->street_names,
                             .under = colour == UNSET_COLOUR ? easel->style->land.colour : colour};
    for (int32_t i = 0; i < areas->count; i++)
        if (polygon_area(&areas->items[i]) > pow(LEAST_NAMED_AREA * easel->point, 2))
            name_area(easel, namer, kind, polygon_heart(&areas->items[i]), caption);
}

static int compare_routes(const void *first, const void *second) {
    const Route *a = *(const Route *const *)first, *b = *(const Route *const *)second;
    return a->length != b->length ? (a->length < b->length) - (a->length > b->length) : (a > b) - (a < b);
}

// The longest first. A name is sized to lie within its street, as far as it stays legible.
static void name_roads(Easel *easel, StreetClass class) {
    const TextLook *look =
        class >= STREET_COLLECTOR ? &easel->style->main_names : &easel->style->street_names;
    ARRAY(const Route *) order = {0};
    for (int32_t i = 0; i < easel->routes.list.count && look->size > 0; i++)
        if (easel->routes.list.items[i].class == class)
            array_push(&order, &easel->routes.list.items[i]);
    array_sort(&order, compare_routes);
    for (int32_t i = 0; i < order.count; i++) {
        const Route *route = order.items[i];
        const double fitted = 0.74 * route->width / (look->size * easel->point);
        if (class < STREET_COLLECTOR && fitted < LEAST_FIT * easel->def->label_scale)
            continue;
        const Caption caption = {easel->city->graph.roads.items[route->road].name, look,
                                 clamp(fitted, 0.75, clamp(0.55 * fitted, 1.1, 2.2)),
                                 street_colour(&easel->style->streets, class),
                                 CROWD_BRIDGE | (class >= STREET_COLLECTOR ? 0 : CROWD_MAIN_ROAD)};
        place_along(easel, &caption, &route->line, ROAD_SPACING);
    }
    array_free(&order);
}

static void name_contours(Easel *easel) {
    const PosterStyle *style = easel->style;
    for (int32_t i = 0; i < easel->index_contours.count; i++) {
        const Contour *contour = &easel->index_contours.items[i];
        char height[32];
        snprintf(height, sizeof height, "%.0f", contour->height);
        const Caption caption = {height, &style->figures, 0.6, style->land.colour, CROWD_BUILT | CROWD_WATER};
        const int32_t placed = path_length(&contour->line) < 120 * easel->point
                                   ? 0
                                   : place_along(easel, &caption, &contour->line, CONTOUR_SPACING);
        for (int32_t last = 1; last <= placed; last++)
            easel->labels->items[easel->labels->count - last].colour = style->relief.contour;
    }
}

bool name_places(Easel *easel, Error *error) {
    const City *city = easel->city;
    Namer *namer = namer_new(city->sections, city->seed, error);
    if (!namer)
        return false;
    name_waters(easel, namer);
    name_quarters(easel, namer);
    name_areas(easel, namer, PLACE_PARK, &city->land.parks, easel->style->land.park);
    name_areas(easel, namer, PLACE_SQUARE, &city->graph.squares, easel->style->streets.square);
    for (int class = STREET_ARTERIAL; class >= STREET_ALLEY; class --)
        name_roads(easel, (StreetClass) class);
    name_contours(easel);
    namer_free(namer);
    return true;
}
