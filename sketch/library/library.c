// A sketch's life, and its recipe.
#include "sketch/library/library.h"

#include "core/version.h"

#include <stdio.h>
#include <string.h>

const char *citysketch_version(void) {
    return CITYSKETCH_VERSION;
}

CitySketch *citysketch_new(void) {
    CitySketch *city = NEW(CitySketch, 1);
    city->plain_numbers = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!city->plain_numbers)
        memory_exhausted();
    citysketch_load_recipe(city, "");
    return city;
}

void citysketch_free(CitySketch *city) {
    if (!city)
        return;
    project_free(city->project);
    document_free(&city->document);
    progress_free(&city->progress);
    text_free(&city->answer);
    freelocale(city->plain_numbers);
    free(city);
}

const char *citysketch_error(const CitySketch *city) {
    return city->error.message;
}

const char *citysketch_notes(CitySketch *city) {
    text_free(&city->answer);
    city->answer = city->progress.notes;
    city->progress.notes = (Text){0};
    return text_string(&city->answer);
}

// A locale belongs to a thread, and the stages format numbers on all of OpenMP's.
locale_t library_enter(const CitySketch *city) {
    const locale_t host = uselocale((locale_t)0);
#pragma omp parallel
    uselocale(city->plain_numbers);
    return host;
}

void library_leave(locale_t host) {
#pragma omp parallel
    uselocale(LC_GLOBAL_LOCALE);
    uselocale(host);
}

void library_forget(CitySketch *city, bool repaints) {
    project_free(city->project);
    city->project = NULL;
    if (repaints && city->map_drawn) {
        canvas_free(&city->document.finished);
        city->map_drawn = city->document.retouched = false;
    }
}

static bool store_drawn_mask(CitySketch *city) {
    city->mask_drawn = city->mask_drawn && !document_store_mask(&city->document, &city->error);
    return !city->mask_drawn;
}

Project *library_run(CitySketch *city, Stage last) {
    if (city->project && city->project->reached >= last)
        return city->project;
    const locale_t host = library_enter(city);
    if (!city->project && store_drawn_mask(city)) {
        Document document = document_copy(&city->document);
        if (city->habits.turn || city->habits.divide) {
            document.habits = &city->habits;
            document.retouched = true; // the recipe alone would paint other streets
        }
        city->project = project_new(&document);
    }
    if (city->project && !project_run(city->project, last, &city->progress, &city->error))
        library_forget(city, false);
    library_leave(host);
    return city->project;
}

// Takes over the document if it is good, and frees it if not.
static bool replace_document(CitySketch *city, Document *document, bool good) {
    if (good) {
        library_forget(city, false);
        document_free(&city->document);
        city->document = *document;
        city->mask_drawn = city->map_drawn = false;
    } else {
        document_free(document);
    }
    return good;
}

bool citysketch_load(CitySketch *city, const char *source) {
    const locale_t host = library_enter(city);
    Document document;
    const bool opened = document_open(&(DocumentDef){.source = source, .repaint = true}, &document,
                                      &city->progress.notes, &city->error);
    library_leave(host);
    return replace_document(city, &document, opened);
}

bool citysketch_load_recipe(CitySketch *city, const char *text) {
    const locale_t host = library_enter(city);
    Document document = {0};
    const bool opened = recipe_open(&document.recipe, "recipe", NULL, string_bytes(text), &city->error) &&
                        recipe_resolve(&document.recipe, &city->error);
    library_leave(host);
    return replace_document(city, &document, opened);
}

static bool change(CitySketch *city, const char *assignment) {
    if (!store_drawn_mask(city))
        return false;
    Document changed = document_copy(&city->document);
    Recipe *recipe = &changed.recipe;
    const Recipe *before = &city->document.recipe;
    const bool assigned = recipe_assign(recipe, assignment, &city->progress.notes, &city->error) &&
                          recipe_resolve(recipe, &city->error);
    const bool remasks = assigned && recipe_mask_key(recipe) != recipe_mask_key(before);
    const bool good =
        assigned && (!remasks || document_load_mask(&changed, &city->progress.notes, &city->error));
    const bool repaints = good && (remasks || recipe_key(recipe, STAGE_READ, STAGE_PAINT) !=
                                                  recipe_key(before, STAGE_READ, STAGE_PAINT));
    const bool map_drawn = city->map_drawn;
    if (!replace_document(city, &changed, good))
        return false;
    city->map_drawn = map_drawn;
    library_forget(city, repaints);
    document_fit_pixels(&city->document);
    return true;
}

bool citysketch_set(CitySketch *city, const char *key, const char *value) {
    const locale_t host = library_enter(city);
    char *assignment = string_format("%s=%s", key, value);
    const bool changed = change(city, assignment);
    free(assignment);
    library_leave(host);
    return changed;
}

bool citysketch_set_number(CitySketch *city, const char *key, double value) {
    const locale_t host = library_enter(city);
    Text digits = {0};
    setting_print(&(Setting){.kind = SETTING_NUMBER}, &value, &digits);
    library_leave(host);
    const bool changed = citysketch_set(city, key, text_string(&digits));
    text_free(&digits);
    return changed;
}

static bool print_setting(const Recipe *recipe, const char *header, const char *key, Text *text,
                          Error *error) {
    Heading heading;
    const SettingsTable *table;
    const Setting *setting =
        heading_parse(header, &heading, error) ? heading_find_key(&heading, key, &table, error) : NULL;
    if (!setting)
        return false;
    const void *def = sections_find(&recipe->sections, table, heading.name);
    if (!def && table->named)
        return fail(error, "the recipe has no [%s]", header);
    setting_print(setting, def ? def : sections_find(&recipe->sections, table, ""), text);
    return true;
}

const char *citysketch_get(CitySketch *city, const char *key) {
    const char *dot = strrchr(key, '.');
    if (!dot) {
        error_set(&city->error, "'%s' is no setting; write it as section.key", key);
        return NULL;
    }
    const locale_t host = library_enter(city);
    char *header = string_format("%.*s", (int)(dot - key), key);
    text_free(&city->answer);
    const bool found = print_setting(&city->document.recipe, header, dot + 1, &city->answer, &city->error);
    free(header);
    library_leave(host);
    return found ? text_string(&city->answer) : NULL;
}
