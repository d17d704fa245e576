#include "walkers/tensor.h"

static const Setting rows[] = {
    PAINTER_PLACE_ROWS,
    {SETTING(TensorDef, at, POINT), .initial = "centre", .unset = "centre", .unit = "m", .min = -1e6,
     .max = 1e6, .help = "Where the first street is seeded."},
    {SETTING(TensorDef, spacings, LIST), .initial = "420, 200, 70", .unit = "m", .min = 10, .max = 20000,
     .help = "The distance between parallel streets of each class, arterials first."},
    {SETTING(TensorDef, widths, LIST), .initial = "16, 10, 6", .unit = "m", .min = 0.1, .max = 100,
     .help = "The width of each class."},
    {SETTING(TensorDef, stretch, NUMBER), .initial = "1.4", .min = 0.2, .max = 5,
     .help = "How many times longer than wide a block is, along the major direction."},
    {SETTING(TensorDef, irregularity, NUMBER), .initial = "0.2", .max = 1,
     .help = "How much the spacing of the last class varies from quarter to quarter."},
    {SETTING(TensorDef, angle, NUMBER), .initial = "random", .unset = "random", .unit = "degrees",
     .min = -360, .max = 360, .usual_min = -90, .usual_max = 90,
     .help = "The major direction where no field reaches."},
    {SETTING(TensorDef, grids, INT), .initial = "0", .max = 200, .usual_max = 12,
     .help = "How many grid fields are placed at random, besides the [field] sections."},
    {SETTING(TensorDef, radials, INT), .initial = "0", .max = 200, .usual_max = 8,
     .help = "How many radial fields are placed at random."},
    {SETTING(TensorDef, noise, NUMBER), .initial = "0", .unit = "degrees", .max = 90,
     .help = "How far noise turns the field."},
    {SETTING(TensorDef, noise_size, NUMBER), .initial = "400", .unit = "m", .min = 10, .max = 100000,
     .usual_max = 1500, .help = "The wavelength of that noise."},
    {SETTING(TensorDef, shore_weight, NUMBER), .initial = "2", .max = 100, .usual_max = 10,
     .help = "How strongly streets line up with the shore."},
    {SETTING(TensorDef, shore_reach, NUMBER), .initial = "150", .unit = "m", .min = 1, .max = 5000,
     .usual_max = 600, .help = "How far inland they do."},
    {SETTING(TensorDef, contour_weight, NUMBER), .initial = "1", .max = 100, .usual_max = 10,
     .help = "How strongly streets line up with the contours, on a slope of `max_grade`."},
    {SETTING(TensorDef, plaza, NUMBER), .initial = "35", .unit = "m", .max = 2000, .usual_max = 150,
     .help = "The radius of the round street at the centre of each radial field; 0 for none."},
    {SETTING(TensorDef, avenues, INT), .initial = "0", .max = 24, .usual_max = 12,
     .help = "How many straight avenues leave each plaza, the first of them for other plazas."},
    {SETTING(TensorDef, stop_chance, NUMBER), .initial = "0", .max = 1,
     .help = "The chance that a street of the last class stops at a street instead of crossing it."},
    {SETTING(TensorDef, step, NUMBER), .initial = "12", .unit = "m", .min = 1, .max = 200, .usual_max = 40,
     .help = "The length of one Runge-Kutta step."},
    {SETTING(TensorDef, least_radius, NUMBER), .initial = "70", .unit = "m", .min = 1, .max = 5000,
     .usual_max = 400,
     .help = "The tightest bend; where the field turns faster, a street runs straight on to the next."},
    PAINTER_RULE_ROWS("follow"),
};

static bool check(const void *settings, Error *error) {
    const TensorDef *def = settings;
    return (def->spacings.count > 0 && def->spacings.count == def->widths.count) ||
           fail(error,
                "spacings and widths need one number each for every class of street, but have %d and %d",
                def->spacings.count, def->widths.count);
}

const SettingsTable tensor_table = {
    TABLE("tensor", TensorDef, rows), .named = true, .check = check,
    .help = "Streets that follow a field of directions: grids, rings, shores and contours."};

static const char *const kind_names[] = {"grid", "radial", NULL};

static const Setting field_rows[] = {
    {SETTING(FieldDef, enabled, SWITCH), .initial = "on", .help = "Whether this field counts."},
    {SETTING(FieldDef, kind, CHOICE), .initial = "grid", .choices = kind_names,
     .help = "Parallel streets at an angle, or rings and spokes round the centre."},
    {SETTING(FieldDef, at, POINT), .initial = "centre", .unset = "centre", .unit = "m", .min = -1e6,
     .max = 1e6, .help = "The field's centre."},
    {SETTING(FieldDef, angle, NUMBER), .initial = "0", .unit = "degrees", .min = -360, .max = 360,
     .usual_min = -90, .usual_max = 90, .help = "A grid's major direction."},
    {SETTING(FieldDef, radius, NUMBER), .initial = "400", .unit = "m", .min = 1, .max = 1e6,
     .usual_max = 2000, .help = "How far the field reaches."},
    {SETTING(FieldDef, decay, NUMBER), .initial = "2", .max = 50, .usual_max = 10,
     .help = "Its weight falls as exp(-decay (distance / radius)^2); 0 for no fall."},
    {SETTING(FieldDef, weight, NUMBER), .initial = "1", .max = 100, .usual_max = 10,
     .help = "Its weight at the centre."},
    {SETTING(FieldDef, tensor, WORDS),
     .help = "The name of the [tensor] section that it steers; empty for all of them."},
};

const SettingsTable field_table = {TABLE("field", FieldDef, field_rows), .named = true,
                                   .help = "A grid or radial field that steers the tensor painters."};
