// The textures. Each is a function from a place (u, v) in the unit square to a tone, and wraps at its edges.
#include "extrude/mesh/material.h"

#include "core/geometry.h"

typedef struct {
    double red, green, blue; // sRGB, 0 to 1
    bool glass;
} Tone;

static Tone grey(double level) {
    return (Tone){level, level, level, false};
}

static Tone tone_of(uint32_t colour) {
    return (Tone){(colour >> 16) / 255.0, (colour >> 8 & 255) / 255.0, (colour & 255) / 255.0, false};
}

static Tone dimmed(Tone tone, double factor) {
    return (Tone){tone.red * factor, tone.green * factor, tone.blue * factor, tone.glass};
}

static double fraction(double value) {
    const double part = value - (int32_t)value;
    return part < 0 ? part + 1 : part;
}

static uint32_t wrapped(int32_t index, int32_t count) {
    return (uint32_t)(index < 0 ? index + count : index >= count ? index - count : index);
}

// From -1 to 1, for a cell of a grid that wraps.
static inline double cell_value(int32_t column, int32_t row, int32_t columns, int32_t rows) {
    uint32_t bits =
        (wrapped(column, columns) << 20 | wrapped(row, rows) << 10) + (uint32_t)(columns * 131 + rows);
    bits = (bits ^ bits >> 15) * 0x9E3779B1U;
    bits = (bits ^ bits >> 14) * 0x85EBCA6BU;
    return ((bits ^ bits >> 13) >> 8) * 0x1p-23 - 1;
}

static inline double mottle(Vec2 at, int32_t columns, int32_t rows) {
    const double x = at.x * columns, y = at.y * rows;
    const int32_t column = (int32_t)x, row = (int32_t)y;
    const double across = smoothstep(0, 1, x - column), up = smoothstep(0, 1, y - row);
    return lerp(
        lerp(cell_value(column, row, columns, rows), cell_value(column + 1, row, columns, rows), across),
        lerp(cell_value(column, row + 1, columns, rows), cell_value(column + 1, row + 1, columns, rows),
             across),
        up);
}

static double grain(Vec2 at) {
    return cell_value((int32_t)(at.x * TEXTURE_SIDE_PX), (int32_t)(at.y * TEXTURE_SIDE_PX), TEXTURE_SIDE_PX,
                      TEXTURE_SIDE_PX);
}

// One unit of something laid in courses.
typedef struct {
    Vec2 within;  // 0 to 1
    double value; // -1 to 1, its own
    double edge;  // pixels to the nearest joint
} Unit;

// `stagger` is the share of a unit by which every other course is shifted.
static Unit laid(Vec2 at, int32_t columns, int32_t rows, double stagger) {
    const int32_t row = (int32_t)(at.y * rows);
    const double x = at.x * columns + (row % 2) * stagger;
    const Vec2 within = {fraction(x), fraction(at.y * rows)};
    const double to_side = (0.5 - fabs(within.x - 0.5)) / columns,
                 to_bed = (0.5 - fabs(within.y - 0.5)) / rows;
    return (Unit){within, cell_value((int32_t)x, row, columns, rows),
                  TEXTURE_SIDE_PX * (to_side < to_bed ? to_side : to_bed)};
}

// Uneven stones: the cells round scattered points.
static Unit scattered(Vec2 at, int32_t columns, int32_t rows) {
    const Vec2 point = {at.x * columns, at.y * rows};
    double nearest = 9, second = 9, value = 0;
    for (int32_t row = (int32_t)point.y - 1; row <= (int32_t)point.y + 1; row++)
        for (int32_t column = (int32_t)point.x - 1; column <= (int32_t)point.x + 1; column++) {
            const double own = cell_value(column, row, columns, rows);
            const Vec2 centre = {column + 0.5 + 0.45 * own, row + 0.25 + 0.5 * fraction(own * 97)};
            const double distance = vec2_distance(point, centre);
            second = distance < nearest ? nearest : distance < second ? distance : second;
            if (distance < nearest) {
                nearest = distance;
                value = 2 * fraction(own * 31) - 1;
            }
        }
    return (Unit){.value = value, .edge = (second - nearest) * TEXTURE_SIDE_PX / (2 * rows)};
}

