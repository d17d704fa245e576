// Picture files in and out. The format is found from the content: PNG, JPEG or BMP.
#pragma once

#include "core/text.h"

// Rows run from the top.
typedef struct {
    int32_t width_px, height_px;
    uint32_t *pixels; // 0xAARRGGBB, not premultiplied
} Image;

typedef struct {
    int32_t width_px, height_px;
    int32_t bits;     // of the file's samples: 8 or 16
    uint16_t *levels; // 0 to 65535, whatever `bits` is
} GreyImage;

bool image_is_picture(Bytes file);

// Errors do not name the file: the caller knows it.
bool image_decode(Bytes file, Image *image, Error *error);
bool image_decode_grey(Bytes file, GreyImage *image, Error *error);
void image_free(Image *image);
void grey_image_free(GreyImage *image);

typedef enum { PNG_RGB, PNG_RGBA, PNG_GREY16 } PngLayout;

typedef struct {
    char name[5];
    Bytes contents;
} PngChunk;

typedef struct {
    int32_t width_px, height_px;
    PngLayout layout;
    const void *pixels; // uint32_t 0xAARRGGBB, or uint16_t for PNG_GREY16; rows from the top, with no padding
    // With no `pixels`: gives each row in turn, so that the whole picture need never be in memory.
    const void *(*row)(void *context, int32_t row);
    void *context;
    double dpi;             // 0 to leave it unstated
    bool shaded;            // smooth tones, worth slower and tighter packing than a map's flat colours
    const PngChunk *chunks; // ancillary
    int32_t chunk_count;
} PngDef;

// Appends the file's bytes.
void png_encode(const PngDef *def, Text *file);
bool png_save(const PngDef *def, const char *path, Error *error);
