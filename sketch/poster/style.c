#include "sketch/poster/style.h"

#include "core/assets.h"
#include "sketch/recipe/entries.h"
#include "sketch/recipe/recipe.h"

// The rows have no defaults and no help: the first built-in style gives both.
#define COLOUR(Look, field)                                                                                  \
    { SETTING(Look, field, COLOUR) }
#define COLOUR_OR_NONE(Look, field)                                                                          \
    { SETTING(Look, field, COLOUR), .unset = "none" }
#define UP_TO(most, Look, field)                                                                             \
    { SETTING(Look, field, NUMBER), .max = (most) }
#define ONE_OF(Look, field, ...)                                                                             \
    {                                                                                                        \
        SETTING(Look, field, CHOICE), .choices = (const char *const[]) {                                     \
            __VA_ARGS__, NULL                                                                                \
        }                                                                                                    \
    }

// clang-format off
static const Setting sheet_rows[] = {
    COLOUR(SheetLook, paper), COLOUR(SheetLook, ink), COLOUR_OR_NONE(SheetLook, stain),
    UP_TO(1, SheetLook, stain_strength), COLOUR(SheetLook, grid), UP_TO(1, SheetLook, grid_strength),
    ONE_OF(SheetLook, frame, "none", "line", "double", "chequered"), ONE_OF(SheetLook, compass, "needle", "rose")};

static const Setting land_rows[] = {
    COLOUR(LandLook, colour), COLOUR_OR_NONE(LandLook, built), COLOUR_OR_NONE(LandLook, plot_line),
    COLOUR_OR_NONE(LandLook, field), COLOUR_OR_NONE(LandLook, other_field), COLOUR_OR_NONE(LandLook, furrow),
    COLOUR_OR_NONE(LandLook, green), COLOUR_OR_NONE(LandLook, park), COLOUR_OR_NONE(LandLook, park_line),
    COLOUR_OR_NONE(LandLook, stipple), COLOUR_OR_NONE(LandLook, keep_out), UP_TO(1, LandLook, district_tint)};

static const Setting relief_rows[] = {
    COLOUR_OR_NONE(ReliefLook, shade), COLOUR_OR_NONE(ReliefLook, light), UP_TO(1, ReliefLook, strength),
    COLOUR_OR_NONE(ReliefLook, contour), UP_TO(1, ReliefLook, contour_strength),
    COLOUR_OR_NONE(ReliefLook, hachure)};

static const Setting water_rows[] = {
    COLOUR(WaterLook, colour), COLOUR_OR_NONE(WaterLook, deep), COLOUR_OR_NONE(WaterLook, shore),
    UP_TO(10, WaterLook, shore_width), COLOUR_OR_NONE(WaterLook, ripple),
    {SETTING(WaterLook, ripples, INT), .max = 20}};

static const Setting streets_rows[] = {
    COLOUR(StreetsLook, alley), COLOUR(StreetsLook, local), COLOUR(StreetsLook, collector),
    COLOUR(StreetsLook, arterial), COLOUR(StreetsLook, square),
    {SETTING(StreetsLook, fullness, NUMBER), .min = 0.1, .max = 2}, COLOUR_OR_NONE(StreetsLook, casing),
    COLOUR_OR_NONE(StreetsLook, main_casing), UP_TO(10, StreetsLook, casing_width),
    COLOUR_OR_NONE(StreetsLook, bridge), COLOUR_OR_NONE(StreetsLook, centre_line),
    COLOUR_OR_NONE(StreetsLook, glow)};

static const Setting buildings_rows[] = {
    COLOUR_OR_NONE(BuildingsLook, colour), COLOUR_OR_NONE(BuildingsLook, other),
    COLOUR_OR_NONE(BuildingsLook, tall), COLOUR_OR_NONE(BuildingsLook, outline),
    UP_TO(10, BuildingsLook, outline_width), UP_TO(1, BuildingsLook, roof_shade),
    COLOUR_OR_NONE(BuildingsLook, roof_line), COLOUR_OR_NONE(BuildingsLook, roof_hatch),
    COLOUR_OR_NONE(BuildingsLook, shadow),
    UP_TO(1, BuildingsLook, shadow_strength)};

static const Setting trees_rows[] = {
    COLOUR_OR_NONE(TreesLook, colour), COLOUR_OR_NONE(TreesLook, light), COLOUR_OR_NONE(TreesLook, outline),
    ONE_OF(TreesLook, crown, "round", "leafy")};

