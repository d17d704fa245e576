#include "core/random.h"
#include "extrude/history/schedule.h"
#include "sketch/recipe/recipe.h"

static uint64_t section_key(const Recipe *recipe, const Section *section) {
    Text values = {0};
    text_add(&values, section_header(section).chars);
    for (const Setting *row = section->table->rows; row < section->table->rows + section->table->row_count;
         row++) {
        const void *field = (const char *)section->def + row->offset;
        const RecipeFile *file =
            row->kind == SETTING_FILE ? recipe_file(recipe, ((const Attachment *)field)->path) : NULL;
        text_add(&values, "\n");
        if (row->kind != SETTING_FILE)
            setting_print(row, section->def, &values);
        else if (file && section->table != &map_table)
            text_format(&values, "%ju", (uintmax_t)file->key);
    }
    const uint64_t key = key_named(0, text_string(&values));
    text_free(&values);
    return key;
}

uint64_t recipe_key(const Recipe *recipe, Stage first, Stage last) {
    // The painters read only a part of a history, and the rest must not set them painting again.
    const bool paints = first <= STAGE_PAINT && last >= STAGE_PAINT;
    uint64_t key = paints ? history_streets_key(&recipe->sections, (uint64_t)recipe_map(recipe)->seed) : 0;
    for (int32_t i = 0; i < recipe->sections.count; i++) {
        const Stage stage = table_stage(recipe->sections.items[i].table);
        if (stage >= first && stage <= last)
            key = key_with(key, section_key(recipe, &recipe->sections.items[i]));
    }
    return key;
}

uint64_t recipe_mask_key(const Recipe *recipe) {
    const MapDef *map = recipe_map(recipe);
    const RecipeFile *file = recipe_file(recipe, map->mask.path);
    return file ? key_with(file->key, map->ink) : 0;
}
