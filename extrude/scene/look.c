#include "extrude/scene/look.h"

#include <string.h>

const char *const fog_form_names[] = {"off", "linear", "exponential", "squared", NULL};
static const char *const quality_names[] = {"auto", "low", "high", NULL};
static const char *const side_names[] = {"right", "left", NULL};

static const Setting rows[] = {
    {SETTING(Look, hour, NUMBER), .initial = "15.5", .unit = "h", .min = 0, .max = 24,
     .help = "Time of day. The sun rises at about 5 and sets at about 19."},
    {SETTING(Look, clouds, NUMBER), .initial = "0.4", .min = 0, .max = 1,
     .help = "How much of the sky is cloud."},
    {SETTING(Look, fog, CHOICE), .initial = "squared", .choices = fog_form_names,
     .help = "How fog thickens with distance."},
    {SETTING(Look, fog_density, NUMBER), .initial = "0.35", .unit = "1/km", .min = 0, .max = 200,
     .usual_max = 20, .help = "Thickness of the fog at street level: at 5, one sees about 200 m."},
    {SETTING(Look, quality, CHOICE), .initial = "auto", .choices = quality_names,
     .help = "Auto is low on a software renderer, except for a single shot, and otherwise high."},
    {SETTING(Look, field_of_view, NUMBER), .initial = "60", .unit = "degrees", .min = 10, .max = 100,
     .help = "Angle from the top of the view to the bottom."},
    {SETTING(Look, traffic, NUMBER), .initial = "12", .unit = "1/km", .min = 0, .max = 60,
     .help = "Cars for each kilometre of street."},
    {SETTING(Look, drive_on, CHOICE), .initial = "right", .choices = side_names,
     .help = "The side of the street that cars keep to."},
    {SETTING(Look, terrain, SWITCH), .initial = "on", .help = "Show the ground and the water."},
    {SETTING(Look, streets, SWITCH), .initial = "on", .help = "Show streets, bridges and lamps."},
    {SETTING(Look, buildings, SWITCH), .initial = "on", .help = "Show the buildings."},
    {SETTING(Look, trees, SWITCH), .initial = "on", .help = "Show the trees."},
    {SETTING(Look, cars, SWITCH), .initial = "on", .help = "Show the cars."},
    {SETTING(Look, wireframe, SWITCH), .initial = "off", .help = "Draw only the edges of triangles."},
};

const SettingsTable scene_table = {TABLE("scene", Look, rows), .help = "How the 3D view looks."};

Look look_of(const Sections *sections) {
    const Look *written = sections ? sections_find(sections, &scene_table, "") : NULL;
    if (written)
        return *written;
    Look look;
    settings_reset(&scene_table, &look);
    return look;
}

Lens lens_of(const Look *look, Size size_px) {
    return (Lens){.field_of_view = radians(look->field_of_view),
                  .aspect = (double)size_px.width / size_px.height};
}

void look_follow(Look *look, const Look *before, const Look *after) {
    for (int32_t i = 0; i < COUNT_OF(rows); i++) {
        Text was = {0}, is = {0};
        Error cannot_happen;
        setting_print(&rows[i], before, &was);
        setting_print(&rows[i], after, &is);
        if (strcmp(text_string(&was), text_string(&is)) != 0)
            setting_parse(&rows[i], text_string(&is), look, &cannot_happen);
        text_free(&was);
        text_free(&is);
    }
}
