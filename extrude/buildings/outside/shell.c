// Walls wear the facade's texture at every level of detail, so a window is in the same place in all of them.
#include "extrude/buildings/outside/mason.h"

// Metres. A plinth no higher is left out from afar, where the wall runs on down instead.
static const double SLIGHT_PLINTH = 0.3;

// Some floors of a wall that have one facade and one height.
typedef struct {
    const Wall *wall;
    int32_t first_floor, end_floor;
    Finish finish;
    double bottom; // may be below the first floor
} Band;

static Upright wall_upright(const Wall *wall) {
    return (Upright){wall->from, wall->direction};
}

// Each wall starts at its own whole u, so that other windows are lit on each at night.
static Box facade_uv(const Mason *mason, const Band *band, Box box) {
    const Wall *wall = band->wall;
    const double level = form_level(mason->form, band->first_floor),
                 height = form_level(mason->form, band->first_floor + 1) - level;
    const double shift = (double)((mason->building->key + 7 * (uint64_t)(wall - mason->walls->items)) % 61);
    return (Box){{shift + (box.low.x - wall->bay_start) / wall->bay_width,
                  band->first_floor + (box.low.y - level) / height},
                 {shift + (box.high.x - wall->bay_start) / wall->bay_width,
                  band->first_floor + (box.high.y - level) / height}};
}

static void draw_facade(Mason *mason, const Band *band, Box box, double depth, Finish finish) {
    const Box uv = facade_uv(mason, band, box);
    upright_draw(wall_upright(band->wall), box, depth, &uv, finish, mason->mesh);
}

static Box band_box(const Mason *mason, const Band *band, double left, double right) {
    return (Box){{left, band->bottom}, {right, form_level(mason->form, band->end_floor)}};
}

static void draw_blank(Mason *mason, const Band *band, Box box) {
    const Finish finish = {material_info(band->finish.material)->wall, band->finish.colour};
    upright_draw(wall_upright(band->wall), box, 0, NULL, finish, mason->mesh);
}

static uint32_t tinted(uint32_t colour, uint32_t tint) {
    uint32_t mixed = 0;
    for (int32_t shift = 0; shift < 24; shift += 8)
        mixed |= (colour >> shift & 255) * (tint >> shift & 255) / 255 << shift;
    return mixed;
}

// Clear glass has no frame painted on it, so it gets the same one in triangles.
static void draw_frame(Mason *mason, const Band *band, Box opening, double depth, uint32_t tint) {
    const WindowPlace place = material_info(band->finish.material)->window;
    const Finish finish = {MATERIAL_PLAIN, tinted(place.colour, tint)};
    const Upright upright = wall_upright(band->wall);
    const double bar = place.bar * band->wall->bay_width, middle = box_middle(opening).x;
    const double transom = lerp(opening.low.y, opening.high.y, place.transom);
    const Box glass = box_grow(opening, -bar);
    const Box bars[] = {{{middle - 0.6 * bar, opening.low.y}, {middle + 0.6 * bar, opening.high.y}},
                        {{opening.low.x, transom - bar / 2}, {opening.high.x, transom + bar / 2}}};
    panels_round(opening, &glass, 1, &mason->panels);
    for (int32_t i = 0; i < mason->panels.count; i++)
        upright_draw(upright, mason->panels.items[i], depth - 0.01, NULL, finish, mason->mesh);
    for (int32_t i = 0; i < (place.transom > 0 ? 2 : 1); i++) {
        const double off = 0.014 + 0.004 * i;
        const Box mirrored = {{-bars[i].high.x, bars[i].low.y}, {-bars[i].low.x, bars[i].high.y}};
        upright_draw(upright, bars[i], depth - off, NULL, finish, mason->mesh);
        upright_draw(upright_reversed(upright), mirrored, -depth - off, NULL, finish, mason->mesh);
    }
}

static void draw_window(Mason *mason, const Band *band, Box opening) {
    const double depth = fmax(scope_number(&mason->scope, ATTRIBUTE_WINDOW_DEPTH), 0.02);
    const Finish trim = mason_finish(mason, MATERIAL_PLAIN, ATTRIBUTE_TRIM_COLOUR);
    const bool clear = mason->detail == DETAIL_INTERIORS;
    upright_draw_reveal(wall_upright(band->wall), opening, clear ? OUTER_WALL : depth, trim, trim,
                        mason->mesh);
    draw_facade(mason, band, opening, depth,
                (Finish){clear ? MATERIAL_CLEAR_GLASS : band->finish.material, band->finish.colour});
    if (clear)
        draw_frame(mason, band, opening, depth, band->finish.colour);
}

static bool has_holes(Mason *mason) {
    return mason->detail == DETAIL_INTERIORS ||
           (mason->detail == DETAIL_HIGH && scope_number(&mason->scope, ATTRIBUTE_WINDOW_DEPTH) > 0);
}

// A band with holes is one floor high.
static void draw_windows(Mason *mason, const Band *band, Box box, int32_t first_bay, int32_t end_bay) {
    mason->openings.count = 0;
    for (int32_t bay = first_bay; bay < end_bay && has_holes(mason); bay++) {
        array_push(&mason->openings, wall_opening(mason->form, band->wall, band->first_floor, bay));
        draw_window(mason, band, array_last(&mason->openings));
    }
    panels_round(box, mason->openings.items, mason->openings.count, &mason->panels);
    for (int32_t i = 0; i < mason->panels.count; i++)
        draw_facade(mason, band, mason->panels.items[i], 0, band->finish);
}

