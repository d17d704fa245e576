// The north arrow.
#include "sketch/poster/easel.h"

// A point of the compass: dark on one side and light on the other, as if it were raised.
static void draw_point(Easel *easel, Vec2 root, Vec2 tip, Vec2 shoulder, Vec2 other_shoulder) {
    const SheetLook *look = &easel->style->sheet;
    layer_add(drawing_layer(easel->drawing, look->paper, look->ink, 0.45 * easel->point), MARK_RING,
              (Vec2[]){root, other_shoulder, tip, shoulder}, 4);
    layer_add(drawing_fill(easel->drawing, look->ink, 1), MARK_RING, (Vec2[]){root, shoulder, tip}, 3);
}

static void draw_rose(Easel *easel, Vec2 centre, double radius) {
    Layer *rings = drawing_stroke(easel->drawing, easel->style->sheet.ink, 1, 0.45 * easel->point);
    layer_add_disc(rings, centre, 0.7 * radius);
    layer_add_disc(rings, centre, 0.62 * radius);
    for (int tick = 0; tick < 32; tick++) {
        const Vec2 out = vec2_from_angle(tick * M_PI / 16);
        layer_add_segment(rings, vec2_along(centre, out, 0.62 * radius),
                          vec2_along(centre, out, 0.7 * radius));
    }
    for (int cardinal = 0; cardinal < 2; cardinal++)
        for (int quarter = 0; quarter < 4; quarter++) {
            const double angle = (quarter + (cardinal ? 0 : 0.5)) * M_PI_2,
                         length = (cardinal ? 1 : 0.66) * radius;
            draw_point(easel, centre, vec2_along(centre, vec2_from_angle(angle), length),
                       vec2_along(centre, vec2_from_angle(angle - M_PI_4), 0.2 * radius),
                       vec2_along(centre, vec2_from_angle(angle + M_PI_4), 0.2 * radius));
        }
}

static void draw_needle(Easel *easel, Vec2 centre, double radius) {
    layer_add_disc(drawing_stroke(easel->drawing, easel->style->sheet.ink, 1, 0.45 * easel->point), centre,
                   0.72 * radius);
    draw_point(easel, vec2_along(centre, (Vec2){0, -0.22}, radius),
               vec2_along(centre, (Vec2){0, 0.95}, radius), vec2_along(centre, (Vec2){0.3, -0.48}, radius),
               vec2_along(centre, (Vec2){-0.3, -0.48}, radius));
}

void draw_compass(Easel *easel, Vec2 centre, double radius) {
    Label north = easel_shape(easel, "N", &easel->style->figures, 1.25);
    north.halo = UNSET_COLOUR;
    north.size = fmin(north.size, radius / 2);
    const double room = 1.2 * north.size;
    easel_put(easel, &north, (Vec2){centre.x, centre.y + radius - 0.35 * room});
    (easel->style->sheet.compass == COMPASS_ROSE ? draw_rose : draw_needle)(
        easel, (Vec2){centre.x, centre.y - room / 2}, radius - room / 2);
}
