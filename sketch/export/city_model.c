#include "sketch/export/city_model.h"

const char *const model_endings[MODEL_FORMAT_COUNT + 1] = {
    [MODEL_GLB] = ".glb", [MODEL_OBJ] = ".obj", [MODEL_STL] = ".stl"};

static void enter_write(void *progress) {
    progress_enter(progress, STAGE_WRITE);
}

bool city_write_model(ModelDef def, ModelFormat format, const char *path, Progress *progress, Error *error) {
    static bool (*const writers[MODEL_FORMAT_COUNT])(const ModelDef *, const char *, Error *) = {
        [MODEL_GLB] = model_write_glb, [MODEL_OBJ] = model_write_obj, [MODEL_STL] = model_write_stl};
    def.cancelled = &progress->cancelled;
    def.on_meshed = enter_write;
    def.context = progress;
    progress_enter(progress, STAGE_MESH);
    return writers[format](&def, path, error);
}