static Tone masonry(Unit unit, Vec2 at, double variety, double joint_px, double joint_level) {
    const double face = 0.92 + variety * unit.value + 0.02 * grain(at);
    return grey(lerp(joint_level, face, smoothstep(0, joint_px, unit.edge)));
}

static Tone brick(Vec2 at) {
    const Unit unit = laid(at, 12, 32, 0.5);
    const double face = smoothstep(0.2, 1.2, unit.edge), fired = 1 + 0.13 * unit.value + 0.04 * grain(at);
    return (Tone){lerp(0.72, 0.66 * fired, face), lerp(0.66, 0.38 * fired, face),
                  lerp(0.6, 0.29 * fired, face), false};
}

// Each course is in the shadow of the one above. `roll` rounds each unit across.
static Tone lapped(Unit unit, Vec2 at, double roll) {
    const double shadow = 1 - 0.3 * smoothstep(0.7, 1, unit.within.y);
    const double across = 4 * unit.within.x * (1 - unit.within.x);
    return grey((0.93 + 0.06 * unit.value + 0.035 * mottle(at, 3, 3)) * shadow * (1 - roll * (1 - across)) *
                lerp(0.8, 1, smoothstep(0, 0.15, across)));
}

static bool inside(Vec2 at, double left, double bottom, double right, double top) {
    return at.x >= left && at.x < right && at.y >= bottom && at.y < top;
}

static Tone door(Vec2 at) {
    const Vec2 half = {fabs(at.x - 0.5), at.y};
    if (inside(at, 0.87, 0.44, 0.93, 0.48))
        return grey(0.25);
    const bool sunk = inside(half, 0.06, 0.1, 0.36, 0.4) || inside(half, 0.06, 0.5, 0.36, 0.92);
    const bool raised = inside(half, 0.1, 0.12, 0.32, 0.38) || inside(half, 0.1, 0.52, 0.32, 0.9);
    return grey((sunk && !raised ? 0.62 : 0.93) + 0.04 * mottle(at, 48, 3));
}

static Tone pane(Vec2 at) {
    return dimmed((Tone){0.2, 0.26, 0.32, true}, 0.85 + 0.35 * at.y);
}

static Tone plaster(Vec2 at) {
    return grey(0.95 + 0.012 * mottle(at, 5, 3) + 0.008 * mottle(at, 23, 23) + 0.012 * grain(at));
}

static Tone oak(Vec2 at) {
    return dimmed(tone_of(OAK_COLOUR), 1 + 0.12 * mottle(at, 60, 7));
}

static bool is_frame(Vec2 at) {
    const Vec2 half = {0.5 - fabs(at.x - 0.5), at.y};
    return half.x < 0.03 || fabs(half.x - 0.33) < 0.025 || fabs(half.y - 0.5) > 0.465 ||
           fabs(half.y - 0.5) < 0.025 ||
           segment_distance((Vec2){0.02, 0.02}, (Vec2){0.32, 0.48}, half) < 0.022;
}

