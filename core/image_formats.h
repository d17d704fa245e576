// What the readers of each picture format share. Everyone else uses image.h.
#pragma once

#include "core/image.h"

bool png_is(Bytes file);
bool png_decode(Bytes file, Image *image, Error *error);
bool png_decode_grey(Bytes file, GreyImage *image, Error *error);

bool jpeg_is(Bytes file);
bool jpeg_decode(Bytes file, Image *image, Error *error);

bool bmp_is(Bytes file);
bool bmp_decode(Bytes file, Image *image, Error *error);

// Refuses a size past the limit, before any pixels are allocated.
bool image_check_size(int64_t width_px, int64_t height_px, Error *error);
bool image_fail_damaged(const char *format, const char *reason, Error *error);

// Turns the picture upright, as the EXIF block (from its TIFF header on) says.
void image_orient(Image *image, Bytes exif);
