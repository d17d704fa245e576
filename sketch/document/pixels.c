#include "sketch/document/pixels.h"

#include "sketch/document/map_png.h"

Canvas pixels_from_image(const char *name, Image *image, const PictureDef *def, Reading *reading,
                         Text *notes) {
    const Canvas canvas = picture_to_canvas(image, def, reading);
    if (reading->assumed[0])
        text_format(notes, "%s: read %s%s\n", name, reading->assumed,
                    def->ink == UNSET_COLOUR ? "; --ink RRGGBB names another colour for streets" : "");
    return canvas;
}

bool pixels_from_file(const char *name, Bytes file, uint32_t ink, Canvas *canvas, Reading *reading,
                      Text *notes, Error *error) {
    MapMarks marks;
    Image image;
    const bool read = map_png_read_marks(file, &marks, error) && image_decode(file, &image, error);
    if (read)
        *canvas = pixels_from_image(
            name, &image,
            &(PictureDef){ink, .in_palette = ink == UNSET_COLOUR && map_marks_match(&marks, &image)}, reading,
            notes);
    map_marks_free(&marks);
    return read || fail_in(error, name);
}

Canvas pixels_fitted(Canvas canvas, const MapDef *map) {
    canvas.scale = map->scale;
    if (canvas.width_px == map->size.width && canvas.height_px == map->size.height)
        return canvas;
    const Canvas stretched = canvas_stretched(&canvas, map->size.width, map->size.height);
    canvas_free(&canvas);
    return stretched;
}

bool pixels_from_mask(const MapDef *map, uint32_t ink, Canvas *mask, Reading *reading, Text *notes,
                      Error *error) {
    *mask = (Canvas){0};
    if (!map->mask.contents.data)
        return true;
    if (!pixels_from_file(map->mask.path, map->mask.contents, ink, mask, reading, notes, error))
        return false;
    *mask = pixels_fitted(*mask, map);
    return true;
}