static const Setting text_rows[] = {
    {SETTING(TextLook, font, WORDS)}, UP_TO(80, TextLook, size), COLOUR(TextLook, colour),
    {SETTING(TextLook, halo, COLOUR), .unset = "auto"}, UP_TO(0.5, TextLook, halo_width),
    UP_TO(1, TextLook, backing), UP_TO(1, TextLook, spacing), {SETTING(TextLook, capitals, SWITCH)}};

#define PART(field, Look, rows) {{TABLE(#field, Look, rows)}, offsetof(PosterStyle, field)}
#define TEXT_PART(field) PART(field, TextLook, text_rows)

typedef struct {
    SettingsTable table;
    size_t offset;
} Part;

static const Part parts[] = {
    PART(sheet, SheetLook, sheet_rows), PART(land, LandLook, land_rows), PART(relief, ReliefLook, relief_rows),
    PART(water, WaterLook, water_rows), PART(streets, StreetsLook, streets_rows),
    PART(buildings, BuildingsLook, buildings_rows), PART(trees, TreesLook, trees_rows), TEXT_PART(title),
    TEXT_PART(subtitle), TEXT_PART(figures), TEXT_PART(district_names), TEXT_PART(main_names),
    TEXT_PART(street_names), TEXT_PART(water_names), TEXT_PART(park_names)};
// clang-format on

static const char OWN_SECTION[] = "style";
static const Setting base_row = {"base", SETTING_CHOICE, .choices = poster_styles};
static const SettingsTable own_table = {.section = OWN_SECTION, .rows = &base_row, .row_count = 1};

static bool set_key(const SettingsTable *table, const Entry *entry, void *look, Error *error) {
    if (!entry->key)
        return true;
    const Setting *setting = settings_find(table, entry->key);
    if (setting)
        return setting_parse(setting, entry->value, look, error);
    Nearest nearest = {.typed = entry->key};
    for (int32_t i = 0; i < table->row_count; i++)
        nearest_offer(&nearest, table->rows[i].name);
    return fail(error, "[%s] has no key '%s'; the nearest is '%s'", table->section, entry->key, nearest.name);
}

static bool apply_entry(const Entry *entry, PosterStyle *style, Error *error) {
    Nearest nearest = {.typed = entry->section};
    nearest_offer(&nearest, OWN_SECTION);
    for (int i = 0; i < COUNT_OF(parts); i++) {
        if (names_match(entry->section, parts[i].table.section))
            return set_key(&parts[i].table, entry, (char *)style + parts[i].offset, error);
        nearest_offer(&nearest, parts[i].table.section);
    }
    return fail(error, "a poster style has no section '%s'; the nearest is '%s'", entry->section,
                nearest.name);
}

// Applies either the file's [style] section, to `base`, or the rest of it, to `style`.
static bool apply_text(const char *name, const char *text, int32_t *base, PosterStyle *style, Error *error) {
    Entries entries = {0};
    bool applied = entries_read(name, text, &entries, error);
    for (int32_t i = 0; applied && i < entries.count; i++) {
        const Entry *entry = &entries.items[i];
        if (names_match(entry->section, OWN_SECTION))
            applied = !base || set_key(&own_table, entry, base, error);
        else
            applied = !style || apply_entry(entry, style, error);
        if (!applied)
            error_set(error, "%s:%d: %s", name, entry->line, error->message);
    }
    entries_free(&entries);
    return applied;
}

static bool load_built_in(int32_t index, PosterStyle *style, Error *error) {
    char *path = string_format("presets/posters/%s.ini", poster_styles[index]);
    const bool loaded = apply_text(path, asset_text(path), NULL, style, error);
    free(path);
    return loaded;
}

static bool load_base(int32_t index, PosterStyle *style, Error *error) {
    *style = (PosterStyle){0};
    return load_built_in(0, style, error) && (index == 0 || load_built_in(index, style, error));
}

bool poster_style_load(const PosterDef *def, PosterStyle *style, Error *error) {
    const Attachment *file = &def->style_file;
    if (!file->contents.data)
        return load_base(def->style, style, error);
    if (file->contents.size > MOST_RECIPE_BYTES)
        return fail(error, "%s: a style file has at most 1 MiB; name a text file", file->path);
    Text text = {0};
    int32_t base = 0;
    const bool loaded = (text_decode(&text, file->contents, error) || fail_in(error, file->path)) &&
                        apply_text(file->path, text_string(&text), &base, NULL, error) &&
                        load_base(base, style, error) &&
                        apply_text(file->path, text_string(&text), NULL, style, error);
    text_free(&text);
    return loaded;
}