static void draw_door_leaf(Mason *mason, const Wall *wall, Box opening, double depth) {
    const Box uv = {{0, 0}, {box_size(opening).x > 1.45 ? 2 : 1, 1}};
    upright_draw(wall_upright(wall), opening, depth, &uv,
                 mason_finish(mason, MATERIAL_DOOR, ATTRIBUTE_DOOR_COLOUR), mason->mesh);
}

// Draws the door and the wall round it, and returns their extent. From afar that is only as wide as it takes
// to hide the bay's window, and the door fills it.
static Box draw_door(Mason *mason, const Band *band, double left, double right) {
    const Wall *wall = band->wall;
    const Box opening = wall_opening(mason->form, wall, 0, wall->door_bay);
    const double middle = box_middle(opening).x, pier = material_info(band->finish.material)->window.pier;
    const double half = wall->bay_width * (mason->detail == DETAIL_LOW ? 0.535 - pier : 0.5);
    const Box box = band_box(mason, band, fmax(middle - half, left), fmin(middle + half, right));
    if (mason->detail == DETAIL_LOW) {
        draw_door_leaf(mason, wall, (Box){box.low, {box.high.x, opening.high.y}}, 0);
        draw_blank(mason, band, (Box){{box.low.x, opening.high.y}, box.high});
        return box;
    }
    panels_round(box, &opening, 1, &mason->panels);
    for (int32_t i = 0; i < mason->panels.count; i++)
        draw_blank(mason, band, mason->panels.items[i]);
    upright_draw_reveal(wall_upright(wall), opening, OUTER_WALL,
                        mason_finish(mason, MATERIAL_PLAIN, ATTRIBUTE_TRIM_COLOUR), mason_plinth(mason),
                        mason->mesh);
    if (mason->detail == DETAIL_HIGH)
        draw_door_leaf(mason, wall, opening, OUTER_WALL);
    return box;
}

static void draw_band(Mason *mason, const Band *band) {
    const Wall *wall = band->wall;
    // The texture may run on past the last bay, as long as no part of another window shows.
    const double spare = (material_info(band->finish.material)->window.pier - 0.05) * wall->bay_width;
    const double bays_end = wall->bay_start + wall->bays * wall->bay_width;
    const double left = wall->bay_start > spare ? wall->bay_start : 0,
                 right = bays_end + spare < wall->length ? bays_end : wall->length;
    draw_blank(mason, band, band_box(mason, band, 0, left));
    draw_blank(mason, band, band_box(mason, band, right, wall->length));
    if (band->first_floor > 0 || wall->door_bay < 0) {
        draw_windows(mason, band, band_box(mason, band, left, right), 0, wall->bays);
        return;
    }
    const Box door = draw_door(mason, band, left, right);
    draw_windows(mason, band, band_box(mason, band, left, door.low.x), 0, wall->door_bay);
    draw_windows(mason, band, band_box(mason, band, door.high.x, right), wall->door_bay + 1, wall->bays);
}

static Finish floor_finish(Mason *mason, const Wall *wall, int32_t floor) {
    const Material facade = wall_facade(mason->form, wall, floor);
    return mason_finish(mason, facade,
                        floor == 0 && facade == mason->form->ground_facade ? ATTRIBUTE_GROUND_COLOUR
                                                                           : ATTRIBUTE_WALL_COLOUR);
}

static int32_t band_end(Mason *mason, const Wall *wall, int32_t floor) {
    if (has_holes(mason))
        return floor + 1;
    const Finish ground = floor_finish(mason, wall, 0), upper = floor_finish(mason, wall, 1);
    const bool alike = wall->door_bay < 0 && ground.material == upper.material &&
                       ground.colour == upper.colour &&
                       mason->form->ground_height == mason->form->floor_height;
    return floor > 0 || alike ? wall->end_floor : 1;
}

static void build_wall(Mason *mason, const Wall *wall) {
    const BuildingForm *form = mason->form;
    const bool slight = mason->detail == DETAIL_LOW && form->plinth <= SLIGHT_PLINTH;
    double bottom =
        wall->first_floor == 0 && slight ? mason_foot(mason) : form_level(form, wall->first_floor);
    if (wall->first_floor == 0 && !slight)
        upright_draw(wall_upright(wall), (Box){{0, mason_foot(mason)}, {wall->length, 0}}, 0, NULL,
                     mason_plinth(mason), mason->mesh);
    for (int32_t floor = wall->first_floor; floor < wall->end_floor;) {
        Band band = {wall, floor, band_end(mason, wall, floor), floor_finish(mason, wall, floor), bottom};
        const bool blank = !wall_bays(wall, floor);
        if (blank && (wall->kind == EDGE_PARTY || floor > 0)) {
            band.end_floor = wall->bays ? wall->blind_floors : wall->end_floor;
            band.finish = floor_finish(mason, wall, 1);
        }
        if (!blank)
            draw_band(mason, &band);
        else
            draw_blank(mason, &band, band_box(mason, &band, 0, wall->length));
        floor = band.end_floor;
        bottom = form_level(form, floor);
    }
}

void mason_build_walls(Mason *mason) {
    for (int32_t i = 0; i < mason->walls->count; i++)
        build_wall(mason, &mason->walls->items[i]);
}
