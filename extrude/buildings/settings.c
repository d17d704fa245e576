#include "extrude/buildings/settings.h"

const char *const style_names[STYLE_COUNT + 1] = {"mixed",  "medieval", "classical",
                                                  "modern", "suburban", NULL};
static const char *const height_rule_names[] = {"style", "classes", NULL};

#define PART_ROW(number)                                                                                     \
    {                                                                                                        \
        .name = "part_" #number, .kind = SETTING_FILE, .offset = offsetof(BuildingRules, parts[(number)-1]), \
        .help = "An OBJ model that the style file inserts."                                                  \
    }
#define CLASS_ROW(number, range)                                                                             \
    {                                                                                                        \
        .name = "floors_" #number, .kind = SETTING_RANGE,                                                    \
        .offset = offsetof(BuildingRules, floors[(number)-1]), .initial = (range), .unit = "floors",         \
        .min = 1, .max = MOST_FLOORS, .usual_max = 60, .help = "Floors of height class " #number "."         \
    }

static const Setting rows[] = {
    {SETTING(BuildingRules, style, CHOICE), .initial = "mixed", .choices = style_names,
     .help = "The architecture; mixed goes from classical and modern in the centre to suburban at the edge."},
    {SETTING(BuildingRules, style_file, FILE), .help = "A style of your own, used in place of style."},
    PART_ROW(1),
    PART_ROW(2),
    PART_ROW(3),
    PART_ROW(4),
    {SETTING(BuildingRules, development, RANGE), .initial = "1 to 5", .min = 0, .max = MOST_DEVELOPMENT,
     .usual_max = 12, .help = "The level from the outskirts to the centre; a style adds floors with it."},
    {SETTING(BuildingRules, heights, CHOICE), .initial = "style", .choices = height_rule_names,
     .help = "What sets the floors: the style and its development, or the height classes."},
    {SETTING(BuildingRules, shares, LIST), .initial = "40, 35, 10, 10, 5", .min = 0, .max = 100,
     .help = "The share of buildings in each height class, up to five."},
    CLASS_ROW(1, "3 to 5"),
    CLASS_ROW(2, "5 to 15"),
    CLASS_ROW(3, "10 to 20"),
    CLASS_ROW(4, "20 to 30"),
    CLASS_ROW(5, "30 to 40"),
    {SETTING(BuildingRules, centre, POINT), .initial = "auto", .unset = "auto", .unit = "m", .min = -1e6,
     .max = 1e6, .help = "Where tall buildings gather; auto is the middle of the lots."},
    {SETTING(BuildingRules, skyline, NUMBER), .initial = "0.7", .min = 0, .max = 1,
     .help = "How strongly tall buildings gather at the centre and on main roads; 0 scatters them."},
    {SETTING(BuildingRules, density, NUMBER), .initial = "1", .min = 0, .max = 1,
     .help = "The share of lots that are built on; the rest stay green."},
    {SETTING(BuildingRules, steepest, NUMBER), .initial = "0.4", .min = 0, .max = 0.6,
     .help = "The steepest ground that is built on, as rise over run; steeper lots stay green."},
    {SETTING(BuildingRules, massing, CHOICE), .initial = "auto", .choices = massing_names,
     .help = "The form of every building that has room for it; auto leaves it to the style."},
    {SETTING(BuildingRules, roof, CHOICE), .initial = "auto", .choices = roof_names,
     .help = "The roof of every building; auto leaves it to the style."},
};

static bool check_rules(const void *def, Error *error) {
    const NumberList *shares = &((const BuildingRules *)def)->shares;
    double total = 0;
    for (int32_t i = 0; i < shares->count; i++)
        total += shares->items[i];
    if (shares->count > HEIGHT_CLASSES || total <= 0)
        return fail(error, "shares needs one to five numbers, not all 0, such as 70, 30");
    return true;
}

const SettingsTable buildings_table = {TABLE("buildings", BuildingRules, rows), .by_district = true,
                                       .help = "The style, height and form of buildings.",
                                       .check = check_rules};

const SettingsTable *const building_tables[] = {&buildings_table, NULL};
