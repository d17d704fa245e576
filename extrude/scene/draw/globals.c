#include "extrude/scene/draw/globals.h"

#include <string.h>

static const double FOG_DEPTH = 170; // metres

static void set_point(vec4 field, Vec3 point) {
    memcpy(field, (vec4){(float)point.x, (float)point.y, (float)point.z, 0}, sizeof(vec4));
}

static void set_colour(vec4 field, Rgb colour) {
    set_point(field, (Vec3){colour.r, colour.g, colour.b});
}

void globals_set_frustum(Globals *globals, const Frustum *frustum) {
    memcpy(globals->projection, frustum->matrix, sizeof(mat4));
    set_point(globals->origin, frustum->origin);
}

void globals_set_camera(Globals *globals, const Camera *camera, const Lens *lens) {
    const double half_height = tan(lens->field_of_view / 2);
    set_point(globals->forward, camera_forward(camera));
    set_point(globals->right, space_scale(camera_right(camera), half_height * lens->aspect));
    set_point(globals->up, space_scale(camera_up(camera), half_height));
}

void globals_set_daylight(Globals *globals, const Daylight *daylight) {
    set_point(globals->towards_light, daylight->towards_light);
    set_point(globals->sun, daylight->sun);
    set_point(globals->moon, daylight->moon);
    set_colour(globals->light, daylight->light);
    set_colour(globals->from_above, daylight->from_above);
    set_colour(globals->from_below, daylight->from_below);
    set_colour(globals->zenith, daylight->zenith);
    set_colour(globals->horizon, daylight->horizon);
    set_colour(globals->glow, daylight->glow);
    set_colour(globals->cloud_lit, daylight->cloud_lit);
    set_colour(globals->cloud_shade, daylight->cloud_shade);
    globals->lamps = (float)daylight->lamps;
    globals->lamp_strength = (float)daylight->lamp_strength;
    globals->stars = (float)daylight->stars;
}

void globals_set_fog(Globals *globals, const Look *look, double altitude, double reach) {
    const float density = (float)(look->fog_density / 1000 / hypot(1, altitude / FOG_DEPTH));
    for (int form = FOG_LINEAR; form < FOG_FORM_COUNT; form++)
        globals->fog[form - FOG_LINEAR] = (int)look->fog == form ? density : 0;
    globals->fog[3] = (float)reach;
}
