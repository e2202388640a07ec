// Reading and writing uncompressed 24-bit BMP. This is done for you.
#ifndef BMP_H
#define BMP_H

#include <cstdio>

#include "image.h"

// Both throw std::runtime_error if they cannot.
Image read_bmp(std::FILE *file);
void write_bmp(const Image &image, std::FILE *file);

#endif