static Tone surface(Material material, Vec2 at) {
    switch (material) {
    case MATERIAL_GROUND:
        return grey(0.92 + 0.025 * mottle(at, 7, 7) + 0.025 * mottle(at, 37, 37) + 0.03 * grain(at));
    case MATERIAL_WATER:
        return grey(0.95 + 0.025 * mottle(at, 6, 14) + 0.02 * mottle(at, 17, 40));
    case MATERIAL_ASPHALT:
    case MATERIAL_GRAVEL:
        return grey(0.91 + 0.025 * mottle(at, 5, 5) + 0.055 * grain(at));
    case MATERIAL_PAVING:
        return masonry(laid(at, 4, 6, 0.5), at, 0.035, 1.4, 0.66);
    case MATERIAL_COBBLES:
        return masonry(laid(at, 11, 16, 0.43), at, 0.08, 3, 0.52);
    case MATERIAL_STONE:
        return masonry(laid(at, 4, 8, 0.5), at, 0.035, 1.5, 0.68);
    case MATERIAL_RUBBLE:
        return masonry(scattered(at, 7, 13), at, 0.09, 1.8, 0.6);
    case MATERIAL_CONCRETE:
        return grey(0.93 + 0.015 * mottle(at, 9, 4) + 0.015 * grain(at));
    case MATERIAL_METAL:
        return grey(0.95 + 0.012 * mottle(at, 64, 2));
    case MATERIAL_BARK:
        return grey(0.82 + 0.14 * mottle(at, 24, 4) + 0.04 * grain(at));
    case MATERIAL_LEAVES:
        return grey(0.84 + 0.09 * mottle(at, 24, 24) + 0.07 * mottle(at, 9, 9));
    case MATERIAL_PLASTER:
        return plaster(at);
    case MATERIAL_PAINT:
        return grey(0.97 + 0.006 * mottle(at, 4, 3));
    case MATERIAL_TIMBERING:
        return is_frame(at) ? oak(at) : plaster(at);
    case MATERIAL_BRICK:
        return brick(at);
    case MATERIAL_SIDING:
        return grey(0.97 - 0.26 * smoothstep(0.75, 1, fraction(at.y * 16)) + 0.015 * mottle(at, 4, 64));
    case MATERIAL_WOOD:
        return grey(0.9 + 0.07 * mottle(at, 56, 4) + 0.02 * grain(at));
    case MATERIAL_TILES:
        return lapped(laid(at, 14, 11, 0), at, 0.16);
    case MATERIAL_SLATES:
        return lapped(laid(at, 11, 14, 0.5), at, 0);
    case MATERIAL_THATCH:
        return grey(0.88 + 0.09 * mottle(at, 110, 9) + 0.04 * mottle(at, 5, 5) - 0.08 * fraction(at.y * 5));
    case MATERIAL_BOARDS:
        return dimmed(masonry(laid(at, 2, 16, 0.37), at, 0.05, 1, 0.6), 1 + 0.03 * mottle(at, 6, 96));
    case MATERIAL_DOOR:
        return door(at);
    case MATERIAL_GLASS:
    case MATERIAL_CLEAR_GLASS:
        return pane(at);
    default:
        return grey(1);
    }
}

// ---- facades, which are the same left and right: `half` has x from the bay's edge to its middle

static Tone window(Material facade, Vec2 half, WindowPlace place) {
    const double bar = place.bar, transom = lerp(place.sill, place.head, place.transom);
    const bool framed = !inside(half, place.pier + bar, place.sill + bar, 1, place.head - bar);
    if (framed || half.x > 0.5 - 0.6 * bar || fabs(half.y - transom) < 0.5 * bar)
        return tone_of(place.colour);
    if (facade == MATERIAL_FACADE_CURTAIN) // coated, so it shows the sky even in shade
        return dimmed((Tone){0.33, 0.45, 0.56, true}, 0.85 + 0.3 * half.y);
    const bool leaded = facade <= MATERIAL_FACADE_RUBBLE &&
                        fmin(fraction((half.x + half.y) * 14), fraction((half.x - half.y) * 14)) < 0.1;
    return dimmed(pane(half), leaded ? 0.5 : 1);
}

static bool is_timber(Vec2 half, WindowPlace place) {
    const bool post = half.x < 0.035 || inside(half, place.pier - 0.05, 0, place.pier, 1);
    const bool rail = half.y < 0.06 || half.y > 0.94 || inside(half, 0, place.sill - 0.05, 1, place.sill) ||
                      inside(half, place.pier, place.head, 1, place.head + 0.04);
    const bool brace =
        segment_distance((Vec2){0.02, place.sill}, (Vec2){place.pier - 0.03, 0.96}, half) < 0.022 ||
        segment_distance((Vec2){place.pier, 0.04}, (Vec2){0.5, place.sill - 0.03}, half) < 0.02;
    return post || rail || brace;
}

