#include "sketch/cli/command.h"
#include "sketch/export/city_model.h"

enum { SPLIT_LAYERS, SPLIT_BUILDINGS, REGION_NUMBERS = 4 };

static const char *const detail_names[] = {
    [DETAIL_LOW] = "low", [DETAIL_HIGH] = "high", [DETAIL_INTERIORS] = "interiors", NULL};
static const char *const split_names[] = {[SPLIT_LAYERS] = "layers", [SPLIT_BUILDINGS] = "buildings", NULL};
static const char *const tree_form_names[] = {
    [TREES_AUTO] = "auto",     [TREES_SHARED] = "shared", [TREES_INSTANCED] = "instanced",
    [TREES_MERGED] = "merged", [TREES_NONE] = "none",     NULL};

static bool read_region(Call *call, Box *region, Error *error) {
    if (!call_flag(call, "--region"))
        return true;
    NumberList list = {0};
    const double *at = list.items;
    if (!call_parse_flag(call, (Setting){"--region", SETTING_LIST, .min = -1e7, .max = 1e7}, &list, error) ||
        list.count != REGION_NUMBERS || at[0] == at[2] || at[1] == at[3])
        return misuse(call, error, "--region takes two opposite corners in metres, such as 100,100,400,300");
    *region = box_add(box_add(EMPTY_BOX, (Vec2){at[0], at[1]}), (Vec2){at[2], at[3]});
    return true;
}

// A flag that would change nothing is refused.
static bool suits_format(Call *call, const ModelDef *def, Error *error) {
    if (call->ending != MODEL_STL && call_flag(call, "--size"))
        return misuse(call, error,
                      "--size scales a print; write .stl for it, since other models are in metres");
    if (call->ending == MODEL_OBJ && (def->trees == TREES_SHARED || def->trees == TREES_INSTANCED))
        return misuse(call, error, "OBJ cannot share meshes; write .glb for --trees %s",
                      tree_form_names[def->trees]);
    const char *needless = def->detail != DETAIL_LOW                              ? "--detail"
                           : def->split_buildings                                 ? "--split"
                           : def->trees != TREES_AUTO && def->trees != TREES_NONE ? "--trees"
                                                                                  : NULL;
    return call->ending != MODEL_STL || !needless ||
           misuse(call, error, "an STL print has only plain solids; leave out %s, or write .glb or .obj",
                  needless);
}

static bool read_flags(Call *call, ModelDef *def, Error *error) {
    int32_t split = SPLIT_LAYERS;
    const bool ok =
        call_parse_flag(call, (Setting){"--detail", SETTING_CHOICE, .choices = detail_names}, &def->detail,
                        error) &&
        call_parse_flag(call, (Setting){"--split", SETTING_CHOICE, .choices = split_names}, &split, error) &&
        call_parse_flag(call, (Setting){"--trees", SETTING_CHOICE, .choices = tree_form_names}, &def->trees,
                        error) &&
        call_parse_flag(call, (Setting){"--size", SETTING_NUMBER, .unit = "mm", .min = 10, .max = 2000},
                        &def->print_size, error) &&
        read_region(call, &def->region, error);
    def->split_buildings = split == SPLIT_BUILDINGS;
    return ok && suits_format(call, def, error);
}

static bool run(Call *call, Error *error) {
    ModelDef def = {0};
    Project *project = read_flags(call, &def, error) ? call_run(call, STAGE_BUILDINGS, error) : NULL;
    if (!project)
        return false;
    const Words title = project_title(project);
    def.city = &project->city;
    def.title = title.chars;
    const bool written =
        city_write_model(def, (ModelFormat)call->ending, call->output, &call->progress, error);
    project_free(project);
    return written;
}

const Command extrude_command = {
    .name = "extrude",
    .usage = "SOURCE -o city.glb|obj|stl",
    .summary = "Writes the city as a 3D model.",
    .flags =
        (const Flag[]){
            {"--detail", "low|high|interiors",
             "Textured masses (the default), modelled facades, or rooms as well."},
            {"--region", "X0,Y0,X1,Y1", "Cuts out a rectangle, in metres from the bottom-left corner."},
            {"--split", "layers|buildings",
             "An object for each layer of a tile (the default), or each building."},
            {"--trees", "auto|shared|instanced|merged|none", "How trees are stored; see docs/exports.md."},
            {"--size", "MM", "The longer side of an STL print; 180 by default."},
            {0}},
    .endings = model_endings,
    .run = run,
};
