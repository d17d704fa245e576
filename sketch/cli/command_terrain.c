#include "core/file.h"
#include "core/image.h"
#include "extrude/terrain/heightmap.h"
#include "extrude/terrain/water.h"
#include "sketch/cli/command.h"
#include "sketch/recipe/entries.h"

#include <string.h>

enum { MOST_HEIGHTMAP_PX = 8193 };

// One number is the longer side, and the other keeps the cells square. With none, the ground's own samples.
static Size size_for(const char *written, Size asked, const Map *map) {
    const Canvas *canvas = &map->canvas;
    if (!written) {
        HeightGrid own = terrain_grid_new(&map->terrain, canvas);
        const Size size = {own.columns, own.rows};
        heights_free(&own);
        return size;
    }
    if (written[strspn(written, "0123456789 ")] != '\0')
        return asked;
    const double cells_per_px = (asked.width - 1.0) / max_int(canvas->width_px, canvas->height_px);
    return (Size){max_int((int32_t)lround(canvas->width_px * cells_per_px), 1) + 1,
                  max_int((int32_t)lround(canvas->height_px * cells_per_px), 1) + 1};
}

// What the greys mean, as a recipe that reads the heightmap back.
static Text describe(const char *path, const Map *map, Size size_px, Range height) {
    const Vec2 extent = canvas_size(&map->canvas);
    Text note = {0};
    text_format(&note, "; Ground of %.10g x %.10g m, with black at %.10g m and white at %.10g m.\n", extent.x,
                extent.y, height.low, height.high);
    text_format(&note, "[map]\nsize = %dx%d\nscale = %.10g\n\n[terrain]\nheightmap = ", map->canvas.width_px,
                map->canvas.height_px, map->canvas.scale);
    entry_write_value(&note, path_file_name(path));
    text_format(&note, "\nheightmap_size = %dx%d\nheight = %.10g to %.10g\nstretch = off\ncell = %.10g\n",
                size_px.width, size_px.height, height.low, height.high, map->terrain.cell);
    return note;
}

static bool write_heightmap(Call *call, const Project *project, Size size_px, Error *error) {
    const Map *map = &project->map;
    Text file = {0};
    const Range height =
        heightmap_encode(&map->terrain.ground, size_px, (HeightmapFormat)call->ending, &file);
    Text note = describe(call->output, map, size_px, height);
    char *note_path = string_format("%s.ini", call->output);
    const bool written = output_check(note_path, project, error) &&
                         file_write(call->output, text_bytes(&file), error) &&
                         file_write(note_path, text_bytes(&note), error);
    if (written) {
        const Vec2 extent = canvas_size(&map->canvas);
        call_settle(call);
        printf("size %d x %d px\nextent %.10g x %.10g m\nheight %.10g to %.10g m\n", size_px.width,
               size_px.height, extent.x, extent.y, height.low, height.high);
    }
    text_free(&file);
    text_free(&note);
    free(note_path);
    return written;
}

static bool write_shaded(const Map *map, const char *path, Error *error) {
    Canvas shaded = canvas_copy(&map->canvas);
    terrain_shade(&map->terrain, &map->canvas, shaded.pixels);
    const PngDef def = {
        .width_px = shaded.width_px, .height_px = shaded.height_px, .pixels = shaded.pixels, .shaded = true};
    const bool written = png_save(&def, path, error);
    canvas_free(&shaded);
    return written;
}

static bool run(Call *call, Error *error) {
    Size asked = {0};
    if (!call_parse_flag(call, (Setting){"--size", SETTING_SIZE, .min = 2, .max = MOST_HEIGHTMAP_PX}, &asked,
                         error))
        return false;
    const char *size = call_flag(call, "--size");
    const bool shaded = call_flag(call, "--shaded");
    if (shaded && (size || call->ending != HEIGHTMAP_PNG))
        return misuse(call, error, "--shaded draws the map at its own size; write a .png, with no --size");
    Project *project = call_run(call, STAGE_PAINT, error);
    if (!project)
        return false;
    progress_enter(&call->progress, STAGE_TERRAIN);
    terrain_carve_water(&project->map.terrain, &project->map.canvas);
    progress_enter(&call->progress, STAGE_WRITE);
    const bool written = shaded ? write_shaded(&project->map, call->output, error)
                                : write_heightmap(call, project, size_for(size, asked, &project->map), error);
    project_free(project);
    return written;
}

const Command terrain_command = {
    .name = "terrain",
    .usage = "SOURCE -o height.png|r16|bmp",
    .summary = "Writes the heightmap, and its extent and height range in a small .ini file beside it.",
    .flags = (const Flag[]){{"--size", "N|WxH",
                             "Samples along the longer side, or both ways. Engines want 1009 or 1025."},
                            {"--shaded", NULL, "Writes the map with its hills shaded instead, to look at."},
                            {0}},
    .endings =
        (const char *const[]){
            [HEIGHTMAP_PNG] = ".png", [HEIGHTMAP_RAW] = ".r16", [HEIGHTMAP_BMP] = ".bmp", NULL},
    .run = run,
};