// The wall with what its style fixes to it, as seen from far away.
static Tone dressed_wall(Material facade, Vec2 half, WindowPlace place, Tone wall) {
    const double edge = place.pier - 0.035;
    const bool sill = inside(half, edge, place.sill - 0.03, 1, place.sill);
    const bool lintel = inside(half, edge, place.head, 1, place.head + 0.06);
    switch (facade) {
    case MATERIAL_FACADE_TIMBER:
        return is_timber(half, place) ? oak(half) : wall;
    case MATERIAL_FACADE_RUBBLE:
        return sill || lintel ? tone_of(OAK_COLOUR) : wall;
    case MATERIAL_FACADE_STUCCO:
    case MATERIAL_FACADE_STONE:
        if (sill || lintel || half.y < 0.04)
            return grey(1);
        return half.y > 0.975 || inside(half, edge, place.sill - 0.055, 1, place.head) ? dimmed(wall, 0.8)
                                                                                       : wall;
    case MATERIAL_FACADE_SHOP:
        return inside(half, 0.06, 0, 1, 0.88) ? dimmed(wall, half.y > place.head + 0.02 ? 0.42 : 0.55) : wall;
    case MATERIAL_FACADE_PANEL:
        return half.x < 0.005 || half.y < 0.01 ? dimmed(wall, 0.7) : wall;
    case MATERIAL_FACADE_RIBBON:
        return inside(half, 0, place.sill, 1, place.head) ? dimmed(pane(half), 0.7) : wall;
    case MATERIAL_FACADE_CURTAIN:
        return half.x < 0.02 ? grey(1)
                             : dimmed(wall, inside(half, 0, place.sill, 1, place.head) ? 0.8 : 0.92);
    default:
        return sill || lintel ? (Tone){0.98, 0.96, 0.92, false} : wall;
    }
}

static Tone facade_tone(Material facade, Vec2 at) {
    const MaterialInfo *info = material_info(facade);
    const Vec2 half = {0.5 - fabs(at.x - 0.5), at.y};
    if (inside(half, info->window.pier, info->window.sill, 1, info->window.head))
        return window(facade, half, info->window);
    return dressed_wall(facade, half, info->window,
                        surface(info->wall == MATERIAL_TIMBERING ? MATERIAL_PLASTER : info->wall, at));
}

static uint32_t channel(double level) {
    return (uint32_t)(clamp(level, 0, 1) * 255 + 0.5);
}

void material_paint(Material material, uint32_t *pixels) {
    // A facade with no masonry is the same left and right.
    const bool mirrored = material_is_facade(material) && material != MATERIAL_FACADE_BRICK &&
                          material != MATERIAL_FACADE_RUBBLE && material != MATERIAL_FACADE_STONE;
    for (int32_t row = 0; row < TEXTURE_SIDE_PX; row++, pixels += TEXTURE_SIDE_PX)
        for (int32_t column = 0; column < TEXTURE_SIDE_PX; column++) {
            if (mirrored && column >= TEXTURE_SIDE_PX / 2) {
                pixels[column] = pixels[TEXTURE_SIDE_PX - 1 - column];
                continue;
            }
            const Vec2 at = {(column + 0.5) / TEXTURE_SIDE_PX, (row + 0.5) / TEXTURE_SIDE_PX};
            const Tone tone =
                material_is_facade(material) ? facade_tone(material, at) : surface(material, at);
            pixels[column] = (tone.glass ? 0 : 0xFF000000) | channel(tone.red) << 16 |
                             channel(tone.green) << 8 | channel(tone.blue);
        }
}
